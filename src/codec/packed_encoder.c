/*
 * A frame is encoded inside one buffer, in three steps: the payload and its CRC are copied in, the parity is
 * computed, and the runs of columns that the member sends are gathered. The parity comes in the cheapest of
 * three ways: from the circulants of a quasi-cyclic code, from the rows of the generator of a short one, or
 * else from the sparse encoder. The first two compute only what the member needs.
 */
#include "codec/packed_encoder.h"

#include "code/crc/packed_crc.h"
#include "code/encoder/generator.h"
#include "codec/encode/plan.h"
#include "simd/lane_set.h"

#include <string.h>

/* A larger generator would not stay in the cache. */
enum { MOST_GENERATOR_BITS = 1 << 24 };

typedef enum { BY_CIRCULANTS, BY_GENERATOR, BY_SPARSE_ENCODER } parity_method;

/* Columns that lie side by side in the buffer. Either all members send them, or each longer one sends one
 * more. */
typedef struct {
    uint32_t position;
    uint32_t columns;
    uint32_t sent_from; /* of the first; 0 if all members send them */
} column_run;

struct ldpc_packed_encoder {
    const ldpc_bit_sum_kernel *kernel;
    const ldpc_encoder *sparse;
    ldpc_packed_crc crc;
    parity_method method;
    uint32_t k;
    uint32_t columns;
    uint8_t *buffer;
    /* Positions in the buffer. */
    uint32_t information;
    uint32_t crc_bits;
    uint32_t parity;
    uint32_t generator;
    uint32_t output;
    uint32_t generator_stride; /* in bits */
    uint32_t *position;        /* of each column */
    uint64_t *words;           /* for the sparse encoder */
    uint32_t *chosen_rows;     /* of the generator, as terms */
    ldpc_planned_sum *planned;
    uint32_t planned_count;
    column_run *runs;
    uint32_t run_count;
    uint32_t *terms; /* those of the planned sums, then room for one for each run */
    uint32_t planned_terms;
    /* For the member that was encoded last. */
    uint32_t length;
    uint32_t parity_bits; /* up to the last that is sent */
    ldpc_bit_sum *sums;
    uint32_t sum_count;
};

static uint8_t *byte_at(const ldpc_packed_encoder *e, uint32_t position)
{
    return e->buffer + position / 8;
}

/* The bit must be zero before. */
static void put_bit(const ldpc_packed_encoder *e, uint32_t position, uint64_t bit)
{
    *byte_at(e, position) |= (uint8_t)(bit << (7 - position % 8));
}

static uint32_t *list_sent_from(ldpc_arena *arena, const ldpc_code *code)
{
    const uint32_t columns = code->matrix->columns;
    uint32_t *sent_from = LDPC_NEW(arena, uint32_t, columns);
    for (uint32_t i = 0; sent_from != NULL && i < code->pattern.length; i++) {
        sent_from[code->pattern.order[i]] = i < code->pattern.punctured ? LDPC_NEVER_SENT : columns - i;
    }
    return sent_from;
}

/* Puts the parity columns that are ever sent side by side. The others keep the position 0. */
static uint32_t place_parity(ldpc_packed_encoder *e, ldpc_encoding_plan *plan, const uint32_t *sent_from)
{
    uint32_t count = 0;
    e->parity = ldpc_plan_reserve(plan, e->columns - e->k);
    for (uint32_t column = 0; column < e->columns; column++) {
        if (e->position[column] == 0 && sent_from[column] != LDPC_NEVER_SENT) {
            e->position[column] = e->parity + count++;
        }
    }
    return count;
}

static void fill_generator(const ldpc_packed_encoder *e)
{
    for (uint32_t first = 0; first < e->k; first += 64) {
        ldpc_set_unit_messages(e->sparse, first, 1, e->words);
        ldpc_encode_sliced(e->sparse, e->words);
        for (uint32_t column = 0; column < e->columns; column++) {
            const bool is_parity = e->position[column] >= e->parity;
            for (uint64_t ones = is_parity ? e->words[column] : 0; ones != 0; ones &= ones - 1) {
                const uint32_t row = first + (uint32_t)__builtin_ctzll(ones);
                put_bit(e, e->generator + row * e->generator_stride + e->position[column] - e->parity, 1);
            }
        }
    }
}

