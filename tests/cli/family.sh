# ldpc-peg -k, and ldpc-extend --method family.

test_a_draft_is_quasi_cyclic_and_beats_a_plain_code() {
    ldpc-peg -k 200 --lowest-rate 1/3 --effort 0 >family.code 2>notes
    expect_match 'send 222 to 600 bits; the lifting size is 10' notes
    expect_equal "$(ldpc-convert --to qc family.code | awk 'NR == 1 { print $3 }')" 10
    ldpc-peg -n 400 -m 200 --dv 3 >regular.alist
    designed=$(ldpc-sim --length 400 --ebn0 2 family.code | table_column fer)
    regular=$(ldpc-sim --ebn0 2 regular.alist | table_column fer)
    expect_true "$designed < $regular / 2"
}

test_one_rate_or_a_length_designs_a_single_code() {
    ldpc-peg -k 100 -n 211 --effort 0 >by-length.code 2>notes
    expect_match 'the code sends 211 bits' notes
    expect_equal "$(ldpc-info by-length.code | awk '$1 == "k" || $1 == "sent" { print $2 }' | xargs)" '100 211'
    ldpc-peg -k 100 --rate 100/211 --effort 0 >by-rate.code 2>/dev/null
    expect_equal "$(ldpc-info by-rate.code | grep fingerprint)" "$(ldpc-info by-length.code | grep fingerprint)"
    ldpc-peg -k 64 -n 128 --crc 6 --effort 0 2>/dev/null | ldpc-info >info
    expect_match '^sent.128$' info
}

test_the_seed_decides() {
    design() { ldpc-peg -k 100 --highest-rate 5/6 --lowest-rate 5/6 --effort 0 "$@" 2>/dev/null | cksum; }
    expect_equal "$(design --threads 1)" "$(design --threads 3)"
    [ "$(design)" != "$(design --seed 2)" ] || fail "the seed changes nothing"
}

test_the_races_of_the_default_effort_do_not_depend_on_the_threads() {
    needs_native_build
    design() { ldpc-peg -k 104 --highest-rate 0.87 --lowest-rate 0.8 "$@" 2>/dev/null; }
    design --threads 1 >one.code
    design --threads 3 | cmp - one.code
    expect_equal "$(ldpc-info one.code | awk '$1 == "sent" { print $2 }')" 130
}

test_bad_requests_say_what_is_wrong() {
    refuse() {
        expect_exit 2 ldpc-peg "${@:2}"
        expect_match "$1" err
    }
    refuse 'from 32 to 8192, not 31' -k 31
    refuse '0.96 does not' -k 500 --highest-rate 0.96
    refuse '0.04 does not' -k 500 --lowest-rate 0.04
    refuse 'is above the highest' -k 500 --highest-rate 1/3 --lowest-rate 1/2
    refuse 'at most 100' -k 500 --effort 101
    refuse 'from 4 to 125, not 126' -k 500 --lift 126
    refuse 'at most 500/575' -k 500 --lift 100
    refuse 'too long' -k 40 --crc 24a
    refuse 'no int8 form' -k 500 --precision int8
    refuse 'decodes nothing' -k 500 --iterations 0
    refuse 'give its size as -k' -n 100 -m 50 --decoder oms
    refuse '-k.*-m' -k 500 -m 500
    refuse 'no parity' -k 500 -n 500
    refuse '--rate.*-n' -k 500 -n 1000 --rate 1/2
    refuse '--rate.*--lowest-rate' -k 500 --rate 1/2 --lowest-rate 1/3
    refuse 'give its size as -k' -n 100 --rate 1/2
    refuse 'give its size as -k' -n 100 -m 50 --effort 1
}

test_an_extension_keeps_the_members_and_the_circulants_and_beats_raptor() {
    ldpc-peg -k 200 --lowest-rate 0.45 --effort 0 >high.code 2>/dev/null
    ldpc-extend --method family --effort 0 --rate 0.3 high.code >low.code 2>/dev/null
    expect_equal "$(ldpc-convert --to qc low.code | awk 'NR == 1 { print $3 }')" 10
    for length in 222 444; do
        expect_equal "$(ldpc-convert --length $length --member low.code | cksum)" \
            "$(ldpc-convert --length $length --member high.code | cksum)"
    done
    fer() { ldpc-sim --ebn0 1 --frame-errors 300 | table_column fer; }
    expect_true "$(fer <low.code) < $(ldpc-extend --method raptor --rate 0.3 high.code 2>/dev/null | fer)"
}

test_only_a_designed_family_is_extended_as_one() {
    ldpc-peg -k 103 --highest-rate 0.8 --lowest-rate 2/3 --effort 0 >family.code 2>/dev/null
    expect_exit 0 ldpc-extend --method family --effort 0 --rate 0.6 family.code
    ldpc-peg -n 400 -m 200 >plain.code
    ldpc-extend --method raptor --length 206 family.code >raptor.code
    for other in plain.code raptor.code; do
        expect_exit 1 ldpc-extend --method family --effort 0 --rate 1/3 $other
        expect_match 'only a designed family' err
    done
    expect_exit 2 ldpc-extend --method family --rate 0.04 family.code
    expect_match '0.04 does not' err
    expect_exit 2 ldpc-extend --effort 2 --rate 1/3 family.code
    expect_match 'needs --method family' err
    expect_exit 2 ldpc-extend --iterations 6 --rate 1/3 family.code
    expect_match 'needs --method family' err
}

