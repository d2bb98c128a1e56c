# Jobs that change their method when they grow, so that their cost stays in proportion.

test_a_checkpoint_of_many_points_ends_complete() {
    printf '110\n011\n' >code
    local run=(ldpc-sim --ebn0 0:0.01:2.02 --max-frames 64 --checkpoint state code)
    "${run[@]}" >whole
    expect_equal "$(table_column ebn0_db state | wc -l | xargs)" 203
    cmp <(grep -v '^#' state) <(grep -v '^#' whole)
}

test_a_low_floor_raises_the_lowest_weights_of_a_long_mother_too() {
    needs_native_build
    # Two columns are copies of others, which makes two codewords of weight 2.
    ldpc-standard wimax -n 2304 --rate 1/2 | ldpc-convert --to mtx |
        awk 'NR > 2 { for (copy = 0; copy < 2; copy++) { print $1 + 1152 * copy, $2 + 2304 * copy, 1
            if ($2 == 1000) print $1 + 1152 * copy, 4609 + copy, 1 } }' | ldpc-convert --from triplets >mother
    least() { ldpc-extend --length 4710 "$@" mother | ldpc-distance --search-only --effort 0.05 --weights 1 | table_column weight; }
    expect_true "$(least --method raptor) == 2 && $(least --low-floor) > 2"
}
