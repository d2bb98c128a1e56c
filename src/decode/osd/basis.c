/*
 * Finds the most reliable basis. It sorts the columns of the generator matrix by the magnitude of their
 * beliefs, and runs Gauss-Jordan elimination from the most reliable on. The pivot columns are the basis, and
 * the others are called the rest. The generator comes from the encoder, so redundant checks, punctured
 * columns and the CRC need no further care.
 * A CRC with an initial value or a final XOR adds one fixed word, that of the payload 0, to all others.
 */
#include "decode/osd/basis.h"

#include "base/sort.h"
#include "code/crc/crc.h"
#include "code/encoder/generator.h"
#include "code/matrix/bit_weight.h"
#include "simd/lane_set.h"

#include <math.h>
#include <string.h>

/*
 * The first nodes of the rest are the control band of match.c. Each depends on at least CONTROL_DENSITY of
 * this share of the basis, the least reliable.
 */
#define UNRELIABLE_SHARE 0.33
#define CONTROL_DENSITY 0.2

static void encode_unit_messages(ldpc_basis *basis, const ldpc_link *link, const ldpc_graph *graph,
                                 uint64_t *sliced)
{
    const uint32_t *information = ldpc_encoder_information_columns(link->encoder);
    const uint32_t words = basis->columns.words;
    for (uint32_t w = 0; w < words; w++) {
        ldpc_set_unit_messages(link->encoder, 64 * w, 1, sliced);
        ldpc_crc_append(ldpc_crc_linear(link->crc), sliced, information, basis->size);
        ldpc_encode_sliced(link->encoder, sliced);
        for (size_t node = 0; node < graph->nodes; node++) {
            basis->generator[node * words + w] = sliced[graph->node_column[node]];
        }
    }
}

static void encode_zero_message(ldpc_basis *basis, const ldpc_link *link, const ldpc_graph *graph,
                                uint64_t *sliced)
{
    const uint32_t *information = ldpc_encoder_information_columns(link->encoder);
    for (uint32_t i = 0; i < basis->size; i++) {
        sliced[information[i]] = 0;
    }
    ldpc_crc_append(link->crc, sliced, information, basis->size);
    ldpc_encode_sliced(link->encoder, sliced);
    for (size_t node = 0; node < graph->nodes; node++) {
        basis->offset[node] = sliced[graph->node_column[node]] & 1;
    }
}

bool ldpc_basis_init(ldpc_arena *arena, ldpc_basis *basis, const ldpc_link *link, const ldpc_graph *graph,
                     ldpc_kernel kernel)
{
    const uint32_t size = ldpc_link_payload(link);
    const uint32_t rest = graph->nodes - size;
    const uint32_t words = ldpc_words_for(size);
    const uint32_t rest_words = rest > 0 ? ldpc_words_for(rest) : 1;
    const size_t stride = (graph->nodes + LDPC_LINE_WORDS - 1) & ~(size_t)(LDPC_LINE_WORDS - 1);
    *basis = (ldpc_basis){
        .size = size,
        .rest = rest,
        .rest_words = rest_words,
        .basis_node = LDPC_NEW(arena, uint32_t, size),
        .rest_node = LDPC_NEW(arena, uint32_t, rest),
        .rows = LDPC_NEW(arena, uint64_t, (size_t)size * rest_words),
        .encoded = LDPC_NEW(arena, uint64_t, rest_words),
        .kernel = LDPC_TABLE_FOR(kernel, ldpc_osd_kernel),
        .generator = LDPC_NEW(arena, uint64_t, (size_t)graph->nodes * words),
        .offset = LDPC_NEW(arena, uint8_t, graph->nodes),
        .columns = {LDPC_NEW(arena, uint64_t, stride * words), stride, words},
        .sorted = LDPC_NEW(arena, uint64_t, 2 * (size_t)graph->nodes),
        .free_rows = LDPC_NEW(arena, uint64_t, words),
        .row_place = LDPC_NEW(arena, uint32_t, size),
        .rest_column = LDPC_NEW(arena, uint32_t, rest),
    };
    uint64_t *sliced = LDPC_NEW(arena, uint64_t, ldpc_encoder_words(link->encoder));
    if (arena->failed) {
        return false;
    }
    encode_unit_messages(basis, link, graph, sliced);
    encode_zero_message(basis, link, graph, sliced);
    return true;
}

/* Small for a strong belief. A node that nothing is known of comes after one whose beliefs cancel. */
static uint64_t sorting_key(float belief, float llr, uint32_t node)
{
    uint32_t bits = 0;
    memcpy(&bits, &belief, sizeof bits);
    return (uint64_t) ~(bits << 1 | (llr != 0)) << 32 | node;
}

static void sort_by_byte(const uint64_t *from, uint64_t *to, uint32_t count, uint32_t shift)
{
    uint32_t start[256] = {0};
    for (uint32_t i = 0; i < count; i++) {
        start[from[i] >> shift & 255]++;
    }
    for (uint32_t byte = 0, sum = 0; byte < 256; byte++) {
        const uint32_t here = start[byte];
        start[byte] = sum;
        sum += here;
    }
    for (uint32_t i = 0; i < count; i++) {
        to[start[from[i] >> shift & 255]++] = from[i];
    }
}

/* The two leading bytes leave little for insertion to do. */
static void sort_nodes(uint64_t *keys, uint32_t count)
{
    sort_by_byte(keys, keys + count, count, 48);
    sort_by_byte(keys + count, keys, count, 56);
    ldpc_insertion_sort(keys, count);
}

