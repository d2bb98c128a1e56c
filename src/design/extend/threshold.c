/*
 * Extension by density evolution on the mother's own graph. The mother's protograph (mother_model.c) becomes
 * the fixed core of a family, and the family designer anneals new rows below it. Each has one new parity
 * column, and its other edges go where they lower the thresholds of the longer members most. block_rows.c
 * then lifts these rows with the mother's circulant size, which is 1 if it has none.
 */
#include "design/extend/block_rows.h"
#include "design/extend/extension.h"

#include "base/report.h"
#include "code/matrix/edge_list.h"
#include "design/family/protograph/anneal.h"

#include <math.h>

/* Parity over information, beyond which no rows are designed: the best ones hardly change there. */
enum { MOST_DESIGNED_PARITY = 9 };

/*
 * Raptor was fitted to short unstructured mothers that send every column. On one of K=500 it was about 0.05
 * dB better than this method near the mother's rate, and at most as much worse far below. On one of K=3000
 * it was 0.04 to 0.12 dB worse.
 */
enum { LARGEST_RAPTOR_K = 2048 };

/* Of annealing all new rows together. A move costs more in a larger protograph, which therefore gets fewer.
 */
enum { MOVES = 12000, MOST_ROWS_FOR_ALL_MOVES = 36 };
#define TEMPERATURE_DB 0.04

/*
 * Density evolution has decoded once the bit error rate is about a third of this. On the WiFi code of 648
 * bits, goals from 1e-4 to 1e-3 did about equally well, and watching its parity columns too gave more errors.
 */
#define GOAL 5e-4

static uint32_t count_edges(const ldpc_protograph *graph)
{
    uint32_t edges = 0;
    for (size_t cell = 0; cell < (size_t)graph->rows * graph->columns; cell++) {
        edges += graph->edges[cell];
    }
    return edges;
}

/* The first member has the first new row. A block of the plan is a whole group of the model. */
static bool plan_members(ldpc_context *ctx, const ldpc_mother_model *model, uint32_t block_rows,
                         ldpc_plan *plan)
{
    const uint32_t information = model->graph.columns - model->graph.rows;
    const uint32_t parity = model->graph.rows - model->unsent;
    const uint32_t size = model->group_size * model->layout.qc.lift;
    const double wanted = parity + ceil(block_rows / (double)model->group_size);
    const double most = fmax(MOST_DESIGNED_PARITY * information, parity + information);
    *plan = (ldpc_plan){.k = information * size,
                        .shortest = (information + parity + 1) * size,
                        .longest = (information + (uint32_t)fmin(wanted, most)) * size,
                        .lift = size,
                        .core_parity = parity,
                        .given_edges = count_edges(&model->graph),
                        .given_unsent = model->unsent,
                        .watched = information + model->unsent};
    if (!ldpc_plan_receiver(ctx, &(ldpc_decoder_settings){0}, (ldpc_crc){0}, plan)) {
        return false;
    }
    plan->profile.weights.goal = GOAL;
    ldpc_plan_complete(plan);
    return true;
}

static void adopt_model(const ldpc_mother_model *model, ldpc_base_graph *protograph)
{
    const ldpc_protograph *graph = &model->graph;
    protograph->unsent = model->unsent;
    protograph->given_rows = graph->rows;
    for (uint32_t row = 0; row < graph->rows; row++) {
        ldpc_base_graph_open_row(protograph, row);
        for (uint32_t column = 0; column < graph->columns; column++) {
            for (uint32_t left = graph->edges[(size_t)row * graph->columns + column]; left > 0; left--) {
                ldpc_base_graph_add_fixed_edge(protograph, row, column, 0);
            }
        }
    }
}

static bool anneal_new_rows(ldpc_designer *designer)
{
    const ldpc_base_graph *protograph = designer->family;
    const uint32_t members = protograph->plan->member_count;
    while (protograph->members < members) {
        ldpc_progress(designer->ctx, "designing", protograph->members / (double)members);
        if (!ldpc_add_member(designer)) {
            return false;
        }
    }
    const double size = fmax(protograph->qc.rows / (double)MOST_ROWS_FOR_ALL_MOVES, 1);
    return ldpc_anneal_edges(designer, protograph->given_rows, (uint32_t)(MOVES / (size * size)),
                             TEMPERATURE_DB);
}

