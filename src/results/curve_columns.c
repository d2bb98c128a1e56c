#include "results/curve_columns.h"

#include "base/memory.h"

#include <math.h>

static double per_frame(uint64_t count, const ldpc_curve_point *point)
{
    return point->counts.frames > 0 ? (double)count / (double)point->counts.frames : NAN;
}

static double rate(const ldpc_curve *curve, const ldpc_curve_point *point)
{
    return (double)curve->k / point->sent;
}

static double fer(const ldpc_curve *curve, const ldpc_curve_point *point)
{
    (void)curve;
    return per_frame(point->counts.frame_errors, point);
}

static double fer_low(const ldpc_curve *curve, const ldpc_curve_point *point)
{
    (void)curve;
    return ldpc_binomial_interval(point->counts.frame_errors, point->counts.frames).low;
}

static double fer_high(const ldpc_curve *curve, const ldpc_curve_point *point)
{
    (void)curve;
    return ldpc_binomial_interval(point->counts.frame_errors, point->counts.frames).high;
}

static double ber(const ldpc_curve *curve, const ldpc_curve_point *point)
{
    return per_frame(point->counts.bit_errors, point) / curve->k;
}

static double mean_iterations(const ldpc_curve *curve, const ldpc_curve_point *point)
{
    (void)curve;
    return per_frame(point->counts.iterations, point);
}

static double ml_fer(const ldpc_curve *curve, const ldpc_curve_point *point)
{
    (void)curve;
    return per_frame(point->counts.ml_errors, point);
}

static double mean_work(const ldpc_curve *curve, const ldpc_curve_point *point)
{
    (void)curve;
    return per_frame(point->counts.work, point);
}

static bool has_later_stage(const ldpc_curve *curve)
{
    return curve->has_later_stage;
}

static bool has_targets(const ldpc_curve *curve)
{
    return curve->of_targets;
}

static bool has_members(const ldpc_curve *curve)
{
    return curve->members > 1;
}

#define REAL(field) .kind = LDPC_CELL_REAL, .offset = offsetof(ldpc_curve_point, field)
#define COUNT(field) .kind = LDPC_CELL_COUNT, .offset = offsetof(ldpc_curve_point, counts.field)
#define DERIVED(function) .kind = LDPC_CELL_DERIVED, .derive = (function)

/* clang-format off */
#define LATER_STAGE_COLUMNS \
    {"ml_errors", COUNT(ml_errors), .applies = has_later_stage}, \
    {"ml_fer", DERIVED(ml_fer), .applies = has_later_stage}, \
    {"most_work", COUNT(most_work), .applies = has_later_stage}, \
    {"total_work", COUNT(work), .applies = has_later_stage}, \
    {"work", DERIVED(mean_work), .applies = has_later_stage}
/* clang-format on */

/* Scripts count columns, so a new one goes at the end. If it is read back, it must not apply to older files.
 */
static const ldpc_curve_column plain_columns[] = {
    {"ebn0_db", REAL(ebn0_db)},
    {"esn0_db", REAL(esn0_db)},
    {"rate", DERIVED(rate)},
    {"frames", COUNT(frames)},
    {"frame_errors", COUNT(frame_errors)},
    {"bit_errors", COUNT(bit_errors)},
    {"undetected", COUNT(undetected)},
    {"fer", DERIVED(fer)},
    {"fer_low", DERIVED(fer_low)},
    {"fer_high", DERIVED(fer_high)},
    {"ber", DERIVED(ber)},
    {"iterations", DERIVED(mean_iterations)},
    {"total_iterations", COUNT(iterations)},
    {"probability", REAL(probability)},
    {"status", .kind = LDPC_CELL_STATUS},
    {"target_fer", REAL(target_fer), .applies = has_targets},
    {"measured_ebn0_db", REAL(measured_ebn0_db), .applies = has_targets},
    {"ebn0_db_low", REAL(ebn0_interval.low), .applies = has_targets},
    {"ebn0_db_high", REAL(ebn0_interval.high), .applies = has_targets},
    {"sent", .kind = LDPC_CELL_SENT, .applies = has_members},
    LATER_STAGE_COLUMNS,
};

static const ldpc_curve_column harq_columns[] = {
    {"esn0_db", REAL(esn0_db)},
    {"throughput", REAL(throughput)},
    {"throughput_low", REAL(throughput_interval.low)},
    {"throughput_high", REAL(throughput_interval.high)},
    {"capacity", REAL(capacity)},
    {"transmissions", REAL(transmissions)},
    {"frames", COUNT(frames)},
    {"frame_errors", COUNT(frame_errors)},
    {"undetected", COUNT(undetected)},
    {"fer", DERIVED(fer)},
    {"fer_low", DERIVED(fer_low)},
    {"fer_high", DERIVED(fer_high)},
    {"status", .kind = LDPC_CELL_STATUS},
    LATER_STAGE_COLUMNS,
    {"never_accepted", .kind = LDPC_CELL_NEVER_ACCEPTED},
    {"bit_errors", COUNT(bit_errors)},
    {"total_iterations", COUNT(iterations)},
    {"rounds", .kind = LDPC_CELL_ROUNDS},
};

const ldpc_curve_column *ldpc_curve_next_column(const ldpc_curve *curve, const ldpc_curve_column *column)
{
    const ldpc_curve_column *first = curve->rounds > 0 ? harq_columns : plain_columns;
    const ldpc_curve_column *end =
        first + (curve->rounds > 0 ? LDPC_COUNT(harq_columns) : LDPC_COUNT(plain_columns));
    for (column = column == NULL ? first : column + 1; column < end; column++) {
        if (column->applies == NULL || column->applies(curve)) {
            return column;
        }
    }
    return NULL;
}
