/* What ldpc-sim was asked to do, and its three ways of doing it. */
#ifndef TOOLS_SIM_JOB_H
#define TOOLS_SIM_JOB_H

#include "base/memory.h"
#include "base/report.h"
#include "common/harq_options.h"
#include "common/input.h"
#include "common/interrupt.h"
#include "common/members.h"
#include "common/provenance.h"

#include <ldpc/sequence.h>

typedef struct {
    uint32_t index; /* from 1 */
    uint32_t count;
} sim_shard;

typedef struct {
    cli_session cli;
    char command[CLI_COMMAND_SIZE];
    cli_input input;
    ldpc_decoder_settings decoder;
    ldpc_channel_kind channel;
    uint32_t coherence;
    ldpc_sequence points; /* of --ebn0, --esn0 or --probability */
    cli_members named;
    cli_harq harq;
    double target_fer;
    uint64_t frame_errors;
    uint64_t max_frames; /* 0 until the default is known */
    double until_fer;
    double until_ber;
    sim_shard shard;
    const char *checkpoint;
    double checkpoint_seconds;
    bool merge;
    ldpc_code code;
    ldpc_encoder *encoder;
    ldpc_link link;                      /* of those two */
    uint32_t members[LDPC_MAX_SEQUENCE]; /* the bits that each sends */
    uint32_t member_count;
} sim_job;

/* Parses the command line, and exits on bad usage. */
void sim_parse_options(sim_job *job, int argc, char **argv);

/* Reads the code, lists the members that were asked for, and selects the first. */
bool sim_read_members(sim_job *job);

/* Starts the job's curve: all but its points. The caller clears it. */
bool sim_describe(sim_job *job, ldpc_curve *curve);

bool sim_run_curve(sim_job *job);
bool sim_run_target(sim_job *job);
bool sim_run_merge(sim_job *job);

#endif
