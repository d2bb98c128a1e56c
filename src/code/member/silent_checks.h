#ifndef LDPC_CODE_MEMBER_SILENT_CHECKS_H
#define LDPC_CODE_MEMBER_SILENT_CHECKS_H

#include <ldpc/code.h>
#include <ldpc/encoder.h>

/*
 * Flags the rows that tell the decoder of the selected member nothing: those on a stopping set of unsent
 * columns, and those on an unsent parity column that is in no other useful row. Without an encoder, any
 * column counts as parity.
 */
bool ldpc_mark_silent_checks(ldpc_context *ctx, const ldpc_code *code, const ldpc_encoder *encoder,
                             bool *silent);

#endif
