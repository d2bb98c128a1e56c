/* A matrix that grows by edges, and knows which columns a row can take without closing a 4-cycle. */
#ifndef LDPC_EXTEND_DRAFT_H
#define LDPC_EXTEND_DRAFT_H

#include "base/memory.h"

#include <ldpc/matrix.h>

/* Edges count from 1 here, so that 0 ends a list. */
typedef struct {
    uint32_t row, column;
    uint32_t next_in_row, next_in_column;
} ldpc_draft_link;

typedef struct {
    uint32_t rows, columns, edges;
    ldpc_draft_link *links;
    uint32_t *row_head, *column_head; /* the newest edge of each */
    uint32_t *column_degree;
    uint32_t *touched; /* for each column, the visit that last found it sharing a check with the open row */
    uint32_t visit;
    uint32_t open_row;
} ldpc_draft;

/* Starts from the mother, with `added` empty rows and columns. */
bool ldpc_draft_start(ldpc_arena *arena, ldpc_draft *draft, const ldpc_matrix *mother, uint32_t added,
                      uint64_t max_new_edges);

/* Makes this the row that the next three functions speak of. */
void ldpc_draft_open_row(ldpc_draft *draft, uint32_t row);

/* Whether the column neither is in the row nor shares a check with one that is. */
static inline bool ldpc_draft_fits(const ldpc_draft *draft, uint32_t column)
{
    return draft->touched[column] != draft->visit;
}

void ldpc_draft_join(ldpc_draft *draft, uint32_t column);

/* The 6-cycles that joining would close, weighted towards low degrees. It stops counting beyond `enough`. */
double ldpc_draft_cycle_cost(const ldpc_draft *draft, uint32_t column, double enough);

ldpc_matrix *ldpc_draft_finish(ldpc_context *ctx, const ldpc_draft *draft);

#endif
