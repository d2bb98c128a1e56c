/*
 * An error-rate curve as ldpc-sim writes it. The table holds every count exactly, so the same file serves as
 * a result, as a shard to merge and as a checkpoint.
 */
#ifndef LDPC_RESULTS_CURVE_H
#define LDPC_RESULTS_CURVE_H

#include "results/table.h"

#include <ldpc/simulate.h>

enum { LDPC_RESULT_FORMAT = 1, LDPC_MAX_SHARDS = 1000000, LDPC_DESCRIPTION_SIZE = 320 };

/* What does not apply to the channel is NAN. */
typedef struct {
    double ebn0_db;
    double esn0_db;
    double probability;
    ldpc_counts counts;
    bool complete;
} ldpc_curve_point;

typedef struct {
    /* Two curves belong to one experiment when these texts are equal. */
    char code[LDPC_DESCRIPTION_SIZE];
    char settings[LDPC_DESCRIPTION_SIZE];
    uint32_t k;
    uint32_t sent;
    uint32_t planned_points;
    uint32_t shard; /* from 1; a whole run is shard 1 of 1 */
    uint32_t shards;
    uint32_t point_count;
    ldpc_curve_point *points;
} ldpc_curve;

void ldpc_curve_clear(ldpc_curve *curve);

/* The # lines. `command` is one line of text. */
void ldpc_curve_write_preamble(FILE *stream, const ldpc_curve *curve, const char *command);

/* Neither ends its line, so that a caller can add columns. */
void ldpc_curve_write_column_names(FILE *stream);
void ldpc_curve_write_cells(FILE *stream, const ldpc_curve *curve, const ldpc_curve_point *point);

void ldpc_curve_write(FILE *stream, const ldpc_curve *curve, const char *command);

/* The caller clears the curve, also after a failure. */
bool ldpc_curve_read(ldpc_context *ctx, FILE *stream, const char *name, ldpc_curve *curve);

/* Refuses a curve, read from `name`, of another code or other settings than `expected`, which is `origin`'s.
 */
bool ldpc_curve_check_experiment(ldpc_context *ctx, const ldpc_curve *curve, const char *name,
                                 const ldpc_curve *expected, const char *origin);

/* Adds up all the shards of one run. The caller clears `merged`. */
bool ldpc_curve_merge(ldpc_context *ctx, const ldpc_curve *shards, char *const *names, size_t count,
                      ldpc_curve *merged);

/* Replaces the file in one step, so that a crash leaves the old checkpoint or the new one. */
bool ldpc_checkpoint_save(ldpc_context *ctx, const char *path, const ldpc_curve *curve, const char *command);

/* Takes the counts of a checkpoint of this very run. A file that does not exist yet is no error. */
bool ldpc_checkpoint_load(ldpc_context *ctx, const char *path, ldpc_curve *curve);

#endif
