#include "analysis/girth.h"

#include "support/allocation.h"
#include "support/check.h"
#include "support/matrices.h"

enum { ROWS = 14, COLUMNS = 13 };

/* Where every column has degree 2, the shortest cycle is the smallest set of columns that sum to 0. */
static uint32_t girth_by_subsets(const ldpc_matrix *matrix)
{
    uint32_t girth = 0;
    for (uint32_t subset = 1; subset < 1U << matrix->columns; subset++) {
        uint32_t sum = 0;
        for (uint32_t e = 0; e < matrix->edges; e++) {
            sum ^= (subset >> e / 2 & 1) << matrix->column_rows[e];
        }
        const uint32_t length = 2 * (uint32_t)__builtin_popcount(subset);
        girth = sum == 0 && (girth == 0 || length < girth) ? length : girth;
    }
    return girth;
}

TEST(girth_agrees_with_brute_force)
{
    uint32_t lengths_met = 0;
    for (uint32_t seed = 0; seed < 300; seed++) {
        ldpc_matrix *matrix = random_matrix(ctx, ROWS, COLUMNS - seed % 4, 2, 2, seed);
        uint32_t girth = 1;
        CHECK(ldpc_matrix_girth(ctx, matrix, &girth));
        CHECK_EQUAL(girth, girth_by_subsets(matrix));
        lengths_met |= 1U << girth / 2;
        ldpc_matrix_destroy(matrix);
    }
    CHECK_EQUAL(lengths_met % 64, 0x3d);
}

static bool find_girth(ldpc_context *ctx, const void *matrix)
{
    uint32_t girth = 0;
    return ldpc_matrix_girth(ctx, matrix, &girth);
}

TEST(allocation_failures_are_reported)
{
    ldpc_matrix *matrix = matrix_from_rows(ctx, "110 011 101");
    check_allocation_failures(find_girth, matrix);
    ldpc_matrix_destroy(matrix);
}
