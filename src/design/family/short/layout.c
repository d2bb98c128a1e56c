/*
 * Heavy rows give a spectrum like a random code's, and light ones give good beliefs. A high rate needs no
 * beliefs, since its reliable bits hold few errors, and a low rate needs them most. So the degree of a row
 * falls as one over the parity before it. Each sparse row also has one bit of the state, a sum of many
 * others, which makes it heavy for the spectrum and leaves it light for the beliefs.
 *
 * The constants were chosen by simulation at K=64 and 128, at rates from 0.8 to 0.25 and a FER near 1e-2. The
 * optimum is broad, except that half an edge more in the last rows gave five times the errors at rate 1/4.
 */
#include "design/family/short/layout.h"

#include <ldpc/capacity.h>

#include <math.h>

/* As shares of K: the state, and the parity that later rows may use. */
#define STATE_SHARE 0.18
#define REUSED_PARITY_SHARE 0.06

/* The sent bits in a bit of the state, which also has an earlier one. */
enum { STATE_SENT_DEGREE = 14 };

/* A sparse row has least_degree + density / (parity / K + PARITY_OFFSET) sent bits. */
#define PARITY_OFFSET 0.02

/* Each for a decoder with no reach to spare, and for one with FULL_REACH. */
static const double dense_bits[] = {3, 8};
static const double least_degrees[] = {1.45, 1.6};
static const double densities[] = {0.65, 1.15};
#define FULL_REACH 6.0

/* Decoding stays as near to maximum likelihood if it gains an order for so many bits of payload. */
#define BITS_PER_ORDER 32.0

/* A search is worth an order for so many doublings of its length. */
#define DOUBLINGS_PER_ORDER 5.0

/* Light words are weighed where a good code has this FER, at a rate of 0.8 or less. */
#define WEIGHING_FER 1e-6

double ldpc_decoder_reach(const ldpc_plan *plan)
{
    return plan->decoder.osd_order + log2(fmax(plan->decoder.search, 1)) / DOUBLINGS_PER_ORDER -
           (plan->k - plan->crc.bits) / BITS_PER_ORDER;
}

static double for_reach(const ldpc_plan *plan, const double ends[2])
{
    return ends[0] + (ends[1] - ends[0]) * fmin(fmax(ldpc_decoder_reach(plan) / FULL_REACH, 0), 1);
}

static uint32_t nearest_blocks(const ldpc_plan *plan, double bits)
{
    return (uint32_t)lround(fmax(bits, 0) / plan->lift);
}

ldpc_short_layout ldpc_lay_out_short_family(const ldpc_plan *plan)
{
    ldpc_short_layout layout = {
        .plan = plan,
        .information = (plan->k + plan->lift - 1) / plan->lift,
        .state = nearest_blocks(plan, STATE_SHARE * plan->k),
        .dense = nearest_blocks(plan, for_reach(plan, dense_bits) - plan->crc.bits),
    };
    layout.rows = layout.state + (plan->longest - plan->k + plan->lift - 1) / plan->lift;
    layout.reused = layout.information + layout.state + nearest_blocks(plan, REUSED_PARITY_SHARE * plan->k);
    return layout;
}

static double weighing_esn0(const ldpc_plan *plan, double parity)
{
    const uint32_t payload = plan->k - plan->crc.bits;
    const uint32_t length = plan->k + (uint32_t)fmax(parity, plan->k / 4.0);
    return pow(10, ldpc_normal_approximation_ebn0(length, payload, WEIGHING_FER) / 10) * payload / length;
}

ldpc_row_shape ldpc_shape_of_row(const ldpc_short_layout *layout, uint32_t row)
{
    const ldpc_plan *plan = layout->plan;
    if (row < layout->state) {
        return (ldpc_row_shape){
            .state_degree = row > 0, .sent_degree = STATE_SENT_DEGREE, .esn0 = weighing_esn0(plan, 0)};
    }
    /* Up to the middle of the block. */
    const double parity = (row - layout->state) * plan->lift + (plan->lift + 1) / 2.0;
    const double degree =
        for_reach(plan, least_degrees) + for_reach(plan, densities) / (parity / plan->k + PARITY_OFFSET);
    /* Steps of the golden ratio round it so that any few rows in turn have the right mean. */
    const double rounding = fmod(0.5 + row * (sqrt(5) - 1) / 2, 1);
    return (ldpc_row_shape){.dense = row < layout->state + layout->dense,
                            .state_degree = 1,
                            .sent_degree = (uint32_t)(degree + rounding),
                            .esn0 = weighing_esn0(plan, parity)};
}
