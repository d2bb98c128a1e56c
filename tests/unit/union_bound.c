#include "design/family/small_sets/union_bound.h"
#include "support/check.h"

enum { TINY_CORE_BITS = 18, TINY_CORE_CHECKS = 9, TINY_ESN0 = 2 };

/* A core of 3 by 6 blocks of 3 bits, with every column of degree 2, and an extension row on two of them. */
/* clang-format off */
static ldpc_circulant tiny_circulants[] = {
    {0, 0, 0}, {0, 1, 0}, {0, 3, 0}, {0, 5, 0},
    {1, 0, 1}, {1, 2, 0}, {1, 3, 0}, {1, 4, 0},
    {2, 1, 2}, {2, 2, 2}, {2, 4, 0}, {2, 5, 1},
    {3, 0, 0}, {3, 4, 1}, {3, 6, 0},
};
/* clang-format on */

static uint32_t count_bits(uint32_t set)
{
    return (uint32_t)__builtin_popcount(set);
}

typedef struct {
    double cycles; /* the codewords that are one cycle */
    double codewords;
} probabilities;

static void add_probability(probabilities *sums, const uint32_t *checks, uint32_t set)
{
    uint32_t reached = set & -set;
    for (uint32_t step = 0; step < TINY_CORE_CHECKS * TINY_CORE_CHECKS; step++) {
        const uint32_t met = checks[step % TINY_CORE_CHECKS] & set;
        if (count_bits(met) % 2 != 0) {
            return;
        }
        reached |= count_bits(met) == 2 && (met & reached) != 0 ? met : 0;
    }
    uint32_t weight = count_bits(set >> 3);
    for (uint32_t check = TINY_CORE_CHECKS; check < TINY_CORE_CHECKS + 3; check++) {
        weight += count_bits(checks[check] & set) % 2;
    }
    const double probability = 0.5 * erfc(sqrt(TINY_ESN0 * weight)) * exp(0.3);
    sums->codewords += probability;
    sums->cycles += reached == set ? probability : 0;
}

/* The search finds every cycle, and some unions of them. Its traps have two odd checks here, and add little.
 */
static void check_bound(double bound, probabilities sums)
{
    CHECK(sums.codewords < 1.05 * sums.cycles);
    CHECK(bound > 0.999 * sums.cycles && bound < 1.02 * sums.codewords);
}

TEST(the_search_agrees_with_brute_force)
{
    const ldpc_raptor_like code = {
        {4, 7, 3, tiny_circulants, LDPC_COUNT(tiny_circulants), 0}, .core_rows = 3, .unsent = 1};
    ldpc_matrix *h = ldpc_qc_expand(ctx, &code.qc);
    CHECK(h != NULL);
    uint32_t checks[TINY_CORE_CHECKS + 3] = {0};
    for (uint32_t row = 0; row < h->rows; row++) {
        for (uint32_t e = h->row_start[row]; e < h->row_start[row + 1]; e++) {
            checks[row] |= 1U << h->row_columns[e];
        }
    }
    probabilities all = {0};
    probabilities through_column_2 = {0};
    probabilities bits_in_column_2 = {0};
    for (uint32_t set = 1; set < 1U << TINY_CORE_BITS; set++) {
        add_probability(&all, checks, set);
        if (set >> 6 & 7) {
            add_probability(&through_column_2, checks, set);
        }
        for (uint32_t i = 0; i < count_bits(set >> 6 & 7); i++) {
            add_probability(&bits_in_column_2, checks, set);
        }
    }
    ldpc_arena arena = {.ctx = ctx};
    ldpc_union_bound *search = ldpc_union_bound_create(&arena, &code);
    CHECK(!arena.failed);
    ldpc_union_bound_start(search, &code, TINY_ESN0, 40);
    check_bound(ldpc_union_bound_total(search), all);
    double bits[TINY_CORE_BITS / 3];
    const double bound = ldpc_union_bound_profile(search, bits);
    CHECK_NEAR(bound * bits[2] / bits_in_column_2.codewords, 1, 0.05);
    ldpc_union_bound_select_column(search, 2);
    check_bound(ldpc_union_bound_through_column(search, INFINITY), through_column_2);
    ldpc_matrix_destroy(h);
    ldpc_arena_free(&arena);
}
