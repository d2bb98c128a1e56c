/* What the packed encoder does for a frame: a list of sums over one buffer, and where each column ends up. */
#ifndef LDPC_CODEC_ENCODE_PLAN_H
#define LDPC_CODEC_ENCODE_PLAN_H

#include "base/memory.h"
#include "codec/encode/bit_sums.h"

#include <ldpc/link.h>

#define LDPC_NEVER_SENT UINT32_MAX

typedef struct {
    ldpc_bit_sum sum;
    uint32_t needed_from; /* members that send fewer bits skip it */
} ldpc_planned_sum;

/* Start from {.ctx = ctx}. After a failure further additions do nothing, so test `failed` once. */
typedef struct {
    ldpc_context *ctx;
    bool failed;
    uint32_t reserved_bytes;
    ldpc_planned_sum *sums;
    size_t sum_count;
    size_t sum_capacity;
    uint32_t *terms;
    size_t term_count;
    size_t term_capacity;
} ldpc_encoding_plan;

/* Where the columns are in the buffer, and who sends them. */
typedef struct {
    uint32_t information;      /* the position of the information bits, which lie together */
    uint32_t *position;        /* of each column */
    const uint32_t *sent_from; /* for each column, the length of the shortest member that sends it */
} ldpc_column_places;

/* Makes room in the buffer for a string of bits and its overrun, and gives its position. */
uint32_t ldpc_plan_reserve(ldpc_encoding_plan *plan, uint32_t bits);

/* A sum starts without terms. Each term that is added goes to the last sum. */
void ldpc_plan_add_sum(ldpc_encoding_plan *plan, uint32_t target, uint32_t bits, uint32_t needed_from);
void ldpc_plan_add_term(ldpc_encoding_plan *plan, uint32_t position);

void ldpc_plan_clear(ldpc_encoding_plan *plan);

/*
 * Plans the parity of a quasi-cyclic code, a block at a time, and sets the positions of its columns. It
 * leaves the plan as it is, and `planned` false, if the code has another form or would cost more than
 * `most_cost` reads of a vector.
 */
bool ldpc_plan_circulants(ldpc_encoding_plan *plan, const ldpc_link *link, uint64_t most_cost,
                          const ldpc_column_places *places, bool *planned);

/* The reads of the widest vector that a term of this length takes. */
static inline uint64_t ldpc_term_cost(uint32_t bits)
{
    return 1 + (bits - 1) / (8 * LDPC_SUM_OVERRUN);
}

#endif
