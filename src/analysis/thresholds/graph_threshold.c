/*
 * The threshold of a code or a protograph. Its graph is collapsed (collapse.c), checks that unsent columns
 * silence for ever are dropped, and the reciprocal channel approximation (reciprocal.c) runs on the rest.
 * Unlike irregular.c it follows each edge, where that follows whole densities but knows only the degrees.
 */
#include <ldpc/graph_threshold.h>

#include "analysis/thresholds/collapse.h"
#include "analysis/thresholds/evolution.h"
#include "base/report.h"

#include <ldpc/derive.h>

#include <math.h>

enum { UNCAPPED_ITERATIONS = 20000 };

/* The range of the search. At its top even an uncoded bit is right often enough. */
#define LOWEST_ESN0_DB (-30.0)
#define HIGHEST_ESN0_DB 12.0

/* So far below a true threshold decoding sticks at a high error rate. One near the goal shows a floor. */
#define PROBE_DB 0.02
#define NEAR_THE_GOAL 4.0

/* Sets `lost` for the unsent columns that peeling cannot recover. */
static bool find_stopping_set(ldpc_context *ctx, const ldpc_rca_graph *graph, bool *lost)
{
    for (uint32_t column = 0; column < graph->columns; column++) {
        lost[column] = graph->erased[column] != 0;
    }
    for (bool recovered = true; recovered;) {
        recovered = false;
        for (uint32_t row = 0; row < graph->rows; row++) {
            uint32_t unknown = 0;
            uint32_t last = 0;
            for (uint32_t e = graph->row_start[row]; e < graph->row_start[row + 1]; e++) {
                unknown += lost[graph->edges[e].column];
                last = lost[graph->edges[e].column] ? graph->edges[e].column : last;
            }
            if (unknown == 1) {
                lost[last] = false;
                recovered = true;
            }
        }
        if (!ldpc_may_continue(ctx)) {
            return false;
        }
    }
    return true;
}

static void drop_rows_with(ldpc_rca_graph *graph, const bool *lost)
{
    uint32_t rows = 0;
    uint32_t e = 0;
    for (uint32_t row = 0; row < graph->rows; row++) {
        uint32_t kept = graph->row_start[rows];
        bool silent = false;
        for (; e < graph->row_start[row + 1]; e++) {
            silent = silent || lost[graph->edges[e].column];
            graph->edges[kept++] = graph->edges[e];
        }
        if (!silent) {
            graph->row_start[++rows] = kept;
        }
    }
    graph->rows = rows;
}

/* The table of reciprocals has no exact zero, and in a stopping set its least value could grow. */
static bool remove_stopping_set(ldpc_arena *arena, ldpc_rca_graph *graph)
{
    bool *lost = LDPC_NEW(arena, bool, graph->columns);
    if (lost == NULL || !find_stopping_set(arena->ctx, graph, lost)) {
        return false;
    }
    for (uint32_t column = 0; column < graph->columns; column++) {
        if (lost[column] && graph->watch_weights[column] > 0) {
            return LDPC_FAIL(arena->ctx, LDPC_ERROR_DATA,
                             "there is no threshold: unsent columns lie in a stopping set, so decoding never "
                             "recovers them");
        }
    }
    drop_rows_with(graph, lost);
    return true;
}

static bool search(ldpc_rca *rca, uint32_t cap, double *esn0_db)
{
    ldpc_context *ctx = rca->ctx;
    const uint32_t iterations = cap > 0 ? cap : UNCAPPED_ITERATIONS;
    *esn0_db = ldpc_rca_threshold(rca, LOWEST_ESN0_DB, HIGHEST_ESN0_DB, iterations);
    if (cap == 0) {
        ldpc_rca_iterations(rca, *esn0_db - PROBE_DB, iterations);
    }
    if (!ldpc_may_continue(ctx)) {
        return false;
    }
    if (*esn0_db == HIGHEST_ESN0_DB) {
        return LDPC_FAIL(
            ctx, LDPC_ERROR_DATA,
            "there is no threshold: the unsent columns need more than %u iteration%s at any noise",
            iterations, iterations == 1 ? "" : "s");
    }
    if (*esn0_db < LOWEST_ESN0_DB + PROBE_DB) {
        return LDPC_FAIL(ctx, LDPC_ERROR_LIMIT, "the threshold lies below the limit of Es/N0 %g dB",
                         LOWEST_ESN0_DB);
    }
    if (cap == 0 && ldpc_rca_errors_over_goal(rca) < NEAR_THE_GOAL) {
        ldpc_note(ctx,
                  "warning: columns of degree 1 or 2 leave an error floor, so there is no sharp threshold; "
                  "the figure is where the bit error rate passes about 5e-6");
    }
    return true;
}

