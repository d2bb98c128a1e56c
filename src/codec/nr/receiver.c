/*
 * From the LLRs of transmissions back to a transport block. The LLRs of a code block are added up in its
 * circular buffer, where a bit that has not come yet stays at 0. The codec then decodes the shortest member
 * that has all the bits heard so far. Most blocks pass at the first try, which needs no sums, so that runs on
 * the values as they came, and fills the block's buffer only if it fails.
 */
#include "base/report.h"
#include "codec/codec.h"
#include "codec/nr/chain.h"
#include "codec/nr/deinterleave.h"

#include <math.h>
#include <string.h>

typedef enum { BLOCK_UNHEARD, BLOCK_FAILED, BLOCK_PASSED } block_state;

/* The soft values of one code block in one transmission. */
typedef struct {
    const char *values;
    size_t size; /* of a value: a float, or a byte that counts steps */
    double step;
    uint32_t count;
    uint32_t rows;  /* of the interleaver */
    uint32_t start; /* in the circular buffer */
} soft_block;

struct ldpc_nr_decoder {
    ldpc_arena arena;
    ldpc_nr_chain chain;
    ldpc_decoder_settings settings;
    /* Changing a codec's member takes as long as many frames, so each version keeps the one that it needs. */
    ldpc_codec *codecs[LDPC_NR_VERSIONS];
    ldpc_codec *codec; /* the longest that this transport block has needed; NULL after a reset */
    uint32_t heard;    /* its length, up to which the buffers of failed blocks are valid */
    block_state *states;
    float *buffers; /* one for each block */
    size_t stride;
    char *ordered; /* the values of one block after the deinterleaver */
    size_t ordered_size;
};

ldpc_nr_decoder *ldpc_nr_decoder_create(ldpc_context *ctx, const ldpc_nr_transport *transport,
                                        const ldpc_decoder_settings *settings)
{
    ldpc_arena arena = {.ctx = ctx};
    ldpc_nr_decoder *decoder =
        ldpc_decoder_check_settings(ctx, settings) ? LDPC_NEW(&arena, ldpc_nr_decoder, 1) : NULL;
    if (decoder == NULL) {
        return NULL;
    }
    if (ldpc_nr_chain_init(&arena, &decoder->chain, transport)) {
        decoder->settings = *settings;
        decoder->stride = ldpc_code_sent(&decoder->chain.code);
        decoder->states = LDPC_NEW(&arena, block_state, decoder->chain.sizes.blocks);
        decoder->buffers = LDPC_NEW(&arena, float, decoder->stride * decoder->chain.sizes.blocks);
    }
    decoder->arena = arena;
    if (decoder->buffers == NULL) {
        ldpc_nr_decoder_destroy(decoder);
        return NULL;
    }
    return decoder;
}

void ldpc_nr_decoder_destroy(ldpc_nr_decoder *decoder)
{
    if (decoder != NULL) {
        for (size_t version = 0; version < LDPC_NR_VERSIONS; version++) {
            ldpc_codec_close(decoder->codecs[version]);
        }
        ldpc_free(decoder->ordered);
        ldpc_nr_chain_clear(&decoder->chain);
        ldpc_arena_free(&decoder->arena);
    }
}

void ldpc_nr_decoder_reset(ldpc_nr_decoder *decoder)
{
    decoder->codec = NULL;
    decoder->heard = 0;
    for (uint32_t block = 0; block < decoder->chain.sizes.blocks; block++) {
        decoder->states[block] = BLOCK_UNHEARD;
    }
}

