/* The choice among finished candidates, by simulation. */
#ifndef LDPC_DESIGN_FAMILY_RACE_H
#define LDPC_DESIGN_FAMILY_RACE_H

#include "design/family/protograph.h"

typedef struct {
    ldpc_blueprint graph;
    double handicap; /* a factor on its error rates, for what the race cannot see */
} ldpc_entrant;

typedef struct {
    ldpc_span members; /* a few of which are simulated */
    uint32_t frames;   /* for each entrant and member in the first round */
    uint64_t seed;
    double progress_from;
    double progress_to;
} ldpc_race;

/* Successive halving: each round drops the worse half, and looks longer at the rest. */
bool ldpc_run_race(ldpc_context *ctx, const ldpc_race *race, const ldpc_entrant *entrants, uint32_t count,
                   uint32_t *winner);

#endif
