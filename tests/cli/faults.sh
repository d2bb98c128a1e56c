# Inputs that have broken other LDPC tools, taken through the programs as a user would.

DECODERS=('spa' 'spa --schedule layered' 'ms' 'nms --schedule layered' 'oms' 'ms --precision int8'
    'nms --precision int8' 'oms --precision int8 --schedule layered')

write_alist() {
    printf '%s\n' '4 2' '2 3' '1 2 1 1' '2 3' '1 0' '1 2' '2 0' '2 0' '1 2 0' '2 3 4' >padded
}

# info_values FILE KEY...
info_values() {
    ldpc-info "$1" >summary
    for key in "${@:2}"; do
        awk -F'\t' -v key="$key" '$1 == key { print $2 }' summary
    done | xargs
}

test_padding_and_white_space_change_nothing() {
    write_alist
    sed 's/ 0$//' padded >unpadded
    sed '1~2s/$/ /' padded >trailing
    tr ' ' '\t' <padded >tabs
    sed 's/$/\r/' unpadded >crlf
    printf %s "$(cat padded)" >unended
    for file in padded unpadded trailing tabs crlf unended; do
        ldpc-convert "$file" | cmp - padded
    done
}

test_a_damaged_alist_is_refused_with_file_line_and_cause() {
    write_alist
    head -n 7 padded >short
    sed '7s/2/3/' padded >beyond
    sed '9s/1 2/1 3/' padded >disagreeing
    for fault in 'short:7' 'beyond:7' 'disagreeing:9'; do
        expect_exit 1 ldpc-info "${fault%:*}"
        expect_match "^ldpc-info: $fault: [a-z]+ .+" err
    done
}

test_rows_first_is_transposed_only_where_nothing_else_makes_sense() {
    write_alist
    ldpc-convert --rows-first padded | expect_exit 0 ldpc-convert
    cmp out padded
    expect_match 'transpos' err
    printf '%s\n' 110 011 101 110 | ldpc-convert >tall
    expect_exit 0 ldpc-info tall
    expect_match $'^columns\t3$' out
    expect_match '--transpose' err
}

test_non_binary_and_trailing_data_are_refused() {
    printf '%s\n' '2 1 4' '1 2' '1 1' '2' '1 3' '1 2' '1 3 2 2' >pairs
    write_alist
    { cat padded && printf '%s\n' '1 3 0' '2 1 3' '1 0' '3 2' '1 0' '3 0'; } >values
    for file in pairs values; do
        expect_exit 1 ldpc-info "$file"
        expect_match 'binary' err
    done
    { cat padded && echo 7; } | expect_exit 1 ldpc-info
}

test_a_redundant_row_does_not_lower_the_rate() {
    printf '%s\n' 110 011 101 >code
    expect_equal "$(info_values code rank k rate)" '2 1 0.333333'
    expect_equal "$(ldpc-encode code <<<1)" 111
    expect_true "($(ldpc-sim --ebn0 0 --max-frames 64 code | table_column rate) - 1/3)^2 < 1e-8"
}

test_a_degree_one_check_and_extreme_llrs_leave_every_decoder_sane() {
    printf '%s\n' 110 001 >code
    expect_equal "$(ldpc-encode code <<<1)" 110
    # shellcheck disable=SC2086
    for decoder in "${DECODERS[@]}"; do
        expect_equal "$(printf '%s\n' '-3 -3 3' '1 -1000 -1' '-inf -inf inf' '1000 -1000 -1000' |
            ldpc-decode --decoder $decoder code | head -n 3 | xargs)" '1 1 1'
    done
}

test_no_errors_and_no_nan_at_very_high_snr() {
    ldpc-peg -n 96 -m 48 --dv 3 >code
    # shellcheck disable=SC2086
    for decoder in "${DECODERS[@]}"; do
        ldpc-sim --decoder $decoder --ebn0 20,60,100 --max-frames 256 code >table
        expect_equal "$(table_column bit_errors table | xargs)" '0 0 0'
        if grep -v '^#' table | grep -i nan; then fail "NaN from $decoder"; fi
    done
}

test_even_column_degrees_report_the_missing_rank() {
    expect_exit 0 ldpc-peg -n 96 -m 48 --dv 4
    expect_match 'rank.* 47' err
    expect_equal "$(info_values out column_degrees k)" '4:96 49'
}

test_ties_never_favour_the_sent_word() {
    printf '%s\n' 1100 0011 | ldpc-convert >code
    # shellcheck disable=SC2086
    for decoder in "${DECODERS[@]}"; do
        ldpc-sim --decoder $decoder --channel bec --probability 1 --frame-errors 2000 code >erased
        expect_true "$(table_column fer erased) > 0.7"
        ldpc-sim --decoder $decoder --pattern <(echo 1 2) --ebn0 20 --frame-errors 2000 code >stopped
        expect_true "$(table_column fer stopped) > 0.46"
    done
}