/* Costs count reads of a vector. The sparse encoder does about two edges in the time of one. */
static bool plan_parity(ldpc_packed_encoder *e, ldpc_encoding_plan *plan, const ldpc_link *link,
                        const uint32_t *sent_from)
{
    const uint32_t sent = ldpc_code_sent(link->code);
    const uint32_t row_bits = sent < e->columns - e->k ? sent : e->columns - e->k;
    const uint64_t sparse_cost = link->code->matrix->edges / 2 + e->columns;
    const uint64_t generator_cost = row_bits > 0 && (uint64_t)e->k * row_bits <= MOST_GENERATOR_BITS
                                        ? e->k * (ldpc_term_cost(row_bits) + 1) / 2
                                        : UINT64_MAX;
    const ldpc_column_places places = {e->information, e->position, sent_from};
    bool planned = false;
    if (!ldpc_plan_circulants(plan, link, generator_cost < sparse_cost ? generator_cost : sparse_cost,
                              &places, &planned)) {
        return false;
    }
    e->method = planned ? BY_CIRCULANTS : generator_cost < sparse_cost ? BY_GENERATOR : BY_SPARSE_ENCODER;
    if (!planned) {
        e->generator_stride = (place_parity(e, plan, sent_from) + 7) / 8 * 8;
    }
    if (e->method == BY_GENERATOR) {
        e->generator = ldpc_plan_reserve(plan, e->k * e->generator_stride);
    }
    return true;
}

static bool continues(const column_run *run, uint32_t position, uint32_t sent_from)
{
    return position == run->position + run->columns &&
           sent_from == (run->sent_from == 0 ? 0 : run->sent_from + run->columns);
}

/* Counts the runs, and lists them too unless `runs` is NULL. */
static uint32_t list_runs(const ldpc_packed_encoder *e, const uint32_t *sent_from, column_run *runs)
{
    uint32_t count = 0;
    column_run run = {0};
    for (uint32_t column = 0; column < e->columns; column++) {
        if (sent_from[column] == LDPC_NEVER_SENT) {
            continue;
        }
        if (!continues(&run, e->position[column], sent_from[column])) {
            run = (column_run){e->position[column], 0, sent_from[column]};
            count++;
        }
        run.columns++;
        if (runs != NULL) {
            runs[count - 1] = run;
        }
    }
    return count;
}

static bool keep_plan(ldpc_arena *arena, ldpc_packed_encoder *e, const ldpc_encoding_plan *plan,
                      const uint32_t *sent_from)
{
    e->planned_count = (uint32_t)plan->sum_count;
    e->planned_terms = (uint32_t)plan->term_count;
    e->run_count = list_runs(e, sent_from, NULL);
    e->buffer = LDPC_NEW(arena, uint8_t, plan->reserved_bytes + 2 * LDPC_SUM_OVERRUN);
    e->planned = LDPC_NEW(arena, ldpc_planned_sum, e->planned_count);
    e->runs = LDPC_NEW(arena, column_run, e->run_count);
    e->terms = LDPC_NEW(arena, uint32_t, e->planned_terms + e->run_count);
    e->sums = LDPC_NEW(arena, ldpc_bit_sum, e->planned_count + e->run_count);
    e->words = LDPC_NEW(arena, uint64_t, e->method != BY_CIRCULANTS ? ldpc_encoder_words(e->sparse) : 0);
    e->chosen_rows = LDPC_NEW(arena, uint32_t, e->method == BY_GENERATOR ? e->k : 0);
    if (arena->failed) {
        return false;
    }
    if (plan->term_count > 0) {
        memcpy(e->planned, plan->sums, plan->sum_count * sizeof *plan->sums);
        memcpy(e->terms, plan->terms, plan->term_count * sizeof *plan->terms);
    }
    list_runs(e, sent_from, e->runs);
    if (e->method == BY_GENERATOR) {
        fill_generator(e);
    }
    return true;
}

ldpc_packed_encoder *ldpc_packed_encoder_create(ldpc_arena *arena, const ldpc_link *link, ldpc_kernel kernel)
{
    ldpc_packed_encoder *e = LDPC_NEW(arena, ldpc_packed_encoder, 1);
    uint32_t *position = LDPC_NEW(arena, uint32_t, link->code->matrix->columns);
    if (arena->failed || !ldpc_packed_crc_init(arena, &e->crc, link->crc, ldpc_link_payload(link))) {
        return NULL;
    }
    e->kernel = LDPC_TABLE_FOR(kernel, ldpc_bit_sums);
    e->sparse = link->encoder;
    e->k = ldpc_encoder_dimension(link->encoder);
    e->columns = link->code->matrix->columns;
    e->position = position;
    ldpc_encoding_plan plan = {.ctx = arena->ctx};
    e->crc_bits = ldpc_plan_reserve(&plan, LDPC_MAX_CRC_BITS);
    e->output = ldpc_plan_reserve(&plan, ldpc_code_sent(link->code));
    e->information = ldpc_plan_reserve(&plan, e->k);
    for (uint32_t i = 0; i < e->k; i++) {
        position[ldpc_encoder_information_columns(link->encoder)[i]] = e->information + i;
    }
    ldpc_arena scratch = {.ctx = arena->ctx};
    const uint32_t *sent_from = list_sent_from(&scratch, link->code);
    const bool ok =
        sent_from != NULL && plan_parity(e, &plan, link, sent_from) && keep_plan(arena, e, &plan, sent_from);
    ldpc_arena_free(&scratch);
    ldpc_plan_clear(&plan);
    return ok ? e : NULL;
}

