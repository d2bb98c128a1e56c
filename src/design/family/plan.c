/*
 * Chooses the sizes of a family, and the members that stand for all of its rates. Each member also gets the
 * Es/N0 at which it is expected to work, from the normal approximation.
 */
#include "design/family/plan.h"

#include "base/report.h"
#include "code/crc/crc.h"
#include "design/family/tuning.h"

#include <ldpc/capacity.h>

#include <math.h>

static double value_of(ldpc_rate rate)
{
    return rate.numerator / (double)rate.denominator;
}

double ldpc_waterfall_width(const ldpc_plan *plan)
{
    return sqrt(FITTED_K / plan->k);
}

/* Each unsent block brings a row of the core, whose rows must not start too heavy. */
uint32_t ldpc_unsent_blocks(const ldpc_plan *plan, double share)
{
    const uint32_t most = plan->information / 2;
    const double least_rows =
        ceil(STARTING_CORE_DEGREE * plan->information / (double)MOST_STARTING_ROW_DEGREE);
    return (uint32_t)fmax(fmax(fmin(round(share * plan->information), most), least_rows - plan->core_parity),
                          1);
}

bool ldpc_check_effort(ldpc_context *ctx, uint32_t effort)
{
    return effort <= LDPC_FAMILY_MAX_EFFORT ||
           LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "the effort is at most %d, not %u", LDPC_FAMILY_MAX_EFFORT,
                     effort);
}

static bool check_settings(ldpc_context *ctx, const ldpc_family_settings *settings)
{
    const double highest = value_of(settings->highest_rate);
    const double lowest = value_of(settings->lowest_rate);
    if (settings->k < LDPC_FAMILY_MIN_K || settings->k > LDPC_FAMILY_MAX_K) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "a design has K from %d to %d, not %u", LDPC_FAMILY_MIN_K,
                         LDPC_FAMILY_MAX_K, settings->k);
    }
    if (!(highest <= value_of(LDPC_HIGHEST_RATE) && lowest >= value_of(LDPC_LOWEST_RATE))) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT,
                         "a design's rates lie between 0.05 and 0.95, and %g does not",
                         highest <= value_of(LDPC_HIGHEST_RATE) ? lowest : highest);
    }
    if (lowest > highest) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "the lowest rate, %g, is above the highest, %g", lowest,
                         highest);
    }
    return ldpc_check_effort(ctx, settings->effort);
}

static uint32_t blocks_for(uint32_t bits, uint32_t lift)
{
    return (bits + lift - 1) / lift;
}

/*
 * Coarse protographs lift better, but the highest rate should send about all of the core. Near that size a
 * divisor of K comes first, which needs no shortening.
 */
static uint32_t choose_lift(const ldpc_plan *plan)
{
    const uint32_t k = plan->k;
    const uint32_t shortest = plan->shortest;
    const double coarseness = plan->profile.coarseness;
    const double coarse = fmin(shortest - k + 1, k / (double)LEAST_COARSE_BLOCKS);
    if (coarseness == 1) {
        return (uint32_t)coarse;
    }
    const double fine =
        fmin((shortest - k) / (double)LEAST_CORE_PARITY, k / (double)LEAST_INFORMATION_BLOCKS);
    const double ideal = fine + coarseness * (coarse - fine);
    const double largest = fmin(LARGEST_LIFT_SHARE * ideal, coarse);
    uint32_t best = (uint32_t)fmax(ceil(SMALLEST_LIFT_SHARE * ideal), 2);
    double least = INFINITY;
    for (uint32_t lift = best; lift <= largest; lift++) {
        const uint32_t shortened = blocks_for(k, lift) * lift - k;
        const double cost = (shortened > 0) + SHORTENING_WEIGHT * shortened / k + fabs(lift / ideal - 1);
        if (cost < least) {
            least = cost;
            best = lift;
        }
    }
    return best;
}

static void add_member(ldpc_plan *plan, uint32_t parity)
{
    const uint32_t whole = plan->k + parity * plan->lift;
    const uint32_t length = plan->member_count == 0 ? plan->shortest : whole;
    const double ebn0_db = ldpc_normal_approximation_ebn0(whole, plan->k, WORKING_FER) + plan->profile.gap_db;
    const float esn0 = (float)(pow(10, ebn0_db / 10) * plan->k / whole);
    plan->members[plan->member_count++] = (ldpc_planned_member){parity, length, esn0};
}

static uint32_t larger(uint32_t a, uint32_t b)
{
    return a > b ? a : b;
}

void ldpc_plan_complete(ldpc_plan *plan)
{
    plan->information = blocks_for(plan->k, plan->lift);
    const uint32_t always_sent = (plan->shortest - plan->k) / plan->lift;
    const uint32_t fewest = larger(larger(always_sent, LEAST_CORE_PARITY), plan->core_parity);
    const uint32_t most = larger(blocks_for(plan->longest - plan->k, plan->lift), fewest);
    if (plan->core_parity == 0) {
        const uint32_t largest_core =
            larger(plan->information / INFORMATION_PER_CORE_PARITY, LEAST_CORE_PARITY);
        plan->core_parity = fewest < largest_core ? fewest : largest_core;
    }
    for (uint32_t parity = fewest; parity < most && plan->member_count + 1 < LDPC_PLAN_MAX_MEMBERS;
         parity += parity < DENSELY_JUDGED_PARITY ? 1 : parity / 4) {
        /* One that falls just short of the last is left out. */
        if (parity == fewest || parity + parity / 8 < most) {
            add_member(plan, parity);
        }
    }
    add_member(plan, most);
}

