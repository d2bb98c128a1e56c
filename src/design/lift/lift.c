/*
 * Several lifts are made, each by its own search for shifts, and the best is kept: an encodable one first,
 * then the largest girth, then the largest minimum distance that a short search finds, then the least
 * weight of cycles. With a prelift, each is made in two such stages.
 */
#include <ldpc/lift.h>

#include "base/parallel.h"
#include "base/report.h"
#include "code/member/recovery.h"
#include "design/lift/distance_bound.h"
#include "design/lift/encodable.h"

#include <ldpc/cycles.h>
#include <ldpc/distance.h>

#include <math.h>

/* The additions that all searches for shifts may take together: a few processor seconds. */
#define ALLOWED_WORK 1.2e10
/* Of the search for low-weight codewords in each lift, from that length on. A shorter code needs far less. */
#define DISTANCE_EFFORT 0.02
#define LENGTH_FOR_FULL_EFFORT 256.0

enum {
    MOST_CANDIDATES = 16,
    HARMLESS_WEIGHT = 24, /* heavier codewords do not tell lifts apart */
    BITS_PER_WEIGHT = 25  /* a good short code has a distance of about its length over this */
};

typedef struct {
    ldpc_code code;
    ldpc_encoding_faults faults;
    uint32_t shortest_cycle;
    uint32_t least_weight;
    double cycle_cost;
} candidate;

typedef struct {
    const ldpc_protograph *graph;
    ldpc_lift_settings settings; /* with a prelift of at least 1 */
    const bool *unsent;          /* for each column of the protograph */
    const bool *prelifted_unsent;
    size_t candidate_count;
    candidate candidates[MOST_CANDIDATES];
} lifting;

static bool check_nodes(ldpc_context *ctx, const ldpc_protograph *graph, bool rows)
{
    for (uint32_t node = 0; node < (rows ? graph->rows : graph->columns); node++) {
        bool has_edge = false;
        for (size_t other = 0; other < (rows ? graph->columns : graph->rows); other++) {
            has_edge |=
                graph->edges[rows ? (size_t)node * graph->columns + other : other * graph->columns + node] >
                0;
        }
        if (!has_edge) {
            return LDPC_FAIL(ctx, LDPC_ERROR_DATA, "%s %u of the protograph has no edge",
                             rows ? "row" : "column", node + 1);
        }
    }
    return true;
}

/* Also counts the protograph's edges. */
static bool check_request(ldpc_context *ctx, const lifting *job, double *edges)
{
    const ldpc_protograph *graph = job->graph;
    const ldpc_lift_settings *settings = &job->settings;
    if (settings->lift == 0) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "a protograph needs a lift of at least 1");
    }
    if (graph->rows == 0 || graph->rows >= graph->columns) {
        return LDPC_FAIL(ctx, LDPC_ERROR_DATA,
                         "a protograph of %u checks leaves no information in %u columns", graph->rows,
                         graph->columns);
    }
    if (graph->pattern.punctured > graph->rows) {
        return LDPC_FAIL(
            ctx, LDPC_ERROR_DATA,
            "the protograph leaves %u columns unsent, which takes the rate above 1: it has only %u of parity",
            graph->pattern.punctured, graph->rows);
    }
    const uint32_t first_lift = settings->prelift > 1 ? settings->prelift : settings->lift;
    for (uint32_t cell = 0; cell < graph->rows * graph->columns; cell++) {
        if (graph->edges[cell] > first_lift) {
            return LDPC_FAIL(
                ctx, LDPC_ERROR_DATA,
                "the %u edges in row %u, column %u of the protograph need a %s of at least that, not %u",
                graph->edges[cell], cell / graph->columns + 1, cell % graph->columns + 1,
                settings->prelift > 1 ? "prelift" : "lift", first_lift);
        }
        *edges += graph->edges[cell];
    }
    const double copies = (double)settings->lift * settings->prelift;
    if (graph->columns * copies > LDPC_MAX_COLUMNS || *edges * copies > LDPC_MAX_EDGES) {
        return LDPC_FAIL(ctx, LDPC_ERROR_LIMIT,
                         "lifted by %.0f, the matrix is beyond the limits of %d columns and %d edges", copies,
                         LDPC_MAX_COLUMNS, LDPC_MAX_EDGES);
    }
    return check_nodes(ctx, graph, true) && check_nodes(ctx, graph, false);
}