/* Lists the sums that the member needs, and the copies that gather its bits. */
static void select_member(ldpc_packed_encoder *e, uint32_t length)
{
    ldpc_bit_sum *sum = e->sums;
    for (uint32_t i = 0; i < e->planned_count; i++) {
        if (e->planned[i].needed_from <= length) {
            *sum++ = e->planned[i].sum;
        }
    }
    uint32_t term = e->planned_terms;
    uint32_t target = e->output;
    uint32_t copied_to = 0;
    e->parity_bits = 0;
    for (const column_run *run = e->runs; run < e->runs + e->run_count; run++) {
        if (run->sent_from > length) {
            continue;
        }
        const uint32_t sent = run->sent_from == 0 ? run->columns : length - run->sent_from + 1;
        const uint32_t bits = sent < run->columns ? sent : run->columns;
        if (run->position != copied_to) {
            *sum++ = (ldpc_bit_sum){target, 0, term, 1};
            e->terms[term++] = run->position;
        }
        sum[-1].bits += bits;
        target += bits;
        copied_to = run->position + bits;
        e->parity_bits = run->position >= e->parity ? copied_to - e->parity : e->parity_bits;
    }
    e->sum_count = (uint32_t)(sum - e->sums);
    e->length = length;
}

static void load_information(const ldpc_packed_encoder *e, const uint8_t *payload)
{
    memcpy(byte_at(e, e->information), payload, (e->crc.payload + 7) / 8);
    if (e->crc.crc.bits > 0) {
        const uint32_t crc = ldpc_packed_crc_of(&e->crc, payload);
        const uint8_t bytes[] = {(uint8_t)(crc >> 24), (uint8_t)(crc >> 16), (uint8_t)(crc >> 8),
                                 (uint8_t)crc};
        memcpy(byte_at(e, e->crc_bits), bytes, sizeof bytes);
        const ldpc_bit_sum append = {e->information + e->crc.payload, e->crc.crc.bits, 0, 1};
        e->kernel->run(&append, 1, &e->crc_bits, e->buffer);
    }
}

static uint32_t information_bit(const ldpc_packed_encoder *e, uint32_t i)
{
    return byte_at(e, e->information)[i / 8] >> (7 - i % 8) & 1;
}

static void add_generator_rows(const ldpc_packed_encoder *e)
{
    ldpc_bit_sum sum = {e->parity, e->parity_bits, 0, 0};
    for (uint32_t i = 0; i < e->k; i++) {
        e->chosen_rows[sum.terms] = e->generator + i * e->generator_stride;
        sum.terms += information_bit(e, i);
    }
    e->kernel->run(&sum, 1, e->chosen_rows, e->buffer);
}

static void run_sparse_encoder(const ldpc_packed_encoder *e)
{
    const uint32_t *information = ldpc_encoder_information_columns(e->sparse);
    for (uint32_t i = 0; i < e->k; i++) {
        e->words[information[i]] = information_bit(e, i);
    }
    ldpc_encode_sliced(e->sparse, e->words);
    memset(byte_at(e, e->parity), 0, e->generator_stride / 8);
    for (uint32_t column = 0; column < e->columns; column++) {
        if (e->position[column] >= e->parity) {
            put_bit(e, e->position[column], e->words[column] & 1);
        }
    }
}

void ldpc_packed_encode(ldpc_packed_encoder *encoder, const uint8_t *payload, uint32_t length, uint8_t *bits)
{
    if (length != encoder->length) {
        select_member(encoder, length);
    }
    load_information(encoder, payload);
    if (encoder->method == BY_GENERATOR) {
        add_generator_rows(encoder);
    } else if (encoder->method == BY_SPARSE_ENCODER) {
        run_sparse_encoder(encoder);
    }
    encoder->kernel->run(encoder->sums, encoder->sum_count, encoder->terms, encoder->buffer);
    memcpy(bits, byte_at(encoder, encoder->output), (length + 7) / 8);
    bits[(length - 1) / 8] &= (uint8_t)(0xff << -length % 8);
}
