/*
 * Stern's and Dumer's search for light words, with beliefs for weights; box-and-match decoding (Valembois and
 * Fossorier 2004) rests on the same idea. The basis and a few control nodes of the rest are dealt into two
 * halves, and the likeliest patterns of flips are listed for each. Two patterns make a codeword only if they
 * agree on the controls, so a hash table finds the L pairs among L^2 that do, in a time of about L. The next
 * nodes of the rest sift those, and few need the whole metric.
 */
#include "decode/osd/match.h"

#include <math.h>
#include <string.h>

/* Each control less doubles the pairs, but is one node less that may be wrong. */
#define SPARED_CONTROLS 2

/* The standard deviations by which a pair must beat chance in the sieve. */
#define SIEVE_MARGIN 2.8F

/* A pattern is one word: the first bits of the sum of its rows, and above them its cost in whole units. */
enum { COST_SHIFT = 56, MOST_COST = 255 };

/* The sieve weighs the bits that follow the controls, in groups that each have a table. */
enum { SIEVE_GROUPS = 4, GROUP_BITS = 9, GROUP_VALUES = 1 << GROUP_BITS };

/* A half holds the least reliable nodes only, so that a byte can number them. */
enum { MOST_ITEMS = 255, ITEM_BITS = 8 };

/* A sparse code may have too few good controls. Then this many pairs for each pattern are enough. */
enum { MOST_PAIRS_PER_PATTERN = 16 };

#define NO_PLACE UINT32_MAX

typedef struct {
    uint64_t bits;
    uint32_t cost;
    uint32_t place; /* in the basis, or NO_PLACE for a control */
} item;

typedef struct {
    item items[MOST_ITEMS]; /* the cheapest first */
    uint32_t item_count;
    uint32_t most_cost;
    uint32_t count;
    uint64_t *patterns;
    uint32_t *origins; /* the pattern that each extends, above the item that it adds */
} half;

struct ldpc_matcher {
    ldpc_candidates *candidates;
    half halves[2];
    uint32_t controls;
    float units;     /* for a belief of 1 */
    uint32_t *first; /* for each value of the controls, a pattern of the first half counted from 1, or 0 */
    uint32_t *next;  /* the one after each pattern, likewise */
    float sieve[SIEVE_GROUPS][GROUP_VALUES];
    float sieve_limit;
    uint32_t places[2 * MOST_ITEMS];
};

ldpc_matcher *ldpc_matcher_create(ldpc_arena *arena, ldpc_candidates *candidates, uint32_t most_bits)
{
    const size_t most = (size_t)1 << most_bits;
    ldpc_matcher *m = LDPC_NEW(arena, ldpc_matcher, 1);
    if (m == NULL) {
        return NULL;
    }
    m->candidates = candidates;
    m->first = LDPC_NEW(arena, uint32_t, most);
    m->next = LDPC_NEW(arena, uint32_t, most);
    for (size_t side = 0; side < 2; side++) {
        m->halves[side].patterns = LDPC_NEW(arena, uint64_t, most);
        m->halves[side].origins = LDPC_NEW(arena, uint32_t, most);
    }
    return arena->failed ? NULL : m;
}

/* Any n items make 2^n patterns, so no listed pattern costs more than the cheapest `bits` of a half. */
static float choose_units(const ldpc_basis *basis, uint32_t bits)
{
    float sum = 0;
    for (uint32_t place = basis->erased; place < basis->size && place < basis->erased + 2 * bits; place++) {
        sum += fabsf(basis->beliefs[basis->basis_node[place]]);
    }
    return 2 * MOST_COST / fmaxf(sum, 1e-30F);
}

/* The costs are rounded at random, which also parts the equal beliefs of a hard-decision channel. */
static void add_item(ldpc_matcher *m, half *h, uint32_t node, item added, uint64_t noise)
{
    const float cost = fabsf(m->candidates->basis->beliefs[node]) * m->units + (float)(noise & 255) / 128;
    if (cost >= MOST_COST || h->item_count == MOST_ITEMS) {
        return;
    }
    added.cost = cost < 1 ? 1 : (uint32_t)cost;
    uint32_t at = h->item_count++;
    for (; at > 0 && h->items[at - 1].cost > added.cost; at--) {
        h->items[at] = h->items[at - 1];
    }
    h->items[at] = added;
}

/* Neighbours in reliability go to opposite halves, by the toss of a coin. */
static void deal(ldpc_matcher *m, ldpc_random *random)
{
    const ldpc_basis *basis = m->candidates->basis;
    m->halves[0].item_count = m->halves[1].item_count = 0;
    uint64_t side = 0;
    for (uint32_t i = 0; i < m->controls + basis->size - basis->erased; i++) {
        const uint64_t noise = ldpc_random_next(random);
        side = i % 2 == 0 ? noise >> 63 : side ^ 1;
        if (i < m->controls) {
            const uint32_t control = m->controls - 1 - i;
            add_item(m, &m->halves[side], basis->rest_node[control],
                     (item){.bits = UINT64_C(1) << control, .place = NO_PLACE}, noise);
        } else {
            const uint32_t place = basis->erased + i - m->controls;
            const uint64_t bits = ldpc_basis_row(basis, place)[0] & ((UINT64_C(1) << COST_SHIFT) - 1);
            add_item(m, &m->halves[side], basis->basis_node[place], (item){.bits = bits, .place = place},
                     noise);
        }
    }
}

