/*
 * The order of the stages, and how many candidates each gets. After the first, the stages of rows overlap:
 * each renews the rows of several members, and the next one starts only a few members further down. A
 * design against low-weight codewords deals with its floor in each of these, and needs no stages after them.
 */
#include "design/family/stages.h"

#include "design/family/tuning.h"

#include <math.h>

/* How many members send at most this many times the information as parity. At least one. */
static uint32_t members_within(const ldpc_plan *plan, double parity_per_information)
{
    uint32_t count = 1;
    while (count < plan->member_count &&
           plan->members[count].parity <= parity_per_information * plan->information) {
        count++;
    }
    return count;
}

/* Long members get fewer candidates: they cost more to simulate, and differ less from their estimates. */
static void add_stage(ldpc_design_stages *stages, const ldpc_plan *plan, ldpc_stage_kind kind,
                      ldpc_member_range members, double candidates)
{
    const uint32_t middle = plan->members[(members.first + members.end) / 2].parity;
    const double cost = fmax(middle / (double)plan->information, 1);
    const uint32_t count = (uint32_t)fmax(round(candidates / pow(cost, LONG_MEMBER_POWER)), 1);
    stages->of[stages->count++] = (ldpc_design_stage){kind, members, count};
    stages->most_candidates = count > stages->most_candidates ? count : stages->most_candidates;
}

ldpc_design_stages ldpc_schedule_stages(const ldpc_plan *plan, uint32_t first, uint32_t effort)
{
    const double scale = fmin(ldpc_waterfall_width(plan), 1);
    const bool is_slow = plan->profile.tunes_weights && plan->decoder.precision == LDPC_FLOAT;
    const double size = effort * (is_slow ? fmin(sqrt(FLOAT_FULL_EFFORT_K / plan->k), 1) : scale);
    ldpc_design_stages stages = {.selection_frames =
                                     (uint32_t)(SELECTION_FRAMES * scale * plan->profile.frame_share)};
    uint32_t end = first;
    uint32_t start = first;
    if (first == 0) {
        /* The core is designed together with the middle rates. */
        const bool tunes = plan->profile.tunes_weights && effort > 0;
        const double parity = tunes ? TUNED_CORE_STAGE_PARITY : CORE_STAGE_PARITY;
        end = members_within(plan, fmax(parity, 2.0 * plan->members[0].parity / plan->information));
        const ldpc_member_range members = {0, end};
        if (tunes) {
            add_stage(&stages, plan, LDPC_STAGE_WEIGHTS, members, WEIGHT_DRAFTS * size);
        }
        add_stage(&stages, plan, LDPC_STAGE_PROTOGRAPH, members,
                  (tunes ? TUNED_CORE_CANDIDATES : CORE_CANDIDATES) * size);
        start = SETTLED_MEMBERS;
    }
    for (; start < plan->member_count; start += SETTLED_MEMBERS) {
        const uint32_t new_end = (uint32_t)fmin(fmax(end, start + JUDGED_MEMBERS), plan->member_count);
        if (effort > 0 || new_end > end) {
            add_stage(&stages, plan, LDPC_STAGE_ROWS, (ldpc_member_range){start, new_end},
                      (ldpc_plan_weighs_words(plan) ? WORD_ROW_CANDIDATES : ROW_CANDIDATES) * size);
        }
        end = new_end;
    }
    if (ldpc_plan_weighs_words(plan)) {
        return stages;
    }
    const ldpc_member_range upper = {first,
                                     (uint32_t)fmax(members_within(plan, FLOOR_STAGE_PARITY), first + 1)};
    if (effort > 0 && first == 0) {
        add_stage(&stages, plan, LDPC_STAGE_SHIFTS, upper, SHIFT_CANDIDATES * size);
    }
    if (effort > 0 && plan->profile.db_per_nat_of_floor > 0) {
        add_stage(&stages, plan, LDPC_STAGE_EDGES, upper, EDGE_CANDIDATES * size);
    }
    return stages;
}