bool ldpc_plan_receiver(ldpc_context *ctx, const ldpc_decoder_settings *decoder, ldpc_crc crc,
                        ldpc_plan *plan)
{
    const bool unset = decoder->iterations == 0 && !ldpc_decoder_has_later_stage(decoder);
    plan->decoder = unset ? ldpc_decoder_defaults() : *decoder;
    plan->crc = crc;
    plan->sorted_rows = plan->decoder.schedule == LDPC_LAYERED;
    plan->profile = ldpc_profile_for(&plan->decoder, plan->k);
    if (crc.bits > LDPC_MAX_CRC_BITS || 2 * crc.bits > plan->k) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "a CRC of %u bits is too long for a family with K=%u",
                         crc.bits, plan->k);
    }
    return ldpc_crc_fits(ctx, crc, plan->k) && ldpc_decoder_check_settings(ctx, &plan->decoder);
}

/* A CRC leaves less parity at the same rate, and the matrix needs some. */
static bool set_lengths(ldpc_context *ctx, const ldpc_family_settings *settings, ldpc_plan *plan)
{
    const uint32_t payload = plan->k - plan->crc.bits;
    const uint32_t least = (uint32_t)ldpc_rate_length(LDPC_HIGHEST_RATE, plan->k);
    plan->shortest = (uint32_t)ldpc_rate_length(settings->highest_rate, payload);
    plan->longest = (uint32_t)ldpc_rate_length(settings->lowest_rate, payload);
    if (plan->longest < least) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "with this CRC no rate can be above %u/%u", payload,
                         least);
    }
    if (plan->shortest < least) {
        plan->shortest = least;
        ldpc_note(ctx, "with this CRC the highest rate is %u/%u", payload, least);
    }
    return true;
}

static bool check_lift(ldpc_context *ctx, const ldpc_plan *plan)
{
    const uint32_t least = larger(blocks_for(plan->k, MOST_BLOCKS), 2);
    const uint32_t most = plan->k / FEWEST_BLOCKS;
    if (plan->lift < least || plan->lift > most) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "at K=%u the lifting size is from %u to %u, not %u",
                         plan->k, least, most, plan->lift);
    }
    const uint32_t least_parity = (uint32_t)ceil(LEAST_PARITY_BLOCKS * plan->lift);
    return plan->shortest >= plan->k + least_parity ||
           LDPC_FAIL(
               ctx, LDPC_ERROR_ARGUMENT,
               "the shortest member must send most of a block of parity: with a lifting size of %u, the "
               "highest rate is at most %u/%u",
               plan->lift, plan->k - plan->crc.bits, plan->k + least_parity);
}

bool ldpc_plan_family(ldpc_context *ctx, const ldpc_family_settings *settings, ldpc_plan *plan)
{
    *plan = (ldpc_plan){.k = settings->k, .lift = settings->lift};
    if (!check_settings(ctx, settings) || !ldpc_plan_receiver(ctx, &settings->decoder, settings->crc, plan) ||
        !set_lengths(ctx, settings, plan) || (plan->lift > 0 && !check_lift(ctx, plan))) {
        return false;
    }
    /* A CRC does their work, and who asks for a lift wants nothing but circulants. */
    plan->outer_checks = plan->crc.bits == 0 && plan->lift == 0 ? plan->profile.outer_checks : 0;
    plan->k += plan->outer_checks;
    plan->lift = plan->lift > 0 ? plan->lift : choose_lift(plan);
    ldpc_plan_complete(plan);
    return true;
}

void ldpc_describe_family(const ldpc_context *ctx, const ldpc_plan *plan, uint32_t unsent_bits)
{
    if (plan->shortest == plan->longest) {
        ldpc_note(ctx, "the code sends %u bits; the lifting size is %u, and %u bits are never sent",
                  plan->longest, plan->lift, unsent_bits);
    } else {
        ldpc_note(ctx, "members send %u to %u bits; the lifting size is %u, and %u bits are never sent",
                  plan->shortest, plan->longest, plan->lift, unsent_bits);
    }
    if (plan->outer_checks > 0) {
        ldpc_note(ctx,
                  "the matrix begins with %u dense row%s against wrong words, so it is not quasi-cyclic; "
                  "ldpc-peg --lift makes none",
                  plan->outer_checks, plan->outer_checks > 1 ? "s" : "");
    } else if (plan->k % plan->lift != 0) {
        ldpc_note(ctx, "in the QC form, columns %u to %u are shortened: known zeros that are not sent",
                  plan->k + 1, blocks_for(plan->k, plan->lift) * plan->lift);
    }
}
