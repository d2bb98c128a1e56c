/*
 * A new parity bit multiplies the term exp(-w Es/N0) of a word in the union bound by exp(-Es/N0) if the word
 * has an odd number of ones in its check. So the best check is odd on the largest share of the bound. From a
 * random start, columns are exchanged for better ones until none is left. A sparse check also pays for the
 * cycles of length 4 and 6 that it closes, which spoil the beliefs.
 *
 * With a lift, a check stands for its rotations. It then meets every rotation of each word.
 */
#include "design/family/short/row_choice.h"

#include "code/matrix/bit_weight.h"

#include <ldpc/qc.h>

#include <math.h>
#include <string.h>

/* Heavier words than the lightest by this much count for nothing. */
enum { WEIGHT_CLASSES = 24 };

/*
 * A 4-cycle of the lightest checks costs this share of the bound, and a 6-cycle that share of a 4-cycle. Each
 * further column of a check weakens its messages. At K=128, cycle weights from 0.1 to 2 did equally well.
 */
#define CYCLE_WEIGHT 0.5
#define SIX_CYCLE_WEIGHT 0.15F
#define PASSED_PER_COLUMN 0.75

/* Over a sparse check. Rounding could otherwise keep two equal choices changing places. */
enum { MOST_PASSES = 4 };

typedef struct {
    size_t end; /* in a slice */
    uint32_t words;
    double share; /* of the bound, for each word */
} weight_class;

struct ldpc_row_chooser {
    const ldpc_codeword_list *list;
    uint32_t most_bits; /* that are ever reused */
    uint32_t bits;      /* that this row may use */

    size_t stride;
    uint64_t *slices; /* for each column, a bit for each word; a weight class fills whole machine words */
    weight_class classes[WEIGHT_CLASSES];
    uint32_t class_count;
    uint64_t *sum;
    double esn0;

    float *paths; /* for two columns: the share of a message that the checks so far pass between them */

    /* The check that is being improved. */
    uint32_t *columns;
    bool *in_check;
    uint64_t *odd;      /* a slice */
    float *cycle_costs; /* of adding each column */
    double cycle_weight;
};

ldpc_row_chooser *ldpc_row_chooser_create(ldpc_arena *arena, const ldpc_codeword_list *list)
{
    const uint32_t lift = list->layout->plan->lift;
    const uint32_t bits = list->layout->reused * lift;
    const size_t stride = ldpc_words_for(list->size * lift) + WEIGHT_CLASSES + 1;
    ldpc_row_chooser *chooser = LDPC_NEW(arena, ldpc_row_chooser, 1);
    if (chooser == NULL) {
        return NULL;
    }
    *chooser = (ldpc_row_chooser){
        .list = list,
        .most_bits = bits,
        .stride = stride,
        .slices = LDPC_NEW(arena, uint64_t, stride * bits),
        .sum = LDPC_NEW(arena, uint64_t, stride),
        .paths = LDPC_NEW(arena, float, (size_t)bits *bits),
        .columns = LDPC_NEW(arena, uint32_t, bits),
        .in_check = LDPC_NEW(arena, bool, bits),
        .odd = LDPC_NEW(arena, uint64_t, stride),
        .cycle_costs = LDPC_NEW(arena, float, bits),
    };
    return arena->failed ? NULL : chooser;
}

static uint64_t *slice(const ldpc_row_chooser *c, uint32_t column)
{
    return c->slices + column * c->stride;
}

/* Its rotations take the places from this one on. */
static void slice_word(const ldpc_row_chooser *c, const uint64_t *word, size_t place)
{
    const uint32_t lift = c->list->layout->plan->lift;
    for (uint32_t w = 0; w < ldpc_words_for(c->bits); w++) {
        for (uint64_t ones = word[w]; ones != 0; ones &= ones - 1) {
            const uint32_t column = 64 * w + (uint32_t)__builtin_ctzll(ones);
            for (uint32_t steps = 0; steps < lift && column < c->bits; steps++) {
                uint64_t *target = slice(c, lift == 1 ? column : ldpc_qc_rotate(column, lift, steps));
                target[(place + steps) / 64] |= UINT64_C(1) << (place + steps) % 64;
            }
        }
    }
}

