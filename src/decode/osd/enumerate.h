/* Tries every pattern of up to a given number of flips, less those that a bound on the metric rules out. */
#ifndef LDPC_DECODE_OSD_ENUMERATE_H
#define LDPC_DECODE_OSD_ENUMERATE_H

#include "decode/osd/candidates.h"

typedef struct {
    ldpc_candidates *candidates;
    uint32_t *places;       /* the pattern at hand, descending */
    uint64_t *contradicted; /* the rest nodes that each of its beginnings contradicts */
    float *most_saving;     /* for each place, the most that flips before it can take off the metric */
    uint64_t tried;
    /* For a search among the neighbours of the frame's word. These hold only the first 64 rest nodes. */
    bool only_neighbours;
    uint64_t word_contradicts;
    uint64_t *row_starts;
    uint32_t *close_places;
} ldpc_enumeration;

bool ldpc_enumeration_init(ldpc_arena *arena, ldpc_enumeration *enumeration, ldpc_candidates *candidates,
                           uint32_t most_flips);

/*
 * Returns the number of patterns that it weighed. It ends early if the frame's context is cancelled. With
 * `only_neighbours` it skips the candidates that are far from the frame's codeword, which is much faster.
 */
uint64_t ldpc_enumerate(ldpc_enumeration *enumeration, uint32_t flips, bool only_neighbours);

#endif
