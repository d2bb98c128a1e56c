/* The writer of the format qc, whose handler is in qc.c. */
#ifndef LDPC_FORMAT_MATRICES_QC_WRITE_H
#define LDPC_FORMAT_MATRICES_QC_WRITE_H

#include <ldpc/format.h>

bool ldpc_write_qc(ldpc_context *ctx, FILE *stream, const ldpc_code *code,
                   const ldpc_write_settings *settings);

#endif
