/* Sequences of numbers as typed on a command line. */
#ifndef LDPC_FORMAT_SEQUENCE_H
#define LDPC_FORMAT_SEQUENCE_H

#include <ldpc/context.h>

enum { LDPC_MAX_SEQUENCE = 10000 };

typedef struct {
    uint32_t count;
    double values[LDPC_MAX_SEQUENCE];
} ldpc_sequence;

/* Reads numbers and ranges, FIRST:STEP:LAST or FIRST:LAST, with commas between. */
bool ldpc_sequence_parse(ldpc_context *ctx, const char *text, ldpc_sequence *sequence);

#endif
