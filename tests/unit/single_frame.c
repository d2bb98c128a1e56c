/* The codec, whose kernel spreads one frame over the vector, against the batch decoder. */
#include "support/check.h"
#include "support/codec_trial.h"
#include "support/structured.h"

#include "base/random.h"
#include "code/circulants/block_layout.h"
#include "codec/codec.h"
#include "decode/decoder.h"

#include <ldpc/standard.h>

#include <stdio.h>
#include <string.h>

static const char *const rules[] = {
    "decoder=oms schedule=layered precision=int8",
    "decoder=amin schedule=layered precision=int8",
    "decoder=nms schedule=layered precision=int8 layer_order=best",
    "decoder=oms schedule=layered precision=fixed widths=5,5,7",
    "decoder=amin schedule=layered precision=fixed widths=4,4,6",
    "decoder=nms factor=0.85 schedule=layered precision=fixed widths=8,8,8",
    "decoder=ms precision=int8",
    "decoder=amin precision=fixed widths=5,5,6",
    "decoder=spa",
    "decoder=spa schedule=layered",
    "decoder=amin schedule=layered",
    "decoder=nms schedule=layered",
    "decoder=oms",
};

static uint32_t below(ldpc_random *random, uint32_t end)
{
    return (uint32_t)(ldpc_random_next(random) % end);
}

static void add_circulants(ldpc_context *ctx, ldpc_qc *qc, uint32_t row, uint32_t column, ldpc_random *random,
                           bool may_be_two)
{
    const uint32_t shift = below(random, qc->lift);
    CHECK(ldpc_qc_add(ctx, qc, row, column, shift));
    if (may_be_two && below(random, 6) == 0) {
        CHECK(ldpc_qc_add(ctx, qc, row, column, (shift + 1 + below(random, qc->lift - 1)) % qc->lift));
    }
}

/*
 * Information blocks, of which the last may be shortened, and triangular parity. The first block is never
 * sent. The order runs back from the last column, and sometimes jumps about.
 */
static ldpc_code random_family(ldpc_context *ctx, ldpc_random *random)
{
    static const uint32_t edge_lifts[] = {16, 17, 31, 32, 33, 63, 64, 65, 128, 129};
    const uint32_t lift = below(random, 3) == 0 ? edge_lifts[below(random, 10)] : 2 + below(random, 100);
    const uint32_t information = below(random, 8) == 0 ? 17 : 3 + below(random, 6);
    const uint32_t rows = 4 + below(random, 4);
    const bool has_sums = below(random, 4) == 0;
    ldpc_block_layout layout = {.qc = {.rows = rows, .columns = information + rows, .lift = lift}};
    for (uint32_t row = 0; row < rows; row++) {
        for (uint32_t column = 0; column < information + row; column++) {
            if ((row == 1 && column > 0) || (row == 0 && column == 0) || below(random, 3) == 0) {
                add_circulants(ctx, &layout.qc, row, column, random, has_sums);
            }
        }
        add_circulants(ctx, &layout.qc, row, information + row, random, false);
    }
    const uint32_t shortened = below(random, 2) * below(random, lift);
    layout.shortened = (ldpc_gap){shortened > 0 ? information * lift - shortened : 0, shortened};
    ldpc_code code = {.matrix = ldpc_block_layout_expand(ctx, &layout)};
    ldpc_qc_clear(&layout.qc);
    CHECK(code.matrix != NULL);
    const uint32_t length = (rows - 1) * lift;
    code.pattern = (ldpc_pattern){ldpc_allocate(ctx, length, sizeof(uint32_t)), length, lift, lift};
    const bool jumps = below(random, 5) == 0;
    for (uint32_t i = 0; i < length; i++) {
        const uint32_t place = jumps && i > lift ? lift + below(random, i - lift + 1) : i;
        code.pattern.order[i] = code.pattern.order[place];
        code.pattern.order[place] = i < lift ? i : code.matrix->columns - 1 - (i - lift);
    }
    return code;
}

/* On each kernel that the processor has. Returns how many frames were accepted on the last. */
static uint32_t compare_kernels(ldpc_context *ctx, const ldpc_code *code, const char *rule, const char *more,
                                uint32_t frames, uint64_t seed)
{
    uint32_t accepted = 0;
    for (ldpc_kernel kernel = LDPC_KERNEL_PORTABLE; kernel <= LDPC_KERNEL_AVX512; kernel++) {
        char settings[200];
        snprintf(settings, sizeof settings, "%s iterations=%d kernel=%s %s", rule, (int)(seed % 9),
                 ldpc_kernel_name(kernel), more);
        if (ldpc_kernel_available(kernel)) {
            accepted = compare_codec_with_batch(ctx, code, settings, frames, seed);
        }
    }
    return accepted;
}

TEST(random_lifts_and_members_decode_as_in_a_batch)
{
    enum { CODES = 78, FRAMES = 4 };
    ldpc_random random = ldpc_random_start(22, 0);
    uint32_t accepted = 0;
    for (uint32_t i = 0; i < CODES; i++) {
        ldpc_code code = random_family(ctx, &random);
        accepted +=
            compare_kernels(ctx, &code, rules[i % LDPC_COUNT(rules)], i % 2 == 0 ? "crc=0x7" : "", FRAMES, i);
        ldpc_code_clear(&code);
    }
    CHECK(accepted > CODES * FRAMES * TRIAL_MEMBERS / 20 && accepted < CODES * FRAMES * TRIAL_MEMBERS);
}

