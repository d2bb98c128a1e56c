/* Extension: lower rates from new checks and new parity columns, with the mother code nested inside. */
#ifndef LDPC_EXTEND_H
#define LDPC_EXTEND_H

#include <ldpc/choice.h>
#include <ldpc/decoder.h>

LDPC_BEGIN_DECLARATIONS

typedef enum {
    LDPC_EXTEND_RAPTOR, /* new checks with fixed degrees, each with one new column of degree 1 */
    /* The levels of Liu and de Lamare, which share a square submatrix: */
    LDPC_EXTEND_CC,    /* the candidate of largest girth, then of fewest shortest cycles */
    LDPC_EXTEND_ACE,   /* the candidate whose shortest cycles have the largest mean ACE */
    LDPC_EXTEND_PLAIN, /* one PEG candidate, unselected */
    /* Goes on with a design of ldpc_design_family, and refuses a code of another structure: */
    LDPC_EXTEND_FAMILY,
    /* New checks by density evolution on the mother's graph. A quasi-cyclic mother stays so. */
    LDPC_EXTEND_THRESHOLD,
    /* That, but raptor with low_floor, and for a short mother without circulants or never-sent columns. */
    LDPC_EXTEND_AUTO
} ldpc_extend_method;

extern const ldpc_choices ldpc_extend_methods;

/* The groups of settings that only some methods read: block and show_candidate; effort; decoder and crc;
 * low_floor. */
enum {
    LDPC_EXTEND_READS_LEVELS = 1,
    LDPC_EXTEND_READS_EFFORT = 2,
    LDPC_EXTEND_READS_DECODER = 4,
    LDPC_EXTEND_READS_FLOOR = 8
};

/* The sum of the groups that an ldpc_extend_method reads. */
uint32_t ldpc_extend_method_reads(int method);

/* A candidate for the submatrix of the levels. */
typedef struct {
    const ldpc_matrix *matrix;
    double sigma;    /* the threshold by which density evolution ranked its degrees; 0 if it found none */
    uint32_t girth;  /* 0 if it has no cycle */
    uint64_t cycles; /* of that length */
    double ace_mean; /* of those cycles */
    bool chosen;
} ldpc_extend_candidate;

typedef struct {
    ldpc_extend_method method;
    uint32_t block; /* the rows of a level; 0 takes equal levels of at most K/5 */
    uint64_t seed;
    /* Optional. Is shown each candidate in turn, on the calling thread, once the choice is made. */
    void (*show_candidate)(void *user, const ldpc_extend_candidate *candidate);
    void *user;
    /* Of LDPC_EXTEND_FAMILY, as in ldpc_family_settings. */
    uint32_t effort;
    ldpc_decoder_settings decoder;
    ldpc_crc crc;
    bool low_floor; /* for raptor: prefer the columns of low-weight codewords */
} ldpc_extend_settings;

/* LDPC_EXTEND_AUTO, with seed 1, effort 1 and the default decoder. */
ldpc_extend_settings ldpc_extend_defaults(void);

/*
 * Grows a code of dimension k until it has a member that sends this many bits, and selects that member. The
 * code keeps its members and its information columns. After a failure it is as it was.
 */
bool ldpc_extend(ldpc_context *ctx, ldpc_code *code, uint32_t k, uint64_t bits_sent,
                 const ldpc_extend_settings *settings);

LDPC_END_DECLARATIONS

#endif
