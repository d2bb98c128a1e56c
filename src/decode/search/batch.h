/*
 * The vector code of the search. A batch decodes one frame in many ways at once, one in each lane, layered
 * and with 8-bit values. It has the same number of lanes on every instruction set, so the kernel does not
 * change the result.
 */
#ifndef LDPC_DECODE_SEARCH_BATCH_H
#define LDPC_DECODE_SEARCH_BATCH_H

#include "decode/kernel/kernel.h"

enum { LDPC_BATCH_LANES = 64, LDPC_BATCH_SCRATCH = 3 };

/* An LLR of 1 is this integer. With more, beliefs would saturate too early, and fewer would round too much.
 */
#define LDPC_BATCH_SCALE 6.0F

/* The arrays by node or edge have an entry for every lane. */
typedef struct {
    const ldpc_graph *graph;
    ldpc_arithmetic arithmetic;
    ldpc_check_update update;
    uint32_t lanes; /* in use */
    int8_t *beliefs;
    int8_t *messages;
    int16_t *sums;       /* of each node's beliefs, over the iterations that were sampled */
    float sum_to_llr;    /* turns a sum into a mean belief */
    float *llrs;         /* from the channel, once for each node */
    float *other_checks; /* once for each node: its degree less 1 */
    void *scratch;       /* LDPC_BATCH_SCRATCH vectors for each node */
} ldpc_batch;

/* What the mean beliefs say of each lane: see next_guess.h. */
typedef struct {
    uint32_t node[LDPC_BATCH_LANES];     /* the node whose value would help most */
    float correlation[LDPC_BATCH_LANES]; /* of the channel's LLRs with the signs that the bits are believed to
                                            have */
} ldpc_next_guesses;

typedef struct {
    void (*iterate)(ldpc_batch *batch);
    void (*add_to_sums)(ldpc_batch *batch);
    /* Gives for each node the lanes that decide for a one. */
    void (*decide)(const ldpc_batch *batch, ldpc_lane_set *ones);
    void (*choose_guesses)(const ldpc_batch *batch, ldpc_next_guesses *next);
} ldpc_batch_kernel;

extern const ldpc_batch_kernel ldpc_batch_portable;
extern const ldpc_batch_kernel ldpc_batch_avx2;
extern const ldpc_batch_kernel ldpc_batch_avx512;

#endif
