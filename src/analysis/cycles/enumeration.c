/*
 * Lists each cycle once, from its lowest column, by a depth-first search that stays within reach of home.
 *
 * In a quasi-cyclic matrix only the first column of each block is a root. A cycle with m columns in its
 * lowest block has m rotations that pass through the root, so each that is found counts 1/m. To keep the sums
 * whole, they are in units that every possible m divides.
 */
#include "analysis/cycles/counters.h"

#include "analysis/cycles/tanner.h"
#include "base/parallel.h"
#include "base/report.h"

#include <math.h>

/* Each root gets its share of the steps, so that a hopeless search is refused within seconds. */
#define STEPS_FOR_ALL_COLUMNS 1e11
#define MOST_STEPS_FOR_ONE_COLUMN 4e8

enum { LONGEST_CYCLE = 2000, OUT_OF_REACH = UINT16_MAX };

typedef struct {
    const ldpc_tanner *graph;
    uint16_t *distance; /* from the root; OUT_OF_REACH also for the nodes on the path */
    uint32_t *queue;
    ldpc_cycle_count *columns;
    uint64_t *histogram;
    uint32_t first_row; /* a cycle must end in a higher one, or it would be found in both directions */
    uint32_t block_end; /* the root's block lies below this column */
    uint32_t units;     /* of a whole cycle */
    int64_t steps_left;
    uint32_t *path;            /* each node at its distance from the end */
    ldpc_cycle_visitor *visit; /* optional */
    void *user;
    uint32_t worker;
} search;

typedef struct {
    ldpc_tanner graph;
    uint32_t lift;
    uint32_t units;
    uint32_t length;
    ldpc_cycle_visitor *visit;
    void *user;
    search *searches;
} job;

/* The cycles that complete a path whose last node is `node`, with `left` edges to go. Before that node, the
 * path has `in_block` columns in the root's block. */
static ldpc_cycle_count extend(search *s, uint32_t node, uint32_t left, uint32_t ace, uint32_t in_block)
{
    const ldpc_tanner *graph = s->graph;
    const uint16_t distance = s->distance[node];
    ldpc_cycle_count found = {0};
    ace += ldpc_node_ace(graph, node);
    in_block += node < s->block_end;
    s->distance[node] = OUT_OF_REACH;
    s->path[left] = node;
    s->steps_left -= ldpc_node_degree(graph, node);
    for (uint32_t i = graph->start[node]; i < graph->start[node + 1] && s->steps_left > 0; i++) {
        const uint32_t next = graph->links[i].node;
        if (s->distance[next] >= left) {
            continue;
        }
        if (left > 2) {
            ldpc_cycle_count_add(&found, extend(s, next, left - 1, ace, in_block));
        } else if (next > s->first_row) {
            const uint32_t share = in_block > 1 ? s->units / in_block : s->units;
            ldpc_cycle_count_add(&found, (ldpc_cycle_count){share, (double)share * ace, ace});
            if (s->histogram != NULL) {
                s->histogram[ace] += share;
            }
            if (s->visit != NULL) {
                s->path[1] = next;
                s->steps_left -= s->visit(s->user, s->worker, s->path, share);
            }
        }
    }
    s->distance[node] = distance;
    if (node < graph->columns) {
        ldpc_cycle_count_add(&s->columns[node], found);
    }
    return found;
}

/* Measures distances through the higher columns. Returns how many nodes it has queued. */
static uint32_t survey(search *s, uint32_t root, uint32_t reach)
{
    const ldpc_tanner *graph = s->graph;
    uint32_t end = 0;
    s->queue[end++] = root;
    s->distance[root] = 0;
    for (uint32_t next = 0; next < end && s->distance[s->queue[next]] < reach; next++) {
        const uint32_t node = s->queue[next];
        for (uint32_t i = graph->start[node]; i < graph->start[node + 1]; i++) {
            const uint32_t neighbour = graph->links[i].node;
            if (neighbour > root && s->distance[neighbour] == OUT_OF_REACH) {
                s->distance[neighbour] = s->distance[node] + 1;
                s->queue[end++] = neighbour;
            }
        }
    }
    s->distance[root] = OUT_OF_REACH;
    return end;
}

