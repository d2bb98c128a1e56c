/*
 * With q = checks / 360, column m of a line's group enters check (x + m q) mod checks for each address x of
 * that line. The parity columns are an accumulator: check j holds parity bits j and j - 1.
 */
#include "code/circulants/addresses.h"

#include "code/matrix/edge_list.h"

ldpc_matrix *ldpc_expand_addresses(ldpc_context *ctx, const ldpc_address_table *table)
{
    const uint32_t step = table->checks / LDPC_ADDRESS_GROUP;
    const uint32_t *address = table->addresses;
    ldpc_edge_list edges = {.ctx = ctx};
    for (uint32_t line = 0; line < table->lines && !edges.failed; line++) {
        for (uint32_t i = 0; i < table->line_lengths[line]; i++, address++) {
            for (uint32_t m = 0; m < LDPC_ADDRESS_GROUP; m++) {
                ldpc_edge_list_add(&edges, (*address + m * step) % table->checks,
                                   line * LDPC_ADDRESS_GROUP + m);
            }
        }
    }
    const uint32_t k = table->lines * LDPC_ADDRESS_GROUP;
    for (uint32_t check = 0; check < table->checks; check++) {
        ldpc_edge_list_add(&edges, check, k + check);
        if (check > 0) {
            ldpc_edge_list_add(&edges, check, k + check - 1);
        }
    }
    return ldpc_edge_list_finish(&edges, table->checks, k + table->checks);
}
