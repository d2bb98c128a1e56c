/*
 * The layout of Liu and de Lamare, reconstructed from their text. The rows of a level hold an identity on the
 * next block of mother columns, an identity on the columns just before their own, and the submatrix h_ext on
 * their own.
 */
#ifndef LDPC_EXTEND_LEVELS_H
#define LDPC_EXTEND_LEVELS_H

#include "design/extend/extension.h"

#include <ldpc/peg.h>

typedef struct {
    const ldpc_extension *extension;
    uint32_t block;
    uint32_t count;
} ldpc_levels;

typedef struct {
    ldpc_degrees counts; /* of the columns of h_ext */
    double sigma;
} ldpc_level_degrees;

enum { LDPC_MAX_LEVEL_DEGREES = 48 };

/* Lists the distributions that h_ext may have, best threshold first. A tiny block has none. */
bool ldpc_rank_level_degrees(ldpc_context *ctx, const ldpc_levels *levels,
                             ldpc_level_degrees ranked[LDPC_MAX_LEVEL_DEGREES], uint32_t *count);

/* What tells the methods apart. */
typedef struct {
    ldpc_peg_method construction;
    /* Whether a candidate beats the best before it. NULL builds a single candidate. */
    bool (*beats)(const ldpc_extend_candidate *candidate, const ldpc_extend_candidate *best);
} ldpc_level_rule;

ldpc_matrix *ldpc_extend_by_levels(ldpc_context *ctx, const ldpc_extension *extension, ldpc_level_rule rule);

#endif
