# A designed family says what it is for, and --as-designed takes that.

RECEIVER='--decoder oms --schedule layered --iterations 6 --precision int8 --factor 0.4 --crc 6'

design() {
    ldpc-peg -k 46 --highest-rate 2/3 --lowest-rate 2/5 --effort 0 --seed 3 "$@" 2>/dev/null
}

fact() {
    ldpc-info "${@:2}" 2>/dev/null | awk -F'\t' -v key="$1" '$1 == key { print $2 }'
}

settings() {
    ldpc-sim --ebn0 3 --max-frames 64 "$@" 2>notes | sed -n 's/^# settings: //p'
}

with_record() {
    printf '1101100\n1011010\n0111001\n# designed for: %s\n' "$1"
}

test_the_recorded_command_makes_the_file_again() {
    design $RECEIVER --threads 1 >family.code
    expect_equal "$(fact designed_for family.code)" "$RECEIVER"
    $(fact designed_by family.code) 2>/dev/null | cmp - family.code
    ldpc-peg -n 40 -m 20 >plain.alist
    expect_equal "$(grep -c '#' plain.alist || :) $(fact designed_for plain.alist)" '0 none'
    expect_exit 1 ldpc-sim --as-designed --ebn0 3 plain.alist
    expect_match 'plain.alist: --as-designed needs' err
}

test_as_designed_equals_the_flags_and_without_it_there_is_a_note() {
    design $RECEIVER >family.code
    ldpc-sim $RECEIVER --rate 1/2 --ebn0 3 family.code 2>typed.err | grep -v command >typed
    ldpc-sim --as-designed --rate 1/2 --ebn0 3 <family.code 2>taken.err | grep -v command | cmp - typed
    expect_match '^# sent: 80' typed
    expect_equal "$(cat typed.err taken.err | grep -c designed || :)" 0
    expect_equal "$(settings family.code)" "$(grep -v '^#' family.code | settings)"
    settings family.code >/dev/null
    expect_match "family.code is designed for $RECEIVER, which is not the decoder and CRC in use" notes
    settings --crc 6 family.code >/dev/null
    expect_match 'not the decoder in use' notes
    with_record '--iterations 100' | settings --crc 0x7 >/dev/null
    expect_match 'designed for use without a CRC' notes
}

test_flags_beside_it_win_also_over_those_that_they_contradict() {
    design $RECEIVER >family.code
    expect_equal "$(settings --iterations 9 --as-designed --factor 0.7 family.code)" \
        "$(settings $RECEIVER --iterations 9 --factor 0.7 family.code)"
    expect_equal "$(settings --as-designed --decoder spa family.code)" \
        "$(settings --schedule layered --iterations 6 --crc 6 family.code)"
    expect_equal "$(settings --as-designed --decoder nms family.code)" \
        "$(settings --decoder nms --precision int8 --schedule layered --iterations 6 --crc 6 family.code)"
    with_record '--decoder oms --precision fixed --widths 5,5,7 --step 0.5' >fixed.code
    expect_equal "$(settings --as-designed --precision float fixed.code)" "$(settings --decoder oms fixed.code)"
    expect_exit 2 ldpc-sim --ebn0 3 --as-designed --decoder spa --precision int8 family.code
}

test_a_rate_names_the_same_member_in_every_program() {
    design $RECEIVER >family.code
    for crc in '--crc 6' --as-designed; do
        printf '%040d\n' 1 >message
        ldpc-encode $crc --rate 1/2 family.code message >sent
        expect_equal "$(tr -d '\n' <sent | wc -c | xargs)" 80
        ldpc-decode $crc --input bits --rate 1/2 family.code sent 2>/dev/null | cmp - message
        expect_equal "$(fact sent $crc --rate 1/2 family.code) $(fact rate $crc --rate 1/2 family.code)" '80 0.5'
        expect_equal "$(ldpc-convert $crc --rate 1/2 family.code | fact sent)" 80
        expect_equal "$(ldpc-puncture $crc --rate 1/2 family.code 2>/dev/null | fact sent)" 80
        expect_equal "$(ldpc-extend --method plain $crc --rate 1/3 family.code 2>/dev/null | fact sent)" 120
        for program in ldpc-cycles 'ldpc-de --crc 6' 'ldpc-floor --sets 2,2'; do
            cmp <($program $crc --rate 1/2 family.code) <($program --length 80 family.code)
        done
    done
    cmp <(ldpc-distance --as-designed --rate 2/3 --weights 1 family.code) \
        <(ldpc-distance --crc 6 --length 60 --weights 1 family.code)
    expect_exit 0 ldpc-info --rate 1/2 family.code
    expect_match 'not the CRC in use' err
}

