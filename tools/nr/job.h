/* What ldpc-nr was asked to do. */
#ifndef TOOLS_NR_JOB_H
#define TOOLS_NR_JOB_H

#include "common/frame_stream.h"
#include "common/soft_input.h"

#include <ldpc/nr.h>

enum { NR_MAX_ROUNDS = 32 };

typedef struct {
    cli_session cli;
    cli_frame_stream stream;
    ldpc_nr_transport transport;
    ldpc_nr_transmission transmission;
    uint32_t versions[NR_MAX_ROUNDS];
    size_t rounds;
    ldpc_decoder_settings settings;
    cli_soft_input soft;
    bool status;
    bool strict;
} nr_job;

/* The job's transmission, with the version of this round. */
static inline const ldpc_nr_transmission *nr_transmission(nr_job *job, size_t round)
{
    job->transmission.version = job->versions[round];
    return &job->transmission;
}

/* Derives the sizes of the first round, or says what is wrong with them. */
static inline bool nr_check_sizes(nr_job *job, ldpc_nr_segmentation *sizes, ldpc_nr_rate_matching *matching)
{
    return ldpc_nr_segment(&job->cli.ctx, &job->transport, sizes) &&
           ldpc_nr_match_rate(&job->cli.ctx, sizes, nr_transmission(job, 0), matching);
}

bool nr_encode(nr_job *job);
bool nr_decode(nr_job *job);

/* Writes packed bits as characters, without a line end. `line` has room for them. */
void nr_write_packed(const uint8_t *packed, uint32_t count, uint8_t *line);

#endif
