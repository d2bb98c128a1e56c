#!/usr/bin/env bash
# Runs each test_* function of one file in an empty directory; the first command that fails ends that test.

fail() {
    echo "$*" >&2
    exit 1
}

skip() {
    echo "$*" >"$scratch/skipped"
    exit 0
}

needs_corpus() {
    [ -n "${LDPC_CORPUS:-}" ] || skip "LDPC_CORPUS is not set"
}

needs_program() {
    command -v "$1" >/dev/null || skip "$1 is not installed"
}

# For tests that are too slow, or cannot run, under a sanitizer or an emulator.
needs_native_build() {
    [ -z "${LDPC_INSTRUMENTED:-}" ] || skip "the build is instrumented"
}

# expect_exit STATUS COMMAND...: leaves the command's output in the files out and err.
expect_exit() {
    local expected=$1 status=0
    shift
    "$@" >out 2>err || status=$?
    [ "$status" = "$expected" ] || fail "$*: exit $status, expected $expected: $(cat err)"
}

expect_equal() {
    [ "$1" = "$2" ] || fail "got '$1', expected '$2'"
}

# expect_match PATTERN FILE, with an extended regular expression.
expect_match() {
    grep -Eq -- "$1" "$2" || fail "no '$1' in $2: $(head -c 600 "$2")"
}

# expect_true 'AWK CONDITION', for arithmetic on real numbers.
expect_true() {
    awk "BEGIN { exit !($1) }" || fail "not true: $1"
}

# table_column NAME [FILE]: the values of one column of a table.
table_column() {
    awk -F'\t' -v name="$1" '/^#/ { next }
        !at { for (i = 1; i <= NF; i++) if ($i == name) at = i; if (!at) exit 1; next }
        { print $at }' "${2:--}"
}

# shellcheck source=/dev/null
source "$1" || exit 1
for test in $(compgen -A function test_ | grep -F -- "${NAMED:-_}"); do
    name="$(basename "$1" .sh): ${test#test_}"
    scratch=$(mktemp -d)
    mkdir "$scratch/work"
    (
        set -eEu -o pipefail
        trap 'echo "line $LINENO: $BASH_COMMAND" >&2' ERR
        cd "$scratch/work"
        export TEST_NAME=$name
        "$test"
    ) >"$scratch/log" 2>&1
    status=$?
    if [ "$status" != 0 ]; then
        echo "FAIL $name"
        sed 's/^/    /' "$scratch/log"
    elif [ -e "$scratch/skipped" ]; then
        echo "skip $name: $(cat "$scratch/skipped")"
    else
        echo "ok $name"
    fi
    rm -rf "$scratch"
done
