#!/bin/sh
# Runs test files with programs that do nothing but exit with 1. A test that calls one and still passes checks nothing.
set -u
broken=$(mktemp -d)
trap 'rm -rf "$broken"' EXIT
mkdir "$broken/bin"
cp "$BUILD/libldpc.a" "$broken"
for program in "$BUILD"/bin/*; do
    printf '#!/bin/sh\necho "ok $TEST_NAME" >>"%s/callers"\nexit 1\n' "$broken" >"$broken/bin/${program##*/}"
done
chmod +x "$broken"/bin/*

BUILD=$broken sh tests/run.sh "$@" >"$broken/results"
if grep -Fxf "$broken/callers" "$broken/results"; then
    echo "the tests above pass although every program fails"
    exit 1
fi
echo "each of the $(sort -u "$broken/callers" | wc -l) tests that run the programs fails without them"
