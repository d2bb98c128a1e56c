/*
 * The meta-converse and the random-coding union bound (Polyanskiy, Poor and Verdu 2010) for BPSK over AWGN.
 * Each is a tail probability of a sum of n terms, and is computed by a saddlepoint expansion: that of
 * Font-Segura, Vazquez-Vilar, Martinez, Guillen i Fabregas and Lancho (CISS 2018) for the RCU bound, and that
 * of Vazquez-Vilar, Guillen i Fabregas, Koch and Lancho (ISIT 2018) for the converse. Both need only
 * Gallager's function E0(rho), and a few moments under the tilted output law that goes with it.
 *
 * The channel is y = +-a + z, with z standard normal. With u = a y / (1 + rho), the tilted law has the
 * density exp(E0 - a^2/2) phi(y) cosh(u)^(1 + rho). Rates and exponents are in nats.
 */
#include <ldpc/bounds.h>

#include <math.h>

enum { TAIL_SIGMAS = 9, MOST_NEWTON_STEPS = 60, GOLDEN_STEPS = 22, BISECTIONS = 13 };

#define LEAST_RHO (-0.9)
#define MOST_RHO 1e4

/* Above this the density underflows. A single bit is then wrong with a probability below 1e-170. */
#define HIGHEST_ESN0_DB 26.0
#define LOWEST_ESN0_DB (-200.0)
#define LOWEST_EBN0_DB (-60.0)

/*
 * The RCU bound's expansion takes the metric of a rival codeword to be Gaussian. From this variance on, it
 * was within a factor of 1.5 of the bound found by importance sampling, at FERs from 1e-2 to 1e-8 and n up to
 * 272. It also fails close to the floor that equal codewords set, at any length.
 */
#define LEAST_PAIRWISE_VARIANCE 10.0

typedef struct {
    double rho;
    double e0;
    double slope;   /* E0'(rho), which is the mean of the information density i = +-u - ln cosh u */
    double between; /* the variance of E[i | y] */
    double within;  /* the mean of Var[i | y] */
} tilt;

/* The integrands are even in y. The trapezoid rule converges exponentially once it resolves phi and cosh. */
static tilt tilt_at(double a, double rho)
{
    const double gain = a / (1 + rho);
    const double step = fmin(0.6, 0.3 / gain);
    double mass = 0;
    double sum = 0;
    double square_sum = 0;
    double within_sum = 0;
    for (int i = 0; i * step < a + TAIL_SIGMAS; i++) {
        const double y = i * step;
        const double u = gain * y;
        const double decay = expm1(-2 * u);
        const double log_cosh = u + log1p(decay / 2);
        const double tanh_u = -decay / (2 + decay);
        const double information = u * tanh_u - log_cosh;
        const double weight = (i == 0 ? 1 : 2) * exp((1 + rho) * log_cosh - (y * y + a * a) / 2);
        mass += weight;
        sum += weight * information;
        square_sum += weight * information * information;
        within_sum += weight * u * u * (1 - tanh_u * tanh_u);
    }
    const double slope = sum / mass;
    return (tilt){rho, -log(mass * step / sqrt(2 * M_PI)), slope, fmax(square_sum / mass - slope * slope, 0),
                  within_sum / mass};
}

/* Of the information density of n symbols. */
static double deviation_of(const tilt *t, double n)
{
    return sqrt(n * (t->between + t->within));
}

/* The tilt with E0'(rho) = rate, or the nearest in range. Newton's method in ln(1 + rho), kept in a bracket.
 */
static tilt tilt_for_rate(double a, double rate)
{
    double low = log1p(LEAST_RHO);
    double high = log1p(MOST_RHO);
    double x = 0.5;
    tilt t = {0};
    for (int step = 0; step < MOST_NEWTON_STEPS; step++) {
        t = tilt_at(a, expm1(x));
        *(t.slope > rate ? &low : &high) = x;
        const double move = (t.slope - rate) / ((1 + t.rho) * t.between + t.within);
        if (fabs(move) < 1e-9 || high - low < 1e-9) {
            break;
        }
        x = x + move > low && x + move < high ? x + move : (low + high) / 2;
    }
    return t;
}

/* Q(|z|) exp(z^2/2), with the sign of z. */
static double scaled_tail(double z)
{
    const double size = fabs(z);
    const double value = size < 30 ? erfc(size * M_SQRT1_2) * exp(z * z / 2) / 2
                                   : 1 / (sqrt(2 * M_PI) * (size + 1 / (size + 2 / size)));
    return z < 0 ? -value : value;
}

/*
 * Every output law Q and threshold g give a converse, P[j <= g] + exp(g) (Q[j > g] - 1/M), where j is the log
 * ratio of the channel's law to Q. This takes the tilted law, and the mean of j under that tilt.
 */
static double converse_at(const tilt *t, double n, double rate)
{
    const double deviation = deviation_of(t, n);
    const double exponent = n * (t->e0 - t->rho * t->slope);
    return (t->rho < 0) + exp(-exponent) * (scaled_tail(t->rho * deviation) + scaled_tail(deviation)) -
           exp(n * (t->slope - rate) - exponent);
}

