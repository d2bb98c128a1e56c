#!/usr/bin/env bash
# The speed of ldpc-sim under each arithmetic, on one core, near a FER of 1e-3. It takes about a CPU minute.
set -eu -o pipefail
data=$(dirname "$0")/../../data
TIMEFORMAT=%U

seconds() {
    { time ldpc-sim --threads 1 --frame-errors 0 "$@" >/dev/null 2>&1; } 2>&1
}

# compare NAME FRAMES 'FIRST FLAGS' 'SECOND FLAGS' SHARED FLAGS...: the runs alternate, and the best of three counts.
compare() {
    for _ in 1 2 3; do
        # shellcheck disable=SC2086
        echo "$(seconds --max-frames "$2" $3 "${@:5}") $(seconds --max-frames "$2" $4 "${@:5}")"
    done | awk -v name="$1" -v frames="$2" 'NR == 1 || $1 < a { a = $1 } NR == 1 || $2 < b { b = $2 }
        END { printf "%s\t%.0f\t%.0f\t%.2f\n", name, frames / a / 1000, frames / b / 1000, b / a }'
}

echo '# thousands of frames for a CPU second of ldpc-sim'
printf 'comparison\tfirst\tsecond\tratio\n'
for schedule in layered flooding; do
    compare "fixed 5,5,7 : int8, oms, $schedule" 400000 '--precision fixed --widths 5,5,7' '--precision int8' \
        --decoder oms --schedule $schedule --iterations 20 --crc 16 --rate 1/2 --ebn0 3 "$data/decoders/radio.code"
done
for point in 556:5.1:200000 1000:1.9:100000 2500:0.75:50000; do
    IFS=: read -r length ebn0 frames <<<"$point"
    compare "amin in int8 : spa, layered, $length bits" "$frames" '--decoder amin --precision int8' '--decoder spa' \
        --schedule layered --iterations 25 --length "$length" --ebn0 "$ebn0" "$data/families/k500.code"
done
