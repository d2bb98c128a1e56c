/*
 * Finds the small sets of a core that cause its error floor, and adds up their failure probabilities. The
 * sets are its codewords, and the trapping sets that hold a cycle and leave one or two checks odd. Extension
 * rows only add parity to them.
 *
 * The search is a branch and bound. A set starts as one bit, whose checks are open. Each step takes an open
 * check, and either closes it with another of its bits or leaves it odd for good. Bits and odd checks have
 * costs, about minus the log of their probability, and a branch ends once its cost so far and the likely cost
 * of closing the rest pass a budget.
 *
 * Unlike the exhaustive search by size behind ldpc-floor, it goes by probability, counts unsent bits as free,
 * and misses some sets for the sake of speed. So it proves nothing, and its sum is an estimate.
 */
#include "design/family/small_sets/union_bound.h"

#include "design/family/small_sets/closing_costs.h"
#include "design/family/small_sets/failure_model.h"
#include "design/family/small_sets/union_bound_tuning.h"

#include <math.h>
#include <string.h>

enum { NO_COLUMN = UINT16_MAX };

typedef struct {
    float cost;
    uint8_t size;
    uint8_t odd_count;
    uint8_t closed_count;
    uint8_t open_count;
    ldpc_lifted_node open[2 * MOST_OPEN_CHECKS];
} partial_set;

struct ldpc_union_bound {
    ldpc_failure_model model;
    uint32_t lift;
    uint32_t core_columns;
    float *bit_costs; /* for each column, with the extension parity that a bit of it flips */
    float budget;
    ldpc_closing_costs closing;
    bool *barred;   /* bits that are in the set, or whose sets have been counted */
    bool **to_free; /* a stack of those that the open branches have barred */
    uint32_t selected_column;
    ldpc_lifted_node bits[MOST_BITS];
    double *profile; /* optional */
    double sum;
    double limit;
    uint64_t steps;
};

ldpc_union_bound *ldpc_union_bound_create(ldpc_arena *arena, const ldpc_raptor_like *largest)
{
    const size_t lift = largest->qc.lift;
    ldpc_union_bound *sets = LDPC_NEW(arena, ldpc_union_bound, 1);
    if (sets != NULL) {
        sets->model.columns = ldpc_block_columns_create(arena, largest);
        sets->model.parity = LDPC_NEW(arena, bool, largest->qc.rows *lift);
        sets->bit_costs = LDPC_NEW(arena, float, largest->qc.columns);
        sets->closing = ldpc_closing_costs_create(arena, largest);
        sets->barred = LDPC_NEW(arena, bool, ldpc_columns_in_core(largest) * lift);
        sets->to_free = LDPC_NEW(arena, bool *, ldpc_columns_in_core(largest) * lift);
    }
    return sets;
}

void ldpc_union_bound_select_column(ldpc_union_bound *sets, uint32_t column)
{
    sets->selected_column = column;
    ldpc_closing_costs_fill(&sets->closing, &sets->model.columns, sets->bit_costs, column);
}

/* Each open check stays odd, or lies at the end of a path to another. Also names the cheapest to close. */
static float cost_to_come(const ldpc_union_bound *sets, const partial_set *set, uint32_t *cheapest)
{
    float costs[MOST_OPEN_CHECKS];
    for (uint32_t i = 0; i < set->open_count; i++) {
        costs[i] = ODD_CHECK_COST;
        for (uint32_t j = 0; j < i; j++) {
            const float cost = ldpc_closing_cost(&sets->closing, set->open[i], set->open[j]);
            costs[i] = ldpc_lesser_cost(costs[i], cost);
            costs[j] = ldpc_lesser_cost(costs[j], cost);
        }
    }
    float sum = 0;
    *cheapest = 0;
    for (uint32_t i = 0; i < set->open_count; i++) {
        sum += costs[i];
        *cheapest = costs[i] < costs[*cheapest] ? i : *cheapest;
    }
    return sum;
}

/* A set stands for all of its cyclic shifts, and is found once for each of its bits in its first block. */
static void count_set(ldpc_union_bound *sets, const partial_set *whole)
{
    uint32_t times_found = 1;
    for (uint32_t i = 1; i < whole->size; i++) {
        times_found += sets->bits[i].block == sets->bits[0].block;
    }
    const ldpc_core_set set = {sets->bits, whole->size, whole->odd_count,
                               1U + whole->closed_count - whole->size};
    const double probability = ldpc_failure_probability(&sets->model, &set) * sets->lift / times_found;
    sets->sum += probability;
    for (uint32_t i = 0; sets->profile != NULL && i < whole->size; i++) {
        sets->profile[sets->bits[i].block] += probability;
    }
}

static void explore(ldpc_union_bound *sets, const partial_set *set);

static void add_bit(ldpc_union_bound *sets, const partial_set *before, ldpc_lifted_node bit)
{
    const ldpc_block_column *column = &sets->model.columns.of[bit.block];
    partial_set set = *before;
    set.cost += sets->bit_costs[bit.block];
    if (set.cost > sets->budget || set.size == MOST_BITS) {
        return;
    }
    sets->bits[set.size++] = bit;
    for (uint32_t i = 0; i < column->core_degree; i++) {
        const ldpc_lifted_node check = ldpc_check_along(column->edges[i], bit, sets->lift);
        uint32_t at = 0;
        while (at < set.open_count && memcmp(&set.open[at], &check, sizeof check) != 0) {
            at++;
        }
        if (at < set.open_count) {
            set.open[at] = set.open[--set.open_count];
            set.closed_count++;
        } else if (at < LDPC_COUNT(set.open)) {
            set.open[set.open_count++] = check;
        } else {
            return;
        }
    }
    explore(sets, &set);
}

