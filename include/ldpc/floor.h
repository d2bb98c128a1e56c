/*
 * Error rates below the reach of simulation, for BPSK over AWGN. They are estimates, from importance sampling
 * and splitting with the real decoder. ldpc-floor(1) has the method and its limits.
 */
#ifndef LDPC_FLOOR_H
#define LDPC_FLOOR_H

#include <ldpc/choice.h>
#include <ldpc/decoder.h>
#include <ldpc/interval.h>

LDPC_BEGIN_DECLARATIONS

typedef enum {
    LDPC_FLOOR_TRUSTED,
    LDPC_FLOOR_WATERFALL,   /* the FER is above 1e-3: simulate this point */
    LDPC_FLOOR_FEW_WEIGHTS, /* a few samples carry the estimate */
    LDPC_FLOOR_NEW_EVENTS,  /* events that the search missed still turn up, so it may be too low */
    LDPC_FLOOR_TOO_DEEP,    /* the FER is below 1e-14, where only known events count: it may be far too low */
    LDPC_FLOOR_UNFINISHED   /* the run was cancelled early; the FER is NAN if it had not come to this point */
} ldpc_floor_verdict;

extern const ldpc_choices ldpc_floor_verdicts;

/* A set of wrong columns on which decoding ends, or lingers. It is a codeword if no check is odd. */
typedef struct {
    uint32_t *columns; /* ascending */
    uint32_t size;
    uint32_t odd_checks;
    uint32_t sent;   /* of its columns */
    uint32_t copies; /* its rotations in a quasi-cyclic member, itself included */
    double share;    /* of the frame errors, for all copies together */
} ldpc_floor_event;

typedef struct {
    double ebn0_db;
    double fer;
    ldpc_interval fer_interval; /* about 95%, where the verdict is LDPC_FLOOR_TRUSTED */
    double ber;
    double listed_share;      /* of the FER: the part from noise shifted toward known events */
    double effective_samples; /* a simulation with this many frame errors would be as precise */
    ldpc_floor_verdict verdict;
    /* Largest share first. What the shares leave of 1 are failures with no small set of wrong columns. */
    ldpc_floor_event *events;
    uint32_t event_count;
} ldpc_floor_point;

typedef struct {
    /* In any order. Points share their work, so a curve costs little more than its end. */
    const double *ebn0_db;
    uint32_t point_count;
    bool events; /* whether to list them */
    uint64_t seed;
    double effort;        /* multiplies the precision aimed at, in samples, and the allowed work; 0 is 1 */
    bool keep_unfinished; /* a cancelled run still fails, but gives the estimates that it has so far */
} ldpc_floor_settings;

typedef struct {
    ldpc_floor_point *points; /* in the order of the settings */
    uint32_t point_count;
} ldpc_floor;

/*
 * Estimates the error rates of a link with BPSK, counted on its payload. The caller clears the result; after
 * a failure it is zeroed, but for `keep_unfinished`.
 */
bool ldpc_floor_estimate(ldpc_context *ctx, const ldpc_link *link, const ldpc_decoder_settings *decoder,
                         const ldpc_floor_settings *settings, ldpc_floor *result);

void ldpc_floor_clear(ldpc_floor *result);

LDPC_END_DECLARATIONS

#endif
