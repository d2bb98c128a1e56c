#include "export/generator_rows.h"

#include "code/encoder/generator.h"

#include <string.h>

enum { WORD_BITS = 64 };

/* Encodes 64 unit messages at a time. */
static void fill_rows(ldpc_generator_rows *g, uint64_t *sliced)
{
    for (size_t word = 0; word < g->words && g->count > 0; word++) {
        ldpc_set_unit_messages(g->encoder, (uint32_t)word * WORD_BITS, 1, sliced);
        ldpc_encode_sliced(g->encoder, sliced);
        for (uint32_t i = 0; i < g->count; i++) {
            g->rows[i * g->words + word] = sliced[g->columns[i]];
        }
    }
}

bool ldpc_generator_rows_init(ldpc_arena *arena, ldpc_generator_rows *generator, const ldpc_encoder *encoder,
                              const ldpc_block_layout *layout, const ldpc_encoding *encoding)
{
    ldpc_generator_rows g = {
        .encoder = encoder,
        .layout = layout,
        .columns = LDPC_NEW(arena, uint32_t, encoding->count),
        .words = (ldpc_encoder_dimension(encoder) + WORD_BITS - 1) / WORD_BITS,
        .has_circulant = LDPC_NEW(arena, bool, layout->qc.columns * layout->qc.lift),
    };
    for (uint32_t i = 0; !arena->failed && i < encoding->count; i++) {
        if (encoding->solutions[i].row == LDPC_FROM_GENERATOR) {
            g.columns[g.count++] = encoding->solutions[i].column;
        }
    }
    g.rows = LDPC_NEW(arena, uint64_t, g.count * g.words);
    uint64_t *sliced = LDPC_NEW(arena, uint64_t, ldpc_encoder_words(encoder));
    if (arena->failed) {
        return false;
    }
    fill_rows(&g, sliced);
    *generator = g;
    return true;
}

static uint32_t place_of(const ldpc_generator_rows *g, uint32_t index)
{
    return ldpc_place_of_column(g->layout, g->columns[index]);
}

/* Marks the circulants that the ones of the next rows lie on. Returns whether they bring no other ones. */
static bool mark_circulants(ldpc_generator_rows *g, uint32_t count)
{
    const uint32_t lift = g->layout->qc.lift;
    const uint32_t places = g->layout->qc.columns * lift;
    const ldpc_gap shortened = g->layout->shortened;
    const uint32_t *information = ldpc_encoder_information_columns(g->encoder);
    memset(g->has_circulant, 0, places * sizeof *g->has_circulant);
    uint64_t ones = 0;
    for (uint32_t index = g->next; index < g->next + count; index++) {
        const uint32_t back = lift - place_of(g, index) % lift;
        for (uint32_t i = 0, k = ldpc_encoder_dimension(g->encoder); i < k; i++) {
            if (g->rows[index * g->words + i / WORD_BITS] >> i % WORD_BITS & 1) {
                g->has_circulant[ldpc_qc_rotate(ldpc_place_of_column(g->layout, information[i]), lift,
                                                back)] = true;
                ones++;
            }
        }
    }
    for (uint32_t place = 0; place < places; place++) {
        for (uint32_t index = g->next; g->has_circulant[place] && index < g->next + count; index++) {
            ones -= ldpc_qc_rotate(place, lift, place_of(g, index)) - shortened.first >= shortened.count;
        }
    }
    return ones == 0;
}

uint32_t ldpc_next_generator_rows(ldpc_generator_rows *g)
{
    const uint32_t lift = g->layout->qc.lift;
    uint32_t count = 1;
    while (g->next + count < g->count && place_of(g, g->next + count) / lift == place_of(g, g->next) / lift) {
        count++;
    }
    if (!mark_circulants(g, count)) {
        count = 1;
        mark_circulants(g, count);
    }
    g->next += count;
    return count;
}
