/*
 * A bit's margin is its LLR, signed so that it is positive where the channel agrees with the codeword.
 * Another codeword is likelier only if the margins of the bits in which it differs have a negative sum. It
 * differs in an even number of the bits of every check. So raising one margin of a check by some amount, and
 * lowering all its others by as much, never raises that sum. If such transfers leave no margin negative, no
 * codeword is likelier. They are a feasible point of the dual of linear-programming decoding (Feldman,
 * Wainwright and Karger 2005), and are chosen greedily here.
 */
#include "decode/optimality.h"

#include <math.h>

#define NO_CHECK UINT32_MAX

/* Every margin starts lower by this share, which covers rounding and rules out ties. */
#define SAFETY 1e-4F

/* A proof that has made this many margins negative for each that was so at first seldom succeeds. */
enum { MOST_TURNS = 3 };

bool ldpc_optimality_init(ldpc_arena *arena, ldpc_optimality *optimality, const ldpc_graph *graph)
{
    *optimality = (ldpc_optimality){
        .graph = graph,
        .margins = LDPC_NEW(arena, float, graph->nodes),
        .waiting = LDPC_NEW(arena, uint32_t, (size_t)graph->nodes + 1),
        .drained_by = LDPC_NEW(arena, uint32_t, graph->nodes),
    };
    return ldpc_adjacency_build(arena, &optimality->adjacency, graph);
}

/* What a transfer of `amount` to the node would leave the others of the check short of, in sum. */
static float shortfall(const ldpc_optimality *o, uint32_t check, uint32_t node, float amount)
{
    float sum = 0;
    for (uint32_t e = o->adjacency.check_start[check]; e < o->adjacency.check_start[check + 1]; e++) {
        const uint32_t other = o->graph->edge_node[e];
        const float margin = o->margins[other] > 0 ? o->margins[other] : 0;
        if (margin < amount && other != node) {
            /* A bit with no other check could never make up for it. */
            sum += ldpc_node_degree(&o->adjacency, other) > 1 ? amount - margin : INFINITY;
        }
    }
    return sum;
}

/* NO_CHECK if every transfer would leave more to make up for than there is now. Such a proof seldom succeeds.
 */
static uint32_t cheapest_check(const ldpc_optimality *o, uint32_t node)
{
    const ldpc_adjacency *a = &o->adjacency;
    uint32_t best = NO_CHECK;
    float least = -o->margins[node] * (1 + SAFETY);
    for (uint32_t i = a->node_start[node]; i < a->node_start[node + 1] && least > 0; i++) {
        const uint32_t check = a->node_checks[i];
        const float cost =
            check != o->drained_by[node] ? shortfall(o, check, node, -o->margins[node]) : INFINITY;
        if (cost < least) {
            least = cost;
            best = check;
        }
    }
    return best;
}

bool ldpc_prove_optimal(ldpc_optimality *optimality, const ldpc_frame *frame)
{
    ldpc_optimality *o = optimality;
    const uint32_t nodes = o->graph->nodes;
    uint32_t count = 0;
    for (uint32_t node = 0; node < nodes; node++) {
        const float margin = frame->llrs[node] * (float)(1 - 2 * frame->word[node]);
        o->margins[node] = margin - SAFETY * fabsf(margin);
        o->drained_by[node] = NO_CHECK;
        o->waiting[count] = node;
        count += margin < 0;
    }
    const uint32_t most = count < nodes / (1 + MOST_TURNS) ? count * (1 + MOST_TURNS) : nodes;
    for (uint32_t next = 0; next < count; next++) {
        const uint32_t node = o->waiting[next];
        const uint32_t check = cheapest_check(o, node);
        if (check == NO_CHECK) {
            return false;
        }
        const float amount = -o->margins[node];
        for (uint32_t e = o->adjacency.check_start[check]; e < o->adjacency.check_start[check + 1]; e++) {
            const uint32_t other = o->graph->edge_node[e];
            if (o->margins[other] >= 0 && o->margins[other] < amount) {
                if (count == most) {
                    return false;
                }
                o->waiting[count++] = other;
                o->drained_by[other] = check;
            }
            o->margins[other] -= amount;
        }
        o->margins[node] = 0;
    }
    return true;
}
