# The codec takes what the simulator writes.

# sizes_for FLAGS...: the payload and the length of a codec with the settings line of such a simulation.
sizes_for() {
    ldpc-sim --max-frames 1 "$@" code >table
    ${LDPC_EMULATOR:-} "$BUILD/tests/programs/open_codec" "$(grep '^# settings:' table) length=250" <code
}

test_a_whole_settings_line_opens_a_codec() {
    ldpc-standard nr -k 100 -n 300 >code
    expect_equal "$(sizes_for --ebn0 3)" '100 250'
    expect_equal "$(sizes_for --ebn0 3 --crc 0x11021,init=0xffff --modulation 16qam --interleaver random \
        --channel rayleigh --coherence 4 --decoder nms --factor 0.8 --schedule layered --layer-order best \
        --precision fixed --widths 5,5,7 --search 4 --osd 1 --false-accept 1e-4)" '84 250'
    expect_equal "$(sizes_for --esn0 3 --crc 6 --harq 150,300 --combining chase)" '94 250'
}
