/*
 * The results of ldpc-sim: error rates at several points, for one member of a family or for several. The
 * table holds every count exactly, so the same file serves as a result, as a shard to merge and as a
 * checkpoint.
 */
#ifndef LDPC_CURVE_H
#define LDPC_CURVE_H

#include <ldpc/harq.h>

#include <stdio.h>

LDPC_BEGIN_DECLARATIONS

enum { LDPC_RESULT_FORMAT = 1, LDPC_MAX_SHARDS = 1000000, LDPC_DESCRIPTION_SIZE = 1024 };

/* One row. What does not apply to the channel, or is not known yet, is NAN. */
typedef struct {
    uint32_t sent; /* the bits that its member sends */
    double ebn0_db;
    double esn0_db;
    double probability;
    bool complete;
    /* In a curve of targets only, as in ldpc_target. */
    double target_fer;
    double measured_ebn0_db;
    ldpc_interval ebn0_interval;
    ldpc_counts counts;
    /* In a curve of hybrid ARQ only. ldpc_curve_summarise sets all but the capacity. */
    double capacity;
    double throughput;
    ldpc_interval throughput_interval;
    double transmissions;
} ldpc_curve_point;

/* Start from zero. It owns its arrays. */
typedef struct {
    /* Two curves belong to one experiment when these texts, of key=value words, are equal. */
    char code[LDPC_DESCRIPTION_SIZE];
    char settings[LDPC_DESCRIPTION_SIZE];
    uint32_t k;
    uint32_t members;
    uint32_t sent;           /* where there is one member, and else 0 */
    uint32_t planned_points; /* of each member */
    bool of_targets;         /* each row is the result of a search for a FER */
    /*
     * From 1; a whole run is shard 1 of 1. A shard has a share of the frames of every row. A shard of targets
     * has whole rows instead: those of every `shards`-th member, from the `shard`-th on.
     */
    uint32_t shard;
    uint32_t shards;
    uint32_t point_count;
    ldpc_curve_point *points;
    bool has_later_stage; /* the decoder has one, so the table has its work and its ml_errors */
    /* Of hybrid ARQ, which ldpc_curve_set_rounds starts. Other curves have no rounds. */
    uint32_t rounds;
    uint32_t *round_symbols;         /* as from ldpc_harq_symbols */
    ldpc_round_counts *round_counts; /* `rounds` of them for each point */
} ldpc_curve;

void ldpc_curve_clear(ldpc_curve *curve);

/*
 * Point `index`, from 0, of the member that sends this many bits. If it has no more than `index` points, one
 * without counts is added, which may move the others.
 */
ldpc_curve_point *ldpc_curve_reach(ldpc_context *ctx, ldpc_curve *curve, uint32_t sent, uint32_t index);

/* Turns a curve that has no points yet into one of hybrid ARQ. */
bool ldpc_curve_set_rounds(ldpc_context *ctx, ldpc_curve *curve, const ldpc_harq *harq,
                           ldpc_modulation modulation);

/* The counts of each round of one of the curve's own points. */
ldpc_round_counts *ldpc_curve_round_counts(const ldpc_curve *curve, const ldpc_curve_point *point);

/* Works out the throughput and the transmissions of such a point from its counts, if the curve has rounds. */
void ldpc_curve_summarise(const ldpc_curve *curve, ldpc_curve_point *point);

/* The whole table. `command` is one line of text that says what made it. Failures show in ferror. */
void ldpc_curve_write(FILE *stream, const ldpc_curve *curve, const char *command);

/* Its parts, to print rows as they come: the # lines, the line of column names, and one row. */
void ldpc_curve_write_preamble(FILE *stream, const ldpc_curve *curve, const char *command);
void ldpc_curve_write_header(FILE *stream, const ldpc_curve *curve);
void ldpc_curve_write_row(FILE *stream, const ldpc_curve *curve, const ldpc_curve_point *point);

/* `name` is for messages. The caller clears the curve, also after a failure. */
bool ldpc_curve_read(ldpc_context *ctx, FILE *stream, const char *name, ldpc_curve *curve);

/* Joins all the shards of one run, in any order, or says what is amiss. The caller clears `merged`. */
bool ldpc_curve_merge(ldpc_context *ctx, const ldpc_curve *shards, char *const *names, size_t count,
                      ldpc_curve *merged);

/* Replaces the file in one step, so that a crash leaves the old checkpoint or the new one. */
bool ldpc_checkpoint_save(ldpc_context *ctx, const char *path, const ldpc_curve *curve, const char *command);

/*
 * Replaces the curve's points with those of a checkpoint, and refuses one of another experiment or shard. A
 * file that does not exist yet changes nothing.
 */
bool ldpc_checkpoint_load(ldpc_context *ctx, const char *path, ldpc_curve *curve);

LDPC_END_DECLARATIONS

#endif
