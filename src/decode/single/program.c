/*
 * Lays out the beliefs of one frame, and works out where each step finds them.
 *
 * A layer leaves each of its blocks in the order of its own lanes, so the next layer rotates the block by the
 * difference of their shifts, and nothing is rotated back. If a block fits a register and the processor can
 * permute its bytes, that is the rotation. Otherwise the block's first vector is repeated at its end, and an
 * unaligned load is the rotation. A block of several vectors cannot be rotated in place, and moves between
 * buffers in such a way that it ends each iteration where it began: at rest.
 *
 * Lanes without a check send replies of 0, so their beliefs pass through. The checks that lack an edge to a
 * shortened block take a second step, of a degree one less.
 */
#include "decode/single/program.h"

#include <string.h>

enum { BUFFERS = 3 };

typedef struct {
    uint32_t moves_left; /* the layers that will still write it in this iteration */
    uint32_t buffer;     /* 0 at rest */
    uint32_t rotation;
} block_state;

typedef struct {
    ldpc_single_program *program;
    const ldpc_check_groups *groups;
    uint32_t node_bytes;
    uint32_t buffer_bytes;
    block_state *blocks;
    char *lane_masks[2]; /* of the layer at hand: its whole checks, and its short ones */
    ldpc_address slots;  /* the vectors of a gathered step */
    ldpc_address buffers;
    ldpc_address permutations;
    ldpc_address free_mask;
    size_t edge_count;
    size_t node_count;
} builder;

typedef struct {
    size_t steps;
    size_t edges;
    size_t nodes;
    size_t masks;
    uint32_t degree;
} upper_bounds;

static upper_bounds bounds_of(const ldpc_check_groups *g)
{
    upper_bounds most = {0};
    for (const ldpc_check_group *group = g->groups; group < g->groups + g->count; group++) {
        const bool is_layer = group->edges != NULL;
        const size_t steps = is_layer ? ldpc_vectors_in_block(g) * (group->has_short_checks ? 2 : 1) : 1;
        most.steps += steps;
        most.edges += steps * group->degree;
        most.nodes += is_layer ? 0 : group->checks * group->degree;
        most.masks += is_layer && (group->has_short_checks || group->checks < g->lift) ? steps : 0;
        most.degree = group->degree > most.degree ? group->degree : most.degree;
    }
    return most;
}

static ldpc_address buffer_of(const builder *b, uint32_t block, uint32_t buffer)
{
    return b->buffers + (buffer * b->groups->blocks + block) * b->buffer_bytes;
}

/* Where a node of a block lies, in a buffer with this rotation. */
static uint32_t place_of(const builder *b, uint32_t index, uint32_t rotation)
{
    return (index + b->groups->lift - rotation) % b->groups->lift;
}

/* An edge that reads from `place` on in a buffer. The target is that of a program that permutes. */
static ldpc_step_edge reading(const builder *b, ldpc_address buffer, uint32_t place)
{
    return (ldpc_step_edge){b->program->permutes ? b->permutations + place * b->program->vector_bytes
                                                 : buffer + place * b->node_bytes,
                            buffer};
}

static ldpc_address mask_of_first_lanes(const builder *b, uint32_t count)
{
    return b->program->vector_bytes - count * b->node_bytes;
}

static uint32_t lanes_in_mask(const builder *b, const char *mask)
{
    uint32_t count = 0;
    for (uint32_t at = 0; at < b->program->vector_bytes; at += b->node_bytes) {
        count += mask[at] != 0;
    }
    return count;
}

static ldpc_address store_mask(builder *b, const char *mask)
{
    const uint32_t bytes = b->program->vector_bytes;
    const ldpc_address common = mask_of_first_lanes(b, lanes_in_mask(b, mask));
    if (memcmp(b->program->memory + common, mask, bytes) == 0) {
        return common;
    }
    memcpy(b->program->memory + b->free_mask, mask, bytes);
    b->free_mask += bytes;
    return b->free_mask - bytes;
}

/* The buffer that the block's next layer writes. Two take turns, and an odd count starts with the third. */
static uint32_t next_buffer(const builder *b, const block_state *block)
{
    if (ldpc_vectors_in_block(b->groups) == 1 || block->moves_left == 1) {
        return 0;
    }
    const uint32_t buffer = (block->moves_left - 1) % 2;
    return buffer != block->buffer ? buffer : 2;
}

/* If an earlier step has already moved this vector of the block, it is updated in place. */
static void add_edge(builder *b, ldpc_layer_edge edge, uint32_t first_lane, bool is_moved)
{
    const block_state *block = &b->blocks[edge.block];
    const ldpc_resting_block *at_rest = &b->program->blocks[edge.block];
    const uint32_t index = edge.shift + first_lane;
    const ldpc_address target = buffer_of(b, edge.block, next_buffer(b, block)) + first_lane * b->node_bytes;
    const ldpc_step_edge read =
        is_moved ? reading(b, target, 0)
                 : reading(b, buffer_of(b, edge.block, block->buffer), place_of(b, index, block->rotation));
    b->program->edges[b->edge_count] = (ldpc_step_edge){read.source, target};
    b->program->resting_edges[b->edge_count++] =
        reading(b, at_rest->buffer, place_of(b, index, at_rest->rotation));
}

