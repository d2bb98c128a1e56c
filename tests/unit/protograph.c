#include <ldpc/protograph.h>

#include "support/allocation.h"
#include "support/check.h"

#include <string.h>

/* The table {2 1 0, 0 1 1} lifted by 3, with the first `unsent` columns of a fixed order left out. */
static bool collapse(ldpc_context *ctx, uint32_t unsent, uint32_t lift, ldpc_protograph *graph)
{
    ldpc_circulant circulants[] = {{0, 0, 0}, {0, 0, 1}, {0, 1, 2}, {1, 1, 0}, {1, 2, 0}};
    ldpc_code code = {.matrix = ldpc_qc_expand(ctx, &(ldpc_qc){2, 3, 3, circulants, 5, 5})};
    const bool ok =
        code.matrix != NULL &&
        ldpc_code_set_pattern(ctx, &code, &(ldpc_pattern){(uint32_t[]){5, 3, 4, 8}, 4, unsent, 0}) &&
        ldpc_protograph_of_code(ctx, &code, lift, graph);
    ldpc_code_clear(&code);
    return ok;
}

TEST(a_lifted_code_gives_its_table_and_unsent_blocks_back)
{
    ldpc_protograph graph = {0};
    CHECK(collapse(ctx, 3, 3, &graph));
    CHECK(graph.rows == 2 && graph.columns == 3);
    CHECK(memcmp(graph.edges, (const uint32_t[]){2, 1, 0, 0, 1, 1}, 6 * sizeof(uint32_t)) == 0);
    CHECK(graph.pattern.punctured == 1 && graph.pattern.order[0] == 1);
    CHECK(!ldpc_protograph_set_pattern(ctx, &graph, &(ldpc_pattern){(uint32_t[]){3}, 1, 1, 1}));
    ldpc_protograph_clear(&graph);
}

TEST(a_block_that_is_sent_in_part_has_only_the_lift_1)
{
    ldpc_protograph graph = {0};
    CHECK(!collapse(ctx, 4, 3, &graph) && ctx->status == LDPC_ERROR_DATA && graph.edges == NULL);
    CHECK(collapse(ctx, 4, 1, &graph) && graph.columns == 9 && graph.pattern.punctured == 4);
    ldpc_protograph_clear(&graph);
}

static bool collapse_and_clear(ldpc_context *ctx, const void *input)
{
    (void)input;
    ldpc_protograph graph = {0};
    const bool ok = collapse(ctx, 3, 3, &graph);
    ldpc_protograph_clear(&graph);
    return ok;
}

TEST(allocation_failures)
{
    check_allocation_failures(collapse_and_clear, NULL);
}
