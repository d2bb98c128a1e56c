/*
 * Decoders fall into three kinds. One with few iterations fails on frames that are slow, so its thresholds
 * count its own iterations. One with many fails on frames that get stuck. Post-processing saves most of
 * those, and leaves the low-weight codewords. At a small K the last two share one set of constants, so only
 * the selection tells them apart.
 */
#include "design/family/profile.h"

#include "design/family/tuning.h"

#include <math.h>

enum { LONG_ITERATIONS = 33, SHORT_ITERATIONS = 16 };

/* The long run grows with K, up to this factor. Post-processing does less for a long code, so its run does
 * not.
 */
#define MOST_ITERATION_SCALE 1.5

/* Up to this many flooding iterations count as few. */
enum { MOST_FEW_ITERATIONS = 40, FLOODS_PER_LAYERED_ITERATION = 2 };

/* For every min-sum rule. Designs with a loss from 0 to 0.35 did equally well under offset min-sum. */
#define MIN_SUM_LOSS 0.15F

enum { SMALL_K = 200 };

/* Of a family with outer checks. An alist pads every row to their width, so its size grows as K squared. */
enum { LARGEST_CHECKED_K = 1024 };

/*
 * Fitted to simulations at K=500. The long run finds the narrowest part of the way to convergence. The short
 * one is mostly the slow start that unsent columns make, which does no harm, so its weight is negative. With
 * 20 iterations in the long run designs had twice the errors, with 25 they had 30% more, and from 46 on they
 * were erratic. Shifts chosen against cycles alone gave about 10% more errors. With this worth of the floor
 * the extra edges halve the union bound at rate 1/2, for about 5% more errors in the waterfall.
 */
static const ldpc_design_profile many_iterations = {
    .iterations = {LONG_ITERATIONS, SHORT_ITERATIONS},
    .run_weights = {1.15, -0.15},
    .row_branching_db = 0.21,
    .column_branching_db = 0.07,
    .column_branching_db_per_rate = 0.17,
    .unsent_shares = {0.3, 0.25, 0.35},
    .gap_db = 0.7,
    .negligible_fer = 2e-5,
    .cycle_weight = 1.5,
    .db_per_nat_of_floor = 0.045,
    .db_per_nat_of_fer = 0.13,
};

/*
 * From 42 designs with random values, at K=500 with 6 layered iterations of offset min-sum in 8 bits. Leaving
 * 5% or 15% unsent cost 0.04 and 0.02 dB, and a goal of 4e-5 0.03 dB.
 */
static const ldpc_design_profile few_iterations = {
    .few_iterations = true,
    .run_weights = {1, 0},
    .goal = 5e-4,
    .row_branching_db = 0.2,
    .column_branching_db = 0.03,
    .unsent_shares = {0.1, 0.1, 0.1},
    .gap_db = 1.0,
    .negligible_fer = 2e-5,
    .cycle_weight = 1.5,
    .db_per_nat_of_fer = 0.17,
};

/*
 * From 78 designs with random values, at K=100. At the middle rates a long run of 19 iterations cost 0.07 dB,
 * and extra edges against the floor 0.08 dB.
 */
static const ldpc_design_profile small_k = {
    .iterations = {LONG_ITERATIONS},
    .run_weights = {1, 0},
    .row_branching_db = 0.25,
    .column_branching_db = 0.07,
    .column_branching_db_per_rate = 0.17,
    .unsent_shares = {0.35, 0.35, 0.35},
    .coarse_lift = true,
    .gap_db = 0.7,
    .negligible_fer = 1e-4,
    .cycle_weight = 3,
    .db_per_nat_of_fer = 0.13,
};

/*
 * Fitted to a search of 256 runs on 110 designs with random values, at K=500 with 700 and 1000 bits. It
 * leaves an error of about 0.01 dB. The search gets past a narrow place that would take too many iterations,
 * so the runs are longer. The low goal cuts the low-weight codewords to a third. Leaving another tenth of the
 * information unsent saves 10% of the errors at 1000 bits, and adds 24% at 556.
 */
static const ldpc_design_profile with_post_processing = {
    .iterations = {60, 24},
    .run_weights = {1.15, -0.15},
    .goal = 1e-7,
    .row_branching_db = 0.16,
    .column_branching_db = 0.15,
    .unsent_shares = {0.4, 0.45, 0.4},
    .against_words = true,
    .gap_db = 0.1,
    .negligible_fer = 2e-6,
    .cycle_weight = 1.1,
    .db_per_nat_of_floor = 0.045,
    .db_per_nat_of_fer = 0.13,
};

/*
 * The longer a search, the more wrong words it finds. At K=500, rate 1/2 and 4096 runs, 58% of the errors
 * went undetected without outer checks, 30% with 2 at the same FER, and 8% with 4 at a FER 15% higher.
 */
static uint32_t outer_checks_for(uint32_t search)
{
    return search >= 4096 ? 3 : search >= 1024 ? 2 : search >= 256 ? 1 : 0;
}

static ldpc_design_profile for_few_iterations(const ldpc_decoder_settings *decoder)
{
    ldpc_design_profile profile = few_iterations;
    profile.layered = decoder->schedule == LDPC_LAYERED;
    const uint32_t most = profile.layered ? LONG_ITERATIONS / FLOODS_PER_LAYERED_ITERATION : LONG_ITERATIONS;
    profile.iterations[LDPC_LONG_RUN] = decoder->iterations < most ? decoder->iterations : most;
    profile.min_sum_loss =
        decoder->algorithm == LDPC_SUM_PRODUCT || decoder->algorithm == LDPC_A_MIN_STAR ? 0 : MIN_SUM_LOSS;
    return profile;
}

ldpc_design_profile ldpc_profile_for(const ldpc_decoder_settings *decoder, uint32_t k)
{
    const bool post_processing = ldpc_decoder_has_later_stage(decoder);
    const uint64_t floods = (uint64_t)decoder->iterations *
                            (decoder->schedule == LDPC_LAYERED ? FLOODS_PER_LAYERED_ITERATION : 1);
    /* The runs of a search bring their own iterations. Ordered statistics cannot make up for them on a long
     * code. */
    const bool needs_quick_start = !post_processing || (decoder->search == 0 && k >= SMALL_K && floods > 0);
    if (needs_quick_start && floods <= MOST_FEW_ITERATIONS) {
        return for_few_iterations(decoder);
    }
    if (k < SMALL_K) {
        return small_k;
    }
    ldpc_design_profile profile = post_processing ? with_post_processing : many_iterations;
    /* The finite-length shift of a threshold goes as K^(-2/3), and the iterations near it as K^(1/3). */
    const double scale = fmin((float)cbrt(k / FITTED_K), post_processing ? 1 : MOST_ITERATION_SCALE);
    profile.iterations[LDPC_LONG_RUN] = (uint32_t)lround(profile.iterations[LDPC_LONG_RUN] * scale);
    profile.outer_checks = k <= LARGEST_CHECKED_K ? outer_checks_for(decoder->search) : 0;
    return profile;
}
