/*
 * Karimi and Banihashemi's counter (2013). A column sends a message along one edge, and every node passes on
 * what came in by its other edges, so messages count walks that never turn straight back. Below twice the
 * girth, such a walk that returns by another edge is a cycle.
 *
 * Here the messages go only half of the way: a cycle is two half walks that left the column by different
 * edges and reach one node by different edges. That touches a small part of the graph, not all of it.
 */
#include "analysis/cycles/counters.h"

#include "analysis/cycles/tanner.h"
#include "base/parallel.h"
#include "base/report.h"

/* Whole numbers, which a double holds exactly below this. */
#define EXACT_LIMIT 0x1p53

typedef struct {
    double count;
    double ace_sum;
} walks;

/* The walks that have reached a node, with the least ACE by its best edge and by any other. */
typedef struct {
    walks all;
    uint32_t least;
    uint32_t least_edge;
    uint32_t second;
} arrivals;

/* Walks of one length: by the edge that they came along, and by the node that they reached. */
typedef struct {
    walks *by_edge;
    arrivals *by_node;
    uint32_t *nodes;
    uint32_t count;
} wave;

typedef struct {
    const ldpc_tanner *graph;
    wave waves[2];
    wave earlier; /* the half walks that left by the column's earlier edges */
    bool overflowed;
} counter;

typedef struct {
    ldpc_tanner graph;
    uint32_t lift;
    uint32_t half;
    counter *counters;
    ldpc_cycle_count *columns;
} job;

static inline void arrive(wave *w, ldpc_half_edge link, walks message, uint32_t least)
{
    arrivals *at = &w->by_node[link.node];
    if (at->all.count == 0) {
        w->nodes[w->count++] = link.node;
        *at = (arrivals){message, least, link.edge, UINT32_MAX};
    } else {
        at->all.count += message.count;
        at->all.ace_sum += message.ace_sum;
        const uint32_t displaced = least < at->least ? at->least : least;
        at->second = at->least_edge != link.edge && displaced < at->second ? displaced : at->second;
        at->least_edge = least < at->least ? link.edge : at->least_edge;
        at->least = least < at->least ? least : at->least;
    }
    w->by_edge[link.edge].count += message.count;
    w->by_edge[link.edge].ace_sum += message.ace_sum;
}

/* The walks that came to the node by its other edges. */
static inline walks others(const wave *w, uint32_t node, uint32_t edge, uint32_t *least)
{
    const arrivals *at = &w->by_node[node];
    *least = at->least_edge == edge ? at->second : at->least;
    return (walks){at->all.count - w->by_edge[edge].count, at->all.ace_sum - w->by_edge[edge].ace_sum};
}

static void clear(const ldpc_tanner *graph, wave *w)
{
    while (w->count > 0) {
        const uint32_t node = w->nodes[--w->count];
        w->by_node[node].all = (walks){0};
        for (uint32_t i = graph->start[node]; i < graph->start[node + 1]; i++) {
            w->by_edge[graph->links[i].edge] = (walks){0};
        }
    }
}

/* Pairs a half walk with those of the earlier edges. `shared_ace` is that of the two ends. */
static inline void meet(counter *c, ldpc_half_edge link, walks message, uint32_t least, uint32_t shared_ace,
                        ldpc_cycle_count *found)
{
    uint32_t partner_least = 0;
    const walks partner = others(&c->earlier, link.node, link.edge, &partner_least);
    const double pairs = message.count * partner.count;
    if (pairs > 0) {
        const double ace_sum =
            message.ace_sum * partner.count + partner.ace_sum * message.count + pairs * shared_ace;
        c->overflowed |= ace_sum + pairs + found->ace_sum >= EXACT_LIMIT ||
                         !ldpc_cycle_count_add(found, (ldpc_cycle_count){(uint64_t)pairs, ace_sum,
                                                                         least + partner_least + shared_ace});
    }
}

/* Takes the wave one edge on: into `to`, or if that is NULL to meet the earlier half walks. */
static inline void pass_on(counter *c, const wave *from, wave *to, uint32_t root_ace, ldpc_cycle_count *found)
{
    const ldpc_tanner *graph = c->graph;
    for (uint32_t n = 0; n < from->count; n++) {
        const uint32_t node = from->nodes[n];
        const uint32_t ace = ldpc_node_ace(graph, node);
        c->overflowed |= from->by_node[node].all.count + from->by_node[node].all.ace_sum >= EXACT_LIMIT;
        for (uint32_t i = graph->start[node]; i < graph->start[node + 1]; i++) {
            const ldpc_half_edge link = graph->links[i];
            uint32_t least = 0;
            walks message = others(from, node, link.edge, &least);
            message.ace_sum += message.count * ace;
            if (message.count > 0 && to != NULL) {
                arrive(to, link, message, least + ace);
            } else if (message.count > 0) {
                meet(c, link, message, least + ace, root_ace + ldpc_node_ace(graph, link.node), found);
            }
        }
    }
}

static bool count_block(ldpc_context *ctx, void *shared, size_t block, uint32_t worker)
{
    const job *j = shared;
    const uint32_t column = (uint32_t)block * j->lift;
    const ldpc_tanner *graph = &j->graph;
    counter c = j->counters[worker];
    const uint32_t root_ace = ldpc_node_ace(graph, column);
    ldpc_cycle_count found = {0};
    for (uint32_t i = graph->start[column]; i < graph->start[column + 1]; i++) {
        wave *now = &c.waves[0];
        arrive(now, graph->links[i], (walks){.count = 1}, 0);
        for (uint32_t length = 2; length < j->half; length++) {
            wave *next = &c.waves[now == c.waves];
            pass_on(&c, now, next, root_ace, &found);
            clear(graph, now);
            now = next;
        }
        if (i > graph->start[column]) {
            pass_on(&c, now, NULL, root_ace, &found);
        }
        if (i + 1 < graph->start[column + 1]) {
            pass_on(&c, now, &c.earlier, root_ace, &found);
        }
        clear(graph, now);
    }
    clear(graph, &c.earlier);
    for (uint32_t i = 0; i < j->lift; i++) {
        j->columns[column + i] = found;
    }
    ldpc_progress(ctx, "counting cycles", (double)column / graph->columns);
    return !c.overflowed || LDPC_FAIL(ctx, LDPC_ERROR_LIMIT,
                                      "there are too many cycles of length %u to count exactly", 2 * j->half);
}

static wave wave_create(ldpc_arena *arena, const ldpc_tanner *graph)
{
    return (wave){LDPC_NEW(arena, walks, graph->edges), LDPC_NEW(arena, arrivals, graph->nodes),
                  LDPC_NEW(arena, uint32_t, graph->nodes), 0};
}

bool ldpc_count_by_messages(ldpc_context *ctx, const ldpc_matrix *matrix, uint32_t lift, uint32_t length,
                            ldpc_cycle_count *columns)
{
    const uint32_t threads = ldpc_thread_count(ctx);
    ldpc_arena arena = {.ctx = ctx};
    job j = {
        .lift = lift, .half = length / 2, .counters = LDPC_NEW(&arena, counter, threads), .columns = columns};
    const bool built = ldpc_tanner_build(&arena, matrix, &j.graph);
    for (uint32_t i = 0; built && i < threads; i++) {
        j.counters[i] = (counter){&j.graph,
                                  {wave_create(&arena, &j.graph), wave_create(&arena, &j.graph)},
                                  wave_create(&arena, &j.graph),
                                  false};
    }
    const bool ok = !arena.failed && ldpc_parallel_for(ctx, matrix->columns / lift, count_block, &j);
    ldpc_arena_free(&arena);
    return ok;
}
