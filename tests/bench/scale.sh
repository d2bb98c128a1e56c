#!/usr/bin/env bash
# Processor time and peak memory of each program at three lengths, on one thread. It needs GNU time.
set -euo pipefail
if ! env time -f '' true 2>/dev/null; then
    echo "# scale.sh needs GNU time"
    exit 0
fi
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# measure OUTPUT COMMAND...
measure() {
    local output=$1
    shift
    env time -o usage -f '%U %S %M' "$@" --threads 1 >"$output" 2>notes || { cat notes >&2 && exit 1; }
    awk -v n="$n" -v command="$*" '{ printf "%d\t%.2f\t%.0f\t%s\n", n, $1 + $2, $3 / 1024, command }' usage
}

echo '# Each program on a code of rate 1/2 with the default degrees; 256 frames where it takes frames'
printf 'columns\tcpu_s\tpeak_mb\tcommand\n'
for n in ${LENGTHS:-1000 10000 64800}; do
    measure mother ldpc-peg -n "$n" -m $((n / 2))
    measure output ldpc-info mother
    measure output ldpc-info --picture svg mother
    measure output ldpc-convert --to mtx mother
    measure output ldpc-cycles mother
    measure output ldpc-puncture --rate 2/3 mother
    measure output ldpc-extend --rate 1/3 mother
    measure output ldpc-sim --ebn0 2 --max-frames 256 mother
    awk -v k=$((n / 2)) 'BEGIN { while (length(bits) < k + 256) bits = bits int(2 * rand())
        for (i = 1; i <= 256; i++) print substr(bits, i, k) }' >messages
    measure sent ldpc-encode mother messages
    # Every twentieth bit arrives as 0.
    sed 's/0/ 3/g; s/1/-3/g; s/\(.\{38\}\)../\1 3/g; s/-/ -/g' sent >llrs
    measure output ldpc-decode mother llrs
done
