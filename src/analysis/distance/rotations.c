/*
 * In a shortened or trimmed quasi-cyclic code, or one that sends a part of a block, rotation is no symmetry,
 * so a codeword cannot stand for its orbit. But most of its rotations are still codewords of about its
 * weight: all that have no one in a shortened column. So the codewords that the random search has found are
 * rotated, lowest weight first. Each rotation goes through the encoder, so whatever is offered is a codeword.
 */
#include "analysis/distance/searches.h"

#include "base/report.h"
#include "code/circulants/block_layout.h"

#include <stdlib.h>
#include <string.h>

enum { SLICES = 64 };

typedef struct {
    const ldpc_subcode *whole;
    ldpc_block_layout layout;
    uint32_t *position; /* of each column in `whole` */
    uint32_t *ones;     /* of the codeword in turn, sent or not */
    uint32_t one_count;
    uint32_t *used; /* the sent positions that any of the 64 slices has a one in */
    ldpc_collector collector;
} rotator;

/* The encoder adds the unsent bits. */
static void complete(rotator *r, const uint32_t *sent_ones, uint32_t weight)
{
    const ldpc_subcode *whole = r->whole;
    memset(whole->slices, 0, whole->count * sizeof *whole->slices);
    for (uint32_t i = 0; i < weight; i++) {
        whole->slices[r->position[sent_ones[i]]] = 1;
    }
    ldpc_encode_sliced(whole->encoder, whole->slices);
    r->one_count = ldpc_subcode_read(whole, 0, whole->count, r->ones);
}

/* Puts the rotations from `first` on into the slices. Gives those that meet no shortened column, as bits. */
static uint64_t load_rotations(const rotator *r, uint32_t first)
{
    const ldpc_subcode *whole = r->whole;
    const ldpc_gap shortened = r->layout.shortened;
    const uint32_t lift = r->layout.qc.lift;
    memset(whole->slices, 0, whole->count * sizeof *whole->slices);
    uint64_t valid = 0;
    for (uint32_t slice = 0; slice < SLICES && first + slice < lift; slice++) {
        const uint64_t bit = UINT64_C(1) << slice;
        valid |= bit;
        for (uint32_t i = 0; i < r->one_count; i++) {
            const uint32_t place =
                ldpc_qc_rotate(ldpc_place_of_column(&r->layout, r->ones[i]), lift, first + slice);
            const uint32_t column = ldpc_column_at_place(&r->layout, place);
            if (column != LDPC_IN_GAP) {
                whole->slices[r->position[column]] |= bit;
            } else if (place < shortened.first + shortened.count) {
                valid &= ~bit;
            }
        }
    }
    return valid;
}

static bool offer_slices(rotator *r, uint64_t valid)
{
    const ldpc_subcode *whole = r->whole;
    ldpc_collector *collector = &r->collector;
    uint32_t used = 0;
    for (uint32_t i = 0; i < whole->sent; i++) {
        r->used[used] = i;
        used += (whole->slices[i] & valid) != 0;
    }
    bool ok = true;
    for (; ok && valid != 0; valid &= valid - 1) {
        uint32_t weight = 0;
        for (uint32_t i = 0; i < used; i++) {
            collector->word[weight] = whole->columns[r->used[i]];
            weight += whole->slices[r->used[i]] >> __builtin_ctzll(valid) & 1;
        }
        collector->work += used;
        ok = weight == 0 || weight > collector->limit || ldpc_offer_word(collector, weight);
    }
    return ok;
}

static bool offer_rotations(rotator *r, const ldpc_matrix *matrix)
{
    bool ok = true;
    for (uint32_t first = 1; ok && first < r->layout.qc.lift; first += SLICES) {
        const uint64_t valid = load_rotations(r, first);
        ldpc_encode_sliced(r->whole->encoder, r->whole->slices);
        r->collector.work += 2 * ((uint64_t)matrix->edges + matrix->columns);
        ok = offer_slices(r, valid);
    }
    return ok;
}

/* The set's own order depends on the threads. */
static int by_weight_and_hash(const void *left, const void *right)
{
    const ldpc_found_word *a = left;
    const ldpc_found_word *b = right;
    return a->weight != b->weight ? (a->weight > b->weight) - (a->weight < b->weight)
                                  : (a->hash > b->hash) - (a->hash < b->hash);
}

bool ldpc_rotate_found_words(ldpc_context *ctx, const ldpc_searched_code *member, double work,
                             ldpc_word_set *set)
{
    const ldpc_matrix *matrix = member->code->matrix;
    rotator r = {.whole = &member->whole,
                 .collector = {.ctx = ctx, .set = set, .limit = set->limit, .is_alone = true}};
    if (!ldpc_find_block_shape(ctx, matrix, &r.layout)) {
        return false;
    }
    ldpc_word_set_prune(set);
    const size_t count = set->count;
    if (r.layout.qc.lift == member->lift || count == 0) {
        return true;
    }
    ldpc_arena arena = {.ctx = ctx};
    /* Copies, since the set moves its words as it grows. */
    ldpc_found_word *words = LDPC_NEW(&arena, ldpc_found_word, count);
    uint32_t *columns = LDPC_NEW(&arena, uint32_t, set->column_count);
    r.position = LDPC_NEW(&arena, uint32_t, matrix->columns);
    r.ones = LDPC_NEW(&arena, uint32_t, matrix->columns);
    r.used = LDPC_NEW(&arena, uint32_t, matrix->columns);
    r.collector.word = LDPC_NEW(&arena, uint32_t, 3 * (size_t)matrix->columns);
    bool ok = !arena.failed;
    if (ok) {
        memcpy(words, set->words, count * sizeof *words);
        memcpy(columns, set->columns, set->column_count * sizeof *columns);
        qsort(words, count, sizeof *words, by_weight_and_hash);
        for (uint32_t i = 0; i < matrix->columns; i++) {
            r.position[member->whole.columns[i]] = i;
        }
    }
    for (size_t i = 0; ok && i < count && (double)r.collector.work < work; i++) {
        r.collector.samples = words[i].samples;
        complete(&r, columns + words[i].start, words[i].weight);
        ok = offer_rotations(&r, matrix) && ldpc_may_continue(ctx);
    }
    ldpc_arena_free(&arena);
    return ok;
}
