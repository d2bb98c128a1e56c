# ldpc-channel, and bytes through ldpc-encode and ldpc-decode.

# K is 50, so frames and bytes do not line up.
prepare() {
    ldpc-peg -n 100 -m 50 >code
    awk 'BEGIN { for (i = 0; i < 1000; i++) printf "\\%03o", (i * i + int(i / 7)) % 256 }' >escapes
    # shellcheck disable=SC2059
    printf "$(cat escapes)" >file
    ldpc-encode --binary code file >sent
    ldpc-channel --esn0 8 sent >llrs
}

test_any_number_of_bytes_comes_back() {
    prepare
    printf '1101100\n1011010\n0111001\n' >hamming
    for length in 0 1 2 3 8 9 10 15 16 34 1000; do
        head -c $length file >part
        for code in code hamming; do
            ldpc-encode --binary $code <part | ldpc-decode --binary --input bits $code | cmp - part
        done
    done
    head -c 300 /dev/zero >zeros
    ldpc-encode --binary code zeros | ldpc-channel --esn0 8 | ldpc-decode --binary code | cmp - zeros
}

test_bytes_cross_a_family_with_a_crc_and_qam() {
    prepare
    local member=(--crc 16 --length 901 "$ROOT/data/families/k500.code")
    ldpc-encode --binary "${member[@]}" <file | ldpc-channel --modulation 64qam --interleaver block --esn0 14 |
        ldpc-decode --binary --decoder nms --precision int8 "${member[@]}" | cmp - file
}

test_the_stream_has_the_layout_of_the_manual() {
    ldpc-peg -n 100 -m 50 >code
    printf a | ldpc-encode --binary code | ldpc-decode --input bits code | tr -d '\n' >bits
    # The hash of "a" is a published test vector of FNV-1a.
    expect_equal "$(for i in $(seq 22 4 146); do printf %x "$((2#$(cut -c $((i + 1))-$((i + 4)) bits)))"; done)" \
        4c445043454e4430af63dc4c8601ec8c
    expect_equal "$(cut -c 1-22 bits)" 0110000100000000000000
}

erase_line() {
    sed "$1s/[^ ][^ ]*/0/g" llrs
}

test_a_frame_that_fails_is_reported_with_its_bytes() {
    prepare
    erase_line 4 | expect_exit 1 ldpc-decode --binary code
    expect_match ':4: frame 4 failed to decode: bytes 19 to 25 may be wrong' err
    expect_match '1 of 163 frames failed' err
    expect_equal "$(wc -c <out | xargs) $({ cmp -l out file || true; } | awk '$1 < 19 || $1 > 25' | wc -l | xargs)" '1000 0'
    erase_line 163 | expect_exit 1 ldpc-decode --binary code
    expect_match 'frame 163 failed to decode: it holds no bytes' err
    cmp out file
    erase_line 161 | expect_exit 1 ldpc-decode --binary code
    expect_match 'length is unknown' err
    head -c 1000 out | cmp - file
}

test_a_stream_that_is_not_whole_is_an_error() {
    prepare
    for lines in 1 80 162; do
        head -n $lines llrs | expect_exit 1 ldpc-decode --binary code
        expect_match "cut short after frame $lines" err
    done
    head -n 80 llrs | expect_exit 1 ldpc-decode --binary code
    head -c 500 file | cmp - out
    { head -n 80 llrs && echo 1 2 3; } | expect_exit 1 ldpc-decode --binary code
    head -c 500 file | cmp - out
    sed 7d llrs | expect_exit 1 ldpc-decode --binary code
    expect_match 'lines were lost or added' err
    cat llrs llrs | expect_exit 1 ldpc-decode --binary code
    expect_match 'lines were lost or added' err
    # Another codeword passes every check.
    sed '7d; 8p' llrs | expect_exit 1 ldpc-decode --binary code
    expect_match 'do not have the hash' err
    expect_exit 2 ldpc-decode --binary --status code llrs
    expect_exit 2 ldpc-decode --binary --output llr code llrs
    expect_exit 1 ldpc-encode --binary code .
}

test_the_channel_makes_the_noise_of_the_simulator() {
    ldpc-peg -n 100 -m 50 >code
    while read -r channel flag point; do
        ${LDPC_EMULATOR:-} "$BUILD/tests/programs/print_frames" "$channel" "$point" none 300 <code >frames
        cut -f 1 frames | ldpc-encode code | ldpc-channel --channel "$channel" "$flag" "$point" >llrs
        cut -f 2 frames | paste -d ' ' - llrs | awk '{ for (i = 1; i <= 100; i++) {
            error = $i - $(i + 100); bad += NF != 200 || error * error > 1e-8 + 1e-8 * $i * $i } }
            END { exit bad || NR != 300 }'
    done <<END
awgn --esn0 -30
awgn --esn0 1
rayleigh --esn0 20
bsc --probability 0.1
bec --probability 0.3
END
}

test_the_channel_takes_lines_of_any_length_and_dialect() {
    printf 'bits\n0110\n# a comment\n1, 0, 1\r\n1\n1111111110\n' >bits
    expect_exit 0 ldpc-channel --esn0 40 --modulation 256qam --interleaver random bits
    expect_equal "$(sed 's/-[^ ]*/X/g; s/[0-9][^ ]*/0/g; s/X/1/g; s/ //g' out | xargs)" '0110 101 1 1111111110'
    expect_match 'bits:1: skipped as a title' err
    printf '0110\n0120\n' | expect_exit 1 ldpc-channel --esn0 1
    expect_match ":2: '0120' is not made of" err
    expect_equal "$(wc -w <out | xargs)" 4
    for wrong in '' '--probability 0.1' '--channel bec --esn0 1' '--channel bsc --probability 2' '--esn0 500'; do
        # shellcheck disable=SC2086
        expect_exit 2 ldpc-channel $wrong bits
    done
}

test_the_channel_answers_line_by_line_with_the_same_noise() {
    printf '%040d\n' 1 10 11 100 101 >bits
    mkfifo questions answers
    ldpc-channel --esn0 3 --modulation 8psk <questions >answers &
    exec 3>questions 4<answers
    while read -r line; do
        echo "$line" >&3
        read -r -t 20 line <&4
        echo "$line"
    done <bits >llrs
    exec 3>&-
    wait $!
    ldpc-channel --esn0 3 --modulation 8psk bits | cmp - llrs
    ! ldpc-channel --esn0 3 --modulation 8psk --seed 2 bits | cmp -s - llrs || fail "the seed changes nothing"
}
