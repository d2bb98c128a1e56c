/*
 * The outage probability of block fading (Knopp and Humblet 2000), and the throughput of hybrid ARQ that
 * follows from it (Caire and Tuninetti 2001).
 *
 * A block of s symbols with the fading power g carries s C(g Es/N0) bits, where C is the capacity of the
 * modulation. A frame is in outage when the sum over its blocks is below its payload. The distribution of the
 * sum over all blocks but the last comes from convolution on a grid. The last block enters by its exact
 * distribution function, so one block needs no grid at all. With Chase combining the powers of a block's r
 * copies add up, which gives g a Gamma distribution of order r.
 */
#include <ldpc/outage.h>

#include "base/report.h"
#include "channel/rounds.h"
#include "channel/symbols.h"

#include <ldpc/capacity.h>

#include <math.h>

/* The table of the capacity starts where that is linear in the SNR, and ends at the latest at 50 dB. */
enum { TABLE_SIZE = 361, GRID_STEPS = 256 };
#define LOWEST_DB (-40.0)
#define STEP_DB 0.25
/* The integrals behind the capacity cannot tell it from the bits of a symbol once it is this close. */
#define LEAST_SHORTFALL 1e-7

typedef struct {
    double bits; /* of a symbol */
    size_t count;
    double capacity[TABLE_SIZE]; /* at LOWEST_DB + i STEP_DB */
} capacity_table;

typedef struct {
    const capacity_table *table;
    double payload;
    uint32_t coherence;
    double esn0_db;
    uint32_t copies; /* of each block, whose powers add up */
} fading;

/* The distribution of a number of bits, on a grid from 0 to `top`. What exceeds the payload is left out. */
typedef struct {
    double top;
    double mass[GRID_STEPS + 1];
} distribution;

static void tabulate(ldpc_modulation modulation, capacity_table *table)
{
    table->bits = ldpc_modulation_bits(modulation);
    for (table->count = 0; table->count < TABLE_SIZE; table->count++) {
        const double capacity =
            ldpc_modulation_capacity(modulation, LOWEST_DB + STEP_DB * (double)table->count);
        if (capacity > table->bits - LEAST_SHORTFALL) {
            return;
        }
        table->capacity[table->count] = capacity;
    }
}

/* On this scale the capacity is nearly linear in dB. */
static double log_odds(const capacity_table *table, double capacity)
{
    return log(capacity / (table->bits - capacity));
}

/* The SNR in dB at which a symbol carries this many bits, which are more than 0 and fewer than it has. */
static double snr_for(const capacity_table *table, double capacity)
{
    size_t low = 0;
    for (size_t high = table->count - 1; high - low > 1;) {
        const size_t middle = (low + high) / 2;
        *(table->capacity[middle] <= capacity ? &low : &high) = middle;
    }
    const double below = log_odds(table, table->capacity[low]);
    const double share =
        (log_odds(table, capacity) - below) / (log_odds(table, table->capacity[low + 1]) - below);
    return LOWEST_DB + STEP_DB * ((double)low + share);
}

/* The probability that a block's SNR is below this one. It is the upper tail of a Poisson distribution. */
static double below_snr(const fading *f, double snr_db)
{
    const double power = pow(10, (snr_db - f->esn0_db) / 10);
    if (f->copies == 1) {
        return -expm1(-power);
    }
    /* Only the smaller tail can be summed without cancellation. */
    const bool upper = power < f->copies;
    double term = exp(-power);
    double sum = 0;
    for (uint32_t n = 0; upper ? n <= f->copies || term > 1e-12 * sum : n < f->copies; n++) {
        sum += upper && n < f->copies ? 0 : term;
        term *= power / (n + 1);
    }
    return upper ? sum : 1 - sum;
}

/* The probability that a block of this many symbols carries fewer than this many bits. */
static double below_bits(const fading *f, uint32_t symbols, double bits)
{
    const double each = bits / symbols;
    return each <= 0 ? 0 : each >= f->table->bits ? 1 : below_snr(f, snr_for(f->table, each));
}

/* Shares the mass between the two nearest points of the grid, which keeps the mean. */
static void add_mass(distribution *d, double place, double mass)
{
    if (place < GRID_STEPS) {
        const size_t below = (size_t)place;
        d->mass[below] += mass * ((double)below + 1 - place);
        d->mass[below + 1] += mass * (place - (double)below);
    } else if (place < GRID_STEPS + 1e-9) {
        d->mass[GRID_STEPS] += mass;
    }
}

