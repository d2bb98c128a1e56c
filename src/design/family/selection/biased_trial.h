/* The frame error rate of a quasi-cyclic code by importance sampling, with the noise of biased_noise.h. */
#ifndef LDPC_DESIGN_FAMILY_SELECTION_BIASED_TRIAL_H
#define LDPC_DESIGN_FAMILY_SELECTION_BIASED_TRIAL_H

#include "design/family/selection/biased_noise.h"

#include <ldpc/decoder.h>
#include <ldpc/qc.h>

/* From `first` up to, but not including, `end`. */
typedef struct {
    uint32_t first;
    uint32_t end;
} ldpc_trial_range;

/* The ranges are of the expanded code's columns. Those in none of them are punctured. */
typedef struct {
    ldpc_qc qc;           /* the circulants stand row by row */
    uint32_t checks;      /* that are decoded. With each later one, one of the last columns goes too */
    uint32_t information; /* a frame is wrong if one of the first this many columns is */
    ldpc_trial_range shortened;
    const ldpc_trial_range *sent;
    uint32_t sent_ranges;
} ldpc_trial_code;

typedef struct {
    const ldpc_decoder_settings *decoder; /* checked, and in floats */
    const ldpc_biased_noise *noise;
    uint64_t seed; /* with the number of a frame, it fixes that frame's noise */
    ldpc_trial_range frames;
} ldpc_biased_trial;

/* Adds the weights of the frames that the decoder gets wrong. Per frame, their mean is the FER. */
bool ldpc_run_biased_trial(ldpc_context *ctx, const ldpc_trial_code *code, const ldpc_biased_trial *trial,
                           double *errors);

#endif
