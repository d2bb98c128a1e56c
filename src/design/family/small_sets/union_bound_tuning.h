/*
 * The constants of the union bound over small sets. Costs are in nats: minus the log of a probability. Those
 * without a stated measurement were chosen by trial. A change of any changes the families that are designed.
 */
#ifndef LDPC_DESIGN_FAMILY_SMALL_SETS_UNION_BOUND_TUNING_H
#define LDPC_DESIGN_FAMILY_SMALL_SETS_UNION_BOUND_TUNING_H

/*
 * failure_model.c: how much rarer a failure on a set is than noise that favours its sent bits. Measured by
 * importance sampling of single sets at rates from 0.8 to 0.25, where they were much the same. That of a
 * codeword is negative: it also spoils some frames that it does not win, by making the decoder oscillate.
 */
#define CODEWORD_RARITY (-0.3)
#define RARITY_PER_ODD_CHECK 5.0
#define RARITY_PER_FURTHER_CYCLE (-1.4)
#define LEAST_TRAPPING_SET_RARITY 2.5

/* What the search charges for leaving a check odd, and so the most that an open check can cost. */
#define ODD_CHECK_COST 4.5F

/* A bit of extension parity costs no more than this, since another bit of the set may cancel it. */
#define MOST_EXTENSION_PARITY_COST 1.3

/*
 * closing_costs.c: for each further check of a column on a path. A few sets get by for less and are missed,
 * but the search is twenty times as quick as with a true lower bound.
 */
#define SIDE_CHECK_COST 3.0F
enum { RELAXATION_PASSES = 3 };

/* The budget of the search rises from here in these steps, until one search visits that many partial sets. */
#define SMALLEST_BUDGET 6.0F
#define BUDGET_STEP 0.5F
enum { AFFORDABLE_STEPS = 50000 };

/* Only a core that is full of small sets gets this far, and its search would hardly end. */
enum { MOST_STEPS = 20 * AFFORDABLE_STEPS };

/* A first search with so much less budget is enough to turn down most shifts. */
#define QUICK_SEARCH_SAVING 2.5F

/* Of a set, while it grows, and when it is complete. */
enum { MOST_BITS = 16, MOST_OPEN_CHECKS = 4, MOST_ODD_CHECKS = 2 };

#endif
