/* The packed encoder against the link's own, which works a bit at a time on the sparse matrix. */
#include "codec/packed_encoder.h"

#include "base/random.h"
#include "code/circulants/shortened_qc.h"
#include "code/crc/packed_crc.h"
#include "support/allocation.h"
#include "support/check.h"
#include "support/small_codes.h"
#include "support/structured.h"

#include <ldpc/standard.h>

#include <string.h>

static const char *const crcs[] = {"none", "6", "24a", "0x104c11db7", "0x3", "ccsds", "ft8"};

static uint8_t packed_bit(const uint8_t *bytes, uint32_t i)
{
    return bytes[i / 8] >> (7 - i % 8) & 1;
}

static void check_frame(ldpc_context *ctx, const ldpc_link *link, ldpc_packed_encoder *packed,
                        ldpc_random *random)
{
    const uint32_t payload = ldpc_link_payload(link);
    const uint32_t length = ldpc_code_sent(link->code);
    ldpc_arena arena = {.ctx = ctx};
    uint8_t *packed_message = LDPC_NEW(&arena, uint8_t, (payload + 7) / 8);
    uint8_t *message = LDPC_NEW(&arena, uint8_t, payload);
    uint8_t *expected = LDPC_NEW(&arena, uint8_t, length + 7);
    uint8_t *bits = LDPC_NEW(&arena, uint8_t, (length + 7) / 8);
    CHECK(!arena.failed);
    for (uint32_t i = 0; i < (payload + 7) / 8; i++) {
        packed_message[i] = (uint8_t)ldpc_random_next(random);
    }
    for (uint32_t i = 0; i < payload; i++) {
        message[i] = packed_bit(packed_message, i);
    }
    CHECK(ldpc_link_encode(ctx, link, 1, message, expected));
    ldpc_packed_encode(packed, packed_message, length, bits);
    for (uint32_t i = 0; i < (length + 7) / 8 * 8; i++) {
        CHECK_EQUAL(packed_bit(bits, i), expected[i]);
    }
    ldpc_arena_free(&arena);
}

/* Tries the selected member and some shorter ones on every kernel, and clears the code. */
static void check_code(ldpc_context *ctx, ldpc_code *code, uint64_t seed)
{
    ldpc_random random = ldpc_random_start(seed, 0);
    ldpc_encoder *encoder = ldpc_encoder_create(ctx, code->matrix);
    ldpc_code member = *code;
    ldpc_link link = {.code = &member, .encoder = encoder};
    CHECK(encoder != NULL && ldpc_crc_parse(ctx, crcs[seed % LDPC_COUNT(crcs)], &link.crc));
    if (ldpc_link_payload(&link) == 0) {
        link.crc = (ldpc_crc){0};
    }
    for (ldpc_kernel kernel = LDPC_KERNEL_PORTABLE; kernel <= LDPC_KERNEL_AVX512; kernel++) {
        member = *code;
        if (!ldpc_kernel_available(kernel) || !ldpc_link_check(ctx, &link)) {
            continue;
        }
        ldpc_arena arena = {.ctx = ctx};
        ldpc_packed_encoder *packed = ldpc_packed_encoder_create(&arena, &link, kernel);
        CHECK(packed != NULL);
        for (uint32_t trial = 0; trial < 4 && ldpc_code_sent(&member) > 0; trial++) {
            check_frame(ctx, &link, packed, &random);
            member.pattern.punctured =
                code->pattern.punctured +
                ldpc_random_below(&random, code->pattern.length - code->pattern.punctured + 1);
        }
        ldpc_arena_free(&arena);
    }
    ldpc_encoder_destroy(encoder);
    ldpc_code_clear(code);
}

static void puncture_at_random(ldpc_context *ctx, ldpc_code *code, ldpc_random *random)
{
    const uint32_t columns = code->matrix->columns;
    uint32_t *order = ldpc_allocate(ctx, columns, sizeof *order);
    CHECK(order != NULL);
    for (uint32_t column = 0; column < columns; column++) {
        order[column] = column;
    }
    ldpc_random_shuffle(random, order, columns);
    code->pattern = (ldpc_pattern){order, columns / 2, ldpc_random_below(random, columns / 2), 0};
}

TEST(small_codes_of_every_shape)
{
    for (uint64_t seed = 0; seed < 200; seed++) {
        ldpc_code code = small_code(ctx, 40, seed);
        check_code(ctx, &code, seed);
    }
}

TEST(random_lifts_with_shortened_columns_and_any_order)
{
    for (uint64_t seed = 0; seed < 60; seed++) {
        ldpc_random random = ldpc_random_start(seed, 1);
        ldpc_qc qc = {
            .rows = 4, .columns = 8, .lift = 30 + ldpc_random_below(&random, seed % 4 == 0 ? 600 : 100)};
        for (uint32_t row = 0; row < qc.rows; row++) {
            for (uint32_t column = 0; column <= 4 + row; column++) {
                const uint32_t shift = ldpc_random_below(&random, qc.lift - 1);
                CHECK(ldpc_qc_add(ctx, &qc, row, column, shift));
                CHECK(column != row || ldpc_qc_add(ctx, &qc, row, column, shift + 1));
            }
        }
        const uint32_t shortened = seed % 2 == 0 ? 0 : ldpc_random_below(&random, qc.lift);
        ldpc_code code = {.matrix = ldpc_shortened_qc_expand(ctx, &qc, 4 * qc.lift - shortened)};
        CHECK(code.matrix != NULL);
        ldpc_qc_clear(&qc);
        puncture_at_random(ctx, &code, &random);
        check_code(ctx, &code, seed);
    }
}

