/* Looks for a likelier codeword close to the frame's. */
#ifndef LDPC_DECODE_SEARCH_NEIGHBOURS_H
#define LDPC_DECODE_SEARCH_NEIGHBOURS_H

#include "decode/search/attempts.h"

/* Decodes one batch of at most `most` attempts, offers the frame their codewords, and returns their number.
 */
uint32_t ldpc_try_neighbours(ldpc_attempts *attempts, ldpc_frame *frame, uint32_t most);

#endif
