/*
 * Floats hold LLRs themselves, or LLRs in bits for the rules that need odds. Bytes hold counts of a step, in
 * the one arithmetic that ldpc-arithmetic(7) defines: int8 and fixed point differ only in its constants.
 */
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

/* Messages take half of a byte's range, so that a saturated belief less one message is still strong. */
enum { INT8_MESSAGE_LIMIT = 63 };

static ldpc_arithmetic in_floats(const ldpc_check_rule *rule, float factor)
{
    const bool in_bits = rule->update != LDPC_UPDATE_MIN_SUM;
    return (ldpc_arithmetic){
        .scale = in_bits ? (float)M_LOG2E : 1,
        .message_limit = in_bits ? SUM_PRODUCT_LIMIT : FLOAT_LIMIT,
        .factor = rule->correction == LDPC_SCALED ? factor : 1,
        .offset = rule->correction == LDPC_OFFSET ? factor : 0,
    };
}

static ldpc_arithmetic in_bytes(const ldpc_check_rule *rule, float factor, float scale)
{
    ldpc_arithmetic arithmetic = {
        .precision = LDPC_INT8,
        .scale = scale,
        .factor = rule->correction == LDPC_SCALED ? factor : 1,
        .offset = rule->correction == LDPC_OFFSET ? fminf(roundf(factor * scale), INT8_MAX) : 0,
    };
    for (int x = 0; rule->update == LDPC_UPDATE_AMIN && x < LDPC_CORRECTIONS; x++) {
        arithmetic.corrections[x] = (uint8_t)lround(scale * log1p(exp(-x / (double)scale)));
    }
    return arithmetic;
}

/*
 * A byte has to resolve the channel's LLRs, which shrink with the rate, and to hold beliefs many times their
 * size, or saturation makes a floor. A step of 1/4 does both at rate 1/2. Min-sum messages that no factor
 * shrinks grow faster, and need steps twice as large; an even scale keeps the default offset whole.
 */
static float int8_scale(const ldpc_check_rule *rule, double rate, uint32_t least_degree)
{
    const double fine = fmin(sqrt(8 / rate), 10);
    const double scale = rule->correction == LDPC_SCALED ? round(fine) : 2 * round(fine / 4);
    return least_degree == 1 && scale > FINEST_SCALE_WITH_LEAVES ? COARSER_SCALE : (float)scale;
}

static ldpc_arithmetic min_sum_in_int8(const ldpc_check_rule *rule, float factor, double rate,
                                       uint32_t least_degree)
{
    ldpc_arithmetic arithmetic = in_bytes(rule, factor, int8_scale(rule, rate, least_degree));
    if (rule->correction == LDPC_OFFSET) {
        /* The scale gives way, so that the offset is the one that was asked for. */
        arithmetic.offset = fmaxf(arithmetic.offset, 1);
        arithmetic.scale = arithmetic.offset / factor;
    }
    arithmetic.message_limit = INT8_MESSAGE_LIMIT;
    arithmetic.belief_limit = INT8_MAX;
    return arithmetic;
}

/*
 * Nothing shrinks the replies of A-min*, so beliefs need more room above them. With min-sum's limit of 63 and
 * a scale of 4, a few opposing replies overturn the saturated columns of degree 12 in WiFi's (648,324) code,
 * which makes a floor near a FER of 1e-4. Replies up to an LLR of 10 avoid most of that; a bit of degree 1
 * needs more, to be outvoted. The small LLRs of low rates need the finer step. Fitted to that code, to 5G and
 * to k500.code. A limit of 52 at a scale of 3 lowers the floor of 5G's base graph 2 tenfold or more, but
 * overturns the columns of degree 30 in base graph 1 near a FER of 1e-5.
 */
static ldpc_arithmetic amin_in_int8(const ldpc_check_rule *rule, double rate, uint32_t least_degree)
{
    ldpc_arithmetic arithmetic = in_bytes(rule, 0, rate < 0.3 ? 4 : 3);
    arithmetic.message_limit = arithmetic.scale * (least_degree == 1 ? 13.0F : 10.0F);
    arithmetic.belief_limit = INT8_MAX;
    return arithmetic;
}

static float largest_count(uint32_t bits)
{
    return (float)((1U << (bits - 1)) - 1);
}

static float largest_byte_reply(const ldpc_arithmetic *arithmetic)
{
    const float byte_factor = floorf(arithmetic->factor * 256) / 256;
    return roundf(arithmetic->message_limit * byte_factor) - arithmetic->offset;
}

/* The limit is applied before the factor or the offset, so it is as high as lets the replies fit. */
static ldpc_arithmetic in_fixed_point(const ldpc_check_rule *rule, float factor, ldpc_widths widths,
                                      double step)
{
    ldpc_arithmetic arithmetic = in_bytes(rule, factor, (float)(1 / step));
    arithmetic.belief_limit = (uint8_t)largest_count(widths.belief);
    arithmetic.message_limit = INT8_MAX;
    while (largest_byte_reply(&arithmetic) > largest_count(widths.message)) {
        arithmetic.message_limit--;
    }
    return arithmetic;
}

/*
 * Few bits must span an LLR of about 6 to 10, however coarsely. The steps were fitted to layered oms on a
 * designed code with K=256 at rate 1/2. Lower rates and nms do better with finer ones.
 */
double ldpc_decoder_step(const ldpc_decoder_settings *settings)
{
    static const double for_channel[] = {[2] = 3, 1, 0.8, 0.625, 0.3, 0.3, 0.3};
    static const double for_message[] = {[2] = 3, 1.75, 0.8, 0.625, 0.3, 0.3, 0.3};
    if (settings->precision != LDPC_FIXED ||
        !ldpc_check_fixed_point(&(ldpc_context){0}, settings->widths, 0)) {
        return 0;
    }
    return settings->step != 0
               ? settings->step
               : fmax(for_channel[settings->widths.channel], for_message[settings->widths.message]);
}

/*
 * A wrong bit whose LLR is as large as all that its checks can say would stay wrong for ever. Floats have
 * room to leave the checks a wide lead. Bytes have none, and give up only what the bits with the fewest
 * checks need.
 */
static float outvotable_input(const ldpc_arithmetic *arithmetic, uint32_t least_degree, float most)
{
    return fmaxf(fminf((float)least_degree * largest_byte_reply(arithmetic) - 1, most), 1);
}

ldpc_arithmetic ldpc_arithmetic_for(const ldpc_decoder_settings *settings, double rate, uint32_t least_degree)
{
    const ldpc_check_rule *rule = ldpc_check_rule_of(settings);
    const float factor = (float)ldpc_decoder_factor(settings);
    ldpc_arithmetic arithmetic;
    if (settings->precision == LDPC_FIXED) {
        arithmetic = in_fixed_point(rule, factor, settings->widths, ldpc_decoder_step(settings));
        arithmetic.input_limit =
            outvotable_input(&arithmetic, least_degree, largest_count(settings->widths.channel));
    } else if (settings->precision == LDPC_INT8) {
        arithmetic = rule->update == LDPC_UPDATE_AMIN ? amin_in_int8(rule, rate, least_degree)
                                                      : min_sum_in_int8(rule, factor, rate, least_degree);
        arithmetic.input_limit = outvotable_input(&arithmetic, least_degree, INT8_MESSAGE_LIMIT);
    } else {
        arithmetic = in_floats(rule, factor);
        arithmetic.input_limit = (arithmetic.message_limit * arithmetic.factor - arithmetic.offset) / 2;
    }
    return arithmetic;
}
