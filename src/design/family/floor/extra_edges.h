/* The last stage: a few more edges, which take away much of the floor. */
#ifndef LDPC_DESIGN_FAMILY_FLOOR_EXTRA_EDGES_H
#define LDPC_DESIGN_FAMILY_FLOOR_EXTRA_EDGES_H

#include "design/family/floor/floor_model.h"
#include "design/family/lifting/shifts.h"

/* Every edge has its shift, before and after. */
bool ldpc_add_extra_edges(ldpc_design_search *search, ldpc_floor_model *floors, ldpc_shift_chooser *chooser);

#endif
