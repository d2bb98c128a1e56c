# Soft values as receivers give them: raw formats, any scale, either sign.

# transmit FRAMES PAYLOAD OPTION...: writes the files messages and llrs for the file code.
transmit() {
    awk -v count="$1" -v bits="$2" 'BEGIN { srand(1)
        for (j = 0; j < 16; j++) for (i = 0; i < bits; i++) line[j] = line[j] int(rand() < 0.5)
        while (count--) print line[count % 16] }' >messages
    ldpc-encode code messages | ldpc-channel "${@:3}" >llrs
}

# frame_errors OPTION...
frame_errors() {
    ldpc-decode --iterations 30 "$@" code llrs 2>err | paste - messages | awk '$1 "" != $2 "" { n++ } END { print n + 0 }'
}

wifi() {
    ldpc-standard wifi -n 648 --rate 1/2 >code
}

test_raw_values_are_little_endian_and_signed() {
    printf '%s\n' 110 011 >code
    local show=(ldpc-decode --iterations 0 --output llr)
    expect_equal "$(printf '\0\0\xc0\x3f\0\0\x20\xc1\0\0\x80\x3e' | "${show[@]}" --llr-format float32 code)" '1.5 -10 0.25'
    expect_equal "$(printf '\x7f\x80\xff\x0a\0\xfd' | "${show[@]}" --llr-format int8 --llr-scale -0.25 code | xargs)" \
        '-31.75 32 0.25 -2.5 0 0.75'
    expect_equal "$(ldpc-channel --channel bec --probability 0 --llr-format int8 <<<01 | od -An -td1 | xargs)" '100 -100'
    expect_equal "$(ldpc-channel --channel bec --probability 0 --llr-format int8 --llr-scale 0.5 <<<01 | od -An -td1 | xargs)" \
        '127 -127'
    expect_equal "$(ldpc-channel --channel bec --probability 0 --llr-format float32 <<<1 | od -An -tx1 | xargs)" '00 00 c8 c2'
}

test_every_format_carries_a_file_through_a_shortened_code_with_a_crc() {
    ldpc-standard nr -k 100 -n 300 >code
    seq 300 >file
    local format
    for format in text float32 int8; do
        ldpc-encode --binary --crc 16 code file | ldpc-channel --esn0 1 --llr-format $format --llr-scale 0.25 |
            ldpc-decode --binary --crc 16 --llr-format $format --llr-scale auto code | cmp - file
    done
}

test_a_frame_that_is_cut_short_is_an_error_after_the_whole_ones() {
    wifi
    local format
    for format in float32 int8; do
        transmit 3 324 --esn0 2 --llr-format $format
        head -c $(($(wc -c <llrs) - 1)) llrs >short
        expect_exit 1 ldpc-decode --llr-format $format code short
        expect_match 'short: frame 3 is cut short' err
        head -n 2 messages | cmp - out
        expect_exit 1 ldpc-decode --llr-format $format code </dev/null
        expect_match empty err
    done
}

test_the_wrong_format_is_named() {
    wifi
    local format
    for format in text float32 int8; do
        transmit 2 324 --esn0 0 --llr-format $format
        mv llrs $format
    done
    for format in float32 int8; do
        expect_exit 1 ldpc-decode code $format
        expect_match 'not a text file.*--llr-format' err
        expect_exit 1 ldpc-decode --llr-format $format code text
        expect_match 'looks like text' err
    done
    expect_exit 1 ldpc-decode --llr-format int8 code float32
    expect_match 'looks like float32' err
    expect_exit 1 ldpc-decode --llr-format float32 code < <(tail -c +2 float32)
    expect_match 'not raw float32' err
    expect_exit 1 ldpc-decode --llr-format float32 code < <(printf '\x93NUMPY' && cat float32)
    expect_match 'tofile' err
    expect_exit 1 ldpc-decode --llr-format float32 code < <(printf '\0\0\xc0\x7f' && cat float32)
    expect_match 'value 1 of frame 1 is NaN' err
    expect_exit 2 ldpc-decode --llr-scale 0 code text
    expect_exit 2 ldpc-decode --input bits --llr-scale auto code text
}

