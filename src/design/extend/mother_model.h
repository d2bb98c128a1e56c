/* A small protograph that stands for a mother code, so that density evolution on it is quick. */
#ifndef LDPC_EXTEND_MOTHER_MODEL_H
#define LDPC_EXTEND_MOTHER_MODEL_H

#include "base/memory.h"
#include "code/circulants/block_layout.h"

#include <ldpc/protograph.h>

/*
 * Each column of the protograph stands for a group of the mother's block columns. The groups that are never
 * sent come first, and then the others by falling degree.
 */
typedef struct {
    ldpc_block_layout layout; /* of the mother, with a lift of 1 if it is not quasi-cyclic */
    uint32_t group_size;      /* in blocks; at 1 the protograph is the mother's own */
    uint32_t *ranked;         /* the block columns, group after group */
    uint32_t *group_start;    /* in `ranked`; one more than the groups */
    uint32_t unsent;          /* groups */
    ldpc_protograph graph;    /* without rows if the mother is too dense, or has too few checks */
} ldpc_mother_model;

/* The model lives in the arena, but for its `layout.qc`, which the caller clears, also after a failure. */
bool ldpc_model_mother(ldpc_arena *arena, const ldpc_code *mother, uint32_t k, ldpc_mother_model *model);

#endif
