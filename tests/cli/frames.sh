# ldpc-encode and ldpc-decode.

write_hamming() {
    printf '%s\n' 1101100 1011010 0111001 >hamming
}

to_llrs() {
    sed 's/0/4 /g; s/1/-4 /g'
}

# random_messages COUNT BITS
random_messages() {
    awk -v count="$1" -v bits="$2" 'BEGIN { srand(1)
        while (count--) { for (i = 0; i < bits; i++) printf "%d", rand() < 0.5; print "" } }'
}

test_codewords_are_those_of_the_textbook() {
    write_hamming
    expect_equal "$(printf '%s\n' 1000 0100 0010 0001 1111 | ldpc-encode hamming | xargs)" \
        '1000110 0100101 0010011 0001111 1111111'
}

test_messages_as_people_save_them() {
    write_hamming
    printf '\xef\xbb\xbfmy messages\r\n# one\r\n\r\n1,0,0,0\r\n0.0e+00 1.000e+00 0.0 0 %% two\r[0 0 1 0]' >saved
    expect_equal "$(ldpc-encode hamming saved | xargs)" '1000110 0100101 0010011'
    expect_equal "$(printf '1000\r\n' | iconv -t UTF-16 | ldpc-encode hamming)" 1000110
    expect_equal "$(ldpc-encode - saved <hamming | wc -l)" 3
}

test_llrs_as_people_save_them() {
    write_hamming
    printf '%s\r\n' 'a,b,c,d,e,f,g' '-inf,+3,3.,.5e1,-3.000000000000000000e+00,-1E300,Inf' '' \
        '2.5e-01; 3; 3; 3; -3; -3; 3' >saved
    expect_equal "$(ldpc-decode --strict hamming saved | xargs)" '1000 1000'
    expect_equal "$(iconv -t UTF-16BE saved | ldpc-decode hamming | xargs)" '1000 1000'
}

test_a_bad_line_is_located_and_the_lines_before_it_are_kept() {
    write_hamming
    expect_exit 1 ldpc-encode hamming <<<$'1000\n\n100\n1111'
    expect_equal "$(cat out)" 1000110
    expect_match 'standard input:3: .*4 bits.*has 3' err
    expect_exit 1 ldpc-encode hamming <<<1020
    expect_match "'1020'" err
    expect_exit 1 ldpc-decode hamming <<<$'1 1 1 1 1 1 1\n1 1 1 1 1 1 1 1'
    expect_equal "$(cat out)" 0000
    expect_match ':2: .*7 bits.*has 8' err
    expect_exit 1 ldpc-decode hamming <<<'1 1 1 nan 1 1 1'
    expect_match "'nan' is not a number" err
    expect_exit 1 ldpc-decode hamming <<<1000110
    expect_match 'bits, not LLRs' err
}

test_a_failed_frame_is_reported_and_keeps_its_line() {
    write_hamming
    printf '%s\n' '4 4 4 4 4 4 4' '# noise' '4 4 4 4 4 4 -4' '-4 4 4 4 -4 -4 4' >llrs
    expect_exit 0 ldpc-decode --iterations 0 hamming llrs
    expect_equal "$(xargs <out)" '0000 0000 1000'
    expect_match 'llrs:3: frame 2 failed' err
    expect_exit 1 ldpc-decode --iterations 0 --strict --status hamming llrs
    expect_equal "$(cut -f 2 out | xargs)" 'ok failed ok'
    expect_match '1 of 3 frames' err
}

test_members_of_a_family_leave_out_their_punctured_columns() {
    write_hamming
    { ldpc-convert hamming && echo 'puncture 0 of 2' && echo 7 1; } >family
    expect_equal "$(ldpc-encode --length 6 family <<<1000)" 100011
    expect_equal "$(ldpc-encode --rate 4/5 family <<<1000)" 00011
    expect_equal "$(to_llrs <<<00011 | ldpc-decode --strict --rate 4/5 family)" 1000
}

test_every_decoder_corrects_errors_in_many_batches_on_any_threads() {
    needs_corpus
    local code=$LDPC_CORPUS/matrices/96.3.963.alist options
    random_messages 1100 50 >messages
    ldpc-encode "$code" messages | to_llrs | awk '{ $(NR % NF + 1) *= -0.5; print }' >llrs
    for options in '--threads 1' '--threads 3' '--decoder oms --kernel portable' \
        '--decoder nms --schedule layered --precision int8'; do
        # shellcheck disable=SC2086
        ldpc-decode --strict $options "$code" llrs | cmp - messages
    done
}

