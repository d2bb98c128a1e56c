/* What an encoder holds: a straight-line program of sums, with a dense product here and there. */
#ifndef LDPC_CODE_ENCODER_ENCODER_PROGRAM_H
#define LDPC_CODE_ENCODER_ENCODER_PROGRAM_H

#include "base/memory.h"

#include <ldpc/encoder.h>

/* The method of four Russians: a table holds every sum of a group of inputs. */
enum { LDPC_TABLES_AT_ONCE = 4, LDPC_MAX_GROUP_BITS = 8 };

/* Sets columns to sums of syndromes, which are in the words that follow the columns'. */
typedef struct ldpc_dense_product {
    size_t position; /* in the program: it runs after the sums before this */
    uint32_t size;
    uint32_t group_bits;
    uint32_t rounds;    /* of LDPC_TABLES_AT_ONCE groups each */
    uint32_t *columns;  /* that it sets */
    uint8_t *selectors; /* table entries, by round, then column, then table */
    struct ldpc_dense_product *next;
} ldpc_dense_product;

struct ldpc_encoder {
    ldpc_arena arena;
    uint64_t matrix_hash;
    uint32_t columns;
    uint32_t dimension;
    uint32_t *information_columns;
    uint32_t syndrome_words;
    /* Each sum is a count, the word to set, and that many words to add up. */
    uint32_t *program;
    size_t program_length;
    ldpc_dense_product *products;
};

/*
 * A view of the encoder whose program ends as soon as the first so many columns are set, which spares a short
 * member the rest of its family. It lives in the arena, and is not to be destroyed. NULL on failure.
 */
const ldpc_encoder *ldpc_encoder_prefix(ldpc_arena *arena, const ldpc_encoder *encoder, uint32_t columns);

uint64_t ldpc_matrix_hash(const ldpc_matrix *matrix);

#endif
