/* Belief-propagation decoders that work on many frames at once. An LLR is log(P(0)/P(1)). */
#ifndef LDPC_DECODER_H
#define LDPC_DECODER_H

#include <ldpc/fixed_point.h>
#include <ldpc/kernel.h>
#include <ldpc/link.h>

LDPC_BEGIN_DECLARATIONS

typedef enum {
    LDPC_SUM_PRODUCT,
    LDPC_MIN_SUM,
    LDPC_NORMALISED_MIN_SUM,
    LDPC_OFFSET_MIN_SUM,
    LDPC_A_MIN_STAR
} ldpc_algorithm;

typedef enum { LDPC_FLOODING, LDPC_LAYERED } ldpc_schedule;

/* Of the checks in the layered schedule: that of the rows, or that of ldpc_best_layer_order. */
typedef enum { LDPC_LAYERS_GIVEN, LDPC_LAYERS_BEST } ldpc_layer_order;

extern const ldpc_choices ldpc_algorithms;
extern const ldpc_choices ldpc_schedules;
extern const ldpc_choices ldpc_layer_orders;

enum { LDPC_MAX_SEARCH = 1 << 20 };

#define LDPC_DEFAULT_FALSE_ACCEPT 0.01

typedef struct {
    ldpc_algorithm algorithm;
    ldpc_schedule schedule;
    ldpc_precision precision;
    ldpc_kernel kernel;
    uint32_t iterations; /* at most; decoding stops once every check holds */
    double factor;       /* the normalising factor, or the offset as an LLR; 0 takes the default */
    /* Post-processing, which ldpc-decoders(7) describes: further decoders after belief propagation. */
    uint32_t search; /* the most further decodings of a frame, each with some bits forced */
    bool osd;        /* ordered-statistics decoding, after any search */
    uint32_t osd_order;
    ldpc_layer_order layer_order; /* flooding has none */
    /* The largest share of frames of pure noise that post-processing accepts; 0 takes the default. */
    double false_accept;
    /* These two count only with LDPC_FIXED. */
    ldpc_widths widths;
    double step; /* the LLR of one count; 0 takes the default */
} ldpc_decoder_settings;

/* Flooding sum-product in floats, 100 iterations, the best kernel. */
ldpc_decoder_settings ldpc_decoder_defaults(void);

/* Fails with LDPC_ERROR_ARGUMENT where no decoder can be made with these settings. */
bool ldpc_decoder_check_settings(ldpc_context *ctx, const ldpc_decoder_settings *settings);

/* The factor or offset in force: the default where none is set, and 0 where the algorithm has none. */
double ldpc_decoder_factor(const ldpc_decoder_settings *settings);

/* The step in force with LDPC_FIXED, which is the same for every code, and otherwise 0. For checked settings.
 */
double ldpc_decoder_step(const ldpc_decoder_settings *settings);

/* Whether the settings ask for post-processing: a search, ordered statistics, or both. */
bool ldpc_decoder_has_later_stage(const ldpc_decoder_settings *settings);

/* The false-accept limit in force. The default is 0.01, or 2^-r with a CRC of r bits if that is less. */
double ldpc_decoder_false_accept(const ldpc_decoder_settings *settings, ldpc_crc crc);

typedef struct {
    uint32_t iterations;
    /*
     * The receiver accepts the frame: every check holds, no stopping set of unsent columns hides one, the
     * message is determined, and any CRC is right. A word from post-processing must also fit the LLRs too
     * well for chance, or agree with all that an erasure channel left, and fit better than any other that was
     * found.
     */
    bool converged;
    bool undetermined; /* an information bit lies in a stopping set of bits whose beliefs are 0 */
    uint64_t work;     /* the decodings of the search, and the candidates of ordered statistics */
} ldpc_outcome;

/* Decodes the selected member of a code, on one thread at a time. */
typedef struct ldpc_decoder ldpc_decoder;

/* The link's matrix and encoder must outlive the decoder. */
ldpc_decoder *ldpc_link_decoder(ldpc_context *ctx, const ldpc_link *link,
                                const ldpc_decoder_settings *settings);

/* For a link that is only a code. It keeps no reference to its arguments, and so gives no words or
 * posteriors. */
ldpc_decoder *ldpc_decoder_create(ldpc_context *ctx, const ldpc_code *code, const ldpc_encoder *encoder,
                                  const ldpc_decoder_settings *settings);
void ldpc_decoder_destroy(ldpc_decoder *decoder);

/* Larger LLRs count as this, so that the checks of a bit can always outvote it. */
double ldpc_decoder_llr_limit(const ldpc_decoder *decoder);

/* Where the answers go, one frame after another. Any of these may be NULL. */
typedef struct {
    uint8_t *messages; /* a byte for each bit of the payload */
    ldpc_outcome *outcomes;
    uint8_t
        *words; /* a byte for every column of the matrix, sent or not; a codeword if the frame converged */
    float *posteriors; /* an LLR for every column, which is 0 in a stopping set of unsent columns */
} ldpc_decoded;

/*
 * Each frame has an LLR for every column of the matrix, of which those of unsent columns are ignored.
 * Infinite LLRs are fine, and NaN counts as 0. A few hundred frames a call keep the vector lanes full.
 */
bool ldpc_decode_frames(ldpc_context *ctx, ldpc_decoder *decoder, size_t frames, const float *llrs,
                        const ldpc_decoded *decoded);

/* The same for messages and outcomes alone. It cannot fail. */
void ldpc_decode(ldpc_decoder *decoder, size_t frames, const float *llrs, uint8_t *messages,
                 ldpc_outcome *outcomes);

LDPC_END_DECLARATIONS

#endif
