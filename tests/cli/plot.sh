simulate() {
    ldpc-sim --max-frames 640 "$@" "$ROOT/tests/stored/format1.code"
}

test_points_lie_where_their_values_say() {
    printf 'ebn0_db\tfer\n1\t0.1\n3\t0.001\n2\t0.01\n' | ldpc-plot >out
    expect_match 'points="66.0,34.0 286.0,204.0 506.0,374.0 "' out
}

test_intervals_bounds_and_the_limit_are_drawn() {
    simulate --ebn0 1,3,20 | ldpc-plot --limit >out
    expect_equal "$(grep -c 'class="interval"' out) $(grep -c 'class="bound"' out)" '2 1'
    expect_match 'normal approximation' out
}

test_the_axes_suit_the_table() {
    simulate --harq 40,48 --esn0 0,2 | ldpc-plot >out
    expect_match 'Throughput' out
    expect_match '>capacity<' out
    simulate --channel bec --probability 0.2,0.3 | ldpc-plot >out
    expect_match 'probability' out
    { simulate --target-fer 0.1 && simulate --target-fer 0.1 --length 48; } | ldpc-plot --limit >out
    expect_match 'Code rate' out
    expect_equal "$(grep -c 'class="interval"' out)" 2
}

test_labels_stay_text_and_markers_differ() {
    simulate --ebn0 1,2 >a=b.tsv
    ldpc-plot --title '<script>&' $'"x"\x01\xff é=a=b.tsv' 'N=48=a=b.tsv' a=b.tsv >out
    expect_match '>&#60;script&#62;&#38;<' out
    expect_match '>&#34;x&#34;&#xfffd;&#xfffd; é<' out
    expect_match '>N=48<' out
    expect_match '>a=b.tsv<' out
    expect_equal "$(sed -n 's/^<path d="M[0-9. ]*\(m[^"]*\)"\/>/\1/p' out | sort -u | wc -l)" 3
}

test_tables_as_people_save_them() {
    simulate --ebn0 1,2 >table
    ldpc-plot --limit <table >clean
    { echo 'My 2 results' && sed 's/\t/,/g; s/^#.*/"&",,/; s/$/\r/' table; } | iconv -t UTF-16 | ldpc-plot --limit | cmp - clean
    awk '/^[0-9]/ { $0 = row++ "\t" $0 } /^ebn0/ { $0 = "\t" $0 } 1' table | ldpc-plot --limit | cmp - clean
}

test_a_bad_table_is_located() {
    printf 'ebn0_db fer\n1,5 0.1\n' | expect_exit 1 ldpc-plot
    expect_match 'standard input:2: .*a comma within a number' err
    printf 'ebn0_db fer\n1 0.1\n2 oops\n' | expect_exit 1 ldpc-plot
    expect_match "standard input:3: fer is 'oops'" err
    printf 'ebn0_db fer\n1 0.1\n' | expect_exit 1 ldpc-plot --y ber
    expect_match "standard input:1: the table has no column 'ber'" err
}
