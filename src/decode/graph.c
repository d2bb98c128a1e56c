#include "decode/graph.h"

#include "base/sort.h"
#include "code/member/silent_checks.h"
#include "decode/settings.h"

#include <ldpc/layers.h>

typedef struct {
    uint32_t degree;
    uint32_t row;
} check;

typedef struct {
    const ldpc_matrix *matrix;
    uint32_t *steps; /* from ldpc_code_recovery_steps: 0 for a sent column */
    bool *silent;    /* keeping these rows would cost time, and their arbitrary parity would defeat the early
                        stop */
    uint32_t *column_node;
    uint32_t *last_run; /* that holds each column, counted from 1 */
    uint32_t *order;    /* of the rows; NULL for the given one */
    check *checks;
} builder;

static bool has_useful_check(const builder *p, uint32_t column)
{
    for (uint32_t e = p->matrix->column_start[column]; e < p->matrix->column_start[column + 1]; e++) {
        if (!p->silent[p->matrix->column_rows[e]]) {
            return true;
        }
    }
    return false;
}

static void number_nodes(builder *p, ldpc_graph *graph, const uint32_t *information)
{
    const uint32_t columns = p->matrix->columns;
    uint32_t found = 0;
    for (uint32_t column = 0; column < columns; column++) {
        const bool is_information = found < graph->k && information[found] == column;
        if (is_information) {
            graph->information_node[found++] = graph->nodes;
            graph->unverifiable |= p->steps[column] == LDPC_NEVER_RECOVERED;
        }
        if (is_information || p->steps[column] == 0 || has_useful_check(p, column)) {
            p->column_node[column] = graph->nodes;
            graph->node_column[graph->nodes++] = column;
        }
    }
    for (uint32_t column = 0; column < columns; column++) {
        const bool sent = p->steps[column] == 0;
        graph->input_node[column] = sent ? p->column_node[column] : graph->nodes;
        graph->inputs = sent ? column + 1 : graph->inputs;
    }
}

/* Unsent levels of an extension silence one check for each of their columns. Any more were constraints. */
static bool hides_constraints(const builder *p, const ldpc_graph *graph)
{
    uint32_t silent = 0;
    for (uint32_t row = 0; row < p->matrix->rows; row++) {
        silent += p->silent[row] && ldpc_row_degree(p->matrix, row) > 0;
    }
    return silent > p->matrix->columns - graph->nodes;
}

static int by_degree(const void *left, const void *right)
{
    const check *a = left;
    const check *b = right;
    if (a->degree != b->degree) {
        return a->degree < b->degree ? -1 : 1;
    }
    return a->row < b->row ? -1 : 1;
}

/* Whether a layered update of this check needs the result of one in the last run. */
static bool depends_on_last_run(const builder *p, const ldpc_graph *graph, uint32_t row)
{
    for (uint32_t e = p->matrix->row_start[row]; e < p->matrix->row_start[row + 1]; e++) {
        if (p->last_run[p->matrix->row_columns[e]] == graph->run_count) {
            return true;
        }
    }
    return false;
}

/* Sum-product takes the checks of a run together, in the first-level cache; the other rules one by one. */
static bool joins_last_run(const builder *p, const ldpc_graph *graph, const ldpc_decoder_settings *settings,
                           check next)
{
    if (graph->run_count == 0) {
        return false;
    }
    const ldpc_check_run *run = &graph->runs[graph->run_count - 1];
    if (run->degree != next.degree || (run->checks + 1) * run->degree > LDPC_RUN_EDGES) {
        return false;
    }
    return settings->schedule == LDPC_FLOODING ||
           ldpc_check_rule_of(settings)->update != LDPC_UPDATE_SUM_PRODUCT ||
           !depends_on_last_run(p, graph, next.row);
}

static void list_checks(builder *p, ldpc_graph *graph, const ldpc_decoder_settings *settings)
{
    const ldpc_matrix *matrix = p->matrix;
    uint32_t count = 0;
    for (uint32_t i = 0; i < matrix->rows; i++) {
        const uint32_t row = p->order != NULL ? p->order[i] : i;
        if (!p->silent[row]) {
            p->checks[count++] = (check){ldpc_row_degree(matrix, row), row};
        }
    }
    /* Flooding is free to reorder the checks into long runs; a layered result depends on their order. */
    if (settings->schedule == LDPC_FLOODING) {
        ldpc_sort(p->checks, count, sizeof *p->checks, by_degree);
    }
    for (uint32_t i = 0; i < count; i++) {
        const check next = p->checks[i];
        if (!joins_last_run(p, graph, settings, next)) {
            graph->runs[graph->run_count++].degree = next.degree;
        }
        const uint32_t run_edges = ++graph->runs[graph->run_count - 1].checks * next.degree;
        graph->max_run_edges = run_edges > graph->max_run_edges ? run_edges : graph->max_run_edges;
        for (uint32_t e = matrix->row_start[next.row]; e < matrix->row_start[next.row + 1]; e++) {
            graph->edge_node[graph->edges++] = p->column_node[matrix->row_columns[e]];
            p->last_run[matrix->row_columns[e]] = graph->run_count;
        }
    }
}

