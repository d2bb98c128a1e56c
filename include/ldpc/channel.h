/* Random messages, encoded and sent over a noisy channel. */
#ifndef LDPC_CHANNEL_H
#define LDPC_CHANNEL_H

#include <ldpc/choice.h>
#include <ldpc/link.h>

LDPC_BEGIN_DECLARATIONS

typedef enum {
    LDPC_AWGN,
    LDPC_RAYLEIGH, /* fading with unit mean power, known to the receiver */
    LDPC_BSC,
    LDPC_BEC
} ldpc_channel_kind;

extern const ldpc_choices ldpc_channels;

/* Whether the parameter of this kind is an Es/N0, and not a probability. */
bool ldpc_channel_takes_snr(ldpc_channel_kind kind);

/* The coherence of a fade that lasts for a whole frame, or for a round of hybrid ARQ. */
#define LDPC_COHERENCE_FRAME UINT32_MAX

/* Reads a number of symbols, or "frame". */
bool ldpc_coherence_parse(ldpc_context *ctx, const char *text, uint32_t *coherence);

/*
 * The message of a frame depends on (seed, stream, frame number) alone, and the noise on a bit on those and
 * on its column. So all members of a family, and all patterns of a matrix, meet the same noise. With a
 * modulation other than BPSK the noise goes by the number of the symbol.
 */
typedef struct {
    ldpc_channel_kind kind;
    double parameter; /* Es/N0 in dB, from -100 to 200; for BSC and BEC the probability of a flip or an
                         erasure */
    uint64_t seed;
    uint64_t stream;
    /*
     * Rayleigh fading keeps its value for this many symbols; 0 counts as 1. Each frame, and each round of
     * hybrid ARQ, starts with a new fade.
     */
    uint32_t coherence;
} ldpc_channel;

/* A channel whose stream follows from its parameter, so that the points of a curve are independent. */
ldpc_channel ldpc_channel_at(ldpc_channel_kind kind, double parameter, uint64_t seed);

double ldpc_esn0_from_ebn0(double ebn0_db, double rate);
double ldpc_ebn0_from_esn0(double esn0_db, double rate);

/*
 * Writes, for each of the frames from first_frame on, a byte for each bit of the payload and an LLR for every
 * column of the matrix. These are the very frames that ldpc_link_simulate decodes. With a modulation other
 * than BPSK, the columns that are not sent get 0.
 */
bool ldpc_link_transmit(ldpc_context *ctx, const ldpc_link *link, const ldpc_channel *channel,
                        uint64_t first_frame, size_t frames, uint8_t *messages, float *llrs);

/* The same for a link that is only a code. */
bool ldpc_transmit(ldpc_context *ctx, const ldpc_matrix *matrix, const ldpc_encoder *encoder,
                   const ldpc_channel *channel, uint64_t first_frame, size_t frames, uint8_t *messages,
                   float *llrs);

/*
 * Sends the caller's own frames of `length` bytes, 0 or 1, and writes an LLR for each of their bits, in the
 * same order. They meet the noise of the frames from first_frame on of a code that sends all its columns.
 */
bool ldpc_channel_send(ldpc_context *ctx, const ldpc_channel *channel, ldpc_modulation modulation,
                       ldpc_interleaver interleaver, uint32_t length, uint64_t first_frame, size_t frames,
                       const uint8_t *bits, float *llrs);

LDPC_END_DECLARATIONS

#endif
