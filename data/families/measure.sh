#!/bin/sh
# measure.sh ours|nr FAMILY FER ERRORS LENGTHS [FLAGS OF ldpc-sim]
# Prints, for each length, the table of the Eb/N0 that gives this FER: of the family's member, or of the better
# base graph of 5G NR at the family's K. Without LENGTHS it takes those of ten rates that the family has.
set -eu
side=$1 family=$2 fer=$3 errors=$4 lengths=$5
shift 5
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 1' HUP INT TERM

# value KEY, from the output of ldpc-info.
value() {
    awk -v key="$1" '$1 == key { print $2 }' "$work/info"
}

# cell COLUMN TABLE, of a table with one row.
cell() {
    awk -F'\t' -v name="$1" '/^#/ { next } at { print $at } { for (i = 1; i <= NF; i++) if ($i == name) at = i }' "$2"
}

is_less() {
    awk -v a="$1" -v b="$2" 'BEGIN { exit !(a + 0 < b + 0) }'
}

# find_target CODE FLAGS...
find_target() {
    code=$1
    shift
    ldpc-info --length "$length" "$code" >"$work/info"
    echo "# decoder edges: $(value decoder_edges)"
    ldpc-sim --length "$length" --target-fer "$fer" --frame-errors "$errors" "$@" <"$code"
}

# The checks that a member does not use would only slow the encoder down.
build_nr() {
    ldpc-standard nr -k "$k" --length "$length" --base-graph "$1" >"$work/whole"
    ldpc-convert --trim "$work/whole" >"$work/nr"
}

# The likelier base graph is measured first. The other is measured only if a short run at that Eb/N0 does not show
# it to be worse. Base graph 2 ends at K=3840.
measure_nr() {
    graph=$((k > 3840 || 4 * k > 3 * length ? 1 : 2))
    build_nr "$graph"
    find_target "$work/nr" "$@" >"$work/table$graph"
    if [ "$k" -le 3840 ]; then
        other=$((3 - graph))
        ebn0=$(cell ebn0_db "$work/table$graph")
        build_nr "$other"
        ldpc-sim --ebn0 "$ebn0" --frame-errors 100 --max-frames "$(awk -v fer="$fer" 'BEGIN { printf "%.0f", 100 / fer }')" \
            "$@" <"$work/nr" >"$work/trial"
        if ! is_less "$fer" "$(cell fer_low "$work/trial")"; then
            find_target "$work/nr" "$@" >"$work/table$other"
            if is_less "$(cell ebn0_db "$work/table$other")" "$ebn0"; then
                graph=$other
            fi
        fi
    fi
    echo "# base graph: $graph"
    cat "$work/table$graph"
}

ldpc-info "$family" >"$work/info"
k=$(value k)
[ -n "$lengths" ] || lengths=$(awk -v k="$k" -v least="$(value min_sent)" -v most="$(value max_sent)" 'BEGIN {
    count = split("9/10 4/5 7/10 5/8 1/2 5/12 5/14 1/4 1/5 1/10", rates)
    for (i = 1; i <= count; i++) {
        split(rates[i], terms, "/")
        bits = int(k * terms[2] / terms[1] + 0.5)
        if (bits >= least && bits <= most) print bits
    }
}')
for length in $(echo "${lengths:-$(value sent)}" | tr , ' '); do
    if [ "$side" = nr ]; then
        measure_nr "$@"
    else
        find_target "$family" "$@"
    fi
done