/* Takes the codec of a longer member, for which the buffers grow. */
static bool lengthen(ldpc_context *ctx, ldpc_nr_decoder *decoder, uint32_t version, uint32_t length)
{
    ldpc_codec **codec = &decoder->codecs[version];
    if (*codec == NULL || ldpc_codec_length(*codec) != length) {
        ldpc_code member = decoder->chain.code;
        ldpc_link link = decoder->chain.link;
        link.code = &member;
        ldpc_codec *opened =
            ldpc_code_select(ctx, &member, length) ? ldpc_link_codec(ctx, &link, &decoder->settings) : NULL;
        if (opened == NULL) {
            return false;
        }
        ldpc_codec_close(*codec);
        *codec = opened;
    }
    for (uint32_t block = 0; block < decoder->chain.sizes.blocks; block++) {
        if (decoder->states[block] == BLOCK_FAILED) {
            memset(decoder->buffers + block * decoder->stride + decoder->heard, 0,
                   (length - decoder->heard) * sizeof(float));
        }
    }
    decoder->codec = *codec;
    decoder->heard = length;
    return true;
}

/* Compilers turn a loop of constant length into vector code. */
enum { RUN = 16 };

static inline void add_run(const soft_block *soft, const char *restrict values, size_t count,
                           float *restrict sums)
{
    if (soft->size == 1) {
        const float step = (float)soft->step;
        for (size_t i = 0; i < count; i++) {
            sums[i] += (float)((const int8_t *)values)[i] * step;
        }
    } else {
        for (size_t i = 0; i < count; i++) {
            sums[i] += ((const float *)values)[i];
        }
    }
}

/* Adds values that have been deinterleaved, going round the buffer as often as they last. */
static void add_to_buffer(const ldpc_nr_decoder *decoder, uint32_t block, const soft_block *soft,
                          const char *ordered)
{
    float *buffer = decoder->buffers + block * decoder->stride;
    if (decoder->states[block] == BLOCK_UNHEARD) {
        memset(buffer, 0, decoder->heard * sizeof *buffer);
    }
    const uint32_t size = decoder->chain.buffer;
    for (uint32_t done = 0, place = soft->start; done < soft->count;) {
        const uint32_t run = soft->count - done >= RUN && size - place >= RUN ? RUN : 1;
        if (run == RUN) {
            add_run(soft, ordered + done * soft->size, RUN, buffer + place);
        } else {
            add_run(soft, ordered + done * soft->size, 1, buffer + place);
        }
        done += run;
        place = place + run < size ? place + run : 0;
    }
}

static bool needs_no_sums(const ldpc_nr_decoder *decoder, uint32_t block, const soft_block *soft)
{
    /* The codec's step has been rounded to a float. */
    const bool in_its_units =
        soft->size != 1 || fabs(soft->step / ldpc_codec_step(decoder->codec) - 1) < 1e-6;
    return decoder->states[block] == BLOCK_UNHEARD && soft->start + soft->count <= decoder->chain.buffer &&
           in_its_units;
}

/* Both give what the codec returns, and leave its answer in the chain's message. */
static int decode_as_received(ldpc_nr_decoder *decoder, uint32_t block, const soft_block *soft)
{
    char *first = decoder->ordered + soft->start * soft->size;
    memset(decoder->ordered, 0, soft->start * soft->size);
    ldpc_nr_deinterleave(soft->values, soft->size, soft->rows, soft->count / soft->rows, first);
    memset(first + soft->count * soft->size, 0, (decoder->heard - soft->start - soft->count) * soft->size);
    const void *llrs = decoder->ordered;
    const int result = soft->size == 1 ? ldpc_codec_decode_int8(decoder->codec, llrs, decoder->chain.message)
                                       : ldpc_codec_decode(decoder->codec, llrs, decoder->chain.message);
    if (result < 0) {
        add_to_buffer(decoder, block, soft, first);
    }
    return result;
}

static int decode_sums(ldpc_nr_decoder *decoder, uint32_t block, const soft_block *soft)
{
    ldpc_nr_deinterleave(soft->values, soft->size, soft->rows, soft->count / soft->rows, decoder->ordered);
    add_to_buffer(decoder, block, soft, decoder->ordered);
    return ldpc_codec_decode(decoder->codec, decoder->buffers + block * decoder->stride,
                             decoder->chain.message);
}

