test_every_format_and_layout_reads_back() {
    ldpc-peg -n 40 -m 20 >code
    for layout in '--to qc' '--to mtx' '--to dense' --unpadded --rows-first '--rows-first --unpadded'; do
        ldpc-convert $layout code | ldpc-convert | cmp - code
    done
    ldpc-convert --rows-first code | ldpc-convert --transpose | cmp - code
}

test_a_matrix_of_one_entry_reads_back() {
    for format in alist qc mtx dense; do
        expect_equal "$(echo 1 | ldpc-convert --to $format | ldpc-convert --to dense)" 1
    done
}

test_the_alist_is_mackays() {
    printf '110\n011\n' | ldpc-convert >out
    printf '3 2\n2 2\n1 2 1\n2 2\n1 0\n1 2\n2 0\n1 2\n2 3\n' | cmp - out
}

test_qc_finds_its_lifting_size_and_keeps_the_puncture_line() {
    printf '4 2 5\n\n0 3 -1 1\n2 -1 4 0\n\n0 1 1 1\n' >code.qc
    ldpc-convert code.qc | ldpc-convert --to qc | cmp - code.qc
    ldpc-puncture --count 6 code.qc | expect_exit 0 ldpc-convert --to qc
    expect_match 'a program that skips them reads whole blocks' err
}

test_a_pattern_travels_alone_and_as_a_bare_list() {
    ldpc-peg -n 40 -m 20 | ldpc-puncture --count 5 >stream
    ldpc-convert --matrix-only stream >matrix
    ldpc-convert --pattern-only stream >pattern
    cat matrix pattern | cmp - stream
    { echo 'Punctured columns' && tail -n 1 pattern | tr ' ' '\n' | sed 's/$/.0\r/'; } | iconv -t UTF-16 >list
    ldpc-convert --pattern list matrix | cmp - stream
    printf 'p = [21 22 ...\n23]\n' >list
    expect_equal "$(ldpc-convert --pattern list --pattern-only matrix | xargs)" 'puncture 3 of 3 21 22 23'
    printf '"","x"\n"1",21\n' >list
    expect_exit 1 ldpc-convert --pattern list matrix
    expect_match 'list:1: .*numbers the rows' err
    expect_exit 0 ldpc-convert --to mtx stream
    expect_match 'no place for the puncturing order' err
}

test_utf16_in_either_order_with_and_without_a_mark() {
    ldpc-peg -n 40 -m 20 >code
    for encoding in UTF-16 UTF-16LE UTF-16BE; do
        { echo '# größe' && sed 's/$/\r/' code; } | iconv -f UTF-8 -t $encoding | ldpc-convert | cmp - code
    done
}

test_a_member_of_a_family_is_a_plain_alist_of_its_length() {
    ldpc-peg -n 60 -m 30 | ldpc-puncture --rate 3/4 | ldpc-extend --rate 1/4 >family
    for length in 40 60 77; do
        ldpc-convert --member --length $length family >member
        expect_equal "$(head -n 1 member)" "$length $((length - 30))"
        ! grep -q puncture member
    done
}

test_files_without_a_header_are_read_when_named() {
    needs_corpus
    local matrices=$LDPC_CORPUS/matrices
    expect_equal "$(ldpc-convert --to mtx --from peg "$matrices/peg_rowlist_504_252.dat" | sed -n 2p)" '252 504 2087'
    expect_equal "$(ldpc-convert --to mtx --from rows "$matrices/headerless_512_256.txt" | sed -n 2p)" '256 512 1536'
    expect_equal "$(ldpc-convert --to mtx --from shifts --lift 64 "$matrices/NR_2_0_64.txt" | sed -n 2p)" '2688 3328 12608'
    cmp <(ldpc-convert "$matrices/WIFI_N648_R56.qc") <(ldpc-convert "$matrices/WIFI_540_648.alist")
    cmp <(ldpc-convert "$matrices/tanner_155.qc") <(ldpc-convert "$matrices/halfonly_155_93.alist")
}

test_lying_and_endless_input_is_refused_under_a_memory_cap() {
    needs_native_build
    ulimit -v 500000
    for header in '4000000 4000000\n9 9\n9 9' '2000000000 5\n3 6' '40 1 100000\n0' '9 9 400000'"$(printf '\\n0 0 0 0 0 0 0 0 0%.0s' 1 2 3 4 5 6 7 8)" \
        '%%%%MatrixMarket matrix array real general\n1000000 1000000\n1'; do
        printf "$header\n" | expect_exit 1 ldpc-convert
        expect_match '^ldpc-convert: standard input:[0-9]+: .*(truncated|limit|promises|belong)' err
    done
    expect_exit 1 ldpc-convert /dev/zero
    expect_match 'not a text file' err
}

test_a_matrix_of_a_million_columns_and_sixteen_million_edges_is_read() {
    needs_native_build
    awk 'BEGIN { print 32, 16, 32768; for (r = 0; r < 16; r++) for (c = 0; c < 32; c++) printf "%d%s", r * c, c < 31 ? " " : "\n" }' >code.qc
    ldpc-convert --to qc code.qc | grep . | cmp - code.qc
}

counts() {
    ldpc-sim --ebn0 1.5 --frame-errors 0 --max-frames 256 "$@" | grep -v '^#'
}

test_a_trimmed_member_simulates_to_the_same_counts() {
    ldpc-peg -n 100 -m 50 | ldpc-puncture --rate 3/4 | ldpc-extend --method plain --block 10 --rate 1/4 >levels.code
    for member in "1000 $ROOT/data/families/k500.code" "613 $ROOT/data/families/k500.code" '80 levels.code' '125 levels.code'; do
        ldpc-convert --trim --length "${member%% *}" "${member#* }" >trimmed
        counts --length "${member%% *}" "${member#* }" >expected
        counts trimmed | cmp - expected
        expect_true "$(head -n 1 trimmed | cut -d ' ' -f 1) <= ${member%% *} + 175"
        expect_true "$(wc -c <trimmed) < $(wc -c <"${member#* }")"
    done
}

test_shortening_drops_the_last_information_columns_of_the_selected_member() {
    expect_equal "$(printf '1101100\n1011010\n0111001\n' | ldpc-convert --shorten 2 --to dense | tr -d ' ' | xargs)" '11100 10010 01001'
    ldpc-convert --rate 1/2 --shorten 100 --trim "$ROOT/data/families/k500.code" | ldpc-info >facts
    expect_equal "$(grep -Ew '^(k|sent|lift|never_sent)' facts | xargs)" 'k 400 sent 900 never_sent 175 lift 25'
    echo 111 | expect_exit 1 ldpc-convert --shorten 2
    expect_match 'leaves none of the 2 information bits' err
}

test_systematic_puts_the_information_columns_first_and_moves_the_pattern() {
    printf '1100\n0011\n' >code
    echo 2 >pattern
    expect_equal "$(ldpc-convert --systematic --to dense code | tr -d ' ' | xargs)" '1010 0101'
    expect_equal "$(ldpc-convert --systematic --pattern pattern --pattern-only code | tail -n 1)" 3
    printf '110\n011\n101\n' | expect_exit 0 ldpc-convert --systematic
    expect_match 'redundant' err
}
