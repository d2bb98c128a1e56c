/* What the extension methods share. Each adds as many columns as rows, and the new square is invertible. */
#ifndef LDPC_EXTEND_EXTENSION_H
#define LDPC_EXTEND_EXTENSION_H

#include <ldpc/extend.h>

typedef struct {
    const ldpc_code *mother;
    const ldpc_extend_settings *settings;
    uint32_t k;
    uint32_t added_bits; /* a method may add more, to finish a level */
} ldpc_extension;

/* Gives the extended matrix, with the mother at its top left. */
typedef ldpc_matrix *ldpc_extender(ldpc_context *ctx, const ldpc_extension *extension);

ldpc_extender ldpc_extend_raptor;
ldpc_extender ldpc_extend_cc;
ldpc_extender ldpc_extend_ace;
ldpc_extender ldpc_extend_plain;
ldpc_extender ldpc_extend_family;

#endif
