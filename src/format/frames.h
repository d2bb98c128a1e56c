/* Frames as lines of text. Both functions read the rest of the current line, which must hold just one frame.
 */
#ifndef LDPC_FORMAT_FRAMES_H
#define LDPC_FORMAT_FRAMES_H

#include "format/text.h"

/* A byte for each bit. */
bool ldpc_parse_message(ldpc_text *text, uint8_t *bits, uint32_t count);

/* Stores the i-th number in llrs[columns[i]]. */
bool ldpc_parse_llrs(ldpc_text *text, float *llrs, const uint32_t *columns, uint32_t count);

#endif
