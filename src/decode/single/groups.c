/*
 * The result of an iteration depends only on the order in which each node meets its checks. Any grouping that
 * keeps that order therefore gives the same answers as one check after another.
 *
 * Consecutive checks make a layer if each is the first one rotated, with at most one node in each block. The
 * checks of other codes, dense rows, and rows with several shifts in one block do not. Each of those joins
 * the earliest group of its degree that has room, and comes after all the earlier checks of its nodes.
 */
#include "decode/single/groups.h"

#include "code/circulants/block_layout.h"

/* In updates of a vector of edges. Fitted to 5G, WiMAX, CCSDS and PEG codes with AVX-512. */
#define STEP_COST 2.0
#define GATHER_COST 4.0
#define GATHERED_EDGE_COST 0.3

/* A check looks this many groups of its degree back, which keeps the grouping linear in time. */
enum { LOOK_BACK = 32 };

typedef struct {
    ldpc_check_groups *result;
    ldpc_layer_edge *free_edges;
    uint32_t *lane_layer;  /* the first check of the last layer that used each lane, counted from 1 */
    uint32_t *node_group;  /* the last gathered group of each node, counted from 1 like the next two */
    uint32_t *last_alike;  /* the last gathered group of each degree */
    uint32_t *prior_alike; /* for each gathered group, the one of its degree before it */
    uint32_t last_layer;   /* no check may join a group before this */
} grouping;

typedef struct {
    const uint32_t *nodes;
    uint32_t degree;
} check_nodes;

static check_nodes nodes_of(const ldpc_check_groups *g, uint32_t check)
{
    const uint32_t *start = g->adjacency->check_start + check;
    return (check_nodes){g->graph->edge_node + start[0], start[1] - start[0]};
}

static void find_blocks(ldpc_check_groups *g, const ldpc_block_layout *layout)
{
    const uint32_t lift = layout->qc.lift;
    uint32_t end = 0;
    for (uint32_t node = 0; node < g->graph->nodes; node++) {
        const uint32_t place = ldpc_place_of_column(layout, g->graph->node_column[node]);
        if (place >= end) {
            end = lift > 1 ? (place / lift + 1) * lift : UINT32_MAX;
            if (layout->shortened.count > 0 && place / lift == layout->shortened.first / lift) {
                g->shortened_block = g->blocks;
            }
            g->block_start[g->blocks++] = node;
        }
        g->node_block[node] = g->blocks - 1;
    }
    g->block_start[g->blocks] = g->graph->nodes;
    g->lift = lift > 1 ? lift : g->graph->nodes;
}

/* The edge of a layer on which a node of the check in this lane lies. */
static ldpc_layer_edge edge_of(const ldpc_check_groups *g, uint32_t node, uint32_t lane)
{
    const uint32_t block = g->node_block[node];
    const uint32_t index = node - g->block_start[block];
    return (ldpc_layer_edge){block, index >= lane ? index - lane : index + g->lift - lane};
}

static bool has_distinct_blocks(const ldpc_check_groups *g, check_nodes check)
{
    for (uint32_t j = 1; j < check.degree; j++) {
        if (g->node_block[check.nodes[j]] == g->node_block[check.nodes[j - 1]]) {
            return false;
        }
    }
    return true;
}

/* Whether the check in this lane has the edges of a layer, but for any edge to the shortened block. */
static bool is_rotation(const ldpc_check_groups *g, const ldpc_check_group *layer, check_nodes check,
                        uint32_t lane)
{
    uint32_t j = 0;
    for (uint32_t i = 0; i < layer->degree; i++) {
        const ldpc_layer_edge wanted = layer->edges[i];
        const bool is_new = j < check.degree && g->node_block[check.nodes[j]] == g->shortened_block;
        j += is_new && wanted.block > g->shortened_block && check.degree > layer->degree;
        if (j < check.degree && g->node_block[check.nodes[j]] == wanted.block) {
            if (edge_of(g, check.nodes[j++], lane).shift != wanted.shift) {
                return false;
            }
        } else if (wanted.block != g->shortened_block) {
            return false;
        }
    }
    return j == check.degree;
}

static void take_edges(grouping *p, ldpc_check_group *layer, check_nodes check, uint32_t lane)
{
    layer->degree = check.degree;
    for (uint32_t j = 0; j < check.degree; j++) {
        p->free_edges[j] = edge_of(p->result, check.nodes[j], lane);
    }
}

static bool joins_layer(grouping *p, ldpc_check_group *layer, check_nodes check)
{
    ldpc_check_groups *g = p->result;
    /* The last edge gives the lane. It is not to the shortened block, which precedes the parity. */
    const ldpc_layer_edge last = layer->edges[layer->degree - 1];
    const uint32_t lane = edge_of(g, check.nodes[check.degree - 1], last.shift).shift;
    if (last.block == g->shortened_block || p->lane_layer[lane] == layer->first_check + 1 ||
        !has_distinct_blocks(g, check) || !is_rotation(g, layer, check, lane)) {
        return false;
    }
    layer->has_short_checks |= check.degree != layer->degree;
    if (check.degree > layer->degree) {
        take_edges(p, layer, check, lane);
    }
    p->lane_layer[lane] = layer->first_check + 1;
    g->check_lane[layer->first_check + layer->checks++] = lane;
    return true;
}

