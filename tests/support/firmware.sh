# What the test and the benchmark of exported codecs share.

STRICT_C99=(-std=c99 -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wcast-qual -Wundef -Wvla -Wmissing-prototypes -Werror)
CORTEX_M4=(-mcpu=cortex-m4 -mthumb -Os)

# export_codec CODE FLAGS...: writes codec.h and codec.c.
export_codec() {
    ldpc-export --to h "$@" >codec.h
    ldpc-export --to c "$@" >codec.c
}

exported_number() {
    awk -v name="CODEC_$1" '$1 == "#define" && $2 == name { print $3 }' codec.h
}

state_bytes() {
    echo $(($(exported_number COLUMNS) + $(exported_number MESSAGES)))
}

# A bound, from gcc's -fstack-usage: the larger of the encoder and the decoder, and all functions that they may call.
stack_bytes() {
    awk '$1 ~ /:codec_(en|de)code$/ { if ($2 > top) top = $2; next } $1 !~ /test/ { rest += $2 } END { print top + rest }' codec.su
}

# Links codec.c into a program for qemu-arm. Only the start-up and the driver are built for another processor.
link_for_qemu() {
    arm-none-eabi-gcc "${STRICT_C99[@]}" "${CORTEX_M4[@]}" -c codec.c
    arm-none-eabi-gcc -march=armv7-a -mthumb -Os -I. --specs=rdimon.specs -Wl,--no-warn-mismatch -o thumb "$1" codec.o
}
