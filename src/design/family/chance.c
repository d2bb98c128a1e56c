#include "design/family/chance.h"

#include <math.h>

/*
 * In nats: how much rarer a failure is than noise that favours the word's sent bits. Measured by importance
 * sampling of single words at rates from 0.8 to 0.25, where they were much the same. A codeword also takes
 * some frames that it does not win, by making the decoder sway.
 */
#define CODEWORD (-0.3)
#define EACH_ODD_CHECK 5.0
#define EACH_FURTHER_CYCLE (-1.4)
#define CHEAPEST_TRAP 2.5

/* Flips the later parity that depends on a bit, and returns the change in its weight. */
static int32_t flip_parity(const ldpc_sender *sender, ldpc_node bit)
{
    const ldpc_plan *plan = sender->graph->plan;
    const ldpc_block_column *column = &sender->columns.of[bit.block];
    int32_t change = 0;
    for (uint32_t i = column->core_degree; i < column->degree; i++) {
        const ldpc_node check = ldpc_check_along(&column->edges[i], bit, plan->lift);
        bool *parity = &sender->parity[check.block * plan->lift + check.offset];
        *parity = !*parity;
        change += *parity ? 1 : -1;
        change +=
            flip_parity(sender, ldpc_node_at(plan->information + check.block, check.offset, plan->lift));
    }
    return change;
}

double ldpc_word_chance(const ldpc_sender *sender, const ldpc_word *word)
{
    int32_t weight = 0;
    for (const ldpc_node *bit = word->bits; bit < word->bits + word->size; bit++) {
        weight += (bit->block >= sender->graph->unsent) + flip_parity(sender, *bit);
    }
    for (const ldpc_node *bit = word->bits; bit < word->bits + word->size; bit++) {
        flip_parity(sender, *bit);
    }
    const double trap = EACH_ODD_CHECK * word->odd_checks + EACH_FURTHER_CYCLE * (word->cycles - 1);
    const double rarity = word->odd_checks > 0 ? fmax(trap, CHEAPEST_TRAP) : CODEWORD;
    return (float)(0.5 * erfc(sqrt(weight * sender->esn0)) * exp(-rarity));
}
