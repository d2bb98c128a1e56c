/*
 * Goes through the patterns depth first, each flip being of a less reliable node than the one before. The
 * basis's share of the metric is known without encoding, and a branch is cut once that share alone must
 * exceed the best metric.
 */
#include "decode/osd/enumerate.h"

#include "base/report.h"

/* Of 64 nodes. A random codeword differs in 32, and is this close once in a hundred times. */
enum { MOST_NEIGHBOUR_BITS = 22 };

bool ldpc_enumeration_init(ldpc_arena *arena, ldpc_enumeration *enumeration, ldpc_candidates *candidates,
                           uint32_t most_flips)
{
    const ldpc_basis *basis = candidates->basis;
    *enumeration = (ldpc_enumeration){
        .candidates = candidates,
        .places = LDPC_NEW(arena, uint32_t, most_flips),
        .contradicted = LDPC_NEW(arena, uint64_t, (size_t)most_flips * basis->rest_words),
        .most_saving = LDPC_NEW(arena, float, basis->size),
        .row_starts = LDPC_NEW(arena, uint64_t, basis->size + LDPC_LINE_WORDS),
        .close_places = LDPC_NEW(arena, uint32_t, basis->size + 1),
    };
    return !arena->failed;
}

/* Returns whether it weighed the pattern with this last flip. */
static inline bool try_last_flip(ldpc_enumeration *e, uint32_t depth, uint32_t place, float share,
                                 const uint64_t *contradicted)
{
    ldpc_candidates *c = e->candidates;
    if (share + c->flip_costs[place] > c->threshold) {
        return false;
    }
    const float metric =
        ldpc_add_rest_metric(c, share + c->flip_costs[place], contradicted, ldpc_basis_row(c->basis, place));
    if (metric <= c->threshold) {
        e->places[depth] = place;
        ldpc_candidates_keep(c, e->places, depth + 1, metric);
    }
    return true;
}

static void add_last_flip(ldpc_enumeration *e, uint32_t depth, uint32_t end, float share,
                          const uint64_t *contradicted)
{
    const ldpc_basis *basis = e->candidates->basis;
    uint64_t tried = 0;
    if (e->only_neighbours) {
        const uint32_t count = basis->kernel->list_close(
            e->row_starts, end, contradicted[0] ^ e->word_contradicts, MOST_NEIGHBOUR_BITS, e->close_places);
        for (uint32_t i = 0; i < count; i++) {
            const uint32_t place = e->close_places[i];
            tried += place >= basis->erased && try_last_flip(e, depth, place, share, contradicted);
        }
    } else {
        for (uint32_t place = basis->erased; place < end; place++) {
            tried += try_last_flip(e, depth, place, share, contradicted);
        }
    }
    e->tried += tried;
}

static void prepare_neighbours(ldpc_enumeration *e)
{
    const ldpc_basis *basis = e->candidates->basis;
    const ldpc_frame *frame = e->candidates->frame;
    e->word_contradicts = 0;
    for (uint32_t i = 0; i < 64 && i < basis->rest; i++) {
        const uint32_t node = basis->rest_node[i];
        e->word_contradicts |= (uint64_t)(frame->word[node] ^ (frame->llrs[node] < 0)) << i;
    }
    for (uint32_t place = 0; place < basis->size; place++) {
        e->row_starts[place] = ldpc_basis_row(basis, place)[0];
    }
}

/* Extends the first `depth` flips by 1 to `left` more, before the place `end`. False if cancelled. */
static bool extend(ldpc_enumeration *e, uint32_t depth, uint32_t left, uint32_t end, float share,
                   const uint64_t *contradicted)
{
    /* Shorter branches are over too soon to be worth asking. */
    enum { LONG_BRANCH = 16 };
    ldpc_candidates *c = e->candidates;
    const ldpc_basis *basis = c->basis;
    if (left > 1 && end >= LONG_BRANCH && !ldpc_may_continue(c->frame->ctx)) {
        return false;
    }
    add_last_flip(e, depth, end, share, contradicted);
    uint64_t *next = e->contradicted + (size_t)depth * basis->rest_words;
    for (uint32_t place = basis->erased + 1; place < end && left > 1; place++) {
        if (share + c->flip_costs[place] - e->most_saving[place] > c->threshold) {
            continue;
        }
        for (uint32_t w = 0; w < basis->rest_words; w++) {
            next[w] = contradicted[w] ^ ldpc_basis_row(basis, place)[w];
        }
        e->places[depth] = place;
        if (!extend(e, depth + 1, left - 1, place, share + c->flip_costs[place], next)) {
            return false;
        }
    }
    return true;
}

uint64_t ldpc_enumerate(ldpc_enumeration *enumeration, uint32_t flips, bool only_neighbours)
{
    ldpc_candidates *c = enumeration->candidates;
    enumeration->only_neighbours = only_neighbours;
    if (only_neighbours) {
        prepare_neighbours(enumeration);
    }
    enumeration->tried = 1;
    ldpc_candidates_try(c, enumeration->places, 0);
    if (flips > 0) {
        /* Every further flip that saves nothing costs at least as much as the cheapest. */
        float most_saving = 0;
        float least = c->threshold;
        for (uint32_t place = c->basis->erased; place < c->basis->size; place++) {
            enumeration->most_saving[place] = most_saving > 0 ? most_saving : -least;
            most_saving -= c->flip_costs[place] < 0 ? c->flip_costs[place] : 0;
            least = c->flip_costs[place] < least ? c->flip_costs[place] : least;
        }
        extend(enumeration, 0, flips, c->basis->size, c->unflipped, c->contradicted);
    }
    return enumeration->tried;
}
