/* Finds the low-weight sums of a few rows of a generator matrix. */
#ifndef LDPC_ANALYSIS_DISTANCE_SUMS_H
#define LDPC_ANALYSIS_DISTANCE_SUMS_H

#include "analysis/budget.h"
#include "analysis/distance/subcode.h"
#include "analysis/distance/word_set.h"

enum { LDPC_MAX_SUM_ROWS = 1 << 16, LDPC_MAX_TAIL = 4, LDPC_MAX_HEAD = 60, LDPC_MAX_WINDOW = 16 };
enum { LDPC_WORK_OF_A_TAIL = 4, LDPC_WORK_OF_A_HEAD = 8 };

/*
 * The sums of head + tail rows that are zero in a window of P's columns. The head is the earlier rows of a
 * sum, and the tail the later ones.
 */
typedef struct {
    uint32_t head;
    uint32_t tail; /* at least 1 */
    uint32_t window_start;
    uint32_t window_bits;
    bool tails_too;         /* also the sums of `tail` rows; this is all that a head of 0 gives */
    uint32_t share, shares; /* a part of them, for one of several tasks */
} ldpc_sum_range;

typedef struct ldpc_sum_table ldpc_sum_table;

double ldpc_binomial(uint32_t n, uint32_t k);

/* The work of comparing one sum with a limit on its weight in P. */
double ldpc_sum_work(const ldpc_bit_matrix *parity, uint32_t limit);

/* Serves ranges with this tail and window, on generators of this shape. The caller checks the arena. */
ldpc_sum_table *ldpc_sum_table_create(ldpc_arena *arena, const ldpc_bit_matrix *parity, uint32_t tail,
                                      uint32_t window_bits);

/* Offers those within the collector's limit. It hands in the collector's work as it goes. */
bool ldpc_offer_sums(ldpc_sum_table *table, const ldpc_generator *generator, const ldpc_sum_range *range,
                     ldpc_collector *collector, ldpc_budget *budget);

#endif
