/* What the library itself needs of a link. */
#ifndef LDPC_CHANNEL_LINK_H
#define LDPC_CHANNEL_LINK_H

#include <ldpc/link.h>

/* ldpc_link_check, except that K may be 0 and nothing sent. */
bool ldpc_link_check_parts(ldpc_context *ctx, const ldpc_link *link);

/* ldpc_encode_sliced, for which the caller sets only the words of the payload. */
void ldpc_link_encode_sliced(const ldpc_link *link, uint64_t *words);

#endif
