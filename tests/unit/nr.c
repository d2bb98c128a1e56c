/* The chain of 5G against a plain transcription of TS 38.212, and the receiver's memory. */
#include <ldpc/nr.h>
#include <ldpc/standard.h>

#include "base/memory.h"
#include "base/random.h"
#include "support/allocation.h"
#include "support/check.h"

#include <string.h>

enum { MOST_PAYLOAD = 9000, MOST_LENGTH = 40000, MOST_BUFFER = 66 * 384, FILLER = 2 };

static const ldpc_decoder_settings quick = {LDPC_OFFSET_MIN_SUM, LDPC_LAYERED, LDPC_INT8, .iterations = 20};

static const ldpc_modulation modulations[] = {LDPC_BPSK,  LDPC_QPSK,   LDPC_16QAM,
                                              LDPC_64QAM, LDPC_256QAM, LDPC_1024QAM};

static uint8_t bit_of(const uint8_t *packed, size_t i)
{
    return packed[i / 8] >> (7 - i % 8) & 1;
}

/* By long division, on a byte for each bit. The polynomial has its leading term. */
static void append_crc(uint8_t *bits, uint32_t count, uint32_t polynomial, uint32_t degree)
{
    uint32_t remainder = 0;
    for (uint32_t i = 0; i < count + degree; i++) {
        remainder = remainder << 1 | (i < count ? bits[i] : 0);
        remainder ^= remainder >> degree != 0 ? polynomial : 0;
    }
    for (uint32_t i = degree; i > 0; i--, remainder >>= 1) {
        bits[count + i - 1] = remainder & 1;
    }
}

/* 5.3.2: the fillers are encoded as zeros in the whole base graph, and marked afterwards. */
static void fill_buffer(ldpc_context *ctx, const ldpc_nr_segmentation *s, uint8_t *block, uint8_t *buffer)
{
    const uint32_t k = s->block_bits + s->fillers;
    const ldpc_standard_settings whole = {LDPC_STANDARD_NR, k, (s->base_graph == 1 ? 66 : 50) * s->lift,
                                          .base_graph = s->base_graph, .lift = s->lift};
    ldpc_code code = {0};
    CHECK(ldpc_standard_code(ctx, &whole, &code));
    ldpc_encoder *encoder = ldpc_encoder_create(ctx, code.matrix);
    memset(block + s->block_bits, 0, s->fillers);
    CHECK(ldpc_link_encode(ctx, &(ldpc_link){.code = &code, .encoder = encoder}, 1, block, buffer));
    memset(buffer + s->block_bits - 2 * s->lift, FILLER, s->fillers);
    ldpc_encoder_destroy(encoder);
    ldpc_code_clear(&code);
}

static void check_bits(ldpc_context *ctx, const ldpc_nr_transport *transport, const ldpc_nr_transmission *t,
                       const uint8_t *payload, const uint8_t *bits)
{
    static uint8_t whole[MOST_PAYLOAD + 24];
    static uint8_t block[22 * 384];
    static uint8_t buffer[MOST_BUFFER];
    ldpc_nr_segmentation s;
    ldpc_nr_rate_matching m;
    CHECK(ldpc_nr_segment(ctx, transport, &s) && ldpc_nr_match_rate(ctx, &s, t, &m));
    for (uint32_t i = 0; i < transport->payload; i++) {
        whole[i] = bit_of(payload, i);
    }
    append_crc(whole, transport->payload, s.crc_bits == 16 ? 0x11021 : 0x1864cfb, s.crc_bits);
    const uint32_t share = s.block_bits - (s.blocks > 1 ? 24 : 0);
    const uint32_t rows = ldpc_modulation_bits(t->modulation);
    uint32_t first = 0;
    for (uint32_t r = 0; r < s.blocks; r++) {
        memcpy(block, whole + (size_t)r * share, share);
        if (s.blocks > 1) {
            append_crc(block, share, 0x1800063, 24);
        }
        fill_buffer(ctx, &s, block, buffer);
        const uint32_t symbols = (r < m.shorter_blocks ? m.shorter_length : m.longer_length) / rows;
        for (uint32_t k = 0, j = m.start; k < symbols * rows; j++) {
            if (buffer[j % s.buffer] != FILLER) {
                CHECK_EQUAL(bit_of(bits, first + k % symbols * rows + k / symbols), buffer[j % s.buffer]);
                k++;
            }
        }
        first += symbols * rows;
    }
    CHECK_EQUAL(first, t->length);
}

typedef struct {
    ldpc_nr_encoder *encoder;
    ldpc_nr_decoder *decoder;
    uint8_t payload[MOST_PAYLOAD / 8];
    uint8_t decoded[MOST_PAYLOAD / 8];
    uint8_t bits[MOST_LENGTH / 8];
    float llrs[MOST_LENGTH];
} process;

