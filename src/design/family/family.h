/* What the family designer offers beside <ldpc/family.h>. */
#ifndef LDPC_DESIGN_FAMILY_FAMILY_H
#define LDPC_DESIGN_FAMILY_FAMILY_H

#include "design/family/profile.h"

#include <ldpc/family.h>

/*
 * Designs further rows for a code of ldpc_design_family, until it can send this many more bits, and returns
 * the whole matrix. Of the settings it reads the effort, the seed, the decoder and the CRC.
 */
ldpc_matrix *ldpc_continue_family(ldpc_context *ctx, const ldpc_code *code, uint32_t added_bits,
                                  const ldpc_family_settings *settings);

/* Runs a design only as far as it tunes its weights. One that does not tune them gives its profile's. */
bool ldpc_tune_family_weights(ldpc_context *ctx, const ldpc_family_settings *settings,
                              ldpc_design_weights *weights);

#endif
