#include "decode/arithmetic.h"

#include "base/report.h"

#include <math.h>

#define DEFAULT_FACTOR 0.75
#define DEFAULT_OFFSET 0.5
#define LEAST_OFFSET 0.1
#define LARGEST_OFFSET 6.0

/* Far beyond certainty, yet small enough for a float to hold a small message beside it. */
#define FLOAT_LIMIT 1e4F

/* In bits; 2 to the minus this is still a normal float. It is an LLR of 83. */
#define SUM_PRODUCT_LIMIT 120.0F

ldpc_decoder_settings ldpc_decoder_defaults(void)
{
    return (ldpc_decoder_settings){.iterations = 100};
}

double ldpc_decoder_factor(const ldpc_decoder_settings *settings)
{
    switch (settings->algorithm) {
    case LDPC_NORMALISED_MIN_SUM:
        return settings->factor != 0 ? settings->factor : DEFAULT_FACTOR;
    case LDPC_OFFSET_MIN_SUM:
        return settings->factor != 0 ? settings->factor : DEFAULT_OFFSET;
    default:
        return 0;
    }
}

bool ldpc_decoder_check_settings(ldpc_context *ctx, const ldpc_decoder_settings *settings)
{
    const double factor = ldpc_decoder_factor(settings);
    if (settings->algorithm == LDPC_SUM_PRODUCT && settings->precision == LDPC_INT8) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "sum-product has no int8 form: choose ms, nms or oms");
    }
    if (settings->algorithm == LDPC_NORMALISED_MIN_SUM && !(factor > 0 && factor <= 1)) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "the factor of nms is above 0 and at most 1, not %g",
                         factor);
    }
    if (settings->algorithm == LDPC_OFFSET_MIN_SUM && !(factor >= LEAST_OFFSET && factor <= LARGEST_OFFSET)) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "the offset of oms is from %g to %g, not %g", LEAST_OFFSET,
                         LARGEST_OFFSET, factor);
    }
    if (!ldpc_kernel_available(settings->kernel)) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "this processor cannot run the %s kernel",
                         ldpc_kernel_name(settings->kernel));
    }
    return true;
}

/*
 * A byte has to resolve the channel's LLRs, which shrink with the rate, and to hold beliefs many times their
 * size, or saturation makes a floor. A step of 1/4 does both at rate 1/2. Messages take half of the range, so
 * that a saturated belief less one message is still strong. Messages that no factor shrinks grow faster, and
 * need steps twice as large; an even scale keeps the default offset whole.
 */
static ldpc_arithmetic byte_units(ldpc_algorithm algorithm, double rate)
{
    const double fine = fmin(sqrt(8 / rate), 10);
    const double scale = algorithm == LDPC_NORMALISED_MIN_SUM ? round(fine) : 2 * round(fine / 4);
    return (ldpc_arithmetic){
        .precision = LDPC_INT8, .scale = (float)scale, .input_limit = 63, .message_limit = 63};
}

ldpc_arithmetic ldpc_arithmetic_for(const ldpc_decoder_settings *settings, double rate)
{
    ldpc_arithmetic arithmetic = {.scale = 1, .input_limit = FLOAT_LIMIT, .message_limit = FLOAT_LIMIT};
    if (settings->algorithm == LDPC_SUM_PRODUCT) {
        arithmetic.scale = (float)M_LOG2E;
        arithmetic.message_limit = SUM_PRODUCT_LIMIT;
    } else if (settings->precision == LDPC_INT8) {
        arithmetic = byte_units(settings->algorithm, rate);
    }
    const float factor = (float)ldpc_decoder_factor(settings);
    arithmetic.factor = settings->algorithm == LDPC_NORMALISED_MIN_SUM ? factor : 1;
    if (settings->algorithm == LDPC_OFFSET_MIN_SUM) {
        /* In bytes the scale gives way, so that the offset is the one that was asked for. */
        arithmetic.offset =
            settings->precision == LDPC_INT8 ? fmaxf(roundf(factor * arithmetic.scale), 1) : factor;
        arithmetic.scale = arithmetic.offset / factor;
    }
    return arithmetic;
}
