#include "analysis/cycles/counters.h"

#include "base/memory.h"
#include "base/report.h"

#include <ldpc/qc.h>

#include <string.h>

static bool check_length(ldpc_context *ctx, uint32_t length)
{
    return (length >= 4 && length % 2 == 0) ||
           LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "a cycle has an even length of 4 or more, not %u", length);
}

static bool fits(const ldpc_matrix *matrix, uint32_t length)
{
    return length / 2 <= matrix->rows && length / 2 <= matrix->columns;
}

bool ldpc_count_cycles(ldpc_context *ctx, const ldpc_matrix *matrix, uint32_t length, ldpc_cycle_count *total,
                       ldpc_cycle_count *columns)
{
    ldpc_cycle_count *counts = ldpc_allocate(ctx, matrix->columns, sizeof *counts);
    uint32_t girth = 0;
    bool ok = counts != NULL && check_length(ctx, length) && ldpc_girth(ctx, matrix, &girth);
    if (ok && girth > 0 && length >= girth && fits(matrix, length)) {
        const uint32_t lift = ldpc_matrix_lift(matrix);
        ok = length < 2 * girth ? ldpc_count_by_messages(ctx, matrix, lift, length, counts)
                                : ldpc_count_by_enumeration(ctx, matrix, lift, length, counts, NULL);
    }
    *total = (ldpc_cycle_count){0};
    for (uint32_t column = 0; ok && column < matrix->columns; column++) {
        ok = ldpc_cycle_count_add(total, counts[column]) ||
             LDPC_FAIL(ctx, LDPC_ERROR_LIMIT, "the count of cycles of length %u overflows", length);
    }
    if (ok) {
        const uint32_t columns_per_cycle = length / 2;
        total->cycles /= columns_per_cycle;
        total->ace_sum /= columns_per_cycle;
    }
    if (ok && columns != NULL) {
        memcpy(columns, counts, matrix->columns * sizeof *counts);
    }
    ldpc_free(counts);
    return ok;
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

bool ldpc_ace_histogram(ldpc_context *ctx, const ldpc_matrix *matrix, uint32_t length, uint64_t *counts)
{
    memset(counts, 0, ldpc_ace_bins(matrix, length) * sizeof *counts);
    ldpc_cycle_count *columns = ldpc_allocate(ctx, matrix->columns, sizeof *columns);
    const bool ok = columns != NULL && check_length(ctx, length) &&
                    (!fits(matrix, length) || ldpc_count_by_enumeration(ctx, matrix, ldpc_matrix_lift(matrix),
                                                                        length, columns, counts));
    ldpc_free(columns);
    return ok;
}
