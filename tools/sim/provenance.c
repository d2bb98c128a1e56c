/* The # lines that say what made a result. */
#include "sim/job.h"

#include "base/random.h"

#include <inttypes.h>
#include <string.h>

#define PLAIN_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=:,./@"

static void append(char *command, const char *text)
{
    const size_t used = strlen(command);
    snprintf(command + used, SIM_COMMAND_SIZE - used, "%s", text);
}

/* A line end in a file's name must not start a line of the table. */
static void append_quoted(char *command, const char *argument)
{
    const bool plain = argument[0] != '\0' && argument[strspn(argument, PLAIN_CHARACTERS)] == '\0';
    append(command, plain ? " " : " '");
    for (const char *at = argument; *at != '\0'; at++) {
        const char character[] = {(char)((unsigned char)*at < ' ' ? '?' : *at), '\0'};
        append(command, *at == '\'' ? "'\\''" : character);
    }
    append(command, plain ? "" : "'");
}

void sim_record_command(char command[SIM_COMMAND_SIZE], int argc, char **argv)
{
    static const char *const neutral[] = {"--threads", "--checkpoint", "--checkpoint-every"};
    snprintf(command, SIM_COMMAND_SIZE, "ldpc-sim");
    for (int i = 1; i < argc; i++) {
        const ldpc_token name = {argv[i], (int)strcspn(argv[i], "=")};
        bool recorded = true;
        for (size_t j = 0; j < LDPC_COUNT(neutral); j++) {
            recorded = recorded && !ldpc_token_is(name, neutral[j]);
        }
        if (recorded) {
            append_quoted(command, argv[i]);
        } else {
            i += argv[i][name.length] == '\0';
        }
    }
}

static uint64_t hash_points(const sim_job *job)
{
    uint64_t hash = cli_given(&job->cli, "--ebn0");
    for (uint32_t i = 0; i < job->points.count; i++) {
        uint64_t bits = 0;
        memcpy(&bits, &job->points.values[i], sizeof bits);
        hash = ldpc_hash(hash, bits);
    }
    return hash;
}

void sim_describe(const sim_job *job, ldpc_curve *curve)
{
    static const char *const channels[] = {"awgn", "rayleigh", "bsc", "bec"};
    static const char *const algorithms[] = {"spa", "ms", "nms", "oms"};
    const ldpc_decoder_settings *decoder = &job->decoder;
    *curve = (ldpc_curve){
        .k = ldpc_encoder_dimension(job->encoder),
        .sent = ldpc_code_sent(&job->code),
        .planned_points = job->points.count > 0 ? job->points.count : 1,
        .shard = job->shard.index,
        .shards = job->shard.count,
    };
    snprintf(curve->code, sizeof curve->code, "fingerprint=%016" PRIx64 " columns=%u rows=%u edges=%u",
             ldpc_code_fingerprint(&job->code), job->code.matrix->columns, job->code.matrix->rows,
             job->code.matrix->edges);
    snprintf(curve->settings, sizeof curve->settings,
             "channel=%s decoder=%s schedule=%s precision=%s factor=%.9g iterations=%u seed=%" PRIu64
             " frame_errors=%" PRIu64 " max_frames=%" PRIu64 " points=%016" PRIx64,
             channels[job->channel], algorithms[decoder->algorithm],
             decoder->schedule == LDPC_LAYERED ? "layered" : "flooding",
             decoder->precision == LDPC_INT8 ? "int8" : "float", ldpc_decoder_factor(decoder),
             decoder->iterations, job->cli.seed, job->frame_errors, job->max_frames, hash_points(job));
}
