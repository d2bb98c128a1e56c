/* An estimate of the probability that noise makes the decoder fail on one small set of bits of the core. */
#ifndef LDPC_DESIGN_FAMILY_SMALL_SETS_FAILURE_MODEL_H
#define LDPC_DESIGN_FAMILY_SMALL_SETS_FAILURE_MODEL_H

#include "design/family/small_sets/block_columns.h"

typedef struct {
    const ldpc_lifted_node *bits;
    uint32_t size;
    uint32_t odd_checks; /* of the core; a codeword has none */
    uint32_t cycles;     /* independent ones, at least 1 */
} ldpc_core_set;

typedef struct {
    ldpc_block_columns columns;
    double esn0;  /* as a ratio */
    bool *parity; /* scratch for each check; all false between calls */
} ldpc_failure_model;

double ldpc_failure_probability(const ldpc_failure_model *model, const ldpc_core_set *set);

#endif
