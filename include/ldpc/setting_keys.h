/* A decoder's settings as text: the key=value words of a "# settings:" line, which the codec also takes. */
#ifndef LDPC_SETTING_KEYS_H
#define LDPC_SETTING_KEYS_H

#include <ldpc/decoder.h>

LDPC_BEGIN_DECLARATIONS

/*
 * Writes checked settings as words with spaces between, cut short if they do not fit. Keys that came after
 * the first release appear only away from their defaults, and the kernel never does.
 */
void ldpc_decoder_describe(const ldpc_decoder_settings *settings, char *text, size_t size);

/* Sets one of them. An unknown key or a malformed value is LDPC_ERROR_ARGUMENT. */
bool ldpc_decoder_set(ldpc_context *ctx, ldpc_decoder_settings *settings, const char *key, const char *value);

LDPC_END_DECLARATIONS

#endif