static void slice_pool(ldpc_row_chooser *c, double esn0)
{
    const ldpc_codeword_list *list = c->list;
    memset(c->slices, 0, sizeof *c->slices * c->stride * c->bits);
    double bound = 0;
    size_t place = 0;
    c->class_count = 0;
    c->esn0 = esn0;
    for (uint32_t i = 0; i < list->count && c->class_count < WEIGHT_CLASSES;) {
        const uint32_t first = i;
        const uint32_t weight = list->weights[i];
        const double term = exp(-esn0 * (weight - list->weights[0]));
        for (; i < list->count && list->weights[i] == weight; i++) {
            slice_word(c, ldpc_pool_word(list, i), place);
            place += list->layout->plan->lift;
            bound += term * list->layout->plan->lift;
        }
        place = (place + 63) / 64 * 64;
        c->classes[c->class_count++] = (weight_class){place / 64, i - first, term};
    }
    for (uint32_t i = 0; i < c->class_count; i++) {
        c->classes[i].share /= bound;
    }
}

/*
 * A block gives each word several bits at once, and their mean would hide the words that get none. So this
 * takes the bound that is left, and gives the share of odd checks that would leave as much if all words had
 * it.
 */
static double effective_share(const ldpc_row_chooser *c, uint32_t lift)
{
    double factors[64 + 1] = {1}; /* a lift is at most K/4, which keeps it below 64 */
    const double step = exp(-c->esn0);
    for (uint32_t ones = 1; ones <= lift; ones++) {
        factors[ones] = factors[ones - 1] * step;
    }
    double left = 0;
    size_t place = 0;
    for (const weight_class *class = c->classes; class < c->classes + c->class_count; class ++) {
        for (uint32_t i = 0; i < class->words; i++, place += lift) {
            const uint64_t *at = c->sum + place / 64;
            const uint64_t block = at[0] >> place % 64 | at[1] << 1 << (63 - place % 64);
            left += class->share * lift * factors[__builtin_popcountll(block << (64 - lift))];
        }
        place = 64 * class->end;
    }
    return -log(left) / (c->esn0 * lift);
}

/* The share of the bound on which the check would be odd, if this column were added or dropped. */
static double share_after(const ldpc_row_chooser *c, uint32_t column)
{
    const uint64_t *ones = slice(c, column);
    for (size_t w = 0; w < c->classes[c->class_count - 1].end; w++) {
        c->sum[w] = c->odd[w] ^ ones[w];
    }
    if (c->list->layout->plan->lift > 1) {
        return effective_share(c, c->list->layout->plan->lift);
    }
    double share = 0;
    size_t start = 0;
    for (const weight_class *class = c->classes; class < c->classes + c->class_count; class ++) {
        share += class->share * ldpc_bit_weight(c->sum + start, class->end - start);
        start = class->end;
    }
    return share;
}

static float *paths_from(const ldpc_row_chooser *c, uint32_t column)
{
    return c->paths + (size_t)column * c->most_bits;
}

static void add_cycle_costs(const ldpc_row_chooser *c, uint32_t column, float sign)
{
    const float *direct = paths_from(c, column);
    for (uint32_t via = 0; via < c->bits; via++) {
        if (direct[via] == 0) {
            continue;
        }
        c->cycle_costs[via] += sign * direct[via];
        const float *onward = paths_from(c, via);
        for (uint32_t other = 0; other < c->bits; other++) {
            c->cycle_costs[other] +=
                other == column ? 0 : sign * SIX_CYCLE_WEIGHT * direct[via] * onward[other];
        }
    }
}

/* Adds the column to the check, or drops it. */
static void toggle(ldpc_row_chooser *c, uint32_t column)
{
    const uint64_t *ones = slice(c, column);
    for (size_t w = 0; w < c->stride; w++) {
        c->odd[w] ^= ones[w];
    }
    c->in_check[column] = !c->in_check[column];
    if (c->cycle_weight > 0) {
        add_cycle_costs(c, column, c->in_check[column] ? 1 : -1);
    }
}

static void clear_check(ldpc_row_chooser *c)
{
    memset(c->odd, 0, sizeof *c->odd * c->stride);
    memset(c->in_check, 0, sizeof *c->in_check * c->bits);
    memset(c->cycle_costs, 0, sizeof *c->cycle_costs * c->bits);
}

/* Returns the share of the bound that it reaches. */
static double find_dense_check(ldpc_row_chooser *c, ldpc_random *random)
{
    for (uint32_t column = 0; column < c->bits; column++) {
        if (ldpc_random_below(random, 2) == 0) {
            toggle(c, column);
        }
    }
    double best = -INFINITY;
    for (uint32_t column = 0, idle = 0; idle < c->bits; column = (column + 1) % c->bits, idle++) {
        const double share = share_after(c, column);
        if (share > best) {
            best = share;
            toggle(c, column);
            idle = 0;
        }
    }
    return best;
}

