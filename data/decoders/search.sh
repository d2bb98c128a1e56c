#!/bin/sh
# search.sh ours|nr LENGTH RUNS
# Prints the table of the Eb/N0 at which a member of k500.code, or 5G NR, has a FER of 1e-3 with a search of this
# many runs. A comment gives the time at that point, as a multiple of the time of plain decoding on the same frames.
set -eu
side=$1 length=$2 runs=$3
family=data/families/k500.code
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 1' HUP INT TERM

# The search was not tuned on the noise of this seed.
flags="--seed 1500 --threads 1"

# seconds RUNS: the CPU time of a whole simulation, with its encoding and noise.
seconds() (
    # shellcheck disable=SC2086
    ldpc-sim $flags --length "$length" --ebn0 "$ebn0" --frame-errors 0 --max-frames 50000 --search "$1" \
        "$work/code" >/dev/null
    times >"$work/times"
    awk -F'[ms ]+' 'NR == 2 { print 60 * $1 + $2 + 60 * $3 + $4 }' "$work/times"
)

# shellcheck disable=SC2086
sh data/families/measure.sh "$side" $family 1e-3 200 "$length" $flags --search "$runs" >"$work/table"
ebn0=$(awk -F'\t' 'END { print $1 }' "$work/table")
if [ "$side" = nr ]; then
    graph=$(sed -n 's/^# base graph: //p' "$work/table")
    ldpc-standard nr -k 500 --length "$length" --base-graph "$graph" | ldpc-convert --trim >"$work/code"
else
    ldpc-convert --length "$length" --trim $family >"$work/code"
fi
ratio=1
if [ "$runs" -gt 0 ]; then
    plain=$(seconds 0)
    searched=$(seconds "$runs")
    ratio=$(awk -v plain="$plain" -v searched="$searched" 'BEGIN { printf "%.1f", searched / plain }')
fi
echo "# case: $side $length $runs $ratio"
cat "$work/table"
