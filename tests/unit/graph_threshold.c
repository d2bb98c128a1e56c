#include "analysis/thresholds/collapse.h"
#include "base/random.h"
#include "support/allocation.h"
#include "support/check.h"
#include "support/matrices.h"

#include <ldpc/graph_threshold.h>

#include <string.h>

enum { LIFT = 7, ROWS = 3, COLUMNS = 5 };

static const ldpc_graph_threshold_settings uncapped = {0};

/* AR4JA at rate 1/2. Its column 1 is not sent. */
static uint32_t ar4ja_edges[ROWS * COLUMNS] = {1, 2, 0, 0, 0, 0, 3, 1, 1, 1, 0, 1, 2, 1, 2};
static uint32_t ar4ja_unsent[] = {1};
static const ldpc_protograph ar4ja = {ROWS, COLUMNS, ar4ja_edges, {ar4ja_unsent, 1, 1, 1}};

static double ebn0_of(ldpc_context *ctx, const ldpc_protograph *graph)
{
    ldpc_graph_threshold result;
    CHECK(ldpc_protograph_threshold(ctx, graph, &uncapped, &result));
    return result.threshold.ebn0_db;
}

TEST(regular_graphs_are_near_the_quantised_threshold)
{
    test_needs_native_build();
    for (uint32_t degree = 3; degree <= 4; degree++) {
        ldpc_threshold exact;
        CHECK(ldpc_density_threshold(ctx, &(ldpc_degrees){1, {degree}, {1}},
                                     &(ldpc_degrees){1, {2 * degree}, {1}}, &exact));
        CHECK_NEAR(ebn0_of(ctx, &(ldpc_protograph){1, 2, (uint32_t[]){degree, degree}, {0}}), exact.ebn0_db,
                   0.02);
    }
}

/* Two copies of a bit reach the goal where one does with twice the energy, at Q(sqrt(2 Eb/N0)) = 5e-6. */
TEST(a_repetition_code_gains_nothing_and_is_said_to_have_a_floor)
{
    CHECK_NEAR(0.5 *
                   erfc(sqrt(pow(10, ebn0_of(ctx, &(ldpc_protograph){1, 2, (uint32_t[]){1, 1}, {0}}) / 10))),
               5e-6, 1e-6);
    CHECK(strstr(test_notes(), "error floor") != NULL);
}

TEST(unsent_columns_that_are_never_recovered_are_refused)
{
    ldpc_graph_threshold result;
    const ldpc_protograph stuck = {
        2, 5, (uint32_t[]){2, 1, 1, 1, 1, 2, 2, 2, 2, 2}, {(uint32_t[]){0}, 1, 1, 1}};
    CHECK(!ldpc_protograph_threshold(ctx, &stuck, &uncapped, &result) &&
          strstr(ctx->message, "stopping set"));
    /* Column 1 is recovered from column 0, an iteration after it. */
    const ldpc_protograph chain = {
        3, 5, (uint32_t[]){1, 0, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 1, 1, 1}, {(uint32_t[]){0, 1}, 2, 2, 2}};
    CHECK(!ldpc_protograph_threshold(ctx, &chain, &(ldpc_graph_threshold_settings){1}, &result));
    CHECK(ldpc_protograph_threshold(ctx, &chain, &(ldpc_graph_threshold_settings){2}, &result));
    /* The first check holds two unsent columns of degree 1, and only one of them can be parity. */
    uint32_t edges[] = {1, 1, 1, 0, 0, 0, 0, 0, 3, 3, 0, 0, 0, 0, 0, 0, 3, 3};
    CHECK(!ldpc_protograph_threshold(ctx, &(ldpc_protograph){3, 6, edges, {(uint32_t[]){0, 1}, 2, 2, 2}},
                                     &uncapped, &result));
}

/* A lift of AR4JA with its columns shuffled, so that no block shows. */
static void lift_and_shuffle(ldpc_rca_graph *graph, ldpc_random *random)
{
    uint32_t place[COLUMNS * LIFT];
    for (uint32_t i = 0; i < COLUMNS * LIFT; i++) {
        place[i] = i;
    }
    ldpc_random_shuffle(random, place, COLUMNS * LIFT);
    graph->columns = graph->watched = COLUMNS * LIFT;
    uint32_t edges = 0;
    for (graph->rows = 0; graph->rows < ROWS * LIFT; graph->row_start[++graph->rows] = edges) {
        for (uint32_t column = 0; column < COLUMNS; column++) {
            for (uint32_t i = 0; i < ar4ja_edges[graph->rows / LIFT * COLUMNS + column]; i++) {
                const uint32_t bit = place[column * LIFT + (graph->rows + i * (column + 1)) % LIFT];
                graph->edges[edges++] = (ldpc_rca_edge){bit, 1};
                graph->erased[bit] = column == 1 ? 1 : 0;
            }
        }
    }
}

TEST(collapsing_finds_the_protograph_and_keeps_the_iterations_of_any_graph)
{
    static ldpc_reciprocals table;
    ldpc_reciprocals_fill(&table);
    ldpc_random random = {1};
    for (uint32_t changes = 0; changes < 6; changes++) {
        ldpc_arena arena = {.ctx = ctx};
        ldpc_rca whole = ldpc_rca_create(&arena, &table, ROWS * LIFT, COLUMNS * LIFT, 15 * LIFT);
        ldpc_rca collapsed = ldpc_rca_create(&arena, &table, ROWS * LIFT, COLUMNS * LIFT, 15 * LIFT);
        CHECK(!arena.failed);
        whole.interpolate = collapsed.interpolate = true;
        lift_and_shuffle(&whole.graph, &random);
        for (uint32_t i = 0; i < changes; i++) {
            whole.graph.erased[ldpc_random_below(&random, COLUMNS * LIFT)] = 0;
        }
        CHECK(ldpc_rca_graph_collapse(ctx, &whole.graph, &collapsed.graph));
        /* Columns 2 and 4 of AR4JA are alike. */
        CHECK(changes > 0 || (collapsed.graph.rows == ROWS && collapsed.graph.columns == COLUMNS - 1));
        CHECK_NEAR(ldpc_rca_iterations(&collapsed, -1, 100), ldpc_rca_iterations(&whole, -1, 100), 0.01);
        ldpc_arena_free(&arena);
    }
}

static bool code_job(ldpc_context *ctx, const void *input)
{
    const ldpc_code *code = input;
    ldpc_encoder *encoder = ldpc_encoder_create(ctx, code->matrix);
    ldpc_graph_threshold result;
    const bool ok = encoder != NULL && ldpc_code_threshold(ctx, code, encoder, &uncapped, &result);
    ldpc_encoder_destroy(encoder);
    return ok;
}

static bool always(void *user)
{
    (void)user;
    return true;
}

TEST(dependent_checks_get_a_warning_and_failures_end_the_work)
{
    ldpc_code code = {.matrix = matrix_from_rows(ctx, "111100 001111 110011")};
    CHECK(code_job(ctx, &code) && strstr(test_notes(), "1 of the checks depend") != NULL);
    check_allocation_failures(code_job, &code);
    ldpc_graph_threshold result;
    ctx->cancelled = always;
    CHECK(!ldpc_protograph_threshold(ctx, &ar4ja, &uncapped, &result) && ctx->status == LDPC_ERROR_CANCELLED);
    ldpc_code_clear(&code);
}
