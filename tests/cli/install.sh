# Installing the build at hand. make test-install also builds afresh, from the archive and from a clone.
source "$ROOT/tests/support/installation.sh"

# Whatever flags built the programs, they are not built again.
run_make() {
    MAKEFLAGS='' make -s -C "$ROOT" -o all BUILD="$BUILD" "$@"
}

test_the_installed_library_links_from_c_and_cpp_and_uninstalls() {
    needs_native_build
    needs_program pkg-config
    needs_program c++
    run_make install PREFIX="$PWD/my prefix"
    check_installation "$PWD/my prefix"
    touch 'my prefix/bin/ldpc-of-my-own'
    run_make uninstall PREFIX="$PWD/my prefix"
    expect_equal "$(find 'my prefix' ! -type d)" 'my prefix/bin/ldpc-of-my-own'

    run_make install DESTDIR="$PWD/stage" PREFIX=/opt/ldpc
    expect_match '^libdir=/opt/ldpc/lib$' stage/opt/ldpc/lib/pkgconfig/ldpc.pc
    for program in "$BUILD"/bin/*; do
        ls stage/opt/ldpc/{bin,share/bash-completion/completions}/"${program##*/}"
    done
    expect_equal "$(find stage/opt/ldpc/share/man -type f | wc -l)" "$(($(find "$ROOT/man" -type f | wc -l) + 1))"
    run_make uninstall DESTDIR="$PWD/stage" PREFIX=/opt/ldpc
    expect_equal "$(find stage -type f)" ''
}

test_the_compile_line_of_the_manual_works_under_a_private_prefix() {
    needs_native_build
    run_make install PREFIX="$PWD/my prefix"
    library_example "$ROOT/man/ldpc.3" >program.c
    manual_text "$ROOT/man/ldpc.3" | sed -n 's/^\.B cc /$CC /p' >line
    PREFIX="$PWD/my prefix" sh line
    ldpc-standard nr -k 144 -n 320 | ./a.out >result
    expect_equal "$(cat result)" 'Hello, world'
    $CC -shared -o whole.so -Wl,--whole-archive 'my prefix/lib/libldpc.a' -Wl,--no-whole-archive -lm -pthread
}

test_a_static_program_of_the_codec_links_neither_simulator_nor_designer() {
    needs_native_build
    needs_program nm
    library_example "$ROOT/man/ldpc.3" >program.c
    $CC program.c -I"$ROOT/include" "$BUILD/libldpc.a" -lm -pthread
    ldpc-standard nr -k 144 -n 320 | ./a.out >result
    expect_equal "$(cat result)" 'Hello, world'
    nm -Pg a.out | cut -d' ' -f1 | grep '^ldpc_' >linked
    expect_match '^ldpc_codec_decode$' linked
    (cd "$ROOT/src" && find sim design results analysis -name '*.c') | sed 's/c$/o/' |
        (cd "$BUILD/obj/src" && xargs nm -Pg --defined-only) | cut -d' ' -f1 >unwanted
    expect_match '^ldpc_simulate$' unwanted
    expect_equal "$(grep -Fxf unwanted linked)" ''
}

exported_names() {
    nm -DP --defined-only "$BUILD/libldpc.so" | cut -d' ' -f1 | LC_ALL=C sort
}

test_the_shared_library_has_a_soname_and_only_the_public_names() {
    needs_native_build
    needs_program objdump
    objdump -p "$BUILD/libldpc.so" >headers
    expect_match "SONAME +libldpc.so.$(ldpc-info --version | sed 's/.* //; s/\.[0-9]*$//')\$" headers
    exported_names >exported
    expect_match '^ldpc_codec_open$' exported
    expect_equal "$(cat "$ROOT"/include/ldpc/*.h | tr -cs 'a-z0-9_' '\n' | grep -Fxvf - exported)" ''
}

# The list starts with the version that had those names. Each release renews it.
test_no_released_name_goes_and_a_new_one_needs_a_new_version() {
    needs_native_build
    needs_program nm
    local released=$ROOT/tests/stored/released_names.txt
    exported_names >exported
    expect_equal "$(sed 1d "$released" | LC_ALL=C comm -23 - exported)" ''
    ldpc-info --version >version
    expect_match '^ldpc-info [0-9.]+$' version
    sed 1d "$released" | cmp -s - exported || [ "$(cat version)" != "ldpc-info $(head -n 1 "$released")" ] ||
        fail "the library has new names, so LDPC_VERSION must rise"
}

test_man_ldpc_is_the_overview() {
    needs_program man
    run_make install PREFIX="$PWD/prefix"
    MANPATH=$PWD/prefix/share/man man ldpc >page
    expect_match '^LDPC\(7\)' page
}

test_compiler_lines_are_shown_only_on_request() {
    needs_native_build
    local object=$PWD/build/obj/src/base/report.o
    expect_equal "$(MAKEFLAGS='' make --no-print-directory -C "$ROOT" BUILD="$PWD/build" "$object")" ''
    rm "$object"
    MAKEFLAGS='' make -C "$ROOT" V=1 BUILD="$PWD/build" "$object" >shown
    expect_match ' -c -o ' shown
}

test_each_header_stands_alone_and_is_in_the_manual() {
    needs_native_build
    for header in "$ROOT"/include/ldpc/*.h; do
        $CC -std=c11 -Wpedantic -Werror -fsyntax-only -I"$ROOT/include" "$header"
        expect_match "${header##*/}" "$ROOT/man/ldpc.3"
        [[ $header == */ldpc.h ]] || expect_match "<ldpc/${header##*/}>" "$ROOT/include/ldpc/ldpc.h"
    done
}

# completions WORD...: what bash offers for the last word.
completions() {
    COMP_WORDS=("$@")
    COMP_CWORD=$(($# - 1))
    _ldpc_complete "$1" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
    echo "${COMPREPLY[*]}"
}

test_completion_offers_options_and_choices() {
    source "$ROOT/tools/completion.bash"
    expect_equal "$(completions ldpc-decode --st | xargs -n 1 | sort | xargs)" '--status --step --strict'
    expect_equal "$(completions ldpc-decode --decoder '')" 'spa ms nms oms amin'
    expect_equal "$(completions ldpc-info --picture = s)" svg
    expect_equal "$(completions ldpc-info --picture =)" 'text svg'
    expect_equal "$(completions ldpc-info --transpose file)" ''
}
