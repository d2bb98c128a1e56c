/*
 * A link is what sender and receiver agree on: a member of a code, and all else that lies between a message
 * and its LLRs. Encoding, transmission, decoding, simulation and HARQ all start from one.
 */
#ifndef LDPC_LINK_H
#define LDPC_LINK_H

#include <ldpc/code.h>
#include <ldpc/crc.h>
#include <ldpc/encoder.h>
#include <ldpc/modulation.h>

LDPC_BEGIN_DECLARATIONS

/* It owns nothing. Set the fields by name: any but the first two may be left zero. */
typedef struct {
    const ldpc_code *code;       /* with its member selected */
    const ldpc_encoder *encoder; /* of the code's matrix */
    ldpc_crc crc;                /* takes the last information bits */
    ldpc_modulation modulation;
    ldpc_interleaver interleaver;
} ldpc_link;

/* Refuses a link whose parts do not fit together, that has no payload, or that sends no bit. */
bool ldpc_link_check(ldpc_context *ctx, const ldpc_link *link);

/* The bits of a message: K, less those of the CRC. */
uint32_t ldpc_link_payload(const ldpc_link *link);

/* Bits of payload for each bit sent. */
double ldpc_link_rate(const ldpc_link *link);

/* From Eb/N0 to Es/N0 in dB, and back. Eb is the energy for a bit of payload, and Es for a symbol. */
double ldpc_link_esn0(const ldpc_link *link, double ebn0_db);
double ldpc_link_ebn0(const ldpc_link *link, double esn0_db);

/* Lists the column of each of the ldpc_code_sent bits, in the order in which ldpc_link_encode writes them. */
bool ldpc_link_sent_columns(ldpc_context *ctx, const ldpc_link *link, uint32_t *columns);

/*
 * Turns messages into the bits that are sent. Both have a byte, 0 or 1, for each bit. These are the bits
 * before the interleaver, as ldpc_channel_send takes them, and a note says so if the link has one.
 */
bool ldpc_link_encode(ldpc_context *ctx, const ldpc_link *link, size_t frames, const uint8_t *messages,
                      uint8_t *bits);

/* In place of a column, for a bit that only fills up a symbol. */
#define LDPC_FILLER_COLUMN UINT32_MAX

/* The bits of a frame's symbols: ldpc_code_sent, rounded up to a whole symbol. */
uint32_t ldpc_link_symbol_bits(const ldpc_link *link);

/*
 * ldpc_link_sent_columns and ldpc_link_encode after the interleaver, for a modulator of your own. A frame has
 * ldpc_link_symbol_bits, one symbol after another, and its fillers are 0. Only the random interleaver uses
 * the seed, which is that of the channel.
 */
bool ldpc_link_symbol_columns(ldpc_context *ctx, const ldpc_link *link, uint64_t seed, uint32_t *columns);
bool ldpc_link_encode_interleaved(ldpc_context *ctx, const ldpc_link *link, uint64_t seed, size_t frames,
                                  const uint8_t *messages, uint8_t *bits);

LDPC_END_DECLARATIONS

#endif
