/* Monte Carlo error counts at one channel setting, on all of the threads of the context. */
#ifndef LDPC_SIMULATE_H
#define LDPC_SIMULATE_H

#include <ldpc/channel.h>
#include <ldpc/decoder.h>

LDPC_BEGIN_DECLARATIONS

/*
 * Errors are counted on the payload. A frame with an undetermined bit is an error even where the
 * guess was right, so frame errors can outnumber bit errors.
 */
typedef struct {
    uint64_t frames;
    uint64_t frame_errors;
    uint64_t bit_errors;
    uint64_t undetected; /* frame errors that the receiver accepted */
    uint64_t iterations; /* summed over the frames */
    /* These three are 0 unless the decoder has post-processing. */
    uint64_t ml_errors; /* the answer was a likelier codeword, so a maximum-likelihood decoder errs too */
    uint64_t work;      /* summed over the frames */
    uint64_t most_work; /* for one decoding */
} ldpc_counts;

void ldpc_counts_add(ldpc_counts *total, const ldpc_counts *part);

typedef struct {
    ldpc_channel channel;
    uint64_t first_frame;
    uint64_t max_frames;
    uint64_t frame_errors; /* ends the run early; 0 never does */
    /*
     * Optional. Runs on the calling thread about ten times a second, with counts from which the run could
     * be resumed. Returning false ends the run, which still succeeds.
     */
    bool (*watch)(void *user, const ldpc_counts *counts);
    void *user;
} ldpc_run;

/*
 * Adds to counts the frames from first_frame + counts->frames on, so zeroed counts start a run and saved ones
 * resume it. The counts always cover an unbroken range of frame numbers. It ends after max_frames in all,
 * or at the first frame number divisible by 64 by which frame_errors are reached. Neither threads nor
 * interruptions change the result, and slow frames count like quick ones. A cancelled run fails,
 * and leaves counts that can be resumed.
 */
bool ldpc_link_simulate(ldpc_context *ctx, const ldpc_link *link, const ldpc_decoder_settings *settings,
                        const ldpc_run *run, ldpc_counts *counts);

/* The same for a link that is only a code. */
bool ldpc_simulate(ldpc_context *ctx, const ldpc_code *code, const ldpc_encoder *encoder,
                   const ldpc_decoder_settings *settings, const ldpc_run *run, ldpc_counts *counts);

LDPC_END_DECLARATIONS

#endif