/* It has no checks if the first has two nodes in one block. */
static ldpc_check_group longest_layer(grouping *p, uint32_t first)
{
    const ldpc_check_groups *g = p->result;
    ldpc_check_group layer = {.first_check = first, .edges = p->free_edges};
    take_edges(p, &layer, nodes_of(g, first), 0);
    while (first + layer.checks < g->adjacency->checks &&
           joins_layer(p, &layer, nodes_of(g, first + layer.checks))) {
    }
    return layer;
}

static void gather_check(grouping *p, uint32_t check)
{
    ldpc_check_groups *g = p->result;
    const check_nodes own = nodes_of(g, check);
    uint32_t after = p->last_layer;
    for (uint32_t j = 0; j < own.degree; j++) {
        after = p->node_group[own.nodes[j]] > after ? p->node_group[own.nodes[j]] : after;
    }
    uint32_t chosen = 0;
    for (uint32_t at = p->last_alike[own.degree], seen = 0; at > after && seen < LOOK_BACK; seen++) {
        chosen = g->groups[at - 1].checks < g->lanes ? at : chosen;
        at = p->prior_alike[at - 1];
    }
    if (chosen == 0) {
        g->groups[g->count].degree = own.degree;
        p->prior_alike[g->count] = p->last_alike[own.degree];
        chosen = p->last_alike[own.degree] = ++g->count;
        g->cost += GATHER_COST + STEP_COST + own.degree;
    }
    ldpc_check_group *group = &g->groups[chosen - 1];
    g->next_check[check] = group->first_check;
    group->first_check = check;
    group->checks++;
    g->cost += GATHERED_EDGE_COST * own.degree;
    for (uint32_t j = 0; j < own.degree; j++) {
        p->node_group[own.nodes[j]] = chosen;
    }
}

/* Takes as many checks from `first` on as make a layer, or one, and returns their number. */
static uint32_t group_next(grouping *p, uint32_t first)
{
    ldpc_check_groups *g = p->result;
    const ldpc_check_group layer = longest_layer(p, first);
    const double cost = (ldpc_vectors_in_block(g) + layer.has_short_checks) * (STEP_COST + layer.degree);
    if (layer.checks > 1 && cost < GATHER_COST + GATHERED_EDGE_COST * layer.degree * layer.checks) {
        g->groups[g->count++] = layer;
        g->layers++;
        g->cost += cost;
        p->free_edges += layer.degree;
        p->last_layer = g->count;
        return layer.checks;
    }
    const uint32_t count = layer.checks > 0 ? layer.checks : 1;
    for (uint32_t i = 0; i < count; i++) {
        gather_check(p, first + i);
    }
    return count;
}

bool ldpc_group_checks(ldpc_arena *arena, ldpc_check_groups *groups, const ldpc_matrix *matrix,
                       const ldpc_graph *graph, const ldpc_adjacency *adjacency, uint32_t lanes)
{
    ldpc_block_layout layout;
    if (!ldpc_find_block_shape(arena->ctx, matrix, &layout)) {
        return false;
    }
    *groups = (ldpc_check_groups){
        .graph = graph,
        .adjacency = adjacency,
        .lanes = lanes,
        .shortened_block = LDPC_NO_BLOCK,
        .block_start = LDPC_NEW(arena, uint32_t, layout.qc.columns + 1),
        .node_block = LDPC_NEW(arena, uint32_t, graph->nodes),
        .groups = LDPC_NEW(arena, ldpc_check_group, adjacency->checks),
        .check_lane = LDPC_NEW(arena, uint32_t, adjacency->checks),
        .next_check = LDPC_NEW(arena, uint32_t, adjacency->checks),
    };
    grouping p = {
        .result = groups,
        .free_edges = LDPC_NEW(arena, ldpc_layer_edge, graph->edges),
        .lane_layer = LDPC_NEW(arena, uint32_t, layout.qc.lift > 1 ? layout.qc.lift : graph->nodes),
        .node_group = LDPC_NEW(arena, uint32_t, graph->nodes),
        .last_alike = LDPC_NEW(arena, uint32_t, graph->max_run_edges + 1),
        .prior_alike = LDPC_NEW(arena, uint32_t, adjacency->checks),
    };
    if (arena->failed) {
        return false;
    }
    find_blocks(groups, &layout);
    for (uint32_t check = 0; check < adjacency->checks;) {
        check += group_next(&p, check);
    }
    return true;
}
