# CRCs with more than a polynomial, through the programs.

test_a_file_passes_with_each_named_crc_and_with_no_other() {
    ldpc-standard nr -k 120 -n 300 >code
    seq 100 >file
    local crc
    for crc in ccsds ax25 ft8 32; do
        ldpc-encode --binary --crc $crc code file | ldpc-channel --esn0 2 >llrs
        ldpc-decode --binary --crc $crc code llrs | cmp - file
    done
    printf '%0104d\n' 0 | ldpc-encode --crc 16 code | ldpc-channel --esn0 5 >llrs
    expect_equal "$(ldpc-decode --status --crc ccsds code llrs | cut -f 2)" failed
    expect_exit 1 ldpc-encode --crc ax25 <(ldpc-standard nr -k 100 -n 300) file
    expect_match 'whole bytes.*shorten the code by 4' err
}

test_shards_record_the_whole_crc() {
    ldpc-standard nr -k 64 -n 128 >code
    local run=(--ebn0 2 --frame-errors 0 --max-frames 2048 code)
    ldpc-sim --crc 11,init=0x7ff,pad=2 "${run[@]}" >whole
    expect_match '^# settings:.* crc=0xe21,init=0x7ff,pad=2' whole
    ldpc-sim --crc 11,init=0x7ff,pad=2 --shard 1/2 "${run[@]}" >first
    ldpc-sim --crc 11,init=0x7ff,pad=2 --shard 2/2 "${run[@]}" >second
    expect_equal "$(ldpc-sim --merge first second | tail -n 1)" "$(tail -n 1 whole)"
    ldpc-sim --crc 11,init=0x7fe,pad=2 --shard 2/2 "${run[@]}" >other
    expect_exit 1 ldpc-sim --merge first other
    expect_match 'init=0x7fe' err
    ldpc-plot whole | grep -c '</svg>'
}

test_the_distance_and_the_floor_are_those_of_the_linear_crc() {
    needs_native_build
    ldpc-standard nr -k 24 -n 64 >code
    expect_equal "$(ldpc-distance --crc 6,init=0x3f code | grep -v '^#')" "$(ldpc-distance --crc 6 code | grep -v '^#')"
    local run=(--crc '6,init=0x3f' --iterations 10 --osd 1 --ebn0 4 code) estimate counted
    estimate=$(ldpc-floor "${run[@]}" | table_column fer)
    counted=$(ldpc-sim "${run[@]}" --frame-errors 50 | table_column fer)
    expect_true "$estimate > $counted / 2 && $estimate < $counted * 2"
}
