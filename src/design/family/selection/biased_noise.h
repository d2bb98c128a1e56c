/* AWGN that is biased toward decoding failures, for importance sampling in the waterfall. */
#ifndef LDPC_DESIGN_FAMILY_SELECTION_BIASED_NOISE_H
#define LDPC_DESIGN_FAMILY_SELECTION_BIASED_NOISE_H

#include <stdint.h>

enum { LDPC_BIASED_NOISE_BITS = 12, LDPC_BIASED_NOISE_LEVELS = 1 << LDPC_BIASED_NOISE_BITS };

/* Equally likely outcomes for one bit that is 0. A frame's weight is the product of those of its bits. */
typedef struct {
    struct {
        float llr;
        float log_weight; /* of its true probability over its biased one */
    } levels[LDPC_BIASED_NOISE_LEVELS];
} ldpc_biased_noise;

/* For frames of that many sent bits. */
void ldpc_biased_noise_fill(ldpc_biased_noise *noise, double esn0_db, uint32_t bits);

#endif
