/*
 * A frame has one of a few outcomes: it ends after some round, delivered or lost. Often nearly all frames
 * have the same one, and an interval from the sample's variance then shrinks to nothing. This one carries the
 * construction of Clopper and Pearson over to several outcomes (it is known as Gaffke's bound): each outcome
 * gets a Gamma(count) weight, with one frame of the worst outcome added for the lower end and one of the best
 * for the upper, and the ends are the 2.5% points of the weighted throughput. With one round it is the
 * binomial interval. The distribution of the weighted sum comes from the saddlepoint approximation.
 */
#include "sim/throughput.h"

#include "analysis/gaussian.h"

enum { BISECTIONS = 44 };

/*
 * A frame's gain is the bits that it delivers, less `throughput` for each channel use. The weighted
 * throughput exceeds that value just when the weighted sum of the gains is positive.
 */
typedef struct {
    double bits;
    const uint32_t *symbols;
    const ldpc_round_counts *rounds;
    size_t count;
    double throughput;
    double added_gain; /* of the added frame */
} weighted_sum;

/* The sum's cumulant generating function at t, and its first two derivatives. */
typedef struct {
    double value;
    double first;
    double second;
} cumulants;

static void add_outcome(cumulants *sum, double frames, double gain, double t)
{
    if (frames > 0) {
        const double tilted = gain / (1 - t * gain);
        sum->value -= frames * log1p(-t * gain);
        sum->first += frames * tilted;
        sum->second += frames * tilted * tilted;
    }
}

static cumulants cumulants_at(const weighted_sum *s, double t)
{
    cumulants sum = {0};
    add_outcome(&sum, 1, s->added_gain, t);
    for (size_t i = 0; i < s->count; i++) {
        add_outcome(&sum, (double)s->rounds[i].delivered, s->bits - s->throughput * s->symbols[i], t);
        add_outcome(&sum, (double)s->rounds[i].failed, -s->throughput * s->symbols[i], t);
    }
    return sum;
}

/* The z for which the sum is positive with probability Q(z): Barndorff-Nielsen's r*. */
static double deviations_below_zero(const weighted_sum *s)
{
    double least = s->added_gain;
    double most = s->added_gain;
    for (size_t i = 0; i < s->count; i++) {
        const ldpc_round_counts *round = &s->rounds[i];
        const double cost = s->throughput * s->symbols[i];
        if (round->delivered + round->failed > 0) {
            least = fmin(least, (round->failed > 0 ? 0 : s->bits) - cost);
            most = fmax(most, (round->delivered > 0 ? s->bits : 0) - cost);
        }
    }
    if (least >= 0 || most <= 0) {
        return least >= 0 ? -INFINITY : INFINITY;
    }
    double low = 1 / least;
    double high = 1 / most;
    for (int step = 0; step < BISECTIONS; step++) {
        const double middle = (low + high) / 2;
        *(cumulants_at(s, middle).first < 0 ? &low : &high) = middle;
    }
    const double t = (low + high) / 2;
    const cumulants saddle = cumulants_at(s, t);
    const double root = copysign(sqrt(fmax(-2 * saddle.value, 0)), t);
    /* The correction is 0/0 at the centre, which is far from either end of the interval. */
    return fabs(root) < 0.1 ? root : root + log(t * sqrt(saddle.second) / root) / root;
}

static double find_end(uint32_t bits, const uint32_t *symbols, const ldpc_round_counts *rounds, size_t count,
                       bool upper)
{
    double low = 0;
    double high = (double)bits / symbols[0];
    for (int step = 0; step < BISECTIONS; step++) {
        const double middle = (low + high) / 2;
        const double added_gain = upper ? bits - middle * symbols[0] : -middle * symbols[count - 1];
        const double z =
            deviations_below_zero(&(weighted_sum){bits, symbols, rounds, count, middle, added_gain});
        *(z < (upper ? LDPC_DEVIATIONS_95 : -LDPC_DEVIATIONS_95) ? &low : &high) = middle;
    }
    return upper ? high : low;
}

ldpc_interval ldpc_throughput_interval(uint32_t bits, const uint32_t *symbols,
                                       const ldpc_round_counts *rounds, size_t count)
{
    return (ldpc_interval){find_end(bits, symbols, rounds, count, false),
                           find_end(bits, symbols, rounds, count, true)};
}
