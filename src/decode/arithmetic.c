#include "decode/arithmetic.h"

#include <math.h>

/* Far beyond certainty, yet small enough for a float to hold a small message beside it. */
#define FLOAT_LIMIT 1e4F

/* In bits; 2 to the minus this is still a normal float. It is an LLR of 83. */
#define SUM_PRODUCT_LIMIT 120.0F

/*
 * With finer steps the largest reply is too small an LLR to outvote a few wrong bits of degree 1 together.
 * Fitted to nms on k500.code: at rate 1/10 a scale of 9 leaves such a bit wrong in 2% of the frames and 5 in
 * almost none, at the same error rate; at rate 1/5 a scale of 6 leaves none.
 */
enum { FINEST_SCALE_WITH_LEAVES = 6, COARSER_SCALE = 5 };

/*
 * A byte has to resolve the channel's LLRs, which shrink with the rate, and to hold beliefs many times their
 * size, or saturation makes a floor. A step of 1/4 does both at rate 1/2. Messages take half of the range, so
 * that a saturated belief less one message is still strong. Messages that no factor shrinks grow faster, and
 * need steps twice as large; an even scale keeps the default offset whole.
 */
static ldpc_arithmetic byte_units(ldpc_correction correction, double rate, uint32_t least_degree)
{
    const double fine = fmin(sqrt(8 / rate), 10);
    double scale = correction == LDPC_SCALED ? round(fine) : 2 * round(fine / 4);
    if (least_degree == 1 && scale > FINEST_SCALE_WITH_LEAVES) {
        scale = COARSER_SCALE;
    }
    return (ldpc_arithmetic){
        .precision = LDPC_INT8, .scale = (float)scale, .message_limit = 63, .belief_limit = INT8_MAX};
}

/*
 * A wrong bit whose LLR is as large as all that its checks can say would stay wrong for ever. Floats have
 * room to leave the checks a wide lead. Bytes have none, and give up only what the bits with the fewest
 * checks need.
 */
static float outvotable_input(const ldpc_arithmetic *arithmetic, uint32_t least_degree)
{
    if (arithmetic->precision == LDPC_FLOAT) {
        return (arithmetic->message_limit * arithmetic->factor - arithmetic->offset) / 2;
    }
    const float byte_factor = floorf(arithmetic->factor * 256) / 256;
    const float reply = roundf(arithmetic->message_limit * byte_factor) - arithmetic->offset;
    return fmaxf(fminf((float)least_degree * reply - 1, arithmetic->message_limit), 1);
}

ldpc_arithmetic ldpc_arithmetic_for(const ldpc_decoder_settings *settings, double rate, uint32_t least_degree)
{
    const ldpc_check_rule *rule = ldpc_check_rule_of(settings);
    ldpc_arithmetic arithmetic = {.scale = 1, .message_limit = FLOAT_LIMIT};
    if (rule->update == LDPC_UPDATE_SUM_PRODUCT) {
        arithmetic.scale = (float)M_LOG2E;
        arithmetic.message_limit = SUM_PRODUCT_LIMIT;
    } else if (settings->precision == LDPC_INT8) {
        arithmetic = byte_units(rule->correction, rate, least_degree);
    }
    const float factor = (float)ldpc_decoder_factor(settings);
    arithmetic.factor = rule->correction == LDPC_SCALED ? factor : 1;
    if (rule->correction == LDPC_OFFSET) {
        /* In bytes the scale gives way, so that the offset is the one that was asked for. */
        arithmetic.offset =
            settings->precision == LDPC_INT8 ? fmaxf(roundf(factor * arithmetic.scale), 1) : factor;
        arithmetic.scale = arithmetic.offset / factor;
    }
    arithmetic.input_limit = outvotable_input(&arithmetic, least_degree);
    return arithmetic;
}