/* A circulant for each edge, still without a lift or shifts. The caller clears `qc`, also after a failure. */
static bool list_edges(ldpc_context *ctx, const ldpc_protograph *graph, ldpc_qc *qc)
{
    *qc = (ldpc_qc){.rows = graph->rows, .columns = graph->columns, .lift = 1};
    bool ok = true;
    for (uint32_t cell = 0; cell < graph->rows * graph->columns; cell++) {
        for (uint32_t i = 0; ok && i < graph->edges[cell]; i++) {
            ok = ldpc_qc_add(ctx, qc, cell / graph->columns, cell % graph->columns, 0);
        }
    }
    return ok;
}

/* One stage: it chooses the shifts of `qc`, and replaces the candidate's matrix and figures. */
static bool lift_once(ldpc_context *ctx, const lifting *job, ldpc_qc *qc, const bool *unsent,
                      ldpc_random *random, candidate *lifted)
{
    ldpc_arena arena = {.ctx = ctx};
    ldpc_shift_optimiser optimiser;
    bool ok = ldpc_shift_optimiser_init(&arena, &optimiser, qc, unsent, job->settings.ignore_ace);
    optimiser.random = ldpc_random_start(ldpc_random_next(random), 0);
    ok = ok && ldpc_choose_shifts(ctx, &optimiser, ALLOWED_WORK) &&
         ldpc_make_encodable(ctx, &optimiser, &lifted->faults) &&
         ldpc_normalise_shifts(ctx, &optimiser.graph);
    lifted->shortest_cycle = optimiser.shortest;
    lifted->cycle_cost = optimiser.cost;
    ldpc_arena_free(&arena);
    ldpc_matrix_destroy(lifted->code.matrix);
    lifted->code.matrix = ok ? ldpc_qc_expand(ctx, qc) : NULL;
    return lifted->code.matrix != NULL;
}

static bool lift_pattern(ldpc_context *ctx, const ldpc_pattern *pattern, uint32_t copies,
                         ldpc_pattern *lifted)
{
    const uint32_t never = pattern->never > 0 ? pattern->never : pattern->punctured;
    *lifted = (ldpc_pattern){.length = pattern->length * copies,
                             .punctured = pattern->punctured * copies,
                             .never = never * copies};
    lifted->order = ldpc_allocate(ctx, lifted->length, sizeof *lifted->order);
    for (uint32_t i = 0; lifted->order != NULL && i < lifted->length; i++) {
        lifted->order[i] = pattern->order[i / copies] * copies + i % copies;
    }
    return lifted->order != NULL;
}

static bool find_least_weight(ldpc_context *ctx, uint64_t seed, candidate *lifted)
{
    const double share = fmin(1, lifted->code.matrix->columns / LENGTH_FOR_FULL_EFFORT);
    const ldpc_distance_settings settings = {.max_weight = HARMLESS_WEIGHT,
                                             .weights = 1,
                                             .effort = DISTANCE_EFFORT * share * share,
                                             .seed = seed,
                                             .search_only = true};
    ldpc_spectrum spectrum;
    if (!ldpc_find_light_words(ctx, &lifted->code, &settings, &spectrum)) {
        return false;
    }
    lifted->least_weight = spectrum.weight_count > 0 ? spectrum.counts[0].weight : HARMLESS_WEIGHT + 1;
    ldpc_spectrum_clear(&spectrum);
    return true;
}

static bool make_candidate(ldpc_context *ctx, void *shared, size_t index, uint32_t worker)
{
    (void)worker;
    lifting *job = shared;
    const ldpc_lift_settings *settings = &job->settings;
    candidate *lifted = &job->candidates[index];
    ldpc_random random = ldpc_random_start(settings->seed, index);
    ldpc_progress(ctx, "lifting", (double)index / (double)job->candidate_count);
    ldpc_qc qc;
    bool ok = list_edges(ctx, job->graph, &qc);
    if (ok && settings->prelift > 1) {
        qc.lift = settings->prelift;
        ok = lift_once(ctx, job, &qc, job->unsent, &random, lifted);
        ldpc_qc_clear(&qc);
        ok = ok && ldpc_qc_detect(ctx, lifted->code.matrix, 1, &qc);
    }
    qc.lift = settings->lift;
    ok = ok && lift_once(ctx, job, &qc, job->prelifted_unsent, &random, lifted);
    ldpc_qc_clear(&qc);
    ok = ok &&
         lift_pattern(ctx, &job->graph->pattern, settings->lift * settings->prelift, &lifted->code.pattern);
    return ok && (job->candidate_count == 1 || find_least_weight(ctx, settings->seed, lifted));
}

