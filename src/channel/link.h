/* What the library itself needs of a link. */
#ifndef LDPC_CHANNEL_LINK_H
#define LDPC_CHANNEL_LINK_H

#include "base/memory.h"

#include <ldpc/link.h>

/* ldpc_link_check, except that K may be 0 and nothing sent. */
bool ldpc_link_check_parts(ldpc_context *ctx, const ldpc_link *link);

/* ldpc_encode_sliced, for which the caller sets only the words of the payload. */
void ldpc_link_encode_sliced(const ldpc_link *link, uint64_t *words);

/* Writes these columns of each codeword, and 0 for a filler. It overwrites the fillers in the list. */
bool ldpc_link_encode_columns(ldpc_arena *arena, const ldpc_link *link, uint32_t *columns, uint32_t count,
                              size_t frames, const uint8_t *messages, uint8_t *bits);

#endif
