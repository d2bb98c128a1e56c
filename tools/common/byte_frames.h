/*
 * Bytes as messages, for --binary. Their bits, highest first, run on from frame to frame. Zeros then fill up
 * all but the last 128 bits of the last frame, which are the number of bytes and their hash. So neither side
 * needs to know the length at the start, and the receiver notices a stream that is cut short or wrongly
 * decoded.
 */
#ifndef TOOLS_BYTE_FRAMES_H
#define TOOLS_BYTE_FRAMES_H

#include "base/memory.h"
#include "common/input.h"

#include <ldpc/frames.h>

typedef struct {
    uint64_t bytes;
    uint64_t hash;
} cli_byte_summary;

/* Start from {.ctx, .file, .payload}. */
typedef struct {
    ldpc_context *ctx;
    const cli_file *file;
    uint32_t payload;
    cli_byte_summary summary;
    uint64_t bits_given;
    uint64_t total_bits; /* of all frames; 0 until the bytes have ended */
    uint8_t byte;        /* the last that was read */
} cli_byte_packer;

/* Gives the next message, with a byte for each bit. */
ldpc_read_result cli_pack_bytes(cli_byte_packer *packer, uint8_t *message);

typedef struct {
    ldpc_context *ctx;
    const cli_file *file;
    uint32_t payload;
    cli_byte_summary summary;
    uint32_t partial; /* the bits of an unfinished byte */
    /* A ring of the last frames, which may turn out to hold the end, and no bytes. */
    uint32_t capacity;
    uint8_t *held;
    uint64_t *failed_line; /* in the input; 0 for a frame that was decoded */
    uint64_t frames;
    uint64_t released;
    bool any_failed;
} cli_byte_unpacker;

bool cli_byte_unpacker_init(ldpc_arena *arena, cli_byte_unpacker *unpacker, const cli_file *file,
                            uint32_t payload);

/* Takes the next message, and writes bytes to standard output. A note gives those of a frame that failed. */
void cli_unpack_bytes(cli_byte_unpacker *unpacker, const uint8_t *message, bool decoded, uint64_t line);

/* Writes the bytes that are left. Fails unless the stream is whole, or frames that failed explain why not. */
bool cli_finish_bytes(cli_byte_unpacker *unpacker);

/* Writes them as they are, after the input has broken off with an error. */
void cli_abandon_bytes(cli_byte_unpacker *unpacker);

#endif
