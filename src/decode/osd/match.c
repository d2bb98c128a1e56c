/*
 * Reaches patterns of many flips by meeting in the middle, as in Stern's and Dumer's searches for low-weight
 * codewords; box-and-match decoding (Valembois and Fossorier 2004) rests on the same idea.
 *
 * The basis and a few reliable nodes outside it, the control band, are split into two halves. For each half
 * the likeliest patterns of flips are listed, where a flip costs the magnitude of its belief. Two patterns,
 * one from each list, make a codeword only if they agree on the control band. So a hash table with a bucket
 * for each value of the band finds the L pairs among L^2 that do, in a time of about L. The sieve then drops
 * the pairs that contradict too many of the next nodes outside the basis, so that few need the whole metric.
 * The first list fills the buckets, and the patterns of the second, which look them up, are the probes.
 */
#include "decode/osd/match.h"

#include <math.h>
#include <string.h>

/*
 * A control is a node of the control band. Lists of 2^b patterns get b - SPARED_CONTROLS of them. Each
 * control less doubles the pairs to look at, but is one node less that may be wrong. A bucket is then half
 * full.
 */
enum { SPARED_CONTROLS = 2 };

/* The sieve leaves out the least reliable nodes, which say little. */
#define SIEVED_SHARE 0.75

/* Its limit starts this many standard deviations below chance, and is steered to pass this share. */
#define FIRST_MARGIN 2.2
#define PASSES_PER_PROBE 0.04

enum { MOST_COST = 255, MOST_SIEVED = LDPC_COST_SHIFT - LDPC_SIEVE_SHIFT, PROBES_AT_ONCE = 256 };

/* A half holds the least reliable nodes only, so that a byte can number them. */
enum { MOST_ITEMS = 255, ITEM_BITS = 8 };

#define NO_PLACE UINT32_MAX

/* A node that a pattern may flip. */
typedef struct {
    uint64_t bits; /* the controls and sieved nodes that flip with it, laid out as in kernel.h */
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
    uint32_t sieved; /* the nodes after the controls that the sieve looks at */
    float units;     /* of cost, for a belief of 1 */
    ldpc_sieve sieve;
    uint8_t *filled; /* the slots of each bucket */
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
    m->sieve.buckets = LDPC_NEW(arena, uint64_t, (most >> SPARED_CONTROLS) * LDPC_LINE_WORDS);
    m->filled = LDPC_NEW(arena, uint8_t, most >> SPARED_CONTROLS);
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

/* Moves the first bits of a row into the fields of a pattern. */
static uint64_t as_pattern(const ldpc_matcher *m, uint64_t row)
{
    return (row & m->sieve.control_mask) | (row >> m->controls & ((UINT64_C(1) << m->sieved) - 1))
                                               << LDPC_SIEVE_SHIFT;
}

/* Neighbours in reliability go to opposite halves, by the toss of a coin. */
static void split_into_halves(ldpc_matcher *m, ldpc_random *random)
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
            const uint64_t bits = as_pattern(m, ldpc_basis_row(basis, place)[0]);
            add_item(m, &m->halves[side], basis->basis_node[place], (item){.bits = bits, .place = place},
                     noise);
        }
    }
}

