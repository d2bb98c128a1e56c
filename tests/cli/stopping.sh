# Runs that would take hours end at a signal, and write what they have.

# stop_after_a_second COMMAND...: a command that goes on for 20 more seconds is killed, and fails the test.
stop_after_a_second() {
    needs_native_build
    needs_program timeout
    expect_exit 143 timeout --preserve-status -k 20 1 "$@"
}

test_a_simulation_stops_within_a_frame_of_ordered_statistics() {
    ldpc-standard ccsds-tc -n 128 >code
    stop_after_a_second ldpc-sim --threads 1 --osd 11 --ebn0 -10 code
    expect_match 'interrupted' err
    stop_after_a_second ldpc-sim --threads 1 --osd 11 --target-fer 0.1 code
    expect_match 'interrupted' err
}

test_an_estimate_of_the_floor_leaves_its_table() {
    ldpc-standard ccsds-tc -n 128 >code
    stop_after_a_second ldpc-floor --threads 1 --ebn0 5,6 --effort 1000 code
    expect_match '^# interrupted: [0-2] of 2 points' out
    expect_match '^ebn0_db.fer' out
}
