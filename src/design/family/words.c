#include "design/family/words.h"

#include <math.h>
#include <string.h>

/* The budget grows until a search takes this many steps. */
enum { LARGEST_BUDGET = 80, AFFORDABLE_STEPS = 200000 };

#define NEGLIGIBLE_FER 2e-5

/* Partial words with more odd checks than this hardly ever close within the budget. */
enum { MOST_ODD_CHECKS = 5 };

typedef struct {
    uint32_t block;
    uint32_t offset;
} node;

typedef struct {
    uint32_t spent; /* on the partial word */
    uint32_t count;
    node checks[MOST_ODD_CHECKS + LDPC_ROW_CAPACITY];
} odd_checks;

struct ldpc_word_search {
    const ldpc_protograph *graph;
    ldpc_block_row *columns; /* the core transposed */
    uint32_t *prices;
    bool *barred; /* bits that are in the word, or whose words have been listed */
    ldpc_word word;
    uint64_t steps;
};

static uint32_t core_columns(const ldpc_protograph *graph)
{
    return graph->plan->information + ldpc_core_rows(graph);
}

ldpc_words ldpc_words_create(ldpc_arena *arena, const ldpc_plan *plan)
{
    const uint32_t columns = 2 * plan->information;
    ldpc_words words = {0};
    words.list = LDPC_NEW(arena, ldpc_word, LDPC_MAX_WORDS);
    words.weights = LDPC_NEW(arena, float, ldpc_most_columns(plan));
    words.search = LDPC_NEW(arena, struct ldpc_word_search, 1);
    if (words.search != NULL) {
        words.search->columns = LDPC_NEW(arena, ldpc_block_row, columns);
        words.search->prices = LDPC_NEW(arena, uint32_t, columns);
        words.search->barred = LDPC_NEW(arena, bool, columns * plan->lift);
    }
    return words;
}

static uint32_t wrap(uint32_t offset, uint32_t lift)
{
    return offset < lift ? offset : offset - lift;
}

static void flip_checks(const struct ldpc_word_search *search, node bit, const odd_checks *before,
                        odd_checks *odd)
{
    const ldpc_block_row *column = &search->columns[bit.block];
    odd->spent = before->spent + search->prices[bit.block];
    odd->count = before->count;
    memcpy(odd->checks, before->checks, MOST_ODD_CHECKS * sizeof(node));
    for (uint32_t i = 0; i < column->degree; i++) {
        const node check = {column->edges[i].column,
                            wrap(bit.offset + column->edges[i].shift, search->graph->plan->lift)};
        uint32_t at = 0;
        while (at < odd->count &&
               (odd->checks[at].block != check.block || odd->checks[at].offset != check.offset)) {
            at++;
        }
        if (at < odd->count) {
            odd->checks[at] = odd->checks[--odd->count];
        } else {
            odd->checks[odd->count++] = check;
        }
    }
}

static void add_bit(ldpc_words *words, node bit, const odd_checks *before);

/* Some other bit of an odd check is in the word. Barring those already tried lists each word once. */
static void branch(ldpc_words *words, const odd_checks *odd)
{
    struct ldpc_word_search *search = words->search;
    const uint32_t lift = search->graph->plan->lift;
    const node check = odd->checks[0];
    const ldpc_block_row *row = &search->graph->rows[check.block];
    bool *tried[LDPC_ROW_CAPACITY];
    uint32_t count = 0;
    for (uint32_t i = 0; i < row->degree; i++) {
        const node bit = {row->edges[i].column, wrap(check.offset + row->edges[i].shift, lift)};
        bool *barred = &search->barred[bit.block * lift + bit.offset];
        if (!*barred) {
            *barred = true;
            tried[count++] = barred;
            add_bit(words, bit, odd);
        }
    }
    while (count > 0) {
        *tried[--count] = false;
    }
}

static void add_bit(ldpc_words *words, node bit, const odd_checks *before)
{
    struct ldpc_word_search *search = words->search;
    odd_checks odd;
    flip_checks(search, bit, before, &odd);
    search->steps++;
    search->word.columns[search->word.size++] = (uint16_t)bit.block;
    /* Each odd check needs another edge, and those come at about 2 each. */
    const bool fits = odd.spent + 2 * odd.count <= words->budget;
    if (fits && odd.count == 0 && words->count < LDPC_MAX_WORDS) {
        words->list[words->count++] = search->word;
    } else if (fits && odd.count > 0 && odd.count <= MOST_ODD_CHECKS &&
               search->word.size < LDPC_WORD_CAPACITY) {
        branch(words, &odd);
    }
    search->word.size--;
}

