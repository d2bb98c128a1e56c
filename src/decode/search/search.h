/* The stage of post-processing that decodes a failed frame again, with guesses for its least reliable bits.
 */
#ifndef LDPC_DECODE_SEARCH_SEARCH_H
#define LDPC_DECODE_SEARCH_SEARCH_H

#include "decode/postprocess.h"

bool ldpc_add_search(ldpc_arena *arena, ldpc_postprocessor *post, const ldpc_link *link,
                     const ldpc_decoder_settings *settings);

#endif
