/* An order in which a small encoder finds the parity bits, one at a time. */
#ifndef LDPC_EXPORT_ENCODING_H
#define LDPC_EXPORT_ENCODING_H

#include "code/circulants/block_layout.h"
#include "export/members.h"

/* In place of a row: the column is computed from the information bits alone. */
#define LDPC_FROM_GENERATOR UINT32_MAX

typedef struct {
    uint32_t column;
    uint32_t row;         /* whose other columns are known by then */
    uint32_t needed_from; /* the length of the shortest member that needs the column */
} ldpc_solution;

typedef struct {
    ldpc_solution *solutions; /* only those that some member needs */
    uint32_t count;
} ldpc_encoding;

/* The solutions live in the arena. */
bool ldpc_plan_encoding(ldpc_arena *arena, ldpc_encoding *encoding, const ldpc_link *link,
                        const ldpc_block_layout *layout, const ldpc_members *members);

#endif