bool ldpc_graph_build(ldpc_arena *arena, ldpc_graph *graph, const ldpc_code *code,
                      const ldpc_encoder *encoder, const ldpc_decoder_settings *settings)
{
    const ldpc_matrix *matrix = code->matrix;
    const uint32_t k = ldpc_encoder_dimension(encoder);
    *graph = (ldpc_graph){
        .runs = LDPC_NEW(arena, ldpc_check_run, matrix->rows),
        .edge_node = LDPC_NEW(arena, uint32_t, matrix->edges + LDPC_EDGE_LOOKAHEAD),
        .node_column = LDPC_NEW(arena, uint32_t, matrix->columns),
        .k = k,
        .information_node = LDPC_NEW(arena, uint32_t, k),
        .input_node = LDPC_NEW(arena, uint32_t, matrix->columns),
        .rate = ldpc_code_sent(code) > k ? (double)k / ldpc_code_sent(code) : 1,
    };
    ldpc_arena scratch = {.ctx = arena->ctx, .failed = arena->failed};
    const bool reorders = settings->schedule == LDPC_LAYERED && settings->layer_order == LDPC_LAYERS_BEST;
    builder p = {
        .matrix = matrix,
        .steps = LDPC_NEW(&scratch, uint32_t, matrix->columns),
        .silent = LDPC_NEW(&scratch, bool, matrix->rows),
        .column_node = LDPC_NEW(&scratch, uint32_t, matrix->columns),
        .last_run = LDPC_NEW(&scratch, uint32_t, matrix->columns),
        .order = reorders ? LDPC_NEW(&scratch, uint32_t, matrix->rows) : NULL,
        .checks = LDPC_NEW(&scratch, check, matrix->rows),
    };
    const bool ok = !scratch.failed && ldpc_code_recovery_steps(arena->ctx, code, p.steps) &&
                    ldpc_mark_silent_checks(arena->ctx, code, encoder, p.silent) &&
                    (!reorders || ldpc_best_layer_order(arena->ctx, code, encoder, p.order));
    if (ok) {
        number_nodes(&p, graph, ldpc_encoder_information_columns(encoder));
        list_checks(&p, graph, settings);
        graph->unverifiable |= hides_constraints(&p, graph);
    }
    ldpc_arena_free(&scratch);
    return ok;
}

bool ldpc_adjacency_build(ldpc_arena *arena, ldpc_adjacency *adjacency, const ldpc_graph *graph)
{
    ldpc_adjacency a = {.least_degree = UINT32_MAX};
    for (uint32_t run = 0; run < graph->run_count; run++) {
        a.checks += graph->runs[run].checks;
    }
    a.check_start = LDPC_NEW(arena, uint32_t, a.checks + 1);
    a.node_start = LDPC_NEW(arena, uint32_t, graph->nodes + 1);
    a.node_checks = LDPC_NEW(arena, uint32_t, graph->edges);
    if (arena->failed) {
        return false;
    }
    for (uint32_t run = 0, at = 0; run < graph->run_count; run++) {
        for (uint32_t i = 0; i < graph->runs[run].checks; i++, at++) {
            a.check_start[at + 1] = a.check_start[at] + graph->runs[run].degree;
        }
    }
    for (uint32_t e = 0; e < graph->edges; e++) {
        a.node_start[graph->edge_node[e]]++;
    }
    /* Each node's entry first marks the end of its list, which is then filled backward. */
    for (uint32_t node = 0; node < graph->nodes; node++) {
        const uint32_t degree = a.node_start[node];
        a.least_degree = degree > 0 && degree < a.least_degree ? degree : a.least_degree;
        a.node_start[node] += node > 0 ? a.node_start[node - 1] : 0;
    }
    a.node_start[graph->nodes] = graph->edges;
    for (uint32_t at = a.checks; at-- > 0;) {
        for (uint32_t e = a.check_start[at]; e < a.check_start[at + 1]; e++) {
            a.node_checks[--a.node_start[graph->edge_node[e]]] = at;
        }
    }
    *adjacency = a;
    return true;
}
