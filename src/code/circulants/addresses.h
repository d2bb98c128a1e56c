/* The address tables in which DVB-S2 (ETSI EN 302 307-1, 5.3.2), DVB-T2 and DVB-C2 define their codes. */
#ifndef LDPC_CODE_CIRCULANTS_ADDRESSES_H
#define LDPC_CODE_CIRCULANTS_ADDRESSES_H

#include <ldpc/matrix.h>

/* Each line of a table stands for this many information columns. */
enum { LDPC_ADDRESS_GROUP = 360 };

typedef struct {
    uint32_t checks; /* N - K, a multiple of LDPC_ADDRESS_GROUP */
    uint32_t lines;
    const uint32_t *line_lengths;
    const uint32_t *addresses; /* line after line; each is below `checks` */
} ldpc_address_table;

/* The matrix, with its information columns first. The caller destroys it. */
ldpc_matrix *ldpc_expand_addresses(ldpc_context *ctx, const ldpc_address_table *table);

#endif
