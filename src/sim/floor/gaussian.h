/* Standard normal numbers, a frame at a time, from a generator that the frame's trial owns. */
#ifndef LDPC_SIM_FLOOR_GAUSSIAN_H
#define LDPC_SIM_FLOOR_GAUSSIAN_H

#include "base/random.h"

enum { LDPC_ZIGGURAT_LAYERS = 256 };

/* Layer i reaches out to edge[i], where the density, scaled to a peak of 1, is height[i]. */
typedef struct {
    float edge[LDPC_ZIGGURAT_LAYERS + 1];
    float height[LDPC_ZIGGURAT_LAYERS + 1];
} ldpc_ziggurat;

void ldpc_ziggurat_init(ldpc_ziggurat *ziggurat);

void ldpc_gaussian_fill(const ldpc_ziggurat *ziggurat, ldpc_random *random, float *values, uint32_t count);

#endif