static bool is_better(const candidate *a, const candidate *b)
{
    if (a->faults.redundant_rows != b->faults.redundant_rows) {
        return a->faults.redundant_rows < b->faults.redundant_rows;
    }
    if ((a->faults.late_information == 0) != (b->faults.late_information == 0)) {
        return a->faults.late_information == 0;
    }
    if (a->shortest_cycle != b->shortest_cycle) {
        return a->shortest_cycle > b->shortest_cycle;
    }
    return a->least_weight != b->least_weight ? a->least_weight > b->least_weight
                                              : a->cycle_cost < b->cycle_cost;
}

static bool give_notes(ldpc_context *ctx, const lifting *job, const candidate *best)
{
    ldpc_qc qc;
    ldpc_encoding_faults forced;
    double bound = INFINITY;
    const bool ok =
        list_edges(ctx, job->graph, &qc) && ldpc_find_forced_faults(ctx, &qc, &forced) &&
        (job->settings.prelift > 1 || ldpc_circulant_distance_bound(ctx, job->graph, job->unsent, &bound));
    ldpc_qc_clear(&qc);
    uint32_t girth = 0;
    if (!ok || (best->shortest_cycle <= 2 && !ldpc_girth(ctx, best->code.matrix, &girth))) {
        return false;
    }
    ldpc_explain_faults(ctx, best->code.matrix, best->faults, forced);
    if (girth == 4) {
        ldpc_note(ctx, "warning: 4-cycles remain at a lift of %u; raise it, or lower the degrees",
                  job->settings.lift);
    }
    if (bound < HARMLESS_WEIGHT && bound * BITS_PER_WEIGHT < ldpc_code_sent(&best->code)) {
        ldpc_note(ctx,
                  "warning: with so few blocks, any shifts give codewords of weight %.0f or less, and so an "
                  "error floor; lower the lift, and make up for it with more blocks or a prelift",
                  bound);
    }
    return ldpc_warn_of_lost_bits(ctx, &best->code, 0, best->code.pattern.punctured,
                                  "no lift of this protograph and pattern avoids that");
}

static const bool *mark_unsent(ldpc_arena *arena, const ldpc_protograph *graph, uint32_t copies)
{
    bool *unsent = LDPC_NEW(arena, bool, (size_t)graph->columns *copies);
    for (uint32_t i = 0; unsent != NULL && i < graph->pattern.punctured * copies; i++) {
        unsent[graph->pattern.order[i / copies] * copies + i % copies] = true;
    }
    return unsent;
}

bool ldpc_lift_protograph(ldpc_context *ctx, const ldpc_protograph *graph, const ldpc_lift_settings *settings,
                          ldpc_code *code)
{
    *code = (ldpc_code){0};
    lifting job = {.graph = graph, .settings = *settings};
    const uint32_t prelift = job.settings.prelift = settings->prelift > 1 ? settings->prelift : 1;
    double edges = 0;
    if (!check_request(ctx, &job, &edges)) {
        return false;
    }
    const ldpc_qc size = {.rows = graph->rows * prelift,
                          .columns = graph->columns * prelift,
                          .lift = settings->lift,
                          .count = (size_t)edges * prelift};
    /* A tiny lift leaves little to choose from. */
    const double useful = fmin(MOST_CANDIDATES, settings->lift);
    job.candidate_count = (size_t)fmax(1, fmin(useful, ALLOWED_WORK / ldpc_shift_optimiser_work(&size)));
    ldpc_arena arena = {.ctx = ctx};
    job.unsent = mark_unsent(&arena, graph, 1);
    job.prelifted_unsent = mark_unsent(&arena, graph, prelift);
    bool ok = !arena.failed && ldpc_parallel_for(ctx, job.candidate_count, make_candidate, &job);
    candidate *best = &job.candidates[0];
    for (size_t i = 1; i < job.candidate_count; i++) {
        best = is_better(&job.candidates[i], best) ? &job.candidates[i] : best;
    }
    ok = ok && give_notes(ctx, &job, best);
    if (ok) {
        *code = best->code;
        best->code = (ldpc_code){0};
    }
    for (size_t i = 0; i < job.candidate_count; i++) {
        ldpc_code_clear(&job.candidates[i].code);
    }
    ldpc_arena_free(&arena);
    return ok;
}
