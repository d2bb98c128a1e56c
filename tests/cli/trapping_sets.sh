# ldpc-floor --sets against closed forms and stored counts.

rows() {
    grep -v '^#' "$1" | tail -n +2 | tr '\t' : | xargs
}

# The columns are the corners of a tetrahedron, and the checks its edges.
write_tetrahedron() {
    printf '%s\n' '1 1 0 0' '1 0 1 0' '1 0 0 1' '0 1 1 0' '0 1 0 1' '0 0 1 1' >tetrahedron
}

test_a_tetrahedron_has_four_triangles_and_itself() {
    write_tetrahedron
    expect_exit 0 ldpc-floor --sets 5,3 tetrahedron
    expect_match '^# complete: a <= 5, b <= 3$' out
    expect_match '^a	b	sets	absorbing	exact	fully_absorbing$' out
    expect_equal "$(rows out)" '3:3:4:4:yes:0 4:0:1:1:yes:1'
    expect_exit 0 ldpc-floor --sets 3,3 --list tetrahedron
    expect_equal "$(table_column columns out | xargs)" '1,2,3 1,2,4 1,3,4 2,3,4'
}

test_a_member_has_no_unused_checks_and_keeps_its_column_numbers() {
    # A new column 2 is the parity bit of a further check on column 1.
    write_tetrahedron
    (sed 's/ / 0 /' tetrahedron && echo '1 1 0 0 0') >extended
    expect_exit 0 ldpc-floor --sets 4,1 --list extended
    expect_equal "$(rows out | cut -d : -f 1,2,5)" '4:1:1,3,4,5'
    printf 'puncture 2 of 2\n2 3\n' >pattern
    expect_exit 0 ldpc-floor --sets 4,1 --list --pattern pattern extended
    expect_match "^# graph: the member's decoding graph" out
    expect_equal "$(rows out | cut -d : -f 1,2,5)" '4:0:1,3,4,5'
}

test_a_costly_request_says_so_and_keeps_the_finished_classes() {
    ldpc-standard ccsds-tc -n 128 >code
    expect_exit 1 ldpc-floor --sets 30,4 --effort 0.003 --threads 3 code
    expect_match '30 columns look too costly' err
    expect_match 'raise --effort' err
    expect_match '^# complete: a <= [6-9], b <= 4; NOT finished up to a = 30$' out
    expect_equal "$(rows out | cut -d ' ' -f 1-3)" '3:3:32:32:yes:0 4:2:16:16:yes:16 4:4:144:128:yes:64'
    ldpc-floor --sets 30,4 --effort 0.003 --threads 1 code >one 2>/dev/null || true
    cmp one out
}

test_bad_limits_are_refused() {
    write_tetrahedron
    for limits in 8 8, 0,2 8,4,2 8,-1 201,4 4294967304,4; do
        expect_exit 2 ldpc-floor --sets "$limits" tetrahedron
        expect_match 'is not A,B' err
    done
}

# The longer codes take seconds to reach 10 columns, so they stop at 7.
test_the_reference_counts_are_met() {
    needs_corpus
    needs_native_build
    local reference=$LDPC_CORPUS/reference/trapping-sets.tsv
    tail -n +2 "$reference" | cut -f 1,2 | uniq | sed 's/a<=//; s/,b<=/ /' >searches
    while read -r name a b; do
        case $name in PEG* | 816*) a=7 ;; esac
        ldpc-floor --sets "$a,$b" "$LDPC_CORPUS/matrices/$name" >out
        grep -v '^#' out | tail -n +2 | cut -f 1-4,6 >found
        awk -v name="$name" -v a="$a" -v b="$b" '$1 == name && $3 <= a && $4 <= b' "$reference" | cut -f 3-7 | diff - found
    done <searches
    expect_true "$(wc -l <searches) > 5"
}
