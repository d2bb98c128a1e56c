# ldpc-decode cannot know the sent word, and yet gives the counts of ldpc-sim on the same frames.

# agree CHANNEL POINT CRC [DECODER OPTIONS...]
agree() {
    local channel=$1 point=$2 crc=$3 flag=--esn0
    shift 3
    case $channel in bsc | bec) flag=--probability ;; esac
    ldpc-sim --channel "$channel" $flag "$point" --crc "$crc" --frame-errors 0 --max-frames 500 "$@" member >table
    ${LDPC_EMULATOR:-} "$BUILD/tests/programs/print_frames" "$channel" "$point" "$crc" 500 <member >frames
    cut -f 2 frames | ldpc-decode --status --crc "$crc" "$@" member | paste - <(cut -f 1 frames) >answers
    local frames bits undetected iterations wrong failed
    read -r frames bits undetected iterations wrong failed < <(awk -F'\t' '{ errors = 0
        for (i = 1; i <= length($1); i++) errors += substr($1, i, 1) != substr($4, i, 1)
        bits += errors; undetected += errors && $2 == "ok"; iterations += $3
        wrong += errors > 0; failed += errors || $2 != "ok" }
        END { print NR, bits, undetected, iterations, wrong, failed }' answers)
    expect_equal "$frames $bits $undetected $iterations" \
        "$(for name in frames bit_errors undetected total_iterations; do table_column $name table; done | xargs)"
    expect_true "$wrong > 10"
    # A lucky guess at an erased bit is an error too, and shows here only as a failed frame.
    expect_equal "$(table_column frame_errors table)" "$([ "$channel" = bec ] && echo "$failed" || echo "$wrong")"
}

test_the_decoder_gives_the_counts_of_the_simulator() {
    ldpc-peg -n 96 -m 48 | ldpc-puncture --rate 0.6 | ldpc-extend --rate 0.4 | ldpc-convert --length 84 >member
    agree awgn -1 none
    agree awgn -1 6 --schedule layered --decoder nms --precision int8 --iterations 8
    agree rayleigh 2 11 --decoder oms
    agree bsc 0.05 none
    agree bec 0.33 none
    agree awgn -1.5 none --search 40
    agree awgn -1.5 6 --search 40 --decoder oms --precision int8
    agree awgn -2 6 --osd 3 --iterations 5
}
