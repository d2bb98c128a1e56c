# Exported codecs against ldpc-encode and ldpc-decode, and exported vectors against exported tables.
source "$ROOT/tests/support/firmware.sh"
source "$ROOT/tests/support/manual.sh"

RADIO=$ROOT/data/decoders/radio.code
FIXED=(--schedule layered --iterations 8 --precision fixed)
OMS=(--decoder oms "${FIXED[@]}" --widths 5,5,7 --step 0.625)

# Turns lines of bits into counts, from very noisy to clean. Frame 1 is erased whole, frame 2 in part, and
# frame 3 saturates.
noisy_counts() {
    awk -v step="$1" 'BEGIN { srand(1) }
        { sigma = 1.3 - NR / 17
          for (i = 1; i <= length($0); i++) {
              noise = sqrt(-2 * log(1 - rand())) * cos(6.2831853 * rand())
              count = int((1 - 2 * substr($0, i, 1) + sigma * noise) * 2 / sigma ^ 2 / step)
              if (NR <= 2) count = NR == 1 || rand() < 0.15 ? 0 : 3 - 6 * substr($0, i, 1)
              if (NR == 3) count *= 50
              printf " %d", (count > 127 ? 127 : count < -128 ? -128 : count) }
          print "" }'
}

# add_frames LENGTH CODE CRC FLAGS...: appends jobs to frames.txt, and the programs' answers to expected.txt.
add_frames() {
    local member=(--length "$1" --crc "$3" "$2") step
    step=$(exported_number STEP)
    awk -v bits="$(exported_number PAYLOAD_BITS)" -v seed="$1" 'BEGIN { srand(seed)
        for (frame = 0; frame < 16; frame++) { for (i = 0; i < bits; i++) printf "%d", rand() < 0.5; print "" } }' >payloads
    ldpc-encode "${member[@]}" <payloads | tee -a expected.txt | noisy_counts "$step" >counts
    sed "s/./ &/g; s/^/e $1/" payloads >>frames.txt
    sed "s/^/d $1/" counts >>frames.txt
    ldpc-decode --status --llr-scale "$step" "${member[@]}" "${@:4}" <counts | sed 's/failed.*/failed/' >>expected.txt
}

# prepare_frames CODE CRC FLAGS...: exports the code, with frames for up to three of its members.
prepare_frames() {
    export_codec "$1" --crc "${@:2}"
    local low high
    low=$(exported_number MIN_LENGTH)
    high=$(exported_number MAX_LENGTH)
    : >frames.txt
    : >expected.txt
    for length in $(printf '%s\n' "$low" $(((2 * low + high) / 3)) "$high" | uniq); do
        add_frames "$length" "$@"
    done
    expect_match $'\tok\t[2-8]' expected.txt
    expect_match $'\tfailed' expected.txt
}

check_codec() {
    needs_native_build
    prepare_frames "$@"
    $CC "${STRICT_C99[@]}" -I. -o driver codec.c "$ROOT/tests/firmware/driver.c"
    ./driver >answers.txt
    cmp answers.txt expected.txt
}

test_a_designed_family() {
    check_codec "$RADIO" 16 --as-designed
    expect_equal "$(exported_number PAYLOAD_BITS) $(exported_number MIN_LENGTH) $(exported_number MAX_LENGTH)" '240 269 720'
}

test_a_family_that_ends_within_a_block() {
    ldpc-convert --trim --length 333 "$RADIO" >family.code
    check_codec family.code 16 --as-designed
    expect_match '^#define LIFT 16' codec.c
}

test_a_family_with_outer_checks() {
    ldpc-convert --trim --length 560 "$ROOT/data/families/k500-search.code" >family.code
    check_codec family.code none --decoder nms --factor 0.8 "${FIXED[@]}" --widths 6,5,8
}

test_a_punctured_peg_code_with_a_reflected_crc() {
    ldpc-peg -n 160 -m 80 | ldpc-puncture --rate 0.75 | ldpc-convert --length 160 >peg.code
    check_codec peg.code ax25 --decoder nms "${FIXED[@]}" --widths 4,4,6
    expect_true "$(exported_number MIN_LENGTH) < 110"
}