/* Adds a node's edges. False once there are too many degrees. */
static bool add_node(ldpc_degrees *fractions, uint32_t degree, uint32_t edges)
{
    return degree == 0 || ldpc_degrees_add(fractions, degree, degree / (double)edges);
}

static void set_fractions(const ldpc_rca_graph *graph, const uint32_t *degrees, ldpc_graph_threshold *result)
{
    const uint32_t edges = graph->row_start[graph->rows];
    for (uint32_t column = 0; column < graph->columns; column++) {
        if (!add_node(&result->lambda, degrees[column], edges)) {
            result->lambda = (ldpc_degrees){0};
            break;
        }
    }
    for (uint32_t row = 0; row < graph->rows; row++) {
        if (!add_node(&result->rho, graph->row_start[row + 1] - graph->row_start[row], edges)) {
            result->rho = (ldpc_degrees){0};
            break;
        }
    }
}

/* A code or a protograph, as it was given. */
typedef struct {
    ldpc_rca_graph graph;
    uint32_t *degrees; /* of the columns */
    double rate;
} subject;

static bool start_subject(ldpc_arena *arena, subject *s, uint32_t rows, uint32_t columns, size_t edges,
                          const ldpc_pattern *pattern)
{
    s->graph = ldpc_rca_graph_create(arena, rows, columns, edges);
    s->graph.rows = rows;
    s->graph.columns = s->graph.watched = columns;
    s->degrees = LDPC_NEW(arena, uint32_t, columns);
    for (uint32_t i = 0; i < pattern->punctured && !arena->failed; i++) {
        s->graph.erased[pattern->order[i]] = 1;
    }
    return !arena->failed;
}

static bool find_threshold(ldpc_arena *arena, const subject *s, const ldpc_graph_threshold_settings *settings,
                           ldpc_graph_threshold *result)
{
    const ldpc_rca_graph *whole = &s->graph;
    ldpc_reciprocals *table = LDPC_NEW(arena, ldpc_reciprocals, 1);
    ldpc_rca rca = ldpc_rca_create(arena, table, whole->rows, whole->columns, whole->row_start[whole->rows]);
    if (arena->failed) {
        return false;
    }
    ldpc_reciprocals_fill(table);
    rca.interpolate = true;
    double esn0_db = 0;
    if (!ldpc_rca_graph_collapse(arena->ctx, whole, &rca.graph) || !remove_stopping_set(arena, &rca.graph) ||
        !search(&rca, settings->iterations, &esn0_db)) {
        return false;
    }
    *result = (ldpc_graph_threshold){.threshold = {.rate = s->rate, .stability_sigma = NAN}};
    ldpc_threshold_set_sigma(&result->threshold, sqrt(pow(10, -esn0_db / 10) / 2));
    set_fractions(whole, s->degrees, result);
    return true;
}

static bool check_rate(ldpc_context *ctx, double information, uint32_t sent)
{
    return (information > 0 && information < sent) ||
           LDPC_FAIL(ctx, LDPC_ERROR_DATA, "a threshold needs a rate between 0 and 1, not %.0f/%u",
                     information, sent);
}

/* Long lifts have the design rate, which dependent checks put below the code's own. */
static bool check_design_rate(ldpc_context *ctx, const ldpc_code *trimmed, uint32_t k)
{
    const ldpc_matrix *matrix = trimmed->matrix;
    if (matrix->rows >= matrix->columns) {
        return LDPC_FAIL(
            ctx, LDPC_ERROR_DATA,
            "there is no threshold: with %u checks on %u columns, long lifts of the graph carry no "
            "information",
            matrix->rows, matrix->columns);
    }
    if (matrix->columns - matrix->rows < k) {
        ldpc_note(ctx,
                  "warning: %u of the checks depend on the others, which density evolution cannot know; at "
                  "the design rate the Eb/N0 is %.3f dB higher",
                  k - (matrix->columns - matrix->rows),
                  10 * log10(k / (double)(matrix->columns - matrix->rows)));
    }
    return true;
}

