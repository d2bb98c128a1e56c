/* What the searches for low-weight codewords know of the punctured code, and the searches themselves. */
#ifndef LDPC_ANALYSIS_DISTANCE_SEARCHES_H
#define LDPC_ANALYSIS_DISTANCE_SEARCHES_H

#include "analysis/budget.h"
#include "analysis/distance/subcode.h"
#include "analysis/distance/word_set.h"
#include "base/random.h"

#include <ldpc/distance.h>

typedef struct {
    const ldpc_code *code;
    uint32_t lift;
    bool *sent;
    ldpc_subcode whole; /* the sent columns ascending, then the others */
    bool has_generator; /* the code is short enough for a dense generator matrix */
    ldpc_generator generator;
} ldpc_searched_code;

/* Start from zero. The caller clears `whole`, also after a failure. */
bool ldpc_searched_code_init(ldpc_arena *arena, ldpc_searched_code *member, const ldpc_code *code);

/* The state of the random search. Start from the first two fields. */
typedef struct {
    uint64_t seed;
    uint32_t stop_at;
    uint64_t walks; /* done so far: see random_search.c */
    double work;
} ldpc_random_search;

/* Searches on until the work has reached `until`, of `most` in all, or a word of weight `stop_at` or less is
 * known.
 */
bool ldpc_search_at_random(ldpc_context *ctx, const ldpc_searched_code *member, ldpc_random_search *search,
                           double until, double most, ldpc_word_set *set);

/* Where the code has circulants but not their symmetry, adds rotations of the set's words, for this much
 * work. */
bool ldpc_rotate_found_words(ldpc_context *ctx, const ldpc_searched_code *member, double work,
                             ldpc_word_set *set);

/*
 * Lists all columns by how likely they are to lie in a low-weight codeword near a random column, the
 * likeliest first, and adds to the work. NULL if the arena fails.
 */
uint32_t *ldpc_rank_by_impulse(ldpc_arena *arena, const ldpc_searched_code *member, ldpc_random *random,
                               uint64_t *work);

typedef struct ldpc_information_sets ldpc_information_sets;

/* For a code with a generator matrix. NULL if the arena fails. */
ldpc_information_sets *ldpc_information_sets_create(ldpc_arena *arena, const ldpc_searched_code *member);

/* An estimate for ldpc_enumerate_words, which may be INFINITY. */
double ldpc_enumeration_work(const ldpc_information_sets *sets, uint32_t weight);

/* The two proofs. Each offers every word up to the set's limit, or fails when the budget is spent. */
bool ldpc_enumerate_words(ldpc_context *ctx, const ldpc_information_sets *sets, ldpc_budget *budget,
                          ldpc_word_set *set);

/* `graph` is ldpc_member_matrix, and no word weighs less than `least_weight`. */
bool ldpc_branch_to_words(ldpc_context *ctx, const ldpc_searched_code *member, const ldpc_matrix *graph,
                          uint32_t least_weight, ldpc_budget *budget, ldpc_word_set *set);

/* Fills in the counts and, on request, the words, for a spectrum that has its other fields. It lowers
 * `proved` to what the set holds. */
bool ldpc_describe_words(ldpc_context *ctx, const ldpc_searched_code *member, const ldpc_word_set *set,
                         bool list, ldpc_spectrum *spectrum);

#endif