test_a_family_for_few_layered_iterations_beats_the_default_one_and_has_its_rows_in_order() {
    needs_native_build
    local decoder='--decoder oms --schedule layered --precision int8 --iterations 6'
    ldpc-peg -k 200 --lowest-rate 0.7 --effort 0 >default.code 2>/dev/null
    ldpc-peg -k 200 --lowest-rate 0.7 --effort 0 $decoder >fast.code 2>/dev/null
    fer() { ldpc-sim $decoder --layer-order best --length 222 --ebn0 5 --frame-errors 400 "$1" | table_column fer; }
    expect_true "$(fer fast.code) < $(fer default.code) * 0.8"
    ldpc-extend --method family --effort 0 --rate 0.6 $decoder fast.code >lower.code 2>/dev/null
    for code in fast.code lower.code; do
        ldpc-convert --layer-order best $code | cmp - $code
    done
    expect_equal "$(ldpc-convert --length 280 --generator --to dense lower.code | cksum)" \
        "$(ldpc-convert --length 280 --generator --to dense fast.code | cksum)"
}

test_a_family_for_a_long_search_has_outer_checks_and_keeps_them_when_extended() {
    needs_native_build
    design() { ldpc-peg -k 200 --search 4096 --highest-rate 0.85 --lowest-rate 0.8 --effort 0 "$@" 2>notes; }
    design >outer.code
    expect_match 'begins with 3 dense rows' notes
    expect_equal "$(ldpc-info outer.code | awk '$1 == "k" || $1 == "sent" { print $2 }' | xargs)" '200 250'
    ldpc-extend --method family --effort 0 --rate 0.7 --search 4096 outer.code >lower.code 2>/dev/null
    expect_equal "$(ldpc-convert --length 250 --member lower.code | cksum)" "$(ldpc-convert --member outer.code | cksum)"
    design --crc 6 >/dev/null
    expect_equal "$(grep -c dense notes || :)" 0
    design --lift 20 >plain.code
    expect_equal "$(ldpc-info plain.code | awk '$1 == "lift" { print $2 }')" 20
    undetected() { ldpc-sim --search 16 --ebn0 2.5 --frame-errors 600 "$1" | table_column undetected; }
    expect_true "$(undetected outer.code) < $(undetected plain.code) / 2"
}

test_any_k_has_a_qc_form_that_names_its_shortened_bits() {
    ldpc-peg -k 70 --lift 8 --highest-rate 0.8 --lowest-rate 0.6 --effort 0 >family.code 2>notes
    expect_match 'lifting size is 8' notes
    ldpc-convert --to qc family.code >family.qc 2>notes
    expect_match '^# columns 71 to 72 are shortened' family.qc
    expect_match 'only a part of its table' notes
    expect_equal "$(ldpc-info family.qc | awk '$1 == "k" || $1 == "lift" { print $2 }' | xargs)" '70 8'
    expect_equal "$(ldpc-convert --shorten 2 family.qc | ldpc-convert --to mtx 2>/dev/null | cksum)" \
        "$(ldpc-convert --to mtx family.code 2>/dev/null | cksum)"
}

test_a_short_family_keeps_its_circulants_when_its_layers_are_sorted() {
    design() { ldpc-peg -k "$1" --lift 4 --osd 2 --schedule layered --lowest-rate 0.6 --effort 0 2>/dev/null; }
    design 47 | ldpc-convert --to qc >family.qc 2>/dev/null
    expect_equal "$(ldpc-info family.qc | awk '$1 == "lift" { print $2 }')" 4
    design 48 >whole.code
    ldpc-convert --layer-order best whole.code | cmp - whole.code
}

test_an_extension_without_the_decoder_keeps_the_order_of_the_layers() {
    local decoder='--schedule layered --iterations 6'
    ldpc-peg -k 47 --lowest-rate 0.7 --effort 0 $decoder >fast.code 2>/dev/null
    ldpc-extend --method family --effort 0 --rate 0.6 fast.code >lower.code 2>notes
    expect_match 'stay sorted' notes
    errors() { ldpc-sim $decoder --length 67 --ebn0 2 --max-frames 200 "$1" | table_column bit_errors; }
    expect_true "$(errors lower.code) == $(errors fast.code)"
}

test_notes_tell_of_a_member_of_distance_1_and_of_too_low_an_order() {
    ldpc-peg -k 33 --highest-rate 0.95 --lowest-rate 0.6 --effort 0 --osd 1 >family.code 2>notes
    expect_match 'needs order 2' notes
    expect_match '35 bits has distance 1' notes
    ldpc-distance --length 35 family.code >weights
    expect_match 'distance: 1, proved' weights
    ldpc-peg -k 33 --lowest-rate 0.6 --effort 0 >family.code 2>notes
    expect_equal "$(grep -c 'distance\|order' notes || :)" 0
}

test_the_rates_of_a_family_with_a_crc_count_its_payload() {
    ldpc-peg -k 32 --crc 6 --highest-rate 1/2 --lowest-rate 1/3 --effort 0 >family.code 2>notes
    expect_match 'send 52 to 78 bits' notes
    expect_true "$(ldpc-sim --crc 6 --rate 1/2 --ebn0 7 --max-frames 1000 family.code | table_column fer) < 0.02"
}

test_an_interrupted_design_writes_nothing() {
    ldpc-peg -k 1000 --threads 1 >family.code 2>/dev/null &
    sleep 0.2
    kill -TERM $!
    status=0
    wait $! || status=$?
    expect_equal "$status $(wc -c <family.code | xargs)" '143 0'
}
