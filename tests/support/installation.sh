# What must work once the project is installed.
source "$ROOT/tests/support/manual.sh"

# Prints the program that ldpc(3) shows.
library_example() {
    manual_examples "$1" | sed -n '/^#include/,/^}/p'
}

# check_installation PREFIX, which must not depend on the source or the build directory.
check_installation() (
    export PATH=$1/bin:$PATH PKG_CONFIG_PATH=$1/lib/pkgconfig
    expect_equal "$(command -v ldpc-info)" "$1/bin/ldpc-info"
    expect_equal "ldpc-info $(pkg-config --modversion ldpc)" "$(ldpc-info --version)"
    ldpc-standard nr -k 144 -n 320 >radio.code
    library_example "$1/share/man/man3/ldpc.3" | tee example.cpp >example.c
    eval "local flags=($(pkg-config --cflags --libs ldpc))"
    # shellcheck disable=SC2154
    cc -std=c11 -Wall -Wextra -Wpedantic -Werror -o from-c example.c "${flags[@]}"
    c++ -std=c++11 -Wall -Wextra -Wpedantic -Werror -o from-cpp example.cpp "${flags[@]}"
    ./from-c <radio.code >result
    expect_equal "$(cat result)" 'Hello, world'
    ./from-cpp <radio.code | cmp - result
)
