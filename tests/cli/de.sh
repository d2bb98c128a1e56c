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
    expect_exit 2 ldpc-de --lambda 3:1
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

expect_threshold() {
    expect_exit 0 ldpc-de "${@:2}"
    expect_true "($(table_column ebn0_db out) - $1) ^ 2 < 0.01 ^ 2"
    expect_equal "$(table_column method out) $(table_column rate out) $(wc -c <err)" "rca 0.50000 0"
}

# The (3,6) ensemble, AR4JA, and both base graphs of 5G with all of their information columns.
test_codes_and_protographs_have_their_published_thresholds() {
    echo 3 3 >regular.txt
    expect_threshold 1.10 --protograph regular.txt
    ldpc-standard ar4ja -k 1024 --rate 1/2 >ar4ja.code
    expect_threshold 0.628 - <ar4ja.code
    ldpc-standard nr -k 704 --base-graph 1 --rate 1/3 >graph1.code
    expect_threshold 0.44 --rate 1/2 graph1.code
    ldpc-standard nr -k 720 --base-graph 2 --rate 1/3 >graph2.code
    expect_threshold 0.46 --length 1440 graph2.code
}

test_a_graph_has_the_columns_of_an_ensemble() {
    ldpc-de --lambda 2:1 --rho 4:1 >ensemble
    expect_equal "$(table_column method ensemble)" quantised
    echo 2 2 | ldpc-de --protograph - >graph 2>err
    expect_equal "$(cut -f 1,5,6 graph)" "$(cut -f 1,5,6 ensemble)"
    expect_equal "$(table_column stability_sigma graph)" NA
    expect_match 'error floor' err
}

test_fewer_iterations_need_less_noise() {
    echo 3 3 >regular.txt
    needs() { ldpc-de --protograph regular.txt "$@" | table_column ebn0_db; }
    expect_true "$(needs --iterations 5) > $(needs --iterations 20) + 1 && $(needs --iterations 20) > $(needs) + 0.1"
}

test_the_flags_of_graphs_and_of_ensembles_do_not_mix() {
    echo 3 3 >regular.txt
    expect_exit 2 ldpc-de --protograph regular.txt --lambda 3:1
    expect_exit 2 ldpc-de --protograph regular.txt regular.txt
    expect_exit 2 ldpc-de --lambda 3:1 --rho 6:1 --iterations 5
    expect_match 'is for a code or a protograph' err
    expect_exit 1 ldpc-de --protograph regular.txt --rate 2/3
    expect_match '1.50 columns' err
    expect_exit 1 ldpc-de --protograph regular.txt --rate 1/3
    expect_match 'sends 3 columns: .* from 2 to 2' err
}

# Any two of the last four columns are a codeword. If their errors did not count, the figure would beat capacity.
test_columns_of_degree_1_that_share_a_check_carry_information() {
    printf '3 3 0 0 0 0\n1 0 1 1 1 1\n' >shared.txt
    expect_exit 0 ldpc-de --protograph shared.txt
    expect_true "$(table_column gap_db out) > 3"
    expect_match 'error floor' err
    printf '3 3 3 0 0 0\n0 3 3 0 0 0\n1 0 0 1 1 1\npuncture 2 of 2\n5 6\n' >lost.txt
    expect_exit 1 ldpc-de --protograph lost.txt
    expect_match 'stopping set' err
}

test_a_qc_file_gives_its_protograph() {
    ldpc-standard ar4ja -k 1024 --rate 1/2 | ldpc-convert --to qc >ar4ja.qc
    expect_exit 0 ldpc-de --protograph ar4ja.qc
    expect_equal "$(cut -f 1-3 out)" "$(ldpc-de ar4ja.qc | cut -f 1-3)"
    printf '3 1 13\n\n0+1+4 0+2+7 0+3+5\n' >narrow.qc
    expect_exit 0 ldpc-de --protograph narrow.qc
    expect_equal "$(cat out)" "$(echo 3 3 3 | ldpc-de --protograph -)"
}

# The first block row is a regular (3,6) code. The others hold three unsent blocks of parity, two or more in each.
test_a_stopping_set_of_parity_only_silences_its_checks() {
    printf '%s\n' '6 5 13' '0+1+4 0+2+7 -1 -1 -1 -1' '0 -1 0 0 -1 -1' '0 -1 -1 0 0 -1' '0 -1 0 0 0 -1' \
        '0 -1 0 -1 0 0' '1 1 0 0 0 1' >code.qc
    expect_exit 0 ldpc-de code.qc
    expect_true "($(table_column sigma out) - 0.881) ^ 2 < 0.001 ^ 2"
}

test_an_index_column_is_not_taken_for_edges() {
    printf '%s\n' 0,1,2,1,1,1,1 1,2,1,1,0,1,1 2,1,1,1,1,0,1 3,0,1,1,1,1,1 >indexed
    expect_exit 1 ldpc-de --protograph indexed
    expect_match 'indexed:1: the first column .* index' err
    expect_exit 0 ldpc-de --protograph <(echo 4 7 && cat indexed)
    expect_exit 0 ldpc-de --protograph <(head -n 3 indexed)
    expect_match 'warning: the first column' err
    expect_exit 0 ldpc-de --protograph <(head -n 2 indexed)
    expect_match 'warning: the first column' err
    expect_exit 1 ldpc-de --protograph <(echo a,b,c,d,e,f && head -n 2 indexed)
    expect_match 'the first column could be an index' err
}

test_a_list_of_rates_gives_a_row_for_each_ensemble() {
    ldpc-de --lambda x^2 --rate 1/4,1/2 >both
    expect_equal "$(table_column rho both | xargs)" \
        "$(for rate in 1/4 1/2; do ldpc-de --lambda x^2 --rate $rate | table_column rho; done | xargs)"
}

test_a_crc_is_no_information() {
    ldpc-standard ccsds-tc -n 128 >code
    ldpc-de code >plain
    ldpc-de --crc 16 code >checked
    expect_equal "$(table_column rate <checked) $(table_column sigma <checked)" "0.37500 $(table_column sigma <plain)"
    # 10 log10(64/48) = 1.249
    expect_true "($(table_column ebn0_db <checked) - $(table_column ebn0_db <plain) - 1.249) ^ 2 < 4e-6"
    expect_exit 1 ldpc-de --crc 16 <(echo 111)
    expect_match 'leaves no payload' err
}