static distribution of_block(const fading *f, uint32_t symbols)
{
    const capacity_table *table = f->table;
    distribution d = {.top = fmin(symbols * table->bits, f->payload)};
    double below = 0;
    for (size_t i = 0; i < table->count; i++) {
        const double up_to = i + 1 < table->count ? below_snr(f, LOWEST_DB + STEP_DB * ((double)i + 0.5)) : 1;
        add_mass(&d, symbols * table->capacity[i] / d.top * GRID_STEPS, up_to - below);
        below = up_to;
    }
    return d;
}

/* Adds an independent number of bits to the sum. The two may be the same. */
static void convolve(const fading *f, distribution *sum, const distribution *added)
{
    distribution result = {.top = fmin(sum->top + added->top, f->payload)};
    const double sum_step = sum->top / result.top;
    const double added_step = added->top / result.top;
    for (int i = 0; i <= GRID_STEPS; i++) {
        for (int j = 0; sum->mass[i] > 0 && j <= GRID_STEPS; j++) {
            add_mass(&result, i * sum_step + j * added_step, sum->mass[i] * added->mass[j]);
        }
    }
    *sum = result;
}

/* By doubling, so that the time grows with the logarithm of the count. */
static void add_blocks(const fading *f, distribution *sum, uint32_t symbols, uint32_t count)
{
    for (distribution blocks = of_block(f, symbols); count > 0; count /= 2) {
        if (count % 2 != 0) {
            convolve(f, sum, &blocks);
        }
        if (count > 1) {
            convolve(f, &blocks, &blocks);
        }
    }
}

/* Adds a round to what has been received, and gives the probability of an outage after it. */
static double add_round(const fading *f, distribution *received, uint32_t symbols)
{
    const uint32_t earlier_blocks = (symbols - 1) / f->coherence;
    const uint32_t last_symbols = symbols - earlier_blocks * f->coherence;
    if (earlier_blocks > 0) {
        add_blocks(f, received, f->coherence, earlier_blocks);
    }
    double outage = 0;
    for (int i = 0; i <= GRID_STEPS; i++) {
        if (received->mass[i] > 0) {
            outage +=
                received->mass[i] * below_bits(f, last_symbols, f->payload - received->top * i / GRID_STEPS);
        }
    }
    add_blocks(f, received, last_symbols, 1);
    return fmin(outage, 1);
}

static ldpc_outage limit_at(const ldpc_outage_settings *settings, const capacity_table *table, double esn0_db)
{
    const distribution nothing = {.mass = {1}};
    distribution received = nothing;
    fading f = {table, settings->payload, settings->coherence > 1 ? settings->coherence : 1, esn0_db, 1};
    ldpc_outage limit = {.probability = 1};
    double mean_symbols = 0;
    for (size_t round = 0; round < settings->harq.rounds && limit.probability > 0; round++) {
        const uint32_t symbols =
            ldpc_modulation_symbols(settings->modulation, ldpc_harq_round_bits(&settings->harq, round));
        limit.transmissions += limit.probability;
        mean_symbols += limit.probability * symbols;
        if (settings->harq.combining == LDPC_COMBINING_CHASE) {
            received = nothing;
            f.copies = (uint32_t)round + 1;
        }
        limit.probability = add_round(&f, &received, symbols);
    }
    limit.throughput = f.payload * (1 - limit.probability) / mean_symbols;
    return limit;
}

bool ldpc_outage_curve(ldpc_context *ctx, const ldpc_outage_settings *settings, const double *esn0_db,
                       size_t count, ldpc_outage *limits)
{
    if (!ldpc_modulation_check(ctx, settings->modulation, LDPC_INTERLEAVER_NONE) ||
        !ldpc_harq_check_lengths(ctx, &settings->harq)) {
        return false;
    }
    if (settings->payload == 0) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "the outage probability needs a payload");
    }
    capacity_table table;
    tabulate(settings->modulation, &table);
    for (size_t i = 0; i < count; i++) {
        if (!ldpc_may_continue(ctx)) {
            return false;
        }
        limits[i] =
            fabs(esn0_db[i]) <= 1000 ? limit_at(settings, &table, esn0_db[i]) : (ldpc_outage){NAN, NAN, NAN};
    }
    return true;
}

/* The trapezoid rule over the logarithm of the power, on which the integrand is smooth and dies at both ends.
 */
double ldpc_ergodic_capacity(ldpc_modulation modulation, double esn0_db)
{
    double sum = 0;
    double weights = 0;
    for (int fade_db = -60; fade_db <= 14; fade_db += 2) {
        const double power = pow(10, fade_db / 10.0);
        const double weight = power * exp(-power);
        sum += weight * ldpc_modulation_capacity(modulation, esn0_db + fade_db);
        weights += weight;
    }
    return sum / weights;
}
