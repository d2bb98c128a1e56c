/* Lifts new rows of a mother's protograph into the mother's own matrix. */
#ifndef LDPC_EXTEND_BLOCK_ROWS_H
#define LDPC_EXTEND_BLOCK_ROWS_H

#include "base/random.h"
#include "design/extend/mother_model.h"
#include "design/family/base_graph.h"

/*
 * Appends so many block rows to the model's layout, each with a new block column. They follow the rows that
 * `protograph` has below the model's. If those run out, the last third of them is used again.
 */
bool ldpc_add_block_rows(ldpc_arena *arena, ldpc_mother_model *model, const ldpc_base_graph *protograph,
                         uint32_t count, ldpc_random random);

#endif
