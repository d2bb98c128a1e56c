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

/*
 * Each has a value for a strength of 0, of STRENGTH_STEP, and of twice that or more. A decoder of strength 0
 * relies on belief propagation, which dense rows and a heavy state hold up.
 */
#define STRENGTH_STEP 3.0
static const double state_shares[] = {0.21, 0.18, 0.18};  /* of K */
static const double state_degrees[] = {6, 14, 14};        /* sent bits in a bit of the state */
static const double reused_shares[] = {0.15, 0.06, 0.06}; /* of K: the parity that later rows may use */
static const double dense_bits[] = {0, 5.5, 8};

/* A sparse row has least_degree + density / (parity / K + PARITY_OFFSET) sent bits. */
static const double least_degrees[] = {1.45, 1.525, 1.6};
static const double densities[] = {0.7, 0.9, 1.15};
#define PARITY_OFFSET 0.02

/* Decoding stays as near to maximum likelihood if it gains an order for so many bits of payload. */
#define BITS_PER_ORDER 32.0

/* A search is worth an order for so many doublings of its length. */
#define DOUBLINGS_PER_ORDER 5.0

/* Low-weight codewords are weighed where a good code has this FER, at a rate of 0.8 or less. */
#define WEIGHING_FER 1e-6

double ldpc_decoder_strength(const ldpc_plan *plan)
{
    return plan->decoder.osd_order + log2(fmax(plan->decoder.search, 1)) / DOUBLINGS_PER_ORDER -
           (plan->k - plan->crc.bits) / BITS_PER_ORDER;
}

static double for_strength(const ldpc_plan *plan, const double values[3])
{
    const double steps = fmin(ldpc_decoder_strength(plan) / STRENGTH_STEP, 2);
    const size_t below = steps > 1;
    return values[below] + (values[below + 1] - values[below]) * (steps - (double)below);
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
        .state = nearest_blocks(plan, for_strength(plan, state_shares) * plan->k),
        .dense = nearest_blocks(plan, for_strength(plan, dense_bits) - plan->crc.bits),
    };
    layout.rows = layout.state + (plan->longest - plan->k + plan->lift - 1) / plan->lift;
    layout.reused =
        layout.information + layout.state + nearest_blocks(plan, for_strength(plan, reused_shares) * plan->k);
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
        return (ldpc_row_shape){.state_degree = row > 0,
                                .sent_degree = (uint32_t)lround(for_strength(plan, state_degrees)),
                                .esn0 = weighing_esn0(plan, 0)};
    }
    /* Up to the middle of the block. */
    const double parity = (row - layout->state) * plan->lift + (plan->lift + 1) / 2.0;
    const double degree = for_strength(plan, least_degrees) +
                          for_strength(plan, densities) / (parity / plan->k + PARITY_OFFSET);
    /* Steps of the golden ratio round it so that any few rows in turn have the right mean. */
    const double rounding = fmod(0.5 + row * (sqrt(5) - 1) / 2, 1);
    return (ldpc_row_shape){.dense = row < layout->state + layout->dense,
                            .state_degree = 1,
                            .sent_degree = (uint32_t)(degree + rounding),
                            .esn0 = weighing_esn0(plan, parity)};
}
