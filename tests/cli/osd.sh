# Ordered statistics, where they meet the rest of the programs.

rows() {
    grep -v '^#' "$@"
}

# The unsent columns and the CRC make a payload of 40 bits, for which order 4 matches.
make_family() {
    ldpc-peg -n 92 -m 46 | ldpc-puncture --rate 0.6 | ldpc-extend --rate 0.4 >family
}

test_nearly_all_errors_left_are_those_of_maximum_likelihood() {
    make_family
    local run=(--length 84 --crc 6 --ebn0 2 --frame-errors 0 --max-frames 400 family) decoder
    ldpc-sim "${run[@]}" >plain
    for decoder in '--iterations 0' '--iterations 10' '--decoder oms --precision int8 --iterations 10' '--search 16'; do
        # shellcheck disable=SC2086
        ldpc-sim $decoder --osd 4 "${run[@]}" >out
        expect_true "$(table_column frame_errors out) < 0.3 * $(table_column frame_errors plain)"
        expect_true "$(table_column ml_errors out) > 0.7 * $(table_column frame_errors out)"
    done
    expect_match '^# settings:.* osd=4 ' out
}

test_threads_shards_and_kernels_change_no_count() {
    make_family
    local run=(--osd 4 --decoder nms --iterations 5 --length '80,110' --ebn0 1.5 --frame-errors 0 --max-frames 200 family)
    ldpc-sim --threads 1 "${run[@]}" >whole
    expect_true "$(table_column most_work whole | head -1) > 5000"
    expect_equal "$(ldpc-sim --threads 3 --checkpoint state "${run[@]}" | rows)" "$(rows whole)"
    expect_equal "$(ldpc-sim --kernel portable "${run[@]}" | rows)" "$(rows whole)"
    for i in 1 2; do ldpc-sim --shard $i/2 "${run[@]}" >shard$i; done
    expect_equal "$(ldpc-sim --merge shard1 shard2 | rows)" "$(rows whole)"
    expect_exit 1 ldpc-sim --checkpoint state --osd 3 "${run[@]:2}"
    expect_match 'osd=4' err
}

test_harq_uses_it() {
    make_family
    local run=(--harq 79:12:115 --crc 11 --esn0 -1 --max-frames 200 family)
    ldpc-sim "${run[@]}" >plain
    ldpc-sim --osd 1 "${run[@]}" >out
    expect_true "$(table_column throughput out) > 1.05 * $(table_column throughput plain)"
}

test_on_erasures_order_0_loses_only_what_no_decoder_can_know() {
    # The Hamming code survives 2 erasures, 28 of the 35 sets of 3, and no more: 1 - 57/128 at 1/2.
    printf '1 1 0 1 1 0 0\n1 0 1 1 0 1 0\n0 1 1 1 0 0 1\n' >hamming
    for iterations in 0 10; do
        ldpc-sim --channel bec --probability 0.5 --iterations $iterations --osd 0 --frame-errors 0 --max-frames 20000 hamming >out
        expect_true "$(table_column fer out) > 71 / 128 - 0.011 && $(table_column fer out) < 71 / 128 + 0.011"
        expect_equal "$(table_column undetected out)" 0
    done
}

test_a_cost_out_of_reach_is_refused() {
    ldpc-standard wimax -n 2304 --rate 1/2 >long
    expect_exit 1 ldpc-sim --osd 8 --ebn0 1 long
    expect_match 'order 8 are out of reach for a payload of 1152 bits: the most is order [0-9]' err
    expect_exit 2 ldpc-sim --osd -1 --ebn0 1 long
}

test_the_stored_curves_are_the_published_ones_of_maximum_likelihood() {
    needs_corpus
    local pair point frames errors low high
    for pair in ccsds:ccsds_N128_K64_ML tanner:Tanner_N155_K64_ML; do
        cp "$ROOT/data/decoders/osd-${pair%:*}.tsv" stored
        expect_equal "$(table_column ebn0_db stored | xargs)" '1 1.5 2 2.5 3 3.5'
        while read -r point low high; do
            read -r errors frames < <(awk -F'\t' -v code="${pair#*:}" -v point="$point" \
                '$2 == code && $5 == point { print $8, $9 }' "$LDPC_CORPUS/reference/curves.tsv")
            expect_true "$low <= ($errors + 1.96 * sqrt($errors)) / $frames && $high >= ($errors - 1.96 * sqrt($errors)) / $frames"
        done < <(paste <(table_column ebn0_db stored) <(table_column fer_low stored) <(table_column fer_high stored))
    done
    # The program still gives the first stored point.
    needs_native_build
    ldpc-sim --schedule layered --iterations 15 --osd 4 --ebn0 1 --frame-errors 50 "$ROOT/data/decoders/tanner.qc" >out
    expect_true "$(table_column fer_low out) <= $(table_column fer_high stored | head -1)"
}

# decode_all_erasures WORD OPTIONS...: the answer to each set of erasures in the word.
decode_all_erasures() {
    awk -v word="$1" 'BEGIN { n = length(word)
        for (set = 0; set < 2 ^ n; set++) {
            for (i = 0; i < n; i++) printf "%d ", int(set / 2 ^ i) % 2 ? 0 : substr(word, i + 1, 1) == 1 ? -100 : 100
            print "" } }' | ldpc-decode --status "${@:2}" hamming 2>/dev/null
}

test_on_erasures_every_frame_with_one_solution_is_ok_and_no_other() {
    printf '%s\n' 1101100 1011010 0111001 >hamming
    local decoder
    for decoder in '--iterations 0' '--decoder ms' '--decoder nms --precision int8' '--search 16'; do
        # shellcheck disable=SC2086
        decode_all_erasures 1000110 $decoder --osd 0 >out
        expect_equal "$(grep -c ok out) $(grep -c '^1000.ok' out)" '57 57'
        # This CRC leaves the words 1001001, 0111001 and 1110000. Of the 128 sets, 16 + 8 + 16 - 3 * 4 + 4 hide one.
        # shellcheck disable=SC2086
        decode_all_erasures 1001001 $decoder --osd 0 --crc x^2+x+1 >out
        expect_equal "$(grep -c ok out) $(grep -c '^10.ok' out)" '96 96'
    done
    decode_all_erasures 1000110 --search 16 >out
    expect_equal "$(grep -c ok out) $(grep -c '^1000.ok' out)" '57 57'
    # LLRs that may be wrong still need bits to spare.
    expect_match failed <(ldpc-decode --osd 0 --status hamming <<<'0 0 3 0 -3 3 -3' 2>/dev/null)
}

test_the_llrs_of_an_accepted_frame_have_the_signs_of_its_word() {
    printf '%s\n' 1101100 1011010 0111001 >hamming
    # Belief propagation leaves the three erased bits at 0.
    ldpc-decode --strict --osd 0 --output llr hamming <<<'0 0 100 0 -100 100 -100' >out
    expect_equal "$(awk '{ for (i = 1; i <= NF; i++) printf "%d", $i < 0 }' out)" 0100101
}
