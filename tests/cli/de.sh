# shellcheck shell=bash

test_a_rate_stands_for_rho() {
    ldpc-de --lambda x --rho 4:1 >given
    ldpc-de --lambda 2:1 --rate 1/2 | cmp - given
    expect_equal "$(head -1 given | cut -f1-6 | tr '\t' ' ')" "rate sigma ebn0_db gap_db lambda rho"
    expect_equal "$(table_column stability_sigma given)" 0.6746
}

test_fractions_are_normalised_with_a_note() {
    expect_exit 0 ldpc-de --lambda 2:3 --rho 4:1
    expect_match lambda err
    expect_equal "$(table_column rate out)" 0.50000
}

test_the_optimum_nears_the_published_one_and_builds_a_code() {
    needs_native_build
    ldpc-de --optimize --rate 0.5 --max-dv 8 >best
    expect_true "$(table_column sigma best) >= 0.948 && $(table_column rate best) == 0.5"
    ldpc-peg -n 200 -m 100 --lambda "$(table_column lambda best)" >code
    expect_match '^8 ' <(sed -n 2p code)
}

test_the_check_degree_is_limited() {
    expect_equal "$(ldpc-de --optimize --rate 0.5 --max-dc 4 | table_column rho)" '1.00000x^3'
    expect_exit 2 ldpc-de --optimize --rate 0.9 --max-dc 19
    expect_match 'degree 20 or more' err
}

test_requests_without_a_threshold_are_refused() {
    expect_exit 2 ldpc-de
    expect_exit 2 ldpc-de --optimize
    expect_exit 2 ldpc-de --optimize --rate 1
    expect_exit 2 ldpc-de --optimize --rate 0.5 --max-dv 2
    expect_exit 2 ldpc-de --lambda 3:1 --rho 6:1 --max-dv 8
    expect_exit 2 ldpc-de --lambda 3:1 --rate 1
    expect_exit 2 ldpc-de --lambda 6:1 --rho 3:1
    expect_match 'design rate is -1' err
    expect_exit 2 ldpc-de --lambda 1:0.1,3:0.9 --rho 6:1
    expect_match 'degree 1' err
    expect_exit 1 ldpc-de --lambda 3:1 --rho 5000:1
    expect_match limit err
}
