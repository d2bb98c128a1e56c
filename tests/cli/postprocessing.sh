# What the search and ordered statistics accept, and that belief propagation before them does no harm.

# noise FRAMES LENGTH 'AWK EXPRESSION': the expression gives the magnitudes, and the signs are random.
noise() {
    awk -v frames="$1" -v n="$2" "BEGIN { srand(1); for (f = 0; f < frames; f++) {
        for (i = 0; i < n; i++) printf \"%g \", (rand() < 0.5 ? -1 : 1) * ($3); print \"\" } }"
}

accepted() {
    ldpc-decode --status "$@" 2>/dev/null | grep -c 'ok' || true
}

test_noise_does_not_pass_a_long_crc() {
    ldpc-standard nr -k 36 -n 80 >code
    noise 600 80 '4 * rand()' >soft
    expect_true "$(accepted --iterations 5 --crc 24a --osd 2 --false-accept 0.2 code soft) > 40"
    expect_equal "$(accepted --iterations 5 --crc 24a --osd 2 code soft)" 0
    noise 600 80 'rand() < 0.8 ? 0 : 100' >erased
    expect_equal "$(accepted --iterations 5 --crc 24a --osd 2 code erased)" 0
}

test_the_limit_is_a_setting_that_needs_post_processing() {
    ldpc-peg -n 40 -m 20 >code
    local run=(--ebn0 1 --frame-errors 0 --max-frames 500 --iterations 5 code)
    ldpc-sim --osd 1 --false-accept 1 "${run[@]}" >lax
    ldpc-sim --osd 1 --false-accept 1e-5 "${run[@]}" >strict
    expect_match '^# settings:.* false_accept=1e-05' strict
    expect_equal "$(table_column frame_errors strict)" "$(table_column frame_errors lax)"
    expect_true "10 * $(table_column undetected strict) < $(table_column undetected lax)"
    expect_exit 2 ldpc-sim --false-accept 0.1 "${run[@]}"
    expect_exit 2 ldpc-sim --osd 1 --false-accept 0 "${run[@]}"
    expect_exit 2 ldpc-sim --osd 1 --false-accept 2 "${run[@]}"
}

test_a_simulation_gives_ordered_statistics_the_llrs_as_they_came() {
    # Full order is maximum likelihood, whatever came before it.
    ldpc-peg -n 24 -m 12 >code
    local decoder run=(--ebn0 2 --frame-errors 0 --max-frames 3000 --osd 12 code)
    ldpc-sim --iterations 0 "${run[@]}" >alone
    for decoder in '--iterations 20' '--decoder ms --precision int8' '--decoder oms --precision int8 --search 4'; do
        # shellcheck disable=SC2086
        ldpc-sim $decoder "${run[@]}" >out
        expect_equal "$(table_column bit_errors out)" "$(table_column bit_errors alone)"
        expect_equal "$(table_column ml_errors out)" "$(table_column frame_errors out)"
    done
}

test_full_order_gives_one_answer_up_to_the_largest_floats() {
    ldpc-peg -n 24 -m 12 >code
    noise 50 24 '0.01 + rand()' >llrs
    ldpc-decode --status --iterations 0 --osd 12 code llrs >expected 2>/dev/null
    local scale
    for scale in 1e20 1e31 3e38; do
        awk -v scale="$scale" '{ for (i = 1; i <= NF; i++) $i = sprintf("%.9g", $i * scale); print }' llrs |
            ldpc-decode --status --iterations 0 --osd 12 code 2>/dev/null | cmp - expected
    done
}

test_the_cases_of_the_corpus() {
    needs_corpus
    local cases=$LDPC_CORPUS/cases stage
    ldpc-standard nr -k 56 -n 144 | ldpc-decode --status --iterations 20 --crc 24a --osd 2 - "$cases/pure_noise.llr" >out
    expect_match failed out
    ldpc-standard ccsds-tc -n 128 >ccsds
    for stage in '--osd 5' '--search 64'; do
        # shellcheck disable=SC2086
        ldpc-decode --schedule layered --iterations 10 $stage ccsds "$cases/near_neighbours.llr" >out
        expect_equal "$(grep -c '^0\{64\}$' out)" 3
    done
    expect_equal "$(ldpc-standard nr -k 12 -n 36 | ldpc-decode --iterations 0 --osd 12 - "$cases/integer_soft_bits.llr")" 000010101110
}