test_a_value_on_each_line_and_rows_of_empty_cells() {
    printf '%s\n' 1101100 1011010 0111001 >code
    printf '%s\r\n' llr 0.5 3 3 3 -3 -3 3 '' 3, -3, -3, 3, -3, -3, 3, >column
    expect_equal "$(ldpc-decode --strict code column | xargs)" '1000 0110'
    expect_exit 1 ldpc-decode code < <(head -n 12 column)
    expect_equal "$(cat out)" 1000
    expect_match ':12: the last frame is cut short: it has 3 of 7' err
    expect_exit 1 ldpc-decode code <<<$'3\n-3\n1,5'
    expect_match ':3: the line has 2 LLRs' err
    expect_exit 1 ldpc-decode code < <(printf '%s\n' 3 -3 '(3.5)' 3 3 3 3)
    expect_match ':3: a value stands in parentheses' err
    expect_exit 1 ldpc-decode code < <(printf '%s\n' 3 -3 '""' 3 3 3 3)
    expect_match 'missing on line 3' err
    expect_equal "$(ldpc-decode code < <(echo 'Run of Monday' && cat column) | xargs)" '1000 0110'
    expect_exit 1 ldpc-decode code < <(printf '%s\n' 1 0 0 0 1 1 0)
    expect_match 'bits, not LLRs' err
    expect_exit 0 ldpc-decode code <<<$',,,,,,\n0.5,3,3,3,-3,-3,3\n,,,,,,\n3,-3,-3,3,-3,-3,3'
    expect_equal "$(xargs <out)" '1000 0110'
    expect_match ':1: skipped.*empty' err
}

# expect_auto_near_true PAYLOAD LENGTH EBN0, at a FER near 1e-2.
expect_auto_near_true() {
    local scale true_errors
    transmit 6000 "$1" --ebn0 "$3" --rate "$1/$2" --llr-format float32
    true_errors=$(frame_errors --llr-format float32)
    expect_true "$true_errors > 30 && $true_errors < 200"
    if grep llr-scale err; then fail "true LLRs got advice"; fi
    for scale in 1e3 1e-10; do
        transmit 6000 "$1" --ebn0 "$3" --rate "$1/$2" --llr-format float32 --llr-scale $scale
        expect_true "$(frame_errors --llr-format float32 --llr-scale auto) <= 1.2 * $true_errors"
    done
}

test_the_estimated_scale_loses_little_to_the_true_one() {
    needs_native_build
    ldpc-standard ccsds-tc -n 128 >code
    expect_auto_near_true 64 128 3.6
    ldpc-standard nr -k 24 -n 128 >code
    expect_auto_near_true 24 128 3.3
}

test_each_frame_has_its_own_gain_and_known_or_erased_bits_do_not_mislead() {
    wifi
    transmit 40 324 --esn0 0.5
    awk '{ for (i = 1; i <= NF; i++) $i *= 10 ^ (NR % 14 - 3) * (i % 25 == 0 ? 0 : 1) } 1' llrs |
        paste -d ' ' - messages | awk '{ $1 = substr($NF, 1, 1) == 1 ? "-1e20" : "inf"; NF--; print }' >gains
    ldpc-decode --strict --llr-scale auto code gains | cmp - messages
    transmit 40 324 --channel bsc --probability 0.04 --llr-scale 1e-3
    expect_equal "$(frame_errors --llr-scale auto)" 0
}

# expect_advice PATTERN CHANNEL_SCALE OPTION...
expect_advice() {
    transmit 20 324 --ebn0 2.5 --rate 1/2 --llr-scale "$2"
    expect_exit 1 ldpc-decode --strict "${@:3}" code llrs
    expect_equal "$(grep -Ec -- "$1" err)" 1
}

test_a_run_that_fails_for_scale_or_sign_says_so() {
    wifi
    expect_advice 'another scale: use --llr-scale auto' 4
    expect_advice 'another scale: use --llr-scale auto' 0.01
    expect_advice 'another scale: use --llr-scale auto' 1e-10 --decoder nms --precision int8
    expect_advice 'other sign .*--llr-scale -1$' -1
    expect_advice 'other sign .*--llr-scale -auto$' -4 --llr-scale auto
    expect_advice 'another scale and with the other sign: use --llr-scale -auto' -4
    expect_equal "$(frame_errors --llr-scale -auto)" 0
    transmit 50 324 --esn0 -5
    expect_equal "$(frame_errors) $(grep -c llr-scale err)" '50 0'
}

test_min_sum_in_floats_needs_no_scale() {
    wifi
    local scale
    for scale in 1e-30 1e-10 1e10; do
        transmit 20 324 --ebn0 2.5 --rate 1/2 --llr-scale $scale
        expect_equal "$(frame_errors --decoder nms) $(wc -c <err)" '0 0'
    done
    printf '%s\n' 110 011 >code
    expect_equal "$(ldpc-decode --decoder ms --iterations 0 --output llr code <<<'1e10 -2e10 3e10')" '1e+10 -2e+10 3e+10'
}

