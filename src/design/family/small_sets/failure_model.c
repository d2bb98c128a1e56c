/*
 * A set of core bits, with the extension parity that it flips, has some number w of sent bits. The noise
 * favours it over the sent word with the probability Q(sqrt(2 w Es/N0)). For a codeword that is about how
 * often the decoder fails on it. A trapping set holds the decoder less often, by a measured factor that
 * depends on its odd checks and its cycles.
 */
#include "design/family/small_sets/failure_model.h"

#include "design/family/small_sets/union_bound_tuning.h"

#include <math.h>

/* Flips the extension parity that depends on a bit, and returns the change in its weight. */
static int32_t flip_parity(const ldpc_failure_model *model, ldpc_lifted_node bit)
{
    const ldpc_raptor_like *code = &model->columns.code;
    const uint32_t lift = code->qc.lift;
    const ldpc_block_column *column = &model->columns.of[bit.block];
    int32_t change = 0;
    for (uint32_t i = column->core_degree; i < column->degree; i++) {
        const ldpc_lifted_node check = ldpc_check_along(column->edges[i], bit, lift);
        bool *parity = &model->parity[check.block * lift + check.offset];
        *parity = !*parity;
        change += *parity ? 1 : -1;
        change += flip_parity(model,
                              ldpc_lifted_node_at(ldpc_parity_of_row(code, check.block), check.offset, lift));
    }
    return change;
}

static int32_t sent_weight(const ldpc_failure_model *model, const ldpc_core_set *set)
{
    int32_t weight = 0;
    for (uint32_t i = 0; i < set->size; i++) {
        weight += (set->bits[i].block >= model->columns.code.unsent) + flip_parity(model, set->bits[i]);
    }
    /* Flipping again clears the scratch. */
    for (uint32_t i = 0; i < set->size; i++) {
        flip_parity(model, set->bits[i]);
    }
    return weight;
}

double ldpc_failure_probability(const ldpc_failure_model *model, const ldpc_core_set *set)
{
    const double trap = RARITY_PER_ODD_CHECK * set->odd_checks + RARITY_PER_FURTHER_CYCLE * (set->cycles - 1);
    const double rarity = set->odd_checks > 0 ? fmax(trap, LEAST_TRAPPING_SET_RARITY) : CODEWORD_RARITY;
    return (float)(0.5 * erfc(sqrt(sent_weight(model, set) * model->esn0)) * exp(-rarity));
}
