#include "common/byte_frames.h"

#include "base/report.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

enum { END_BITS = 128 };

/* "LDPCEND1". The length is added to it bitwise, so that zeros or small numbers in the data look like no end.
 */
#define END_MARK UINT64_C(0x4c445043454e4431)

/* The hash is FNV-1a of 64 bits. */
#define EMPTY_HASH UINT64_C(0xcbf29ce484222325)
#define HASH_PRIME UINT64_C(0x100000001b3)

static uint64_t hash_of(cli_byte_summary summary)
{
    return summary.bytes > 0 ? summary.hash : EMPTY_HASH;
}

static void count_byte(cli_byte_summary *summary, uint8_t byte)
{
    *summary = (cli_byte_summary){summary->bytes + 1, (hash_of(*summary) ^ byte) * HASH_PRIME};
}

static uint64_t frames_for(uint64_t bytes, uint32_t payload)
{
    return (8 * bytes + END_BITS + payload - 1) / payload;
}

/* One of the bits that follow the bytes. */
static uint8_t closing_bit(const cli_byte_packer *packer, uint64_t position)
{
    const uint64_t after = packer->total_bits - 1 - position;
    const uint64_t word = after < 64 ? hash_of(packer->summary) : packer->summary.bytes ^ END_MARK;
    return after < END_BITS ? word >> after % 64 & 1 : 0;
}

ldpc_read_result cli_pack_bytes(cli_byte_packer *packer, uint8_t *message)
{
    if (packer->total_bits > 0 && packer->bits_given == packer->total_bits) {
        return LDPC_READ_END;
    }
    cli_byte_packer p = *packer;
    for (uint32_t i = 0; i < p.payload; i++, p.bits_given++) {
        if (p.bits_given % 8 == 0 && p.total_bits == 0) {
            const int byte = getc_unlocked(p.file->stream);
            if (byte == EOF) {
                p.total_bits = frames_for(p.summary.bytes, p.payload) * p.payload;
            } else {
                p.byte = (uint8_t)byte;
                count_byte(&p.summary, p.byte);
            }
        }
        message[i] = p.total_bits == 0 ? p.byte >> (7 - p.bits_given % 8) & 1 : closing_bit(&p, p.bits_given);
    }
    *packer = p;
    if (p.total_bits > 0 && ferror(p.file->stream)) {
        ldpc_set_error(p.ctx, LDPC_ERROR_IO, "%.300s: cannot read: %s", p.file->name, strerror(errno));
        return LDPC_READ_FAILED;
    }
    return LDPC_READ_FRAME;
}

bool cli_byte_unpacker_init(ldpc_arena *arena, cli_byte_unpacker *unpacker, const cli_file *file,
                            uint32_t payload)
{
    /* Fewer zeros than a frame holds come before the end. */
    const uint32_t capacity = (uint32_t)frames_for(0, payload) + 1;
    *unpacker = (cli_byte_unpacker){
        .ctx = arena->ctx,
        .file = file,
        .payload = payload,
        .capacity = capacity,
        .held = LDPC_NEW(arena, uint8_t, (size_t)capacity * payload),
        .failed_line = LDPC_NEW(arena, uint64_t, capacity),
    };
    return !arena->failed;
}

static void note_failure(const cli_byte_unpacker *u, uint64_t line, uint64_t first_bit, uint64_t end_bit)
{
    char damage[80] = "it holds no bytes, only the end of the stream";
    if (first_bit < end_bit) {
        snprintf(damage, sizeof damage, "bytes %" PRIu64 " to %" PRIu64 " may be wrong", first_bit / 8 + 1,
                 (end_bit + 7) / 8);
    }
    ldpc_note(u->ctx, "%.300s:%" PRIu64 ": frame %" PRIu64 " failed to decode: %s", u->file->name, line,
              u->released + 1, damage);
}

