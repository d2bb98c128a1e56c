/*
 * Capacity and dispersion are the mean and the variance of the information density. With a modulation that is
 * the sum over the bits of a symbol, each demapped on its own, as in bit-interleaved coded modulation (Caire,
 * Taricco and Biglieri 1998). The integrals over the noise use the trapezoid rule, which converges
 * exponentially on a smooth function under a Gaussian.
 */
#include <ldpc/capacity.h>

#include <math.h>

enum { STEPS_PER_SIGMA = 16, TAIL_SIGMAS = 12, BISECTIONS = 48 };

/* Symbols cost far more than bits. These keep their capacity within 1e-5 bits. */
enum { SYMBOL_STEPS_PER_SIGMA = 3, SYMBOL_TAIL_SIGMAS = 6, SYMBOL_BISECTIONS = 26, MOST_POINTS = 32 };

static const double LOWEST_ESN0_DB = -100;
static const double HIGHEST_ESN0_DB = 30;
static const double HIGHEST_SYMBOL_ESN0_DB = 50;

/* Of the bits that the channel loses of a symbol: log2(1 + exp(-LLR)), summed over its bits. */
typedef struct {
    double mean;
    double variance;
} loss_moments;

typedef struct {
    double weight;
    double sum;
    double square_sum;
} loss_sums;

static void add_loss(loss_sums *sums, double weight, double loss)
{
    sums->weight += weight;
    sums->sum += weight * loss;
    sums->square_sum += weight * loss * loss;
}

static loss_moments moments_of(loss_sums sums)
{
    const double mean = sums.sum / sums.weight;
    return (loss_moments){mean, fmax(sums.square_sum / sums.weight - mean * mean, 0)};
}

static loss_moments bpsk_loss(double esn0_db)
{
    const double llr_mean = 4 * pow(10, fmin(esn0_db, HIGHEST_ESN0_DB) / 10);
    const double llr_deviation = sqrt(2 * llr_mean);
    loss_sums sums = {0};
    for (int step = -TAIL_SIGMAS * STEPS_PER_SIGMA; step <= TAIL_SIGMAS * STEPS_PER_SIGMA; step++) {
        const double z = (double)step / STEPS_PER_SIGMA;
        const double llr = llr_mean + llr_deviation * z;
        add_loss(&sums, exp(-z * z / 2), (fmax(-llr, 0) + log1p(exp(-fabs(llr)))) / M_LN2);
    }
    return moments_of(sums);
}

/* 8-PSK, or one of the two independent axes of a square constellation, in deviations of the noise. */
typedef struct {
    uint32_t bits;
    uint32_t dimensions;
    double points[MOST_POINTS][2];
} constellation;

static constellation constellation_at(ldpc_modulation modulation, double esn0_db)
{
    const double scale = sqrt(2 * pow(10, fmin(esn0_db, HIGHEST_SYMBOL_ESN0_DB) / 10));
    constellation c = {.dimensions = ldpc_modulation_bits(modulation) == 3 ? 2 : 1};
    c.bits = ldpc_modulation_bits(modulation) * c.dimensions / 2;
    for (uint32_t label = 0; label < 1U << c.bits; label++) {
        uint32_t on_real_axis = 0;
        for (uint32_t bit = 0; bit < c.bits; bit++) {
            on_real_axis |= (label >> bit & 1) << 2 * bit;
        }
        ldpc_modulation_point(modulation, c.dimensions == 2 ? label : on_real_axis, c.points[label]);
        c.points[label][0] *= scale;
        c.points[label][1] *= c.dimensions == 2 ? scale : 0;
    }
    return c;
}

static double loss_at(const constellation *c, uint32_t sent, double real_noise, double imaginary_noise)
{
    double all = 0;
    double agreeing[5] = {0};
    for (uint32_t label = 0; label < 1U << c->bits; label++) {
        const double x = c->points[sent][0] + real_noise - c->points[label][0];
        const double y = c->points[sent][1] + imaginary_noise - c->points[label][1];
        const double likelihood = exp(-fmin(x * x + y * y, 1000) / 2);
        all += likelihood;
        for (uint32_t bit = 0; bit < c->bits; bit++) {
            agreeing[bit] += ((label ^ sent) >> bit & 1) == 0 ? likelihood : 0;
        }
    }
    double product = 1;
    for (uint32_t bit = 0; bit < c->bits; bit++) {
        product *= all / agreeing[bit];
    }
    return log2(product);
}

