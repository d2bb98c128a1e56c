/* Random changes to the edges of a protograph. A new edge has no shift. */
#ifndef LDPC_DESIGN_FAMILY_PROTOGRAPH_MOVES_H
#define LDPC_DESIGN_FAMILY_PROTOGRAPH_MOVES_H

#include "base/random.h"
#include "design/family/base_graph.h"

/* Appends an extension row with its own parity, an unsent column and a few random others. */
void ldpc_append_random_row(ldpc_base_graph *family, uint32_t row, ldpc_random *random);

/* Adds an edge to a column of the core. False, with nothing changed, if the row cannot take it. */
bool ldpc_move_add_edge(ldpc_base_graph *family, uint32_t row, ldpc_random *random);

/*
 * Where the two rows are the same, it adds, drops or redirects an edge. Otherwise the first gives an edge to
 * the other, or they trade one. False if that breaks a rule of the structure: the caller restores both rows.
 */
bool ldpc_move_edges(ldpc_base_graph *family, uint32_t row, uint32_t other, ldpc_random *random);

#endif
