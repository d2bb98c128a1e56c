/*
 * A decoder with few iterations fails on frames that are slow, so its thresholds count its own iterations.
 * One with many fails on frames that get stuck. Post-processing saves most of those, and leaves the
 * low-weight codewords. There is a profile for each of these cases, and one for a small K. A design starts
 * from a blend of them, so that neighbouring K and iteration counts get nearly the same.
 *
 * `make family-weights` tunes the weights again at a high effort, for each profile of belief propagation.
 */
#include "design/family/profile.h"

#include "design/family/tuning.h"

#include <math.h>

/* The long run grows with K, up to this factor. Post-processing does less for a long code, so its run does
 * not. */
#define MOST_ITERATION_SCALE 1.5

/* The flooding iterations at which the three profiles hold. A layered iteration is worth two. */
enum { FEW_FLOODS = 12, SOME_FLOODS = 24, MANY_FLOODS = 64, FLOODS_PER_LAYERED_ITERATION = 2 };

/* The profile of a small K holds up to the first, and has no say from the second on. */
enum { SMALL_K = 128, LARGE_K = 200 };

/* Of a family with outer checks. An alist pads every row to their width, so its size grows as K squared. */
enum { LARGEST_CHECKED_K = 1024 };

/*
 * From 42 designs with random values, at K=500 with 6 layered iterations of 8-bit offset min-sum. Leaving 5%
 * or 15% unsent cost 0.04 and 0.02 dB, and a goal of 4e-5 0.03 dB. Extra edges against the floor cost more.
 */
static const ldpc_design_profile few_iterations = {
    .weights = {.unsent_share = 0.1, .goal = 5e-4, .row_branching_db = 0.2, .column_branching_db = 0.03},
    .gap_db = 1.0,
    .negligible_fer = 2e-5,
    .cycle_weight = 1.5,
    .db_per_nat_of_fer = 0.17,
};

/*
 * From 270 drafts with random values, at K=336 and 768 with 10 and 15 layered iterations of 8-bit min-sum.
 * The low rates want far lower column degrees than thresholds alone would give them. Modelling the loss of
 * min-sum in density evolution gained nothing.
 */
static const ldpc_design_profile some_iterations = {
    .weights = {.unsent_share = 0.21,
                .goal = 4e-5,
                .row_branching_db = 0.21,
                .column_branching_db = 0.5,
                .column_branching_db_per_rate = -0.55},
    .gap_db = 0.85,
    .negligible_fer = 2e-5,
    .cycle_weight = 1.5,
    .db_per_nat_of_fer = 0.15,
};

/*
 * Fitted to simulations at K=500. The long run finds the narrowest part of the way to convergence. The short
 * one is mostly the slow start that unsent columns make, which does no harm, so its weight is negative. With
 * 20 iterations in the long run designs had twice the errors, with 25 they had 30% more, and from 46 on they
 * were erratic. Shifts chosen against cycles alone gave about 10% more errors. With this worth of the floor
 * the extra edges halve the union bound at rate 1/2, for about 5% more errors in the waterfall.
 */
static const ldpc_design_profile many_iterations = {
    .weights = {.unsent_share = 0.3,
                .goal = 1.5e-5,
                .row_branching_db = 0.21,
                .column_branching_db = 0.07,
                .column_branching_db_per_rate = 0.17},
    .iterations = {33, 16},
    .short_run_weight = -0.15,
    .gap_db = 0.7,
    .negligible_fer = 2e-5,
    .cycle_weight = 1.5,
    .db_per_nat_of_floor = 0.045,
    .db_per_nat_of_fer = 0.13,
};

/*
 * From 78 designs with random values, at K=100. At the middle rates a long run of 19 iterations cost 0.07 dB,
 * and extra edges against the floor 0.08 dB.
 */
static const ldpc_design_profile small_k = {
    .weights = {.unsent_share = 0.35,
                .goal = 1.5e-5,
                .row_branching_db = 0.25,
                .column_branching_db = 0.07,
                .column_branching_db_per_rate = 0.17},
    .iterations = {33, 16},
    .coarseness = 1,
    .gap_db = 0.7,
    .negligible_fer = 1e-4,
    .cycle_weight = 3,
    .db_per_nat_of_fer = 0.13,
};

/*
 * Fitted to a search of 256 runs on 110 designs with random values, at K=500 with 700 and 1000 bits. It
 * leaves an error of about 0.01 dB. The search gets past a narrow place that would take too many iterations,
 * so the runs are longer. The low goal cuts the low-weight codewords to a third. Leaving another tenth of the
 * information unsent saves 10% of the errors at 1000 bits, and adds 24% at 556. Density evolution that takes
 * some unsent bits as guessed gave worse graphs.
 */
static const ldpc_design_profile with_post_processing = {
    .weights = {.unsent_share = 0.4, .goal = 1e-7, .row_branching_db = 0.16, .column_branching_db = 0.15},
    .iterations = {60, 24},
    .short_run_weight = -0.15,
    .gap_db = 0.1,
    .negligible_fer = 2e-6,
    .cycle_weight = 1.1,
    .db_per_nat_of_floor = 0.045,
    .db_per_nat_of_fer = 0.13,
};

static double mix(double a, double b, double share)
{
    return share <= 0 ? a : share >= 1 ? b : a + share * (b - a);
}

/* Here and below, rounding to a float hides the last bits, in which libraries of mathematics differ. */
static double mix_logs(double a, double b, double share)
{
    return share <= 0 ? a : share >= 1 ? b : (float)(a * pow(b / a, share));
}