static void decode_block(ldpc_nr_decoder *decoder, uint32_t block, const soft_block *soft,
                         ldpc_nr_outcome *outcome)
{
    const ldpc_nr_chain *chain = &decoder->chain;
    const int result = needs_no_sums(decoder, block, soft) ? decode_as_received(decoder, block, soft)
                                                           : decode_sums(decoder, block, soft);
    ldpc_nr_copy_bits(chain->block, (size_t)block * chain->share, chain->message, 0, chain->share);
    decoder->states[block] = result < 0 ? BLOCK_FAILED : BLOCK_PASSED;
    const uint32_t iterations = result < 0 ? decoder->settings.iterations : (uint32_t)result;
    outcome->iterations = iterations > outcome->iterations ? iterations : outcome->iterations;
    outcome->decoded++;
    outcome->failed += result < 0;
}

static bool make_room(ldpc_context *ctx, ldpc_nr_decoder *decoder, uint32_t version,
                      const ldpc_nr_rate_matching *matching)
{
    const size_t values =
        matching->longer_length > decoder->stride ? matching->longer_length : decoder->stride;
    char *ordered = ldpc_grow(ctx, decoder->ordered, &decoder->ordered_size, values * sizeof(float), 1);
    if (ordered == NULL) {
        return false;
    }
    decoder->ordered = ordered;
    const uint32_t member = ldpc_nr_member_for(&decoder->chain, matching);
    return member <= decoder->heard || lengthen(ctx, decoder, version, member);
}

/* `soft` has the values of the whole transmission, their size and their step. */
static bool receive(ldpc_context *ctx, ldpc_nr_decoder *decoder, const ldpc_nr_transmission *transmission,
                    soft_block soft, uint8_t *payload, ldpc_nr_outcome *outcome)
{
    const ldpc_nr_chain *chain = &decoder->chain;
    ldpc_nr_rate_matching matching;
    if (!ldpc_nr_match_rate(ctx, &chain->sizes, transmission, &matching) ||
        !make_room(ctx, decoder, transmission->version, &matching)) {
        return false;
    }
    *outcome = (ldpc_nr_outcome){0};
    soft.rows = ldpc_modulation_bits(transmission->modulation);
    soft.start = ldpc_nr_first_bit(chain, &matching);
    for (uint32_t block = 0; block < chain->sizes.blocks; block++) {
        soft.count = ldpc_nr_block_length(&matching, block);
        if (decoder->states[block] != BLOCK_PASSED) {
            decode_block(decoder, block, &soft, outcome);
        }
        soft.values += soft.count * soft.size;
    }
    outcome->accepted = outcome->failed == 0 && ldpc_packed_crc_holds(&chain->crc, chain->block);
    if (outcome->failed == 0 && !outcome->accepted) {
        /* Some block passed with wrong bits, and there is no telling which. */
        ldpc_nr_decoder_reset(decoder);
    }
    payload[(chain->payload - 1) / 8] = 0;
    ldpc_nr_copy_bits(payload, 0, chain->block, 0, chain->payload);
    return true;
}

bool ldpc_nr_decode(ldpc_context *ctx, ldpc_nr_decoder *decoder, const ldpc_nr_transmission *transmission,
                    const float *llrs, uint8_t *payload, ldpc_nr_outcome *outcome)
{
    return receive(ctx, decoder, transmission, (soft_block){(const char *)llrs, .size = sizeof *llrs},
                   payload, outcome);
}

bool ldpc_nr_decode_int8(ldpc_context *ctx, ldpc_nr_decoder *decoder,
                         const ldpc_nr_transmission *transmission, const int8_t *llrs, double step,
                         uint8_t *payload, ldpc_nr_outcome *outcome)
{
    if (!(step > 0 && isfinite(step))) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "the LLR of one count is above 0, not %g", step);
    }
    return receive(ctx, decoder, transmission,
                   (soft_block){(const char *)llrs, .size = sizeof *llrs, .step = step}, payload, outcome);
}
