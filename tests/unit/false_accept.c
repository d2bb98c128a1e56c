/* The share of noise that post-processing accepts, against exact counts. */
#include <ldpc/decoder.h>

#include "base/memory.h"
#include "base/random.h"
#include "decode/metric.h"
#include "support/check.h"
#include "support/matrices.h"

enum { LENGTH = 14, FRAMES = 1 << LENGTH };

typedef enum { SOFT, HARD, CERTAIN, THREE_BITS, ERASED, SOME_KNOWN, INPUT_KINDS } input_kind;

static float draw_magnitude(input_kind kind, uint32_t bit, ldpc_random *random)
{
    const float soft = (float)(6 * ldpc_random_unit(random));
    switch (kind) {
    case HARD:
        return 2.2F;
    case CERTAIN:
        return 100;
    case THREE_BITS:
        return floorf(soft / 1.5F) + 0.5F;
    case ERASED:
        return bit % 5 == 0 ? 0 : 100;
    case SOME_KNOWN:
        return bit % 5 == 0 ? 1e30F : soft;
    default:
        return soft;
    }
}

/* Of all the patterns of signs on one set of magnitudes. */
static double accepted_share(ldpc_context *ctx, const ldpc_link *link, const ldpc_decoder_settings *settings,
                             input_kind kind)
{
    ldpc_arena arena = {.ctx = ctx};
    float *llrs = LDPC_NEW(&arena, float, (size_t)FRAMES *LENGTH);
    ldpc_outcome *outcomes = LDPC_NEW(&arena, ldpc_outcome, FRAMES);
    ldpc_decoder *decoder = ldpc_link_decoder(ctx, link, settings);
    CHECK(!arena.failed && decoder != NULL);
    ldpc_random random = ldpc_random_start(kind, 0);
    for (uint32_t bit = 0; bit < LENGTH; bit++) {
        const float size = draw_magnitude(kind, bit, &random);
        for (size_t frame = 0; frame < FRAMES; frame++) {
            llrs[frame * LENGTH + bit] = frame >> bit & 1 ? -size : size;
        }
    }
    CHECK(ldpc_decode_frames(ctx, decoder, FRAMES, llrs, &(ldpc_decoded){.outcomes = outcomes}));
    double accepted = 0;
    for (size_t frame = 0; frame < FRAMES; frame++) {
        accepted += outcomes[frame].converged;
    }
    ldpc_decoder_destroy(decoder);
    ldpc_arena_free(&arena);
    return accepted / FRAMES;
}

TEST(the_limit_holds_for_every_input_and_decoder)
{
    test_needs_native_build();
    ldpc_code code = {.matrix = random_matrix(ctx, 10, LENGTH, 3, 3, 2)};
    ldpc_encoder *encoder = ldpc_encoder_create(ctx, code.matrix);
    CHECK(encoder != NULL);
    const ldpc_link link = {.code = &code, .encoder = encoder};
    const ldpc_decoder_settings decoders[] = {
        {.osd = true, .osd_order = 9, .false_accept = 0.01},
        {.iterations = 5, .osd = true, .osd_order = 9, .false_accept = 0.05},
        {.algorithm = LDPC_OFFSET_MIN_SUM,
         .precision = LDPC_INT8,
         .iterations = 5,
         .search = 2,
         .false_accept = 0.02},
    };
    for (size_t i = 0; i < LDPC_COUNT(decoders); i++) {
        for (input_kind kind = SOFT; kind < INPUT_KINDS; kind++) {
            const double share = accepted_share(ctx, &link, &decoders[i], kind);
            CHECK(share > 0 && share <= decoders[i].false_accept);
            CHECK(kind != SOFT || share > decoders[i].false_accept / 2);
        }
    }
    ldpc_encoder_destroy(encoder);
    ldpc_code_clear(&code);
}

TEST(a_crc_of_r_bits_lets_noise_pass_once_in_2_to_the_r)
{
    ldpc_code code = {.matrix = random_matrix(ctx, 3, LENGTH, 1, 2, 2)};
    ldpc_encoder *encoder = ldpc_encoder_create(ctx, code.matrix);
    ldpc_link link = {.code = &code, .encoder = encoder};
    CHECK(encoder != NULL && ldpc_crc_parse(ctx, "x^8+x^2+x+1", &link.crc));
    for (input_kind kind = SOFT; kind < INPUT_KINDS; kind++) {
        const double share =
            accepted_share(ctx, &link, &(ldpc_decoder_settings){.osd = true, .osd_order = 3}, kind);
        CHECK(share > 0 && share <= 1.0 / 256);
    }
    ldpc_encoder_destroy(encoder);
    ldpc_code_clear(&code);
}

/* The whole magnitudes from `least` to `most` allow an exact count at any length, here in probabilities. */
static void compare_with_count(uint32_t length, uint32_t least, uint32_t most, double most_looseness)
{
    enum { MOST_LENGTH = 1500, MOST_SUM = 2000 };
    float llrs[MOST_LENGTH];
    double chance[MOST_SUM] = {0x1p500};
    ldpc_random random = ldpc_random_start(length, most);
    double total = 0;
    for (uint32_t i = 0; i < length; i++) {
        const uint32_t size = least + ldpc_random_below(&random, most - least + 1);
        llrs[i] = (float)size;
        total += size;
        for (uint32_t sum = MOST_SUM; sum-- > 0;) {
            chance[sum] = (chance[sum] + (sum >= size ? chance[sum - size] : 0)) / 2;
        }
    }
    double tail = 0;
    for (uint32_t metric = 0; metric < MOST_SUM && metric < total / 3; metric++) {
        tail += chance[metric];
        /* The rivals of a payload of 500 bits. */
        if (chance[metric] > 0 && (metric < 30 || metric % 37 == 0)) {
            CHECK(!ldpc_few_rivals_proved(llrs, length, 500, metric, tail * 0.999));
            CHECK(metric < total / 50 ||
                  ldpc_few_rivals_proved(llrs, length, 500, metric, tail * most_looseness));
        }
    }
}

TEST(the_bound_on_rivals_is_true_and_close)
{
    compare_with_count(40, 1, 1, 1.001);
    compare_with_count(200, 1, 1, 1.001);
    compare_with_count(1500, 1, 1, 1.3);
    compare_with_count(128, 0, 3, 1.001);
    compare_with_count(128, 0, 40, 1.5);
    compare_with_count(1500, 0, 12, 6);
}
