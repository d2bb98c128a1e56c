/* The integer arithmetic of ldpc-arithmetic(7), one frame and one edge at a time, on the whole matrix. */
#ifndef TESTS_COUNT_MODEL_H
#define TESTS_COUNT_MODEL_H

#include "base/memory.h"

#include <ldpc/decoder.h>

typedef struct {
    const ldpc_matrix *matrix;
    ldpc_decoder_settings settings;
    float scale;
    int offset;
    int factor; /* in 256ths */
    int cap;
    int channel_limit;
    int belief_limit;
    int *channel;
    int *beliefs; /* for each column, after a call of count_model_decode */
    int *sums;
    int *messages;
    int *inputs;
    uint8_t *bits;
} count_model;

/* Every column is sent. The arrays live in the arena, which the caller checks. */
count_model count_model_create(ldpc_arena *arena, const ldpc_matrix *matrix, double rate,
                               const ldpc_decoder_settings *settings);

/* `information` lists the k information columns. */
ldpc_outcome count_model_decode(count_model *model, const float *llrs, const uint32_t *information,
                                uint32_t k);

#endif