static uint32_t take_pivot_row(const ldpc_basis *basis, uint32_t column)
{
    for (uint32_t w = 0; w < basis->columns.words; w++) {
        const uint64_t rows = basis->columns.planes[w * basis->columns.stride + column] & basis->free_rows[w];
        if (rows != 0) {
            basis->free_rows[w] ^= rows & -rows;
            return 64 * w + (uint32_t)__builtin_ctzll(rows);
        }
    }
    return LDPC_NO_PIVOT;
}

static void eliminate(ldpc_basis *basis)
{
    const ldpc_columns *columns = &basis->columns;
    const uint32_t nodes = basis->size + basis->rest;
    for (uint32_t w = 0; w < columns->words; w++) {
        uint64_t *plane = columns->planes + w * columns->stride;
        for (uint32_t column = 0; column < nodes; column++) {
            plane[column] = basis->generator[(size_t)(uint32_t)basis->sorted[column] * columns->words + w];
        }
        basis->free_rows[w] = UINT64_MAX;
    }
    for (uint32_t column = 0, missing = basis->size, rest = 0; column < nodes; column++) {
        const uint32_t row = missing > 0 ? take_pivot_row(basis, column) : LDPC_NO_PIVOT;
        if (row == LDPC_NO_PIVOT) {
            basis->rest_column[rest++] = column;
        } else {
            basis->kernel->clear(columns, column, row);
            basis->row_place[row] = --missing;
            basis->basis_node[missing] = (uint32_t)basis->sorted[column];
        }
    }
}

/*
 * A sparse code has rest nodes that depend on only a few of the unreliable basis nodes, and so would hardly
 * tell one pattern of flips from another. The first nodes that depend on many move to the front.
 */
static void choose_controls(ldpc_basis *basis)
{
    const ldpc_columns *columns = &basis->columns;
    uint64_t *unreliable = basis->free_rows;
    const uint32_t count = (uint32_t)(basis->size * UNRELIABLE_SHARE);
    memset(unreliable, 0, sizeof *unreliable * columns->words);
    for (uint32_t row = 0; row < basis->size; row++) {
        unreliable[row / 64] |= (uint64_t)(basis->row_place[row] < count) << row % 64;
    }
    uint32_t *rest = basis->rest_column;
    for (uint32_t at = 0, chosen = 0; at < basis->rest && chosen < LDPC_COST_SHIFT; at++) {
        const uint32_t column = rest[at];
        uint32_t weight = 0;
        for (uint32_t w = 0; w < columns->words; w++) {
            weight += ldpc_bit_weight(
                &(uint64_t){columns->planes[w * columns->stride + column] & unreliable[w]}, 1);
        }
        if (weight >= count * CONTROL_DENSITY) {
            memmove(rest + chosen + 1, rest + chosen, sizeof *rest * (at - chosen));
            rest[chosen++] = column;
        }
    }
}

static inline void swap_quadrants(uint64_t *block, uint32_t half, uint64_t low_halves)
{
    for (uint32_t first = 0; first < 64; first += 2 * half) {
        for (uint32_t i = 0; i < half; i++) {
            const uint64_t change = (block[first + i] >> half ^ block[first + i + half]) & low_halves;
            block[first + i] ^= change << half;
            block[first + i + half] ^= change;
        }
    }
}

static void transpose(uint64_t block[64])
{
    swap_quadrants(block, 32, UINT64_C(0x00000000ffffffff));
    swap_quadrants(block, 16, UINT64_C(0x0000ffff0000ffff));
    swap_quadrants(block, 8, UINT64_C(0x00ff00ff00ff00ff));
    swap_quadrants(block, 4, UINT64_C(0x0f0f0f0f0f0f0f0f));
    swap_quadrants(block, 2, UINT64_C(0x3333333333333333));
    swap_quadrants(block, 1, UINT64_C(0x5555555555555555));
}

static void gather_rows(ldpc_basis *basis, size_t rest_word)
{
    uint64_t encoded = 0;
    for (size_t i = 0; i < 64 && 64 * rest_word + i < basis->rest; i++) {
        encoded |= (uint64_t)basis->offset[basis->rest_node[64 * rest_word + i]] << i;
    }
    for (size_t w = 0; w < basis->columns.words; w++) {
        const uint64_t *plane = basis->columns.planes + w * basis->columns.stride;
        uint64_t block[64] = {0};
        for (size_t i = 0; i < 64 && 64 * rest_word + i < basis->rest; i++) {
            block[i] = plane[basis->rest_column[64 * rest_word + i]];
        }
        transpose(block);
        for (size_t i = 0; i < 64 && 64 * w + i < basis->size; i++) {
            const size_t place = basis->row_place[64 * w + i];
            basis->rows[place * basis->rest_words + rest_word] = block[i];
            const uint32_t node = basis->basis_node[place];
            encoded ^= block[i] & -(uint64_t)((basis->beliefs[node] < 0) ^ basis->offset[node]);
        }
    }
    basis->encoded[rest_word] = encoded;
}

void ldpc_basis_find(ldpc_basis *basis, const float *beliefs, const float *llrs)
{
    const uint32_t nodes = basis->size + basis->rest;
    basis->beliefs = beliefs;
    for (uint32_t node = 0; node < nodes; node++) {
        basis->sorted[node] = sorting_key(beliefs[node], llrs[node], node);
    }
    sort_nodes(basis->sorted, nodes);
    eliminate(basis);
    choose_controls(basis);
    for (uint32_t i = 0; i < basis->rest; i++) {
        basis->rest_node[i] = (uint32_t)basis->sorted[basis->rest_column[i]];
    }
    for (uint32_t w = 0; w < basis->rest_words; w++) {
        gather_rows(basis, w);
    }
    basis->erased = 0;
    while (basis->erased < basis->size && beliefs[basis->basis_node[basis->erased]] == 0 &&
           llrs[basis->basis_node[basis->erased]] == 0) {
        basis->erased++;
    }
}
