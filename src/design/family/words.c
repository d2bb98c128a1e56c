#include "design/family/words.h"

#include "design/family/chance.h"
#include "design/family/distances.h"

#include <math.h>
#include <string.h>

/*
 * Prices are in nats: about minus the log of the chance that noise flips a bit. A bit of later parity costs
 * no more than this, since another of the word's may cancel it.
 */
#define DEAREST_LATER_PARITY 1.3

#define SMALLEST_BUDGET 6.0F
#define BUDGET_STEP 0.5F
#define GLANCE 2.5F

enum {
    AFFORDABLE_STEPS = 50000,
    CAPACITY = 16,
    MOST_OPEN_CHECKS = 4,
    MOST_ODD_CHECKS = 2,
    NO_COLUMN = UINT16_MAX
};

typedef struct {
    float price;
    uint8_t size;
    uint8_t odd_count;
    uint8_t closed_count;
    uint8_t open_count;
    ldpc_node open[2 * MOST_OPEN_CHECKS]; /* checks that are odd so far */
} partial_word;

struct ldpc_word_search {
    ldpc_sender sender;
    uint32_t lift;
    float *prices; /* of each column, with the later parity that it sets */
    float budget;
    ldpc_distances distances;
    bool *barred; /* bits that are in the word, or whose words have been counted */
    uint32_t focus;
    ldpc_node bits[CAPACITY];
    double *profile; /* optional */
    double bound;
    double limit;
    uint64_t steps;
};

double ldpc_floor_cost(double bound)
{
    return (float)log1p(bound / LDPC_NEGLIGIBLE_FER);
}

ldpc_word_search *ldpc_words_create(ldpc_arena *arena, const ldpc_plan *plan)
{
    ldpc_word_search *search = LDPC_NEW(arena, ldpc_word_search, 1);
    if (search != NULL) {
        search->sender.columns = ldpc_columns_create(arena, plan);
        search->sender.parity = LDPC_NEW(arena, bool, ldpc_most_rows(plan) * plan->lift);
        search->lift = plan->lift;
        search->prices = LDPC_NEW(arena, float, ldpc_most_columns(plan));
        search->distances = ldpc_distances_create(arena, plan);
        search->barred = LDPC_NEW(arena, bool, ldpc_most_core_columns(plan) * plan->lift);
    }
    return search;
}

void ldpc_words_focus(ldpc_word_search *search, uint32_t column)
{
    search->focus = column;
    ldpc_distances_fill(&search->distances, search->sender.graph, &search->sender.columns, search->prices,
                        column);
}

/* Each open check stays odd, or lies at the end of a way to another. Also names the one that is nearest. */
static float still_to_pay(const ldpc_word_search *search, const partial_word *word, uint32_t *readiest)
{
    float nearest[MOST_OPEN_CHECKS];
    for (uint32_t i = 0; i < word->open_count; i++) {
        nearest[i] = LDPC_ODD_CHECK_PRICE;
        for (uint32_t j = 0; j < i; j++) {
            const float distance = ldpc_distance(&search->distances, word->open[i], word->open[j]);
            nearest[i] = ldpc_least(nearest[i], distance);
            nearest[j] = ldpc_least(nearest[j], distance);
        }
    }
    float sum = 0;
    *readiest = 0;
    for (uint32_t i = 0; i < word->open_count; i++) {
        sum += nearest[i];
        *readiest = nearest[i] < nearest[*readiest] ? i : *readiest;
    }
    return sum;
}

static void count_word(ldpc_word_search *search, const partial_word *whole)
{
    uint32_t times_found = 1;
    for (uint32_t i = 1; i < whole->size; i++) {
        times_found += search->bits[i].block == search->bits[0].block;
    }
    const ldpc_word word = {search->bits, whole->size, whole->odd_count,
                            1U + whole->closed_count - whole->size};
    const double chance = ldpc_word_chance(&search->sender, &word) * search->lift / times_found;
    search->bound += chance;
    for (uint32_t i = 0; search->profile != NULL && i < whole->size; i++) {
        search->profile[search->bits[i].block] += chance;
    }
}

static void explore(ldpc_word_search *search, const partial_word *word);

static void add_bit(ldpc_word_search *search, const partial_word *before, ldpc_node bit)
{
    const ldpc_block_column *column = &search->sender.columns.of[bit.block];
    partial_word word = *before;
    word.price += search->prices[bit.block];
    if (word.price > search->budget || word.size == CAPACITY) {
        return;
    }
    search->bits[word.size++] = bit;
    for (uint32_t i = 0; i < column->core_degree; i++) {
        const ldpc_node check = ldpc_check_along(&column->edges[i], bit, search->lift);
        uint32_t at = 0;
        while (at < word.open_count && memcmp(&word.open[at], &check, sizeof check) != 0) {
            at++;
        }
        if (at < word.open_count) {
            word.open[at] = word.open[--word.open_count];
            word.closed_count++;
        } else if (at < LDPC_COUNT(word.open)) {
            word.open[word.open_count++] = check;
        } else {
            return;
        }
    }
    explore(search, &word);
}

