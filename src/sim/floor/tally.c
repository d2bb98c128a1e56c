/*
 * Pools the replicates of one point, and gives its confidence interval and its verdict. Failures that
 * descend from one frame, their ancestor, are correlated, but those of different ancestors are nearly
 * independent. So the weights are summed for each ancestor, and the variance of the estimate is the sum of
 * the squares of those sums (Chan and Lai 2013).
 */
#include "sim/floor/tally.h"

/* The limits of the verdicts. */
#define WATERFALL_FER 1e-3
#define LEAST_EFFECTIVE_SAMPLES 20.0

static const ldpc_choice verdicts[] = {
    {LDPC_FLOOR_TRUSTED, "none", NULL},
    {LDPC_FLOOR_WATERFALL, "waterfall", "errors are still common there, so it is better simulated"},
    {LDPC_FLOOR_FEW_WEIGHTS, "few-weights", "a few samples carry the estimate; more effort may help"},
    {LDPC_FLOOR_NEW_EVENTS, "new-events",
     "new events keep turning up, so the estimate may be too low; more effort may help"},
    {LDPC_FLOOR_TOO_DEEP, "too-deep",
     "below a FER of 1e-14 only the known events count, so the estimate may be far too low"},
    {LDPC_FLOOR_UNFINISHED, "unfinished", "the run was stopped before it had looked for missed events"},
};

const ldpc_choices ldpc_floor_verdicts = LDPC_CHOICES("verdict", verdicts);

void ldpc_tally_add(ldpc_tally *tally, const ldpc_replicate *replicate)
{
    const ldpc_failures *failures = &replicate->failures;
    const double chains = (double)replicate->chains;
    tally->chains += chains;
    tally->frame_errors += chains * replicate->fer;
    tally->from_mixture += chains * replicate->fer * replicate->mixture_share;
    tally->unit = tally->unit > 0 ? tally->unit : replicate->fer;
    double descendants = 0; /* the weight of those of one ancestor */
    for (size_t i = 0; i < failures->count && replicate->fer > 0; i++) {
        const ldpc_failure *failure = failures->items[i];
        tally->bit_errors += chains * failure->weight * failure->bit_errors / replicate->setup->payload;
        descendants += chains * failure->weight / tally->unit;
        if (i + 1 == failures->count || failures->items[i + 1]->ancestor != failure->ancestor) {
            tally->squares += descendants * descendants;
            tally->fourth_powers += pow(descendants, 4);
            descendants = 0;
        }
    }
}

double ldpc_tally_effective_samples(const ldpc_tally *tally)
{
    return tally->squares > 0 ? pow(tally->frame_errors / tally->unit, 2) / tally->squares : 0;
}

static ldpc_interval interval_of(const ldpc_tally *tally, double fer)
{
    if (fer == 0) {
        return (ldpc_interval){0, 1};
    }
    /* About Student's quantile, for the few ancestors that the variance itself may rest on. */
    const double freedom = tally->squares * tally->squares / tally->fourth_powers;
    const double factor = exp((1.96 + 2.5 / freedom) / sqrt(ldpc_tally_effective_samples(tally)));
    return (ldpc_interval){fer / factor, fmin(fer * factor, 1)};
}

void ldpc_tally_conclude(const ldpc_tally *tally, ldpc_floor_point *point)
{
    point->fer = fmin(tally->frame_errors / tally->chains, 1);
    point->fer_interval = interval_of(tally, point->fer);
    point->ber = tally->bit_errors / tally->chains;
    point->listed_share = point->fer > 0 ? tally->from_mixture / tally->frame_errors : 0;
    point->effective_samples = ldpc_tally_effective_samples(tally);
    if (point->fer > WATERFALL_FER) {
        point->verdict = LDPC_FLOOR_WATERFALL;
    } else if (point->fer < LDPC_LOWEST_SPLIT_FER) {
        /* Without splitting, nothing notices another kind of failure, such as by saturated messages. */
        point->verdict = LDPC_FLOOR_TOO_DEEP;
    } else if (tally->missed_events) {
        point->verdict = LDPC_FLOOR_NEW_EVENTS;
    } else if (point->effective_samples < LEAST_EFFECTIVE_SAMPLES) {
        point->verdict = LDPC_FLOOR_FEW_WEIGHTS;
    } else {
        point->verdict = LDPC_FLOOR_TRUSTED;
    }
}
