/*
 * Type-II hybrid ARQ. A frame is one codeword of the family: the sender starts with its shortest member, and
 * adds the bits of the next whenever the checks or the CRC fail. The receiver keeps all that it has heard.
 * Each round is interleaved on its own, and fills whole symbols.
 */
#ifndef LDPC_HARQ_H
#define LDPC_HARQ_H

#include <ldpc/interval.h>
#include <ldpc/simulate.h>

LDPC_BEGIN_DECLARATIONS

typedef struct {
    /* Of each frame's last attempt, but with the iterations of all. A frame never accepted is an error. */
    ldpc_counts counts;
    double throughput;                 /* payload of frames that were accepted and correct, per symbol */
    ldpc_interval throughput_interval; /* 95% */
    double transmissions;              /* for a frame, on average */
} ldpc_harq_result;

/* `lengths` ascend, and count all the bits sent so far. run->frame_errors is ignored. */
bool ldpc_link_simulate_harq(ldpc_context *ctx, const ldpc_link *link, const ldpc_decoder_settings *settings,
                             const ldpc_run *run, const uint32_t *lengths, size_t stages,
                             ldpc_harq_result *result);

/* The same for a link that is only a code. */
bool ldpc_simulate_harq(ldpc_context *ctx, const ldpc_code *code, const ldpc_encoder *encoder,
                        const ldpc_decoder_settings *settings, const ldpc_run *run, const uint32_t *lengths,
                        size_t stages, ldpc_harq_result *result);

LDPC_END_DECLARATIONS

#endif
