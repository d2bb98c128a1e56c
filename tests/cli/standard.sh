# ldpc-standard against the corpus's hashes and codewords, and through the other programs.

# The corpus's hash is over a line of columns, counted from 0, for each row.
hash_of_rows() {
    awk 'NR == 1 { first = 5 + $1; last = 4 + $1 + $2 }
        NR >= first && NR <= last {
            line = $1 - 1
            for (i = 2; i <= NF && $i > 0; i++) line = line " " ($i - 1)
            print line
        }' | sha256sum | cut -c 1-16
}

arguments_of_index_name() {
    sed -E 's/^wifi_([0-9]+)_r(.)(.)/wifi -n \1 --rate \2\/\3/
        s/^wimax_r(.)(.)(_variant)?(.*)@N=/wimax --rate \1\/\2 --variant=\4 -n /
        s/--variant= //
        s/^ccsds_tc_([0-9]+)_.*/ccsds-tc -n \1/
        s/^ar4ja_k([0-9]+)_r(.)(.)/ar4ja -k \1 --rate \2\/\3/
        s/^ccsds_c2.*/ccsds-c2/
        s/^dvbs2_([0-9]+)_r([0-9]+)_/dvb-s2 -n \1 --rate \2\//' <<<"$1"
}

test_every_matrix_has_the_hash_of_the_corpus() {
    needs_corpus
    needs_native_build
    needs_program sha256sum
    local name hash count=0
    while read -r name _ _ _ _ _ hash; do
        # shellcheck disable=SC2046
        expect_equal "$name $(ldpc-standard $(arguments_of_index_name "$name") | hash_of_rows)" "$name $hash"
        count=$((count + 1))
    done < <(tail -n +2 "$LDPC_CORPUS/standards/INDEX.tsv")
    expect_equal "$count" 179
}

test_nr_gives_the_known_codeword_at_every_lifting_size() {
    needs_corpus
    needs_native_build
    local graph lift k message output count=0
    while read -r graph lift k message output; do
        ldpc-standard nr -k "$k" --base-graph "$graph" --lift "$lift" --length ${#output} >code
        [ "$(ldpc-encode code <<<"$message")" = "$output" ] || fail "base graph $graph, Z=$lift"
        count=$((count + 1))
    done < <(tail -n +2 "$LDPC_CORPUS/nr/encoded-all-lifting-sizes.tsv")
    expect_equal "$count" 102
}

# The known words have passed the interleaver, which writes Qm rows and reads columns.
test_nr_selects_the_known_bits_with_fillers_and_repetition() {
    needs_corpus
    local graph k length version order message output count=0
    while read -r graph k length version order _ _ _ message output; do
        [ "$version" = 0 ] || continue
        awk -v q="$order" '{ for (i = 1; i <= q; i++) for (j = i; j <= length; j += q) printf "%s", substr($0, j, 1)
            print "" }' <<<"$output" >expected
        ldpc-standard nr -k "$k" --base-graph "$graph" --length "$length" >code
        ldpc-encode code <<<"$message" | cmp - expected
        ldpc-standard nr -k "$k" --base-graph "$graph" --length 30000 >family
        ldpc-encode --length "$length" family <<<"$message" | cmp - expected
        count=$((count + 1))
    done < <(tail -n +2 "$LDPC_CORPUS/nr/rate-matched.tsv")
    expect_equal "$count" 9
}

test_a_member_of_a_longer_nr_family_simulates_like_the_code_itself() {
    ldpc-standard nr -k 100 --length 200 | ldpc-sim --ebn0 1 --max-frames 256 >own
    ldpc-standard nr -k 100 --length 1500 | ldpc-sim --length 200 --ebn0 1 --max-frames 256 >member
    expect_true "$(table_column frame_errors own) > 20"
    expect_equal "$(table_column bit_errors member)" "$(table_column bit_errors own)"
}

test_the_listed_flags_give_the_listed_code() {
    expect_equal "$(ldpc-standard --list | table_column standard | xargs)" 'nr wifi wimax ccsds-tc ar4ja ccsds-c2 dvb-s2'
    local standard k length flags
    for standard in nr wimax ar4ja; do
        ldpc-standard --list "$standard" >list
        IFS=$'\t' read -r _ k length _ flags < <(sed -n 4p list)
        # shellcheck disable=SC2086
        ldpc-standard "$standard" $flags >code
        expect_equal "$(printf "%0${k}d\n" 1 | ldpc-encode code | awk '{ print length }')" "$length"
    done
}

refused() {
    local pattern=$1
    shift
    expect_exit 2 ldpc-standard "$@"
    expect_match "$pattern" err
    [ ! -s out ] || fail "$* wrote data"
}

test_a_missing_size_is_refused_with_the_nearest() {
    refused 'nearest has K 324, length 648, rate 1/2' wifi -n 650 --rate 1/2
    refused 'nearest has .*length 16200, rate 8/9' dvb-s2 -n 16200 --rate 9/10
    refused 'nearest has K 4096' ar4ja -k 4000 --rate 2/3
    refused 'nearest has K 288, length 576, rate 1/2$' wimax -n 576 --rate 1/2 --variant a
    refused 'nearest has K 8448' nr -k 9000 --rate 1/2
    refused 'nearest has K 3840' nr -k 4000 --rate 1/2 --base-graph 2
    refused 'nearest is 32' nr -k 100 --rate 1/2 --lift 33
    refused 'nearest code has length 100' nr -k 100 --length 99
}

test_an_open_or_contradictory_request_is_refused() {
    refused 'name a standard: nr\|wifi'
    refused "'lte' is not one of" lte
    refused 'give the rate' wifi -n 648
    refused 'give the length or K' ccsds-tc
    refused 'give the variant' wimax -n 576 --rate 2/3
    refused 'needs K' nr --rate 1/2
    refused 'length 200, not 300' nr -k 100 --rate 1/2 --length 300
    refused 'base graphs 1 and 2' nr -k 100 --rate 1/2 --base-graph 3
    refused 'only nr' wifi -n 648 --rate 1/2 --lift 27
    refused 'together' --list -k 100
}

test_a_rate_at_which_5g_cannot_be_decoded_gets_a_warning() {
    expect_exit 0 ldpc-standard nr -k 100 --rate 0.97
    expect_match 'warning: decoding can never recover' err
    expect_equal "$(ldpc-sim --ebn0 20 --max-frames 64 out | table_column fer)" 1
    expect_exit 0 ldpc-standard nr -k 100 --rate 0.9
    expect_equal "$(wc -c <err) $(ldpc-sim --ebn0 20 --max-frames 64 out | table_column fer)" '0 0'
}

test_a_short_dvb_code_is_found_by_its_true_rate() {
    ldpc-standard dvb-s2 -n 16200 --rate 4/9 >code
    expect_match '^16200 9000$' <(head -n 1 code)
}

test_a_note_says_where_5g_takes_the_other_base_graph() {
    local size
    for size in '-k 296 -n 400' '-k 3840 -n 7680' '-k 1000 -n 1480'; do
        # shellcheck disable=SC2086
        expect_exit 0 ldpc-standard nr $size
        expect_match 'base graph 1; .*--base-graph 2' err
    done
    for size in '-k 292 -n 400' '-k 309 -n 400' '-k 3841 -n 7680' '-k 296 -n 400 --base-graph 1'; do
        # shellcheck disable=SC2086
        expect_exit 0 ldpc-standard nr $size
        expect_equal "$(cat err)" ''
    done
}