/* Writes the oldest frame, as far as it lies within the first `bytes` bytes. */
static void release_frame(cli_byte_unpacker *u, uint64_t bytes)
{
    const size_t place = (size_t)(u->released % u->capacity);
    const uint8_t *bits = u->held + place * u->payload;
    const uint64_t first = u->released * u->payload;
    const uint64_t end = first + u->payload < 8 * bytes ? first + u->payload : 8 * bytes;
    uint32_t partial = u->partial;
    for (uint64_t position = first; position < end; position++) {
        partial = partial << 1 | *bits++;
        if (position % 8 == 7) {
            putchar_unlocked((uint8_t)partial);
            count_byte(&u->summary, (uint8_t)partial);
        }
    }
    u->partial = partial;
    if (u->failed_line[place] != 0) {
        note_failure(u, u->failed_line[place], first, end);
    }
    u->released++;
}

static void release_all(cli_byte_unpacker *u, uint64_t bytes)
{
    while (u->released < u->frames) {
        release_frame(u, bytes);
    }
}

void cli_unpack_bytes(cli_byte_unpacker *unpacker, const uint8_t *message, bool decoded, uint64_t line)
{
    if (unpacker->frames - unpacker->released == unpacker->capacity) {
        release_frame(unpacker, UINT64_MAX / 8);
    }
    const size_t place = (size_t)(unpacker->frames++ % unpacker->capacity);
    memcpy(unpacker->held + place * unpacker->payload, message, unpacker->payload);
    unpacker->failed_line[place] = decoded ? 0 : line;
    unpacker->any_failed |= !decoded;
}

void cli_abandon_bytes(cli_byte_unpacker *unpacker)
{
    release_all(unpacker, unpacker->frames * unpacker->payload / 8);
}

/* The 64 bits from this one on. `doubtful` is set if a frame that holds one has failed. */
static uint64_t held_word(const cli_byte_unpacker *u, uint64_t first_bit, bool *doubtful)
{
    uint64_t word = 0;
    for (uint64_t position = first_bit; position < first_bit + 64; position++) {
        const uint64_t place = position / u->payload % u->capacity;
        word = word << 1 | u->held[place * u->payload + position % u->payload];
        *doubtful |= u->failed_line[place] != 0;
    }
    return word;
}

bool cli_finish_bytes(cli_byte_unpacker *unpacker)
{
    ldpc_context *ctx = unpacker->ctx;
    const char *name = unpacker->file->name;
    const uint64_t bits = unpacker->frames * unpacker->payload;
    bool doubtful = false;
    const uint64_t bytes =
        bits >= END_BITS ? held_word(unpacker, bits - END_BITS, &doubtful) ^ END_MARK : UINT64_MAX;
    const bool has_end = bytes >> 48 == 0;
    if (!has_end || frames_for(bytes, unpacker->payload) != unpacker->frames) {
        cli_abandon_bytes(unpacker);
        if (doubtful) {
            return LDPC_FAIL(
                ctx, LDPC_ERROR_DATA,
                "%.300s: the length is unknown: it was in a frame that failed, or the stream is cut short",
                name);
        }
        return has_end ? LDPC_FAIL(ctx, LDPC_ERROR_DATA,
                                   "%.300s: the stream has %" PRIu64 " frames, but its end speaks of %" PRIu64
                                   " bytes in %" PRIu64 ": lines were lost or added",
                                   name, unpacker->frames, bytes, frames_for(bytes, unpacker->payload))
                       : LDPC_FAIL(ctx, LDPC_ERROR_DATA,
                                   "%.300s: the stream is cut short after frame %" PRIu64
                                   ", or was not encoded with --binary and this code and CRC",
                                   name, unpacker->frames);
    }
    const uint64_t hash = held_word(unpacker, bits - END_BITS / 2, &doubtful);
    release_all(unpacker, bytes);
    if (hash == hash_of(unpacker->summary)) {
        if (unpacker->any_failed) {
            ldpc_note(ctx, "%.300s: the bytes have the hash that was sent, so the best guesses were right",
                      name);
        }
        return true;
    }
    if (unpacker->any_failed) {
        ldpc_note(
            ctx,
            "%.300s: the hash does not confirm the bytes, so other bytes than those named may be wrong too: "
            "a frame that was decoded to a wrong codeword would not show",
            name);
        return true;
    }
    return LDPC_FAIL(ctx, LDPC_ERROR_DATA,
                     "%.300s: the bytes do not have the hash that was sent: a frame was decoded to a wrong "
                     "codeword (--crc would show which), or lines have changed places",
                     name);
}
