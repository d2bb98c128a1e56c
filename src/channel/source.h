/* The frames of a channel: encoded 64 at a time, and handed to a kernel a vector at a time. */
#ifndef LDPC_CHANNEL_SOURCE_H
#define LDPC_CHANNEL_SOURCE_H

#include "decode/kernel/kernel.h"

/* Batch b holds frames 64 b to 64 b + 63. */
enum { LDPC_BATCH_FRAMES = 64 };

typedef struct {
    const ldpc_encoder *encoder;
    uint64_t message_key;
    uint64_t noise_key;
    uint64_t batch; /* whose codewords are in `words` */
    uint64_t *words;
    ldpc_transmission transmission;
} ldpc_source;

bool ldpc_source_init(ldpc_arena *arena, ldpc_source *source, const ldpc_encoder *encoder,
                      const ldpc_channel *channel);

/* Prepares `width` frames from first_frame on, which is a multiple of the width. */
const ldpc_transmission *ldpc_source_prepare(ldpc_source *source, uint64_t first_frame, uint32_t width);

#endif
