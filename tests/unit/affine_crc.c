/* CRCs with an initial value, a final XOR, reflection or padding, wherever a CRC is used. */
#include <ldpc/channel.h>
#include <ldpc/derive.h>
#include <ldpc/simulate.h>

#include "base/memory.h"
#include "code/crc/packed_crc.h"
#include "support/check.h"
#include "support/matrices.h"

#include <string.h>

enum { COLUMNS = 40, CHECKS = 24, K = 16, PAYLOAD = 8, MESSAGES = 1 << PAYLOAD, FRAMES = 200 };

static const char *const crcs[] = {"0x107,init=0xff", "0x11d,xorout=0x55,pad=3",
                                   "0x131,init=0x12,xorout=0x34,reflect"};

typedef struct {
    ldpc_code code;
    ldpc_encoder *encoder;
    ldpc_link link;
    uint8_t messages[MESSAGES][PAYLOAD];
    uint8_t words[MESSAGES][COLUMNS];
} codebook;

static codebook *codebook_create(ldpc_context *ctx, const char *crc)
{
    codebook *book = ldpc_allocate(ctx, 1, sizeof *book);
    CHECK(book != NULL);
    book->code.matrix = random_matrix(ctx, CHECKS, COLUMNS, 3, 3, 1);
    book->encoder = ldpc_encoder_create(ctx, book->code.matrix);
    book->link = (ldpc_link){.code = &book->code, .encoder = book->encoder};
    CHECK(ldpc_encoder_dimension(book->encoder) == K && ldpc_crc_parse(ctx, crc, &book->link.crc));
    for (uint32_t i = 0; i < MESSAGES * PAYLOAD; i++) {
        book->messages[i / PAYLOAD][i % PAYLOAD] = i / PAYLOAD >> i % PAYLOAD & 1;
    }
    CHECK(ldpc_link_encode(ctx, &book->link, MESSAGES, (const uint8_t *)book->messages,
                           (uint8_t *)book->words));
    return book;
}

static void codebook_destroy(codebook *book)
{
    ldpc_encoder_destroy(book->encoder);
    ldpc_code_clear(&book->code);
    ldpc_free(book);
}

/* An example of WSJT-X's ft8code, for the message "CQ VU3CER/P MK68". */
TEST(the_crc_of_ft8_is_the_published_one)
{
    const char message[] = "00000000000000000000000000100111000111110011011011011100110101100010001100010";
    uint8_t packed[10] = {0};
    for (size_t i = 0; i < 77; i++) {
        packed[i / 8] |= (uint8_t)((message[i] - '0') << (7 - i % 8));
    }
    ldpc_crc crc;
    CHECK(ldpc_crc_parse(ctx, "ft8", &crc));
    CHECK_EQUAL(ldpc_crc_of_bytes(crc, packed, 77), 0x1c88);
}

TEST(the_encoders_agree_on_every_crc)
{
    for (size_t c = 0; c < LDPC_COUNT(crcs); c++) {
        codebook *book = codebook_create(ctx, crcs[c]);
        ldpc_arena arena = {.ctx = ctx};
        ldpc_packed_crc packed;
        CHECK(ldpc_packed_crc_init(&arena, &packed, book->link.crc, PAYLOAD));
        const uint32_t *information = ldpc_encoder_information_columns(book->encoder);
        for (size_t m = 0; m < MESSAGES; m++) {
            uint8_t bytes[2] = {0};
            for (size_t i = 0; i < K; i++) {
                bytes[i / 8] |= (uint8_t)(book->words[m][information[i]] << (7 - i % 8));
            }
            CHECK_EQUAL(ldpc_crc_of_bytes(book->link.crc, bytes, PAYLOAD), bytes[1]);
            CHECK(ldpc_packed_crc_holds(&packed, bytes));
        }
        ldpc_arena_free(&arena);
        codebook_destroy(book);
    }
}

/* The lengths lie on both sides of that from which a message is folded. */
TEST(long_messages_get_the_crc_of_plain_long_division)
{
    static const char *const names[] = {
        "6", "11", "16", "24a", "24b", "32", "ccsds", "ft8", "0x104c11db7,init=0x89abcdef"};
    uint8_t bytes[160];
    for (uint32_t i = 0; i < sizeof bytes; i++) {
        bytes[i] = (uint8_t)((i + 1) * 2654435761U >> 19);
    }
    for (size_t c = 0; c < LDPC_COUNT(names); c++) {
        ldpc_crc crc;
        CHECK(ldpc_crc_parse(ctx, names[c], &crc));
        ldpc_arena arena = {.ctx = ctx};
        ldpc_packed_crc packed;
        CHECK(ldpc_packed_crc_init(&arena, &packed, crc, 0));
        for (packed.payload = 480; packed.payload <= 8 * sizeof bytes;
             packed.payload += crc.reflected ? 8 : 5) {
            CHECK_EQUAL(ldpc_packed_crc_of(&packed, bytes) >> (32 - crc.bits),
                        ldpc_crc_of_bytes(crc, bytes, packed.payload));
        }
        ldpc_arena_free(&arena);
    }
}

