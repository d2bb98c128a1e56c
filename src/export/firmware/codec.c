/*
 * The parity-check matrix is a table of LIFT by LIFT blocks, each of them zero or a sum of circulants. A
 * layer is some consecutive rows of one row of blocks. A shorter member of the family sends fewer columns
 * and uses fewer rows, so the tables say from which length on each of them counts.
 *
 * The encoder solves one row after another for one column each. The decoder is layered belief propagation
 * in integers, as the manual page ldpc-arithmetic(7) of the LDPC toolkit defines it.
 */
#include "codec.h"

#include <stdbool.h>
#include <string.h>

#include "tables.h"

#define COUNT(table) (sizeof(table) / sizeof((table)[0]))
#define BYTES(bits) (((bits) + 7) / 8)
#define SHORTENED ((size_t)-1)

static unsigned bit_at(const uint8_t *bits, size_t index)
{
    return (unsigned)bits[index / 8] >> (7 - index % 8) & 1;
}

static void add_bit(uint8_t *bits, size_t index, unsigned bit)
{
    bits[index / 8] ^= (uint8_t)(bit << (7 - index % 8));
}

static int lesser(int a, int b)
{
    return a < b ? a : b;
}

static int greater(int a, int b)
{
    return a > b ? a : b;
}

static bool is_member(size_t length)
{
    return length >= CODEC_MIN_LENGTH && length <= CODEC_MAX_LENGTH;
}

/* How many of `count` consecutive rows or columns a member uses. */
static size_t in_use(size_t count, size_t base, size_t length)
{
    const size_t reached = length > base ? length - base : 0;
    return reached < count ? reached : count;
}

/* The column in which a circulant has its one in this row. Shortening has taken some columns out. */
static size_t column_of(const circulant *entry, size_t row)
{
    const size_t turned = row + entry->shift;
    const size_t place = (size_t)entry->block * LIFT + (turned < LIFT ? turned : turned - LIFT);
    if (SHORTENED_COUNT == 0 || place < SHORTENED_FIRST) {
        return place;
    }
    return place < SHORTENED_FIRST + SHORTENED_COUNT ? SHORTENED : place - SHORTENED_COUNT;
}

/* The column of an information bit. The payload comes first, and then the CRC. */
static size_t information_column(size_t bit)
{
    const information_run *run = information_runs;
    for (; run + 1 < information_runs + COUNT(information_runs) && bit >= run->count; run++) {
        bit -= run->count;
    }
    return run->first + bit;
}

/* The register of the CRC stands at the top of the word. A reflected CRC takes each byte from its end. */
static uint32_t crc_of(const uint8_t *payload)
{
    uint32_t remainder = CRC_INITIAL;
    for (size_t i = 0; i < CODEC_PAYLOAD_BITS + CRC_PADDING; i++) {
        const unsigned bit = i < CODEC_PAYLOAD_BITS ? bit_at(payload, CRC_REFLECTED ? i ^ 7 : i) : 0;
        remainder = remainder << 1 ^ (remainder >> 31 != bit ? CRC_POLYNOMIAL : 0);
    }
    return remainder ^ CRC_FINAL_XOR;
}

static unsigned crc_bit(uint32_t crc, size_t index)
{
    return (unsigned)(crc >> (31 - (CRC_REFLECTED ? index ^ 7 : index)) & 1);
}

/* ---- The encoder ---- */

static void place_information(const uint8_t *payload, uint8_t *word)
{
    const uint32_t crc = CRC_BITS > 0 ? crc_of(payload) : 0;
    for (size_t i = 0; i < CODEC_PAYLOAD_BITS + CRC_BITS; i++) {
        add_bit(word, information_column(i),
                i < CODEC_PAYLOAD_BITS ? bit_at(payload, i) : crc_bit(crc, i - CODEC_PAYLOAD_BITS));
    }
}

/* The column to solve is still 0, so the sum of the whole row is its value. */
static void solve_rows(const encoder_step *step, size_t length, uint8_t *word)
{
    const size_t rows = in_use(step->count, step->base, length);
    for (size_t i = 0; i < rows; i++) {
        unsigned sum = 0;
        for (size_t j = 0; j < step->degree; j++) {
            const size_t column = column_of(&circulants[step->first + j], step->row + i);
            sum ^= column != SHORTENED ? bit_at(word, column) : 0;
        }
        add_bit(word, step->column + i, sum);
    }
}

