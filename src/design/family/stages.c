#include "design/family/stages.h"

#include <math.h>

/* At K=500, and for each step of effort. */
enum { DRAFTS = 6, VARIANTS = 4, LIFTS = 2, REINFORCEMENTS = 1 };

/* Each stage of rows settles a few members, and looks further ahead. */
enum { SETTLED_MEMBERS = 3, JUDGED_MEMBERS = 7 };

enum { RACE_FRAMES = 24000 };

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

/* Long members cost more to simulate, and differ less from their estimates, so fewer of them are raced. */
static void add_stage(ldpc_stages *stages, const ldpc_plan *plan, ldpc_variation kind, ldpc_span members,
                      double entrants)
{
    const uint32_t middle = plan->members[(members.first + members.end) / 2].parity;
    const double cost = fmax(middle / (double)plan->information, 1);
    const uint32_t count = (uint32_t)fmax(round(entrants / pow(cost, 1.5)), 1);
    stages->of[stages->count++] = (ldpc_stage){kind, members, count};
    stages->most_entrants = count > stages->most_entrants ? count : stages->most_entrants;
}

ldpc_stages ldpc_schedule_stages(const ldpc_plan *plan, uint32_t first, uint32_t effort)
{
    const double scale = fmin(ldpc_waterfall_width(plan), 1);
    const double size = effort * scale;
    ldpc_stages stages = {.race_frames = (uint32_t)(RACE_FRAMES * scale)};
    uint32_t end = first;
    uint32_t start = first;
    if (first == 0) {
        /* The core is designed together with the middle rates. */
        end = members_within(plan, fmax(1.5, 2.0 * plan->members[0].parity / plan->information));
        add_stage(&stages, plan, LDPC_NEW_PROTOGRAPH, (ldpc_span){0, end}, DRAFTS * size);
        start = SETTLED_MEMBERS;
    }
    for (; start < plan->member_count; start += SETTLED_MEMBERS) {
        const uint32_t reach = (uint32_t)fmin(fmax(end, start + JUDGED_MEMBERS), plan->member_count);
        if (effort > 0 || reach > end) {
            add_stage(&stages, plan, LDPC_NEW_ROWS, (ldpc_span){start, reach}, VARIANTS * size);
        }
        end = reach;
    }
    const ldpc_span upper = {first, (uint32_t)fmax(members_within(plan, 3.2), first + 1)};
    if (effort > 0 && first == 0) {
        add_stage(&stages, plan, LDPC_NEW_SHIFTS, upper, LIFTS * size);
    }
    if (effort > 0) {
        add_stage(&stages, plan, LDPC_NEW_EDGES, upper, REINFORCEMENTS * size);
    }
    return stages;
}
