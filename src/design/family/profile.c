/*
 * Decoders fall into three kinds. One with few iterations fails on frames that are slow, so its thresholds
 * count its own iterations. One with many fails on frames that get stuck. A later stage saves most of those,
 * and leaves the light codewords. A small K has constants of its own for the last two.
 */
#include "design/family/profile.h"

#include "design/family/tuning.h"

#include <math.h>

static ldpc_design_profile for_few_iterations(const ldpc_decoder_settings *decoder)
{
    ldpc_design_profile profile = {FEW_ITERATIONS_PROFILE};
    profile.layered = decoder->schedule == LDPC_LAYERED;
    const uint32_t most = profile.layered ? LONG_ITERATIONS / FLOODS_PER_LAYERED_ITERATION : LONG_ITERATIONS;
    profile.iterations[LDPC_LONG_RUN] = decoder->iterations < most ? decoder->iterations : most;
    profile.min_sum_loss = decoder->algorithm == LDPC_SUM_PRODUCT ? 0 : MIN_SUM_LOSS;
    return profile;
}

ldpc_design_profile ldpc_profile_for(const ldpc_decoder_settings *decoder, uint32_t k)
{
    const bool later_stage = ldpc_decoder_has_later_stage(decoder);
    const uint64_t floods = (uint64_t)decoder->iterations *
                            (decoder->schedule == LDPC_LAYERED ? FLOODS_PER_LAYERED_ITERATION : 1);
    if (!later_stage && floods <= MOST_FEW_ITERATIONS) {
        return for_few_iterations(decoder);
    }
    if (k < SMALL_K) {
        return (ldpc_design_profile){SMALL_K_PROFILE};
    }
    ldpc_design_profile profile = later_stage ? (ldpc_design_profile){LATER_STAGE_PROFILE}
                                              : (ldpc_design_profile){MANY_ITERATIONS_PROFILE};
    /* The finite-length shift of a threshold goes as K^(-2/3), and the iterations near it as K^(1/3). */
    const double scale = fmin((float)cbrt(k / FITTED_K), MOST_ITERATION_SCALE);
    profile.iterations[LDPC_LONG_RUN] = (uint32_t)lround(profile.iterations[LDPC_LONG_RUN] * scale);
    return profile;
}
