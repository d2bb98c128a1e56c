test_recover_reaches_its_four_targets_with_one_order() {
    needs_native_build
    ldpc-puncture --rate 0.9 "$ROOT/data/paper/codes/A1.code" >family
    for point in 800:2.80 714:3.25 625:4.10 556:5.90; do
        expect_true "$(ldpc-sim --length "${point%:*}" --ebn0 "${point#*:}" --frame-errors 0 --max-frames 200000 family | table_column fer) < 1e-3"
    done
}

# Ha, Kim, Klinc and McLaughlin report groups of 294, 78 and 12 on a code of this size.
test_ha_forms_groups_like_the_published_ones() {
    ldpc-peg -n 1024 -m 512 --dv 3 | ldpc-puncture --method ha --any-column --rate 0.8 | ldpc-info >info
    read -r first second _ < <(sed -n 's/^recovery_groups\t//p' info | sed 's/[0-9]*://g; s/,/ /g')
    expect_true "$first > 270 && $first + $second > 345"
    expect_match '^unrecoverable.0$' info
}

test_recover_takes_a_regular_code_to_a_high_rate_and_ace_names_a_method_that_can() {
    ldpc-peg -n 200 -m 100 --dv 3 >code
    ldpc-puncture --rate 0.9 code | ldpc-info >info
    expect_match '^sent.111$' info
    expect_match '^unrecoverable.0$' info
    expect_exit 1 ldpc-puncture --method ace --rate 0.6 code
    expect_match 'regular code.*the method recover' err
    expect_exit 0 ldpc-puncture --method random --rate 0.9 code
    expect_match 'never recover' err
}

test_an_extended_family_is_punctured_further_without_losing_its_members() {
    for method in raptor cc; do
        ldpc-peg -n 100 -m 50 | ldpc-extend --method $method --rate 1/3 >family
        expect_exit 0 ldpc-puncture --rate 5/6 family
        [ ! -s err ]
        cmp <(ldpc-convert --member --length 120 family) <(ldpc-convert --member --length 120 out)
        expect_equal "$(ldpc-sim --ebn0 12 --max-frames 640 out | table_column frame_errors)" 0
    done
}

test_pattern_only_is_the_tail_of_the_stream_and_threads_change_nothing() {
    ldpc-peg -n 60 -m 30 >code
    local search=(--method sim --candidates 6 --repetitions 20 --ebn0 2,3 --count 10)
    cmp <(ldpc-puncture "${search[@]}" --threads 1 code) <(cat code && ldpc-puncture "${search[@]}" --threads 3 --pattern-only code)
}

test_rates_that_puncturing_cannot_give_are_refused() {
    ldpc-peg -n 60 -m 30 >code
    expect_exit 1 ldpc-puncture --rate 0.4 code
    expect_match 'ldpc-extend lowers it' err
    expect_exit 1 ldpc-puncture --count 31 code
    expect_exit 2 ldpc-puncture code
    expect_exit 2 ldpc-puncture --rate 0.6 --recount code
}

test_the_ebn0_of_sim_does_not_count_a_crc() {
    ldpc-peg -n 64 -m 32 >code
    choose() {
        ldpc-puncture --method sim --count 8 --candidates 30 --repetitions 40 --pattern-only "$@" code
    }
    # Half of the 32 bits are the CRC, which is 3.0103 dB.
    expect_equal "$(choose --crc 16 --ebn0 3.0103)" "$(choose --ebn0 0)"
    expect_true "$(choose --ebn0 3.0103 | cksum | cut -d ' ' -f 1) != $(choose --ebn0 0 | cksum | cut -d ' ' -f 1)"
}
