#!/usr/bin/env bash
# A file through ldpc-encode, ldpc-channel and ldpc-decode, by the processor time of all three and by the clock.
set -euo pipefail
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
member=(--rate 1/2 "$(dirname "$0")/../../data/families/k500.code")
megabytes=2
head -c ${megabytes}000000 /dev/urandom >"$scratch/file"

send() {
    ldpc-encode --binary "${member[@]}" <"$scratch/file" | ldpc-channel "$@" |
        ldpc-decode --binary --decoder nms --schedule layered --precision int8 "${member[@]}" >"$scratch/copy"
}

echo "# $megabytes MB through the three programs, with k500.code at rate 1/2 and layered min-sum in bytes"
printf 'channel\tmb_per_cpu_s\tmb_per_wall_s\n'
TIMEFORMAT='%U %S %R'
for channel in '--esn0 1' '--esn0 9 --modulation 16qam --interleaver block'; do
    # shellcheck disable=SC2086
    { time send $channel 2>&3; } 3>&2 2>"$scratch/seconds"
    cmp "$scratch/file" "$scratch/copy"
    awk -v channel="$channel" -v mb=$megabytes '{ printf "%s\t%.2f\t%.2f\n", channel, mb / ($1 + $2), mb / $3 }' "$scratch/seconds"
done