TEST(standard_codes_decode_as_in_a_batch)
{
    static const ldpc_standard_settings standards[] = {
        {.standard = LDPC_STANDARD_NR, .k = 100, .length = 333},
        {.standard = LDPC_STANDARD_NR, .k = 1500, .length = 2100, .base_graph = 1},
        {.standard = LDPC_STANDARD_NR, .k = 40, .length = 600},
        {.standard = LDPC_STANDARD_WIFI, .k = 324, .length = 648},
        {.standard = LDPC_STANDARD_CCSDS_TC, .k = 128},
    };
    for (size_t i = 0; i < LDPC_COUNT(standards); i++) {
        ldpc_code code;
        CHECK(ldpc_standard_code(ctx, &standards[i], &code));
        CHECK(compare_kernels(ctx, &code, rules[0], "crc=16", 4, 8) > 0);
        CHECK(compare_kernels(ctx, &code, rules[1 + 2 * i], "", 4, 17) > 0);
        ldpc_code_clear(&code);
    }
}

TEST(codes_without_circulants_decode_as_in_a_batch)
{
    for (uint32_t i = 0; i < LDPC_COUNT(rules); i++) {
        ldpc_code code = {.matrix = regular_matrix(ctx, 200 + i, i)};
        CHECK(compare_kernels(ctx, &code, rules[i], "", 4, 9 * i + 8) > 0);
        ldpc_code_clear(&code);
    }
}

static double cost_of(ldpc_context *ctx, const ldpc_code *code)
{
    ldpc_codec *codec = open_codec(ctx, code, "decoder=oms schedule=layered precision=int8 kernel=portable");
    const double cost = codec->decoder.batch == NULL ? codec->decoder.single.cost : 1;
    ldpc_codec_close(codec);
    return cost;
}

/* Or the tests above would compare the batch decoder with itself. */
TEST(the_kernel_fills_its_lanes_where_the_code_allows)
{
    ldpc_code code;
    CHECK(ldpc_standard_code(ctx, &(ldpc_standard_settings){.k = 500, .length = 1001}, &code));
    CHECK(cost_of(ctx, &code) < 2.0 / 16);
    ldpc_code_clear(&code);
    code.matrix = regular_matrix(ctx, 200, 1);
    CHECK(cost_of(ctx, &code) < 1);
    ldpc_code_clear(&code);
}

/* Calls with few frames take the same kernel. */
TEST(a_frame_has_the_same_posteriors_alone_as_in_a_full_call)
{
    enum { FRAMES = 64, FEW = 22 };
    ldpc_code code;
    CHECK(ldpc_standard_code(ctx, &(ldpc_standard_settings){.k = 1270, .length = 2501, .lift = 128}, &code));
    ldpc_encoder *encoder = ldpc_encoder_create(ctx, code.matrix);
    const size_t columns = code.matrix->columns;
    ldpc_arena arena = {.ctx = ctx};
    float *llrs = LDPC_NEW(&arena, float, FRAMES *columns);
    float *together = LDPC_NEW(&arena, float, FRAMES *columns);
    float *apart = LDPC_NEW(&arena, float, FEW *columns);
    ldpc_random random = ldpc_random_start(1, 0);
    for (size_t i = 0; i < FRAMES * columns; i++) {
        llrs[i] = (float)(ldpc_random_unit(&random) * 6 - 0.3 * (double)(i / columns % 6));
    }
    for (size_t in_floats = 0; in_floats < 2; in_floats++) {
        ldpc_decoder_settings settings = settings_from(ctx, in_floats ? "decoder=nms" : rules[0]);
        settings.iterations = 12;
        ldpc_decoder *decoder =
            ldpc_link_decoder(ctx, &(ldpc_link){.code = &code, .encoder = encoder}, &settings);
        CHECK(decoder != NULL && ldpc_decoder_receiver(decoder)->lanes.single != NULL);
        ldpc_outcome all[FRAMES];
        ldpc_outcome few[FEW];
        const size_t count = in_floats ? 6 : FEW;
        CHECK(ldpc_decode_frames(ctx, decoder, FRAMES, llrs,
                                 &(ldpc_decoded){.outcomes = all, .posteriors = together}));
        CHECK(ldpc_decode_frames(ctx, decoder, count, llrs,
                                 &(ldpc_decoded){.outcomes = few, .posteriors = apart}));
        CHECK(all[0].converged && !all[5].converged);
        for (size_t frame = 0; frame < count; frame++) {
            CHECK(few[frame].iterations == all[frame].iterations &&
                  few[frame].converged == all[frame].converged);
        }
        for (size_t i = 0; i < count * columns; i++) {
            CHECK(apart[i] == together[i]);
        }
        ldpc_decoder_destroy(decoder);
    }
    ldpc_arena_free(&arena);
    ldpc_encoder_destroy(encoder);
    ldpc_code_clear(&code);
}
