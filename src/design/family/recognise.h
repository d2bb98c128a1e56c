/* From the code of a family back to its base graph. */
#ifndef LDPC_DESIGN_FAMILY_RECOGNISE_H
#define LDPC_DESIGN_FAMILY_RECOGNISE_H

#include "design/family/base_graph.h"

/*
 * Plans the same family with the added bits, and gives its base graph in the arena, with all of its rows
 * as given ones. A code without the structure of base_graph.h is LDPC_ERROR_DATA.
 */
bool ldpc_recognise_family(ldpc_arena *arena, const ldpc_code *code, uint32_t added_bits,
                           const ldpc_family_settings *settings, ldpc_plan *plan, ldpc_base_graph *family);

#endif
