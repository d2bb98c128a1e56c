#include <ldpc/curve.h>

#include "base/memory.h"

#include <math.h>
#include <string.h>

void ldpc_curve_clear(ldpc_curve *curve)
{
    ldpc_free(curve->points);
    ldpc_free(curve->round_symbols);
    ldpc_free(curve->round_counts);
    *curve = (ldpc_curve){0};
}

bool ldpc_curve_set_rounds(ldpc_context *ctx, ldpc_curve *curve, const ldpc_harq *harq,
                           ldpc_modulation modulation)
{
    curve->round_symbols = ldpc_allocate(ctx, harq->rounds, sizeof *curve->round_symbols);
    if (curve->round_symbols == NULL) {
        return false;
    }
    curve->rounds = (uint32_t)harq->rounds;
    ldpc_harq_symbols(harq, modulation, curve->round_symbols);
    return true;
}

ldpc_round_counts *ldpc_curve_round_counts(const ldpc_curve *curve, const ldpc_curve_point *point)
{
    return curve->round_counts + (size_t)(point - curve->points) * curve->rounds;
}

void ldpc_curve_summarise(const ldpc_curve *curve, ldpc_curve_point *point)
{
    if (curve->rounds > 0) {
        const ldpc_harq_result result =
            ldpc_harq_summarise(curve->k, &point->counts, curve->round_symbols,
                                ldpc_curve_round_counts(curve, point), curve->rounds);
        point->throughput = result.throughput;
        point->throughput_interval = result.throughput_interval;
        point->transmissions = result.transmissions;
    }
}

static bool add_round_counts(ldpc_context *ctx, ldpc_curve *curve)
{
    const size_t used = (size_t)curve->point_count * curve->rounds;
    size_t capacity = used;
    ldpc_round_counts *counts =
        ldpc_grow(ctx, curve->round_counts, &capacity, used + curve->rounds, sizeof *counts);
    if (counts == NULL) {
        return false;
    }
    memset(counts + used, 0, curve->rounds * sizeof *counts);
    curve->round_counts = counts;
    return true;
}

ldpc_curve_point *ldpc_curve_reach(ldpc_context *ctx, ldpc_curve *curve, uint32_t sent, uint32_t index)
{
    uint32_t seen = 0;
    for (uint32_t i = 0; i < curve->point_count; i++) {
        if (curve->points[i].sent == sent && seen++ == index) {
            return &curve->points[i];
        }
    }
    if (curve->rounds > 0 && !add_round_counts(ctx, curve)) {
        return NULL;
    }
    size_t capacity = curve->point_count;
    ldpc_curve_point *points = ldpc_grow(ctx, curve->points, &capacity, capacity + 1, sizeof *points);
    if (points == NULL) {
        return NULL;
    }
    curve->points = points;
    points[curve->point_count] =
        (ldpc_curve_point){sent, NAN, NAN, NAN, false, NAN, NAN, {NAN, NAN}, {0}, NAN, NAN, {NAN, NAN}, NAN};
    return &points[curve->point_count++];
}
