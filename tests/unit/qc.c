/* Quasi-cyclic matrices: expansion against the definition, and detection as its inverse. */
#include "base/random.h"
#include "support/check.h"
#include "support/matrices.h"

#include <ldpc/qc.h>

#include <string.h>

TEST(a_sum_of_shifts_expands_as_defined)
{
    ldpc_qc qc = {.rows = 1, .columns = 2, .lift = 3};
    CHECK(ldpc_qc_add(ctx, &qc, 0, 1, 2) && ldpc_qc_add(ctx, &qc, 0, 0, 0) && ldpc_qc_add(ctx, &qc, 0, 0, 1));
    ldpc_matrix *matrix = ldpc_qc_expand(ctx, &qc);
    ldpc_matrix *expected = matrix_from_rows(ctx, "110001 011100 101010");
    CHECK(matrix != NULL && matrix->edges == expected->edges);
    CHECK(memcmp(matrix->row_columns, expected->row_columns, matrix->edges * sizeof(uint32_t)) == 0);
    CHECK(!ldpc_qc_add(ctx, &qc, 0, 0, 3) && ctx->status == LDPC_ERROR_ARGUMENT);
    CHECK(ldpc_qc_add(ctx, &qc, 0, 0, 1) && ldpc_qc_expand(ctx, &qc) == NULL);
    ldpc_matrix_destroy(expected);
    ldpc_matrix_destroy(matrix);
    ldpc_qc_clear(&qc);
}

TEST(detection_gives_back_the_circulants)
{
    for (uint32_t lift = 5; lift < 40; lift++) {
        ldpc_random random = ldpc_random_start(lift, 0);
        ldpc_qc qc = {.rows = 2, .columns = 60, .lift = lift};
        for (uint32_t i = 0; i < 2 * 60 * lift; i++) {
            CHECK(ldpc_random_below(&random, lift) > 0 ||
                  ldpc_qc_add(ctx, &qc, i / lift / 60, i / lift % 60, i % lift));
        }
        ldpc_matrix *matrix = ldpc_qc_expand(ctx, &qc);
        ldpc_qc found;
        CHECK(matrix != NULL && !ldpc_qc_detect(ctx, matrix, 2 * lift, &found));
        CHECK(ldpc_qc_detect(ctx, matrix, 0, &found) && found.lift == lift && found.count == qc.count);
        CHECK(memcmp(found.circulants, qc.circulants, qc.count * sizeof *qc.circulants) == 0);
        ldpc_qc_clear(&found);
        ldpc_qc_clear(&qc);
        ldpc_matrix_destroy(matrix);
    }
}

TEST(a_member_is_symmetric_only_if_it_sends_whole_blocks)
{
    uint32_t order[] = {3, 5, 4};
    ldpc_code code = {matrix_from_rows(ctx, "110001 011100 101010"), {order, 3, 3, 0}};
    uint32_t lift = 0;
    CHECK(ldpc_code_lift(ctx, &code, &lift) && lift == 3);
    code.pattern.punctured = 2;
    CHECK(ldpc_code_lift(ctx, &code, &lift) && lift == 1);
    ldpc_matrix_destroy(code.matrix);
}