/* Where a value lies between two others on a log scale: 0 at the first, and 1 at the second. */
static double share_between(double value, double low, double high)
{
    return (float)(log(value / low) / log(high / low));
}

ldpc_design_weights ldpc_blend_weights(ldpc_design_weights a, ldpc_design_weights b, double share)
{
    return (ldpc_design_weights){
        mix(a.unsent_share, b.unsent_share, share),
        mix_logs(a.goal, b.goal, share),
        mix(a.row_branching_db, b.row_branching_db, share),
        mix(a.column_branching_db, b.column_branching_db, share),
        mix(a.column_branching_db_per_rate, b.column_branching_db_per_rate, share),
    };
}

/* It leaves the iterations to the caller. */
static ldpc_design_profile blend(const ldpc_design_profile *a, const ldpc_design_profile *b, double share)
{
    return (ldpc_design_profile){
        .weights = ldpc_blend_weights(a->weights, b->weights, share),
        .short_run_weight = mix(a->short_run_weight, b->short_run_weight, share),
        .coarseness = mix(a->coarseness, b->coarseness, share),
        .gap_db = mix(a->gap_db, b->gap_db, share),
        .negligible_fer = mix_logs(a->negligible_fer, b->negligible_fer, share),
        .cycle_weight = mix(a->cycle_weight, b->cycle_weight, share),
        .db_per_nat_of_floor = mix(a->db_per_nat_of_floor, b->db_per_nat_of_floor, share),
        .db_per_nat_of_fer = mix(a->db_per_nat_of_fer, b->db_per_nat_of_fer, share),
    };
}

/*
 * The longer a search, the more wrong words it finds. At K=500, rate 1/2 and 4096 runs, 58% of the errors
 * went undetected without outer checks, 30% with 2 at the same FER, and 8% with 4 at a FER 15% higher.
 */
static uint32_t outer_checks_for(uint32_t search)
{
    return search >= 4096 ? 3 : search >= 1024 ? 2 : search >= 256 ? 1 : 0;
}

/* For a decoder that has all the iterations that it needs. */
static ldpc_design_profile for_many_iterations(const ldpc_decoder_settings *decoder, uint32_t k)
{
    const bool post_processing = ldpc_decoder_has_later_stage(decoder);
    const ldpc_design_profile *large_k = post_processing ? &with_post_processing : &many_iterations;
    const double share = share_between(k, SMALL_K, LARGE_K);
    ldpc_design_profile profile = blend(&small_k, large_k, share);
    /* The finite-length shift of a threshold goes as K^(-2/3), and the iterations near it as K^(1/3). */
    const double scale = fmin((float)cbrt(k / FITTED_K), post_processing ? 1 : MOST_ITERATION_SCALE);
    for (uint32_t run = 0; run < LDPC_RUNS; run++) {
        const double iterations = large_k->iterations[run] * (run == LDPC_LONG_RUN ? scale : 1);
        profile.iterations[run] = (uint32_t)lround(mix(small_k.iterations[run], iterations, share));
    }
    profile.against_words = post_processing && k >= LARGE_K;
    profile.outer_checks = k >= LARGE_K && k <= LARGEST_CHECKED_K ? outer_checks_for(decoder->search) : 0;
    return profile;
}

/* Density evolution follows the decoder's own schedule and iterations, up to those of `many`. */
static ldpc_design_profile for_fewer_iterations(const ldpc_decoder_settings *decoder, double floods,
                                                const ldpc_design_profile *many)
{
    ldpc_design_profile profile =
        floods < SOME_FLOODS
            ? blend(&few_iterations, &some_iterations, share_between(floods, FEW_FLOODS, SOME_FLOODS))
            : blend(&some_iterations, many, share_between(floods, SOME_FLOODS, MANY_FLOODS));
    profile.few_iterations = true;
    profile.layered = decoder->schedule == LDPC_LAYERED;
    for (uint32_t run = 0; run < LDPC_RUNS; run++) {
        const uint32_t most = many->iterations[run] / (profile.layered ? FLOODS_PER_LAYERED_ITERATION : 1);
        profile.iterations[run] = decoder->iterations < most ? decoder->iterations : most;
    }
    return profile;
}

ldpc_design_profile ldpc_profile_for(const ldpc_decoder_settings *decoder, uint32_t k)
{
    const bool post_processing = ldpc_decoder_has_later_stage(decoder);
    const double floods =
        (double)decoder->iterations * (decoder->schedule == LDPC_LAYERED ? FLOODS_PER_LAYERED_ITERATION : 1);
    /* The runs of a search bring their own iterations. Ordered statistics make up for them on a short code.
     */
    const bool is_unhurried =
        floods >= MANY_FLOODS || (post_processing && (decoder->search > 0 || k < LARGE_K || floods == 0));
    const ldpc_design_profile many = for_many_iterations(decoder, k);
    ldpc_design_profile profile = is_unhurried ? many : for_fewer_iterations(decoder, floods, &many);
    /* Simulating so many drafts with post-processing would take too long. */
    profile.tunes_weights = !post_processing;
    const bool is_slow = decoder->precision == LDPC_FLOAT;
    profile.selection_fer = post_processing ? POST_PROCESSING_FER
                            : is_slow       ? FLOAT_SELECTION_FER
                                            : SELECTION_FER;
    profile.frame_share =
        post_processing ? POST_PROCESSING_FRAME_SHARE : SELECTION_FER / profile.selection_fer;
    return profile;
}