test_5g_with_fillers_and_with_repeated_bits() {
    ldpc-standard nr -k 91 -n 300 >nr.code
    check_codec nr.code ft8 --decoder amin "${FIXED[@]}" --widths 6,6,8
    expect_match '^#define SHORTENED_COUNT [1-9]' codec.c
    ldpc-standard nr -k 40 -n 400 >nr.code
    check_codec nr.code 6 "${OMS[@]}"
}

test_wifi() {
    ldpc-standard wifi -n 648 --rate 2/3 >wifi.code
    check_codec wifi.code 32 --decoder oms --schedule layered --iterations 8 --precision int8
}

test_ccsds_with_two_circulants_in_a_block() {
    ldpc-standard ccsds-tc -n 512 >tc.code
    check_codec tc.code ccsds --decoder amin "${FIXED[@]}" --widths 8,8,8
}

test_a_code_with_redundant_rows() {
    check_codec "$ROOT/data/decoders/tanner.qc" none --decoder ms "${FIXED[@]}" --widths 3,3,4
}

test_the_self_test_notices_another_table() {
    needs_native_build
    ldpc-standard ccsds-tc -n 128 >tc.code
    export_codec tc.code "${OMS[@]}"
    sed 's/^#define OFFSET 1/#define OFFSET 2/' codec.c >changed.c
    : >frames.txt
    $CC -I. -o driver changed.c "$ROOT/tests/firmware/driver.c"
    expect_exit 1 ./driver
}

test_a_header_of_another_export_is_refused() {
    ldpc-standard nr -k 40 -n 120 >nr.code
    export_codec nr.code "${OMS[@]}"
    ldpc-export --to h --length 100 nr.code "${OMS[@]}" >codec.h
    expect_exit 1 $CC -c codec.c
    expect_match 'codec.h is from another export' err
}

test_two_names_link_together_and_a_file_name_stays_text() {
    local odd=$'a*/b/*??/\n.code'
    mkdir -p 'a*/b/*??'
    ldpc-standard ccsds-tc -n 128 >"$odd"
    for name in up Down_2; do
        ldpc-export --name $name --to h "$odd" "${OMS[@]}" >$name.h
        ldpc-export --name $name --to c "$odd" "${OMS[@]}" >$name.c
    done
    printf '#include "up.h"\n#include "Down_2.h"\nint main(void) { return DOWN_2_MAX_LENGTH - UP_MAX_LENGTH; }\n' >main.c
    $CC "${STRICT_C99[@]}" -o both main.c up.c Down_2.c
    expect_match '^ \* Command: +ldpc-export --name up --to c ' up.c
}

# With and without shortening, A-min* and a CRC, since constants decide which branches a compiler sees.
compile_variants() {
    ldpc-standard nr -k 91 -n 300 >nr.code
    export_codec nr.code --crc 16 --decoder amin "${FIXED[@]}" --widths 8,8,8
    "$@" "${STRICT_C99[@]}" -c codec.c
    ldpc-standard ccsds-tc -n 128 >tc.code
    export_codec tc.code "${OMS[@]}"
    "$@" "${STRICT_C99[@]}" -c codec.c
}

test_no_warning_under_gcc() {
    needs_program gcc
    compile_variants gcc -O2
}

test_no_warning_under_clang() {
    needs_program clang
    compile_variants clang -O1
}

test_a_cortex_m4_needs_no_variables_and_no_library_but_memset() {
    needs_program arm-none-eabi-gcc
    compile_variants arm-none-eabi-gcc "${CORTEX_M4[@]}"
    expect_equal "$(arm-none-eabi-nm -u codec.o | awk '{ print $2 }')" memset
    expect_equal "$(arm-none-eabi-size codec.o | awk 'NR == 2 { print $2 + $3 }')" 0
}