/* Some other bit of an open check is in the word, or none is. Barring those tried finds each word once. */
static void branch(ldpc_word_search *search, const partial_word *word, uint32_t open)
{
    const ldpc_node check = word->open[open];
    const ldpc_block_row *row = &search->sender.graph->rows[check.block];
    bool *tried[LDPC_ROW_CAPACITY];
    uint32_t count = 0;
    for (uint32_t i = 0; i < row->degree; i++) {
        const ldpc_node bit =
            ldpc_node_at(row->edges[i].column, check.offset + row->edges[i].shift, search->lift);
        bool *barred = &search->barred[bit.block * search->lift + bit.offset];
        if (!*barred) {
            *barred = true;
            tried[count++] = barred;
            add_bit(search, word, bit);
        }
    }
    if (word->odd_count < MOST_ODD_CHECKS) {
        partial_word trap = *word;
        trap.price += LDPC_ODD_CHECK_PRICE;
        trap.odd_count++;
        trap.open[open] = trap.open[--trap.open_count];
        explore(search, &trap);
    }
    while (count > 0) {
        *tried[--count] = false;
    }
}

static void explore(ldpc_word_search *search, const partial_word *word)
{
    uint32_t readiest;
    search->steps++;
    if (word->open_count > MOST_OPEN_CHECKS || search->bound > search->limit ||
        word->price + still_to_pay(search, word, &readiest) > search->budget) {
        return;
    }
    if (word->open_count > 0) {
        branch(search, word, readiest);
    } else if (word->closed_count >= word->size) {
        count_word(search, word);
    }
}

/* A word stands for its cyclic shifts, and is found from the first of these blocks that it touches. */
static double search_blocks(ldpc_word_search *search, uint32_t first, uint32_t end, double limit)
{
    memset(search->barred, 0, ldpc_core_columns(search->sender.graph) * search->lift);
    search->steps = 0;
    search->bound = 0;
    search->limit = limit;
    for (uint32_t block = first; block < end; block++) {
        search->barred[block * search->lift] = true;
        add_bit(search, &(partial_word){0}, (ldpc_node){(uint16_t)block, 0});
        memset(&search->barred[block * search->lift], true, search->lift);
    }
    return search->bound;
}

double ldpc_words_bound(ldpc_word_search *search)
{
    ldpc_words_focus(search, NO_COLUMN);
    return search_blocks(search, 0, ldpc_core_columns(search->sender.graph), INFINITY);
}

double ldpc_words_profile(ldpc_word_search *search, double *bits)
{
    const uint32_t columns = ldpc_core_columns(search->sender.graph);
    search->profile = memset(bits, 0, columns * sizeof *bits);
    const double bound = ldpc_words_bound(search);
    search->profile = NULL;
    for (uint32_t column = 0; column < columns && bound > 0; column++) {
        bits[column] /= bound;
    }
    return bound;
}

/* A shallow search is enough to turn down most shifts. */
double ldpc_words_bound_in_focus(ldpc_word_search *search, double limit)
{
    const float budget = search->budget;
    search->budget -= GLANCE;
    const double glance = search_blocks(search, search->focus, search->focus + 1, limit);
    search->budget = budget;
    return glance > limit ? glance : search_blocks(search, search->focus, search->focus + 1, limit);
}

static void price_columns(ldpc_word_search *search, uint32_t member)
{
    const ldpc_blueprint *graph = search->sender.graph;
    const uint32_t information = graph->plan->information;
    for (uint32_t c = information + ldpc_member_rows(graph, member); c-- > 0;) {
        const ldpc_block_column *column = &search->sender.columns.of[c];
        const double sent = c < ldpc_core_columns(graph) ? search->sender.esn0
                                                         : fmin(search->sender.esn0, DEAREST_LATER_PARITY);
        search->prices[c] = c < graph->unsent ? 0 : (float)sent;
        for (uint32_t i = column->core_degree; i < column->degree; i++) {
            search->prices[c] += search->prices[information + column->edges[i].row];
        }
    }
}

double ldpc_words_start(ldpc_word_search *search, const ldpc_blueprint *graph, uint32_t member, double depth)
{
    search->sender.graph = graph;
    search->sender.esn0 = graph->plan->members[member].esn0;
    ldpc_columns_fill(&search->sender.columns, graph, member);
    price_columns(search, member);
    ldpc_words_focus(search, NO_COLUMN);
    const float largest = (float)(log(search->lift) + depth);
    search->budget = SMALLEST_BUDGET;
    do {
        search->budget = ldpc_least(search->budget + BUDGET_STEP, largest);
        search_blocks(search, 0, ldpc_core_columns(graph), INFINITY);
    } while (search->steps < AFFORDABLE_STEPS && search->budget < largest);
    return largest - search->budget;
}
