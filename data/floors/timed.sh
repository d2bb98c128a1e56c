#!/bin/sh
# Runs a command, and ends its output with a comment that has the processor seconds that it took.
"$@" || exit
# A pipe would report the times of a subshell.
report=$(mktemp)
times >"$report"
awk -F '[ms ]+' 'NR == 2 { printf "# seconds: %.1f\n", 60 * ($1 + $3) + $2 + $4 }' "$report"
rm "$report"
