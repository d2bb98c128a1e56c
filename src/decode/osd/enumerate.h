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
} ldpc_enumeration;

bool ldpc_enumeration_init(ldpc_arena *arena, ldpc_enumeration *enumeration, ldpc_candidates *candidates,
                           uint32_t most_flips);

/* Returns the number of patterns that it weighed. It ends early if the frame's context is cancelled. */
uint64_t ldpc_enumerate(ldpc_enumeration *enumeration, uint32_t flips);

#endif
