# ldpc-distance against closed forms and published weights.

rows() {
    grep -v '^#' "$1" | tail -n +2 | cut -f "$2" | tr '\t' : | xargs
}

# check_words CODE LIST: the words are distinct, have their weights, and satisfy every check.
check_words() {
    ldpc-convert --to mtx "$1" 2>/dev/null | grep -v '^%' | tail -n +2 >edges
    awk 'NR == FNR { checks[$2] = checks[$2] " " $1; next }
        /^#/ || $1 == "weight" { next }
        { words++
          if (seen[$2 $3]++ || ($2 == "NA" ? 0 : split($2, sent, ",")) != $1) exit 1
          split("", parity)
          for (i = split($2 "," $3, ones, ","); i > 0; i--)
              for (j = split(checks[ones[i]], met, " "); j > 0; j--) parity[met[j]]++
          for (check in parity) if (parity[check] % 2) exit 1 }
        END { if (!words) exit 1 }' edges "$2" || fail "$2 has no word, or a wrong one"
}

write_hamming() {
    printf '1 0 1 0 1 0 1\n0 1 1 0 0 1 1\n0 0 0 1 1 1 1\n' >hamming
}

test_the_hamming_code_has_its_weight_enumerator() {
    write_hamming
    expect_exit 0 ldpc-distance hamming
    expect_match '^# distance: 3, proved$' out
    expect_equal "$(rows out 1-4)" '3:7:yes:0 4:7:yes:0 7:1:yes:0'
    ldpc-distance --max-weight 4 --list hamming >list
    expect_equal "$(table_column weight list | uniq -c | xargs)" '7 3 7 4'
    check_words hamming list
    expect_exit 0 ldpc-distance --max-weight 2 hamming
    expect_match '^# distance: at least 3, proved$' out
    expect_equal "$(rows out 1)" ''
}

test_a_hidden_message_is_weight_0_with_a_warning() {
    write_hamming
    printf 'puncture 3 of 3\n1 2 3\n' >pattern
    expect_exit 0 ldpc-distance --pattern pattern hamming
    expect_match 'warning: the distance is 0' err
    expect_equal "$(rows out 1-3)" '0:1:yes 2:12:yes 4:2:yes'
    ldpc-distance --pattern pattern --list hamming >list
    expect_match '^0	NA	1,2,3	yes$' list
    check_words hamming list
}

test_a_code_without_words_says_so() {
    printf '1 1 0\n0 1 1\n0 0 1\n' >full
    expect_exit 0 ldpc-distance full
    expect_match 'zero is the only codeword' out
}

test_a_member_with_never_sent_columns_has_checked_words() {
    ldpc-distance --rate 1/2 --effort 0.02 --weights 1 --list "$ROOT/data/families/k256.code" >list
    expect_match '^# distance: at most [0-9]+, an upper bound' list
    expect_equal "$(table_column exact list | uniq)" no
    check_words "$ROOT/data/families/k256.code" list
}

test_ccsds_128_is_proved_to_weight_16() {
    needs_native_build
    ldpc-standard ccsds-tc -n 128 | ldpc-distance --max-weight 16 >out
    expect_match '^# complete: weight <= 16$' out
    expect_equal "$(rows out 1-3)" '14:16:yes 16:492:yes'
}

test_with_a_crc_the_weights_are_those_of_all_encoded_messages() {
    ldpc-standard nr -k 14 -n 40 >code
    local member=(--crc 6 --rate 1/4 code)
    printf '%s\n' {0,1}{0,1}{0,1}{0,1}{0,1}{0,1}{0,1}{0,1} | tail -n +2 | ldpc-encode "${member[@]}" >words
    ldpc-distance --max-weight 32 "${member[@]}" >out
    expect_equal "$(rows out 1-3)" "$(awk '{ print gsub(/1/, "") }' words | sort -n | uniq -c | awk '{ print $2 ":" $1 ":yes" }' | xargs)"
    expect_exit 1 ldpc-distance --crc 16 code
    expect_match 'leaves no payload' err
}

test_a_signal_prints_what_is_known() {
    ldpc-standard wifi -n 648 --rate 1/2 >code
    # A signal that comes before the search has found a word is too early, so the wait grows.
    for wait in 0.1 0.4 2 10; do
        ldpc-distance --max-weight 40 --effort 1e4 --threads 1 --search-only code >out 2>err &
        sleep "$wait"
        kill -TERM $!
        status=0
        wait $! || status=$?
        ! grep -q '^15	' out || break
    done
    expect_equal "$status" 143
    expect_match '^# complete: weight <= 0; the search was interrupted$' out
    expect_match '^15	27	no' out
}

reference_code() {
    case $1 in
    CCSDS*) ldpc-standard ccsds-tc -n "$(echo "$1" | tr -c 0-9 ' ' | awk '{ print $1 }')" ;;
    wifi648_*) ldpc-standard wifi -n 648 --rate "${1:8:1}/${1:9:1}" ;;
    wimax576_??) ldpc-standard wimax -n 576 --rate "${1:9:1}/${1:10:1}" ;;
    wimax576_*) ldpc-standard wimax -n 576 --rate "${1:9:1}/${1:10:1}" --variant "${1:11}" ;;
    *) cat "$LDPC_CORPUS/matrices/$1" ;;
    esac
}

test_the_reference_weights_are_found_or_lighter_ones() {
    needs_corpus
    needs_native_build
    tail -n +2 "$LDPC_CORPUS/reference/low-weight.tsv" | while IFS=$'\t' read -r name _ weight _; do
        reference_code "$name" >code
        ldpc-distance --search-only --stop-at "$weight" --list code >list
        check_words code list
        echo "$name"
        expect_true "$(table_column weight list | uniq) <= $weight"
    done
}
