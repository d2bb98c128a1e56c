# Released behaviour, against stored values.

test_methods_decoders_and_channels_give_the_stored_values() {
    needs_native_build
    bash "$ROOT/tests/stored/pinned.sh" >now.txt
    diff "$ROOT/tests/stored/pinned.txt" now.txt
}
