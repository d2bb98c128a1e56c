/*
 * Builds the encoder of the subcode on some of the columns, and from it a systematic generator matrix [I P]
 * of the sent bits. A pivot step exchanges one column of the information set for one of P.
 */
#include "analysis/distance/subcode.h"

#include "code/encoder/generator.h"
#include "code/member/selection.h"

#include <string.h>

bool ldpc_subcode_init(ldpc_context *ctx, ldpc_subcode *subcode, const ldpc_code *code,
                       const uint32_t *columns, uint32_t count, uint32_t sent, const bool *idle_rows)
{
    *subcode = (ldpc_subcode){.columns = columns, .count = count, .sent = sent};
    ldpc_code part;
    if (!ldpc_code_from_columns(ctx, &(ldpc_code){.matrix = code->matrix}, columns, count, idle_rows,
                                &part)) {
        return false;
    }
    subcode->encoder = ldpc_encoder_create(ctx, part.matrix);
    ldpc_code_clear(&part);
    if (subcode->encoder == NULL) {
        return false;
    }
    const uint32_t k = ldpc_encoder_dimension(subcode->encoder);
    for (uint32_t i = 0; i < k; i++) {
        subcode->dimension += ldpc_encoder_information_columns(subcode->encoder)[i] < sent;
    }
    subcode->hidden = k - subcode->dimension;
    subcode->slices = ldpc_allocate(ctx, ldpc_encoder_words(subcode->encoder), sizeof *subcode->slices);
    return subcode->slices != NULL;
}

void ldpc_subcode_clear(ldpc_subcode *subcode)
{
    ldpc_encoder_destroy(subcode->encoder);
    ldpc_free(subcode->slices);
    *subcode = (ldpc_subcode){0};
}

void ldpc_subcode_encode_units(const ldpc_subcode *subcode, uint32_t first)
{
    ldpc_set_unit_messages(subcode->encoder, first, 1, subcode->slices);
    ldpc_encode_sliced(subcode->encoder, subcode->slices);
}

uint32_t ldpc_subcode_read(const ldpc_subcode *subcode, uint32_t slice, uint32_t count, uint32_t *ones)
{
    uint32_t found = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (subcode->slices[i] >> slice & 1) {
            ones[found++] = subcode->columns[i];
        }
    }
    return found;
}

static bool allocate(ldpc_arena *arena, ldpc_generator *generator, uint32_t rows, uint32_t columns)
{
    generator->information = LDPC_NEW(arena, uint32_t, rows);
    generator->redundancy = LDPC_NEW(arena, uint32_t, columns);
    return !arena->failed && ldpc_bit_matrix_init(arena, &generator->parity, rows, columns, false);
}

bool ldpc_generator_init(ldpc_arena *arena, ldpc_generator *generator, const ldpc_subcode *subcode)
{
    const uint32_t k = subcode->dimension;
    if (!allocate(arena, generator, k, subcode->sent - k)) {
        return false;
    }
    const uint32_t *information = ldpc_encoder_information_columns(subcode->encoder);
    for (uint32_t first = 0; first < k; first += 64) {
        ldpc_subcode_encode_units(subcode, first);
        const uint64_t used = k - first < 64 ? (UINT64_C(1) << (k - first)) - 1 : UINT64_MAX;
        for (uint32_t i = 0, row = 0; i < subcode->sent; i++) {
            if (row < k && information[row] == i) {
                generator->information[row++] = subcode->columns[i];
                continue;
            }
            const uint32_t column = i - row;
            generator->redundancy[column] = subcode->columns[i];
            for (uint64_t ones = subcode->slices[i] & used; ones != 0; ones &= ones - 1) {
                uint64_t *words = ldpc_bit_row(&generator->parity, first + (uint32_t)__builtin_ctzll(ones));
                words[column / 64] |= UINT64_C(1) << column % 64;
            }
        }
    }
    return true;
}

bool ldpc_generator_copy(ldpc_arena *arena, ldpc_generator *copy, const ldpc_generator *generator)
{
    const ldpc_bit_matrix *parity = &generator->parity;
    if (!allocate(arena, copy, parity->rows, parity->columns)) {
        return false;
    }
    memcpy(copy->parity.words, parity->words, parity->rows * parity->stride * sizeof *parity->words);
    memcpy(copy->information, generator->information, parity->rows * sizeof *copy->information);
    memcpy(copy->redundancy, generator->redundancy, parity->columns * sizeof *copy->redundancy);
    return true;
}

uint64_t ldpc_generator_exchange(ldpc_generator *generator, uint32_t row, uint32_t column)
{
    ldpc_bit_matrix_exchange(&generator->parity, row, column);
    const uint32_t leaving = generator->information[row];
    generator->information[row] = generator->redundancy[column];
    generator->redundancy[column] = leaving;
    return generator->parity.rows * (8 + generator->parity.stride) / 8;
}
