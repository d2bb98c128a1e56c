/* From the code of a family back to its blueprint. */
#ifndef LDPC_DESIGN_FAMILY_RECOGNISE_H
#define LDPC_DESIGN_FAMILY_RECOGNISE_H

#include "design/extend/extension.h"
#include "design/family/blueprint.h"

/*
 * Plans the same family with the added bits, and gives its blueprint in the arena, with all of its rows
 * as given ones. A code without the structure of blueprint.h is LDPC_ERROR_DATA.
 */
bool ldpc_recognise_family(ldpc_arena *arena, const ldpc_extension *extension, ldpc_plan *plan,
                           ldpc_blueprint *family);

#endif
