/*
 * The ziggurat method (Marsaglia and Tsang 2000). Layers of equal area cover the density, and nearly every
 * point of a layer lies under it, so that a number costs one multiplication and one comparison.
 */
#include "sim/floor/gaussian.h"

#include <math.h>
#include <stdbool.h>

/* For 256 layers: where the tail starts, and the area of each. */
#define TAIL_START 3.6541528853610088
#define LAYER_AREA 0.00492867323399

void ldpc_ziggurat_init(ldpc_ziggurat *ziggurat)
{
    double edge = TAIL_START;
    ziggurat->edge[0] = (float)(LAYER_AREA / exp(-edge * edge / 2));
    ziggurat->height[0] = 0;
    for (uint32_t layer = 1; layer <= LDPC_ZIGGURAT_LAYERS; layer++) {
        const double height = exp(-edge * edge / 2);
        ziggurat->edge[layer] = (float)edge;
        ziggurat->height[layer] = (float)height;
        edge = layer + 1 < LDPC_ZIGGURAT_LAYERS ? sqrt(-2 * log(height + LAYER_AREA / edge)) : 0;
    }
}

static float draw_tail(ldpc_random *random)
{
    while (true) {
        const double excess = -log(1 - ldpc_random_unit(random)) / TAIL_START;
        if (-2 * log(1 - ldpc_random_unit(random)) > excess * excess) {
            return (float)(TAIL_START + excess);
        }
    }
}

/* The low byte picks the layer, and the other bits a signed place in it. */
static inline float point_of(const ldpc_ziggurat *ziggurat, uint32_t bits)
{
    return (float)((int32_t)(bits >> 8 << 1) + 1 - (1 << 24)) * 0x1p-24F * ziggurat->edge[bits & 0xff];
}

static float draw_beyond_core(const ldpc_ziggurat *ziggurat, ldpc_random *random, uint32_t bits)
{
    for (;; bits = (uint32_t)ldpc_random_next(random)) {
        const uint32_t layer = bits & 0xff;
        const float x = point_of(ziggurat, bits);
        if (fabsf(x) < ziggurat->edge[layer + 1]) {
            return x;
        }
        if (layer == 0) {
            return copysignf(draw_tail(random), x);
        }
        const double low = ziggurat->height[layer];
        if (low + ldpc_random_unit(random) * (ziggurat->height[layer + 1] - low) < exp(-0.5 * x * x)) {
            return x;
        }
    }
}

static inline float draw(const ldpc_ziggurat *ziggurat, ldpc_random *random, uint32_t bits)
{
    const float x = point_of(ziggurat, bits);
    return fabsf(x) < ziggurat->edge[(bits & 0xff) + 1] ? x : draw_beyond_core(ziggurat, random, bits);
}

void ldpc_gaussian_fill(const ldpc_ziggurat *ziggurat, ldpc_random *random, float *values, uint32_t count)
{
    ldpc_random own = {ldpc_random_next(random)};
    for (uint32_t i = 0; i < count; i += 2) {
        const uint64_t bits = ldpc_random_next(&own);
        values[i] = draw(ziggurat, random, (uint32_t)bits);
        if (i + 1 < count) {
            values[i + 1] = draw(ziggurat, random, (uint32_t)(bits >> 32));
        }
    }
}
