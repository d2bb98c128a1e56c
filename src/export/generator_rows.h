/* The parity bits that an encoding takes from the generator matrix, as circulants over the information. */
#ifndef LDPC_EXPORT_GENERATOR_ROWS_H
#define LDPC_EXPORT_GENERATOR_ROWS_H

#include "export/encoding.h"

typedef struct {
    const ldpc_encoder *encoder;
    const ldpc_block_layout *layout;
    uint32_t *columns; /* of the solutions that have no row, in their order */
    uint32_t count;
    uint32_t next;
    size_t words;        /* in each of the next */
    uint64_t *rows;      /* for each such column, the information bits that it is the sum of */
    bool *has_circulant; /* at block * lift + shift */
} ldpc_generator_rows;

/* The arrays live in the arena. */
bool ldpc_generator_rows_init(ldpc_arena *arena, ldpc_generator_rows *generator, const ldpc_encoder *encoder,
                              const ldpc_block_layout *layout, const ldpc_encoding *encoding);

/*
 * Fills in has_circulant for the next columns, and returns how many they are: those of a whole block where
 * its rows are rotations of each other, and otherwise one. A column's row in the block is its own place
 * there.
 */
uint32_t ldpc_next_generator_rows(ldpc_generator_rows *generator);

#endif
