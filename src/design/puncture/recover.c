/*
 * Our own order. It always punctures the column whose elimination enlarges the merged checks least, since a
 * large check is an unreliable one, and that closes the fewest short cycles in them. The constants were
 * chosen by simulation of rate-1/2 codes of length 1000.
 */
#include "design/puncture/methods.h"

#include "base/ranking.h"
#include "base/report.h"
#include "code/member/silent_checks.h"
#include "design/puncture/merged_graph.h"
#include "design/puncture/peelable.h"

#include <math.h>

/*
 * An unsent column of degree 3 or more still passes on what several checks agree on, so it harms less than
 * the growth of its checks suggests. That helps most while few columns are punctured.
 */
#define FIRST_DISCOUNT 0.2
#define LAST_DISCOUNT 0.55

/* A sent column that meets a merged check twice loses two of its checks, which makes low-weight codewords. */
#define LOOP_COST 2000.0

/* The greedy choice ends when the merged graph has this many entries for each edge of the matrix. */
enum { MOST_FILL = 6, LEAST_ENTRIES_ALLOWED = 100000 };

typedef struct {
    ldpc_merged_graph graph;
    float *paths_to; /* for each row, from the column being judged */
    uint32_t rows;   /* that are not silent */
    uint32_t eliminated;
} greedy;

static double growth_of_checks(const greedy *g, uint32_t column, uint32_t pivot)
{
    const ldpc_merged_list *checks = &g->graph.columns[column];
    const double pivot_size = g->graph.rows[pivot].paths;
    double growth = -pivot_size * pivot_size;
    for (const ldpc_merged_entry *check = checks->entries; check < checks->entries + checks->count; check++) {
        const double before = g->graph.rows[check->index].paths;
        const double after = check->index == pivot ? before : before + check->paths * (pivot_size - 2);
        growth += after * after - before * before;
    }
    return checks->paths > 2
               ? growth * (FIRST_DISCOUNT + (LAST_DISCOUNT - FIRST_DISCOUNT) * g->eliminated / g->rows)
               : growth;
}

/* Counts the paths that would come together, and more for a column that has few checks to lose. */
static double loops_closed(greedy *g, uint32_t column, uint32_t pivot)
{
    const ldpc_merged_list *checks = &g->graph.columns[column];
    const ldpc_merged_list *solution = &g->graph.rows[pivot];
    for (uint32_t i = 0; i < checks->count; i++) {
        g->paths_to[checks->entries[i].index] =
            checks->entries[i].index != pivot ? checks->entries[i].paths : 0;
    }
    double loops = 0;
    for (const ldpc_merged_entry *term = solution->entries; term < solution->entries + solution->count;
         term++) {
        const ldpc_merged_list *other = &g->graph.columns[term->index];
        const double spare_checks = fmax(other->paths - 1, 1);
        for (uint32_t i = 0; term->index != column && i < other->count; i++) {
            loops += (double)term->paths * other->entries[i].paths * g->paths_to[other->entries[i].index] /
                     (spare_checks * spare_checks);
        }
    }
    for (uint32_t i = 0; i < checks->count; i++) {
        g->paths_to[checks->entries[i].index] = 0;
    }
    return loops;
}

static double cost_of(greedy *g, uint32_t column)
{
    const uint32_t pivot = ldpc_merged_pivot(&g->graph, column);
    return pivot == LDPC_NO_PIVOT
               ? INFINITY
               : growth_of_checks(g, column, pivot) + LOOP_COST * loops_closed(g, column, pivot);
}

static bool is_too_dense(const greedy *g, const ldpc_matrix *matrix)
{
    return g->graph.entries > (size_t)MOST_FILL * matrix->edges + LEAST_ENTRIES_ALLOWED;
}

/* Eliminates the order so far. The checks of a column without a pivot are given up, which is on the safe
 * side. */
static void replay(greedy *g, const ldpc_code *code, const bool *silent)
{
    for (uint32_t row = 0; row < code->matrix->rows; row++) {
        g->rows += !silent[row];
        if (silent[row]) {
            ldpc_merged_drop_row(&g->graph, row);
        }
    }
    for (uint32_t i = 0; i < code->pattern.length; i++) {
        const uint32_t column = code->pattern.order[i];
        const uint32_t pivot = ldpc_merged_pivot(&g->graph, column);
        if (pivot != LDPC_NO_PIVOT && !is_too_dense(g, code->matrix)) {
            ldpc_merged_eliminate(&g->graph, column, pivot);
            g->eliminated++;
        }
        while (g->graph.columns[column].count > 0 && !g->graph.arena->failed) {
            ldpc_merged_drop_row(&g->graph, g->graph.columns[column].entries[0].index);
        }
    }
}

