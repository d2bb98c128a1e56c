/*
 * A code is a matrix and an order. Leaving out the first P columns of the order gives the member of rate
 * K/(N-P), so every higher rate is nested in every lower one.
 */
#ifndef LDPC_CODE_H
#define LDPC_CODE_H

#include <ldpc/matrix.h>

LDPC_BEGIN_DECLARATIONS

/* never <= punctured <= length. A zeroed pattern punctures nothing. */
typedef struct {
    uint32_t *order;    /* distinct columns, in puncturing order */
    uint32_t length;    /* of the order */
    uint32_t punctured; /* the selected member does not send the first this many */
    uint32_t never;     /* no member sends the first this many */
} ldpc_pattern;

/* Owns its matrix and its order. A plain copy with another pattern.punctured is a view of another member. */
typedef struct {
    ldpc_matrix *matrix;
    ldpc_pattern pattern;
} ldpc_code;

/* An exact fraction, so that lengths come from integer arithmetic. */
typedef struct {
    uint32_t numerator;
    uint32_t denominator;
} ldpc_rate;

/* Frees the matrix and the order, and zeroes the code. */
void ldpc_code_clear(ldpc_code *code);

/* Replaces the code's pattern with a checked copy of this one. */
bool ldpc_code_set_pattern(ldpc_context *ctx, ldpc_code *code, const ldpc_pattern *pattern);

/* How many bits the selected member sends. */
uint32_t ldpc_code_sent(const ldpc_code *code);

/* Sets a flag for each column: whether the selected member sends it. */
void ldpc_code_mark_sent(const ldpc_code *code, bool *sent);

/* Selects the member that sends this many bits, or says which lengths the family has. */
bool ldpc_code_select(ldpc_context *ctx, ldpc_code *code, uint64_t bits_sent);

/* A hash of the matrix and of the set of columns that the selected member leaves out. */
uint64_t ldpc_code_fingerprint(const ldpc_code *code);

#define LDPC_NEVER_RECOVERED UINT32_MAX

/*
 * Gives for each column the flooding iteration in which it first gets any information: 0 if it is sent, and
 * LDPC_NEVER_RECOVERED if it lies in a stopping set of punctured columns.
 */
bool ldpc_code_recovery_steps(ldpc_context *ctx, const ldpc_code *code, uint32_t *steps);

/* Reads "0.625" or "5/8": above 0 and at most 1. */
bool ldpc_rate_parse(ldpc_context *ctx, const char *text, ldpc_rate *rate);

/* K/R rounded to the nearest integer, halves upward. */
uint64_t ldpc_rate_length(ldpc_rate rate, uint32_t k);

LDPC_END_DECLARATIONS

#endif