static bool is_free(const ldpc_row_chooser *c, uint32_t column, bool state)
{
    const ldpc_short_layout *layout = c->list->layout;
    return !c->in_check[column] && ldpc_is_state(layout, column / layout->plan->lift) == state;
}

static double worth_of_adding(const ldpc_row_chooser *c, uint32_t column)
{
    return share_after(c, column) - c->cycle_weight * c->cycle_costs[column];
}

/* Exchanges a column of the check for the best of its kind. Returns whether that is another. */
static bool improve_place(ldpc_row_chooser *c, uint32_t place, bool state)
{
    const uint32_t old = c->columns[place];
    toggle(c, old);
    double best = worth_of_adding(c, old);
    for (uint32_t column = 0; column < c->bits; column++) {
        const double worth = is_free(c, column, state) ? worth_of_adding(c, column) : -INFINITY;
        if (worth > best) {
            best = worth;
            c->columns[place] = column;
        }
    }
    toggle(c, c->columns[place]);
    return c->columns[place] != old;
}

/* Returns the share of the bound that it reaches, less the cost of its cycles. */
static double find_sparse_check(ldpc_row_chooser *c, const ldpc_row_shape *shape, ldpc_random *random)
{
    const uint32_t degree = shape->state_degree + shape->sent_degree;
    for (uint32_t place = 0; place < degree; place++) {
        do {
            c->columns[place] = ldpc_random_below(random, c->bits);
        } while (!is_free(c, c->columns[place], place < shape->state_degree));
        toggle(c, c->columns[place]);
    }
    for (uint32_t step = 0, idle = 0; idle < degree && step < MOST_PASSES * degree; step++) {
        const uint32_t place = step % degree;
        idle = improve_place(c, place, place < shape->state_degree) ? 1 : idle + 1;
    }
    double cycles = 0;
    for (uint32_t place = 0; place < degree; place++) {
        cycles += c->cycle_costs[c->columns[place]] / 2;
    }
    toggle(c, c->columns[0]);
    const double share = share_after(c, c->columns[0]);
    toggle(c, c->columns[0]);
    return share - c->cycle_weight * cycles;
}

/* What a check passes from one column to another, as against one with only two besides its own. */
static double passed_share(uint32_t degree)
{
    return pow(PASSED_PER_COLUMN, degree - 2.0);
}

static void add_paths(const ldpc_row_chooser *c, const uint32_t *columns, uint32_t degree, uint32_t own)
{
    const uint32_t lift = c->list->layout->plan->lift;
    const float share = (float)passed_share(degree);
    for (uint32_t steps = 0; steps < lift; steps++) {
        for (uint32_t i = 0; i < degree + (own < c->most_bits); i++) {
            const uint32_t a = ldpc_qc_rotate(i < degree ? columns[i] : own, lift, steps);
            for (uint32_t j = 0; j < i; j++) {
                const uint32_t b = ldpc_qc_rotate(columns[j], lift, steps);
                paths_from(c, a)[b] += share;
                paths_from(c, b)[a] += share;
            }
        }
    }
}

uint32_t ldpc_choose_row(ldpc_row_chooser *chooser, const ldpc_row_shape *shape, uint32_t tries,
                         ldpc_random *random, uint32_t *columns)
{
    const uint32_t own = chooser->list->columns;
    chooser->bits = own < chooser->most_bits ? own : chooser->most_bits;
    chooser->cycle_weight =
        shape->dense ? 0 : CYCLE_WEIGHT * passed_share(shape->state_degree + shape->sent_degree);
    slice_pool(chooser, shape->esn0);
    double best = -INFINITY;
    uint32_t degree = 0;
    for (uint32_t try = 0; try < tries; try++) {
        clear_check(chooser);
        const double worth =
            shape->dense ? find_dense_check(chooser, random) : find_sparse_check(chooser, shape, random);
        if (worth > best) {
            best = worth;
            degree = 0;
            for (uint32_t column = 0; column < chooser->bits; column++) {
                columns[degree] = column;
                degree += chooser->in_check[column];
            }
        }
    }
    if (!shape->dense) {
        add_paths(chooser, columns, degree, own);
    }
    return degree;
}
