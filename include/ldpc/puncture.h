/* Puncturing: higher rates from leaving parity bits unsent. ldpc-puncture(1) describes the methods. */
#ifndef LDPC_PUNCTURE_H
#define LDPC_PUNCTURE_H

#include <ldpc/choice.h>
#include <ldpc/code.h>
#include <ldpc/encoder.h>

LDPC_BEGIN_DECLARATIONS

typedef enum {
    LDPC_PUNCTURE_RECOVER,
    LDPC_PUNCTURE_CC, /* this and the next two are Liu and de Lamare's */
    LDPC_PUNCTURE_ACE,
    LDPC_PUNCTURE_SIM,
    LDPC_PUNCTURE_RANDOM,
    LDPC_PUNCTURE_HA,
    LDPC_PUNCTURE_SPREAD,
    LDPC_PUNCTURE_E2RC
} ldpc_puncture_method;

extern const ldpc_choices ldpc_puncture_methods;

/* The groups of settings that only some methods read. */
enum { LDPC_PUNCTURE_READS_RANKING = 1, LDPC_PUNCTURE_READS_SIMULATION = 2 };

/* The sum of the groups that an ldpc_puncture_method reads. */
uint32_t ldpc_puncture_method_reads(int method);

typedef struct {
    ldpc_puncture_method method;
    uint64_t seed;
    bool any_column; /* information columns are candidates too */
    /* Ranking, for cc and ace: */
    bool recount; /* after each punctured column, without it */
    bool reverse;
    /* Simulation, for sim: */
    uint32_t candidates;
    uint32_t repetitions; /* frames at each point */
    uint32_t iterations;
    const double *ebn0_db; /* NULL takes three points in the waterfall */
    uint32_t points;
} ldpc_puncture_settings;

/* Recover, with seed 1. For sim: 100 candidates, 200 repetitions and 100 iterations. */
ldpc_puncture_settings ldpc_puncture_defaults(void);

/*
 * Continues the code's order until it has `count` columns, and selects the member that leaves out that many.
 * A note warns of bits that decoding can never recover.
 */
bool ldpc_puncture(ldpc_context *ctx, ldpc_code *code, const ldpc_encoder *encoder, uint32_t count,
                   const ldpc_puncture_settings *settings);

LDPC_END_DECLARATIONS

#endif