/* How many sent bits a one in each column makes, if none of the parity that it sets cancels. */
static void weigh_columns(float *weights, const ldpc_protograph *graph, uint32_t member)
{
    const uint32_t information = graph->plan->information;
    const uint32_t rows = ldpc_member_rows(graph, member);
    for (uint32_t column = 0; column < information + rows; column++) {
        weights[column] = column < graph->unsent ? 0 : 1;
    }
    for (uint32_t r = rows; r-- > ldpc_core_rows(graph);) {
        const ldpc_block_row *row = &graph->rows[r];
        for (uint32_t i = row->fixed; i < row->degree; i++) {
            weights[row->edges[i].column] += weights[information + r];
        }
    }
}

/* A column's edges in the core tell how light its words are at high rates, and its weight at low ones. */
static void price_columns(ldpc_words *words)
{
    struct ldpc_word_search *search = words->search;
    const ldpc_protograph *graph = search->graph;
    uint32_t member = 0;
    while (member + 1 < graph->members && graph->plan->members[member].parity < graph->plan->information) {
        member++;
    }
    weigh_columns(words->weights, graph, member);
    for (uint32_t column = 0; column < core_columns(graph); column++) {
        search->prices[column] = search->columns[column].degree + (uint32_t)words->weights[column];
    }
}

static void transpose_core(struct ldpc_word_search *search)
{
    const ldpc_protograph *graph = search->graph;
    const uint32_t lift = graph->plan->lift;
    memset(search->columns, 0, core_columns(graph) * sizeof *search->columns);
    for (uint32_t row = 0; row < ldpc_core_rows(graph); row++) {
        for (uint32_t i = 0; i < graph->rows[row].degree; i++) {
            const ldpc_circulant edge = graph->rows[row].edges[i];
            ldpc_block_row *column = &search->columns[edge.column];
            column->edges[column->degree++] =
                (ldpc_circulant){(uint16_t)row, (uint16_t)wrap(lift - edge.shift, lift)};
        }
    }
}

/* A word is found from the first block that it touches, shifted to hold that block's first bit. */
static void list_words(ldpc_words *words)
{
    struct ldpc_word_search *search = words->search;
    const ldpc_plan *plan = search->graph->plan;
    memset(search->barred, 0, core_columns(search->graph) * plan->lift);
    words->count = 0;
    search->steps = 0;
    for (uint32_t block = 0; block < plan->information; block++) {
        search->barred[block * plan->lift] = true;
        add_bit(words, (node){block, 0}, &(odd_checks){0});
        memset(&search->barred[block * plan->lift], true, plan->lift);
    }
}

void ldpc_words_find(ldpc_words *words, const ldpc_protograph *graph)
{
    words->search->graph = graph;
    transpose_core(words->search);
    price_columns(words);
    if (words->budget > 0) {
        list_words(words);
        return;
    }
    do {
        words->budget += 2;
        list_words(words);
    } while (words->budget < LARGEST_BUDGET && words->search->steps < AFFORDABLE_STEPS &&
             words->count < LDPC_MAX_WORDS / 4);
}

double ldpc_words_bound(ldpc_words *words, const ldpc_protograph *graph, uint32_t member, double *shares)
{
    const double esn0 = graph->plan->members[member].esn0;
    float *factors = words->weights;
    weigh_columns(factors, graph, member);
    for (uint32_t column = 0; column < core_columns(graph); column++) {
        factors[column] = (float)exp(-esn0 * factors[column]);
    }
    /* Q(sqrt(2x)) is about exp(-x) / 12 where it matters. */
    const double multiplicity = graph->plan->lift / 12.0;
    double bound = 0;
    for (uint32_t w = 0; w < words->count; w++) {
        const ldpc_word *word = &words->list[w];
        double term = multiplicity;
        for (uint32_t i = 0; i < word->size; i++) {
            term *= factors[word->columns[i]];
        }
        bound += term;
        if (shares != NULL) {
            shares[w] += term;
        }
    }
    return bound;
}

double ldpc_words_harm(ldpc_words *words, const ldpc_protograph *graph, uint32_t member)
{
    return (float)log1p(ldpc_words_bound(words, graph, member, NULL) / NEGLIGIBLE_FER);
}