/* The greatest cost that no more than `most` patterns stay within, by the recurrence for subset sums. */
static uint32_t affordable_cost(const half *h, uint32_t most)
{
    uint32_t within[MOST_COST + 1];
    for (size_t cost = 0; cost <= MOST_COST; cost++) {
        within[cost] = 1;
    }
    uint32_t limit = MOST_COST;
    for (uint32_t i = 0; i < h->item_count; i++) {
        const uint32_t step = h->items[i].cost;
        for (uint32_t cost = limit; cost >= step; cost--) {
            within[cost] += within[cost - step];
        }
        while (within[limit] > most) {
            limit--;
        }
    }
    return limit;
}

/* Each pattern is extended by the items before its last. */
static void list_patterns(half *h, uint32_t most, uint64_t empty)
{
    h->most_cost = affordable_cost(h, most);
    uint64_t *patterns = h->patterns;
    uint32_t *origins = h->origins;
    patterns[0] = empty;
    origins[0] = h->item_count;
    uint32_t count = 1;
    for (uint32_t at = 0; at < count; at++) {
        const uint64_t pattern = patterns[at];
        const uint32_t room = h->most_cost - (uint32_t)(pattern >> COST_SHIFT);
        for (uint32_t i = 0, end = origins[at] & MOST_ITEMS; i < end && h->items[i].cost <= room; i++) {
            patterns[count] = (pattern ^ h->items[i].bits) + ((uint64_t)h->items[i].cost << COST_SHIFT);
            origins[count++] = at << ITEM_BITS | i;
        }
    }
    h->count = count;
}

/* A pair at random contradicts half of the sieve's beliefs. One passes if it does far better. */
static void build_sieve(ldpc_matcher *m)
{
    const ldpc_basis *basis = m->candidates->basis;
    float sum = 0;
    float squares = 0;
    for (uint32_t group = 0, at = m->controls; group < SIEVE_GROUPS; group++) {
        float weights[GROUP_BITS] = {0};
        for (uint32_t i = 0; i < GROUP_BITS && at < basis->rest; i++, at++) {
            weights[i] = fminf(fabsf(basis->beliefs[basis->rest_node[at]]) * m->units, MOST_COST);
            sum += weights[i];
            squares += weights[i] * weights[i];
        }
        ldpc_subset_sums(weights, GROUP_BITS, m->sieve[group]);
    }
    m->sieve_limit = (float)(m->halves[0].most_cost + m->halves[1].most_cost) +
                     fmaxf(sum - SIEVE_MARGIN * sqrtf(squares), 0) / 2;
}

static bool passes_sieve(const ldpc_matcher *m, uint64_t a, uint64_t b)
{
    const uint64_t x = (a ^ b) >> m->controls;
    return (m->sieve[0][x % GROUP_VALUES] + m->sieve[1][(x >> GROUP_BITS) % GROUP_VALUES]) +
               (m->sieve[2][(x >> 2 * GROUP_BITS) % GROUP_VALUES] +
                m->sieve[3][(x >> 3 * GROUP_BITS) % GROUP_VALUES]) +
               (float)(int32_t)((a >> COST_SHIFT) + (b >> COST_SHIFT)) <=
           m->sieve_limit;
}

static uint32_t append_places(const half *h, uint32_t pattern, uint32_t *places, uint32_t count)
{
    for (; pattern != 0; pattern = h->origins[pattern] >> ITEM_BITS) {
        places[count] = h->items[h->origins[pattern] & MOST_ITEMS].place;
        count += places[count] != NO_PLACE;
    }
    return count;
}

static uint64_t weigh_pairs(ldpc_matcher *m, uint64_t most)
{
    const half *boxed = &m->halves[0];
    const half *probes = &m->halves[1];
    const uint64_t mask = (UINT64_C(1) << m->controls) - 1;
    memset(m->first, 0, sizeof *m->first << m->controls);
    for (uint32_t a = 0; a < boxed->count; a++) {
        m->next[a] = m->first[boxed->patterns[a] & mask];
        m->first[boxed->patterns[a] & mask] = a + 1;
    }
    uint64_t pairs = 0;
    for (uint32_t b = 0; b < probes->count && pairs < most; b++) {
        for (uint32_t a = m->first[probes->patterns[b] & mask]; a-- > 0; a = m->next[a], pairs++) {
            if (passes_sieve(m, boxed->patterns[a], probes->patterns[b])) {
                const uint32_t count =
                    append_places(probes, b, m->places, append_places(boxed, a, m->places, 0));
                ldpc_candidates_try(m->candidates, m->places, count);
            }
        }
    }
    return pairs;
}

/* The first rest nodes in which the empty pattern contradicts the beliefs. */
static uint64_t first_contradictions(const ldpc_basis *basis)
{
    uint64_t bits = basis->encoded[0] & ((UINT64_C(1) << COST_SHIFT) - 1);
    for (uint32_t i = 0; i < COST_SHIFT && i < basis->rest; i++) {
        bits ^= (uint64_t)(basis->beliefs[basis->rest_node[i]] < 0) << i;
    }
    return bits;
}

uint64_t ldpc_match(ldpc_matcher *matcher, uint32_t bits, ldpc_random *random)
{
    const ldpc_basis *basis = matcher->candidates->basis;
    const uint32_t controls = bits - (uint32_t)SPARED_CONTROLS;
    matcher->controls = controls < basis->rest ? controls : basis->rest;
    matcher->units = choose_units(basis, bits);
    deal(matcher, random);
    list_patterns(&matcher->halves[0], UINT32_C(1) << bits, 0);
    list_patterns(&matcher->halves[1], UINT32_C(1) << bits, first_contradictions(basis));
    build_sieve(matcher);
    return matcher->halves[0].count + matcher->halves[1].count +
           weigh_pairs(matcher, (uint64_t)MOST_PAIRS_PER_PATTERN << bits);
}
