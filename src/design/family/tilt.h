/*
 * AWGN that is bent toward decoding failures, for importance sampling: now and then a bit is sent halfway
 * between 0 and 1. A frame's weight undoes that. The all-zero word stands for all, as the decoder is
 * symmetric.
 */
#ifndef LDPC_DESIGN_FAMILY_TILT_H
#define LDPC_DESIGN_FAMILY_TILT_H

#include <stdint.h>

enum { LDPC_TILT_BITS = 12, LDPC_TILT_LEVELS = 1 << LDPC_TILT_BITS };

/* Equally likely outcomes for one bit. */
typedef struct {
    struct {
        float llr;
        float log_weight;
    } levels[LDPC_TILT_LEVELS];
} ldpc_tilt;

/* For frames of that many bits. */
void ldpc_tilt_fill(ldpc_tilt *tilt, double esn0_db, uint32_t bits);

#endif
