#include <ldpc/cycles.h>
#include <ldpc/distance.h>
#include <ldpc/encoder.h>
#include <ldpc/lift.h>

#include "design/lift/distance_bound.h"
#include "design/lift/encodable.h"
#include "support/allocation.h"
#include "support/check.h"

#include <string.h>

static uint32_t ar4ja_edges[] = {0, 0, 1, 0, 2, 1, 1, 0, 1, 3, 1, 2, 0, 2, 1};
static uint32_t ar4ja_order[] = {4, 3};
static const ldpc_protograph AR4JA = {3, 5, ar4ja_edges, {ar4ja_order, 2, 1, 0}};

static uint32_t girth_of(ldpc_context *ctx, const ldpc_matrix *matrix)
{
    uint32_t girth = 0;
    CHECK(ldpc_girth(ctx, matrix, &girth));
    return girth;
}

/* Checks that the code is a lift of the protograph, and returns its K. */
static uint32_t check_lift(ldpc_context *ctx, const ldpc_protograph *graph,
                           const ldpc_lift_settings *settings, ldpc_code *code)
{
    CHECK(ldpc_lift_protograph(ctx, graph, settings, code));
    const ldpc_matrix *matrix = code->matrix;
    const uint32_t copies = settings->lift * (settings->prelift > 0 ? settings->prelift : 1);
    CHECK(ldpc_matrix_has_lift(matrix, settings->lift));
    CHECK(matrix->rows == graph->rows * copies && matrix->columns == graph->columns * copies);
    for (uint32_t row = 0; row < matrix->rows; row++) {
        uint32_t counts[8] = {0};
        for (uint32_t e = matrix->row_start[row]; e < matrix->row_start[row + 1]; e++) {
            counts[matrix->row_columns[e] / copies]++;
        }
        CHECK(memcmp(counts, &graph->edges[(size_t)(row / copies) * graph->columns],
                     graph->columns * sizeof *counts) == 0);
    }
    ldpc_encoder *encoder = ldpc_encoder_create(ctx, matrix);
    CHECK(encoder != NULL);
    const uint32_t k = ldpc_encoder_dimension(encoder);
    const bool explained = strstr(test_notes(), "the rank is") != NULL;
    CHECK(explained == (ldpc_encoder_information_columns(encoder)[k - 1] >= matrix->columns - matrix->rows));
    ldpc_encoder_destroy(encoder);
    return k;
}

/* Each cycle with 4 or 6 edges is a closed walk from each of them, in one of the lift's rotations. */
TEST(the_weights_count_the_cycles_of_the_lifted_graph)
{
    ldpc_random random = ldpc_random_start(1, 0);
    for (uint32_t lift = 4; lift < 14; lift++) {
        ldpc_qc qc = {.rows = 3, .columns = 5, .lift = lift};
        for (uint32_t cell = 0; cell < 15; cell++) {
            const uint32_t first = ldpc_random_below(&random, lift);
            const uint32_t step = 1 + ldpc_random_below(&random, lift / 3);
            for (uint32_t i = 0; i < ar4ja_edges[cell]; i++) {
                CHECK(ldpc_qc_add(ctx, &qc, cell / 5, cell % 5, (first + i * step) % lift));
            }
        }
        ldpc_arena arena = {.ctx = ctx};
        ldpc_lift_graph graph;
        ldpc_matrix *matrix = ldpc_qc_expand(ctx, &qc);
        CHECK(matrix != NULL && ldpc_lift_graph_init(&arena, &graph, &qc, (bool[5]){0}, true));
        for (uint32_t length = 2; length <= 3; length++) {
            double walks = 0;
            for (uint32_t edge = 0; edge < qc.count; edge++) {
                ldpc_weigh_cycles(&graph, edge);
                walks += graph.closing[(length - 1) * lift + qc.circulants[edge].shift];
            }
            ldpc_cycle_count count;
            CHECK(ldpc_count_cycles(ctx, matrix, 2 * length, &count, NULL));
            CHECK_NEAR(walks / pow(graph.column_weight[0], length) * lift / (2 * length), count.cycles, 1e-6);
        }
        ldpc_arena_free(&arena);
        ldpc_matrix_destroy(matrix);
        ldpc_qc_clear(&qc);
    }
}

