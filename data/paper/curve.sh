#!/bin/sh
# curve.sh TABLE BER COMMAND...: runs an ldpc-sim command at rising Eb/N0 until the BER is that low.
# The last point costs more than all the others, so it is aimed, not left to overshoot on a fixed grid.
# Checkpoints let an interrupted curve go on within its point.
set -eu
table=$1
ber=$2
shift 2

"$@" --ebn0 0.4:0.2:10 --until-ber "$(awk "BEGIN { print 20 * $ber }")" --checkpoint "$table.grid" >"$table.part"
points=$(awk -F'\t' -v target="$ber" '
    /^[0-9]/ { n++; snr[n] = $1; rate[n] = $11 }
    END {
        if (rate[n] <= target) exit
        slope = n > 2 ? log(rate[n - 2] / rate[n]) / (snr[n] - snr[n - 2]) : 0
        slope = slope > 2 ? slope : 2
        printf "%.2f:%.2f:15", snr[n] + log(rate[n] / (0.8 * target)) / slope, 0.6 / slope
    }' "$table.part")
if [ -n "$points" ]; then
    "$@" --ebn0 "$points" --until-ber "$ber" --checkpoint "$table.aimed" >"$table.last"
    grep -e '^# command' -e '^[0-9]' "$table.last" >>"$table.part"
fi
mv "$table.part" "$table"
rm -f "$table.grid" "$table.aimed" "$table.last"
