/* The layout of shortened and trimmed codes, against the lifting sizes that their standards give. */
#include "code/circulants/block_layout.h"
#include "support/check.h"
#include "support/matrices.h"

#include <ldpc/derive.h>
#include <ldpc/distance.h>
#include <ldpc/layers.h>
#include <ldpc/standard.h>

static ldpc_code nr_code(ldpc_context *ctx, uint32_t k, uint32_t length, uint32_t lift)
{
    ldpc_code code;
    const ldpc_standard_settings nr = {
        .standard = LDPC_STANDARD_NR, .k = k, .length = length, .base_graph = 2, .lift = lift};
    CHECK(ldpc_standard_code(ctx, &nr, &code));
    return code;
}

static void check_layout(ldpc_context *ctx, ldpc_matrix *matrix, uint32_t lift, uint32_t k)
{
    ldpc_block_layout layout;
    CHECK(ldpc_find_block_layout(ctx, matrix, &layout));
    CHECK_EQUAL(layout.qc.lift, lift);
    CHECK_EQUAL(layout.shortened.first, k % lift == 0 ? 0 : k);
    ldpc_matrix *expanded = ldpc_block_layout_expand(ctx, &layout);
    CHECK(expanded != NULL);
    CHECK(ldpc_code_fingerprint(&(ldpc_code){.matrix = expanded}) ==
          ldpc_code_fingerprint(&(ldpc_code){.matrix = matrix}));
    for (uint32_t row = 0; row < matrix->rows; row++) {
        CHECK_EQUAL(ldpc_row_at_place(&layout, ldpc_place_of_row(&layout, row)), row);
    }
    ldpc_matrix_destroy(expanded);
    ldpc_qc_clear(&layout.qc);
}

TEST(the_lift_survives_shortening_reordering_and_trimming)
{
    for (uint32_t k = 10; k <= 130; k += 5) {
        ldpc_code code = nr_code(ctx, k, 2 * k + 3, 13);
        ldpc_code ordered;
        ldpc_code trimmed;
        ldpc_encoder *encoder = ldpc_encoder_create(ctx, code.matrix);
        CHECK(encoder != NULL && ldpc_code_order_layers(ctx, &code, encoder, &ordered));
        ldpc_encoder_destroy(encoder);
        encoder = ldpc_encoder_create(ctx, ordered.matrix);
        CHECK(encoder != NULL && ldpc_code_trim(ctx, &ordered, encoder, &trimmed, NULL));
        check_layout(ctx, code.matrix, 13, k);
        check_layout(ctx, ordered.matrix, 13, k);
        check_layout(ctx, trimmed.matrix, 13, k);
        ldpc_encoder_destroy(encoder);
        ldpc_code_clear(&trimmed);
        ldpc_code_clear(&ordered);
        ldpc_code_clear(&code);
    }
}

TEST(one_edge_less_leaves_no_lift)
{
    ldpc_code code = nr_code(ctx, 45, 100, 7);
    const ldpc_matrix *matrix = code.matrix;
    static ldpc_edge edges[2000];
    CHECK(matrix->edges <= 2000);
    for (uint32_t lost = 0; lost < matrix->edges; lost += 7) {
        ldpc_matrix_list_edges(matrix, edges);
        edges[lost] = edges[matrix->edges - 1];
        ldpc_matrix *damaged =
            ldpc_matrix_create(ctx, matrix->rows, matrix->columns, edges, matrix->edges - 1);
        CHECK(damaged != NULL);
        ldpc_block_layout layout;
        CHECK(ldpc_find_block_layout(ctx, damaged, &layout));
        CHECK(layout.qc.lift == 1 || matrix->column_rows[lost] < layout.outer_rows);
        ldpc_qc_clear(&layout.qc);
        ldpc_matrix_destroy(damaged);
    }
    ldpc_code_clear(&code);
}

TEST(rotations_add_true_codewords_where_the_symmetry_is_broken)
{
    ldpc_code code = nr_code(ctx, 395, 700, 40);
    ldpc_distance_settings settings = {
        .weights = 4, .effort = 0.003, .seed = 1, .search_only = true, .list = true};
    ldpc_spectrum plain;
    ldpc_spectrum rotated;
    CHECK(ldpc_find_light_words(ctx, &code, &settings, &plain));
    settings.rotate = true;
    CHECK(ldpc_find_light_words(ctx, &code, &settings, &rotated));
    CHECK(rotated.lift == 1 && rotated.counts[0].weight <= plain.counts[0].weight);
    CHECK(rotated.word_count > 3 * plain.word_count);
    static bool sent[3000];
    ldpc_code_mark_sent(&code, sent);
    for (const ldpc_codeword *word = rotated.words; word < rotated.words + rotated.word_count; word++) {
        uint8_t bits[3000] = {0};
        uint32_t weight = 0;
        for (uint32_t i = 0; i < word->column_count; i++) {
            bits[word->columns[i]] = 1;
            weight += sent[word->columns[i]];
        }
        CHECK(weight == word->weight && is_codeword(code.matrix, bits));
    }
    ldpc_spectrum_clear(&plain);
    ldpc_spectrum_clear(&rotated);
    ldpc_code_clear(&code);
}
