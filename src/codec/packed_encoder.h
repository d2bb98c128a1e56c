/* Encodes one frame of packed bits, the first in the top of its byte, for any member of a family. */
#ifndef LDPC_CODEC_PACKED_ENCODER_H
#define LDPC_CODEC_PACKED_ENCODER_H

#include "base/memory.h"

#include <ldpc/kernel.h>
#include <ldpc/link.h>

typedef struct ldpc_packed_encoder ldpc_packed_encoder;

/*
 * It serves the link's member and all shorter ones, and lives in the arena. The link has been checked, and
 * its encoder must outlive the result.
 */
ldpc_packed_encoder *ldpc_packed_encoder_create(ldpc_arena *arena, const ldpc_link *link, ldpc_kernel kernel);

/*
 * Appends the CRC, and writes the bits of the member of this length in the order of its columns. The rest of
 * the last byte is ignored in the payload, and zero in the result.
 */
void ldpc_packed_encode(ldpc_packed_encoder *encoder, const uint8_t *payload, uint32_t length, uint8_t *bits);

#endif
