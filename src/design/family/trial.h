/* Decodes numbered frames of tilted noise with one member of a lifted protograph. */
#ifndef LDPC_DESIGN_FAMILY_TRIAL_H
#define LDPC_DESIGN_FAMILY_TRIAL_H

#include "design/family/protograph.h"
#include "design/family/tilt.h"

/* A member, and the noise that it meets. All protographs with as many unsent bits meet the same frames. */
typedef struct {
    uint32_t length;
    uint64_t seed;
    ldpc_tilt tilt;
} ldpc_track;

/* Adds the weights of the frames that the default decoder gets wrong. Per frame, their mean is the FER. */
bool ldpc_run_trial(ldpc_context *ctx, const ldpc_blueprint *graph, const ldpc_track *track, ldpc_span frames,
                    double *errors);

#endif
