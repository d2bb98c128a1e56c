# The search, where it meets the rest of the simulator.

make_code() {
    ldpc-peg -n 96 -m 48 | ldpc-puncture --rate 0.6 | ldpc-extend --rate 0.4 >family
}

rows() {
    grep -v '^#' "$@"
}

test_it_cuts_the_errors_of_every_rule_and_precision() {
    make_code
    local run=(--length 84 --ebn0 3 --frame-errors 0 --max-frames 1500 family) decoder
    for decoder in spa ms 'nms --schedule layered' 'oms --precision int8' 'nms --precision int8'; do
        # shellcheck disable=SC2086
        ldpc-sim --decoder $decoder "${run[@]}" >plain
        # shellcheck disable=SC2086
        ldpc-sim --decoder $decoder --search 128 "${run[@]}" >searched
        expect_true "$(table_column frame_errors searched) < 0.6 * $(table_column frame_errors plain)"
        expect_true "$(table_column ml_errors searched) > 0"
        expect_true "$(table_column most_work searched) <= 128 && $(table_column work searched) > 0"
        expect_equal "$(table_column total_iterations searched)" "$(table_column total_iterations plain)"
    done
    expect_match '^# settings:.* search=128 ' searched
    expect_equal "$(grep -c 'search\|ml_errors' plain || true)" 0
}

test_threads_shards_and_checkpoints_change_no_count() {
    make_code
    local run=(--search 50 --length '84,110' --ebn0 2 --frame-errors 0 --max-frames 300 family)
    ldpc-sim --threads 1 "${run[@]}" >whole
    expect_true "$(table_column ml_errors whole | head -1) > 0"
    expect_equal "$(ldpc-sim --threads 3 --checkpoint state "${run[@]}" | rows)" "$(rows whole)"
    expect_equal "$(ldpc-sim --checkpoint state "${run[@]}" | rows)" "$(rows whole)"
    for i in 1 2 3; do ldpc-sim --shard $i/3 "${run[@]}" >shard$i; done
    expect_equal "$(ldpc-sim --merge shard1 shard2 shard3 | rows)" "$(rows whole)"
    expect_exit 1 ldpc-sim --checkpoint state "${run[@]:2}"
    expect_match 'search=50' err
}

test_the_width_of_the_kernel_changes_no_count() {
    make_code
    local decoder run=(--search 150 --length 84 --ebn0 2 --frame-errors 0 --max-frames 200 family)
    for decoder in nms 'oms --precision int8'; do
        # shellcheck disable=SC2086
        ldpc-sim --decoder $decoder "${run[@]}" >best
        expect_true "$(table_column total_work best) > 0"
        # shellcheck disable=SC2086
        expect_equal "$(ldpc-sim --decoder $decoder --kernel portable "${run[@]}" | rows)" "$(rows best)"
    done
}

test_harq_and_targets_use_it() {
    make_code
    local run=(--harq 84:12:120 --esn0 -1 --max-frames 300 family)
    ldpc-sim --crc 11 "${run[@]}" >plain
    ldpc-sim --crc 11 --search 64 "${run[@]}" >searched
    expect_true "$(table_column throughput searched) > $(table_column throughput plain)"
    expect_true "$(table_column work searched) > 0"
    # With one round, HARQ has the frames of a plain run. It also bounds those whose answer is no codeword.
    ldpc-sim --harq 84 --esn0 -1 --max-frames 300 --search 64 family >round
    ldpc-sim --length 84 --esn0 -1 --max-frames 300 --frame-errors 0 --search 64 family >point
    expect_equal "$(table_column total_work round)" "$(table_column total_work point)"
    expect_true "$(table_column ml_errors round) >= $(table_column ml_errors point) && $(table_column ml_errors point) > 0"
    ldpc-sim --length 84 --target-fer 0.05 --frame-errors 30 --search 16 family >target
    expect_true "$(table_column total_work target) > 0"
}

test_too_large_a_search_is_refused() {
    expect_exit 2 ldpc-sim --search 2000000 --ebn0 1 /dev/null
    expect_match 'at most 1048576' err
}

test_a_crc_ends_the_rounds_of_harq() {
    make_code
    local run=(--harq 80:10:120 --esn0 -2 --max-frames 300 --search 32 family)
    ldpc-sim "${run[@]}" >unchecked
    ldpc-sim --crc 16 "${run[@]}" >checked
    # Without it some frames end early on a wrong word. With it they get further rounds.
    expect_true "$(table_column undetected unchecked) > 0"
    expect_equal "$(table_column undetected checked)" 0
    expect_true "$(table_column throughput checked) > 0.2"
}