static process *open_process(ldpc_context *ctx, const ldpc_nr_transport *transport, ldpc_random *random)
{
    process *p = ldpc_allocate(ctx, 1, sizeof *p);
    p->encoder = ldpc_nr_encoder_create(ctx, transport);
    p->decoder = ldpc_nr_decoder_create(ctx, transport, &quick);
    CHECK(p->encoder != NULL && p->decoder != NULL);
    for (uint32_t i = 0; i < transport->payload; i++) {
        p->payload[i / 8] |= (uint8_t)(ldpc_random_below(random, 2) << (7 - i % 8));
    }
    return p;
}

static void close_process(process *p)
{
    ldpc_nr_encoder_destroy(p->encoder);
    ldpc_nr_decoder_destroy(p->decoder);
    ldpc_free(p);
}

static void send(ldpc_context *ctx, process *p, const ldpc_nr_transmission *t)
{
    CHECK(ldpc_nr_encode(ctx, p->encoder, t, p->payload, p->bits));
    for (uint32_t i = 0; i < t->length; i++) {
        p->llrs[i] = bit_of(p->bits, i) != 0 ? -6 : 6;
    }
}

static ldpc_nr_outcome receive(ldpc_context *ctx, process *p, const ldpc_nr_transmission *t)
{
    ldpc_nr_outcome outcome;
    CHECK(ldpc_nr_decode(ctx, p->decoder, t, p->llrs, p->decoded, &outcome));
    CHECK(!outcome.accepted || memcmp(p->payload, p->decoded, sizeof p->payload) == 0);
    return outcome;
}

/* Small limits put the end of the buffer, or the start of a version, among the fillers. */
TEST(random_blocks_follow_the_standard_and_come_back)
{
    ldpc_random random = ldpc_random_start(1, 0);
    for (uint32_t trial = 0; trial < 60; trial++) {
        ldpc_nr_transport transport = {
            1 + ldpc_random_below(&random, trial % 6 == 0 ? MOST_PAYLOAD - 8 : 700),
            {1 + ldpc_random_below(&random, 9), 10},
            0};
        const bool limited = trial % 2 != 0;
        transport.lbrm =
            limited ? transport.payload / 2 + 2 + ldpc_random_below(&random, transport.payload) : 0;
        ldpc_nr_segmentation sizes;
        while (!ldpc_nr_segment(ctx, &transport, &sizes)) {
            transport.payload++;
        }
        process *p = open_process(ctx, &transport, &random);
        bool accepted = false;
        for (uint32_t round = 0; round < LDPC_NR_VERSIONS; round++) {
            ldpc_nr_transmission t = {0, modulations[ldpc_random_below(&random, 6)],
                                      1 + ldpc_random_below(&random, 4), (trial + round) % LDPC_NR_VERSIONS};
            const uint32_t unit = t.layers * ldpc_modulation_bits(t.modulation);
            t.length = (transport.payload * 3 / 2 + 100 + ldpc_random_below(&random, 4000)) / unit * unit;
            send(ctx, p, &t);
            check_bits(ctx, &transport, &t, p->payload, p->bits);
            accepted = receive(ctx, p, &t).accepted;
        }
        CHECK(accepted || sizes.buffer < sizes.fillers + sizes.block_bits * 5 / 4);
        close_process(p);
    }
}

TEST(the_sizes_change_where_the_standard_says)
{
    /* The payload, the rate in hundredths, and then the base graph, the CRC, C and Z. */
    static const uint32_t rows[][6] = {
        {292, 90, 2, 16, 1, 40},   {293, 90, 1, 16, 1, 15},   {3824, 67, 2, 16, 1, 384},
        {3824, 68, 1, 16, 1, 176}, {3826, 25, 2, 24, 2, 208}, {3826, 26, 1, 24, 1, 176},
        {8424, 50, 1, 24, 1, 384}, {8426, 50, 1, 24, 2, 208}, {176, 50, 2, 16, 1, 32},
        {177, 50, 2, 16, 1, 26},   {544, 50, 2, 16, 1, 72},   {545, 50, 2, 16, 1, 64},
        {624, 50, 2, 16, 1, 72},   {625, 50, 2, 16, 1, 72},   {1277992, 93, 1, 24, 152, 384},
    };
    for (size_t i = 0; i < LDPC_COUNT(rows); i++) {
        ldpc_nr_segmentation s;
        CHECK(ldpc_nr_segment(ctx, &(ldpc_nr_transport){rows[i][0], {rows[i][1], 100}, 0}, &s));
        CHECK(memcmp(rows[i] + 2, (uint32_t[]){s.base_graph, s.crc_bits, s.blocks, s.lift},
                     4 * sizeof(uint32_t)) == 0);
    }
}

