/* Ordered statistics against brute force and the textbook's decoder. */
#include <ldpc/channel.h>
#include <ldpc/decoder.h>
#include <ldpc/distance.h>
#include <ldpc/standard.h>

#include "base/memory.h"
#include "base/random.h"
#include "support/check.h"
#include "support/plain_osd.h"
#include "support/small_codes.h"
#include "support/structured.h"

#include <string.h>

enum { MOST = PLAIN_OSD_MOST_COLUMNS };

/* Min-sum in floats holds the LLRs as they are. */
static ldpc_decoder_settings osd_settings(uint32_t order, uint32_t iterations)
{
    return (ldpc_decoder_settings){
        .algorithm = LDPC_NORMALISED_MIN_SUM, .iterations = iterations, .osd = true, .osd_order = order};
}

typedef struct {
    ldpc_code code;
    ldpc_encoder *encoder;
    ldpc_link link;
} owned_link;

static void open_link(ldpc_context *ctx, owned_link *l, ldpc_code code)
{
    l->code = code;
    CHECK(code.matrix != NULL && (l->encoder = ldpc_encoder_create(ctx, code.matrix)) != NULL);
    l->link = (ldpc_link){.code = &l->code, .encoder = l->encoder};
}

static void close_link(owned_link *l)
{
    ldpc_encoder_destroy(l->encoder);
    ldpc_code_clear(&l->code);
}

/* Compares a few frames with every codeword. Whole LLRs make ties. Returns the frames that were accepted. */
static uint32_t compare_with_brute_force(ldpc_context *ctx, const ldpc_link *link,
                                         const ldpc_decoder_settings *settings, bool whole, uint64_t seed)
{
    const uint32_t k = ldpc_link_payload(link);
    const uint32_t sent = ldpc_code_sent(link->code);
    ldpc_arena arena = {.ctx = ctx};
    uint8_t *messages = LDPC_NEW(&arena, uint8_t, (size_t)k << k);
    uint8_t *words = LDPC_NEW(&arena, uint8_t, (size_t)sent << k);
    ldpc_decoder *decoder = ldpc_link_decoder(ctx, link, settings);
    CHECK(!arena.failed && decoder != NULL);
    for (size_t i = 0; i < (size_t)k << k; i++) {
        messages[i] = i / k >> i % k & 1;
    }
    uint32_t columns[MOST];
    CHECK(ldpc_link_encode(ctx, link, (size_t)1 << k, messages, words) &&
          ldpc_link_sent_columns(ctx, link, columns));
    ldpc_random random = ldpc_random_start(seed, 0);
    uint32_t accepted = 0;
    for (uint32_t frame = 0; frame < 8; frame++) {
        const uint8_t *word = words + (size_t)ldpc_random_below(&random, 1U << k) * sent;
        float heard[MOST];
        float llrs[MOST] = {0};
        for (uint32_t i = 0; i < sent; i++) {
            const double llr = (word[i] != 0 ? -0.4 : 0.4) * frame + 6 * ldpc_random_unit(&random) - 3;
            llrs[columns[i]] = heard[i] = (float)(whole ? round(llr) : llr);
        }
        uint8_t message[MOST];
        uint8_t answer[MOST];
        ldpc_outcome outcome;
        ldpc_decode(decoder, 1, llrs, message, &outcome);
        CHECK(ldpc_link_encode(ctx, link, 1, message, answer));
        const double metric = plain_metric(heard, answer, sent);
        uint32_t as_good = 0;
        for (size_t other = 0; other >> k == 0; other++) {
            const double rival = plain_metric(heard, words + other * sent, sent);
            CHECK(rival >= metric);
            as_good += rival == metric;
        }
        CHECK(as_good == 1 || !outcome.converged);
        accepted += outcome.converged;
    }
    ldpc_decoder_destroy(decoder);
    ldpc_arena_free(&arena);
    return accepted;
}

TEST(full_order_is_maximum_likelihood)
{
    uint32_t accepted = 0;
    for (uint64_t seed = 0; seed < 210; seed++) {
        owned_link l;
        open_link(ctx, &l, small_code(ctx, 24, seed));
        if (seed % 11 < 4 && ldpc_encoder_dimension(l.encoder) > 3) {
            CHECK(ldpc_crc_parse(ctx, "x^3+x+1", &l.link.crc));
        }
        const uint32_t k = ldpc_link_payload(&l.link);
        if (k > 0 && k <= 12) {
            ldpc_decoder_settings settings = osd_settings(k + seed % 2, seed % 13 < 7 ? 0 : 5);
            settings.search = seed % 13 == 12 ? 16 : 0;
            accepted += compare_with_brute_force(ctx, &l.link, &settings, seed % 17 < 6, seed);
        }
        close_link(&l);
    }
    CHECK(accepted > 200);
}

