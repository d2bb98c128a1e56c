#include "design/extend/levels.h"

#include "base/random.h"
#include "base/report.h"
#include "code/matrix/edge_list.h"
#include "design/extend/draft.h"

#include <ldpc/cycles.h>
#include <ldpc/encoder.h>

enum { DEFAULT_LEVELS_PER_K = 5, MAX_SHIFTS = 128, LARGE_BLOCK = 128, ROWS_PER_SPARE_COLUMN = 8 };

typedef struct {
    const ldpc_levels *levels;
    ldpc_level_rule rule;
    ldpc_level_degrees *degrees;
    ldpc_matrix **matrices; /* the same as those of the candidates, but owned */
    ldpc_extend_candidate *candidates;
    uint32_t wanted, count;
} contest;

static uint32_t divide_up(uint32_t total, uint32_t part)
{
    return total / part + (total % part != 0);
}

static bool plan_levels(ldpc_context *ctx, const ldpc_extension *extension, ldpc_levels *levels)
{
    const uint32_t added = extension->added_bits;
    const uint32_t columns = extension->mother->matrix->columns;
    uint32_t block = extension->settings->block;
    if (block == 0) {
        block = divide_up(added, divide_up(added, divide_up(extension->k, DEFAULT_LEVELS_PER_K)));
    }
    *levels = (ldpc_levels){extension, block, divide_up(added, block)};
    return block <= columns || LDPC_FAIL(ctx, LDPC_ERROR_DATA,
                                         "a block of %u does not fit a mother of %u columns", block, columns);
}

static bool measure(ldpc_context *ctx, ldpc_extend_candidate *candidate, bool *usable)
{
    ldpc_encoder *encoder = ldpc_encoder_create(ctx, candidate->matrix);
    ldpc_cycle_count shortest = {0};
    const bool ok = encoder != NULL && ldpc_girth(ctx, candidate->matrix, &candidate->girth) &&
                    (candidate->girth == 0 ||
                     ldpc_count_cycles(ctx, candidate->matrix, candidate->girth, &shortest, NULL));
    if (ok && shortest.cycles > 0) {
        *usable = ldpc_encoder_dimension(encoder) == 0 && candidate->girth > 4;
        candidate->cycles = shortest.cycles;
        candidate->ace_mean = shortest.ace_sum / (double)shortest.cycles;
    }
    ldpc_encoder_destroy(encoder);
    return ok;
}

static ldpc_matrix *last_square(ldpc_context *ctx, const ldpc_matrix *matrix)
{
    const uint32_t first = matrix->columns - matrix->rows;
    ldpc_edge_list edges = {.ctx = ctx};
    for (uint32_t column = first; column < matrix->columns; column++) {
        for (uint32_t e = matrix->column_start[column]; e < matrix->column_start[column + 1]; e++) {
            ldpc_edge_list_add(&edges, matrix->column_rows[e], column - first);
        }
    }
    return ldpc_edge_list_finish(&edges, matrix->rows, matrix->rows);
}

/*
 * A large sparse square is hardly ever invertible. It is grown with spare columns of its highest degree,
 * which stand in for the few dependent ones.
 */
static ldpc_matrix *grow_square(ldpc_context *ctx, const contest *c, const ldpc_degrees *counts)
{
    const uint32_t block = c->levels->block;
    const uint32_t spare = block > LARGE_BLOCK ? block / ROWS_PER_SPARE_COLUMN : 0;
    ldpc_peg_settings peg = ldpc_peg_defaults(block + spare, block);
    peg.counts = *counts;
    peg.counts.weight[counts->terms - 1] += spare;
    peg.method = c->rule.construction;
    peg.seed = ldpc_hash(c->levels->extension->settings->seed, c->count);
    /* Notes on a submatrix would read as if they were about the code. */
    const ldpc_context loud = *ctx;
    ctx->note = NULL;
    ldpc_matrix *grown = ldpc_peg(ctx, &peg);
    ctx->note = loud.note;
    ldpc_matrix *square = grown != NULL ? last_square(ctx, grown) : NULL;
    ldpc_matrix_destroy(grown);
    return square;
}

/* Enters a candidate with these degrees, unless it comes out singular, acyclic or with a 4-cycle. */
static bool try_degrees(ldpc_context *ctx, contest *c, const ldpc_level_degrees *degrees)
{
    ldpc_matrix *matrix = grow_square(ctx, c, &degrees->counts);
    ldpc_extend_candidate candidate = {.matrix = matrix, .sigma = degrees->sigma};
    bool usable = false;
    const bool ok = matrix != NULL && measure(ctx, &candidate, &usable);
    if (usable) {
        c->matrices[c->count] = matrix;
        c->candidates[c->count++] = candidate;
    } else {
        ldpc_matrix_destroy(matrix);
    }
    return ok;
}

static bool enter_identity(ldpc_context *ctx, contest *c)
{
    const uint32_t block = c->levels->block;
    ldpc_note(ctx, "no invertible submatrix of size %u without 4-cycles was found, so it is the identity",
              block);
    ldpc_edge_list edges = {.ctx = ctx};
    for (uint32_t i = 0; i < block; i++) {
        ldpc_edge_list_add(&edges, i, i);
    }
    c->candidates[0].matrix = c->matrices[0] = ldpc_edge_list_finish(&edges, block, block);
    c->count = 1;
    return c->matrices[0] != NULL;
}