# converse LINE ANSWER COMMAND...: the answer must come while the input is still open.
converse() {
    local line=$1 expected=$2 answer
    shift 2
    mkfifo questions answers
    "$@" <questions >answers &
    exec 3>questions 4<answers
    for _ in 1 2 3; do
        printf '%s\r\n# a comment\n' "$line" >&3
        read -r -t 30 answer <&4
        expect_equal "$answer" "$expected"
    done
    exec 3>&- 4<&-
    wait $!
    rm questions answers
}

test_one_line_at_a_time_over_pipes() {
    write_hamming
    converse 1000 1000110 ldpc-encode hamming
    converse '0.5 3 3 3 -3 -3 3' 1000 ldpc-decode hamming
}

test_a_stream_larger_than_the_memory_cap_gets_through() {
    needs_native_build
    printf '1%.0s' {1..1000} >parity
    local message
    message=$(printf '1%.0s' {1..999})
    expect_equal "$(head -n 40000 < <(yes "$message") | (ulimit -v 30000 && ldpc-encode parity) | wc -l)" 40000
    expect_equal "$(head -n 10000 < <(yes -- "${message//1/-1 } -1") |
        (ulimit -v 30000 && ldpc-decode --threads 1 parity) | uniq -c | xargs)" "10000 $message"
}

test_requests_that_make_no_sense_are_refused() {
    write_hamming
    expect_exit 2 ldpc-encode
    expect_exit 2 ldpc-decode -
    expect_exit 2 ldpc-decode --precision int8 hamming
    expect_exit 2 ldpc-decode --factor 0.8 hamming
    expect_exit 2 ldpc-decode --decoder nms --factor 1.5 hamming
    printf '%s\n' 110 011 001 >full
    expect_exit 1 ldpc-encode full <<<1
    expect_match 'K=0' err
}

test_an_erased_message_has_failed() {
    write_hamming
    expect_exit 1 ldpc-decode --status --strict hamming <<<$'0 0 0 0 0 0 0\n0 4 4 4 0 0 4\n0 4 4 4 0 4 4'
    expect_equal "$(cut -f 2 out | xargs)" 'failed failed ok'
    printf '%s\n' 110 011 >repetition
    ldpc-sim --channel bec --probability 0.4 --frame-errors 0 --max-frames 40000 repetition >table
    expect_true "($(table_column fer table) - 0.4 ^ 3) ^ 2 < 0.004 ^ 2"
    expect_equal "$(table_column undetected table)" 0
}

test_harq_delivers_only_what_the_receiver_accepts() {
    # The message arrives intact, but the unsent columns form a stopping set that hides a constraint.
    printf '%s\n' 11000 01111 00011 | ldpc-convert >hidden
    printf '%s\n' 'puncture 2 of 2' '4 5' >>hidden
    expect_equal "$(ldpc-sim --harq 3 --esn0 10 --max-frames 64 hidden | table_column throughput)" 0
}

test_bytes_outvote_the_bits_of_degree_one_at_a_low_rate() {
    local run=(--decoder nms --precision int8 --schedule layered --length 5000 --ebn0 2 --max-frames 512)
    local family=$ROOT/data/families/k500.code
    # A frame that never converged would run on to either limit.
    expect_equal "$(ldpc-sim "${run[@]}" --iterations 50 "$family" | table_column total_iterations)" \
        "$(ldpc-sim "${run[@]}" --iterations 100 "$family" | table_column total_iterations)"
    expect_equal "$(ldpc-sim "${run[@]}" "$family" | table_column frame_errors)" 0
}

test_input_that_cannot_be_llrs_is_refused_or_noted() {
    write_hamming
    expect_exit 1 ldpc-decode hamming <<<'1 0 0 0 1 1 0'
    expect_match 'bits, not LLRs' err
    local line
    for line in '0.9 0.1 0.2 0.1 0.8 0.9 0.1' '250 3 7 0 255 240 9'; do
        expect_exit 0 ldpc-decode hamming <<<"$line"
        expect_match 'no LLR is negative' err
    done
    expect_exit 0 ldpc-decode --decoder nms --precision int8 hamming <<<'-99 99 99 99 -99 -99 99'
    expect_match '100% of the LLRs exceed' err
    expect_exit 0 ldpc-decode --decoder nms --precision int8 hamming <<<$'-1 1 1 1 -1 -1 1\n1 0 1 1 1 1 1'
    expect_equal "$(xargs <out)$(cat err)" '1000 0000'
}

