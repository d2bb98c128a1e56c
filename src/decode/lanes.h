/*
 * Keeps a kernel's lanes busy. Frames wait in a pool, and a lane takes the next as soon as its own has ended,
 * so none waits for a slow neighbour. The caller fills the pool, and alternates loading with stepping.
 */
#ifndef LDPC_DECODE_LANES_H
#define LDPC_DECODE_LANES_H

#include "decode/kernel/kernel.h"
#include "decode/single/single.h"

/* The frames at positions `next` up to `end` of the pool are waiting. */
typedef struct {
    uint32_t next;
    uint32_t end;
    uint64_t first_frame;  /* the number of the frame at position 0 */
    const uint64_t *words; /* their codewords from bit `shift` on, or NULL */
    uint32_t shift;
    bool is_gathered; /* they have been copied into the order of the nodes */
} ldpc_pool;

typedef struct {
    const ldpc_kernel_table *kernel;
    ldpc_vectors vectors;
    ldpc_pool pool;
    ldpc_ties ties;
    bool ties_are_erasures; /* then any tie in the message of a frame that fails a check is undetermined */
    uint32_t width;
    uint32_t max_iterations;
    ldpc_lane_set all;
    ldpc_lane_set busy;
    ldpc_lane_set fresh;
    uint64_t frame[LDPC_MAX_LANES];
    uint32_t iterations[LDPC_MAX_LANES];
    ldpc_single *single; /* may be NULL */
    void *single_room;
} ldpc_lanes;

/* The lanes whose frames a step has ended. Their numbers and decisions stay until the next load. */
typedef struct {
    ldpc_lane_set ended;
    ldpc_lane_set converged;
    ldpc_lane_set with_wrong_bits;
    ldpc_lane_set undetermined; /* these have not converged */
} ldpc_step;

/* The settings have been checked. The vectors live in the arena, and the graph must outlive them. */
bool ldpc_lanes_init(ldpc_arena *arena, ldpc_lanes *lanes, const ldpc_graph *graph,
                     const ldpc_decoder_settings *settings);

/*
 * For a caller who may have only a few frames. A step that starts with so few then decodes them to their
 * ends, one after another, with the same results. Full lanes gain nothing by that. The graph is one of this
 * matrix.
 */
bool ldpc_lanes_add_single(ldpc_arena *arena, ldpc_lanes *lanes, const ldpc_matrix *matrix,
                           const ldpc_decoder_settings *settings);

/* The pool, as a place for a channel to put LLRs. */
ldpc_llr_target ldpc_lanes_target(const ldpc_lanes *lanes);

/* Copies one lane of the beliefs or of the inputs, as a true LLR for each node. */
void ldpc_lanes_read(const ldpc_lanes *lanes, const void *vectors, uint32_t lane, float *llrs);

/* Moves waiting frames into idle lanes. Returns whether lanes are left idle, so that the pool needs filling.
 */
bool ldpc_lanes_load(ldpc_lanes *lanes);

/* Runs one iteration, and frees the lanes whose frames end with it. */
ldpc_step ldpc_lanes_step(ldpc_lanes *lanes);

#endif
