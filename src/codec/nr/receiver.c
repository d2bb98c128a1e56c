/*
 * From the LLRs of transmissions back to a transport block. The LLRs of a code block are added up in its
 * circular buffer, where a bit that has not come yet stays at 0. The codec then decodes the shortest member
 * that has all the bits heard so far. Most blocks pass at once, so a block gets a buffer of its own only when
 * it fails.
 */
#include "codec/codec.h"
#include "codec/nr/chain.h"

#include <string.h>

typedef enum { BLOCK_UNHEARD, BLOCK_FAILED, BLOCK_PASSED } block_state;

struct ldpc_nr_decoder {
    ldpc_arena arena;
    ldpc_nr_chain chain;
    ldpc_decoder_settings settings;
    /* Changing a codec's member takes as long as many frames, so each version keeps the one that it needs. */
    ldpc_codec *codecs[LDPC_NR_VERSIONS];
    ldpc_codec *codec; /* the longest that this transport block has needed; NULL after a reset */
    uint32_t heard;    /* its length, up to which the buffers of failed blocks are valid */
    block_state *states;
    float *first_try; /* the buffer of a block that is heard for the first time */
    float *buffers;   /* one for each block */
    size_t stride;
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
        decoder->first_try = LDPC_NEW(&arena, float, decoder->stride);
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

typedef float four_floats __attribute__((vector_size(16)));

static void add_four(float *sums, four_floats values)
{
    four_floats before;
    memcpy(&before, sums, sizeof before);
    values += before;
    memcpy(sums, &values, sizeof values);
}

/* Adds the LLRs of two neighbouring bits of each symbol to two rows. Vectors make this three times as fast.
 */
static void add_two_rows(const float *llrs, size_t step, uint32_t symbols, float *first, float *second)
{
    uint32_t i = 0;
    for (; i + 4 <= symbols; i += 4, llrs += 4 * step) {
        typedef double two_pairs __attribute__((vector_size(16)));
        double pairs[4];
        memcpy(&pairs[0], llrs, sizeof *pairs);
        memcpy(&pairs[1], llrs + step, sizeof *pairs);
        memcpy(&pairs[2], llrs + 2 * step, sizeof *pairs);
        memcpy(&pairs[3], llrs + 3 * step, sizeof *pairs);
        const four_floats low = (four_floats)(two_pairs){pairs[0], pairs[1]};
        const four_floats high = (four_floats)(two_pairs){pairs[2], pairs[3]};
        add_four(first + i, (four_floats){low[0], low[2], high[0], high[2]});
        add_four(second + i, (four_floats){low[1], low[3], high[1], high[3]});
    }
    for (; i < symbols; i++, llrs += step) {
        first[i] += llrs[0];
        second[i] += llrs[1];
    }
}

/* Undoes the interleaver and the bit selection of sender.c. The buffer has `size` bits. */
static void add_llrs(const float *llrs, uint32_t length, uint32_t rows, uint32_t start, float *buffer,
                     uint32_t size)
{
    const uint32_t symbols = length / rows;
    for (uint32_t i = 0; rows == 1 && i < symbols; i++) {
        buffer[start] += llrs[i];
        start = start + 1 < size ? start + 1 : 0;
    }
    for (uint32_t row = 0; row + 1 < rows; row += 2) {
        /* In runs, each of which ends where one of the two rows goes round the buffer. */
        for (uint32_t done = 0; done < symbols;) {
            const uint32_t first = (start + row * symbols + done) % size;
            const uint32_t second = (first + symbols) % size;
            const uint32_t room = size - (first > second ? first : second);
            const uint32_t run = symbols - done < room ? symbols - done : room;
            add_two_rows(llrs + (size_t)done * rows + row, rows, run, buffer + first, buffer + second);
            done += run;
        }
    }
}

static float *open_buffer(const ldpc_nr_decoder *decoder, uint32_t block)
{
    return decoder->states[block] == BLOCK_FAILED
               ? decoder->buffers + block * decoder->stride
               : memset(decoder->first_try, 0, decoder->heard * sizeof(float));
}

static void decode_block(ldpc_nr_decoder *decoder, uint32_t block, const float *buffer,
                         ldpc_nr_outcome *outcome)
{
    const ldpc_nr_chain *chain = &decoder->chain;
    const int result = ldpc_codec_decode(decoder->codec, buffer, chain->message);
    ldpc_nr_copy_bits(chain->block, (size_t)block * chain->share, chain->message, 0, chain->share);
    if (result < 0 && decoder->states[block] == BLOCK_UNHEARD) {
        memcpy(decoder->buffers + block * decoder->stride, buffer, decoder->heard * sizeof *buffer);
    }
    decoder->states[block] = result < 0 ? BLOCK_FAILED : BLOCK_PASSED;
    const uint32_t iterations = result < 0 ? decoder->settings.iterations : (uint32_t)result;
    outcome->iterations = iterations > outcome->iterations ? iterations : outcome->iterations;
    outcome->decoded++;
    outcome->failed += result < 0;
}

bool ldpc_nr_decode(ldpc_context *ctx, ldpc_nr_decoder *decoder, const ldpc_nr_transmission *transmission,
                    const float *llrs, uint8_t *payload, ldpc_nr_outcome *outcome)
{
    const ldpc_nr_chain *chain = &decoder->chain;
    ldpc_nr_rate_matching matching;
    if (!ldpc_nr_match_rate(ctx, &chain->sizes, transmission, &matching)) {
        return false;
    }
    const uint32_t member = ldpc_nr_member_for(chain, &matching);
    if (member > decoder->heard && !lengthen(ctx, decoder, transmission->version, member)) {
        return false;
    }
    *outcome = (ldpc_nr_outcome){0};
    for (uint32_t block = 0; block < chain->sizes.blocks; block++) {
        const uint32_t length = ldpc_nr_block_length(&matching, block);
        if (decoder->states[block] != BLOCK_PASSED) {
            float *buffer = open_buffer(decoder, block);
            add_llrs(llrs, length, ldpc_modulation_bits(transmission->modulation),
                     ldpc_nr_first_bit(chain, &matching), buffer, chain->buffer);
            decode_block(decoder, block, buffer, outcome);
        }
        llrs += length;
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