/* The best threshold lies some nats below the code's size, where 1/M no longer outweighs the rest. */
static ldpc_bound_result converse(double a, double n, double k)
{
    static const double golden = 0.6180339887498949;
    static const double most_nats_below = 25;
    const double rate = k * M_LN2 / n;
    double far = log1p(tilt_for_rate(a, rate - most_nats_below / n).rho);
    double near = log1p(tilt_for_rate(a, rate).rho);
    double inner = far + golden * (near - far);
    tilt best = tilt_at(a, expm1(inner));
    for (int step = 0; step < GOLDEN_STEPS; step++) {
        const double probe = near + golden * (far - near);
        const tilt t = tilt_at(a, expm1(probe));
        const double gain = converse_at(&t, n, rate) - converse_at(&best, n, rate);
        /* Where both have underflowed, the maximum is at the smaller rho. */
        if (gain > 0 || (gain == 0 && probe < inner)) {
            near = inner;
            inner = probe;
            best = t;
        } else {
            far = near;
            near = probe;
        }
    }
    /* Fitted to exact values for n from 8 to 20000 and FERs from 0.3 to 1e-12, to keep the error within 15%.
     */
    const double parity_needed = fmax(8, 1.5 * log2(n)) * fmax(1, best.rho / 2);
    return (ldpc_bound_result){fmin(fmax(converse_at(&best, n, rate), 0), 1), n - k >= parity_needed};
}

/* By this factor the chance that one other codeword beats the sent one lies below its Chernoff bound. */
static double pairwise_factor(const tilt *t, double n)
{
    return pow(2 * M_PI * n * t->within, -t->rho / 2) / sqrt(1 + t->rho);
}

static ldpc_bound_result rcu(double a, double n, double k)
{
    const double rate = (k * M_LN2 + log1p(-exp2(-k))) / n; /* of the 2^k - 1 other codewords */
    const tilt t = tilt_for_rate(a, rate);
    const double deviation = deviation_of(&t, n);
    double fer = (t.rho < 0) + pairwise_factor(&t, n) * exp(n * (t.rho * rate - t.e0)) *
                                   (scaled_tail(t.rho * deviation) + scaled_tail((1 - t.rho) * deviation));
    /* Below the critical rate the union bound leads, and the above is a negative correction to it. */
    const tilt lead = t.rho > 1 ? tilt_at(a, 1) : t;
    const double chernoff = exp(n * (lead.rho * rate - lead.e0));
    if (t.rho > 1) {
        fer = pairwise_factor(&lead, n) * chernoff + (fer < 0 && isfinite(fer) ? fer : 0);
    }
    /*
     * Even where the expansion fails, the FER lies below Gallager's bound, and above half the chance that
     * another codeword equals the sent one.
     */
    const double sent_twice = exp(n * (rate - M_LN2));
    fer = fmax(fmin(fer, t.rho < 0 ? 1 : fmin(chernoff, 1)), sent_twice / 2);
    const bool surely_lost = t.rho < 0 && chernoff < 0.01;
    const bool gaussian = n * lead.within >= LEAST_PAIRWISE_VARIANCE && fer >= 3 * sent_twice;
    return (ldpc_bound_result){fer, gaussian || surely_lost};
}

ldpc_bound_result ldpc_bound_fer(ldpc_bound bound, uint32_t n, uint32_t k, double esn0_db)
{
    if (k == 0 || k > n || isnan(esn0_db) || (bound != LDPC_BOUND_CONVERSE && bound != LDPC_BOUND_RCU)) {
        return (ldpc_bound_result){NAN, false};
    }
    const double a = sqrt(2 * pow(10, fmax(fmin(esn0_db, HIGHEST_ESN0_DB), LOWEST_ESN0_DB) / 10));
    if (bound == LDPC_BOUND_RCU) {
        return rcu(a, n, k);
    }
    return esn0_db > HIGHEST_ESN0_DB ? (ldpc_bound_result){0, true} : converse(a, n, k);
}

/* It walks up to the first crossing, since the expansion of the RCU bound rises again where it fails. */
ldpc_bound_result ldpc_bound_ebn0(ldpc_bound bound, uint32_t n, uint32_t k, double fer)
{
    static const double stride_db = 0.5;
    const ldpc_bound_result none = {NAN, false};
    if (k == 0 || k > n || !(fer > 0 && fer < 1)) {
        return none;
    }
    const double rate_db = 10 * log10((double)k / n);
    double low = 0;
    while (!(ldpc_bound_fer(bound, n, k, low + rate_db).value > fer)) {
        low -= 4 * stride_db;
        if (low < LOWEST_EBN0_DB) {
            return none;
        }
    }
    while (ldpc_bound_fer(bound, n, k, low + stride_db + rate_db).value > fer) {
        low += stride_db;
        if (low + rate_db > HIGHEST_ESN0_DB) {
            return none;
        }
    }
    double width = stride_db;
    ldpc_bound_result middle = none;
    for (int step = 0; step < BISECTIONS; step++) {
        width /= 2;
        middle = ldpc_bound_fer(bound, n, k, low + width + rate_db);
        low += middle.value > fer ? width : 0;
    }
    return (ldpc_bound_result){low + width / 2, middle.trusted};
}
