/*
 * The girth, by a breadth-first search from each column, or from one in each block of a quasi-cyclic matrix.
 * The columns that a search has covered leave the graph.
 */
#include <ldpc/cycles.h>

#include "analysis/cycles/tanner.h"
#include "base/report.h"

#include <ldpc/qc.h>

typedef struct {
    ldpc_tanner graph;
    uint32_t *degree; /* among the nodes that are left; 0 for one that has left */
    uint32_t *queue;
    uint32_t *depth; /* from 1; 0 where the search has not been */
    uint32_t *parent;
} girth_search;

/* Takes out the node, and every node that this leaves on no cycle. */
static void remove_node(girth_search *s, uint32_t node)
{
    uint32_t count = 0;
    s->queue[count++] = node;
    s->degree[node] = 0;
    while (count > 0) {
        const uint32_t removed = s->queue[--count];
        for (uint32_t i = s->graph.start[removed]; i < s->graph.start[removed + 1]; i++) {
            const uint32_t neighbour = s->graph.links[i].node;
            if (s->degree[neighbour] > 0 && --s->degree[neighbour] < 2) {
                s->degree[neighbour] = 0;
                s->queue[count++] = neighbour;
            }
        }
    }
}

/* Two paths that meet hold a cycle no longer than both together. Returns that, if it is below `shortest`. */
static uint32_t search_from(girth_search *s, uint32_t root, uint32_t shortest)
{
    uint32_t end = 0;
    s->queue[end++] = root;
    s->depth[root] = 1;
    s->parent[root] = root;
    for (uint32_t next = 0; next < end && 2 * s->depth[s->queue[next]] < shortest; next++) {
        const uint32_t node = s->queue[next];
        for (uint32_t i = s->graph.start[node]; i < s->graph.start[node + 1]; i++) {
            const uint32_t neighbour = s->graph.links[i].node;
            if (s->degree[neighbour] == 0 || neighbour == s->parent[node]) {
                continue;
            }
            if (s->depth[neighbour] > 0) {
                shortest = 2 * s->depth[node];
                break;
            }
            s->depth[neighbour] = s->depth[node] + 1;
            s->parent[neighbour] = node;
            s->queue[end++] = neighbour;
        }
    }
    while (end > 0) {
        s->depth[s->queue[--end]] = 0;
    }
    return shortest;
}

bool ldpc_girth(ldpc_context *ctx, const ldpc_matrix *matrix, uint32_t *girth)
{
    const uint32_t nodes = matrix->columns + matrix->rows;
    ldpc_arena arena = {.ctx = ctx};
    girth_search s = {
        .degree = LDPC_NEW(&arena, uint32_t, nodes),
        .queue = LDPC_NEW(&arena, uint32_t, nodes),
        .depth = LDPC_NEW(&arena, uint32_t, nodes),
        .parent = LDPC_NEW(&arena, uint32_t, nodes),
    };
    bool ok = ldpc_tanner_build(&arena, matrix, &s.graph);
    for (uint32_t node = 0; ok && node < nodes; node++) {
        s.degree[node] = ldpc_node_degree(&s.graph, node);
    }
    for (uint32_t node = 0; ok && node < nodes; node++) {
        if (s.degree[node] == 1) {
            remove_node(&s, node);
        }
    }
    uint32_t shortest = UINT32_MAX;
    const uint32_t lift = ldpc_matrix_lift(matrix);
    for (uint32_t column = 0; ok && column < matrix->columns && shortest > 4; column++) {
        if (s.degree[column] > 0) {
            shortest = column % lift == 0 ? search_from(&s, column, shortest) : shortest;
            remove_node(&s, column);
            ok = ldpc_may_continue(ctx);
        }
    }
    *girth = shortest == UINT32_MAX ? 0 : shortest;
    ldpc_arena_free(&arena);
    return ok;
}
