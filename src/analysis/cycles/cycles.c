#include "analysis/cycles/counters.h"

#include "base/memory.h"
#include "base/report.h"

#include <ldpc/qc.h>

#include <string.h>

/* From these lifts on, rotating the cycles of the table is faster than each of the other two ways. */
enum { LIFT_TO_BEAT_ENUMERATION = 8, LIFT_TO_BEAT_MESSAGES = 64 };

static bool check_length(ldpc_context *ctx, uint32_t length)
{
    return (length >= 4 && length % 2 == 0) ||
           LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "a cycle has an even length of 4 or more, not %u", length);
}

static bool fits(const ldpc_matrix *matrix, uint32_t length)
{
    return length / 2 <= matrix->rows && length / 2 <= matrix->columns;
}

/* Whether the graph has just those ones of the matrix that lie in its own nonempty rows and columns. */
static bool is_induced(const ldpc_matrix *whole, const ldpc_matrix *graph)
{
    bool same = whole->rows == graph->rows && whole->columns == graph->columns;
    for (uint32_t row = 0; same && row < graph->rows; row++) {
        const uint32_t end = graph->row_start[row + 1];
        uint32_t next = graph->row_start[row];
        for (uint32_t e = whole->row_start[row];
             same && ldpc_row_degree(graph, row) > 0 && e < whole->row_start[row + 1]; e++) {
            const uint32_t column = whole->row_columns[e];
            same = ldpc_column_degree(graph, column) == 0 ||
                   (next < end && graph->row_columns[next++] == column);
        }
        same = same && next == end;
    }
    return same;
}

/* `whole` may be NULL. */
static bool count(ldpc_context *ctx, const ldpc_matrix *whole, const ldpc_matrix *graph, uint32_t length,
                  bool by_messages, ldpc_cycle_count *columns, uint64_t *histogram)
{
    ldpc_block_layout layout = {0};
    if (whole != NULL && length <= LDPC_LONGEST_SYMMETRIC_CYCLE && is_induced(whole, graph) &&
        !ldpc_find_block_layout(ctx, whole, &layout)) {
        return false;
    }
    const uint32_t lift = ldpc_matrix_lift(graph);
    const bool rotates =
        layout.outer_rows == 0 &&
        layout.qc.lift / lift >= (by_messages ? LIFT_TO_BEAT_MESSAGES : LIFT_TO_BEAT_ENUMERATION);
    const bool counted = rotates && ldpc_count_by_rotations(ctx, &layout, graph, length, columns, histogram);
    ldpc_qc_clear(&layout.qc);
    /* A table can have too many cycles where its graph does not. */
    if (counted || (rotates && ctx->status != LDPC_ERROR_LIMIT)) {
        return counted;
    }
    return by_messages ? ldpc_count_by_messages(ctx, graph, lift, length, columns)
                       : ldpc_count_by_enumeration(ctx, graph, lift, length, columns, histogram);
}

bool ldpc_count_member_cycles(ldpc_context *ctx, const ldpc_matrix *whole, const ldpc_matrix *graph,
                              uint32_t length, ldpc_cycle_count *total, ldpc_cycle_count *columns)
{
    ldpc_cycle_count *counts = ldpc_allocate(ctx, graph->columns, sizeof *counts);
    uint32_t girth = 0;
    bool ok = counts != NULL && check_length(ctx, length) && ldpc_girth(ctx, graph, &girth);
    if (ok && girth > 0 && length >= girth && fits(graph, length)) {
        ok = count(ctx, whole, graph, length, length < 2 * girth, counts, NULL);
    }
    *total = (ldpc_cycle_count){0};
    for (uint32_t column = 0; ok && column < graph->columns; column++) {
        ok = ldpc_cycle_count_add(total, counts[column]) ||
             LDPC_FAIL(ctx, LDPC_ERROR_LIMIT, "the count of cycles of length %u overflows", length);
    }
    if (ok) {
        const uint32_t columns_per_cycle = length / 2;
        total->cycles /= columns_per_cycle;
        total->ace_sum /= columns_per_cycle;
    }
    if (ok && columns != NULL) {
        memcpy(columns, counts, graph->columns * sizeof *counts);
    }
    ldpc_free(counts);
    return ok;
}

bool ldpc_count_cycles(ldpc_context *ctx, const ldpc_matrix *matrix, uint32_t length, ldpc_cycle_count *total,
                       ldpc_cycle_count *columns)
{
    return ldpc_count_member_cycles(ctx, NULL, matrix, length, total, columns);
}

size_t ldpc_ace_bins(const ldpc_matrix *matrix, uint32_t length)
{
    uint64_t largest = 0;
    for (uint32_t column = 0; column < matrix->columns; column++) {
        const uint64_t degree = ldpc_column_degree(matrix, column);
        largest = degree > largest ? degree : largest;
    }
    const uint64_t bound = largest * (length / 2);
    return 1 + (size_t)(bound < matrix->edges ? bound : matrix->edges);
}

bool ldpc_member_ace_histogram(ldpc_context *ctx, const ldpc_matrix *whole, const ldpc_matrix *graph,
                               uint32_t length, uint64_t *counts)
{
    memset(counts, 0, ldpc_ace_bins(graph, length) * sizeof *counts);
    ldpc_cycle_count *columns = ldpc_allocate(ctx, graph->columns, sizeof *columns);
    const bool ok = columns != NULL && check_length(ctx, length) &&
                    (!fits(graph, length) || count(ctx, whole, graph, length, false, columns, counts));
    ldpc_free(columns);
    return ok;
}

bool ldpc_ace_histogram(ldpc_context *ctx, const ldpc_matrix *matrix, uint32_t length, uint64_t *counts)
{
    return ldpc_member_ace_histogram(ctx, NULL, matrix, length, counts);
}
