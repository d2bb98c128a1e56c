#include <ldpc/encoder.h>

#include "base/memory.h"
#include "base/random.h"
#include "support/allocation.h"
#include "support/check.h"
#include "support/matrices.h"
#include "support/structured.h"

#include <string.h>

/* Textbook elimination from the right, a byte for each entry. */
static void mark_parity_plainly(ldpc_arena *arena, const ldpc_matrix *matrix, bool *is_parity)
{
    const size_t n = matrix->columns;
    uint8_t *entries = LDPC_NEW(arena, uint8_t, n * matrix->rows);
    bool *used = LDPC_NEW(arena, bool, matrix->rows);
    CHECK(!arena->failed);
    for (uint32_t row = 0; row < matrix->rows; row++) {
        for (uint32_t e = matrix->row_start[row]; e < matrix->row_start[row + 1]; e++) {
            entries[row * n + matrix->row_columns[e]] = 1;
        }
    }
    for (size_t column = n; column-- > 0;) {
        const uint8_t *pivot = NULL;
        for (uint32_t row = 0; row < matrix->rows; row++) {
            if (used[row] || !entries[row * n + column]) {
                continue;
            }
            for (size_t i = 0; pivot != NULL && i <= column; i++) {
                entries[row * n + i] ^= pivot[i];
            }
            if (pivot == NULL) {
                pivot = entries + row * n;
                used[row] = true;
            }
        }
        is_parity[column] = pivot != NULL;
    }
}

static void check_codewords(ldpc_context *ctx, const ldpc_matrix *matrix, const ldpc_encoder *encoder,
                            size_t frames)
{
    ldpc_arena arena = {.ctx = ctx};
    const size_t k = ldpc_encoder_dimension(encoder);
    uint8_t *messages = LDPC_NEW(&arena, uint8_t, frames * k);
    uint8_t *codewords = LDPC_NEW(&arena, uint8_t, frames * matrix->columns);
    CHECK(!arena.failed);
    ldpc_random random = ldpc_random_start(1, 0);
    for (size_t i = 0; i < frames * k; i++) {
        messages[i] = ldpc_random_next(&random) & 1;
    }
    CHECK(ldpc_encode(ctx, encoder, frames, messages, codewords));
    for (size_t frame = 0; frame < frames; frame++) {
        const uint8_t *codeword = codewords + frame * matrix->columns;
        CHECK(is_codeword(matrix, codeword));
        for (size_t i = 0; i < k; i++) {
            CHECK(codeword[ldpc_encoder_information_columns(encoder)[i]] == messages[frame * k + i]);
        }
    }
    ldpc_arena_free(&arena);
}

/* Destroys the matrix, and gives K. */
static uint32_t check_against_textbook(ldpc_context *ctx, ldpc_matrix *matrix, size_t frames)
{
    ldpc_arena arena = {.ctx = ctx};
    ldpc_encoder *encoder = ldpc_encoder_create(ctx, matrix);
    bool *is_parity = LDPC_NEW(&arena, bool, matrix->columns);
    CHECK(encoder != NULL && is_parity != NULL);
    mark_parity_plainly(&arena, matrix, is_parity);
    uint32_t k = 0;
    for (uint32_t column = 0; column < matrix->columns; column++) {
        if (!is_parity[column]) {
            CHECK_EQUAL(ldpc_encoder_information_columns(encoder)[k++], column);
        }
    }
    CHECK_EQUAL(ldpc_encoder_dimension(encoder), k);
    check_codewords(ctx, matrix, encoder, frames);
    ldpc_encoder_destroy(encoder);
    ldpc_matrix_destroy(matrix);
    ldpc_arena_free(&arena);
    return k;
}

TEST(redundant_rows_and_singular_last_columns)
{
    CHECK_EQUAL(check_against_textbook(ctx, matrix_from_rows(ctx, "110 011 101"), 5), 1);
    CHECK_EQUAL(check_against_textbook(ctx, matrix_from_rows(ctx, "110 001"), 5), 1);
    CHECK_EQUAL(check_against_textbook(ctx, matrix_from_rows(ctx, "000 000"), 5), 3);
    CHECK_EQUAL(check_against_textbook(ctx, matrix_from_rows(ctx, "11 01 10"), 5), 0);
}

TEST(small_matrices_of_every_shape_agree_with_textbook_elimination)
{
    ldpc_random random = ldpc_random_start(2, 0);
    for (uint64_t seed = 0; seed < 2000; seed++) {
        const uint32_t rows = 1 + ldpc_random_below(&random, 14);
        const uint32_t columns = 1 + ldpc_random_below(&random, 24);
        const uint32_t most = 1 + ldpc_random_below(&random, rows);
        const uint32_t least = ldpc_random_below(&random, most + 1);
        check_against_textbook(ctx, random_matrix(ctx, rows, columns, least, most, seed), 4);
    }
}