/* Punctures allowed columns for as long as any has a pivot. */
static bool choose_greedily(ldpc_puncturing *p, const bool *silent, const bool *allowed)
{
    const ldpc_matrix *matrix = p->code.matrix;
    ldpc_arena arena = {.ctx = p->ctx};
    greedy g = {.graph = ldpc_merged_graph_create(&arena, matrix),
                .paths_to = LDPC_NEW(&arena, float, matrix->rows)};
    ldpc_ranking ranking = ldpc_ranking_create(&arena, matrix->columns);
    if (!arena.failed) {
        replay(&g, &p->code, silent);
    }
    for (uint32_t column = 0; column < matrix->columns && !arena.failed; column++) {
        ldpc_ranking_set(&ranking, column, allowed[column] ? cost_of(&g, column) : INFINITY);
    }
    for (uint32_t column; !arena.failed && ldpc_puncturing_goes_on(p) && !is_too_dense(&g, matrix) &&
                          ldpc_ranking_best(&ranking, &column);) {
        /* Costs hardly ever fall, so they are brought up to date only when they come to the top. */
        const double cost = cost_of(&g, column);
        const bool is_best = cost <= ranking.cost[column];
        ldpc_ranking_set(&ranking, column, is_best ? INFINITY : cost);
        if (is_best) {
            ldpc_merged_eliminate(&g.graph, column, ldpc_merged_pivot(&g.graph, column));
            g.eliminated++;
            ldpc_puncturing_take(p, column);
        }
    }
    const bool ok = !arena.failed && ldpc_may_continue(p->ctx);
    ldpc_arena_free(&arena);
    return ok;
}

/* For rates that the greedy choice cannot reach: it then chooses within a set that is known to be
 * recoverable. */
static bool choose_among_peelable(ldpc_puncturing *p, const bool *silent)
{
    const uint32_t needed = p->count - p->code.pattern.length;
    uint32_t *peelable = LDPC_NEW(&p->arena, uint32_t, p->code.matrix->columns);
    bool *allowed = LDPC_NEW(&p->arena, bool, p->code.matrix->columns);
    uint32_t count = 0;
    if (p->arena.failed || !ldpc_find_peelable(p, silent, peelable, &count)) {
        return false;
    }
    const bool needs_information = count < needed && !p->settings->any_column;
    if (needs_information) {
        ldpc_code_mark_sent(&p->code, p->candidate);
        if (!ldpc_find_peelable(p, silent, peelable, &count)) {
            return false;
        }
    }
    if (count < needed) {
        return LDPC_FAIL(p->ctx, LDPC_ERROR_DATA,
                         "only %u more columns were found that decoding can recover, which leaves %u bits to "
                         "send: ask for a lower rate%s",
                         count, ldpc_code_sent(&p->code) - count,
                         p->code.pattern.length > 0 ? ", or start from the code without its order" : "");
    }
    if (needs_information) {
        ldpc_note(p->ctx,
                  "too few parity bits can be recovered at this rate, so information bits are punctured too");
    }
    for (uint32_t i = 0; i < count; i++) {
        allowed[peelable[i]] = true;
    }
    const bool ok = choose_greedily(p, silent, allowed);
    for (uint32_t i = 0; !ldpc_puncturing_done(p); i++) {
        if (p->candidate[peelable[i]]) {
            ldpc_puncturing_take(p, peelable[i]);
        }
    }
    return ok;
}

bool ldpc_puncture_recover(ldpc_puncturing *p)
{
    bool *silent = LDPC_NEW(&p->arena, bool, p->code.matrix->rows);
    const uint32_t given = p->code.pattern.length;
    if (silent == NULL || !ldpc_mark_silent_checks(p->ctx, &p->code, p->encoder, silent) ||
        !choose_greedily(p, silent, p->candidate)) {
        return false;
    }
    if (ldpc_puncturing_done(p)) {
        return true;
    }
    while (p->code.pattern.length > given) {
        p->candidate[p->code.pattern.order[--p->code.pattern.length]] = true;
    }
    p->code.pattern.punctured = given;
    return choose_among_peelable(p, silent);
}