typedef enum { ALL_EDGES, ONLY_SHORTENED, ALL_BUT_SHORTENED } edge_choice;

static void add_step(builder *b, const ldpc_check_group *layer, uint32_t first_lane, edge_choice choice,
                     bool is_moved)
{
    ldpc_single_step *step = &b->program->steps[b->program->step_count++];
    step->mask = store_mask(b, b->lane_masks[choice == ALL_BUT_SHORTENED] + first_lane * b->node_bytes);
    step->wraps = first_lane == 0 && !b->program->permutes;
    for (const ldpc_layer_edge *edge = layer->edges; edge < layer->edges + layer->degree; edge++) {
        if (choice == ALL_EDGES ||
            (choice == ONLY_SHORTENED) == (edge->block == b->groups->shortened_block)) {
            add_edge(b, *edge, first_lane, is_moved);
            step->degree++;
        }
    }
}

static void mark_lanes(const builder *b, const ldpc_check_group *layer)
{
    const uint32_t *start = b->groups->adjacency->check_start;
    memset(b->lane_masks[0], 0, b->buffer_bytes);
    memset(b->lane_masks[1], 0, b->buffer_bytes);
    for (uint32_t check = layer->first_check; check < layer->first_check + layer->checks; check++) {
        const bool is_short = start[check + 1] - start[check] < layer->degree;
        memset(b->lane_masks[is_short] + b->groups->check_lane[check] * b->node_bytes, -1, b->node_bytes);
    }
}

/* The first vector goes last, since its repeat overwrites the spare lanes of the last one. */
static void add_layer(builder *b, const ldpc_check_group *layer)
{
    mark_lanes(b, layer);
    for (uint32_t vector = ldpc_vectors_in_block(b->groups); vector-- > 0;) {
        const uint32_t first_lane = vector * b->groups->lanes;
        const bool has_whole = lanes_in_mask(b, b->lane_masks[0] + first_lane * b->node_bytes) > 0;
        const bool has_short = lanes_in_mask(b, b->lane_masks[1] + first_lane * b->node_bytes) > 0;
        add_step(b, layer, first_lane, has_whole || !has_short ? ALL_EDGES : ONLY_SHORTENED, false);
        if (has_short) {
            add_step(b, layer, first_lane, ALL_BUT_SHORTENED, has_whole);
        }
    }
    for (uint32_t j = 0; j < layer->degree; j++) {
        block_state *block = &b->blocks[layer->edges[j].block];
        *block = (block_state){block->moves_left - 1, next_buffer(b, block), layer->edges[j].shift};
    }
}

static void add_node(builder *b, uint32_t node, ldpc_address slot)
{
    const uint32_t block = b->groups->node_block[node];
    const ldpc_resting_block *at_rest = &b->program->blocks[block];
    const uint32_t place = place_of(b, node - at_rest->first, b->blocks[block].rotation);
    const ldpc_address belief = buffer_of(b, block, b->blocks[block].buffer) + place * b->node_bytes;
    const ldpc_gathered_nodes *nodes = &b->program->nodes;
    const size_t i = b->node_count++;
    nodes->slots[i] = slot;
    nodes->beliefs[i] = belief;
    nodes->at_rest[i] =
        at_rest->buffer + place_of(b, node - at_rest->first, at_rest->rotation) * b->node_bytes;
    if (nodes->repeats != NULL) {
        nodes->repeats[i] = place < b->groups->lanes ? belief + b->groups->lift * b->node_bytes : belief;
    }
}

static void add_gathered(builder *b, const ldpc_check_group *group)
{
    ldpc_single_program *program = b->program;
    const ldpc_check_groups *g = b->groups;
    program->steps[program->step_count++] = (ldpc_single_step){.degree = group->degree,
                                                               .mask = mask_of_first_lanes(b, group->checks),
                                                               .gathered = group->degree * group->checks};
    for (uint32_t j = 0; j < group->degree; j++, b->edge_count++) {
        const ldpc_address vector = b->slots + j * program->vector_bytes;
        program->edges[b->edge_count] = program->resting_edges[b->edge_count] = reading(b, vector, 0);
        for (uint32_t lane = 0, check = group->first_check; lane < group->checks; lane++) {
            const uint32_t node = g->graph->edge_node[g->adjacency->check_start[check] + j];
            add_node(b, node, vector + lane * b->node_bytes);
            check = g->next_check[check];
        }
    }
}

