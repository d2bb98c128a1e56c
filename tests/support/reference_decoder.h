/* A plain decoder in double precision, one frame at a time on the whole matrix: what the kernels must match.
 */
#ifndef TESTS_REFERENCE_DECODER_H
#define TESTS_REFERENCE_DECODER_H

#include "base/memory.h"

#include <ldpc/decoder.h>

typedef struct {
    const ldpc_matrix *matrix;
    ldpc_decoder_settings settings;
    double *beliefs; /* for each column, after a call of reference_decode */
    uint8_t *decisions;
    double *next_beliefs;
    double *messages;
    double *incoming;
} reference_decoder;

/* Its arrays live in the arena, which the caller checks. */
reference_decoder reference_decoder_create(ldpc_arena *arena, const ldpc_matrix *matrix,
                                           const ldpc_decoder_settings *settings);

ldpc_outcome reference_decode(reference_decoder *decoder, const float *llrs);

#endif
