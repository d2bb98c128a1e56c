#!/usr/bin/env bash
# The memory of two exported codecs on a Cortex-M4 at -Os, and their instructions as qemu-arm counts them.
set -eu -o pipefail
ROOT=$(cd "$(dirname "$0")/../.." && pwd)
source "$ROOT/tests/support/firmware.sh"
if ! command -v arm-none-eabi-gcc >/dev/null || ! command -v qemu-arm >/dev/null; then
    echo '# exported codecs: skipped, since arm-none-eabi-gcc or qemu-arm is not installed'
    exit 0
fi
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
FRAMES=8

# Those of the last FRAMES calls of a function, with all that it calls. The driver's own functions end a call.
instructions_for_a_frame() {
    qemu-arm "$(qemu-arm --help | grep -Eom 1 -- '-(one-insn-per-tb|singlestep)')" -d exec,nochain -D /dev/fd/3 ./thumb 3>&1 >answers |
        awk -v entry="$1" -v frames=$FRAMES '$NF == entry && last ~ /^(main|encode|decode)$/ { inside = 1 }
            $NF ~ /^(main|encode|decode)$/ { inside = 0 } { count += inside; last = $NF } END { printf "%d", count / frames }'
}

# report NAME LENGTH ES/N0 CODE FLAGS...
report() {
    local name=$1 length=$2 esn0=$3 encoding decoding
    export_codec "${@:4}" 2>/dev/null
    link_for_qemu "$ROOT/tests/firmware/driver.c"
    arm-none-eabi-gcc "${CORTEX_M4[@]}" -fstack-usage -c codec.c
    awk -v bits="$(exported_number PAYLOAD_BITS)" -v frames=$FRAMES -v start="e $length" 'BEGIN { srand(1)
        while (frames--) { printf start; for (i = 0; i < bits; i++) printf " %d", rand() < 0.5; print "" } }' >frames.txt
    encoding=$(instructions_for_a_frame codec_encode)
    ldpc-channel --esn0 "$esn0" <answers | awk -v step="$(exported_number STEP)" -v start="d $length" '
        { printf start; for (i = 1; i <= NF; i++) printf " %.0f", $i / step; print "" }' >frames.txt
    decoding=$(instructions_for_a_frame codec_decode)
    printf '%s\t%s\t' "$name" "$(arm-none-eabi-size codec.o | awk 'NR == 2 { print $1 }')"
    printf '%s\t' "$(state_bytes)" "$(stack_bytes)" "$length" "$encoding" "$decoding"
    awk -F'\t' '{ sum += $2 == "ok" ? $3 : 10 } END { print sum / NR }' answers
}

echo "# exported codecs on a Cortex-M4 at -Os: bytes, and mean instructions over $FRAMES frames at rate 1/2 and an Eb/N0 of 3 dB"
printf 'code\tflash\tstate\tstack\tlength\tencode\tdecode\titerations\n'
report radio.code 480 0 "$ROOT/data/decoders/radio.code" --as-designed
ldpc-standard ccsds-tc -n 512 >tc.code
report 'CCSDS (512,256)' 512 0 tc.code --decoder oms --schedule layered --iterations 10 --precision fixed --widths 5,5,7