test_zero_iterations_give_the_uncoded_error_rate() {
    ldpc-peg -n 96 -m 48 --dv 3 | ldpc-sim --iterations 0 --ebn0 0 --frame-errors 0 --max-frames 20000 >table
    # Q(1), within five standard errors.
    expect_true "($(table_column ber table) - 0.158655)^2 < 0.002^2"
}

test_a_repetition_code_of_length_49_keeps_every_bit() {
    awk 'BEGIN { for (r = 2; r <= 49; r++) print 1, r }' | ldpc-convert --from rows >code
    expect_equal "$(ldpc-encode --rate 1/49 code <<<1)" "$(printf '1%.0s' {1..49})"
}

test_qc_shifts_wrap_and_the_puncture_line_counts() {
    expect_equal "$(printf '2 1 4\n5 0\n' | ldpc-info --picture text | xargs)" \
        '.1..1... ..1..1.. ...1..1. 1......1'
    printf '3 1 2\n0 1 0\n1 1 0\n' >code
    expect_equal "$(info_values code k sent rate)" '4 4 1'
}

# dense_of TEXT OPTION...: the matrix on one line, with any messages in err.
dense_of() {
    printf '%b' "$1" >input
    expect_exit 0 ldpc-convert --to dense "${@:2}" input
    tr -d ' ' <out | xargs
}

test_a_hinted_format_must_fit_the_content() {
    expect_equal "$(dense_of '4 2\n1 2 3\n2 3 4\n' --from rows)" '1110 0111'
    printf '4 3\n1 2 3\n2 3 4\n' | expect_exit 1 ldpc-info --from rows
    expect_match "looks like 'N M'" err
    printf '7 401 650\n12 300 719\n' | expect_exit 1 ldpc-info --from rows
    expect_match '--from addresses' err
    expect_equal "$(dense_of '1 2\n2 4\n' --from rows)" '1100 0101'
    expect_match '1 of 4 columns' err
    expect_equal "$(dense_of '1 0\n' --from shifts --lift 2)" '0110 1001'
    expect_match 'no block is zero' err
    expect_equal "$(dense_of '3 -1\n' --from shifts --lift 2)" '0100 1000'
    expect_match 'reduced mod 2' err
    printf '%%%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n' | expect_exit 1 ldpc-info --from triplets
    printf '0 -1 1\n1 0 -1\n' | expect_exit 1 ldpc-info
    expect_match '--from shifts .*--lift' err
}

test_pairs_are_read_when_named_but_never_under_a_doubtful_size() {
    expect_equal "$(dense_of '0 0\n0 1\n1 1\n1 2\n' --from triplets)" '110 011'
    expect_exit 1 ldpc-info input
    expect_match '--from triplets' err
    printf '2 3\n1 1\n1 2\n2 2\n2 3\n' | expect_exit 1 ldpc-info --from triplets
    expect_match 'size or an entry' err
}

test_a_generator_gives_the_checks_of_its_code() {
    expect_equal "$(dense_of '10011\n01010\n00101\n' --from generator)" '11010 10101'
    ldpc-peg -n 60 -m 24 --dv 3 | ldpc-convert --generator >generator
    ldpc-convert --from generator generator | ldpc-convert --generator | cmp - generator
}

test_an_address_table_expands_as_in_dvb() {
    printf '1440 720 2\n7 401 650\n12 300 719\n' >table
    ldpc-convert --to mtx table >entries
    expect_equal "$(sed -n 2p entries)" '720 1440 3599'
    # Bit 361 is the second of its group, so its addresses have moved on by q = 2, and 721 wraps to 1.
    expect_equal "$(awk 'NR > 2 && $2 == 362 { print $1 - 1 }' entries | xargs)" '1 14 302'
    tail -n 2 table | ldpc-convert --from addresses --to mtx | cmp - entries
    head -n 2 table | expect_exit 1 ldpc-info
}

test_neals_binary_file_is_read_whole_or_not_at_all() {
    printf '\200P\0\0\2\0\0\0\3\0\0\0\377\377\377\377\1\0\0\0\2\0\0\0\376\377\377\377\2\0\0\0\3\0\0\0\0\0\0\0' >code.pchk
    expect_equal "$(ldpc-convert --to dense code.pchk | xargs)" '1 1 0 0 1 1'
    head -c 36 code.pchk | expect_exit 1 ldpc-info
    expect_match 'truncated' err
}

test_sums_of_shifts_are_read_and_written() {
    printf '2 1 3\n\n0+1 2\n' >code.qc
    expect_equal "$(dense_of '2 1 3\n1&0 2\n')" '110001 011100 101010'
    ldpc-convert code.qc | expect_exit 0 ldpc-convert --to qc
    cmp out code.qc
    expect_match 'Z=3.*weight 2' err
}
