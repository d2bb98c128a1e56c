# ldpc-peg and ldpc-cycles.

test_published_cycle_counts() {
    needs_corpus
    needs_native_build
    while read -r file n6 n8 n10 n12 n14 _; do
        local expected last
        expected=$(printf '%s\n' "$n6" "$n8" "$n10" "$n12" "$n14" | grep -vx -e - -e 0 | xargs)
        last=$((4 + 2 * $(printf '%s\n' "$n6" "$n8" "$n10" "$n12" "$n14" | grep -cvx -e -)))
        expect_equal "$(ldpc-cycles --max-length $last "$LDPC_CORPUS/matrices/$file" | table_column cycles | xargs)" "$expected"
    done < <(tail -n +2 "$LDPC_CORPUS/reference/cycle-counts.tsv")
}

test_code_a_has_girth_eight_and_its_error_rate() {
    needs_native_build
    ldpc-peg -n 1000 -m 500 --degrees 2:445,3:256,4:192,6:107 >code
    expect_equal "$(ldpc-cycles code | table_column length | xargs)" '8 10 12'
    expect_true "$(ldpc-sim --ebn0 2 --iterations 60 --frame-errors 400 code | table_column fer_high) < 4e-3"
}

test_the_seed_decides_the_code_and_threads_do_not() {
    ldpc-peg -n 100 -m 50 --threads 1 >code
    ldpc-peg -n 100 -m 50 --threads 3 | cmp - code
    [ "$(ldpc-peg -n 100 -m 50 --seed 2)" != "$(cat code)" ]
    cmp <(ldpc-cycles --nodes --threads 1 code) <(ldpc-cycles --nodes --threads 3 code)
}

test_surplus_columns_of_degree_two_and_fractions_that_do_not_add_up_get_a_note() {
    expect_exit 0 ldpc-peg -n 100 -m 50 --lambda '0.438x^6+0.416x^2+0.615x'
    expect_match 'sum to 1.469' err
    expect_match 'get degree 3' err
    expect_equal "$(sed -n 3p out | tr ' ' '\n' | grep -cx 2)" 49
}

test_impossible_requests_are_refused_with_a_way_out() {
    expect_exit 2 ldpc-peg -n 10 -m 5 --dv 6
    expect_match 'lower the degree, or raise M' err
    expect_exit 2 ldpc-peg -n 10 -m 5 --degrees 2:4,3:5
    expect_match 'add up to 9 columns, not 10' err
    expect_exit 2 ldpc-peg -n 10 -m 5 --degrees 2:0.4,3:0.6
    expect_match 'as --lambda' err
    expect_exit 2 ldpc-peg -n 10 -m 10
    expect_exit 1 ldpc-peg -n 100000000 -m 10
    expect_match 'beyond the limit' err
}

test_the_columns_of_each_table_for_a_small_graph() {
    printf '1110\n1101\n1011\n' >code
    expect_equal "$(ldpc-cycles code | xargs)" 'length cycles mean sd ace_min ace_mean 4 3 1.5000 0.8660 1 1.0000 6 4 3.0000 0.0000 0 0.7500 8 0 0.0000 0.0000 NA NA'
    expect_equal "$(ldpc-cycles --nodes --max-length 4 code | xargs)" 'column length cycles ace_mean 1 4 3 1.0000 2 4 1 1.0000 3 4 1 1.0000 4 4 1 1.0000'
    expect_equal "$(ldpc-cycles --histogram code | xargs)" 'length ace cycles 4 1 3 6 0 1 6 1 3'
    echo 1 >pattern
    expect_equal "$(ldpc-cycles --pattern pattern --max-length 6 code | tail -n 1 | xargs)" '6 1 1.0000 0.0000 0 0.0000'
}

test_an_acyclic_graph_is_a_normal_answer() {
    printf '110\n011\n' | expect_exit 0 ldpc-cycles
    expect_match '^# the graph has no cycles' out
    expect_equal "$(table_column cycles out)" ''
}

# The second check has an unsent parity bit of its own, and the first column is unsent but needed.
test_checks_that_the_member_does_not_use_never_count() {
    printf '111000\n011101\n110100\n100010\n' >code
    echo 1 6 >pattern
    expect_equal "$(ldpc-cycles --max-length 4 code | table_column cycles)" 3
    expect_exit 0 ldpc-cycles --pattern pattern code
    expect_match '^# graph: sent, .* 4 bits: 4 columns and 3 checks' out
    expect_match 'no cycles' out
    expect_exit 0 ldpc-cycles --pattern pattern --graph decoder code
    expect_match '^# graph: decoder, .* 5 columns and 3 checks' out
    expect_equal "$(table_column cycles out | xargs)" '1 0 0'
}

test_a_member_of_a_shipped_family_has_its_own_cycles() {
    local member=(--rate 1/2 "$ROOT/data/families/k500.code")
    expect_match 'girth is [68]|^6' <(ldpc-cycles --max-length 6 "${member[@]}")
    ldpc-cycles --graph decoder --max-length 6 "${member[@]}" >table
    expect_equal "$(table_column length table) $(table_column cycles table)" '6 75'
    ldpc-convert --trim "${member[@]}" | ldpc-convert --matrix-only | ldpc-cycles --max-length 6 | cmp - <(grep -v '^#' table)
    expect_equal "$(ldpc-info "${member[@]}" | grep -E '^(decoder_)?(girth|lift|rows)' | xargs)" \
        'rows 4675 girth 4 lift 25 decoder_rows 675 decoder_lift 25 decoder_girth 6'
}

test_the_lift_of_a_shortened_member_changes_no_count_of_cycles() {
    ldpc-standard nr -k 500 -n 790 | ldpc-convert --trim >lifted
    # With its rows in reverse, the matrix has no circulants.
    ldpc-convert --to dense lifted | awk '/^#/ { print; next } { row[n++] = $0 } END { while (n--) print row[n] }' >plain
    expect_equal "$(ldpc-info lifted | grep '^lift' | xargs), $(ldpc-info plain | grep '^lift' | xargs)" 'lift 64, lift 1'
    for table in --graph=sent --graph=decoder '--graph=decoder --nodes' '--graph=decoder --histogram'; do
        expect_equal "$(ldpc-cycles $table lifted | cksum)" "$(ldpc-cycles $table plain | cksum)"
    done
}