/* The greatest cost that no more than `most` patterns stay within, by the recurrence for subset sums. */
static uint32_t affordable_cost(const half *h, uint32_t most)
{
    /* Zeros in front, and whole blocks, let the compiler use vectors. What lies beyond the limit is never
     * read. */
    enum { COSTS = MOST_COST + 1, BLOCK = 16 };
    uint32_t padded[2 * COSTS] = {0};
    uint32_t *within = padded + COSTS;
    for (size_t cost = 0; cost < COSTS; cost++) {
        within[cost] = 1;
    }
    uint32_t limit = MOST_COST;
    for (uint32_t i = 0; i < h->item_count && h->items[i].cost <= limit; i++) {
        for (uint32_t *block = within + limit - limit % BLOCK; block + BLOCK > within + h->items[i].cost;
             block -= BLOCK) {
            uint32_t with_item[BLOCK];
            memcpy(with_item, block - h->items[i].cost, sizeof with_item);
            for (size_t j = 0; j < BLOCK; j++) {
                block[j] += with_item[j];
            }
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
        const uint32_t room = h->most_cost - (uint32_t)(pattern >> LDPC_COST_SHIFT);
        for (uint32_t i = 0, end = origins[at] & MOST_ITEMS; i < end && h->items[i].cost <= room; i++) {
            patterns[count] = (pattern ^ h->items[i].bits) + ((uint64_t)h->items[i].cost << LDPC_COST_SHIFT);
            origins[count++] = at << ITEM_BITS | i;
        }
    }
    h->count = count;
}

/* A bucket that overflows keeps the patterns with the fewest flips. */
static void fill_buckets(ldpc_matcher *m, const half *h)
{
    uint64_t *buckets = m->sieve.buckets;
    uint8_t *filled = m->filled;
    const uint64_t *patterns = h->patterns;
    const uint64_t mask = m->sieve.control_mask;
    memset(filled, 0, mask + 1);
    for (uint32_t number = 0, count = h->count; number < count; number++) {
        const uint64_t key = patterns[number] & mask;
        if (filled[key] < LDPC_LINE_WORDS) {
            buckets[key * LDPC_LINE_WORDS + filled[key]++] = patterns[number] ^ key ^ number;
        }
    }
}

static void start_sieve(ldpc_matcher *m)
{
    const ldpc_basis *basis = m->candidates->basis;
    float sum = 0;
    for (uint32_t i = 0; i < m->sieved; i++) {
        sum += fminf(fabsf(basis->beliefs[basis->rest_node[m->controls + i]]) * m->units, MOST_COST);
    }
    m->sieve.node_weight = (uint16_t)(1 + sum / (float)(m->sieved + 1));
    const double contradicted = fmax(m->sieved - FIRST_MARGIN * sqrt(m->sieved), 0) / 2;
    m->sieve.limit =
        (int32_t)(m->halves[0].most_cost + m->halves[1].most_cost + m->sieve.node_weight * contradicted);
}

static uint32_t append_places(const half *h, uint32_t pattern, uint32_t *places, uint32_t count)
{
    for (; pattern != 0; pattern = h->origins[pattern] >> ITEM_BITS) {
        places[count] = h->items[h->origins[pattern] & MOST_ITEMS].place;
        count += places[count] != NO_PLACE;
    }
    return count;
}

/* Returns how many it tried. The slots that are not filled hold patterns of earlier rounds. */
static uint32_t try_pairs(ldpc_matcher *m, uint32_t probe, uint64_t passed)
{
    const uint64_t key = m->halves[1].patterns[probe] & m->sieve.control_mask;
    uint32_t tried = 0;
    for (; passed != 0 && (uint32_t)__builtin_ctzll(passed) / 8 < m->filled[key];
         passed &= passed - 1, tried++) {
        const uint64_t stored =
            m->sieve.buckets[key * LDPC_LINE_WORDS + (uint32_t)__builtin_ctzll(passed) / 8];
        const uint32_t count = append_places(&m->halves[0], stored % (1 << LDPC_SIEVE_SHIFT), m->places, 0);
        ldpc_candidates_try(m->candidates, m->places, append_places(&m->halves[1], probe, m->places, count));
    }
    return tried;
}

static void probe_buckets(ldpc_matcher *m, const half *h)
{
    for (uint32_t first = 0; first < h->count; first += PROBES_AT_ONCE) {
        const uint32_t count = h->count - first < PROBES_AT_ONCE ? h->count - first : PROBES_AT_ONCE;
        uint64_t passed[PROBES_AT_ONCE];
        m->candidates->basis->kernel->sift(&m->sieve, h->patterns + first, count, passed);
        uint32_t tried = 0;
        for (uint32_t i = 0; i < count; i++) {
            tried += passed[i] != 0 ? try_pairs(m, first + i, passed[i]) : 0;
        }
        /* The weight of one node more lets about twice as many pass. */
        const double shortfall = fmax(1 - tried / (PASSES_PER_PROBE * count), -2);
        m->sieve.limit += (int32_t)lrint(shortfall * (m->sieve.node_weight / 2.0 + 1));
    }
}

/* The first rest nodes in which the empty pattern contradicts the beliefs. */
static uint64_t first_contradictions(const ldpc_basis *basis)
{
    uint64_t bits = basis->encoded[0];
    for (uint32_t i = 0; i < 64 && i < basis->rest; i++) {
        bits ^= (uint64_t)(basis->beliefs[basis->rest_node[i]] < 0) << i;
    }
    return bits;
}

uint64_t ldpc_match(ldpc_matcher *matcher, uint32_t bits, ldpc_random *random)
{
    const ldpc_basis *basis = matcher->candidates->basis;
    matcher->controls = bits - SPARED_CONTROLS < basis->rest ? bits - SPARED_CONTROLS : basis->rest;
    matcher->sieved = (uint32_t)fmin(fmax(SIEVED_SHARE * basis->rest - matcher->controls, 0), MOST_SIEVED);
    matcher->sieve.control_mask = (UINT64_C(1) << matcher->controls) - 1;
    matcher->units = choose_units(basis, bits);
    split_into_halves(matcher, random);
    list_patterns(&matcher->halves[0], UINT32_C(1) << bits, 0);
    list_patterns(&matcher->halves[1], UINT32_C(1) << bits, as_pattern(matcher, first_contradictions(basis)));
    fill_buckets(matcher, &matcher->halves[0]);
    start_sieve(matcher);
    probe_buckets(matcher, &matcher->halves[1]);
    return matcher->halves[0].count + matcher->halves[1].count;
}
