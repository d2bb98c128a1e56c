/* Trimmed, shortened and systematic codes, against the codewords of the code that they come from. */
#include "base/random.h"
#include "support/check.h"
#include "support/matrices.h"
#include "support/structured.h"

#include <ldpc/derive.h>

#include <string.h>

enum { MOST_COLUMNS = 64, SEEDS = 300 };

typedef struct {
    ldpc_code code;
    ldpc_encoder *encoder;
    uint32_t k;
} subject;

static void adopt(ldpc_context *ctx, subject *s)
{
    s->encoder = ldpc_encoder_create(ctx, s->code.matrix);
    CHECK(s->encoder != NULL);
    s->k = ldpc_encoder_dimension(s->encoder);
}

static void release(subject *s)
{
    ldpc_encoder_destroy(s->encoder);
    ldpc_code_clear(&s->code);
}

/* A random mother with two levels of four, some of which are unsent, as are a few columns anywhere. */
static subject random_family(ldpc_context *ctx, uint64_t seed)
{
    ldpc_random random = ldpc_random_start(seed, 0);
    ldpc_matrix *mother = random_matrix(ctx, 8, 20, 1, 3, seed);
    subject s = {.code.matrix = extended_matrix(ctx, mother, 2, 4)};
    ldpc_matrix_destroy(mother);
    uint32_t order[28];
    for (uint32_t i = 0; i < 28; i++) {
        order[i] = 27 - i;
    }
    const uint32_t tail = ldpc_random_below(&random, 9);
    ldpc_random_shuffle(&random, order + tail, 28 - tail);
    const ldpc_pattern pattern = {order, tail + 6, tail + ldpc_random_below(&random, 5), 0};
    CHECK(ldpc_code_set_pattern(ctx, &s.code, &pattern));
    adopt(ctx, &s);
    return s;
}

/* Encodes the message of one information bit, and writes what the member sends. */
static void send_bit(ldpc_context *ctx, const subject *s, uint32_t bit, uint8_t bits[MOST_COLUMNS])
{
    uint8_t message[MOST_COLUMNS] = {0};
    uint8_t word[MOST_COLUMNS];
    bool sent[MOST_COLUMNS];
    message[bit] = 1;
    CHECK(ldpc_encode(ctx, s->encoder, 1, message, word));
    ldpc_code_mark_sent(&s->code, sent);
    memset(bits, 0, MOST_COLUMNS);
    for (uint32_t column = 0, at = 0; column < s->code.matrix->columns; column++) {
        if (sent[column]) {
            bits[at++] = word[column];
        }
    }
}

static uint32_t weight(const uint8_t bits[MOST_COLUMNS])
{
    uint32_t ones = 0;
    for (uint32_t i = 0; i < MOST_COLUMNS; i++) {
        ones += bits[i];
    }
    return ones;
}

TEST(a_trimmed_member_sends_the_same_bits_for_every_message)
{
    uint32_t smaller = 0;
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        subject whole = random_family(ctx, seed);
        subject trimmed;
        uint32_t columns[MOST_COLUMNS];
        CHECK(ldpc_code_trim(ctx, &whole.code, whole.encoder, &trimmed.code, columns));
        adopt(ctx, &trimmed);
        CHECK_EQUAL(trimmed.k, whole.k);
        CHECK_EQUAL(ldpc_code_sent(&trimmed.code), ldpc_code_sent(&whole.code));
        for (uint32_t bit = 0; bit < whole.k; bit++) {
            uint8_t expected[MOST_COLUMNS];
            uint8_t actual[MOST_COLUMNS];
            send_bit(ctx, &whole, bit, expected);
            send_bit(ctx, &trimmed, bit, actual);
            CHECK(memcmp(actual, expected, MOST_COLUMNS) == 0);
            CHECK_EQUAL(columns[ldpc_encoder_information_columns(trimmed.encoder)[bit]],
                        ldpc_encoder_information_columns(whole.encoder)[bit]);
        }
        smaller += trimmed.code.matrix->columns < whole.code.matrix->columns;
        release(&trimmed);
        release(&whole);
    }
    CHECK(smaller > SEEDS / 2);
}

TEST(shortened_and_systematic_codes_keep_the_weight_of_each_message)
{
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        subject whole = random_family(ctx, seed);
        subject shortened;
        subject systematic;
        CHECK(!ldpc_code_shorten(ctx, &whole.code, whole.encoder, whole.k, &shortened.code));
        CHECK(ldpc_code_shorten(ctx, &whole.code, whole.encoder, 5, &shortened.code));
        CHECK(ldpc_code_systematic(ctx, &whole.code, whole.encoder, &systematic.code));
        adopt(ctx, &shortened);
        adopt(ctx, &systematic);
        CHECK_EQUAL(shortened.k, whole.k - 5);
        CHECK_EQUAL(ldpc_encoder_information_columns(systematic.encoder)[whole.k - 1], whole.k - 1);
        for (uint32_t bit = 0; bit < shortened.k; bit++) {
            uint8_t expected[MOST_COLUMNS];
            uint8_t actual[MOST_COLUMNS];
            send_bit(ctx, &whole, bit, expected);
            send_bit(ctx, &shortened, bit, actual);
            CHECK_EQUAL(weight(actual), weight(expected));
            send_bit(ctx, &systematic, bit, actual);
            CHECK_EQUAL(weight(actual), weight(expected));
        }
        release(&systematic);
        release(&shortened);
        release(&whole);
    }
}
