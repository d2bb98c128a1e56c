# ldpc-floor --ebn0. Four bits, each sent twice, in circulants of size 4.
twice() {
    printf '2 1 4\n0 0\n' >twice.qc
}

quick=(--effort 0.1 --iterations 3)

test_the_table_has_the_closed_form_and_says_what_not_to_trust() {
    twice
    expect_exit 0 ldpc-floor --ebn0 0,12 "${quick[@]}" twice.qc
    expect_match '^ebn0_db	fer	fer_low	fer_high	ber	' out
    expect_match '^# estimate: ' out
    expect_equal "$(table_column reason out | xargs)" 'waterfall none'
    expect_match 'do not trust the point at 0 dB' err
    # At 12 dB an uncoded bit is wrong with a chance of 9.006e-9.
    expect_true "($(table_column ber out | tail -n 1) / 9.006e-9 - 1) ^ 2 < 0.3 ^ 2"
    expect_true "($(table_column fer out | tail -n 1) / 3.602e-8 - 1) ^ 2 < 0.3 ^ 2"
}

# At 18 dB the first bit's LLR outweighs a saturated message in 3e-19 of the frames. The codeword gives 1e-29.
# At 25 dB no amount of work would make the estimate precise, and at 40 dB it underflows.
test_points_beyond_the_reach_of_splitting_are_not_trusted() {
    printf '1 1 0\n0 1 1\n' >thrice
    expect_exit 0 ldpc-floor --ebn0 13,18,25,40 --decoder ms --precision int8 "${quick[@]}" thrice
    expect_equal "$(table_column reason out | xargs)" 'none too-deep too-deep too-deep'
    expect_match 'do not trust 3 points, the first at 18 dB: .* far too low' err
}

test_a_rate_counts_the_payload_as_in_a_simulation() {
    ldpc-standard nr -k 43 -n 130 >code
    expect_exit 0 ldpc-floor --ebn0 0 --rate 1/2 --crc 11 "${quick[@]}" code
    expect_match '^# sent: 64$' out
    expect_equal "$(table_column rate out)" 0.5
}

test_one_event_stands_for_its_rotations() {
    twice
    expect_exit 0 ldpc-floor --ebn0 12 --list "${quick[@]}" twice.qc
    expect_match '^12	2	0	2	4	1.0000	.*	yes	none	1,5$' out
}

test_classes_add_up_and_threads_and_kernels_change_nothing() {
    ldpc-peg -n 30 -m 15 --dv 3 | ldpc-puncture --rate 0.6 >code
    local job=(ldpc-floor --ebn0 9 --decoder oms --schedule layered --precision int8 "${quick[@]}" code)
    "${job[@]}" --events --threads 1 | sed 1d >one
    "${job[@]}" --events --threads 3 --kernel portable | sed 1d | cmp - one
    grep -v NA one | table_column share | sort -c -r -n
    expect_true "($(table_column share one | paste -s -d + -) - 1) ^ 2 < 1e-5"
}

test_it_is_drawn_as_an_estimate_of_its_simulated_curve() {
    twice
    ldpc-sim --ebn0 2,4 --iterations 3 twice.qc >curve
    ldpc-floor --ebn0 4,8,10 "${quick[@]}" twice.qc >floor
    ldpc-plot --width 12in curve floor >plot
    expect_match 'Estimates are by importance sampling' plot
    expect_match 'not to be trusted' plot
}

test_it_takes_one_job_at_a_time_and_only_bpsk() {
    twice
    expect_exit 2 ldpc-floor twice.qc
    expect_exit 2 ldpc-floor --ebn0 5 --sets 4,4 twice.qc
    expect_exit 2 ldpc-floor --sets 4,4 --decoder ms twice.qc
    expect_exit 2 ldpc-floor --ebn0 5 --effort 0 twice.qc
    expect_match 'effort must be above 0' err
    expect_exit 2 ldpc-floor --ebn0 5 --modulation qpsk twice.qc
    expect_match 'for BPSK only' err
}
