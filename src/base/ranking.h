/* Keeps the item of least cost at hand while costs change. Ties go to the lower number. */
#ifndef LDPC_BASE_RANKING_H
#define LDPC_BASE_RANKING_H

#include "base/memory.h"

typedef struct {
    uint32_t leaves;
    double *cost;
    uint32_t *winner; /* a tournament tree */
} ldpc_ranking;

/* Every item starts out of the running, which is a cost of INFINITY. The caller checks the arena. */
ldpc_ranking ldpc_ranking_create(ldpc_arena *arena, uint32_t items);

void ldpc_ranking_set(ldpc_ranking *ranking, uint32_t item, double cost);

/* False when no item is in the running. */
bool ldpc_ranking_best(const ldpc_ranking *ranking, uint32_t *item);

#endif