/* With one search alone, so that no choice among several hides a failure. */
TEST(a_search_gives_an_invertible_parity_part_where_most_shifts_do_not)
{
    const uint32_t edges[] = {1, 1, 3, 0, 0, 1, 1, 0, 3, 0, 1, 1, 0, 0, 3};
    for (uint32_t seed = 0; seed < 8; seed++) {
        ldpc_qc qc = {.rows = 3, .columns = 5, .lift = seed % 2 == 0 ? 21 : 63};
        for (uint32_t cell = 0; cell < 15; cell++) {
            for (uint32_t i = 0; i < edges[cell]; i++) {
                CHECK(ldpc_qc_add(ctx, &qc, cell / 5, cell % 5, 0));
            }
        }
        ldpc_arena arena = {.ctx = ctx};
        ldpc_shift_optimiser optimiser;
        ldpc_encoding_faults faults;
        CHECK(ldpc_shift_optimiser_init(&arena, &optimiser, &qc, (bool[5]){0}, false));
        optimiser.random = ldpc_random_start(seed, 0);
        CHECK(ldpc_choose_shifts(ctx, &optimiser, 1e7) && ldpc_make_encodable(ctx, &optimiser, &faults));
        CHECK(faults.redundant_rows == 0 && faults.late_information == 0);
        ldpc_arena_free(&arena);
        ldpc_qc_clear(&qc);
    }
}

/* Tanner's code of length 155 is such a lift, with girth 8 and K = 64. */
TEST(the_full_3_by_5_protograph_matches_the_tanner_code)
{
    test_needs_native_build();
    uint32_t edges[] = {1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1};
    ldpc_code code;
    CHECK_EQUAL(
        check_lift(ctx, &(ldpc_protograph){3, 5, edges, {0}}, &(ldpc_lift_settings){.lift = 31}, &code), 64);
    CHECK_EQUAL(girth_of(ctx, code.matrix), 8);
    CHECK(strstr(test_notes(), "add up to even counts") != NULL);
    ldpc_code_clear(&code);
}

TEST(singular_last_columns_are_explained)
{
    test_needs_native_build();
    uint32_t edges[] = {1, 2, 1, 1, 2, 1, 1, 1};
    ldpc_code code;
    CHECK_EQUAL(
        check_lift(ctx, &(ldpc_protograph){2, 4, edges, {0}}, &(ldpc_lift_settings){.lift = 15}, &code), 30);
    CHECK(strstr(test_notes(), "singular modulo 2") != NULL);
    ldpc_code_clear(&code);
}

static uint32_t least_weight(ldpc_context *ctx, const ldpc_code *code)
{
    ldpc_spectrum spectrum;
    CHECK(
        ldpc_find_light_words(ctx, code, &(ldpc_distance_settings){.weights = 1, .effort = 0.05}, &spectrum));
    CHECK(spectrum.weight_count > 0);
    const uint32_t weight = spectrum.counts[0].weight;
    ldpc_spectrum_clear(&spectrum);
    return weight;
}

/* Butler and Siegel give 10 for this protograph. */
TEST(a_prelift_escapes_the_distance_bound_of_ar4ja)
{
    double bound = 0;
    CHECK(ldpc_circulant_distance_bound(ctx, &AR4JA, (bool[5]){[4] = true}, &bound));
    CHECK_EQUAL(bound, 10);
    test_needs_native_build();
    ldpc_code code;
    CHECK_EQUAL(check_lift(ctx, &AR4JA, &(ldpc_lift_settings){.lift = 32, .prelift = 4}, &code), 256);
    CHECK(least_weight(ctx, &code) > 10 && girth_of(ctx, code.matrix) >= 6 && test_notes()[0] == '\0');
    CHECK(code.pattern.never == 128 && code.pattern.punctured == 128 && code.pattern.length == 256);
    CHECK(code.pattern.order[0] == 512 && code.pattern.order[127] == 639 && code.pattern.order[128] == 384);
    ldpc_code_clear(&code);
    CHECK_EQUAL(check_lift(ctx, &AR4JA, &(ldpc_lift_settings){.lift = 128}, &code), 256);
    CHECK(least_weight(ctx, &code) <= 10 && strstr(test_notes(), "weight 10 or less") != NULL);
    ldpc_code_clear(&code);
}

static bool lift_twice(ldpc_context *ctx, const void *input)
{
    ldpc_code code;
    const bool ok = ldpc_lift_protograph(ctx, input, &(ldpc_lift_settings){.lift = 2, .prelift = 2}, &code);
    ldpc_code_clear(&code);
    return ok;
}

TEST(allocation_failures)
{
    uint32_t edges[] = {2, 1};
    check_allocation_failures(lift_twice, &(ldpc_protograph){1, 2, edges, {0}});
}
