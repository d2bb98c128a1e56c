# Builds and installs from the archive and from a clone, removes the source, and uses what was installed.
source "$ROOT/tests/support/installation.sh"

# install_and_use DIRECTORY COMPILER
install_and_use() {
    MAKEFLAGS='' make -s -j"$(nproc)" -C "$1" install BUILD=build CC="$2" CFLAGS=-O0 PREFIX="$PWD/prefix"
    rm -rf "$1"
    check_installation "$PWD/prefix"
    PATH=$PWD/prefix/bin:$PATH
    ldpc-peg -n 400 -m 200 | ldpc-puncture --rate 5/8 | ldpc-extend --rate 1/3 | ldpc-sim --rate 5/8 --ebn0 2 >table
    expect_equal "$(table_column rate table | awk '{ print $1 + 0 }')" 0.625
    expect_true "$(table_column fer table) > 0.01 && $(table_column fer table) < 0.9"
}

test_from_the_archive() {
    MAKEFLAGS='' make -s -C "$ROOT" dist BUILD="$PWD/dist"
    tar -xzf dist/ldpc-*.tar.gz
    install_and_use ldpc-* cc
}

test_from_a_clone() {
    [ -e "$ROOT/.git" ] || skip "this is not a git clone"
    git clone -q "$ROOT" clone
    install_and_use clone "$(command -v clang || echo cc)"
}