/* `old_columns` and the information columns both ascend. */
static bool load_code(ldpc_arena *arena, subject *s, const ldpc_code *trimmed, const uint32_t *old_columns,
                      const ldpc_encoder *encoder)
{
    const ldpc_matrix *matrix = trimmed->matrix;
    if (!start_subject(arena, s, matrix->rows, matrix->columns, matrix->edges, &trimmed->pattern)) {
        return false;
    }
    for (uint32_t row = 0; row < matrix->rows; row++) {
        s->graph.row_start[row + 1] = matrix->row_start[row + 1];
    }
    for (uint32_t e = 0; e < matrix->edges; e++) {
        s->graph.edges[e] = (ldpc_rca_edge){matrix->row_columns[e], 1};
    }
    const uint32_t *information = ldpc_encoder_information_columns(encoder);
    uint32_t found = 0;
    for (uint32_t column = 0; column < matrix->columns; column++) {
        const bool watched =
            found < ldpc_encoder_dimension(encoder) && information[found] == old_columns[column];
        found += watched;
        s->graph.watch_weights[column] = watched ? 1 : 0;
        s->degrees[column] = ldpc_column_degree(matrix, column);
    }
    return true;
}

bool ldpc_code_threshold(ldpc_context *ctx, const ldpc_code *code, const ldpc_encoder *encoder,
                         const ldpc_graph_threshold_settings *settings, ldpc_graph_threshold *result)
{
    const uint32_t k = ldpc_encoder_dimension(encoder);
    ldpc_arena arena = {.ctx = ctx};
    uint32_t *old_columns = LDPC_NEW(&arena, uint32_t, code->matrix->columns);
    ldpc_code trimmed = {0};
    subject s = {.rate = k / (double)ldpc_code_sent(code)};
    const bool ok =
        old_columns != NULL && ldpc_encoder_fits(ctx, encoder, code->matrix) &&
        check_rate(ctx, k, ldpc_code_sent(code)) &&
        ldpc_code_trim(ctx, code, encoder, &trimmed, old_columns) && check_design_rate(ctx, &trimmed, k) &&
        load_code(&arena, &s, &trimmed, old_columns, encoder) && find_threshold(&arena, &s, settings, result);
    ldpc_code_clear(&trimmed);
    ldpc_arena_free(&arena);
    return ok;
}

/*
 * A protograph names no information columns, so all are watched but those that are surely parity: in each
 * row, the last column of degree 1. A row defines only one, so any others there carry information.
 */
static void watch_all_but_parity(subject *s)
{
    ldpc_rca_graph *graph = &s->graph;
    for (uint32_t row = 0; row < graph->rows; row++) {
        for (uint32_t e = graph->row_start[row + 1]; e-- > graph->row_start[row];) {
            if (s->degrees[graph->edges[e].column] == 1) {
                graph->watch_weights[graph->edges[e].column] = 0;
                break;
            }
        }
    }
}

static bool load_protograph(ldpc_arena *arena, subject *s, const ldpc_protograph *graph)
{
    uint64_t total = 0;
    for (size_t cell = 0; cell < (size_t)graph->rows * graph->columns; cell++) {
        total += graph->edges[cell];
    }
    if (total > LDPC_MAX_EDGES) {
        return LDPC_FAIL(arena->ctx, LDPC_ERROR_LIMIT, "the protograph is beyond the limit of %d edges",
                         LDPC_MAX_EDGES);
    }
    if (!start_subject(arena, s, graph->rows, graph->columns, total, &graph->pattern)) {
        return false;
    }
    uint32_t edges = 0;
    double information = graph->columns;
    for (uint32_t row = 0; row < graph->rows; row++) {
        for (uint32_t column = 0; column < graph->columns; column++) {
            for (uint32_t left = graph->edges[(size_t)row * graph->columns + column]; left > 0; left--) {
                s->graph.edges[edges++] = (ldpc_rca_edge){column, 1};
                s->degrees[column]++;
            }
        }
        s->graph.row_start[row + 1] = edges;
        information -= edges > s->graph.row_start[row];
    }
    watch_all_but_parity(s);
    const uint32_t sent = graph->columns - graph->pattern.punctured;
    s->rate = information / sent;
    return check_rate(arena->ctx, information, sent);
}

bool ldpc_protograph_threshold(ldpc_context *ctx, const ldpc_protograph *graph,
                               const ldpc_graph_threshold_settings *settings, ldpc_graph_threshold *result)
{
    ldpc_arena arena = {.ctx = ctx};
    subject s;
    const bool ok = load_protograph(&arena, &s, graph) && find_threshold(&arena, &s, settings, result);
    ldpc_arena_free(&arena);
    return ok;
}
