/* What the rest of the library needs of a decoder. */
#ifndef LDPC_DECODE_DECODER_H
#define LDPC_DECODE_DECODER_H

#include "decode/receiver.h"

/* It lives in the arena, and gives no words or posteriors. The link and the settings have been checked. */
ldpc_decoder *ldpc_message_decoder(ldpc_arena *arena, const ldpc_link *link,
                                   const ldpc_decoder_settings *settings);

ldpc_receiver *ldpc_decoder_receiver(ldpc_decoder *decoder);

#endif
