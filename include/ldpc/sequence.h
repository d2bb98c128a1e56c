/* Sequences of numbers as people type them: 2, or 1,2,3, or 1:0.25:3. */
#ifndef LDPC_SEQUENCE_H
#define LDPC_SEQUENCE_H

#include <ldpc/context.h>

LDPC_BEGIN_DECLARATIONS

enum { LDPC_MAX_SEQUENCE = 10000 };

typedef struct {
    uint32_t count;
    double values[LDPC_MAX_SEQUENCE];
} ldpc_sequence;

/*
 * Reads numbers and ranges, FIRST:STEP:LAST or FIRST:LAST, with commas between. A number may be a fraction,
 * such as 2/3.
 */
bool ldpc_sequence_parse(ldpc_context *ctx, const char *text, ldpc_sequence *sequence);

LDPC_END_DECLARATIONS

#endif
