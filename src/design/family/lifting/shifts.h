/* The first choice of shifts, against cycles. */
#ifndef LDPC_DESIGN_FAMILY_LIFTING_SHIFTS_H
#define LDPC_DESIGN_FAMILY_LIFTING_SHIFTS_H

#include "design/family/designer.h"
#include "design/family/lifting/cycle_costs.h"

enum { LDPC_LIFTING_MEMBERS = 3 };

typedef struct {
    ldpc_designer *designer;
    ldpc_cycle_costs members[LDPC_LIFTING_MEMBERS]; /* whose cycles count */
    uint32_t member_count;
    float *costs; /* of each shift */
} ldpc_shift_chooser;

void ldpc_shift_chooser_init(ldpc_arena *arena, ldpc_shift_chooser *chooser, ldpc_designer *designer);

/* Lets the cycles of up to `most` members count, from this one down. */
void ldpc_count_cycles_from(ldpc_shift_chooser *chooser, uint32_t member, uint32_t most);

/* Takes the edge's shift away, and returns the cost of each in those members. It holds until the next call.
 */
float *ldpc_cost_shifts(ldpc_shift_chooser *chooser, uint32_t edge);

uint32_t ldpc_cheapest_shift(const float *costs, uint32_t lift);

/* Gives the core new shifts. The other rows lose theirs. */
bool ldpc_shift_core(ldpc_shift_chooser *chooser);

/* Gives new shifts to the rows from first_row on, highest rate first. */
bool ldpc_shift_rows(ldpc_shift_chooser *chooser, uint32_t first_row);

/* Gives a shift to each edge that has none. */
void ldpc_shift_new_edges(ldpc_shift_chooser *chooser);

#endif
