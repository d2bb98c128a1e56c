/* From a designed family back to its lifted protograph. */
#ifndef LDPC_DESIGN_FAMILY_RECOGNISE_H
#define LDPC_DESIGN_FAMILY_RECOGNISE_H

#include "design/family/protograph.h"

/* Plans the same family, with that many more bits. */
bool ldpc_recognise_plan(ldpc_context *ctx, const ldpc_code *code, uint32_t added_bits, ldpc_plan *plan);

/* Fills an empty protograph of that plan. All of its rows count as given. */
bool ldpc_recognise_rows(ldpc_context *ctx, const ldpc_code *code, ldpc_blueprint *graph);

#endif
