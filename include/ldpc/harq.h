/*
 * Hybrid ARQ. A frame is one codeword of a family. The sender starts with a short member, and sends a further
 * round whenever the checks or the CRC fail. The receiver keeps all that it has heard, and adds up the LLRs
 * of a bit that comes more than once. Each round is interleaved on its own, and fills whole symbols.
 */
#ifndef LDPC_HARQ_H
#define LDPC_HARQ_H

#include <ldpc/interval.h>
#include <ldpc/simulate.h>

LDPC_BEGIN_DECLARATIONS

typedef enum {
    LDPC_COMBINING_INCREMENTAL, /* a round has the bits that the next member adds */
    LDPC_COMBINING_CHASE        /* a round repeats the first */
} ldpc_combining;

extern const ldpc_choices ldpc_combinings;

/* It owns nothing. */
typedef struct {
    const uint32_t
        *lengths; /* all the bits sent by the end of each round; with Chase combining L, 2L, 3L... */
    size_t rounds;
    ldpc_combining combining;
} ldpc_harq;

/* Refuses lengths that do not suit the combining, or that the link's family lacks. */
bool ldpc_harq_check(ldpc_context *ctx, const ldpc_link *link, const ldpc_harq *harq);

/* Rounds count from 0. These give the bits that one sends, and the length of the member that is then decoded.
 */
uint32_t ldpc_harq_round_bits(const ldpc_harq *harq, size_t round);
uint32_t ldpc_harq_member(const ldpc_harq *harq, size_t round);

/* Writes for each round the symbols that have been sent by its end. */
void ldpc_harq_symbols(const ldpc_harq *harq, ldpc_modulation modulation, uint32_t *symbols);

/* Lists the column of each bit that is sent, one round after the other. The last length is their number. */
bool ldpc_harq_columns(ldpc_context *ctx, const ldpc_link *link, const ldpc_harq *harq, uint32_t *columns);

/* Turns messages into the bits of all their rounds, in that order. Both have a byte, 0 or 1, for each bit. */
bool ldpc_harq_encode(ldpc_context *ctx, const ldpc_link *link, const ldpc_harq *harq, size_t frames,
                      const uint8_t *messages, uint8_t *bits);

/* What a frame took, in all its rounds. */
typedef struct {
    uint32_t rounds;
    uint64_t iterations;
    uint64_t work;
    uint64_t most_work; /* in one round */
} ldpc_harq_outcome;

/*
 * Takes the LLRs of all rounds of each frame, in that order too, and decodes after each round until the frame
 * is accepted. `decoded` gets the answers of its last attempt. Each call builds its decoders anew, so give it
 * many frames; <ldpc/codec.h> serves a receiver that has one at a time.
 */
bool ldpc_harq_decode(ldpc_context *ctx, const ldpc_link *link, const ldpc_harq *harq,
                      const ldpc_decoder_settings *settings, size_t frames, const float *llrs,
                      const ldpc_decoded *decoded, ldpc_harq_outcome *outcomes);

/*
 * Writes, for each of the frames from first_frame on, a byte for each bit of the payload, and the LLRs of all
 * its rounds in the order of ldpc_harq_columns. These are the very frames that ldpc_harq_simulate decodes.
 */
bool ldpc_harq_transmit(ldpc_context *ctx, const ldpc_link *link, const ldpc_harq *harq,
                        const ldpc_channel *channel, uint64_t first_frame, size_t frames, uint8_t *messages,
                        float *llrs);

/* The frames that ended with one round. */
typedef struct {
    uint64_t delivered; /* accepted and correct */
    uint64_t failed;    /* accepted but wrong, or in the last round not accepted */
} ldpc_round_counts;

/*
 * Starts, resumes and ends as ldpc_link_simulate does. The counts are of each frame's last attempt, but with
 * the iterations of all, and a frame that is never accepted is an error. `rounds` has an item for each round.
 * It is added to along with the counts, and matches them whenever run->watch is called.
 */
bool ldpc_harq_simulate(ldpc_context *ctx, const ldpc_link *link, const ldpc_harq *harq,
                        const ldpc_decoder_settings *settings, const ldpc_run *run, ldpc_counts *counts,
                        ldpc_round_counts *rounds);

/* Without a frame its numbers are NAN. */
typedef struct {
    ldpc_counts counts;
    double throughput;                 /* payload of frames that were accepted and correct, per symbol */
    ldpc_interval throughput_interval; /* 95% */
    double transmissions;              /* the rounds of a frame, on average */
} ldpc_harq_result;

/* `symbols` are those of ldpc_harq_symbols. It and `rounds` have `count` items. */
ldpc_harq_result ldpc_harq_summarise(uint32_t payload, const ldpc_counts *counts, const uint32_t *symbols,
                                     const ldpc_round_counts *rounds, size_t count);

/* A whole run with incremental redundancy, and its summary. run->frame_errors is ignored. */
bool ldpc_link_simulate_harq(ldpc_context *ctx, const ldpc_link *link, const ldpc_decoder_settings *settings,
                             const ldpc_run *run, const uint32_t *lengths, size_t stages,
                             ldpc_harq_result *result);

/* The same for a link that is only a code. */
bool ldpc_simulate_harq(ldpc_context *ctx, const ldpc_code *code, const ldpc_encoder *encoder,
                        const ldpc_decoder_settings *settings, const ldpc_run *run, const uint32_t *lengths,
                        size_t stages, ldpc_harq_result *result);

LDPC_END_DECLARATIONS

#endif
