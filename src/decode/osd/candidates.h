/*
 * A candidate is the codeword that differs from the beliefs in a given pattern of basis nodes. This weighs
 * candidates by the channel's metric, and hands the best to the frame.
 */
#ifndef LDPC_DECODE_OSD_CANDIDATES_H
#define LDPC_DECODE_OSD_CANDIDATES_H

#include "decode/frame.h"
#include "decode/osd/basis.h"

typedef struct {
    const ldpc_basis *basis;
    ldpc_frame *frame;
    float unflipped;   /* the basis's share of the metric of the empty pattern */
    float *flip_costs; /* what the flip of each basis node adds to that; negative if beliefs overturned it */
    uint64_t *contradicted; /* the rest nodes in which the empty pattern contradicts the channel */
    float *byte_sums;       /* for each byte of such a set, the metric of each of its values */
    float threshold;        /* a candidate with a larger metric cannot equal the best */
    /* The best candidate so far is held as its pattern, and encoded only when the frame needs it. */
    float held_metric; /* INFINITY if none is held */
    uint32_t held_count;
    uint32_t *held;
    uint64_t *sum;
    uint8_t *word;
} ldpc_candidates;

bool ldpc_candidates_init(ldpc_arena *arena, ldpc_candidates *candidates, const ldpc_basis *basis);

/* Call it once the basis has been found for the frame. */
void ldpc_candidates_begin(ldpc_candidates *candidates, ldpc_frame *frame);

/* For a pattern, as places in the basis, whose metric is not above the threshold. */
void ldpc_candidates_keep(ldpc_candidates *candidates, const uint32_t *places, uint32_t count, float metric);

/* Weighs a pattern, and keeps it if it is the best. */
void ldpc_candidates_try(ldpc_candidates *candidates, const uint32_t *places, uint32_t count);

/* Brings the frame up to date. */
void ldpc_candidates_end(ldpc_candidates *candidates);

/* Fills a table with the sum of each subset of `count` weights, 4 or more. */
void ldpc_subset_sums(const float *weights, uint32_t count, float *sums);

/* Adds the metric of the rest nodes in a ^ b, or as much of it as passes the threshold. */
static inline float ldpc_add_rest_metric(const ldpc_candidates *candidates, float metric, const uint64_t *a,
                                         const uint64_t *b)
{
    const float(*sums)[256] = (const float(*)[256])candidates->byte_sums;
    for (uint32_t w = 0; w < candidates->basis->rest_words && metric <= candidates->threshold;
         w++, sums += 8) {
        const uint64_t x = a[w] ^ b[w];
        metric +=
            ((sums[0][x & 255] + sums[1][x >> 8 & 255]) + (sums[2][x >> 16 & 255] + sums[3][x >> 24 & 255])) +
            ((sums[4][x >> 32 & 255] + sums[5][x >> 40 & 255]) + (sums[6][x >> 48 & 255] + sums[7][x >> 56]));
    }
    return metric;
}

#endif