test_the_record_travels_with_the_design_and_its_loss_is_noted() {
    design $RECEIVER >family.code
    for step in 'convert --to qc' 'convert --to mtx' 'convert --to dense' 'convert --length 70 --trim' \
        'convert --shorten 3' 'convert --layer-order best' 'puncture --crc 6 --rate 0.7' \
        'extend --method family --as-designed --effort 0 --rate 1/3'; do
        expect_equal "$(ldpc-$step family.code 2>/dev/null | fact designed_for)" "$RECEIVER"
    done
    for part in --member --generator --matrix-only --pattern-only; do
        expect_exit 0 ldpc-convert $part family.code
        expect_match 'does not record that the code is designed for .*--crc 6' err
        expect_equal "$(grep -c '#' out || :)" 0
    done
    expect_exit 0 ldpc-extend --method plain --rate 1/3 family.code
    expect_match 'the added rates are not' err
    expect_match 'not the CRC in use' err
    expect_exit 0 ldpc-extend --method family --effort 0 --rate 1/3 family.code
    expect_match 'not the decoder and CRC in use' err
    expect_equal "$(fact designed_for out)" '--decoder spa --schedule flooding --iterations 100'
    expect_match '^# designed by: ldpc-peg -k 46 .* \| ldpc-extend --rate 1/3' out
}

test_the_record_is_text_and_sets_nothing_but_the_receiver() {
    for record in '--checkpoint made' '--iterations 5 --seed 2' '--kernel portable' '--iterations' '--help' \
        '--iterations $(touch made)' '--decoder spa --precision int8' '--osd 1 --osd 2'; do
        with_record "$record" >code
        expect_exit 1 ldpc-sim --as-designed --ebn0 3 code
        expect_match "^ldpc-sim: code: in the line '# designed for:'" err
        expect_exit 0 ldpc-sim --ebn0 3 --max-frames 64 code
        expect_match warning err
        [ ! -e made ] || fail "$record made a file"
    done
    with_record "$(printf -- '--crc\t6\033[2J')" >code
    expect_equal "$(fact designed_for code)" '--crc 6?[2J'
    with_record 'the uplink' >code
    expect_equal "$(fact designed_for code)" none
}

test_every_shipped_family_says_what_it_is_for() {
    for code in "$ROOT"/data/families/*.code; do
        expect_exit 0 ldpc-info --as-designed "$code"
        expect_match "^designed_by.ldpc-peg -k $(awk '$1 == "k" { print $2 }' out)( |\$)" out
    done
}

test_a_record_typed_by_hand_is_read() {
    for line in '#designed for:--crc 6' '# Designed  for :  --crc 6 '; do
        expect_equal "$(printf '%s\r\n1111111111\r\n' "$line" | ldpc-info --as-designed | grep '^payload' | xargs)" 'payload 3'
    done
}

test_the_order_of_the_layers_makes_no_other_decoder() {
    printf '# designed for: --schedule layered\n1101100\n1011010\n0111001\n' >code
    expect_exit 0 ldpc-sim --schedule layered --layer-order best --ebn0 3 --max-frames 1 code
    expect_equal "$(grep -c 'designed for' err || true)" 0
    expect_exit 0 ldpc-sim --ebn0 3 --max-frames 1 code
    expect_match 'not the decoder in use' err
}
