/*
 * The two ways to count cycles of one length. Each fills in a zeroed count for every column. The matrix is
 * quasi-cyclic with the given lift, which may be 1, so all columns of a block have the same count.
 */
#ifndef LDPC_ANALYSIS_COUNTERS_H
#define LDPC_ANALYSIS_COUNTERS_H

#include <ldpc/cycles.h>

/* Exact below twice the girth. */
bool ldpc_count_by_messages(ldpc_context *ctx, const ldpc_matrix *matrix, uint32_t lift, uint32_t length,
                            ldpc_cycle_count *columns);

/* Exact at any length. `histogram` is NULL, or has ldpc_ace_bins counts. */
bool ldpc_count_by_enumeration(ldpc_context *ctx, const ldpc_matrix *matrix, uint32_t lift, uint32_t length,
                               ldpc_cycle_count *columns, uint64_t *histogram);

/* False on overflow. */
static inline bool ldpc_cycle_count_add(ldpc_cycle_count *total, ldpc_cycle_count part)
{
    if (part.cycles > 0 && (total->cycles == 0 || part.ace_min < total->ace_min)) {
        total->ace_min = part.ace_min;
    }
    total->ace_sum += part.ace_sum;
    return !__builtin_add_overflow(total->cycles, part.cycles, &total->cycles);
}

#endif
