#include "support/structured.h"

#include "base/memory.h"
#include "base/random.h"
#include "support/check.h"

static ldpc_edge *new_edges(ldpc_context *ctx, size_t count)
{
    ldpc_edge *edges = ldpc_allocate(ctx, count, sizeof *edges);
    CHECK(edges != NULL);
    return edges;
}

static ldpc_matrix *finish(ldpc_context *ctx, uint32_t rows, uint32_t columns, ldpc_edge *edges, size_t count)
{
    ldpc_matrix *matrix = ldpc_matrix_create(ctx, rows, columns, edges, count);
    ldpc_free(edges);
    CHECK(matrix != NULL);
    return matrix;
}

/* Deals the rows out evenly, three to a column. A row that a column already has gives way to the next. */
static size_t deal_rows(ldpc_context *ctx, uint32_t rows, uint32_t columns, uint64_t seed, ldpc_edge *edges)
{
    const uint32_t count = 3 * columns;
    uint32_t *deck = ldpc_allocate(ctx, count, sizeof *deck);
    CHECK(deck != NULL && rows >= 3);
    for (uint32_t e = 0; e < count; e++) {
        deck[e] = e % rows;
    }
    ldpc_random random = ldpc_random_start(seed, 0);
    ldpc_random_shuffle(&random, deck, count);
    for (uint32_t e = 0; e < count; e++) {
        while ((e % 3 > 0 && deck[e] == deck[e - 1]) || (e % 3 > 1 && deck[e] == deck[e - 2])) {
            deck[e] = (deck[e] + 1) % rows;
        }
        edges[e] = (ldpc_edge){.row = deck[e], .column = e / 3};
    }
    ldpc_free(deck);
    return count;
}

ldpc_matrix *regular_matrix(ldpc_context *ctx, uint32_t rows, uint64_t seed)
{
    ldpc_edge *edges = new_edges(ctx, 6 * (size_t)rows);
    return finish(ctx, rows, 2 * rows, edges, deal_rows(ctx, rows, 2 * rows, seed, edges));
}

ldpc_matrix *staircase_matrix(ldpc_context *ctx, uint32_t rows, uint64_t seed)
{
    ldpc_edge *edges = new_edges(ctx, 5 * (size_t)rows);
    size_t count = deal_rows(ctx, rows, rows, seed, edges);
    for (uint32_t i = 0; i < 2 * rows - 1; i++) {
        edges[count++] = (ldpc_edge){.row = (i + 1) / 2, .column = rows + i / 2};
    }
    return finish(ctx, rows, 2 * rows, edges, count);
}

ldpc_matrix *extended_matrix(ldpc_context *ctx, const ldpc_matrix *mother, uint32_t levels, uint32_t size)
{
    const uint32_t shifts[] = {0, 1, 3};
    const uint32_t added = levels * size;
    ldpc_edge *edges = new_edges(ctx, mother->edges + 4 * (size_t)added);
    ldpc_matrix_list_edges(mother, edges);
    size_t count = mother->edges;
    ldpc_random random = ldpc_random_start(levels, size);
    for (uint32_t i = 0; i < added; i++) {
        const uint32_t row = mother->rows + i;
        const uint32_t level_start = mother->columns + i - i % size;
        edges[count++] = (ldpc_edge){.row = row, .column = ldpc_random_below(&random, level_start)};
        for (uint32_t s = 0; s < (size > 1 ? LDPC_COUNT(shifts) : 1); s++) {
            edges[count++] = (ldpc_edge){.row = row, .column = level_start + (i + shifts[s]) % size};
        }
    }
    return finish(ctx, mother->rows + added, mother->columns + added, edges, count);
}