TEST(standard_codes)
{
    const ldpc_standard_settings standards[] = {
        {.standard = LDPC_STANDARD_NR, .k = 8448, .length = 25344},
        {.standard = LDPC_STANDARD_NR, .k = 500, .length = 2000},
        {.standard = LDPC_STANDARD_NR, .k = 1001, .length = 1400, .base_graph = 1},
        {.standard = LDPC_STANDARD_NR, .k = 40, .length = 900},
        {.standard = LDPC_STANDARD_WIFI, .k = 324, .length = 648},
        {.standard = LDPC_STANDARD_WIMAX, .k = 1920, .length = 2304},
        {.standard = LDPC_STANDARD_CCSDS_TC, .length = 512},
        {.standard = LDPC_STANDARD_AR4JA, .k = 1024, .length = 2048},
        {.standard = LDPC_STANDARD_CCSDS_C2},
    };
    for (size_t i = 0; i < LDPC_COUNT(standards); i++) {
        ldpc_code code = {0};
        CHECK(ldpc_standard_code(ctx, &standards[i], &code));
        check_code(ctx, &code, i);
    }
}

TEST(a_long_code_without_structure)
{
    ldpc_random random = ldpc_random_start(1, 1);
    ldpc_code code = {.matrix = staircase_matrix(ctx, 5000, 1)};
    puncture_at_random(ctx, &code, &random);
    check_code(ctx, &code, 2);
}

TEST(the_tables_give_the_crc_of_long_division_under_every_convention)
{
    const char *const names[] = {"24b",   "32",  "ax25",
                                 "ccsds", "ft8", "0x107,init=0x12,xorout=0x35,reflect,pad=8"};
    const uint8_t text[] = "The quick brown fox jumps";
    ldpc_arena arena = {.ctx = ctx};
    for (size_t i = 0; i < LDPC_COUNT(names); i++) {
        ldpc_packed_crc packed;
        ldpc_crc crc;
        CHECK(ldpc_crc_parse(ctx, names[i], &crc) && ldpc_packed_crc_init(&arena, &packed, crc, 0));
        for (; packed.payload < 8 * sizeof text; packed.payload += crc.reflected ? 8 : 1) {
            CHECK_EQUAL(ldpc_packed_crc_of(&packed, text), ldpc_crc_of_bytes(crc, text, packed.payload)
                                                               << (32 - crc.bits));
        }
    }
    ldpc_arena_free(&arena);
}

TEST(a_packed_crc_holds_until_any_bit_is_flipped)
{
    ldpc_arena arena = {.ctx = ctx};
    ldpc_packed_crc packed;
    ldpc_crc crc;
    CHECK(ldpc_crc_parse(ctx, "16", &crc) && ldpc_packed_crc_init(&arena, &packed, crc, 72));
    /* The check value of CRC-16/XMODEM in the catalogue of CRC RevEng. */
    CHECK_EQUAL(ldpc_packed_crc_of(&packed, (const uint8_t *)"123456789"), 0x31c30000);
    for (packed.payload = 1; packed.payload <= 72; packed.payload++) {
        uint8_t frame[] = "123456789...";
        const uint32_t remainder = ldpc_packed_crc_of(&packed, frame);
        for (uint32_t i = 0, at = packed.payload; i < crc.bits; i++, at++) {
            frame[at / 8] ^= (uint8_t)((packed_bit(frame, at) ^ (remainder >> (31 - i) & 1)) << (7 - at % 8));
        }
        for (uint32_t at = 0; at < packed.payload + crc.bits; at++) {
            CHECK(ldpc_packed_crc_holds(&packed, frame));
            frame[at / 8] ^= (uint8_t)(0x80 >> at % 8);
            CHECK(!ldpc_packed_crc_holds(&packed, frame));
            frame[at / 8] ^= (uint8_t)(0x80 >> at % 8);
        }
    }
    ldpc_arena_free(&arena);
}

static bool create(ldpc_context *ctx, const void *link)
{
    ldpc_arena arena = {.ctx = ctx};
    const bool ok = ldpc_packed_encoder_create(&arena, link, LDPC_KERNEL_BEST) != NULL;
    ldpc_arena_free(&arena);
    return ok;
}

TEST(allocation_failures_are_reported)
{
    const ldpc_standard_settings settings = {.standard = LDPC_STANDARD_WIFI, .k = 972, .length = 1944};
    ldpc_code code = {0};
    CHECK(ldpc_standard_code(ctx, &settings, &code));
    ldpc_encoder *encoder = ldpc_encoder_create(ctx, code.matrix);
    check_allocation_failures(
        create, &(ldpc_link){.code = &code, .encoder = encoder, .crc = {.bits = 6, .polynomial = 0x21}});
    ldpc_encoder_destroy(encoder);
    ldpc_code_clear(&code);
}
