/* Ordered-statistics decoding, as a later stage. */
#ifndef LDPC_DECODE_OSD_OSD_H
#define LDPC_DECODE_OSD_OSD_H

#include "decode/receiver.h"

/* Fails with LDPC_ERROR_LIMIT where the order is out of reach for the code. */
bool ldpc_add_osd(ldpc_arena *arena, ldpc_receiver *receiver, const ldpc_link *link,
                  const ldpc_decoder_settings *settings);

#endif
