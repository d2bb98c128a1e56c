/* The codewords that lie within some of a code's columns, as the receiver sees them: on the sent ones. */
#ifndef LDPC_ANALYSIS_DISTANCE_SUBCODE_H
#define LDPC_ANALYSIS_DISTANCE_SUBCODE_H

#include <ldpc/code.h>
#include <ldpc/encoder.h>

#include "code/matrix/bit_matrix.h"

/*
 * An encoder takes its information columns from the left. With the unsent columns last, the first `dimension`
 * of them are an information set of the sent bits, and the others span the codewords of weight 0.
 */
typedef struct {
    ldpc_encoder *encoder;
    const uint32_t *columns; /* the code's own numbers */
    uint32_t count;
    uint32_t sent;
    uint32_t dimension;
    uint32_t hidden;  /* the dimension of the codewords that have no sent one */
    uint64_t *slices; /* for each of the columns, its bits in 64 codewords */
} ldpc_subcode;

/* A generator matrix [I P] of the sent bits. */
typedef struct {
    ldpc_bit_matrix parity;
    uint32_t *information; /* the code's column for each row of P */
    uint32_t *redundancy;  /* and for each of its columns */
} ldpc_generator;

/*
 * The first `sent` of the columns are sent, and the array must outlive the subcode. `idle_rows` may flag rows
 * that meet none of them. The caller clears the subcode, also after a failure.
 */
bool ldpc_subcode_init(ldpc_context *ctx, ldpc_subcode *subcode, const ldpc_code *code,
                       const uint32_t *columns, uint32_t count, uint32_t sent, const bool *idle_rows);
void ldpc_subcode_clear(ldpc_subcode *subcode);

/* Fills the slices with the codewords of single information bits: `first` and the 63 after it. */
void ldpc_subcode_encode_units(const ldpc_subcode *subcode, uint32_t first);

/* Writes the ones of one of the 64 codewords among the first `count` columns, and returns how many. */
uint32_t ldpc_subcode_read(const ldpc_subcode *subcode, uint32_t slice, uint32_t count, uint32_t *ones);

bool ldpc_generator_init(ldpc_arena *arena, ldpc_generator *generator, const ldpc_subcode *subcode);
bool ldpc_generator_copy(ldpc_arena *arena, ldpc_generator *copy, const ldpc_generator *generator);

/* Moves a column of P into the information set, in place of the row's. Returns the work. */
uint64_t ldpc_generator_exchange(ldpc_generator *generator, uint32_t row, uint32_t column);

#endif
