#!/bin/sh
# nr.sh SEED FRAMES POINTS DECODER_FLAGS... measures the throughput of 5G's own chain through a pipeline, for the
# payload, the CRC and the rounds of harq.mk. It writes the main columns of ldpc-sim --harq.
set -eu
seed=$1 frames=$2 points=$3
shift 3
payload=484 length=625
chain="--payload $payload --rate $payload/$length --length $length --rv 0,2,3,1"

# The blocks repeat after 64, since awk is slow at making them. Their generator is the same in every awk.
messages='BEGIN {
    for (x = 1; n < 64; n++) for (i = 0; i < payload; i++) {
        x = x * 16807 % 2147483647
        message[n + 0] = message[n + 0] (x < 1073741824 ? "0" : "1")
    }
}'

# The interval is that of a ratio of two means, by the delta method.
# shellcheck disable=SC2016
row='{
    right = $1 "" == message[(NR - 1) % 64]
    bits = right && $2 == "ok" ? payload : 0
    symbols = $4 * each
    b += bits; s += symbols; bb += bits * bits; bs += bits * symbols; ss += symbols * symbols
    errors += bits == 0; undetected += !right && $2 == "ok"
}
END {
    if (NR != frames) exit 1
    t = b / s
    margin = 1.96 * sqrt(bb - 2 * t * bs + t * t * ss) / s
    print esn0, t, t - margin, t + margin, s / each / NR, NR, errors, undetected, errors / NR
}'

echo "# command: ldpc-nr decode $chain $*"
echo "# k: $payload"
echo "# sent: $((4 * length))"
echo "# settings: channel=rayleigh coherence=frame crc=16 harq=$length:$length:$((4 * length)) seed=$seed"
echo esn0_db throughput throughput_low throughput_high transmissions frames frame_errors undetected fer | tr ' ' '\t'
# shellcheck disable=SC2086
for esn0 in $points; do
    awk -v payload=$payload -v frames="$frames" "$messages"' BEGIN { for (n = 0; n < frames; n++) print message[n % 64] }' |
        ldpc-nr encode $chain |
        ldpc-channel --channel rayleigh --coherence frame --esn0 "$esn0" --seed "$seed" --llr-format float32 |
        ldpc-nr decode $chain --llr-format float32 --status "$@" |
        awk -v OFS='\t' -v payload=$payload -v each=$length -v frames="$frames" -v esn0="$esn0" "$messages $row"
done
