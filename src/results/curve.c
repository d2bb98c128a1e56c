#include <ldpc/curve.h>

#include "base/memory.h"

#include <math.h>

void ldpc_curve_clear(ldpc_curve *curve)
{
    ldpc_free(curve->points);
    *curve = (ldpc_curve){0};
}

ldpc_curve_point *ldpc_curve_reach(ldpc_context *ctx, ldpc_curve *curve, uint32_t sent, uint32_t index)
{
    uint32_t seen = 0;
    for (uint32_t i = 0; i < curve->point_count; i++) {
        if (curve->points[i].sent == sent && seen++ == index) {
            return &curve->points[i];
        }
    }
    size_t capacity = curve->point_count;
    ldpc_curve_point *points = ldpc_grow(ctx, curve->points, &capacity, capacity + 1, sizeof *points);
    if (points == NULL) {
        return NULL;
    }
    curve->points = points;
    points[curve->point_count] = (ldpc_curve_point){sent, NAN, NAN, NAN, false, NAN, NAN, {NAN, NAN}, {0}};
    return &points[curve->point_count++];
}
