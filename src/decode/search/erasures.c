/*
 * Counts the codewords that lie within the erased bits, by inactivation decoding. A check with one unknown
 * bit fixes that bit. When no such check is left, one unknown bit is declared a variable, and peeling goes
 * on. In the end every erased bit is a sum of variables, and each check is an equation for them. The
 * dimension is the number of variables less the rank of the equations.
 */
#include "decode/search/erasures.h"

enum { MOST_VARIABLES = 64 };

ldpc_erasures ldpc_erasures_create(ldpc_arena *arena, const ldpc_graph *graph,
                                   const ldpc_adjacency *adjacency)
{
    return (ldpc_erasures){graph, adjacency, LDPC_NEW(arena, bool, graph->nodes),
                           LDPC_NEW(arena, uint64_t, graph->nodes)};
}

typedef struct {
    uint32_t unknowns;
    uint32_t unknown_node; /* one of them */
    uint64_t terms;        /* of the other bits */
} check_state;

static check_state read_check(const ldpc_erasures *erasures, uint32_t check)
{
    const uint32_t *start = erasures->adjacency->check_start;
    check_state state = {0};
    for (uint32_t e = start[check]; e < start[check + 1]; e++) {
        const uint32_t node = erasures->graph->edge_node[e];
        if (erasures->is_unknown[node]) {
            state.unknowns++;
            state.unknown_node = node;
        }
        state.terms ^= erasures->terms[node];
    }
    return state;
}

static void peel(const ldpc_erasures *erasures)
{
    for (bool has_fixed = true; has_fixed;) {
        has_fixed = false;
        for (uint32_t check = 0; check < erasures->adjacency->checks; check++) {
            const check_state state = read_check(erasures, check);
            if (state.unknowns == 1) {
                erasures->is_unknown[state.unknown_node] = false;
                erasures->terms[state.unknown_node] = state.terms;
                has_fixed = true;
            }
        }
    }
}

/* The unknown node with the most checks. Returns false if there is none. */
static bool choose_variable(const ldpc_erasures *erasures, uint32_t *chosen)
{
    bool any = false;
    for (uint32_t node = 0; node < erasures->graph->nodes; node++) {
        if (erasures->is_unknown[node] && (!any || ldpc_node_degree(erasures->adjacency, node) >
                                                       ldpc_node_degree(erasures->adjacency, *chosen))) {
            *chosen = node;
            any = true;
        }
    }
    return any;
}

static uint32_t rank_of_equations(const ldpc_erasures *erasures)
{
    uint64_t with_first_term[MOST_VARIABLES] = {0};
    uint32_t rank = 0;
    for (uint32_t check = 0; check < erasures->adjacency->checks; check++) {
        for (uint64_t terms = read_check(erasures, check).terms; terms != 0;) {
            uint64_t *pivot = &with_first_term[__builtin_ctzll(terms)];
            if (*pivot == 0) {
                *pivot = terms;
                rank++;
            }
            terms ^= *pivot;
        }
    }
    return rank;
}

uint32_t ldpc_erased_dimension(const ldpc_erasures *erasures, const float *llrs)
{
    for (uint32_t node = 0; node < erasures->graph->nodes; node++) {
        erasures->is_unknown[node] = llrs[node] == 0;
        erasures->terms[node] = 0;
    }
    peel(erasures);
    uint32_t variables = 0;
    for (uint32_t node = 0; choose_variable(erasures, &node); variables++) {
        if (variables == MOST_VARIABLES) {
            return erasures->graph->nodes;
        }
        erasures->is_unknown[node] = false;
        erasures->terms[node] = UINT64_C(1) << variables;
        peel(erasures);
    }
    return variables - rank_of_equations(erasures);
}
