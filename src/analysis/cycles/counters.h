/*
 * The ways to count cycles of one length. Each fills in a zeroed count for every column. Where a lift is
 * given, which may be 1, the matrix is quasi-cyclic, so all columns of a block have the same count.
 */
#ifndef LDPC_ANALYSIS_COUNTERS_H
#define LDPC_ANALYSIS_COUNTERS_H

#include "code/circulants/block_layout.h"

#include <ldpc/cycles.h>

/* A cycle of this length has up to 12 columns, and the units of one cycle are a multiple of 1 to 12. */
enum { LDPC_LONGEST_SYMMETRIC_CYCLE = 24, LDPC_CYCLE_UNITS = 27720 };

/* Exact below twice the girth. */
bool ldpc_count_by_messages(ldpc_context *ctx, const ldpc_matrix *matrix, uint32_t lift, uint32_t length,
                            ldpc_cycle_count *columns);

/* Exact at any length. `histogram` is NULL, or has ldpc_ace_bins counts. */
bool ldpc_count_by_enumeration(ldpc_context *ctx, const ldpc_matrix *matrix, uint32_t lift, uint32_t length,
                               ldpc_cycle_count *columns, uint64_t *histogram);

/*
 * For a graph that is the layout's matrix with some whole rows and columns emptied. The layout has a lift
 * above 1 and no outer rows, and the length is at most the longest symmetric one. Each ace_min is that of the
 * graph.
 */
bool ldpc_count_by_rotations(ldpc_context *ctx, const ldpc_block_layout *layout, const ldpc_matrix *graph,
                             uint32_t length, ldpc_cycle_count *columns, uint64_t *histogram);

/*
 * Takes the nodes of a cycle, numbered as in tanner.h, with the columns at the even indices. Each of its
 * rotations counts `share` of LDPC_CYCLE_UNITS. Returns the steps that it took, for the limit on the search.
 */
typedef uint32_t ldpc_cycle_visitor(void *user, uint32_t worker, const uint32_t *cycle, uint32_t share);

/* Visits the cycles of a quasi-cyclic matrix, up to rotation. The lift and length are limited as above. */
bool ldpc_visit_cycles(ldpc_context *ctx, const ldpc_matrix *matrix, uint32_t lift, uint32_t length,
                       ldpc_cycle_visitor *visit, void *user);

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
