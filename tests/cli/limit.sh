test_the_fer_is_that_of_the_reference() {
    needs_corpus
    ldpc-limit -k 64 -n 128 --ebn0 1:0.5:4 >out
    for pair in converse:converse_convolution rcu:rcu_saddlepoint normal:normal; do
        paste <(table_column "${pair%:*}" out) <(table_column "${pair#*:}" "$LDPC_CORPUS/reference/bounds-fer.tsv") >both
        expect_equal "$(awk '$1 > 0.95 * $2 && $1 < 1.05 * $2' both | wc -l)" 7
    done
}

test_the_ebn0_is_that_of_the_reference() {
    needs_corpus
    grep '^[0-9]' "$LDPC_CORPUS/reference/bounds-ebn0.tsv" >reference
    while read -r n k fer converse normal rcu; do
        ldpc-limit -k "$k" -n "$n" --target-fer "$fer" >out
        for pair in "converse:$converse" "rcu:$rcu" "normal:$normal"; do
            expect_true "($(table_column "${pair%:*}" out) - ${pair#*:}) ^ 2 < 0.003 ^ 2"
        done
    done <reference
}

test_lists_give_every_pair_that_is_a_code() {
    ldpc-limit -k 64,200 -n 128:128:256 --esn0 0,1 >out 2>err
    expect_equal "$(paste <(table_column k out) <(table_column sent out) | uniq | xargs)" '64 128 64 256 200 256'
    expect_equal "$(table_column ebn0_db out | head -n 2 | xargs)" '3.0103 4.0103'
    expect_match 'k is above n: 1' err
}

test_a_doubtful_value_is_marked_and_explained() {
    ldpc-limit -k 64 -n 80 --target-fer 1e-3,1e-5,1e-7 >out 2>err
    expect_equal "$(table_column rcu_trusted out | xargs) $(table_column rcu out | tail -n 1)" 'yes no no NA'
    expect_match "1 of the 3 rows the expansion for 'rcu' cannot be trusted" err
    expect_match 'NA marks' err
}

test_what_is_not_covered_is_refused() {
    expect_exit 2 ldpc-limit -k 64 -n 128 --ebn0 2 --channel rayleigh
    expect_match 'only BPSK over AWGN' err
    for wrong in '--modulation 16qam' '--target-fer 1e-3' '-k 129' '-k 0' '-n 128.5'; do
        # shellcheck disable=SC2086
        expect_exit 2 ldpc-limit -k 64 -n 128 --ebn0 2 $wrong
    done
    expect_exit 2 ldpc-limit -k 64 -n 128 --target-fer 1
    expect_exit 2 ldpc-limit -k 64 --ebn0 1
}