test_the_designed_family_fits_4_kb_of_flash_and_4_kb_of_ram() {
    needs_program arm-none-eabi-gcc
    export_codec "$RADIO" --as-designed
    arm-none-eabi-gcc "${CORTEX_M4[@]}" -fstack-usage -c codec.c
    expect_true "$(arm-none-eabi-size codec.o | awk 'NR == 2 { print $1 }') <= 4000"
    expect_true "$(state_bytes) + $(stack_bytes) <= 4000"
}

test_thumb_code_under_qemu() {
    needs_native_build
    needs_program arm-none-eabi-gcc
    needs_program qemu-arm
    prepare_frames "$RADIO" 16 --as-designed
    link_for_qemu "$ROOT/tests/firmware/driver.c"
    qemu-arm ./thumb >answers.txt
    cmp answers.txt expected.txt
}

run_bench() {
    local words
    words=$(sed '1,/\*\//d; s|//.*||' codec.hex | wc -w)
    iverilog -g2001 -I. -Pbench.LENGTH="$1" -Pbench.WORDS="$((words))" -o bench "$ROOT/tests/firmware/bench.v"
    vvp bench >verdict
}

test_verilog_tables_give_the_test_vectors() {
    needs_program iverilog
    ldpc-standard nr -k 52 -n 160 >nr.code
    ldpc-export --to verilog --crc 6 nr.code "${OMS[@]}" >codec.vh
    for length in 160 101; do
        ldpc-export --to vectors --frames 6 --ebn0 1.5 --length $length --crc 6 nr.code "${OMS[@]}" >codec.hex
        run_bench $length
        expect_match '^6 frames, [1-5] accepted, [0-9]+ iterations, 0 errors$' verdict
    done
    sed "s/\( 3: codec_circulant_shift = [0-9]*'d\)[0-9]*/\10/" codec.vh >changed.vh
    mv changed.vh codec.vh
    run_bench 101
    expect_match ' [1-9][0-9]* errors$' verdict
}

test_vectors_are_the_frames_of_the_simulator() {
    ldpc-standard wifi -n 648 --rate 1/2 >wifi.code
    local flags=(--ebn0 1.5 --decoder nms --iterations 20 --precision int8 wifi.code)
    ldpc-export --to vectors --frames 64 "${flags[@]}" >codec.hex
    ldpc-sim --max-frames 64 --frame-errors 0 "${flags[@]}" >table
    expect_true "$(grep -c '// iteration' codec.hex) / 64 - $(table_column iterations table) < 0.01"
    expect_true "$(grep -c '// iteration' codec.hex) / 64 - $(table_column iterations table) > -0.01"
}

refuse() {
    expect_exit "$1" ldpc-export "${@:3}"
    expect_match "$2" err
    expect_equal "$(cat out)" ''
}

test_what_cannot_be_exported_is_refused_by_name() {
    ldpc-standard nr -k 40 -n 300 >nr.code
    refuse 2 'floats cannot' nr.code
    refuse 2 'floats cannot be exported: choose one in integers' --as-designed --precision float "$RADIO"
    refuse 2 'the search cannot' --search 16 nr.code "${OMS[@]}"
    refuse 2 'osd' --osd 1 nr.code "${OMS[@]}"
    refuse 2 'flooding' --decoder oms --precision int8 nr.code
    refuse 2 'layer-order best cannot' --layer-order best nr.code "${OMS[@]}"
    refuse 2 'need --to vectors' --frames 3 nr.code "${OMS[@]}"
    for name in '' 2x _x 'a b' 'a;b' "$(printf 'n%040d' 0)"; do
        refuse 2 'identifier' --name "$name" nr.code "${OMS[@]}"
    done
    refuse 2 'int8 has another step' --decoder oms --schedule layered --precision int8 nr.code
    refuse 1 'stopping set' --length 40 nr.code "${OMS[@]}"
}

test_the_packet_of_the_manual() {
    needs_native_build
    manual_examples "$ROOT/man/ldpc-export.1" >examples
    sed -n 's/^\$ //p' examples | bash -e >/dev/null
    sed -n '/^#include/,/^}/p' examples >packet.c
    $CC "${STRICT_C99[@]}" -o packet packet.c radio.c
    manual_text "$ROOT/man/ldpc-export.1" | grep -qF "It prints \"$(./packet)\"."
}
