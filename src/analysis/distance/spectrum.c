/*
 * From the words that were found to the caller's spectrum. What is missing is estimated as by Chao (1987) for
 * unseen species: if f1 orbits were found by just one of the independent searches and f2 by two, about
 * f1^2 / (2 f2) were found by none. Where some words are much harder to find than others, that is too low.
 */
#include "analysis/distance/searches.h"
#include "analysis/orbit.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const ldpc_found_word *word;
    const uint32_t *columns;
} sorted_word;

static int by_weight_and_columns(const void *first, const void *second)
{
    const sorted_word *a = first;
    const sorted_word *b = second;
    if (a->word->weight != b->word->weight) {
        return a->word->weight < b->word->weight ? -1 : 1;
    }
    return ldpc_compare_columns(a->columns, b->columns, a->word->weight);
}

static ldpc_weight_count count_weight(const sorted_word *words, size_t orbits, const ldpc_word_set *set,
                                      const ldpc_spectrum *spectrum)
{
    ldpc_weight_count count = {.weight = words->word->weight};
    double once = 0;
    double twice = 0;
    for (size_t i = 0; i < orbits; i++) {
        const int finds = __builtin_popcountll(words[i].word->samples);
        count.words += words[i].word->orbit;
        count.finds += finds;
        once += finds == 1;
        twice += finds == 2;
    }
    count.finds /= (double)orbits;
    const bool proved = count.weight <= spectrum->proved;
    const double unseen = proved ? 0 : count.finds > 1 ? once * once / (2 * fmax(twice, 1)) : NAN;
    const double thinning = count.weight == set->limit ? ldexp(1, (int)set->halvings) : 1;
    count.words = ldexp(count.words, (int)spectrum->hidden);
    count.exact = proved && thinning == 1;
    count.missing = count.exact ? 0 : count.words * ((1 + unseen / (double)orbits) * thinning - 1);
    return count;
}

static void count_weights(const sorted_word *words, const ldpc_word_set *set, ldpc_spectrum *spectrum)
{
    if (spectrum->hidden > 0) {
        spectrum->counts[spectrum->weight_count++] =
            (ldpc_weight_count){.words = ldexp(1, (int)spectrum->hidden) - 1, .exact = true};
    }
    for (size_t first = 0, end = 0; first < set->count; first = end) {
        while (end < set->count && words[end].word->weight == words[first].word->weight) {
            end++;
        }
        spectrum->counts[spectrum->weight_count++] = count_weight(words + first, end - first, set, spectrum);
    }
}

/* Appends a codeword from the encoder's slices. */
static bool append_word(ldpc_context *ctx, const ldpc_subcode *whole, uint32_t slice, ldpc_codeword word,
                        uint32_t *scratch, ldpc_spectrum *spectrum)
{
    word.column_count = ldpc_subcode_read(whole, slice, whole->count, scratch);
    ldpc_sort_columns(scratch, word.column_count);
    word.columns = ldpc_allocate(ctx, word.column_count, sizeof *word.columns);
    if (word.columns == NULL) {
        return false;
    }
    memcpy(word.columns, scratch, word.column_count * sizeof *scratch);
    spectrum->words[spectrum->word_count++] = word;
    return true;
}

/* The sent bits of a word hold its message, and the encoder adds the unsent ones. */
static void encode_words(const ldpc_subcode *whole, const uint32_t *position, const sorted_word *words,
                         size_t count)
{
    memset(whole->slices, 0, whole->count * sizeof *whole->slices);
    for (size_t slice = 0; slice < count && slice < 64; slice++) {
        for (uint32_t i = 0; i < words[slice].word->weight; i++) {
            whole->slices[position[words[slice].columns[i]]] |= UINT64_C(1) << slice;
        }
    }
    ldpc_encode_sliced(whole->encoder, whole->slices);
}

static bool list_words(ldpc_arena *arena, const ldpc_subcode *whole, const sorted_word *words, size_t count,
                       ldpc_spectrum *spectrum)
{
    uint32_t *position = LDPC_NEW(arena, uint32_t, whole->count);
    uint32_t *scratch = LDPC_NEW(arena, uint32_t, whole->count);
    spectrum->words = ldpc_allocate(arena->ctx, whole->hidden + count, sizeof *spectrum->words);
    bool ok = !arena->failed && spectrum->words != NULL;
    for (uint32_t i = 0; ok && i < whole->count; i++) {
        position[whole->columns[i]] = i;
    }
    for (uint32_t i = 0; ok && i < whole->hidden; i++) {
        if (i % 64 == 0) {
            ldpc_subcode_encode_units(whole, whole->dimension + i);
        }
        ok = append_word(arena->ctx, whole, i % 64, (ldpc_codeword){.orbit = 1}, scratch, spectrum);
    }
    for (size_t i = 0; ok && i < count; i++) {
        if (i % 64 == 0) {
            encode_words(whole, position, words + i, count - i);
        }
        const ldpc_codeword word = {.weight = words[i].word->weight, .orbit = words[i].word->orbit};
        ok = append_word(arena->ctx, whole, i % 64, word, scratch, spectrum);
    }
    return ok;
}

bool ldpc_describe_words(ldpc_context *ctx, const ldpc_searched_code *member, const ldpc_word_set *set,
                         bool list, ldpc_spectrum *spectrum)
{
    ldpc_arena arena = {.ctx = ctx};
    sorted_word *words = LDPC_NEW(&arena, sorted_word, set->count);
    spectrum->counts = ldpc_allocate(ctx, set->limit + 1, sizeof *spectrum->counts);
    bool ok = words != NULL && spectrum->counts != NULL;
    if (ok) {
        for (size_t i = 0; i < set->count; i++) {
            words[i] = (sorted_word){&set->words[i], set->columns + set->words[i].start};
        }
        qsort(words, set->count, sizeof *words, by_weight_and_columns);
        count_weights(words, set, spectrum);
        ok = !list || list_words(&arena, &member->whole, words, set->count, spectrum);
    }
    if (set->halvings > 0) {
        ldpc_note(ctx,
                  "there are too many words to hold: some of weight %u, and all heavier ones, are left out",
                  set->limit);
    }
    const uint32_t whole = set->limit - (set->halvings > 0);
    spectrum->proved = spectrum->proved < whole ? spectrum->proved : whole;
    ldpc_arena_free(&arena);
    return ok;
}

void ldpc_spectrum_clear(ldpc_spectrum *spectrum)
{
    for (size_t i = 0; i < spectrum->word_count; i++) {
        ldpc_free(spectrum->words[i].columns);
    }
    ldpc_free(spectrum->words);
    ldpc_free(spectrum->counts);
    *spectrum = (ldpc_spectrum){0};
}