static loss_moments symbol_loss(ldpc_modulation modulation, double esn0_db)
{
    if (modulation == LDPC_BPSK) {
        return bpsk_loss(esn0_db);
    }
    const constellation c = constellation_at(modulation, esn0_db);
    const int reach = SYMBOL_TAIL_SIGMAS * SYMBOL_STEPS_PER_SIGMA;
    loss_sums sums = {0};
    for (int i = -reach; i <= reach; i++) {
        const int imaginary_reach = c.dimensions == 2 ? (int)sqrt(reach * reach - i * i) : 0;
        for (int j = -imaginary_reach; j <= imaginary_reach; j++) {
            const double x = (double)i / SYMBOL_STEPS_PER_SIGMA;
            const double y = (double)j / SYMBOL_STEPS_PER_SIGMA;
            const double weight = exp(-(x * x + y * y) / 2);
            /* The first bits are signs, which only mirror the picture. */
            for (uint32_t sent = 0; sent < 1U << c.bits; sent += 1U << c.dimensions) {
                add_loss(&sums, weight, loss_at(&c, sent, x, y));
            }
        }
    }
    const loss_moments part = moments_of(sums);
    return c.dimensions == 2 ? part : (loss_moments){2 * part.mean, 2 * part.variance};
}

double ldpc_modulation_capacity(ldpc_modulation modulation, double esn0_db)
{
    const uint32_t bits = ldpc_modulation_bits(modulation);
    return bits > 0 ? fmax(bits - symbol_loss(modulation, esn0_db).mean, 0) : NAN;
}

double ldpc_modulation_dispersion(ldpc_modulation modulation, double esn0_db)
{
    return ldpc_modulation_bits(modulation) > 0 ? symbol_loss(modulation, esn0_db).variance : NAN;
}

double ldpc_modulation_approximate_fer(ldpc_modulation modulation, uint32_t n, uint32_t k, double esn0_db)
{
    const uint32_t bits = ldpc_modulation_bits(modulation);
    if (bits == 0) {
        return NAN;
    }
    const loss_moments loss = symbol_loss(modulation, esn0_db);
    const uint32_t symbols = ldpc_modulation_symbols(modulation, n);
    /* The third-order term counts bits, so that QPSK, which is BPSK twice, has the same limit. */
    const double spare_bits = symbols * (bits - loss.mean) + log2((double)symbols * bits) / 2 - k;
    if (loss.variance == 0) {
        return spare_bits >= 0 ? 0 : 1;
    }
    return erfc(spare_bits / sqrt(2 * loss.variance * symbols)) / 2;
}

typedef double falling_function(ldpc_modulation modulation, uint32_t n, uint32_t k, double esn0_db);

/* The Es/N0 at which the function reaches the target, or NAN if it never does. */
static double solve_esn0(falling_function *function, ldpc_modulation modulation, uint32_t n, uint32_t k,
                         double target)
{
    double low = LOWEST_ESN0_DB;
    double high = modulation == LDPC_BPSK ? HIGHEST_ESN0_DB : HIGHEST_SYMBOL_ESN0_DB;
    if (!(function(modulation, n, k, low) > target && function(modulation, n, k, high) < target)) {
        return NAN;
    }
    for (int left = modulation == LDPC_BPSK ? BISECTIONS : SYMBOL_BISECTIONS; left > 0; left--) {
        const double middle = (low + high) / 2;
        if (function(modulation, n, k, middle) > target) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return (low + high) / 2;
}

double ldpc_modulation_approximate_ebn0(ldpc_modulation modulation, uint32_t n, uint32_t k, double fer)
{
    if (k == 0 || k > n) {
        return NAN;
    }
    return solve_esn0(ldpc_modulation_approximate_fer, modulation, n, k, fer) -
           10 * log10((double)k / ldpc_modulation_symbols(modulation, n));
}

double ldpc_awgn_capacity(double esn0_db)
{
    return ldpc_modulation_capacity(LDPC_BPSK, esn0_db);
}

double ldpc_awgn_dispersion(double esn0_db)
{
    return ldpc_modulation_dispersion(LDPC_BPSK, esn0_db);
}

static double mean_loss(ldpc_modulation modulation, uint32_t n, uint32_t k, double esn0_db)
{
    (void)n;
    (void)k;
    return symbol_loss(modulation, esn0_db).mean;
}

double ldpc_awgn_capacity_esn0(double rate)
{
    return solve_esn0(mean_loss, LDPC_BPSK, 0, 0, 1 - rate);
}

double ldpc_normal_approximation_fer(uint32_t n, uint32_t k, double esn0_db)
{
    return ldpc_modulation_approximate_fer(LDPC_BPSK, n, k, esn0_db);
}

double ldpc_normal_approximation_ebn0(uint32_t n, uint32_t k, double fer)
{
    return ldpc_modulation_approximate_ebn0(LDPC_BPSK, n, k, fer);
}
