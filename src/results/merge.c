#include <ldpc/curve.h>

#include "base/memory.h"
#include "base/report.h"
#include "results/experiment.h"

#include <math.h>
#include <string.h>

enum { MOST_MISSING_NAMED = 20 };

/* The members of a run, or of one of its shards. */
static uint32_t member_count(const ldpc_curve *curve)
{
    return curve->of_targets ? (curve->members + curve->shards - curve->shard) / curve->shards
                             : curve->members;
}

static bool check_whole(ldpc_context *ctx, const ldpc_curve *shard, const char *name)
{
    uint32_t complete = 0;
    for (uint32_t i = 0; i < shard->point_count; i++) {
        complete += shard->points[i].complete;
    }
    const uint32_t planned = member_count(shard) * shard->planned_points;
    return (complete == planned && shard->point_count == planned) ||
           LDPC_FAIL(ctx, LDPC_ERROR_DATA, "%.300s is cut short: %u of its %u points are complete", name,
                     complete, planned);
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
        ok = ((number >= 1 && number <= shards[i].shards) ||
              LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "%.300s is shard %u of %u", names[i], number,
                        shards[i].shards)) &&
             ldpc_curve_check_experiment(ctx, &shards[i], names[i], &shards[0], names[0]) &&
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

static void deal_back_targets(const ldpc_curve *shard, ldpc_curve *merged)
{
    const uint32_t each = shard->planned_points;
    for (uint32_t i = 0; i < shard->point_count; i++) {
        merged->points[(i / each * shard->shards + shard->shard - 1) * each + i % each] = shard->points[i];
    }
}

static bool is_same_value(double a, double b)
{
    return a == b || (isnan(a) && isnan(b));
}

static bool add_counts(ldpc_context *ctx, const ldpc_curve *shard, const char *name, ldpc_curve *merged)
{
    for (uint32_t i = 0; i < shard->point_count; i++) {
        const ldpc_curve_point *part = &shard->points[i];
        ldpc_curve_point *sum = &merged->points[i];
        if (part->sent != sum->sent || !is_same_value(part->ebn0_db, sum->ebn0_db) ||
            !is_same_value(part->esn0_db, sum->esn0_db) ||
            !is_same_value(part->probability, sum->probability)) {
            return LDPC_FAIL(ctx, LDPC_ERROR_DATA,
                             "row %u of %.300s is of another point than that of the first shard", i + 1,
                             name);
        }
        ldpc_counts_add(&sum->counts, &part->counts);
    }
    return true;
}

/* The shards have the same rounds and the same points as the merged curve, which does not own any rounds yet.
 */
static bool merge_rounds(ldpc_context *ctx, const ldpc_curve *shards, size_t count, ldpc_curve *merged)
{
    const size_t cells = (size_t)merged->point_count * merged->rounds;
    merged->round_symbols = ldpc_allocate(ctx, merged->rounds, sizeof *merged->round_symbols);
    merged->round_counts = ldpc_allocate(ctx, cells, sizeof *merged->round_counts);
    if (merged->round_symbols == NULL || merged->round_counts == NULL) {
        return false;
    }
    memcpy(merged->round_symbols, shards[0].round_symbols, merged->rounds * sizeof *merged->round_symbols);
    for (const ldpc_curve *shard = shards; shard < shards + count; shard++) {
        for (size_t i = 0; i < cells; i++) {
            merged->round_counts[i].delivered += shard->round_counts[i].delivered;
            merged->round_counts[i].failed += shard->round_counts[i].failed;
        }
    }
    for (uint32_t i = 0; i < merged->point_count; i++) {
        ldpc_curve_summarise(merged, &merged->points[i]);
    }
    return true;
}

bool ldpc_curve_merge(ldpc_context *ctx, const ldpc_curve *shards, char *const *names, size_t count,
                      ldpc_curve *merged)
{
    *merged = (ldpc_curve){0};
    if (count == 0) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "there is no shard to merge");
    }
    if (!check_shards(ctx, shards, names, count)) {
        return false;
    }
    *merged = shards[0];
    merged->shard = merged->shards = 1;
    merged->round_symbols = NULL;
    merged->round_counts = NULL;
    merged->point_count = merged->members * merged->planned_points;
    merged->points = ldpc_allocate(ctx, merged->point_count, sizeof *merged->points);
    bool ok = merged->points != NULL;
    for (size_t i = 0; ok && i < count; i++) {
        if (merged->of_targets) {
            deal_back_targets(&shards[i], merged);
        } else if (i == 0) {
            memcpy(merged->points, shards[0].points, merged->point_count * sizeof *merged->points);
        } else {
            ok = add_counts(ctx, &shards[i], names[i], merged);
        }
    }
    return ok && (merged->rounds == 0 || merge_rounds(ctx, shards, count, merged));
}
