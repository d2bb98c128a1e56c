#!/usr/bin/env bash
# CPU seconds of ldpc-de, and of ldpc-extend from rate 1/2 to 5/14 at three lengths.
set -eu -o pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
TIMEFORMAT=%U

measure() {
    printf '%s\t' "$1"
    shift
    { time "$@" --threads 1 >/dev/null 2>&1; } 2>&1
}

# A quasi-cyclic mother with a staircase of 20 parity blocks: PEG would take longer than all that is measured.
write_mother() {
    awk -v z="$1" 'BEGIN {
        print 40, 20, z
        for (row = 0; row < 20; row++) {
            for (column = 0; column < 40; column++) {
                offset = (row - column + 40) % 20
                one = column < 20 ? offset == 0 || offset == 3 || offset == 8 : row - column + 20 == offset && offset < 2
                printf "%d ", one ? (row * row * column + column * column) % z : -1
            }
            print ""
        }
    }' >"$work/mother.qc"
}

printf 'job\tcpu_seconds\n'
measure 'threshold (3,6)' ldpc-de --lambda 3:1 --rho 6:1
measure 'threshold, degree 8' ldpc-de --lambda 2:.30013,3:.28395,8:.41592 --rate 1/2
measure 'optimize, degree 8' ldpc-de --optimize --rate 1/2
for columns in 1000 10000 64800; do
    write_mother $((columns / 40))
    for method in raptor cc; do
        measure "$method N=$columns" ldpc-extend --method "$method" --rate 5/14 "$work/mother.qc"
    done
done
