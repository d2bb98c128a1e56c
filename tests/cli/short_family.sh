# ldpc-peg -k with --osd: short families for ordered statistics.

draft() {
    ldpc-peg --osd 3 --effort 0 "$@" 2>notes
}

test_a_member_has_fewer_light_words_than_a_random_code() {
    ldpc-peg -k 32 --osd 6 --lowest-rate 1/2 >short.code 2>notes
    expect_match 'send 36 to 64 bits; the lifting size is 1,' notes
    # A random (48,32) code has C(48,w) / 2^16 words of weight w: 29 up to weight 5.
    ldpc-distance --length 48 --max-weight 5 short.code | table_column words >words
    expect_true "$(awk '{ sum += $1 } END { print sum + 0 }' words) < 15"
    expect_true "$(ldpc-distance short.code | table_column weight | sed -n 1p) >= 7"
}

test_it_beats_5g_under_its_decoder() {
    errors() { ldpc-sim --iterations 10 --osd 2 --ebn0 4 --max-frames 16384 --frame-errors 1000 | table_column frame_errors; }
    ours=$(ldpc-peg -k 48 --osd 6 --lowest-rate 3/4 2>notes | errors)
    expect_true "$ours > 0 && $ours < 0.8 * $(ldpc-standard nr -k 48 --length 64 | ldpc-convert --trim | errors)"
}

test_a_lower_rate_keeps_the_members_and_takes_the_place_of_extension() {
    draft -k 32 --lowest-rate 2/3 --schedule layered >high.code
    draft -k 32 --lowest-rate 1/3 --schedule layered --threads 3 >low.code
    generator() { ldpc-convert --length 48 --generator "$1" | cksum; }
    expect_equal "$(generator low.code)" "$(generator high.code)"
    draft -k 32 --lowest-rate 2/3 --schedule layered --seed 2 >other.code
    [ "$(generator other.code)" != "$(generator high.code)" ] || fail "the seed changes nothing"
    expect_exit 1 ldpc-extend --method family --rate 1/3 high.code
    expect_match 'design it again with a lower lowest rate' err
    expect_exit 0 ldpc-extend --rate 1/3 high.code
}

test_a_lift_gives_circulants_also_with_shortening() {
    draft -k 40 --lift 4 --lowest-rate 1/2 >lifted.code
    expect_equal "$(ldpc-convert --to qc lifted.code | awk '!/^#/ { print $3; exit }')" 4
    draft -k 39 --lift 4 --lowest-rate 1/2 >shortened.code
    expect_equal "$(ldpc-info shortened.code | awk '$1 == "k" || $1 == "sent" { print $2 }' | xargs)" '39 78'
    for code in lifted.code shortened.code; do
        expect_true "$(ldpc-distance $code | table_column weight | sed -n 1p) >= 7"
    done
}

test_a_large_lift_leaves_no_word_without_parity() {
    draft -k 64 --lift 8 --highest-rate 0.8 --lowest-rate 0.8 >lifted.code
    expect_true "$(ldpc-distance --weights 1 lifted.code | table_column weight) >= 3"
}

test_only_the_words_that_pass_a_crc_count() {
    draft -k 38 --crc 6 --highest-rate 2/3 --lowest-rate 1/2 >checked.code
    expect_match 'send 48 to 64 bits' notes
    expect_true "$(ldpc-distance --crc 6 checked.code | table_column weight | sed -n 1p) >= 8"
}

test_a_decoder_too_weak_for_its_k_gets_a_lifted_protograph() {
    ldpc-peg -k 100 --osd 3 --lowest-rate 0.8 --effort 0 >weak.code 2>notes
    expect_match 'the lifting size is 12,' notes
}

test_the_shipped_families_are_those_measured() {
    for family in k64-osd k128-osd; do
        awk '$2 == "code:" { sub(/.*=/, "", $3); code = $3 } $2 == "sent:" { print $3, code }' \
            "$ROOT/data/families/$family.tsv" >members
        expect_equal "$(wc -l <members)" 4
        while read -r sent fingerprint; do
            ldpc-info --length "$sent" "$ROOT/data/families/$family.code" >info
            expect_match "$fingerprint" info
        done <members
    done
}
