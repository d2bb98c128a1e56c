#include "support/matrices.h"

#include "base/memory.h"
#include "base/random.h"
#include "support/check.h"

#include <string.h>

ldpc_matrix *matrix_from_rows(ldpc_context *ctx, const char *rows)
{
    const uint32_t columns = (uint32_t)strcspn(rows, " ");
    const uint32_t length = (uint32_t)strlen(rows);
    ldpc_edge *edges = ldpc_allocate(ctx, length, sizeof *edges);
    CHECK(edges != NULL);
    size_t count = 0;
    for (uint32_t i = 0; i < length; i++) {
        if (rows[i] == '1') {
            edges[count++] = (ldpc_edge){.row = i / (columns + 1), .column = i % (columns + 1)};
        }
    }
    ldpc_matrix *matrix = ldpc_matrix_create(ctx, (length + 1) / (columns + 1), columns, edges, count);
    ldpc_free(edges);
    CHECK(matrix != NULL);
    return matrix;
}

ldpc_matrix *random_matrix(ldpc_context *ctx, uint32_t rows, uint32_t columns, uint32_t min_degree,
                           uint32_t max_degree, uint64_t seed)
{
    ldpc_arena arena = {.ctx = ctx};
    ldpc_edge *edges = LDPC_NEW(&arena, ldpc_edge, (size_t)columns * max_degree);
    uint32_t *last_user = LDPC_NEW(&arena, uint32_t, rows);
    CHECK(!arena.failed && max_degree <= rows);
    ldpc_random random = ldpc_random_start(seed, 0);
    size_t count = 0;
    for (uint32_t column = 0; column < columns; column++) {
        const size_t end = count + min_degree + ldpc_random_below(&random, max_degree - min_degree + 1);
        while (count < end) {
            const uint32_t row = ldpc_random_below(&random, rows);
            if (last_user[row] != column + 1) {
                last_user[row] = column + 1;
                edges[count++] = (ldpc_edge){.row = row, .column = column};
            }
        }
    }
    ldpc_matrix *matrix = ldpc_matrix_create(ctx, rows, columns, edges, count);
    ldpc_arena_free(&arena);
    CHECK(matrix != NULL);
    return matrix;
}

bool is_codeword(const ldpc_matrix *matrix, const uint8_t *word)
{
    for (uint32_t row = 0; row < matrix->rows; row++) {
        uint32_t parity = 0;
        for (uint32_t e = matrix->row_start[row]; e < matrix->row_start[row + 1]; e++) {
            parity ^= word[matrix->row_columns[e]];
        }
        if (parity != 0) {
            return false;
        }
    }
    return true;
}