static const ldpc_nr_transport three_blocks = {8064, {120, 1024}, 0};

TEST(a_block_that_has_passed_is_not_decoded_again)
{
    ldpc_random random = ldpc_random_start(2, 0);
    process *p = open_process(ctx, &three_blocks, &random);
    const ldpc_nr_transmission t = {18000, LDPC_QPSK, 1, 0};
    send(ctx, p, &t);
    memset(p->llrs + 6000, 0, 6000 * sizeof(float));
    ldpc_nr_outcome outcome = receive(ctx, p, &t);
    CHECK(!outcome.accepted && outcome.decoded == 3 && outcome.failed == 1);
    /* Now only the middle block arrives, and the others are inverted. */
    send(ctx, p, &t);
    for (size_t i = 0; i < t.length; i++) {
        p->llrs[i] *= i / 6000 == 1 ? 1 : -1;
    }
    const size_t allocations = allocations_so_far();
    outcome = receive(ctx, p, &t);
    CHECK(outcome.accepted && outcome.decoded == 1 && allocations_so_far() == allocations);
    ldpc_nr_decoder_reset(p->decoder);
    CHECK_EQUAL(receive(ctx, p, &t).failed, 2);
    close_process(p);
}

TEST(blocks_of_two_payloads_fail_the_crc_of_the_transport_block)
{
    ldpc_random random = ldpc_random_start(3, 0);
    process *p = open_process(ctx, &three_blocks, &random);
    const ldpc_nr_transmission t = {18000, LDPC_BPSK, 1, 0};
    static float other[6000];
    send(ctx, p, &t);
    memcpy(other, p->llrs, sizeof other);
    p->payload[0] ^= 1;
    send(ctx, p, &t);
    memcpy(p->llrs, other, sizeof other);
    const ldpc_nr_outcome mixed = receive(ctx, p, &t);
    CHECK(!mixed.accepted && mixed.failed == 0);
    send(ctx, p, &t);
    CHECK(receive(ctx, p, &t).accepted);
    close_process(p);
}

/* Each transmission is too weak alone. A step of 1/2 is the decoder's own, and 1/4 is not. */
TEST(counts_decode_as_their_floats_do)
{
    ldpc_random random = ldpc_random_start(4, 0);
    const ldpc_nr_transport transport = {1000, {3, 4}, 0};
    process *p = open_process(ctx, &transport, &random);
    ldpc_nr_decoder *of_counts = ldpc_nr_decoder_create(ctx, &transport, &quick);
    for (uint32_t trial = 0; trial < 12; trial++) {
        const double step = trial % 2 == 0 ? 0.5 : 0.25;
        ldpc_nr_decoder_reset(p->decoder);
        ldpc_nr_decoder_reset(of_counts);
        ldpc_nr_outcome outcome = {0};
        for (uint32_t round = 0; !outcome.accepted; round++) {
            const ldpc_nr_transmission t = {1320, modulations[trial / 2], 1, round % LDPC_NR_VERSIONS};
            int8_t counts[1320];
            send(ctx, p, &t);
            for (uint32_t i = 0; i < t.length; i++) {
                counts[i] = (int8_t)((p->llrs[i] / 3 + (float)ldpc_random_below(&random, 8) - 3.5) / step);
                p->llrs[i] = (float)(counts[i] * step);
            }
            uint8_t guess[1000 / 8];
            CHECK(round < 12 && ldpc_nr_decode_int8(ctx, of_counts, &t, counts, step, guess, &outcome));
            const ldpc_nr_outcome of_floats = receive(ctx, p, &t);
            CHECK(outcome.accepted == of_floats.accepted && outcome.iterations == of_floats.iterations);
            CHECK(memcmp(guess, p->decoded, sizeof guess) == 0 && (round > 0 || !outcome.accepted));
        }
    }
    ldpc_nr_decoder_destroy(of_counts);
    close_process(p);
}

static bool run_small_block(ldpc_context *ctx, const void *input)
{
    const ldpc_nr_transmission t = {.length = 64};
    uint8_t bytes[8] = {0};
    ldpc_nr_encoder *encoder = ldpc_nr_encoder_create(ctx, input);
    ldpc_nr_decoder *decoder = encoder != NULL ? ldpc_nr_decoder_create(ctx, input, &quick) : NULL;
    const bool ok = decoder != NULL &&
                    ldpc_nr_decode(ctx, decoder, &t, (const float[64]){1}, bytes, &(ldpc_nr_outcome){0});
    ldpc_nr_encoder_destroy(encoder);
    ldpc_nr_decoder_destroy(decoder);
    return ok;
}

TEST(running_out_of_memory_is_reported)
{
    check_allocation_failures(run_small_block, &(ldpc_nr_transport){8, {1, 2}, 0});
}