/* Some other bit of an open check is in the set, or none is. Barring those tried finds each set once. */
static void branch(ldpc_union_bound *sets, const partial_set *set, uint32_t open)
{
    const ldpc_block_columns *columns = &sets->model.columns;
    const ldpc_lifted_node check = set->open[open];
    const ldpc_circulant *edge = columns->code.qc.circulants + columns->row_start[check.block];
    const ldpc_circulant *end = columns->code.qc.circulants + columns->row_start[check.block + 1];
    bool **const stack_base = sets->to_free;
    for (; edge < end; edge++) {
        const ldpc_lifted_node bit =
            ldpc_lifted_node_at(edge->column, check.offset + edge->shift, sets->lift);
        bool *barred = &sets->barred[bit.block * sets->lift + bit.offset];
        if (!*barred) {
            *barred = true;
            *sets->to_free++ = barred;
            add_bit(sets, set, bit);
        }
    }
    if (set->odd_count < MOST_ODD_CHECKS) {
        partial_set trap = *set;
        trap.cost += ODD_CHECK_COST;
        trap.odd_count++;
        trap.open[open] = trap.open[--trap.open_count];
        explore(sets, &trap);
    }
    for (bool **barred = stack_base; barred < sets->to_free; barred++) {
        **barred = false;
    }
    sets->to_free = stack_base;
}

static void explore(ldpc_union_bound *sets, const partial_set *set)
{
    uint32_t cheapest;
    sets->steps++;
    if (set->open_count > MOST_OPEN_CHECKS || sets->sum > sets->limit || sets->steps > MOST_STEPS ||
        set->cost + cost_to_come(sets, set, &cheapest) > sets->budget) {
        return;
    }
    if (set->open_count > 0) {
        branch(sets, set, cheapest);
    } else if (set->closed_count >= set->size) {
        count_set(sets, set);
    }
}

/* Finds each set from bit 0 of the first of these blocks that it touches. */
static double search_blocks(ldpc_union_bound *sets, uint32_t first, uint32_t end, double limit)
{
    memset(sets->barred, 0, sets->core_columns * sets->lift);
    sets->steps = 0;
    sets->sum = 0;
    sets->limit = limit;
    for (uint32_t block = first; block < end; block++) {
        sets->barred[block * sets->lift] = true;
        add_bit(sets, &(partial_set){0}, (ldpc_lifted_node){(uint16_t)block, 0});
        memset(&sets->barred[block * sets->lift], true, sets->lift);
    }
    return sets->sum;
}

double ldpc_union_bound_total(ldpc_union_bound *sets)
{
    ldpc_union_bound_select_column(sets, NO_COLUMN);
    return search_blocks(sets, 0, sets->core_columns, INFINITY);
}

double ldpc_union_bound_profile(ldpc_union_bound *sets, double *bits)
{
    sets->profile = memset(bits, 0, sets->core_columns * sizeof *bits);
    const double sum = ldpc_union_bound_total(sets);
    sets->profile = NULL;
    for (uint32_t column = 0; column < sets->core_columns && sum > 0; column++) {
        bits[column] /= sum;
    }
    return sum;
}

double ldpc_union_bound_through_column(ldpc_union_bound *sets, double limit)
{
    const uint32_t column = sets->selected_column;
    const float budget = sets->budget;
    sets->budget -= QUICK_SEARCH_SAVING;
    const double quick_sum = search_blocks(sets, column, column + 1, limit);
    sets->budget = budget;
    return quick_sum > limit ? quick_sum : search_blocks(sets, column, column + 1, limit);
}

/* A sent bit costs the Es/N0, which is the exponent of its Bhattacharyya parameter. */
static void set_bit_costs(ldpc_union_bound *sets)
{
    const ldpc_raptor_like *code = &sets->model.columns.code;
    const double esn0 = sets->model.esn0;
    for (uint32_t c = code->qc.columns; c-- > 0;) {
        const ldpc_block_column *column = &sets->model.columns.of[c];
        const double sent = c < sets->core_columns ? esn0 : fmin(esn0, MOST_EXTENSION_PARITY_COST);
        sets->bit_costs[c] = c < code->unsent ? 0 : (float)sent;
        for (uint32_t i = column->core_degree; i < column->degree; i++) {
            sets->bit_costs[c] += sets->bit_costs[ldpc_parity_of_row(code, column->edges[i]->row)];
        }
    }
}

double ldpc_union_bound_start(ldpc_union_bound *sets, const ldpc_raptor_like *code, double esn0, double depth)
{
    sets->model.esn0 = esn0;
    sets->lift = code->qc.lift;
    sets->core_columns = ldpc_columns_in_core(code);
    ldpc_block_columns_fill(&sets->model.columns, code);
    set_bit_costs(sets);
    ldpc_union_bound_select_column(sets, NO_COLUMN);
    const float wanted = (float)(log(sets->lift) + depth);
    sets->budget = SMALLEST_BUDGET;
    do {
        sets->budget = ldpc_lesser_cost(sets->budget + BUDGET_STEP, wanted);
        search_blocks(sets, 0, sets->core_columns, INFINITY);
    } while (sets->steps < AFFORDABLE_STEPS && sets->budget < wanted);
    return wanted - sets->budget;
}
