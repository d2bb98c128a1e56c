/*
 * Colour refinement. The checks start in one class, and the columns in two, sent and unsent. Each round
 * splits a class whose nodes differ in how many neighbours they have in some other class. Once none splits,
 * all nodes of a class get the same messages in every iteration, and one can stand for them. A lifted code so
 * collapses to its protograph or further, in whatever order its rows and columns stand, and a regular code to
 * one check.
 */
#include "analysis/thresholds/collapse.h"

#include "base/random.h"
#include "base/report.h"

#include <string.h>

/* A long chain splits by one node a round. Beyond this, refining it costs more than it could save. */
enum { MOST_ROUNDS = 500 };

/* The rows, or the columns. */
typedef struct {
    uint32_t nodes;
    uint32_t classes;
    uint32_t *class_of;   /* numbered in the order of their first nodes */
    uint64_t *signatures; /* a hash of a node's class and of those of its neighbours, in any order */
    uint32_t *slots;      /* a hash table of the first node with each signature, counted from 1 */
    uint32_t *sizes;      /* of the classes */
} side;

static side create_side(ldpc_arena *arena, uint32_t nodes)
{
    return (side){.nodes = nodes,
                  .class_of = LDPC_NEW(arena, uint32_t, nodes),
                  .signatures = LDPC_NEW(arena, uint64_t, nodes),
                  .slots = LDPC_NEW(arena, uint32_t, 2 * (size_t)nodes),
                  .sizes = LDPC_NEW(arena, uint32_t, nodes)};
}

/* Gives each signature a class, and starts the next signatures. Returns whether a class has split. */
static bool classify(side *s)
{
    const size_t slots = 2 * (size_t)s->nodes;
    const uint32_t before = s->classes;
    memset(s->slots, 0, slots * sizeof *s->slots);
    s->classes = 0;
    for (uint32_t node = 0; node < s->nodes; node++) {
        size_t slot = s->signatures[node] % slots;
        while (s->slots[slot] != 0 && s->signatures[s->slots[slot] - 1] != s->signatures[node]) {
            slot = (slot + 1) % slots;
        }
        if (s->slots[slot] == 0) {
            s->slots[slot] = node + 1;
            s->class_of[node] = s->classes++;
        } else {
            s->class_of[node] = s->class_of[s->slots[slot] - 1];
        }
    }
    for (uint32_t node = 0; node < s->nodes; node++) {
        s->signatures[node] = ldpc_hash(0, s->class_of[node]);
    }
    return s->classes > before;
}

static bool refine(const ldpc_rca_graph *graph, side *rows, side *columns)
{
    for (uint32_t row = 0; row < graph->rows; row++) {
        const uint64_t of_row = ldpc_hash(1, rows->class_of[row]);
        for (uint32_t e = graph->row_start[row]; e < graph->row_start[row + 1]; e++) {
            rows->signatures[row] += ldpc_hash(1, columns->class_of[graph->edges[e].column]);
            columns->signatures[graph->edges[e].column] += of_row;
        }
    }
    const bool rows_split = classify(rows);
    return classify(columns) || rows_split;
}

static void separate_all(side *s)
{
    for (uint32_t node = 0; node < s->nodes; node++) {
        s->class_of[node] = node;
    }
    s->classes = s->nodes;
}

static bool find_classes(ldpc_context *ctx, const ldpc_rca_graph *graph, side *rows, side *columns)
{
    for (uint32_t column = 0; column < graph->columns; column++) {
        columns->signatures[column] = graph->erased[column] != 0;
    }
    classify(rows);
    classify(columns);
    for (uint32_t round = 0; round < MOST_ROUNDS; round++) {
        if (!ldpc_may_continue(ctx)) {
            return false;
        }
        if (!refine(graph, rows, columns)) {
            return true;
        }
    }
    separate_all(rows);
    separate_all(columns);
    return true;
}

static void keep_one_of_each(const ldpc_rca_graph *whole, side *rows, side *columns,
                             ldpc_rca_graph *collapsed)
{
    collapsed->columns = collapsed->watched = columns->classes;
    memset(collapsed->watch_weights, 0, columns->classes * sizeof(float));
    for (uint32_t column = 0; column < whole->columns; column++) {
        const uint32_t kept = columns->class_of[column];
        columns->sizes[kept]++;
        collapsed->erased[kept] = whole->erased[column];
        collapsed->watch_weights[kept] += whole->watch_weights[column];
    }
    for (uint32_t row = 0; row < whole->rows; row++) {
        rows->sizes[rows->class_of[row]]++;
    }
    uint32_t edges = 0;
    for (uint32_t row = 0; row < whole->rows; row++) {
        if (rows->class_of[row] == collapsed->rows) {
            const float checks = (float)rows->sizes[collapsed->rows];
            for (uint32_t e = whole->row_start[row]; e < whole->row_start[row + 1]; e++) {
                const uint32_t kept = columns->class_of[whole->edges[e].column];
                collapsed->edges[edges++] = (ldpc_rca_edge){kept, checks / (float)columns->sizes[kept]};
            }
            collapsed->row_start[++collapsed->rows] = edges;
        }
    }
}

bool ldpc_rca_graph_collapse(ldpc_context *ctx, const ldpc_rca_graph *whole, ldpc_rca_graph *collapsed)
{
    ldpc_arena arena = {.ctx = ctx};
    side rows = create_side(&arena, whole->rows);
    side columns = create_side(&arena, whole->columns);
    const bool ok = !arena.failed && find_classes(ctx, whole, &rows, &columns);
    if (ok) {
        keep_one_of_each(whole, &rows, &columns, collapsed);
    }
    ldpc_arena_free(&arena);
    return ok;
}
