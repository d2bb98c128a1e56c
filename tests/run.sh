#!/bin/sh
# Runs test files side by side, then prints their lines and the total. BUILD names the build directory.
# A test file prints "ok NAME", "FAIL NAME" or "skip NAME: reason" for each test.
# With NAMED=thread, only the tests with that word in their own name run.
set -u
ROOT=$(pwd)
PATH=$BUILD/bin:$PATH
LOGS=$(mktemp -d)
trap 'rm -rf "$LOGS"' EXIT
export ROOT PATH LOGS
if [ -n "${LDPC_CORPUS:-}" ]; then
    LDPC_CORPUS=$(cd "$LDPC_CORPUS" && pwd) || exit 1
fi

printf '%s\n' "$@" | xargs -n 1 -P "$(getconf _NPROCESSORS_ONLN)" sh -c '
    name=$(basename "$1")
    case $1 in
    *.sh) bash tests/support/cli.sh "$1" ;;
    *) ${LDPC_EMULATOR:-} "$1" "${NAMED:-}" ;;
    esac >"$LOGS/$name.log" 2>&1 </dev/null || echo "FAIL $name: ended with status $?" >>"$LOGS/$name.log"
' sh

awk '{ print } /^ok / { passed++ } /^FAIL / { failed++ } /^skip / { skipped++ }
    END {
        if (skipped) print skipped " tests were skipped, for the reasons above"
        printf "%d passed, %d failed\n", passed, failed
        exit failed || !passed
    }' "$LOGS"/*.log
