/* Runs a codec beside the batch encoder and decoder. */
#ifndef TESTS_CODEC_TRIAL_H
#define TESTS_CODEC_TRIAL_H

#include <ldpc/codec.h>
#include <ldpc/decoder.h>

enum { TRIAL_MEMBERS = 3 };

ldpc_decoder_settings settings_from(ldpc_context *ctx, const char *text);

/* Through the text of the code. */
ldpc_codec *open_codec(ldpc_context *ctx, const ldpc_code *code, const char *settings);

/*
 * Sends frames of the selected member, and then of random shorter ones, through noise that ranges from
 * hopeless to saturating, as floats and as counts. The test fails unless bits, messages, verdicts and
 * iterations all agree. Returns how many frames were accepted.
 */
uint32_t compare_codec_with_batch(ldpc_context *ctx, const ldpc_code *code, const char *settings,
                                  uint32_t frames, uint64_t seed);

#endif
