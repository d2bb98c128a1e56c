#include "results/curve.h"

#include <string.h>

enum { MOST_MISSING_NAMED = 20 };

static bool check_whole(ldpc_context *ctx, const ldpc_curve *shard, const char *name)
{
    uint32_t complete = 0;
    for (uint32_t i = 0; i < shard->point_count; i++) {
        complete += shard->points[i].complete;
    }
    return complete == shard->planned_points ||
           LDPC_FAIL(ctx, LDPC_ERROR_DATA, "%.300s is cut short: %u of its %u points are complete", name,
                     complete, shard->planned_points);
}

/* given[i] is one more than the index of the file that has shard i + 1. */
static bool check_none_missing(ldpc_context *ctx, const size_t *given, uint32_t shards)
{
    char list[MOST_MISSING_NAMED * 10] = "";
    uint32_t missing = 0;
    for (uint32_t i = 0; i < shards; i++) {
        if (given[i] == 0 && ++missing <= MOST_MISSING_NAMED) {
            snprintf(list + strlen(list), sizeof list - strlen(list), "%s%u", missing > 1 ? ", " : "", i + 1);
        }
    }
    return missing == 0 ||
           LDPC_FAIL(ctx, LDPC_ERROR_DATA, "%u of the %u shards %s missing: %s%s", missing, shards,
                     missing > 1 ? "are" : "is", list, missing > MOST_MISSING_NAMED ? " and more" : "");
}

static bool check_shards(ldpc_context *ctx, const ldpc_curve *shards, char *const *names, size_t count)
{
    size_t *given = ldpc_allocate(ctx, shards[0].shards, sizeof *given);
    bool ok = given != NULL;
    for (size_t i = 0; ok && i < count; i++) {
        const uint32_t number = shards[i].shard;
        ok = ldpc_curve_check_experiment(ctx, &shards[i], names[i], &shards[0], names[0]) &&
             check_whole(ctx, &shards[i], names[i]) &&
             (given[number - 1] == 0 ||
              LDPC_FAIL(ctx, LDPC_ERROR_DATA, "shard %u is given twice: %.300s and %.300s", number,
                        names[given[number - 1] - 1], names[i]));
        if (ok) {
            given[number - 1] = i + 1;
        }
    }
    ok = ok && check_none_missing(ctx, given, shards[0].shards);
    ldpc_free(given);
    return ok;
}

bool ldpc_curve_merge(ldpc_context *ctx, const ldpc_curve *shards, char *const *names, size_t count,
                      ldpc_curve *merged)
{
    *merged = shards[0];
    merged->shard = merged->shards = 1;
    merged->points = check_shards(ctx, shards, names, count)
                         ? ldpc_allocate(ctx, merged->point_count, sizeof *merged->points)
                         : NULL;
    for (uint32_t point = 0; merged->points != NULL && point < merged->point_count; point++) {
        merged->points[point] = shards[0].points[point];
        for (size_t i = 1; i < count; i++) {
            ldpc_counts_add(&merged->points[point].counts, &shards[i].points[point].counts);
        }
    }
    return merged->points != NULL;
}
