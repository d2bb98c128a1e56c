# --precision fixed and --decoder amin where they meet the other features.

FIXED=(--decoder oms --schedule layered --iterations 10 --precision fixed)

simulate() {
    [ -e nr.code ] || ldpc-standard nr -k 91 -n 300 >nr.code
    ldpc-sim --crc 11 --length "${length:-203}" --ebn0 "${ebn0:-2.5}" --frame-errors 0 --max-frames 2048 "$@" nr.code
}

test_the_step_is_chosen_told_and_recorded() {
    expect_exit 0 simulate "${FIXED[@]}" --widths 4,4,6
    expect_match 'using --step 0.8,' err
    expect_match '^# settings: .* precision=fixed widths=4,4,6 step=0.8 ' out
    simulate "${FIXED[@]}" --widths 4,4,6 --step 4/5 2>err | grep -v '^# command' | cmp - <(grep -v '^# command' out)
    expect_equal "$(cat err)" ''
}

test_shards_add_up_and_other_widths_do_not_mix() {
    simulate "${FIXED[@]}" --widths 5,5,7 --checkpoint saved >whole
    simulate "${FIXED[@]}" --widths 5,5,7 --shard 1/2 >first
    simulate "${FIXED[@]}" --widths 5,5,7 --shard 2/2 >second
    expect_equal "$(ldpc-sim --merge first second | table_column bit_errors)" "$(table_column bit_errors whole)"
    simulate "${FIXED[@]}" --widths 5,5,8 --shard 2/2 >second
    expect_exit 1 ldpc-sim --merge first second
    expect_exit 1 simulate "${FIXED[@]}" --widths 5,5,7 --step 0.5 --checkpoint saved
}

test_amin_in_bytes_lies_between_sum_product_and_min_sum() {
    local flags=(--schedule layered --iterations 10) length=300 ebn0=1.5 spa amin oms
    spa=$(simulate "${flags[@]}" | table_column frame_errors)
    amin=$(simulate "${flags[@]}" --decoder amin --precision int8 | table_column frame_errors)
    oms=$(simulate "${flags[@]}" --decoder oms --precision int8 | table_column frame_errors)
    expect_true "$spa > 100 && $amin < 1.25 * $spa && $amin < $oms"
}

test_the_search_and_osd_follow_amin_in_fixed_point() {
    local flags=(--decoder amin --schedule layered --iterations 10 --precision fixed --widths 5,5,7) plain
    plain=$(simulate "${flags[@]}" | table_column frame_errors)
    expect_true "$(simulate "${flags[@]}" --search 16 | table_column frame_errors) < $plain / 2"
    expect_true "$(simulate "${flags[@]}" --osd 1 | table_column frame_errors) < $plain / 2"
}

test_flags_that_do_not_go_together() {
    expect_exit 2 simulate "${FIXED[@]}"
    expect_match 'needs --widths' err
    expect_exit 2 simulate --decoder oms --precision int8 --step 0.5
    expect_match 'need --precision fixed' err
    expect_exit 2 simulate --precision fixed --widths 5,5,7
    expect_match 'choose amin' err
    expect_exit 2 simulate "${FIXED[@]}" --widths 5,5,4
    expect_match 'belief of 4 bits cannot hold' err
}
