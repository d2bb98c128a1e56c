/*
 * Each new edge of a column goes to a row that is farthest from it, so that it closes the longest cycle that
 * it can (Hu, Eleftheriou and Arnold 2005). Ties go to the lowest row degree, and then optionally to the
 * largest ACE.
 */
#include "design/peg/growth.h"

#include <string.h>

/*
 * A search that has reached this many rows takes all the others as farthest. Shorter codes are exact PEG, and
 * longer ones keep the girth of this size at a cost that is no longer quadratic.
 */
enum { SEARCH_LIMIT = 6000 };

bool ldpc_peg_graph_init(ldpc_arena *arena, ldpc_peg_graph *growth, uint32_t rows, uint32_t columns,
                         const uint32_t *column_start)
{
    const uint32_t row_room = column_start[columns] / rows + 2;
    *growth = (ldpc_peg_graph){
        .rows = rows,
        .columns = columns,
        .shortest_cycle = UINT32_MAX,
        .column_start = column_start,
        .column_rows = LDPC_NEW(arena, uint32_t, column_start[columns]),
        .column_fill = LDPC_NEW(arena, uint32_t, columns),
        .row_columns = LDPC_NEW(arena, uint32_t, (size_t)rows * row_room),
        .row_degree = LDPC_NEW(arena, uint32_t, rows),
        .row_room = row_room,
        .distance = LDPC_NEW(arena, uint32_t, rows),
        .queue = LDPC_NEW(arena, uint32_t, rows + 1),
        .column_visit = LDPC_NEW(arena, uint32_t, columns),
        .path_ace = LDPC_NEW(arena, uint32_t, rows),
        .candidates = LDPC_NEW(arena, uint32_t, columns + 1),
        .arena = arena,
    };
    return !arena->failed;
}

static bool widen_rows(ldpc_peg_graph *g)
{
    const uint32_t room = g->row_room + g->row_room / 2;
    uint32_t *wider = LDPC_NEW(g->arena, uint32_t, (size_t)g->rows * room);
    if (wider == NULL) {
        return false;
    }
    for (uint32_t row = 0; row < g->rows; row++) {
        memcpy(wider + (size_t)row * room, ldpc_peg_graph_columns(g, row),
               g->row_degree[row] * sizeof *wider);
    }
    g->row_columns = wider;
    g->row_room = room;
    return true;
}

bool ldpc_peg_graph_connect(ldpc_peg_graph *g, uint32_t column, uint32_t row)
{
    if (g->row_degree[row] == g->row_room && !widen_rows(g)) {
        return false;
    }
    ldpc_peg_graph_columns(g, row)[g->row_degree[row]++] = column;
    g->column_rows[g->column_start[column] + g->column_fill[column]++] = row;
    return true;
}

static void remove_item(uint32_t *items, uint32_t *count, uint32_t item)
{
    uint32_t at = 0;
    while (items[at] != item) {
        at++;
    }
    items[at] = items[--*count];
}

void ldpc_peg_graph_disconnect(ldpc_peg_graph *g, uint32_t column, uint32_t row)
{
    remove_item(ldpc_peg_graph_columns(g, row), &g->row_degree[row], column);
    remove_item(g->column_rows + g->column_start[column], &g->column_fill[column], row);
}

/* Queues the unreached rows beside those from `begin` to `end`, without a branch that depends on the graph.
 */
