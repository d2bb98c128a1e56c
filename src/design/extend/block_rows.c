/*
 * A row of the protograph becomes as many block rows as a group has block columns, and these take the blocks
 * of each group in turn. The first check of a block row chooses its columns, and with them the shifts: it
 * takes those that close no 4-cycle, and the least harmful 6-cycles. The other checks are its rotations. They
 * share no column with it, so they close the same short cycles. An edge that must close a 4-cycle is dropped.
 */
#include "design/extend/block_rows.h"

#include "base/invariant.h"
#include "base/report.h"
#include "design/extend/draft.h"

#include <math.h>

/* How many fitting columns compete for an edge, and how many columns are tried to find them. */
enum { CONTENDERS = 32, MOST_TRIES = 4096 };

typedef struct {
    uint32_t *blocks;
    uint32_t count;
    uint32_t used; /* the blocks that have had their turn in this round; they stand first */
} group;

typedef struct {
    ldpc_qc *qc;
    ldpc_draft draft; /* the same matrix, expanded */
    ldpc_random random;
    const ldpc_base_graph *protograph;
    uint32_t group_size;
    group *groups; /* for each column of the protograph */
} lifter;

static bool list_groups(ldpc_arena *arena, lifter *l, const ldpc_mother_model *model)
{
    const uint32_t old_groups = model->graph.columns;
    const uint32_t new_blocks = (l->protograph->qc.columns - old_groups) * l->group_size;
    uint32_t *parity = LDPC_NEW(arena, uint32_t, new_blocks);
    l->groups = LDPC_NEW(arena, group, l->protograph->qc.columns);
    if (arena->failed) {
        return false;
    }
    for (uint32_t i = 0; i < new_blocks; i++) {
        parity[i] = l->qc->columns + i;
    }
    for (uint32_t i = 0; i < old_groups; i++) {
        const uint32_t start = model->group_start[i];
        l->groups[i] = (group){model->ranked + start, model->group_start[i + 1] - start, 0};
    }
    for (uint32_t i = old_groups; i < l->protograph->qc.columns; i++) {
        l->groups[i] = (group){parity + (size_t)(i - old_groups) * l->group_size, l->group_size, 0};
    }
    return true;
}

/* The row of the protograph that a new block row follows. */
static uint32_t designed_row(const lifter *l, uint32_t new_row)
{
    const uint32_t designed = l->protograph->qc.rows - l->protograph->given_rows;
    const uint32_t repeated = (designed + 2) / 3;
    LDPC_INVARIANT(repeated > 0 && l->group_size > 0);
    const uint32_t row = new_row / l->group_size;
    return l->protograph->given_rows + (row < designed ? row : designed - 1 - (row - designed) % repeated);
}

/* A column for the open check, from a block that has not had its turn if any of those fits. */
static bool choose_column(lifter *l, group *from, uint32_t *chosen)
{
    const uint32_t lift = l->qc->lift;
    if (from->used == 0 || from->used == from->count) {
        ldpc_random_shuffle(&l->random, from->blocks, from->count);
        from->used = 0;
    }
    const uint32_t first_shift = ldpc_random_below(&l->random, lift);
    const uint32_t tries = from->count * lift < MOST_TRIES ? from->count * lift : MOST_TRIES;
    const uint32_t unused = (from->count - from->used) * lift;
    uint32_t best = 0;
    uint32_t contenders = 0;
    double least = INFINITY;
    for (uint32_t i = 0; i < tries && contenders < CONTENDERS && least > 0; i++) {
        if (i == unused && contenders > 0) {
            break;
        }
        const uint32_t at = (from->used + i / lift) % from->count;
        const uint32_t column = from->blocks[at] * lift + (first_shift + i) % lift;
        if (ldpc_draft_fits(&l->draft, column)) {
            const double cost = ldpc_draft_cycle_cost(&l->draft, column, least);
            if (cost < least) {
                least = cost;
                best = at;
                *chosen = column;
            }
            contenders++;
        }
    }
    if (contenders > 0 && best >= from->used) {
        from->blocks[best] = from->blocks[from->used];
        from->blocks[from->used++] = *chosen / lift;
    }
    return contenders > 0;
}

static bool join(ldpc_context *ctx, lifter *l, uint32_t column)
{
    ldpc_draft_join(&l->draft, column);
    return ldpc_qc_add(ctx, l->qc, l->qc->rows - 1, column / l->qc->lift, column % l->qc->lift);
}

static bool add_block_row(ldpc_context *ctx, lifter *l, uint32_t designed)
{
    const ldpc_base_graph *protograph = l->protograph;
    const uint32_t lift = l->qc->lift;
    const uint32_t first_check = l->qc->rows++ * lift;
    const uint32_t first_parity = l->qc->columns++ * lift;
    const size_t first_edge = l->qc->count;
    ldpc_draft_open_row(&l->draft, first_check);
    bool ok = join(ctx, l, first_parity);
    for (uint32_t e = ldpc_first_free_edge(protograph, designed);
         ok && e < protograph->row_start[designed + 1]; e++) {
        uint32_t column = 0;
        ok = !choose_column(l, &l->groups[protograph->qc.circulants[e].column], &column) ||
             join(ctx, l, column);
    }
    for (uint32_t z = 1; ok && z < lift; z++) {
        ldpc_draft_open_row(&l->draft, first_check + z);
        for (size_t e = first_edge; e < l->qc->count; e++) {
            const ldpc_circulant edge = l->qc->circulants[e];
            ldpc_draft_join(&l->draft, edge.column * lift + (edge.shift + z) % lift);
        }
    }
    return ok;
}

bool ldpc_add_block_rows(ldpc_arena *arena, ldpc_mother_model *model, const ldpc_base_graph *protograph,
                         uint32_t count, ldpc_random random)
{
    ldpc_context *ctx = arena->ctx;
    lifter l = {
        .qc = &model->layout.qc, .random = random, .protograph = protograph, .group_size = model->group_size};
    uint64_t edges = 0;
    for (uint32_t row = 0; row < count; row++) {
        edges += (uint64_t)ldpc_base_graph_degree(protograph, designed_row(&l, row)) * l.qc->lift;
    }
    ldpc_matrix *mother = ldpc_qc_expand(ctx, l.qc);
    bool ok = mother != NULL && ldpc_draft_start(arena, &l.draft, mother, count * l.qc->lift, edges) &&
              list_groups(arena, &l, model);
    ldpc_matrix_destroy(mother);
    for (uint32_t row = 0; ok && row < count; row++) {
        ldpc_progress(ctx, "adding checks", (double)row / count);
        ok = ldpc_may_continue(ctx) && add_block_row(ctx, &l, designed_row(&l, row));
    }
    return ok;
}