/* A block rests in the rotation of its last layer. */
static void place_blocks(const builder *b)
{
    const ldpc_check_groups *g = b->groups;
    for (const ldpc_check_group *group = g->groups; group < g->groups + g->count; group++) {
        for (uint32_t j = 0; group->edges != NULL && j < group->degree; j++) {
            b->blocks[group->edges[j].block].moves_left++;
            b->blocks[group->edges[j].block].rotation = group->edges[j].shift;
        }
    }
    for (uint32_t block = 0; block < g->blocks; block++) {
        b->program->blocks[block] =
            (ldpc_resting_block){g->block_start[block], g->block_start[block + 1] - g->block_start[block],
                                 b->blocks[block].rotation, buffer_of(b, block, 0)};
    }
}

static void write_constants(const builder *b)
{
    const ldpc_single_program *program = b->program;
    memset(program->memory, -1, program->vector_bytes);
    for (uint32_t place = 0; program->permutes && place < program->lift; place++) {
        char *permutation = program->memory + reading(b, 0, place).source;
        for (uint32_t lane = 0; lane < program->lift; lane++) {
            permutation[lane] = (char)((place + lane) % program->lift);
        }
    }
}

static bool take_memory(ldpc_arena *arena, builder *b)
{
    ldpc_single_program *program = b->program;
    const ldpc_check_groups *g = b->groups;
    const upper_bounds most = bounds_of(g);
    const uint32_t bytes = program->vector_bytes;
    const bool moves = g->layers > 0 && ldpc_vectors_in_block(g) > 1;
    b->slots = 2 * bytes;
    b->buffers = b->slots + (most.nodes > 0 ? most.degree : 0) * bytes;
    program->resting_size = buffer_of(b, 0, 1);
    b->permutations = buffer_of(b, 0, moves ? BUFFERS : 1);
    b->free_mask = b->permutations + (program->permutes ? g->lift : 0) * bytes;
    program->memory = LDPC_NEW(arena, char, b->free_mask + (most.masks + 1) * bytes);
    program->previous =
        program->schedule == LDPC_FLOODING ? LDPC_NEW(arena, char, program->resting_size) : NULL;
    program->steps = LDPC_NEW(arena, ldpc_single_step, most.steps);
    program->edges = LDPC_NEW(arena, ldpc_step_edge, most.edges);
    program->resting_edges = LDPC_NEW(arena, ldpc_step_edge, most.edges);
    program->nodes = (ldpc_gathered_nodes){
        .slots = LDPC_NEW(arena, ldpc_address, most.nodes),
        .beliefs = LDPC_NEW(arena, ldpc_address, most.nodes),
        .repeats = g->layers > 0 && !program->permutes ? LDPC_NEW(arena, ldpc_address, most.nodes) : NULL,
        .at_rest = LDPC_NEW(arena, ldpc_address, most.nodes),
    };
    program->blocks = LDPC_NEW(arena, ldpc_resting_block, g->blocks);
    program->messages = ldpc_arena_take(arena, most.edges, bytes);
    program->zeros = ldpc_arena_take(arena, most.degree, bytes);
    program->scratch = ldpc_arena_take(arena, most.degree, (size_t)LDPC_SCRATCH_VECTORS_PER_EDGE * bytes);
    return !arena->failed;
}

static void count_alike_steps(const ldpc_single_program *program)
{
    const ldpc_single_step *next = NULL;
    for (uint32_t i = program->step_count; i-- > 0;) {
        ldpc_single_step *step = &program->steps[i];
        const bool goes_on =
            next != NULL && next->degree == step->degree && step->gathered + next->gathered == 0;
        step->alike = goes_on ? next->alike + 1 : 1;
        next = step;
    }
}

bool ldpc_single_program_build(ldpc_arena *arena, ldpc_single_program *program,
                               const ldpc_check_groups *groups)
{
    program->lift = groups->lift;
    program->block_count = groups->blocks;
    program->permutes = program->arithmetic.precision == LDPC_INT8 && program->schedule == LDPC_LAYERED &&
                        groups->layers > 0 && groups->lift <= program->permutation_lanes;
    ldpc_arena scratch = {.ctx = arena->ctx};
    builder b = {
        .program = program,
        .groups = groups,
        .node_bytes = program->vector_bytes / groups->lanes,
        .buffer_bytes = (ldpc_vectors_in_block(groups) + !program->permutes) * program->vector_bytes,
        .blocks = LDPC_NEW(&scratch, block_state, groups->blocks),
    };
    b.lane_masks[0] = LDPC_NEW(&scratch, char, b.buffer_bytes);
    b.lane_masks[1] = LDPC_NEW(&scratch, char, b.buffer_bytes);
    const bool ok = !scratch.failed && take_memory(arena, &b);
    if (ok) {
        write_constants(&b);
        place_blocks(&b);
    }
    for (const ldpc_check_group *group = groups->groups; ok && group < groups->groups + groups->count;
         group++) {
        if (group->edges != NULL) {
            add_layer(&b, group);
        } else {
            add_gathered(&b, group);
        }
    }
    count_alike_steps(program);
    ldpc_arena_free(&scratch);
    return ok;
}
