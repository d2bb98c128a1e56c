/*
 * A breadth-first search from each row, as deep as could still give a shorter cycle. A searched row leaves
 * the graph, and so does every node that is then on no cycle, which keeps trees and long chains linear.
 */
#include "analysis/girth.h"

#include "base/memory.h"

#define REMOVED UINT32_MAX

enum { SHORTEST_POSSIBLE = 4 };

/* Nodes are the rows, then the columns. */
typedef struct {
    const ldpc_matrix *matrix;
    uint32_t *degree;
    uint32_t *seen_from; /* the last root that reached the node, plus 1, or REMOVED */
    uint32_t *queue;
    uint32_t *parent; /* of each node in the queue */
} search;

typedef struct {
    const uint32_t *items;
    uint32_t count;
    uint32_t offset; /* from an item to its node */
} neighbours;

static neighbours neighbours_of(const ldpc_matrix *matrix, uint32_t node)
{
    if (node < matrix->rows) {
        return (neighbours){matrix->row_columns + matrix->row_start[node], ldpc_row_degree(matrix, node),
                            matrix->rows};
    }
    const uint32_t column = node - matrix->rows;
    return (neighbours){matrix->column_rows + matrix->column_start[column],
                        ldpc_column_degree(matrix, column), 0};
}

static void remove_node(const search *s, uint32_t first)
{
    uint32_t pending = 0;
    s->seen_from[first] = REMOVED;
    s->queue[pending++] = first;
    while (pending > 0) {
        const neighbours around = neighbours_of(s->matrix, s->queue[--pending]);
        for (uint32_t i = 0; i < around.count; i++) {
            const uint32_t node = around.items[i] + around.offset;
            if (s->seen_from[node] != REMOVED && --s->degree[node] < 2) {
                s->seen_from[node] = REMOVED;
                s->queue[pending++] = node;
            }
        }
    }
}

/* Two paths from the root that meet close a cycle of at most twice their length. */
static uint32_t shorten(const search *s, uint32_t root, uint32_t shortest)
{
    uint32_t next = 0;
    uint32_t end = 0;
    s->parent[end] = root;
    s->queue[end++] = root;
    for (uint32_t length = 2; length < shortest && next < end; length += 2) {
        for (const uint32_t level_end = end; next < level_end; next++) {
            const neighbours around = neighbours_of(s->matrix, s->queue[next]);
            for (uint32_t i = 0; i < around.count; i++) {
                const uint32_t node = around.items[i] + around.offset;
                if (node == s->parent[next] || s->seen_from[node] == REMOVED) {
                    continue;
                }
                if (s->seen_from[node] == root + 1) {
                    return length;
                }
                s->seen_from[node] = root + 1;
                s->parent[end] = s->queue[next];
                s->queue[end++] = node;
            }
        }
    }
    return shortest;
}

static uint32_t find_girth(const search *s, uint32_t nodes)
{
    for (uint32_t node = 0; node < nodes; node++) {
        s->degree[node] = neighbours_of(s->matrix, node).count;
    }
    for (uint32_t node = 0; node < nodes; node++) {
        if (s->seen_from[node] != REMOVED && s->degree[node] < 2) {
            remove_node(s, node);
        }
    }
    uint32_t shortest = UINT32_MAX;
    for (uint32_t row = 0; row < s->matrix->rows && shortest > SHORTEST_POSSIBLE; row++) {
        if (s->seen_from[row] != REMOVED) {
            shortest = shorten(s, row, shortest);
            remove_node(s, row);
        }
    }
    return shortest == UINT32_MAX ? 0 : shortest;
}

bool ldpc_matrix_girth(ldpc_context *ctx, const ldpc_matrix *matrix, uint32_t *girth)
{
    const uint32_t nodes = matrix->rows + matrix->columns;
    ldpc_arena arena = {.ctx = ctx};
    search s = {.matrix = matrix};
    s.degree = LDPC_NEW(&arena, uint32_t, nodes);
    s.seen_from = LDPC_NEW(&arena, uint32_t, nodes);
    s.queue = LDPC_NEW(&arena, uint32_t, nodes);
    s.parent = LDPC_NEW(&arena, uint32_t, nodes);
    const bool ok = !arena.failed;
    *girth = ok ? find_girth(&s, nodes) : 0;
    ldpc_arena_free(&arena);
    return ok;
}