/* The metric of the decoder's word for this frame, whose LLRs it leaves. */
static double decoded_metric(ldpc_context *ctx, const ldpc_link *link, ldpc_decoder *decoder, double esn0,
                             uint64_t frame, float *llrs)
{
    const ldpc_channel channel = ldpc_channel_at(LDPC_AWGN, esn0, 1);
    uint8_t message[MOST];
    uint8_t word[MOST];
    CHECK(ldpc_link_transmit(ctx, link, &channel, frame, 1, message, llrs));
    ldpc_decode(decoder, 1, llrs, message, NULL);
    CHECK(ldpc_link_encode(ctx, link, 1, message, word));
    return plain_metric(llrs, word, link->code->matrix->columns);
}

TEST(low_orders_are_the_textbooks_with_every_kernel)
{
    /* The payload and the rest both take more than one word. */
    owned_link l;
    open_link(ctx, &l, (ldpc_code){.matrix = regular_matrix(ctx, 78, 1)});
    CHECK(ldpc_crc_parse(ctx, "6", &l.link.crc));
    for (ldpc_kernel kernel = LDPC_KERNEL_PORTABLE; kernel <= LDPC_KERNEL_AVX512; kernel++) {
        for (uint32_t order = 0; order <= 2 && ldpc_kernel_available(kernel); order++) {
            ldpc_decoder_settings settings = osd_settings(order, 0);
            settings.kernel = kernel;
            ldpc_decoder *decoder = ldpc_link_decoder(ctx, &l.link, &settings);
            CHECK(decoder != NULL);
            for (uint64_t frame = 0; frame < 15; frame++) {
                float llrs[MOST];
                const double metric = decoded_metric(ctx, &l.link, decoder, -2, frame + 15 * kernel, llrs);
                CHECK_EQUAL(metric, plain_osd(ctx, &l.link, llrs, order));
            }
            ldpc_decoder_destroy(decoder);
        }
    }
    close_link(&l);
}

static void open_ccsds(ldpc_context *ctx, owned_link *l, uint32_t length)
{
    ldpc_code code = {0};
    CHECK(ldpc_standard_code(
        ctx, &(ldpc_standard_settings){.standard = LDPC_STANDARD_CCSDS_TC, .length = length}, &code));
    open_link(ctx, l, code);
}

TEST(matching_does_as_well_as_enumeration)
{
    test_needs_native_build();
    owned_link l;
    open_ccsds(ctx, &l, 128);
    CHECK(ldpc_crc_parse(ctx, "16", &l.link.crc));
    const ldpc_decoder_settings settings = osd_settings(3, 0);
    ldpc_decoder *decoder = ldpc_link_decoder(ctx, &l.link, &settings);
    CHECK(decoder != NULL);
    uint32_t better = 0;
    uint32_t worse = 0;
    uint32_t beyond_two = 0;
    for (uint64_t frame = 0; frame < 90; frame++) {
        float llrs[MOST];
        const double metric = decoded_metric(ctx, &l.link, decoder, -4.5, frame, llrs);
        const double textbook = plain_osd(ctx, &l.link, llrs, 3);
        better += metric < textbook;
        worse += metric > textbook;
        beyond_two += metric < plain_osd(ctx, &l.link, llrs, 2);
    }
    CHECK(beyond_two >= 30 && better >= worse);
    ldpc_decoder_destroy(decoder);
    close_link(&l);
}

