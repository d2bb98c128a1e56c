/* What ldpc-sim was asked to do, and its four ways of doing it. */
#ifndef TOOLS_SIM_JOB_H
#define TOOLS_SIM_JOB_H

#include "common/input.h"
#include "common/interrupt.h"
#include "format/sequence.h"
#include "results/curve.h"

enum { SIM_COMMAND_SIZE = 2048 };

typedef struct {
    uint32_t index; /* from 1 */
    uint32_t count;
} sim_shard;

typedef struct {
    cli_session cli;
    char command[SIM_COMMAND_SIZE];
    cli_input input;
    ldpc_decoder_settings decoder;
    ldpc_channel_kind channel;
    ldpc_sequence points; /* of --ebn0, --esn0 or --probability */
    ldpc_sequence harq_lengths;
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
} sim_job;

/* Parses the command line, and exits on bad usage. */
void sim_parse_options(sim_job *job, int argc, char **argv);

/* Writes the command as a shell would take it, less the options that cannot change the result. */
void sim_record_command(char command[SIM_COMMAND_SIZE], int argc, char **argv);

/* Fills in all of a curve but its points. */
void sim_describe(const sim_job *job, ldpc_curve *curve);

/* An ldpc_run's watch, for a job: it shows the counts, and ends the run on an interrupt. */
bool sim_watch(void *job, const ldpc_counts *counts);

bool sim_run_curve(sim_job *job);
bool sim_run_target(sim_job *job);
bool sim_run_harq(sim_job *job);
bool sim_run_merge(sim_job *job);

#endif