static uint32_t spread_outward(ldpc_peg_graph *g, uint32_t begin, uint32_t end, uint32_t distance)
{
    uint32_t *columns = g->candidates;
    uint32_t *visited = g->column_visit;
    const uint32_t visit = g->visit;
    uint32_t count = 0;
    for (uint32_t i = begin; i < end; i++) {
        const uint32_t *neighbour = ldpc_peg_graph_columns(g, g->queue[i]);
        for (const uint32_t *last = neighbour + g->row_degree[g->queue[i]]; neighbour < last; neighbour++) {
            const uint32_t column = *neighbour;
            columns[count] = column;
            count += visited[column] != visit;
            visited[column] = visit;
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t *neighbour = g->column_rows + g->column_start[columns[i]];
        for (const uint32_t *last = neighbour + g->column_fill[columns[i]]; neighbour < last; neighbour++) {
            const uint32_t row = *neighbour;
            const uint32_t is_new = g->distance[row] == 0;
            g->distance[row] |= distance & -is_new;
            g->queue[end] = row;
            end += is_new;
        }
    }
    return end;
}

static bool borders_on(const ldpc_peg_graph *g, uint32_t row, uint32_t distance)
{
    for (uint32_t i = 0; i < g->row_degree[row]; i++) {
        const uint32_t column = ldpc_peg_graph_columns(g, row)[i];
        const uint32_t *rows = g->column_rows + g->column_start[column];
        bool found = false;
        for (uint32_t j = 0; j < g->column_fill[column]; j++) {
            found |= g->distance[rows[j]] == distance;
        }
        if (found) {
            return true;
        }
    }
    return false;
}

/* The same step taken from the unreached rows, which is cheaper once they are few. */
static uint32_t spread_inward(ldpc_peg_graph *g, uint32_t end, uint32_t distance)
{
    uint32_t count = 0;
    for (uint32_t row = 0; row < g->rows; row++) {
        g->candidates[count] = row;
        count += g->distance[row] == 0;
    }
    for (uint32_t i = 0; i < count; i++) {
        if (borders_on(g, g->candidates[i], distance - 1)) {
            g->distance[g->candidates[i]] = distance;
            g->queue[end++] = g->candidates[i];
        }
    }
    return end;
}

uint32_t ldpc_peg_graph_search(ldpc_peg_graph *g, uint32_t column)
{
    memset(g->distance, 0, g->rows * sizeof *g->distance);
    g->column_visit[column] = ++g->visit;
    uint32_t end = g->column_fill[column];
    for (uint32_t i = 0; i < end; i++) {
        g->queue[i] = g->column_rows[g->column_start[column] + i];
        g->distance[g->queue[i]] = 1;
    }
    uint32_t distance = 1;
    bool inward = false;
    for (uint32_t begin = 0; end < g->rows;) {
        const uint64_t expected = begin > 0 ? (uint64_t)end * end / begin : end;
        if (begin == end || (g->rows > SEARCH_LIMIT && expected > 2 * SEARCH_LIMIT && end < g->rows / 2)) {
            return 0;
        }
        inward = inward || g->rows - end < 2 * (end - begin);
        distance++;
        const uint32_t next_end =
            inward ? spread_inward(g, end, distance) : spread_outward(g, begin, end, distance);
        begin = end;
        end = next_end;
    }
    return distance;
}

/* Walks back along the shortest paths. The new column's own share is the same for all, and is left out. */
static uint32_t path_ace(ldpc_peg_graph *g, uint32_t row)
{
    if (g->distance[row] == 1) {
        return 1;
    }
    if (g->path_ace[row] == 0) {
        uint32_t least = UINT32_MAX;
        for (uint32_t i = 0; i < g->row_degree[row]; i++) {
            const uint32_t column = ldpc_peg_graph_columns(g, row)[i];
            const uint32_t *rows = g->column_rows + g->column_start[column];
            for (uint32_t j = 0; j < g->column_fill[column]; j++) {
                if (g->distance[rows[j]] + 1 == g->distance[row]) {
                    const uint32_t ace = path_ace(g, rows[j]) + g->column_fill[column] - 2;
                    least = ace < least ? ace : least;
                }
            }
        }
        g->path_ace[row] = least;
    }
    return g->path_ace[row];
}

static uint32_t keep_largest_ace(ldpc_peg_graph *g, uint32_t count)
{
    memset(g->path_ace, 0, g->rows * sizeof *g->path_ace);
    uint32_t largest = 0;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t ace = path_ace(g, g->candidates[i]);
        kept = ace > largest ? 0 : kept;
        largest = ace > largest ? ace : largest;
        if (ace == largest) {
            g->candidates[kept++] = g->candidates[i];
        }
    }
    return kept;
}

static uint32_t keep_lowest_degree(ldpc_peg_graph *g, uint32_t farthest)
{
    uint32_t lowest = UINT32_MAX;
    uint32_t count = 0;
    for (uint32_t row = 0; row < g->rows; row++) {
        /* A row at another distance gets a degree beyond all. */
        const uint32_t degree = g->row_degree[row] | -(uint32_t)(g->distance[row] != farthest);
        if (degree < lowest) {
            lowest = degree;
            count = 0;
        }
        g->candidates[count] = row;
        count += degree == lowest;
    }
    return count;
}

bool ldpc_peg_graph_complete(ldpc_peg_graph *g, uint32_t column)
{
    /* The recursion of path_ace is as deep as the path, and beyond this no cycle's ACE matters. */
    enum { FARTHEST_FOR_ACE = 1000 };
    while (g->column_fill[column] < g->column_start[column + 1] - g->column_start[column]) {
        const uint32_t farthest = ldpc_peg_graph_search(g, column);
        g->shortest_cycle = farthest > 0 && farthest < g->shortest_cycle ? farthest : g->shortest_cycle;
        uint32_t count = keep_lowest_degree(g, farthest);
        if (g->by_ace && count > 1 && farthest > 0 && farthest < FARTHEST_FOR_ACE) {
            count = keep_largest_ace(g, count);
        }
        if (count == 0 ||
            !ldpc_peg_graph_connect(g, column, g->candidates[ldpc_random_below(&g->random, count)])) {
            return false;
        }
    }
    return true;
}
