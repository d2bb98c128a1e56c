/*
 * Short cycles of the Tanner graph. The ACE of a cycle is the sum of (degree - 2) over its columns. A
 * quasi-cyclic matrix is recognised, which divides the work by its lift.
 */
#ifndef LDPC_CYCLES_H
#define LDPC_CYCLES_H

#include <ldpc/code.h>
#include <ldpc/encoder.h>

LDPC_BEGIN_DECLARATIONS

/* The mean ACE is ace_sum / cycles. Without cycles, all is 0. */
typedef struct {
    uint64_t cycles;
    double ace_sum;
    uint32_t ace_min;
} ldpc_cycle_count;

/* The length of the shortest cycle, or 0 if there is none. */
bool ldpc_girth(ldpc_context *ctx, const ldpc_matrix *matrix, uint32_t *girth);

/* The code's matrix with no ones left in the unsent columns. The caller destroys it. */
ldpc_matrix *ldpc_sent_graph(ldpc_context *ctx, const ldpc_code *code);

/*
 * The code's matrix with no ones left in the checks that tell the selected member's decoder nothing, nor, if
 * `sent_only`, in the unsent columns. Rows and columns keep their numbers. The caller destroys it. Without an
 * encoder, the one check of an unsent information column counts as saying nothing too.
 */
ldpc_matrix *ldpc_member_graph(ldpc_context *ctx, const ldpc_code *code, const ldpc_encoder *encoder,
                               bool sent_only);

/*
 * Counts the cycles of one even length exactly: in total and, unless `columns` is NULL, through each column.
 * From twice the girth on they are enumerated, which fails with LDPC_ERROR_LIMIT where it is too costly.
 */
bool ldpc_count_cycles(ldpc_context *ctx, const ldpc_matrix *matrix, uint32_t length, ldpc_cycle_count *total,
                       ldpc_cycle_count *columns);

/* One more than the largest ACE that a cycle of this length could have. */
size_t ldpc_ace_bins(const ldpc_matrix *matrix, uint32_t length);

/* Fills ldpc_ace_bins counts with the number of cycles of each ACE. It always enumerates. */
bool ldpc_ace_histogram(ldpc_context *ctx, const ldpc_matrix *matrix, uint32_t length, uint64_t *counts);

/*
 * The same two for a graph that ldpc_member_graph made of the matrix `whole`. They also gain from the lift of
 * a shortened, trimmed or punctured code. A column's ace_min may be as low as that of the total.
 */
bool ldpc_count_member_cycles(ldpc_context *ctx, const ldpc_matrix *whole, const ldpc_matrix *graph,
                              uint32_t length, ldpc_cycle_count *total, ldpc_cycle_count *columns);
bool ldpc_member_ace_histogram(ldpc_context *ctx, const ldpc_matrix *whole, const ldpc_matrix *graph,
                               uint32_t length, uint64_t *counts);

LDPC_END_DECLARATIONS

#endif