test_an_offset_is_named_also_where_it_makes_frames_pass_as_zeros() {
    wifi
    transmit 20 324 --ebn0 3 --rate 1/2
    local case
    for case in '3 failed decode when centred' '-3 offset, of about -0' '12 hold another codeword'; do
        awk -v offset="${case%% *}" '{ for (i = 1; i <= NF; i++) $i += offset } 1' llrs >shifted
        expect_exit 0 ldpc-decode code shifted
        expect_equal "$(grep -c "${case#* }" err)" 1
    done
    # A word of zeros that was really sent has a mean too.
    printf '%0648d\n' 0 0 0 0 0 0 0 0 | ldpc-channel --esn0 1 >zeros
    expect_exit 0 ldpc-decode code zeros
    expect_equal "$(cat err)" ''
    printf '%0308d\n' 0 0 0 0 | ldpc-encode --crc ccsds code | ldpc-channel --esn0 1 >zeros
    expect_exit 0 ldpc-decode --crc ccsds code zeros
    expect_equal "$(cat err)" ''
}

test_silence_and_frames_that_nothing_helps_are_explained() {
    wifi
    transmit 12 324 --esn0 2 --llr-format int8
    expect_exit 0 ldpc-decode --llr-format int8 code <(head -c 1296 /dev/zero && cat llrs)
    expect_match '2 of the failed frames hold only zeros' err
    expect_exit 0 ldpc-decode --llr-format int8 code <(head -c 5 llrs && head -c $((648 * 12 - 5)) llrs)
    expect_match 'where the first frame starts, .* signed bytes' err
    # Big-endian 3 and -2, after a silent frame.
    { head -c 2592 /dev/zero && printf '\x40\x40\0\0\xc0\0\0\0%.0s' {1..324}; } >swapped
    expect_exit 1 ldpc-decode --llr-format float32 code swapped
    expect_match 'big-endian' err
}

test_raw_frames_stream_in_constant_memory() {
    needs_native_build
    printf '1%.0s' {1..1000} >code
    expect_equal "$(head -c 40000000 /dev/zero | tr '\0' '\374' |
        (ulimit -v 30000 && ldpc-decode --threads 1 --llr-format int8 --llr-scale auto code) | wc -l)" 40000
}

test_ebn0_is_esn0_less_the_rate() {
    printf '%s\n' 0110100111 >bits
    expect_equal "$(ldpc-channel --ebn0 3 --rate 1/2 --modulation qpsk bits)" "$(ldpc-channel --esn0 3 --modulation qpsk bits)"
    expect_equal "$(ldpc-channel --ebn0 13 --rate 0.1 bits)" "$(ldpc-channel --esn0 3 bits)"
    expect_exit 2 ldpc-channel --ebn0 3 bits
    expect_match "ebn0 and --rate go together" err
    expect_exit 0 ldpc-channel --esn0 -12 --llr-format int8 bits
    expect_match 'too small for bytes: give --llr-scale 0\.0' err
}

test_the_recorded_cases() {
    needs_corpus
    wifi
    local cases=$LDPC_CORPUS/cases file
    for file in raw_samples huge_scale; do
        expect_exit 0 ldpc-decode code "$cases/wifi_$file.llr"
        expect_match 'another scale' err
        ldpc-decode --llr-scale auto code "$cases/wifi_$file.llr" | cmp - "$cases/wifi_message.txt"
    done
    ldpc-decode --decoder nms code "$cases/wifi_huge_scale.llr" | cmp - "$cases/wifi_message.txt"
    ldpc-decode --decoder nms --llr-scale auto code "$cases/wifi_huge_scale.llr" | cmp - "$cases/wifi_message.txt"
    expect_exit 0 ldpc-decode code "$cases/wifi_negated.llr"
    expect_match 'other sign' err
    ldpc-decode --llr-scale -1 code "$cases/wifi_negated.llr" | cmp - "$cases/wifi_message.txt"
    ldpc-decode code "$cases/wifi_one_a_line.llr" | cmp - "$cases/wifi_message.txt"
    ldpc-decode --llr-format float32 code "$cases/wifi.f32" | cmp - "$cases/wifi_message.txt"
    expect_exit 1 ldpc-decode code "$cases/wifi.f32"
    expect_match 'llr-format float32' err
    ldpc-standard nr -k 40 -n 120 >code
    expect_exit 1 ldpc-decode --binary code "$cases/two_bad_frames.llr"
    expect_match 'bytes 6 to 10 may be wrong' err
    expect_match 'other bytes than those named may be wrong' err
}

test_a_weak_code_with_the_right_sign_gets_no_advice_on_the_sign() {
    needs_native_build
    ldpc-peg -n 512 -m 256 --dv 2 >code
    transmit 3000 257 --ebn0 3.8 --rate 257/512 --llr-format float32
    expect_true "$(frame_errors --llr-format float32 --llr-scale auto) > 10"
    expect_equal "$(grep -c sign err || true)" 0
}
