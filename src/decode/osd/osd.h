/* Ordered-statistics decoding, as a stage of post-processing. */
#ifndef LDPC_DECODE_OSD_OSD_H
#define LDPC_DECODE_OSD_OSD_H

#include "decode/postprocess.h"

/* Fails with LDPC_ERROR_LIMIT where the order is out of reach for the code. */
bool ldpc_add_osd(ldpc_arena *arena, ldpc_postprocessor *post, const ldpc_link *link,
                  const ldpc_decoder_settings *settings);

#endif
