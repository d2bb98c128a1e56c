/*
 * A hash table of codewords. Each is first rotated into the one form that stands for its orbit in a
 * quasi-cyclic code. Codewords that have become too heavy to be wanted are dropped. If the table is still
 * full, it keeps a random part of the highest weight, chosen by the hash, so that the count can be
 * estimated.
 */
#include "analysis/distance/word_set.h"

#include "analysis/orbit.h"
#include "base/random.h"

#include <string.h>

/* Sizes count 32-bit numbers: about 64 MB in all. */
enum { MOST_SIZE = 1 << 24, SIZE_OF_A_RECORD = 10, FIRST_SLOTS = 64 };
enum { WORK_OF_A_COLUMN = 20 };

bool ldpc_word_set_init(ldpc_context *ctx, ldpc_word_set *set, uint32_t lift, uint32_t weights,
                        uint32_t limit)
{
    *set = (ldpc_word_set){.lift = lift,
                           .weights = weights,
                           .limit = limit,
                           .least_weight = UINT32_MAX,
                           .slot_count = FIRST_SLOTS,
                           .lock = PTHREAD_MUTEX_INITIALIZER};
    set->seen = ldpc_allocate(ctx, limit + 1, sizeof *set->seen);
    set->slots = ldpc_allocate(ctx, set->slot_count, sizeof *set->slots);
    return set->seen != NULL && set->slots != NULL;
}

void ldpc_word_set_clear(ldpc_word_set *set)
{
    ldpc_free(set->seen);
    ldpc_free(set->words);
    ldpc_free(set->columns);
    ldpc_free(set->slots);
    *set = (ldpc_word_set){0};
}

static bool is_wanted(const ldpc_word_set *set, const ldpc_found_word *word)
{
    return word->weight < set->limit ||
           (word->weight == set->limit && word->hash <= UINT64_MAX >> set->halvings);
}

/* The slot of this word, or the empty one where it belongs. */
static uint32_t *slot_of(const ldpc_word_set *set, const ldpc_found_word *word, const uint32_t *columns)
{
    for (size_t at = word->hash;; at++) {
        uint32_t *slot = &set->slots[at & (set->slot_count - 1)];
        const ldpc_found_word *held = *slot == 0 ? NULL : &set->words[*slot - 1];
        if (held == NULL || (held->hash == word->hash && held->weight == word->weight &&
                             ldpc_compare_columns(set->columns + held->start, columns, word->weight) == 0)) {
            return slot;
        }
    }
}

void ldpc_word_set_prune(ldpc_word_set *set)
{
    const size_t count = set->count;
    set->count = 0;
    set->column_count = 0;
    memset(set->slots, 0, set->slot_count * sizeof *set->slots);
    for (size_t i = 0; i < count; i++) {
        ldpc_found_word word = set->words[i];
        if (is_wanted(set, &word)) {
            uint32_t *columns = set->columns + set->column_count;
            memmove(columns, set->columns + word.start, word.weight * sizeof *columns);
            word.start = set->column_count;
            set->column_count += word.weight;
            set->words[set->count++] = word;
            *slot_of(set, &word, columns) = (uint32_t)set->count;
        }
    }
}

static void lower_limit(ldpc_word_set *set, uint32_t limit, uint32_t halvings)
{
    if (limit < set->limit || (limit == set->limit && halvings > set->halvings)) {
        set->limit = limit;
        set->halvings = halvings;
    }
}

static bool is_overfull(const ldpc_word_set *set)
{
    return set->column_count + SIZE_OF_A_RECORD * set->count > MOST_SIZE;
}

/* Thinning by the hash, and not by the time of arrival, is what keeps the result independent of the order. */
static void make_room(ldpc_word_set *set)
{
    for (ldpc_word_set_prune(set); is_overfull(set); ldpc_word_set_prune(set)) {
        uint32_t heaviest = 0;
        for (size_t i = 0; i < set->count; i++) {
            heaviest = set->words[i].weight > heaviest ? set->words[i].weight : heaviest;
        }
        lower_limit(set, heaviest, 0);
        set->halvings++;
    }
}

static void note_weight(ldpc_word_set *set, uint32_t weight)
{
    if (weight > set->limit || set->seen[weight]) {
        return;
    }
    set->seen[weight] = true;
    set->least_weight = weight < set->least_weight ? weight : set->least_weight;
    for (uint32_t w = set->least_weight, distinct = 0; w <= set->limit; w++) {
        distinct += set->seen[w];
        if (distinct == set->weights) {
            lower_limit(set, w, 0);
        }
    }
}

static bool reserve(ldpc_context *ctx, ldpc_word_set *set, uint32_t weight)
{
    ldpc_found_word *words = ldpc_grow(ctx, set->words, &set->capacity, set->count + 1, sizeof *words);
    if (words == NULL) {
        return false;
    }
    set->words = words;
    uint32_t *columns =
        ldpc_grow(ctx, set->columns, &set->column_capacity, set->column_count + weight, sizeof *columns);
    if (columns == NULL) {
        return false;
    }
    set->columns = columns;
    if (2 * set->count >= set->slot_count) {
        uint32_t *slots = ldpc_allocate(ctx, 2 * set->slot_count, sizeof *slots);
        if (slots == NULL) {
            return false;
        }
        ldpc_free(set->slots);
        set->slots = slots;
        set->slot_count *= 2;
        ldpc_word_set_prune(set);
    }
    return true;
}

static bool add(ldpc_context *ctx, ldpc_word_set *set, ldpc_found_word word, const uint32_t *columns)
{
    note_weight(set, word.weight);
    if (!is_wanted(set, &word)) {
        return true;
    }
    if (!reserve(ctx, set, word.weight)) {
        return false;
    }
    uint32_t *slot = slot_of(set, &word, columns);
    if (*slot != 0) {
        set->words[*slot - 1].samples |= word.samples;
        return true;
    }
    word.start = set->column_count;
    memcpy(set->columns + word.start, columns, word.weight * sizeof *columns);
    set->column_count += word.weight;
    set->words[set->count++] = word;
    *slot = (uint32_t)set->count;
    if (is_overfull(set)) {
        make_room(set);
    }
    return true;
}

bool ldpc_offer_word(ldpc_collector *collector, uint32_t weight)
{
    ldpc_word_set *set = collector->set;
    uint32_t *least = collector->word + weight;
    ldpc_sort_columns(collector->word, weight);
    ldpc_found_word word = {.samples = collector->samples, .weight = weight};
    word.orbit =
        ldpc_least_rotation(collector->word, weight, set->lift, collector->word[0] / set->lift, least);
    for (uint32_t i = 0; i < weight; i++) {
        word.hash = (word.hash + least[i] + 1) * UINT64_C(0x9e3779b97f4a7c15);
    }
    word.hash = ldpc_hash(word.hash, weight);
    collector->work += (uint64_t)(WORK_OF_A_COLUMN + weight / 8) * weight;
    pthread_mutex_lock(&set->lock);
    const bool ok = add(collector->ctx, set, word, least);
    collector->limit = collector->is_alone ? set->limit : collector->limit;
    pthread_mutex_unlock(&set->lock);
    return ok;
}

bool ldpc_word_set_merge(ldpc_context *ctx, ldpc_word_set *set, const ldpc_word_set *other)
{
    for (size_t i = 0; i < other->count; i++) {
        if (!add(ctx, set, other->words[i], other->columns + other->words[i].start)) {
            return false;
        }
    }
    if (other->halvings > 0) {
        lower_limit(set, other->limit, other->halvings);
    }
    return true;
}
