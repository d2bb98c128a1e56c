# Runs the examples of the README and of the man pages: each page's commands in order, in an empty directory.
source "$ROOT/tests/support/manual.sh"

# A command starts with "$ ", and goes on after a line that ends in a backslash or a pipe. Those that build
# or install are left to make test-install.
commands_of_text() {
    awk '!more && !/^[ \t]*\$ / { next }
        !more { sub(/^[ \t]*\$ /, ""); skipped = /^(make|man|git|sudo)( |$)/ }
        !skipped { print }
        { more = /[\\|]$/ }'
}

run_commands() {
    cat >../commands
    [ -s ../commands ] || fail "the page has no example"
    ln -s "$ROOT/data" data
    ln -s "$BUILD" build
    bash -eux -o pipefail ../commands </dev/null >../output 2>../trace || fail "$(tail -n 12 ../trace)"
}

run_page() {
    needs_native_build
    if [[ $1 == *.md ]]; then cat "$1"; else manual_examples "$1"; fi | commands_of_text | run_commands
}

shown_output() {
    awk '!more && !/^\$ / { print; next } { more = /[\\|]$/ }'
}

# The portable kernel rounds sum-product in another way, which changes the counts.
test_the_tutorial_prints_what_it_shows() {
    run_page "$ROOT/man/ldpc.7"
    ldpc-sim --kernel avx2 --ebn0 0 first.alist >table || skip "the processor has no AVX2"
    expect_equal "$(xargs <../output)" "$(manual_examples "$ROOT/man/ldpc.7" | shown_output | xargs)"
}

# Every program's page must have an example. The C program of ldpc.3 is built in install.sh.
for page in "$ROOT"/*.md "$ROOT"/man/*; do
    if [[ $page == *.1 ]] || { [[ $page != */ldpc.7 ]] && grep -Eqs '^(\\&| *)\$ ' "$page"; }; then
        eval "test_$(basename "$page" | tr .- __)() { run_page $(printf %q "$page"); }"
    fi
done
