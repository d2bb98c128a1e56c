#include <ldpc/code.h>

#include "support/allocation.h"
#include "support/check.h"
#include "support/matrices.h"

#include <string.h>

TEST(edges_in_any_order_give_ascending_lists)
{
    const ldpc_edge edges[] = {{1, 2}, {0, 2}, {1, 0}, {0, 1}};
    ldpc_matrix *matrix = ldpc_matrix_create(ctx, 2, 4, edges, 4);
    CHECK(matrix != NULL);
    CHECK(memcmp(matrix->column_start, (const uint32_t[]){0, 1, 2, 4, 4}, 5 * sizeof(uint32_t)) == 0);
    CHECK(memcmp(matrix->column_rows, (const uint32_t[]){1, 0, 0, 1}, 4 * sizeof(uint32_t)) == 0);
    CHECK(memcmp(matrix->row_columns, (const uint32_t[]){1, 2, 0, 2}, 4 * sizeof(uint32_t)) == 0);
    ldpc_matrix_destroy(matrix);
}

TEST(repeated_and_stray_edges_are_refused)
{
    CHECK(ldpc_matrix_create(ctx, 2, 2, (const ldpc_edge[]){{1, 0}, {0, 0}, {1, 0}}, 3) == NULL);
    CHECK(strstr(ctx->message, "row 2, column 1 is given twice") != NULL);
    CHECK(ldpc_matrix_create(ctx, 2, 2, (const ldpc_edge[]){{2, 0}}, 1) == NULL);
    CHECK_EQUAL(ctx->status, LDPC_ERROR_DATA);
}

TEST(lengths_are_exact)
{
    ldpc_rate rate;
    CHECK(ldpc_rate_parse(ctx, "1/49", &rate));
    CHECK_EQUAL(ldpc_rate_length(rate, 1), 49);
    CHECK(ldpc_rate_parse(ctx, "0.9", &rate));
    CHECK_EQUAL(ldpc_rate_length(rate, 500), 556);
    CHECK(ldpc_rate_parse(ctx, ".4", &rate));
    CHECK_EQUAL(ldpc_rate_length(rate, 1), 3);
    const char *const wrong[] = {
        "", "0", "1.5", "3/2", "1/0", "-0.5", "0.5x", "1/", "99999999999999999999/3"};
    for (size_t i = 0; i < sizeof wrong / sizeof *wrong; i++) {
        CHECK(!ldpc_rate_parse(ctx, wrong[i], &rate));
    }
}

TEST(members_lie_between_the_never_sent_columns_and_the_end_of_the_order)
{
    ldpc_code code = {.matrix = matrix_from_rows(ctx, "11100 00111")};
    CHECK(!ldpc_code_set_pattern(ctx, &code, &(ldpc_pattern){(uint32_t[]){4, 4}, 2, 1, 0}));
    CHECK(ldpc_code_set_pattern(ctx, &code, &(ldpc_pattern){(uint32_t[]){4, 1}, 2, 1, 1}));
    const uint64_t longer = ldpc_code_fingerprint(&code);
    CHECK(!ldpc_code_select(ctx, &code, 5) && !ldpc_code_select(ctx, &code, 2));
    CHECK(ldpc_code_select(ctx, &code, 3));
    CHECK_EQUAL(code.pattern.punctured, 2);
    CHECK(ldpc_code_fingerprint(&code) != longer);
    ldpc_code_clear(&code);
}

TEST(recovery_follows_a_chain_and_stops_at_a_stopping_set)
{
    ldpc_code code = {.matrix = matrix_from_rows(ctx, "110000 011000 001100 100011 010011")};
    CHECK(ldpc_code_set_pattern(ctx, &code, &(ldpc_pattern){(uint32_t[]){3, 1, 2, 4, 5}, 5, 5, 0}));
    uint32_t steps[6];
    CHECK(ldpc_code_recovery_steps(ctx, &code, steps));
    const uint32_t expected[] = {0, 1, 2, 3, LDPC_NEVER_RECOVERED, LDPC_NEVER_RECOVERED};
    CHECK(memcmp(steps, expected, sizeof steps) == 0);
    ldpc_code_clear(&code);
}

static bool build_and_peel(ldpc_context *ctx, const void *input)
{
    (void)input;
    ldpc_code code = {.matrix = ldpc_matrix_create(ctx, 1, 2, (const ldpc_edge[]){{0, 0}, {0, 1}}, 2)};
    uint32_t steps[2];
    const bool ok = code.matrix != NULL &&
                    ldpc_code_set_pattern(ctx, &code, &(ldpc_pattern){(uint32_t[]){1}, 1, 1, 0}) &&
                    ldpc_code_recovery_steps(ctx, &code, steps);
    ldpc_code_clear(&code);
    return ok;
}

TEST(allocation_failures)
{
    check_allocation_failures(build_and_peel, NULL);
}