void codec_encode(const uint8_t *payload, size_t length, uint8_t *bits)
{
    if (!is_member(length)) {
        return;
    }
    uint8_t word[BYTES(CODEC_COLUMNS)];
    memset(word, 0, sizeof word);
    place_information(payload, word);
    for (const encoder_step *step = encoder_steps; step < encoder_steps + COUNT(encoder_steps); step++) {
        solve_rows(step, length, word);
    }
    memset(bits, 0, BYTES(length));
    size_t sent = 0;
    for (const sent_run *run = sent_runs; run < sent_runs + COUNT(sent_runs); run++) {
        for (size_t i = 0, count = in_use(run->count, run->base, length); i < count; i++) {
            add_bit(bits, sent++, bit_at(word, run->first + i));
        }
    }
}

/* ---- The decoder ---- */

/* One row of the matrix. */
typedef struct {
    size_t degree;
    uint16_t columns[MAX_DEGREE];
} check;

/* A-min* needs the columns in ascending order, which two circulants in one block do not keep. */
static void read_check(const layer *rows, size_t index, check *row)
{
    const circulant *entry = circulants + rows->first;
    const size_t row_in_block = rows->row + index;
    size_t degree = 0;
    for (const circulant *end = entry + rows->degree; entry < end; entry++) {
        const size_t column = column_of(entry, row_in_block);
        if (SHORTENED_COUNT == 0 || column != SHORTENED) {
            size_t at = degree++;
            for (; IS_AMIN && at > 0 && row->columns[at - 1] > column; at--) {
                row->columns[at] = row->columns[at - 1];
            }
            row->columns[at] = (uint16_t)column;
        }
    }
    row->degree = degree;
}

/* The magnitude of the LLR of the sum of two bits. */
static int box_plus(int a, int b)
{
    const int last = (int)COUNT(corrections) - 1;
    return lesser(a, b) + corrections[lesser(a + b, last)].count -
           corrections[lesser(a > b ? a - b : b - a, last)].count;
}

static int weaken(int magnitude)
{
    return greater((lesser(magnitude, MAGNITUDE_CAP) * FACTOR + 128) / 256 - OFFSET, 0);
}

/* Between the two passes over the check, its messages hold its inputs. */
static void update_check(const check *row, int8_t *beliefs, int8_t *messages)
{
    const size_t degree = row->degree;
    const bool combines = IS_AMIN && degree > 2;
    int least = UINT8_MAX;
    int rest = UINT8_MAX; /* the second least magnitude, or the box-plus of all but the least */
    int signs = 0;
    for (size_t j = 0; j < degree; j++) {
        const int difference = beliefs[row->columns[j]] - messages[j];
        const int input =
            BELIEF_LIMIT < INT8_MAX ? difference : greater(lesser(difference, INT8_MAX), INT8_MIN);
        const int magnitude = input < 0 ? -input : input;
        const int larger = greater(least, magnitude);
        rest = combines ? box_plus(rest, larger) : lesser(rest, larger);
        least = lesser(least, magnitude);
        signs ^= input;
        messages[j] = (int8_t)input;
    }
    const int to_least = weaken(rest);
    const int to_others = weaken(combines ? box_plus(rest, least) : least);
    for (size_t j = 0; j < degree; j++) {
        const int input = (int)messages[j];
        const int reply = (input < 0 ? -input : input) == least ? to_least : to_others;
        const int sum = (signs ^ input) < 0 ? input - reply : input + reply;
        const int belief = greater(lesser(sum, BELIEF_LIMIT), -BELIEF_LIMIT - 1);
        beliefs[row->columns[j]] = (int8_t)belief;
        /* Only what a saturated belief took in may be taken out again, or strong beliefs would wear down. */
        messages[j] = (int8_t)(belief - input);
    }
}

static void iterate(codec_state *state, size_t length, check *row)
{
    int8_t *messages = state->messages;
    for (const layer *rows = layers; rows < layers + COUNT(layers); rows++) {
        for (size_t i = 0, count = in_use(rows->count, rows->base, length); i < count; i++) {
            read_check(rows, i, row);
            update_check(row, state->beliefs, messages);
            messages += row->degree;
        }
    }
}

static bool every_check_holds(const int8_t *beliefs, size_t length, check *row)
{
    for (const layer *rows = layers; rows < layers + COUNT(layers); rows++) {
        for (size_t i = 0, count = in_use(rows->count, rows->base, length); i < count; i++) {
            read_check(rows, i, row);
            int signs = 0;
            for (size_t j = 0; j < row->degree; j++) {
                signs ^= beliefs[row->columns[j]];
            }
            if (signs < 0) {
                return false;
            }
        }
    }
    return true;
}

