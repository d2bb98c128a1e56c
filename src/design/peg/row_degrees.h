#ifndef LDPC_DESIGN_PEG_ROW_DEGREES_H
#define LDPC_DESIGN_PEG_ROW_DEGREES_H

#include "design/peg/growth.h"

/* Moves edges of a complete graph until every row has the mean degree, which must be whole. */
bool ldpc_level_row_degrees(ldpc_peg_graph *growth);

#endif
