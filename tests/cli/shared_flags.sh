# Flags and hints that the programs share.

test_a_misspelt_option_gets_a_hint() {
    local pair
    for pair in --ebno:--ebn0 --EbN0=2:--ebn0 -ebn0:--ebn0 --max_frames:--max-frames --iter:--iterations --therads:--threads; do
        expect_exit 2 ldpc-sim "${pair%:*}"
        expect_match "did you mean ${pair#*:}\\?" err
    done
    expect_exit 2 ldpc-sim --colour
    expect_equal "$(grep -c 'did you mean' err || true)" 0
}

test_help_shows_the_own_options_before_the_shared_ones() {
    expect_equal "$(ldpc-sim --help | grep -Eo '^  --(checkpoint|decoder|from|seed) ' | xargs)" \
        '--checkpoint --decoder --from --seed'
}

test_a_range_in_the_order_of_numpy_is_refused_or_noted() {
    ldpc-peg -n 48 -m 24 --dv 3 >code
    local range
    for range in 0:4:1 0:4:0.5 1:3:0.5 1:5:1; do
        expect_exit 2 ldpc-sim --ebn0 $range code
        expect_match "FIRST:STEP:LAST.* write ${range%%:*}:${range##*:}:" err
    done
    expect_exit 0 ldpc-sim --ebn0 -2:2:1 --max-frames 64 code
    expect_match 'from -2 to 0 in steps of 2' err
    expect_exit 0 ldpc-sim --ebn0 -2:2:2,3:0.5:3 --max-frames 64 code
    expect_equal "$(table_column ebn0_db out | wc -l) $(grep -c FIRST err || true)" '4 0'
}

test_a_list_of_members_gives_what_each_gives_alone() {
    ldpc-peg -n 48 -m 24 --dv 3 | ldpc-puncture --length 36 >family
    ldpc-peg -n 48 -m 24 --dv 3 | ldpc-puncture --rate 2/3 | cmp - family
    local job
    for job in ldpc-info ldpc-de 'ldpc-cycles --max-length 6' 'ldpc-distance --weights 1' 'ldpc-floor --sets 3,3'; do
        { $job --length 40 family && $job --rate 1/2 <family; } | grep -v '^#' | sort -u >alone
        $job --rate 0.6,1/2 <family | grep -v '^#' | grep . | sort -u | cmp - alone
        expect_exit 1 $job --length 40,30 family
        expect_equal "$(cat out)" ''
    done
    expect_exit 2 ldpc-encode --rate 0.6,1/2 family
    expect_match 'not one rate' err
}

test_cycles_point_to_the_graph_of_the_decoder() {
    ldpc-standard nr -k 64 -n 128 >code
    expect_exit 0 ldpc-cycles --max-length 6 code
    expect_match 'punctured columns are not counted; --graph decoder' err
    expect_exit 0 ldpc-cycles --max-length 6 --graph decoder code
    expect_equal "$(table_column cycles out | tail -n 1)$(cat err)" 286
}
