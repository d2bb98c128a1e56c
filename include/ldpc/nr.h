/*
 * The coding chain of the shared channels of 5G NR (3GPP TS 38.212, 6.2 and 7.2): the CRC of the transport
 * block, the choice of base graph, segmentation, LDPC coding, rate matching, interleaving and concatenation.
 * Scrambling is not included. Bits are packed, the first in the top of its byte, and an LLR is
 * log(P(0)/P(1)). An encoder or a decoder serves one thread at a time.
 */
#ifndef LDPC_NR_H
#define LDPC_NR_H

#include <ldpc/decoder.h>

LDPC_BEGIN_DECLARATIONS

enum { LDPC_NR_VERSIONS = 4, LDPC_NR_MAX_LAYERS = 4 };

/* What all transmissions of a transport block share. */
typedef struct {
    uint32_t payload; /* A, without the CRC */
    ldpc_rate rate;   /* the target rate, which only chooses the base graph */
    uint32_t lbrm;    /* TBS_LBRM, the size that limits the circular buffer; 0 for no limit */
} ldpc_nr_transport;

/* What may change from one transmission to the next. */
typedef struct {
    uint32_t length; /* G, in bits */
    ldpc_modulation modulation;
    uint32_t layers;  /* 0 counts as 1 */
    uint32_t version; /* the redundancy version, from 0 to 3 */
} ldpc_nr_transmission;

typedef struct {
    uint32_t base_graph;
    uint32_t crc_bits;   /* of the transport block */
    uint32_t blocks;     /* C */
    uint32_t block_bits; /* K', with the CRCs and without the fillers */
    uint32_t lift;       /* Z */
    uint32_t fillers;    /* of each code block */
    uint32_t buffer;     /* Ncb, which counts the fillers in it */
} ldpc_nr_segmentation;

/* The shorter code blocks come first. */
typedef struct {
    uint32_t start; /* k0 */
    uint32_t shorter_blocks;
    uint32_t shorter_length; /* E */
    uint32_t longer_length;
} ldpc_nr_rate_matching;

/* A size that does not split evenly is LDPC_ERROR_ARGUMENT for both, and the message names the nearest. */
bool ldpc_nr_segment(ldpc_context *ctx, const ldpc_nr_transport *transport,
                     ldpc_nr_segmentation *segmentation);
bool ldpc_nr_match_rate(ldpc_context *ctx, const ldpc_nr_segmentation *segmentation,
                        const ldpc_nr_transmission *transmission, ldpc_nr_rate_matching *matching);

typedef struct ldpc_nr_encoder ldpc_nr_encoder;

ldpc_nr_encoder *ldpc_nr_encoder_create(ldpc_context *ctx, const ldpc_nr_transport *transport);
void ldpc_nr_encoder_destroy(ldpc_nr_encoder *encoder);

/* Writes the G bits of a transmission. The rest of the last byte is ignored in the payload, and zero in the
 * result. */
bool ldpc_nr_encode(ldpc_context *ctx, ldpc_nr_encoder *encoder, const ldpc_nr_transmission *transmission,
                    const uint8_t *payload, uint8_t *bits);

/* The receiver of one HARQ process. It keeps what it has heard of one transport block. */
typedef struct ldpc_nr_decoder ldpc_nr_decoder;

ldpc_nr_decoder *ldpc_nr_decoder_create(ldpc_context *ctx, const ldpc_nr_transport *transport,
                                        const ldpc_decoder_settings *settings);
void ldpc_nr_decoder_destroy(ldpc_nr_decoder *decoder);

/* Forgets all that was heard, to start on a new transport block. */
void ldpc_nr_decoder_reset(ldpc_nr_decoder *decoder);

typedef struct {
    bool accepted;       /* all code blocks have passed, and so has the CRC of the transport block */
    uint32_t decoded;    /* the code blocks that this call decoded */
    uint32_t failed;     /* those of them that did not pass */
    uint32_t iterations; /* the most of any of them; one that failed counts as the limit */
} ldpc_nr_outcome;

/*
 * Adds the G LLRs of a transmission to what has been heard, and decodes the code blocks that have not passed
 * yet. It writes the best guess at the payload. A transmission need not be decodable alone, and versions may
 * come in any order. It allocates memory only on meeting a version with a new length.
 */
bool ldpc_nr_decode(ldpc_context *ctx, ldpc_nr_decoder *decoder, const ldpc_nr_transmission *transmission,
                    const float *llrs, uint8_t *payload, ldpc_nr_outcome *outcome);

/*
 * The same for LLRs in counts of `step`. It is fastest if that is the decoder's own step. For offset
 * min-sum in bytes, at rates from 1/4 up, that step equals an offset of up to 0.5.
 */
bool ldpc_nr_decode_int8(ldpc_context *ctx, ldpc_nr_decoder *decoder,
                         const ldpc_nr_transmission *transmission, const int8_t *llrs, double step,
                         uint8_t *payload, ldpc_nr_outcome *outcome);

LDPC_END_DECLARATIONS

#endif
