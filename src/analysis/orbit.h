/* Sets of columns under the rotations of a quasi-cyclic matrix. Every set is ascending. */
#ifndef LDPC_ANALYSIS_ORBIT_H
#define LDPC_ANALYSIS_ORBIT_H

#include <ldpc/context.h>

void ldpc_sort_columns(uint32_t *set, uint32_t count);

/* Lexicographic, with the sign convention of qsort. */
int ldpc_compare_columns(const uint32_t *first, const uint32_t *second, uint32_t count);

/*
 * Of the rotations that hold the first column of `block`, which the set must meet, writes the least: it is
 * the same for a whole orbit. Returns the size of the orbit. `least` has room for twice the set.
 */
uint32_t ldpc_least_rotation(const uint32_t *set, uint32_t count, uint32_t lift, uint32_t block,
                             uint32_t *least);

#endif
