/* The last stage: a few more edges, which take away much of the floor. */
#ifndef LDPC_DESIGN_FAMILY_SMALL_SETS_EXTRA_EDGES_H
#define LDPC_DESIGN_FAMILY_SMALL_SETS_EXTRA_EDGES_H

#include "design/family/lifting/shifts.h"
#include "design/family/small_sets/bound_model.h"

/* Every edge has its shift, before and after. */
bool ldpc_add_extra_edges(ldpc_designer *designer, ldpc_bound_model *floors, ldpc_shift_chooser *chooser);

#endif