/* Goes down the ranking, and round again with new seeds where there are more levels than distributions. */
static bool build_candidates(ldpc_context *ctx, contest *c)
{
    uint32_t distributions = 0;
    if (!ldpc_rank_level_degrees(ctx, c->levels, c->degrees, &distributions)) {
        return false;
    }
    while (distributions > 0 && c->count < c->wanted) {
        uint32_t kept = 0;
        for (uint32_t i = 0; i < distributions && c->count < c->wanted; i++) {
            const uint32_t before = c->count;
            if (!ldpc_may_continue(ctx) || !try_degrees(ctx, c, &c->degrees[i])) {
                return false;
            }
            if (c->count > before) {
                c->degrees[kept++] = c->degrees[i];
            }
        }
        distributions = kept;
    }
    return c->count > 0 || enter_identity(ctx, c);
}

static const ldpc_matrix *choose(const contest *c)
{
    ldpc_extend_candidate *best = &c->candidates[0];
    for (uint32_t i = 1; i < c->count; i++) {
        if (c->rule.beats(&c->candidates[i], best)) {
            best = &c->candidates[i];
        }
    }
    best->chosen = true;
    const ldpc_extend_settings *settings = c->levels->extension->settings;
    for (uint32_t i = 0; settings->show_candidate != NULL && i < c->count; i++) {
        settings->show_candidate(settings->user, &c->candidates[i]);
    }
    return best->matrix;
}

/* The mother column that a row of a level meets under a shifted identity. The blocks wrap round. */
static uint32_t block_column(const ldpc_levels *levels, uint32_t level, uint32_t index, uint32_t shift)
{
    return (level * levels->block + (index + shift) % levels->block) %
           levels->extension->mother->matrix->columns;
}

static uint32_t shift_with_fewest_4_cycles(ldpc_draft *draft, const ldpc_levels *levels, uint32_t level)
{
    const uint32_t first_row = levels->extension->mother->matrix->rows + level * levels->block;
    const uint32_t shifts = levels->block < MAX_SHIFTS ? levels->block : MAX_SHIFTS;
    uint32_t clashes[MAX_SHIFTS] = {0};
    for (uint32_t i = 0; i < levels->block; i++) {
        ldpc_draft_open_row(draft, first_row + i);
        for (uint32_t shift = 0; shift < shifts; shift++) {
            clashes[shift] += !ldpc_draft_fits(draft, block_column(levels, level, i, shift));
        }
    }
    uint32_t best = 0;
    for (uint32_t shift = 1; shift < shifts; shift++) {
        best = clashes[shift] < clashes[best] ? shift : best;
    }
    return best;
}

/* Where even the best shift would close a 4-cycle, the row takes the next mother column that does not. */
static void join_mother(ldpc_draft *draft, uint32_t mother_columns, uint32_t wanted)
{
    for (uint32_t step = 0; step < mother_columns; step++) {
        const uint32_t column = (wanted + step) % mother_columns;
        if (ldpc_draft_fits(draft, column)) {
            ldpc_draft_join(draft, column);
            return;
        }
    }
}

static void add_level(ldpc_draft *draft, const ldpc_levels *levels, uint32_t level, const ldpc_matrix *h_ext)
{
    const ldpc_matrix *mother = levels->extension->mother->matrix;
    const uint32_t first_row = mother->rows + level * levels->block;
    const uint32_t first_column = mother->columns + level * levels->block;
    for (uint32_t i = 0; i < levels->block; i++) {
        ldpc_draft_open_row(draft, first_row + i);
        ldpc_draft_join(draft, first_column - levels->block + i);
        for (uint32_t e = h_ext->row_start[i]; e < h_ext->row_start[i + 1]; e++) {
            ldpc_draft_join(draft, first_column + h_ext->row_columns[e]);
        }
    }
    const uint32_t shift = shift_with_fewest_4_cycles(draft, levels, level);
    for (uint32_t i = 0; i < levels->block; i++) {
        ldpc_draft_open_row(draft, first_row + i);
        join_mother(draft, mother->columns, block_column(levels, level, i, shift));
    }
}

static ldpc_matrix *lay_out(ldpc_arena *arena, const ldpc_levels *levels, const ldpc_matrix *h_ext)
{
    const uint64_t edges = ((uint64_t)h_ext->edges + 2 * levels->block) * levels->count;
    ldpc_draft draft;
    if (!ldpc_draft_start(arena, &draft, levels->extension->mother->matrix, levels->count * levels->block,
                          edges)) {
        return NULL;
    }
    for (uint32_t level = 0; level < levels->count; level++) {
        add_level(&draft, levels, level, h_ext);
    }
    return ldpc_draft_finish(arena->ctx, &draft);
}

ldpc_matrix *ldpc_extend_by_levels(ldpc_context *ctx, const ldpc_extension *extension, ldpc_level_rule rule)
{
    ldpc_levels levels;
    if (!plan_levels(ctx, extension, &levels)) {
        return NULL;
    }
    ldpc_arena arena = {.ctx = ctx};
    const uint32_t wanted = rule.beats != NULL ? levels.count + 1 : 1;
    contest c = {
        .levels = &levels,
        .rule = rule,
        .degrees = LDPC_NEW(&arena, ldpc_level_degrees, LDPC_MAX_LEVEL_DEGREES),
        .matrices = LDPC_NEW(&arena, ldpc_matrix *, wanted),
        .candidates = LDPC_NEW(&arena, ldpc_extend_candidate, wanted),
        .wanted = wanted,
    };
    ldpc_matrix *extended =
        !arena.failed && build_candidates(ctx, &c) ? lay_out(&arena, &levels, choose(&c)) : NULL;
    for (uint32_t i = 0; i < c.count; i++) {
        ldpc_matrix_destroy(c.matrices[i]);
    }
    ldpc_arena_free(&arena);
    return extended;
}