/* A belief of 0 is a tie, and a check with only one tie settles it. Returns whether any check did so. */
static bool settle_ties(const int8_t *beliefs, size_t length, check *row, uint8_t *settled)
{
    bool any = false;
    for (const layer *rows = layers; rows < layers + COUNT(layers); rows++) {
        for (size_t i = 0, count = in_use(rows->count, rows->base, length); i < count; i++) {
            read_check(rows, i, row);
            size_t ties = 0;
            size_t tie = 0;
            for (size_t j = 0; j < row->degree; j++) {
                if (beliefs[row->columns[j]] == 0 && bit_at(settled, row->columns[j]) == 0) {
                    tie = row->columns[j];
                    ties++;
                }
            }
            add_bit(settled, tie, ties == 1);
            any = any || ties == 1;
        }
    }
    return any;
}

/* Without this test, a frame of zeros would pass for the zero codeword. */
static bool is_determined(const int8_t *beliefs, size_t length, check *row)
{
    uint8_t settled[BYTES(CODEC_COLUMNS)];
    memset(settled, 0, sizeof settled);
    for (size_t i = 0; i < CODEC_PAYLOAD_BITS + CRC_BITS; i++) {
        const size_t column = information_column(i);
        while (beliefs[column] == 0 && bit_at(settled, column) == 0) {
            if (!settle_ties(beliefs, length, row, settled)) {
                return false;
            }
        }
    }
    return true;
}

static void load_llrs(const int8_t *llrs, size_t length, int8_t *beliefs)
{
    int limit = 0;
    for (size_t i = 0; i < COUNT(channel_limits) && length > channel_limits[i].base; i++) {
        limit = channel_limits[i].limit;
    }
    memset(beliefs, 0, CODEC_COLUMNS);
    for (const sent_run *run = sent_runs; run < sent_runs + COUNT(sent_runs); run++) {
        for (size_t i = 0, count = in_use(run->count, run->base, length); i < count; i++) {
            beliefs[run->first + i] = (int8_t)greater(lesser(*llrs++, limit), -limit);
        }
    }
}

static bool has_right_crc(const int8_t *beliefs, const uint8_t *payload)
{
    const uint32_t crc = CRC_BITS > 0 ? crc_of(payload) : 0;
    for (size_t i = CODEC_PAYLOAD_BITS; i < CODEC_PAYLOAD_BITS + CRC_BITS; i++) {
        if (crc_bit(crc, i - CODEC_PAYLOAD_BITS) != (beliefs[information_column(i)] < 0)) {
            return false;
        }
    }
    return true;
}

int codec_decode(codec_state *state, const int8_t *llrs, size_t length, uint8_t *payload)
{
    if (!is_member(length)) {
        return CODEC_WRONG_LENGTH;
    }
    load_llrs(llrs, length, state->beliefs);
    memset(state->messages, 0, sizeof state->messages);
    check row;
    int iterations = 0;
    bool found = false;
    for (; !found && iterations < ITERATIONS; iterations++) {
        iterate(state, length, &row);
        found =
            every_check_holds(state->beliefs, length, &row) && is_determined(state->beliefs, length, &row);
    }
    memset(payload, 0, BYTES(CODEC_PAYLOAD_BITS));
    for (size_t i = 0; i < CODEC_PAYLOAD_BITS; i++) {
        add_bit(payload, i, state->beliefs[information_column(i)] < 0);
    }
    if (!found) {
        return CODEC_NO_CODEWORD;
    }
    return has_right_crc(state->beliefs, payload) ? iterations : CODEC_WRONG_CRC;
}

/* ---- The self-test ---- */

#include "test_frame.h"

/* The LLRs borrow the room of the messages, which the decoder clears only after it has read them. */
static uint32_t hash_test_frame(codec_state *state, size_t length)
{
    uint8_t payload[BYTES(CODEC_PAYLOAD_BITS)];
    uint8_t *bits = (uint8_t *)state->beliefs;
    uint32_t hash = 0;
    for (size_t i = 0; i < sizeof payload; i++) {
        payload[i] = test_byte(&hash);
    }
    codec_encode(payload, length, bits);
    for (size_t i = 0; i < length; i++) {
        state->messages[i] = test_llr(&hash, bit_at(bits, i), channel_limits[0].limit);
    }
    test_mix(&hash, greater(codec_decode(state, state->messages, length, payload), 0));
    for (size_t i = 0; i < CODEC_PAYLOAD_BITS; i++) {
        test_mix(&hash, (int)bit_at(payload, i));
        test_mix(&hash, state->beliefs[information_column(i)]);
    }
    return hash;
}

int codec_self_test(codec_state *state)
{
    return hash_test_frame(state, CODEC_MIN_LENGTH) == TEST_HASH_SHORTEST &&
           hash_test_frame(state, CODEC_MAX_LENGTH) == TEST_HASH_LONGEST;
}