TEST(after_belief_propagation_no_frame_is_worse_than_alone)
{
    /* Noise is shifted half-way to a codeword of low weight, where belief propagation often takes the wrong
     * side. */
    owned_link l;
    open_ccsds(ctx, &l, 128);
    ldpc_spectrum spectrum;
    CHECK(ldpc_find_light_words(
        ctx, &l.code,
        &(ldpc_distance_settings){.weights = 1, .effort = 0.01, .search_only = true, .list = true},
        &spectrum));
    ldpc_decoder_settings settings[] = {osd_settings(2, 0), osd_settings(2, 10), osd_settings(2, 10),
                                        osd_settings(2, 10)};
    settings[1].algorithm = LDPC_SUM_PRODUCT;
    settings[2].precision = LDPC_INT8;
    settings[3].osd = false;
    ldpc_decoder *decoders[LDPC_COUNT(settings)];
    for (size_t i = 0; i < LDPC_COUNT(settings); i++) {
        CHECK((decoders[i] = ldpc_link_decoder(ctx, &l.link, &settings[i])) != NULL);
    }
    const ldpc_channel channel = ldpc_channel_at(LDPC_AWGN, 3, 1);
    uint32_t misled = 0;
    for (uint64_t frame = 0; frame < 600; frame++) {
        float llrs[MOST];
        uint8_t message[MOST];
        uint8_t word[MOST];
        CHECK(ldpc_link_transmit(ctx, &l.link, &channel, frame, 1, message, llrs) &&
              ldpc_link_encode(ctx, &l.link, 1, message, word));
        for (uint32_t i = 0; i < spectrum.words->column_count; i++) {
            llrs[spectrum.words->columns[i]] += word[spectrum.words->columns[i]] != 0 ? 8 : -8;
        }
        /* As they are, too large for sum-product and for 8 bits, and as hard decisions. */
        for (uint32_t i = 0; i < 128; i++) {
            llrs[i] = frame % 4 == 2 ? 40 * llrs[i] : frame % 4 == 3 ? copysignf(3, llrs[i]) : llrs[i];
        }
        double metrics[LDPC_COUNT(settings)];
        ldpc_outcome outcome;
        for (size_t i = 0; i < LDPC_COUNT(settings); i++) {
            ldpc_decode(decoders[i], 1, llrs, message, &outcome);
            CHECK(ldpc_link_encode(ctx, &l.link, 1, message, word));
            metrics[i] = plain_metric(llrs, word, 128);
        }
        CHECK(metrics[1] <= metrics[0] && metrics[2] <= metrics[0]);
        misled += outcome.converged && metrics[3] > metrics[0];
    }
    CHECK(misled > 5);
    for (size_t i = 0; i < LDPC_COUNT(settings); i++) {
        ldpc_decoder_destroy(decoders[i]);
    }
    ldpc_spectrum_clear(&spectrum);
    close_link(&l);
}

TEST(an_order_out_of_reach_is_refused_with_one_that_is_not)
{
    owned_link l;
    open_ccsds(ctx, &l, 512);
    ldpc_decoder_settings settings = osd_settings(UINT32_MAX, 0);
    CHECK(ldpc_link_decoder(ctx, &l.link, &settings) == NULL && ctx->status == LDPC_ERROR_LIMIT);
    CHECK(strstr(ctx->message, "the most is order 6") != NULL);
    settings.osd_order = 7;
    CHECK(ldpc_link_decoder(ctx, &l.link, &settings) == NULL);
    settings.osd_order = 6;
    ldpc_decoder *decoder = ldpc_link_decoder(ctx, &l.link, &settings);
    CHECK(decoder != NULL);
    ldpc_decoder_destroy(decoder);
    close_link(&l);
}

static bool after_a_few_calls(void *calls)
{
    return ++*(int *)calls > 3;
}

TEST(a_long_frame_can_be_cancelled)
{
    /* Noise alone, matched at a high order, and enumerated in full where a CRC leaves 32 bits. */
    owned_link l;
    open_ccsds(ctx, &l, 128);
    const ldpc_channel noise = ldpc_channel_at(LDPC_AWGN, -30, 1);
    for (int full = 0; full < 2; full++) {
        CHECK(ldpc_crc_parse(ctx, full ? "0x104c11db7" : "none", &l.link.crc));
        const ldpc_decoder_settings settings = osd_settings(full ? 32 : 11, 0);
        ldpc_decoder *decoder = ldpc_link_decoder(ctx, &l.link, &settings);
        uint8_t message[MOST];
        float llrs[MOST];
        CHECK(decoder != NULL && ldpc_link_transmit(ctx, &l.link, &noise, 0, 1, message, llrs));
        ldpc_outcome outcome = {0};
        ldpc_context impatient = {.cancelled = after_a_few_calls, .user = &(int){0}};
        CHECK(!ldpc_decode_frames(&impatient, decoder, 1, llrs, &(ldpc_decoded){.outcomes = &outcome}));
        CHECK(impatient.status == LDPC_ERROR_CANCELLED && outcome.work > 0 && outcome.work < 1000000);
        ldpc_decoder_destroy(decoder);
    }
    close_link(&l);
}