TEST(remainders_of_many_words_agree_with_textbook_elimination)
{
    const uint32_t shapes[][4] = {{600, 1200, 3, 3}, {500, 1000, 1, 2},   {400, 700, 4, 4},
                                  {700, 500, 2, 9},  {300, 420, 90, 150}, {500, 520, 0, 3}};
    for (size_t i = 0; i < LDPC_COUNT(shapes); i++) {
        const uint32_t *shape = shapes[i];
        check_against_textbook(ctx, random_matrix(ctx, shape[0], shape[1], shape[2], shape[3], i), 70);
    }
}

TEST(extension_keeps_the_information_columns)
{
    ldpc_matrix *mother = random_matrix(ctx, 60, 120, 4, 4, 3);
    ldpc_encoder *short_encoder = ldpc_encoder_create(ctx, mother);
    CHECK(short_encoder != NULL);
    const uint32_t k = ldpc_encoder_dimension(short_encoder);
    /* Far too long for a dense remainder that grew with the levels. */
    const uint32_t sizes[] = {1, 100};
    for (size_t i = 0; i < LDPC_COUNT(sizes); i++) {
        ldpc_matrix *matrix = extended_matrix(ctx, mother, 100000 / sizes[i], sizes[i]);
        ldpc_encoder *encoder = ldpc_encoder_create(ctx, matrix);
        CHECK(encoder != NULL && ldpc_encoder_dimension(encoder) == k);
        CHECK(memcmp(ldpc_encoder_information_columns(encoder),
                     ldpc_encoder_information_columns(short_encoder), k * sizeof(uint32_t)) == 0);
        CHECK(ldpc_encoder_words(encoder) < matrix->columns + 200);
        check_codewords(ctx, matrix, encoder, 3);
        ldpc_encoder_destroy(encoder);
        ldpc_matrix_destroy(matrix);
    }
    CHECK(check_against_textbook(ctx, extended_matrix(ctx, mother, 4, 14), 3) >= k);
    ldpc_encoder_destroy(short_encoder);
    ldpc_matrix_destroy(mother);
}

TEST(long_codes_are_encoded)
{
    test_needs_native_build();
    ldpc_matrix *matrices[] = {staircase_matrix(ctx, 1 << 19, 1), regular_matrix(ctx, 32400, 1)};
    for (size_t i = 0; i < LDPC_COUNT(matrices); i++) {
        ldpc_encoder *encoder = ldpc_encoder_create(ctx, matrices[i]);
        CHECK(encoder != NULL && ldpc_encoder_dimension(encoder) == matrices[i]->rows);
        check_codewords(ctx, matrices[i], encoder, 2);
        ldpc_encoder_destroy(encoder);
        ldpc_matrix_destroy(matrices[i]);
    }
}

TEST(a_long_code_with_every_row_twice_is_encoded)
{
    test_needs_native_build();
    ldpc_matrix *once = staircase_matrix(ctx, 33000, 1);
    ldpc_edge *edges = ldpc_allocate(ctx, 2 * (size_t)once->edges, sizeof *edges);
    CHECK(edges != NULL);
    ldpc_matrix_list_edges(once, edges);
    for (uint32_t e = 0; e < once->edges; e++) {
        edges[once->edges + e] = (ldpc_edge){.row = once->rows + edges[e].row, .column = edges[e].column};
    }
    ldpc_matrix *twice =
        ldpc_matrix_create(ctx, 2 * once->rows, once->columns, edges, 2 * (size_t)once->edges);
    CHECK(twice != NULL);
    ldpc_encoder *encoder = ldpc_encoder_create(ctx, twice);
    CHECK(encoder != NULL && ldpc_encoder_dimension(encoder) == once->rows && ctx->status == LDPC_OK);
    check_codewords(ctx, twice, encoder, 2);
    ldpc_encoder_destroy(encoder);
    ldpc_matrix_destroy(twice);
    ldpc_matrix_destroy(once);
    ldpc_free(edges);
}

TEST(a_huge_remainder_is_refused)
{
    test_needs_native_build();
    ldpc_matrix *matrix = random_matrix(ctx, 100000, 200000, 12, 12, 1);
    CHECK(ldpc_encoder_create(ctx, matrix) == NULL);
    CHECK_EQUAL(ctx->status, LDPC_ERROR_LIMIT);
    CHECK(strstr(ctx->message, "too far from triangular") != NULL);
    ldpc_matrix_destroy(matrix);
}

static bool create_and_encode(ldpc_context *ctx, const void *matrix)
{
    const uint8_t message[64] = {1};
    uint8_t codeword[64];
    ldpc_encoder *encoder = ldpc_encoder_create(ctx, matrix);
    const bool ok = encoder != NULL && ldpc_encode(ctx, encoder, 1, message, codeword);
    ldpc_encoder_destroy(encoder);
    return ok;
}

TEST(allocation_failures_are_reported)
{
    ldpc_matrix *matrix = random_matrix(ctx, 30, 60, 4, 4, 1);
    check_allocation_failures(create_and_encode, matrix);
    ldpc_matrix_destroy(matrix);
}
