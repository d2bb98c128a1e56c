/* Cycles by plain depth-first search, with no pruning: slow, and simple enough to trust. */
#ifndef TESTS_BRUTE_CYCLES_H
#define TESTS_BRUTE_CYCLES_H

#include <ldpc/cycles.h>

enum { BRUTE_LONGEST_CYCLE = 32 };

/* Returns the total. `columns` and `histogram` start at zero, and either may be NULL. */
ldpc_cycle_count brute_force_cycles(const ldpc_matrix *matrix, uint32_t length, ldpc_cycle_count *columns,
                                    uint64_t *histogram);

#endif
