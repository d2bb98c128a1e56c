/* Runs an encoder's program. */
#include "code/encoder/encoder_program.h"
#include "code/encoder/slice.h"

#include <string.h>

static void run_sums(const uint32_t *sum, const uint32_t *end, uint64_t *words)
{
    while (sum < end) {
        const uint32_t *term = sum + 2;
        const uint32_t *next = term + sum[0];
        uint64_t total = sum[0] % 2 != 0 ? words[*term++] : 0;
        for (; term < next; term += 2) {
            total ^= words[term[0]] ^ words[term[1]];
        }
        words[sum[1]] = total;
        sum = next;
    }
}

static void fill_table(uint64_t *table, const uint64_t *inputs, uint32_t bits)
{
    table[0] = 0;
    table[1] = inputs[0];
    for (uint32_t bit = 1; bit < bits; bit++) {
        const uint64_t input = inputs[bit];
        const size_t filled = (size_t)1 << bit;
        for (size_t i = 0; i < filled; i += 2) {
            const uint64_t pair[2] = {table[i] ^ input, table[i + 1] ^ input};
            memcpy(table + filled + i, pair, sizeof pair);
        }
    }
}

static void run_product(const ldpc_dense_product *product, uint64_t *words, uint64_t *syndromes,
                        uint64_t *sums)
{
    const size_t size = product->size;
    const uint32_t bits = product->group_bits;
    const uint8_t *selector = product->selectors;
    uint64_t tables[LDPC_TABLES_AT_ONCE][1 << LDPC_MAX_GROUP_BITS];
    memset(syndromes + size, 0, (product->rounds * LDPC_TABLES_AT_ONCE * bits - size) * sizeof *syndromes);
    memset(sums, 0, size * sizeof *sums);
    for (uint32_t round = 0; round < product->rounds; round++) {
        for (uint32_t t = 0; t < LDPC_TABLES_AT_ONCE; t++, syndromes += bits) {
            fill_table(tables[t], syndromes, bits);
        }
        for (size_t i = 0; i < size; i++, selector += LDPC_TABLES_AT_ONCE) {
            sums[i] ^= tables[0][selector[0]] ^ tables[1][selector[1]] ^ tables[2][selector[2]] ^
                       tables[3][selector[3]];
        }
    }
    for (size_t i = 0; i < size; i++) {
        words[product->columns[i]] = sums[i];
    }
}

size_t ldpc_encoder_words(const ldpc_encoder *encoder)
{
    return encoder->columns + 2 * (size_t)encoder->syndrome_words;
}

void ldpc_encode_sliced(const ldpc_encoder *encoder, uint64_t *words)
{
    uint64_t *syndromes = words + encoder->columns;
    size_t done = 0;
    for (const ldpc_dense_product *product = encoder->products; product != NULL; product = product->next) {
        run_sums(encoder->program + done, encoder->program + product->position, words);
        run_product(product, words, syndromes, syndromes + encoder->syndrome_words);
        done = product->position;
    }
    run_sums(encoder->program + done, encoder->program + encoder->program_length, words);
}

const ldpc_encoder *ldpc_encoder_prefix(ldpc_arena *arena, const ldpc_encoder *encoder, uint32_t columns)
{
    size_t length = 0;
    for (size_t at = 0; at < encoder->program_length; at += 2 + encoder->program[at]) {
        length = encoder->program[at + 1] < columns ? at + 2 + encoder->program[at] : length;
    }
    for (const ldpc_dense_product *product = encoder->products; product != NULL; product = product->next) {
        length = product->position > length ? product->position : length;
    }
    ldpc_encoder *prefix = LDPC_NEW(arena, ldpc_encoder, 1);
    if (prefix != NULL) {
        *prefix = *encoder;
        prefix->program_length = length;
    }
    return prefix;
}

static void encode_batch(const ldpc_encoder *encoder, size_t frames, const uint8_t *messages,
                         uint8_t *codewords, uint64_t *words)
{
    const size_t n = encoder->columns;
    ldpc_slice_bits(messages, frames, encoder->dimension, encoder->information_columns, words);
    ldpc_encode_sliced(encoder, words);
    for (size_t frame = 0; frame < frames; frame++) {
        for (size_t column = 0; column < n; column++) {
            codewords[frame * n + column] = words[column] >> frame & 1;
        }
    }
}

bool ldpc_encode(ldpc_context *ctx, const ldpc_encoder *encoder, size_t frames, const uint8_t *messages,
                 uint8_t *codewords)
{
    uint64_t *words = ldpc_allocate(ctx, ldpc_encoder_words(encoder), sizeof *words);
    if (words == NULL) {
        return false;
    }
    for (size_t first = 0; first < frames; first += 64) {
        encode_batch(encoder, frames - first < 64 ? frames - first : 64,
                     messages + first * encoder->dimension, codewords + first * encoder->columns, words);
    }
    ldpc_free(words);
    return true;
}
