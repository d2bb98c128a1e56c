/*
 * A quick estimate of the error floor of a quasi-cyclic code, for searches that try thousands of shifts: the
 * union bound over the likeliest small sets of its core.
 */
#ifndef LDPC_DESIGN_FAMILY_SMALL_SETS_UNION_BOUND_H
#define LDPC_DESIGN_FAMILY_SMALL_SETS_UNION_BOUND_H

#include "design/family/small_sets/block_columns.h"

typedef struct ldpc_union_bound ldpc_union_bound;

/* With room for codes of up to that size, whose circulants are not read. The arena owns it. */
ldpc_union_bound *ldpc_union_bound_create(ldpc_arena *arena, const ldpc_raptor_like *largest);

/*
 * Sets the code and the Es/N0, as a ratio. The code's shifts may change from then on, but not its edges. As
 * far as that is affordable, the search takes in each set whose cyclic shifts together have a probability
 * above about exp(-depth). Returns the depth that it falls short by.
 */
double ldpc_union_bound_start(ldpc_union_bound *sets, const ldpc_raptor_like *code, double esn0,
                              double depth);

/* The sum of the failure probabilities of the sets that it finds. */
double ldpc_union_bound_total(ldpc_union_bound *sets);

/* Also sets, for each column of the core, the bits that a set has there: a mean, weighted by probability. */
double ldpc_union_bound_profile(ldpc_union_bound *sets, double *bits);

/* Prepares for changes to the shifts of one column of the core. */
void ldpc_union_bound_select_column(ldpc_union_bound *sets, uint32_t column);

/* The part of the sum whose sets touch that column. It gives up once that is above the limit. */
double ldpc_union_bound_through_column(ldpc_union_bound *sets, double limit);

#endif