static bool add_rows(ldpc_arena *arena, ldpc_mother_model *model, uint32_t block_rows, uint64_t seed)
{
    ldpc_plan plan;
    if (!plan_members(arena->ctx, model, block_rows, &plan)) {
        return false;
    }
    ldpc_reciprocals *table = LDPC_NEW(arena, ldpc_reciprocals, 1);
    ldpc_base_graph protograph = ldpc_base_graph_create(arena, &plan);
    ldpc_designer designer;
    ldpc_designer_init(arena, &designer, &protograph, table, ldpc_random_start(seed, 0));
    if (arena->failed) {
        return false;
    }
    ldpc_reciprocals_fill(table);
    adopt_model(model, &protograph);
    return anneal_new_rows(&designer) &&
           ldpc_add_block_rows(arena, model, &protograph, block_rows, ldpc_random_start(seed, 1));
}

/* The mother's outer rows, and then the layout. A block that the mother had only a part of becomes whole. */
static ldpc_matrix *expand(ldpc_context *ctx, const ldpc_matrix *mother, ldpc_block_layout layout)
{
    layout.trimmed_rows = layout.trimmed_columns = (ldpc_gap){0};
    ldpc_matrix *blocks = ldpc_block_layout_expand(ctx, &layout);
    if (blocks == NULL || layout.outer_rows == 0) {
        return blocks;
    }
    ldpc_edge_list list = {.ctx = ctx};
    const uint32_t rows = layout.outer_rows + blocks->rows;
    for (uint32_t row = 0; row < rows; row++) {
        const ldpc_matrix *from = row < layout.outer_rows ? mother : blocks;
        const uint32_t at = row < layout.outer_rows ? row : row - layout.outer_rows;
        for (uint32_t e = from->row_start[at]; e < from->row_start[at + 1]; e++) {
            ldpc_edge_list_add(&list, row, from->row_columns[e]);
        }
    }
    ldpc_matrix *whole = ldpc_edge_list_finish(&list, rows, blocks->columns);
    ldpc_matrix_destroy(blocks);
    return whole;
}

static ldpc_matrix *extend_model(ldpc_arena *arena, const ldpc_extension *extension, ldpc_mother_model *model)
{
    const uint32_t lift = model->layout.qc.lift;
    const uint32_t block_rows =
        (extension->added_bits + lift - 1 - model->layout.trimmed_columns.count) / lift;
    if (block_rows > 0 && !add_rows(arena, model, block_rows, extension->settings->seed)) {
        return NULL;
    }
    return expand(arena->ctx, extension->mother->matrix, model->layout);
}

static bool suits_raptor(const ldpc_extension *extension, const ldpc_mother_model *model)
{
    return model->layout.qc.lift == 1 && extension->mother->pattern.never == 0 &&
           extension->k <= LARGEST_RAPTOR_K;
}

static ldpc_matrix *extend(ldpc_context *ctx, const ldpc_extension *extension, bool may_prefer_raptor)
{
    ldpc_arena arena = {.ctx = ctx};
    ldpc_mother_model model;
    ldpc_matrix *extended = NULL;
    if (ldpc_model_mother(&arena, extension->mother, extension->k, &model)) {
        if (may_prefer_raptor && suits_raptor(extension, &model)) {
            extended = ldpc_extend_raptor(ctx, extension);
        } else if (model.graph.rows == 0) {
            ldpc_note(
                ctx,
                "the code is too dense or has too few checks for density evolution, so the method is raptor");
            extended = ldpc_extend_raptor(ctx, extension);
        } else {
            extended = extend_model(&arena, extension, &model);
        }
    }
    ldpc_qc_clear(&model.layout.qc);
    ldpc_arena_free(&arena);
    return extended;
}

ldpc_matrix *ldpc_extend_threshold(ldpc_context *ctx, const ldpc_extension *extension)
{
    return extend(ctx, extension, false);
}

ldpc_matrix *ldpc_extend_auto(ldpc_context *ctx, const ldpc_extension *extension)
{
    return extension->settings->low_floor ? ldpc_extend_raptor(ctx, extension) : extend(ctx, extension, true);
}
