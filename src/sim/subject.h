#ifndef LDPC_SIM_SUBJECT_H
#define LDPC_SIM_SUBJECT_H

#include <ldpc/code.h>
#include <ldpc/encoder.h>

/* Refuses a foreign encoder, and a member that has no information bit, or sends no bit. */
bool ldpc_check_subject(ldpc_context *ctx, const ldpc_code *code, const ldpc_encoder *encoder);

#endif
