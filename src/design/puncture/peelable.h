#ifndef LDPC_DESIGN_PEELABLE_H
#define LDPC_DESIGN_PEELABLE_H

#include "design/puncture/methods.h"

/*
 * Lists many candidates that can all be punctured, beside the order so far, without forming a stopping set.
 * It aims at their number alone, and ignores the rows that are `silent`.
 */
bool ldpc_find_peelable(ldpc_puncturing *p, const bool *silent, uint32_t *columns, uint32_t *count);

#endif
