/*
 * The decoder's vector code. Each lane of a vector holds another frame, so any matrix vectorises fully. One
 * source, body.h, is compiled for each instruction set, over the primitives in simd/.
 */
#ifndef LDPC_DECODE_KERNEL_KERNEL_H
#define LDPC_DECODE_KERNEL_KERNEL_H

#include "decode/graph.h"
#include "decode/settings.h"
#include "simd/lane_set.h"

enum { LDPC_SCRATCH_VECTORS_PER_EDGE = 7, LDPC_CORRECTIONS = 16 };

/* How a decoder holds LLRs and weakens min-sum messages. All but `scale` are in the decoder's own units. */
typedef struct {
    ldpc_precision precision; /* of the lanes: LDPC_FLOAT, or LDPC_INT8 for bytes of any width */
    float scale;              /* units for an LLR of 1 */
    float input_limit;
    float message_limit; /* before the factor or the offset */
    float factor;
    float offset;
    /* Bytes only. */
    uint8_t belief_limit;                  /* beliefs reach one further below 0 */
    uint8_t corrections[LDPC_CORRECTIONS]; /* of a box-plus: log(1 + exp(-x)) */
} ldpc_arithmetic;

/* Whether beliefs saturate before a byte does. */
static inline bool ldpc_has_narrow_beliefs(const ldpc_arithmetic *arithmetic)
{
    return arithmetic->precision == LDPC_INT8 && arithmetic->belief_limit < INT8_MAX;
}

static inline ldpc_llr_format ldpc_input_format(const ldpc_arithmetic *arithmetic)
{
    return (ldpc_llr_format){arithmetic->precision, arithmetic->scale, arithmetic->input_limit};
}

/* A decoder's vectors. */
typedef struct {
    const ldpc_graph *graph;
    ldpc_arithmetic arithmetic;
    ldpc_check_update update;
    ldpc_schedule schedule;
    void *messages;           /* from the checks, for each edge */
    void *beliefs;            /* for each node */
    void *inputs;             /* the channel's LLRs; NULL unless flooding needs them */
    void *pool;               /* frames that wait for a lane; a slot for each node, and a spare one */
    uint64_t *pool_words;     /* for each node, the pool's frames that have a one there */
    void *scratch;            /* for the longest run of checks */
    ldpc_lane_set *sent;      /* for each node, the lanes whose frame has a one there */
    ldpc_lane_set *wrong;     /* for each node, the lanes whose decision differs from that */
    ldpc_lane_set tied_twice; /* the lanes with two or more beliefs of 0 */
    /* Flooding only. A node's next belief starts from its input at its first edge, which spares a pass. */
    void *next_beliefs;
    bool *is_first_edge;
    uint32_t *unchecked; /* the nodes that have no edge */
    uint32_t unchecked_count;
} ldpc_vectors;

typedef struct {
    uint32_t vector_bytes;
    /* Fills the pool with the caller's frames, which lie `stride` floats apart. */
    void (*import)(ldpc_vectors *vectors, const float *llrs, size_t stride, uint32_t frames);
    /* Deals the pool's frames, from `position` on, to the lanes, and their codewords if those are known. */
    void (*refill)(ldpc_vectors *vectors, ldpc_lane_set lanes, uint32_t position, bool known);
    /* Runs one iteration. The fresh lanes start from messages of zero. */
    void (*iterate)(ldpc_vectors *vectors, ldpc_lane_set fresh);
    /* Fills in `wrong` and `tied_twice`, and returns the lanes that have a wrong bit. */
    ldpc_lane_set (*decide)(ldpc_vectors *vectors);
    /* Gives for each node those of the lanes in which its belief is 0. */
    void (*find_ties)(const ldpc_vectors *vectors, ldpc_lane_set lanes, ldpc_lane_set *tied);
} ldpc_kernel_table;

extern const ldpc_kernel_table ldpc_kernel_portable;
extern const ldpc_kernel_table ldpc_kernel_avx2;
extern const ldpc_kernel_table ldpc_kernel_avx512;

#endif
