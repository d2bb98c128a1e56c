#!/usr/bin/env bash
# Lifts of two standards' protographs beside the standards' own, near a FER of 1e-4. It takes 4 CPU minutes.
set -eu -o pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
TIMEFORMAT=%U

# No lift and no constant of the search was chosen on the noise of this seed.
report() {
    local name=$1 seconds=$2 ebn0=$3 frames=$4
    printf '%s\t%s\t%s\t' "$name" "$seconds" "$(ldpc-info "$work/code" | awk '$1 == "girth" { print $2 }')"
    ldpc-sim --seed 2002 --ebn0 "$ebn0" --frame-errors 0 --max-frames "$frames" "$work/code" | tail -n 1 | cut -f 1,4,5
}

# Prints the CPU seconds.
lift() {
    { time ldpc-peg --protograph "$work/protograph" --threads 1 "$@" >"$work/code" 2>/dev/null; } 2>&1
}

printf 'code\tcpu_seconds\tgirth\tebn0_db\tframes\tframe_errors\n'

ldpc-standard wifi -n 648 --rate 1/2 >"$work/code"
report 'WiFi, standard' NA 2.65 3e6
ldpc-convert --to qc "$work/code" | awk 'NF == 24 { for (i = 1; i <= NF; i++) $i = $i >= 0; print }' >"$work/protograph"
seconds=$(lift --lift 27)
report 'WiFi, lifted' "$seconds" 2.65 3e6

ldpc-standard ar4ja -k 1024 --rate 1/2 >"$work/code"
report 'AR4JA, standard' NA 1.8 1029056
printf '0 0 1 0 2\n1 1 0 1 3\n1 2 0 2 1\npuncture 1 of 1\n5\n' >"$work/protograph"
seconds=$(lift --prelift 4 --lift 128)
report 'AR4JA, lifted' "$seconds" 1.8 1.2e6
