/* Belief-propagation decoders that work on many frames at once. An LLR is log(P(0)/P(1)). */
#ifndef LDPC_DECODER_H
#define LDPC_DECODER_H

#include <ldpc/choice.h>
#include <ldpc/code.h>
#include <ldpc/encoder.h>

LDPC_BEGIN_DECLARATIONS

typedef enum { LDPC_SUM_PRODUCT, LDPC_MIN_SUM, LDPC_NORMALISED_MIN_SUM, LDPC_OFFSET_MIN_SUM } ldpc_algorithm;

typedef enum { LDPC_FLOODING, LDPC_LAYERED } ldpc_schedule;

/* LDPC_INT8 serves the min-sum algorithms only. */
typedef enum { LDPC_FLOAT, LDPC_INT8 } ldpc_precision;

typedef enum {
    LDPC_KERNEL_BEST, /* the widest that the processor runs */
    LDPC_KERNEL_PORTABLE,
    LDPC_KERNEL_AVX2,
    LDPC_KERNEL_AVX512
} ldpc_kernel;

extern const ldpc_choices ldpc_algorithms;
extern const ldpc_choices ldpc_schedules;
extern const ldpc_choices ldpc_precisions;
extern const ldpc_choices ldpc_kernels;

typedef struct {
    ldpc_algorithm algorithm;
    ldpc_schedule schedule;
    ldpc_precision precision;
    ldpc_kernel kernel;
    uint32_t iterations; /* at most; decoding stops once every check holds */
    double factor;       /* the normalising factor, or the offset as an LLR; 0 takes the default */
} ldpc_decoder_settings;

/* Flooding sum-product in floats, 100 iterations, the best kernel. */
ldpc_decoder_settings ldpc_decoder_defaults(void);

/* Fails with LDPC_ERROR_ARGUMENT where no decoder can be made with these settings. */
bool ldpc_decoder_check_settings(ldpc_context *ctx, const ldpc_decoder_settings *settings);

/* The factor or offset in force: the default where none is set, and 0 where the algorithm has none. */
double ldpc_decoder_factor(const ldpc_decoder_settings *settings);

bool ldpc_kernel_available(ldpc_kernel kernel);

/* "portable", "avx2" or "avx512". LDPC_KERNEL_BEST gives the name of the one that it stands for. */
const char *ldpc_kernel_name(ldpc_kernel kernel);

typedef struct {
    uint32_t iterations;
    bool converged;    /* the receiver accepts the frame: every check holds, no stopping set of unsent columns
                          hides one, and the message is determined */
    bool undetermined; /* an information bit lies in a stopping set of bits whose beliefs are 0 */
} ldpc_outcome;

/* Decodes the selected member of a code, on one thread at a time. It keeps no reference to its arguments. */
typedef struct ldpc_decoder ldpc_decoder;

ldpc_decoder *ldpc_decoder_create(ldpc_context *ctx, const ldpc_code *code, const ldpc_encoder *encoder,
                                  const ldpc_decoder_settings *settings);
void ldpc_decoder_destroy(ldpc_decoder *decoder);

/* Larger LLRs count as this, so that the checks of a bit can always outvote it. */
double ldpc_decoder_llr_limit(const ldpc_decoder *decoder);

/*
 * Each frame has an LLR for every column of the matrix, of which those of unsent columns are ignored, and
 * gets K message bytes and an outcome. Infinite LLRs are fine, and NaN counts as 0. A few hundred frames a
 * call keep the vector lanes full.
 */
void ldpc_decode(ldpc_decoder *decoder, size_t frames, const float *llrs, uint8_t *messages,
                 ldpc_outcome *outcomes);

LDPC_END_DECLARATIONS

#endif