static bool enumerate_from(ldpc_context *ctx, void *shared, size_t index, uint32_t worker)
{
    const job *j = shared;
    const ldpc_tanner *graph = &j->graph;
    const uint32_t root = (uint32_t)index * j->lift;
    search s = j->searches[worker];
    s.block_end = root + j->lift;
    s.units = j->units;
    s.visit = j->visit;
    s.user = j->user;
    s.worker = worker;
    s.path[0] = root;
    const double share = STEPS_FOR_ALL_COLUMNS * j->lift / graph->columns;
    s.steps_left = (int64_t)(share < MOST_STEPS_FOR_ONE_COLUMN ? share : MOST_STEPS_FOR_ONE_COLUMN);
    uint32_t surveyed = survey(&s, root, j->length / 2);
    for (uint32_t i = graph->start[root]; i + 1 < graph->start[root + 1]; i++) {
        s.first_row = graph->links[i].node;
        ldpc_cycle_count_add(&s.columns[root],
                             extend(&s, s.first_row, j->length - 1, ldpc_node_ace(graph, root), 1));
    }
    while (surveyed > 0) {
        s.distance[s.queue[--surveyed]] = OUT_OF_REACH;
    }
    ldpc_progress(ctx, "enumerating cycles", (double)root / graph->columns);
    return s.steps_left > 0 ||
           LDPC_FAIL(ctx, LDPC_ERROR_LIMIT, "enumerating the cycles of length %u is too costly", j->length);
}

static search search_create(ldpc_arena *arena, const ldpc_tanner *graph, uint32_t length, size_t bins)
{
    const search s = {
        .graph = graph,
        .distance = LDPC_NEW(arena, uint16_t, graph->nodes),
        .queue = LDPC_NEW(arena, uint32_t, graph->nodes),
        .path = LDPC_NEW(arena, uint32_t, length),
        .columns = LDPC_NEW(arena, ldpc_cycle_count, graph->columns),
        .histogram = bins > 0 ? LDPC_NEW(arena, uint64_t, bins) : NULL,
    };
    for (uint32_t node = 0; !arena->failed && node < graph->nodes; node++) {
        s.distance[node] = OUT_OF_REACH;
    }
    return s;
}

/* The limit on steps keeps all of these sums far from overflow. */
static void add_up(const job *j, uint32_t threads, ldpc_cycle_count *columns, uint64_t *histogram,
                   size_t bins)
{
    for (uint32_t first = 0; first < j->graph.columns; first += j->lift) {
        ldpc_cycle_count block = {0};
        for (uint32_t thread = 0; thread < threads; thread++) {
            for (uint32_t i = 0; i < j->lift; i++) {
                ldpc_cycle_count_add(&block, j->searches[thread].columns[first + i]);
            }
        }
        for (uint32_t i = 0; i < j->lift; i++) {
            columns[first + i] =
                (ldpc_cycle_count){block.cycles / j->units, round(block.ace_sum / j->units), block.ace_min};
        }
    }
    for (size_t bin = 0; bin < bins; bin++) {
        uint64_t units = 0;
        for (uint32_t i = 0; i < threads; i++) {
            units += j->searches[i].histogram[bin];
        }
        histogram[bin] = units / j->units * j->lift + units % j->units * j->lift / j->units;
    }
}

/* For a job that lacks only its graph and its searches. `columns` may be NULL. */
static bool enumerate(ldpc_context *ctx, const ldpc_matrix *matrix, job j, ldpc_cycle_count *columns,
                      uint64_t *histogram)
{
    const uint32_t threads = ldpc_thread_count(ctx);
    const size_t bins = histogram != NULL ? ldpc_ace_bins(matrix, j.length) : 0;
    ldpc_arena arena = {.ctx = ctx};
    j.searches = LDPC_NEW(&arena, search, threads);
    const bool built = ldpc_tanner_build(&arena, matrix, &j.graph);
    for (uint32_t i = 0; built && i < threads; i++) {
        j.searches[i] = search_create(&arena, &j.graph, j.length, bins);
    }
    const bool ok = !arena.failed && ldpc_parallel_for(ctx, matrix->columns / j.lift, enumerate_from, &j);
    if (ok && columns != NULL) {
        add_up(&j, threads, columns, histogram, bins);
    }
    ldpc_arena_free(&arena);
    return ok;
}

bool ldpc_count_by_enumeration(ldpc_context *ctx, const ldpc_matrix *matrix, uint32_t lift, uint32_t length,
                               ldpc_cycle_count *columns, uint64_t *histogram)
{
    if (length > LONGEST_CYCLE) {
        return LDPC_FAIL(ctx, LDPC_ERROR_LIMIT, "enumerating cycles longer than %d is too costly",
                         LONGEST_CYCLE);
    }
    const bool symmetric = lift > 1 && length <= LDPC_LONGEST_SYMMETRIC_CYCLE;
    const job j = {.lift = symmetric ? lift : 1, .units = symmetric ? LDPC_CYCLE_UNITS : 1, .length = length};
    return enumerate(ctx, matrix, j, columns, histogram);
}

bool ldpc_visit_cycles(ldpc_context *ctx, const ldpc_matrix *matrix, uint32_t lift, uint32_t length,
                       ldpc_cycle_visitor *visit, void *user)
{
    const job j = {.lift = lift, .units = LDPC_CYCLE_UNITS, .length = length, .visit = visit, .user = user};
    return enumerate(ctx, matrix, j, NULL, NULL);
}
