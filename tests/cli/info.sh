# ldpc-info.

# values KEY...: from the file out.
values() {
    for key in "$@"; do
        awk -F'\t' -v key="$key" '$1 == key { print $2 }' out
    done | xargs
}

test_the_hamming_code() {
    printf '%s\n' 1101100 1011010 0111001 | expect_exit 0 ldpc-info
    expect_equal "$(values columns rows edges rank k sent rate girth)" '7 3 12 3 4 7 0.571429 4'
    expect_equal "$(values column_degrees row_degrees lambda rho)" '1:3,2:3,3:1 4:3 0.25+0.5x+0.25x^2 1x^3'
    expect_equal "$(values information_columns recovery_iterations recovery_groups)" '1-4 0 none'
    for key in $(cut -f 1 out); do
        expect_match "^\.BR? (.* )?$key( |\$)" "$ROOT/man/ldpc-info.1"
    done
}

test_a_tree_whose_last_columns_are_singular() {
    printf '%s\n' 11000 00111 | expect_exit 0 ldpc-info
    expect_equal "$(values girth information_columns)" 'inf 1,3-4'
}

test_recovery_of_punctured_bits() {
    printf '%s\n' 1100000 0110000 0011000 0000111 | ldpc-convert >family
    printf '%s\n' 'puncture 3 of 5 never 1' '2 3 4 6 7' >>family
    expect_exit 0 ldpc-info family
    expect_equal "$(values recovery_iterations recovery_groups unrecoverable)" '3 1:1,2:1,3:1 0'
    expect_equal "$(values punctured never_sent min_sent max_sent min_rate)" '3 1 2 6 0.5'
    expect_exit 0 ldpc-info --length 2 family
    expect_equal "$(values unrecoverable)" 2
}

test_ranks_of_the_corpus() {
    needs_corpus
    local file columns rows edges rank expected count=0
    while IFS=$'\t' read -r file _ _ columns rows edges rank _ expected; do
        if [ "$expected" = read ]; then
            expect_exit 0 ldpc-info "$LDPC_CORPUS/matrices/$file"
            expect_equal "$file $(values columns rows edges rank)" "$file $columns $rows $edges $rank"
            count=$((count + 1))
        fi
    done <"$LDPC_CORPUS/matrices/INDEX.tsv"
    expect_true "$count > 30"
}

test_text_pictures() {
    expect_equal "$(printf '%s\n' 1101 0110 | ldpc-info --picture text | xargs)" '11.1 .11.'
    printf '2 1 500\n0 -1\n' | expect_exit 0 ldpc-info --picture text
    expect_equal "$(wc -l <out)" 26
    expect_match '^@@\.{98}$' out
}

test_an_svg_picture_has_every_one_and_names_the_extension() {
    printf '%s\n' 11100000 01110000 10001100 01000100 00100011 00001001 | ldpc-convert >family
    printf '%s\n' 'puncture 0 of 4' '8 7 6 5' >>family
    expect_exit 0 ldpc-info --picture svg --block 2 family
    expect_equal "$(grep -o 'h\.1' out | wc -l)" 16
    expect_match '"M4 5h\.1M7 5h\.1"' out
    expect_equal "$(grep -Eo '>(mother|extension|level [0-9]+)<' out | tr -d '<>' | xargs)" \
        'extension mother level 1 level 2'
    expect_exit 2 ldpc-info --block 2 family
}