test_no_cell_or_row_vanishes_and_no_header_is_decoded() {
    write_hamming
    expect_exit 0 ldpc-decode hamming <<<$'0,1,2,3,4,5,6\n(0.5, 3, 3, 3, -3, -3, 3),\nx = [-3 3 3 3 -3 -3 3];'
    expect_equal "$(xargs <out)" '1000 1000'
    expect_match ':1: skipped as a title' err
    # Only the first line can be a header.
    expect_exit 0 ldpc-decode hamming <<<$'1,2,3,4,5,6,7\n-3,3,3,3,-3,-3,3\n1,2,3,4,5,6,7'
    expect_equal "$(xargs <out)" '1000 0000'
    expect_match ':1: skipped as a title' err
    expect_equal "$(ldpc-encode hamming <<<$'1,2,3,4\n1,0,0,0')" 1000110
    local line
    for line in '1,2,3,(4),5,6,-7' '1,2,,3,4,5,6,-7' $'1\t2\t\t3\t4\t5\t6\t-7' ',0,1,2,3,4,5,6' '1,5 2,5 3,5 -4' \
        'NA NA NA NA NA NA NA' '- - - - - - -' '#N/A,1,2,3,4,5,-6' '1 2 3 4 5 6 -7 ... 8' 'a b c d 1 2 -3' \
        '1.0e+03 *' "[$(printf 'np.float64(%s), ' -3 3 3 3 -3 -3 3)]"; do
        expect_exit 1 ldpc-decode hamming <<<"$line"$'\n-3 3 3 3 -3 -3 3'
        expect_match 'standard input:1: ' err
    done
    for line in 'l000' '1,,0,0,0' 'True False False True'; do
        expect_exit 1 ldpc-encode hamming <<<"$line"$'\n1000'
        expect_match 'standard input:1: ' err
    done
}

test_hard_input_and_whole_words() {
    write_hamming
    { ldpc-convert hamming && echo 'puncture 1 of 1' && echo 7; } >family
    expect_equal "$(ldpc-decode --input bits hamming <<<0000110)" 1000
    expect_equal "$(ldpc-decode --input bits --output codeword family <<<001001)" 0010011
    printf '%s\n' 110 011 >repetition
    expect_equal "$(ldpc-decode --output llr --schedule layered --status repetition <<<'-1 -2 0.5')" $'-3 -2.5 -2.5\tok\t1'
    expect_equal "$(ldpc-decode --input bits --probability 0.1 --output llr --iterations 0 repetition <<<111)" \
        '-2.1972 -2.1972 -2.1972'
    expect_exit 2 ldpc-decode --probability 0.1 hamming
}

test_a_crc_is_appended_and_checked() {
    write_hamming
    # x^3 mod (x^2+x+1) is 1, so the payload 10 becomes 1001.
    expect_equal "$(ldpc-encode --crc x^2+x+1 hamming <<<10)" "$(ldpc-encode hamming <<<1001)"
    expect_equal "$(ldpc-encode --crc x^2+x+1 --rate 2/7 hamming <<<10)" 1001001
    printf '%s\n' 1001 1000 | ldpc-encode hamming | to_llrs >llrs
    expect_equal "$(ldpc-decode --crc x^2+x+1 --status hamming llrs | cut -f 1,2 | xargs)" '10 ok 10 failed'
    expect_exit 1 ldpc-encode --crc 6 --rate 1/2 hamming <<<1
    expect_match 'no payload' err
    expect_exit 2 ldpc-encode --crc 7 hamming
}

test_a_simulation_with_a_crc_counts_the_payload() {
    ldpc-peg -n 96 -m 48 --dv 3 | ldpc-puncture --rate 0.8 >family
    local run=(--crc 16 --rate 1/2 --ebn0 3 --frame-errors 0 --max-frames 2048 family)
    ldpc-sim "${run[@]}" >whole
    expect_match '^# k: 32$' whole
    expect_match '^# sent: 64$' whole
    expect_match '^# settings:.* crc=16' whole
    expect_true "($(table_column esn0_db whole) - 3 + 3.0103) ^ 2 < 1e-8 && $(table_column frame_errors whole) > 100"
    expect_equal "$(table_column undetected whole)" 0
    ldpc-sim --shard 1/2 "${run[@]}" >first
    ldpc-sim --shard 2/2 "${run[@]}" >second
    expect_equal "$(ldpc-sim --merge first second | tail -n 1)" "$(tail -n 1 whole)"
    ldpc-sim --shard 2/2 --crc 11 --length 64 "${run[@]:4}" >other
    expect_exit 1 ldpc-sim --merge first other
    expect_match 'crc=11, not crc=16' err
    expect_equal "$(ldpc-sim --crc 16 --harq 64,96 --esn0 20 --max-frames 64 family | table_column throughput)" 0.5
}