static size_t likeliest_message(const codebook *book, const float *llrs)
{
    size_t best = 0;
    double least = INFINITY;
    for (size_t m = 0; m < MESSAGES; m++) {
        double cost = 0;
        for (size_t i = 0; i < COLUMNS; i++) {
            cost += book->words[m][i] != 0 ? llrs[i] : 0;
        }
        best = cost < least ? m : best;
        least = fmin(cost, least);
    }
    return best;
}

/* Returns the frame errors, which must be those of the simulator on the same noise. */
static uint32_t decode_and_simulate(ldpc_context *ctx, const codebook *book,
                                    const ldpc_decoder_settings *settings)
{
    static uint8_t sent[FRAMES * PAYLOAD];
    static uint8_t decoded[FRAMES * PAYLOAD];
    static float llrs[FRAMES * COLUMNS];
    ldpc_outcome outcomes[FRAMES];
    const ldpc_run run = {.channel = ldpc_channel_at(LDPC_AWGN, -3, 1), .max_frames = FRAMES};
    ldpc_decoder *decoder = ldpc_link_decoder(ctx, &book->link, settings);
    CHECK(decoder != NULL && ldpc_link_transmit(ctx, &book->link, &run.channel, 0, FRAMES, sent, llrs));
    ldpc_decode(decoder, FRAMES, llrs, decoded, outcomes);
    ldpc_decoder_destroy(decoder);
    uint32_t errors = 0;
    uint32_t accepted = 0;
    for (size_t frame = 0; frame < FRAMES; frame++) {
        const uint8_t *answer = decoded + frame * PAYLOAD;
        errors += memcmp(answer, sent + frame * PAYLOAD, PAYLOAD) != 0;
        accepted += outcomes[frame].converged;
        CHECK(!settings->osd ||
              memcmp(answer, book->messages[likeliest_message(book, llrs + frame * COLUMNS)], PAYLOAD) == 0);
    }
    ldpc_counts counts = {0};
    CHECK(ldpc_link_simulate(ctx, &book->link, settings, &run, &counts));
    CHECK(counts.frame_errors == errors && accepted > FRAMES / 4);
    return errors;
}

TEST(the_search_helps_and_osd_of_full_order_finds_the_likeliest_word)
{
    for (size_t c = 0; c < LDPC_COUNT(crcs); c++) {
        codebook *book = codebook_create(ctx, crcs[c]);
        ldpc_decoder_settings settings = {.iterations = 20};
        const uint32_t plain = decode_and_simulate(ctx, book, &settings);
        settings.search = 64;
        CHECK(decode_and_simulate(ctx, book, &settings) < plain);
        decode_and_simulate(ctx, book, &(ldpc_decoder_settings){.osd = true, .osd_order = PAYLOAD});
        codebook_destroy(book);
    }
}

TEST(the_word_of_zeros_fails_an_affine_crc)
{
    codebook *book = codebook_create(ctx, crcs[0]);
    float llrs[COLUMNS];
    for (size_t i = 0; i < COLUMNS; i++) {
        llrs[i] = 5;
    }
    ldpc_outcome outcome;
    ldpc_decoder *decoder = ldpc_link_decoder(ctx, &book->link, &(ldpc_decoder_settings){.iterations = 5});
    ldpc_decode(decoder, 1, llrs, NULL, &outcome);
    CHECK(!outcome.converged);
    ldpc_decoder_destroy(decoder);
    codebook_destroy(book);
}

TEST(a_matrix_holds_the_differences_of_the_words_and_not_the_words)
{
    for (size_t c = 0; c < LDPC_COUNT(crcs); c++) {
        codebook *book = codebook_create(ctx, crcs[c]);
        ldpc_code checked;
        CHECK(!ldpc_code_add_crc(ctx, &book->code, book->encoder, book->link.crc, &checked));
        CHECK(strstr(ctx->message, crcs[c]) != NULL);
        CHECK(ldpc_code_add_crc(ctx, &book->code, book->encoder, ldpc_crc_linear(book->link.crc), &checked));
        for (size_t m = 0; m < MESSAGES; m++) {
            uint8_t difference[COLUMNS];
            for (size_t i = 0; i < COLUMNS; i++) {
                difference[i] = book->words[m][i] ^ book->words[0][i];
            }
            CHECK(is_codeword(checked.matrix, difference));
        }
        ldpc_encoder *encoder = ldpc_encoder_create(ctx, checked.matrix);
        CHECK_EQUAL(ldpc_encoder_dimension(encoder), PAYLOAD);
        ldpc_encoder_destroy(encoder);
        ldpc_code_clear(&checked);
        codebook_destroy(book);
    }
}
