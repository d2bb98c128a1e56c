/* HARQ, and the files that hold results. */
#include <ldpc/ldpc.h>

#include "support/allocation.h"
#include "support/check.h"
#include "support/matrices.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static double bit_error_rate(double esn0_db)
{
    return erfc(sqrt(pow(10, esn0_db / 10))) / 2;
}

/*
 * One bit, sent twice as x1 = x2, then a third time. Without iterations a round ends when the decisions
 * agree. Kept noise dooms a frame that needs the second round to fail its checks again, and be lost.
 */
TEST(harq_keeps_the_earlier_noise)
{
    enum { FRAMES = 40000 };
    ldpc_code code = {.matrix = matrix_from_rows(ctx, "110 101")};
    ldpc_encoder *encoder = ldpc_encoder_create(ctx, code.matrix);
    CHECK(ldpc_code_set_pattern(ctx, &code, &(ldpc_pattern){(uint32_t[]){2}, 1, 0, 0}));
    const ldpc_run run = {ldpc_channel_at(LDPC_AWGN, -3, 1), .max_frames = FRAMES};
    ldpc_harq_result result;
    CHECK(ldpc_simulate_harq(ctx, &code, encoder, &(ldpc_decoder_settings){0}, &run, (const uint32_t[]){2, 3},
                             2, &result));
    const double p = bit_error_rate(-3);
    const double second_round = 2 * p * (1 - p);
    const double throughput = (1 - p) * (1 - p) / (2 + second_round);
    CHECK_NEAR(result.transmissions, 1 + second_round, 0.007);
    CHECK_NEAR(result.counts.undetected, FRAMES * p * p, 110);
    CHECK_NEAR(result.counts.frame_errors, FRAMES * (p * p + second_round), 300);
    CHECK_NEAR(result.throughput, throughput,
               result.throughput_interval.high - result.throughput_interval.low);
    CHECK(result.throughput_interval.high - result.throughput_interval.low < 0.007);
    ldpc_encoder_destroy(encoder);
    ldpc_code_clear(&code);
}

static bool search_and_retransmit(ldpc_context *ctx, const void *input)
{
    const ldpc_code *code = input;
    const ldpc_run run = {.max_frames = 640, .frame_errors = 30};
    const ldpc_decoder_settings settings = {.iterations = 1};
    ldpc_encoder *encoder = ldpc_encoder_create(ctx, code->matrix);
    const bool ok = encoder != NULL &&
                    ldpc_find_target(ctx, code, encoder, &settings, &run, 0.1, &(ldpc_target){0}) &&
                    ldpc_simulate_harq(ctx, code, encoder, &settings, &run, (const uint32_t[]){4}, 1,
                                       &(ldpc_harq_result){0});
    ldpc_encoder_destroy(encoder);
    return ok;
}

static bool save_and_merge(ldpc_context *ctx, const void *input)
{
    ldpc_curve curve = {"code",    "settings",          .k = 1,     .members = 1,
                        .sent = 2, .planned_points = 1, .shard = 1, .shards = 1};
    ldpc_curve_point *point = ldpc_curve_reach(ctx, &curve, 2, 0);
    if (point == NULL) {
        return false;
    }
    *point = (ldpc_curve_point){
        2, 1, 1, NAN, true, .counts = {.frames = 64, .frame_errors = 2, .bit_errors = 3, .iterations = 99}};
    ldpc_curve merged = {0};
    const bool ok = ldpc_checkpoint_save(ctx, input, &curve, "") &&
                    ldpc_checkpoint_load(ctx, input, &curve) &&
                    ldpc_curve_merge(ctx, &curve, (char *const[]){(char[]){"shard"}}, 1, &merged);
    ldpc_curve_clear(&merged);
    ldpc_curve_clear(&curve);
    return ok;
}

TEST(allocation_failures)
{
    ldpc_code code = {.matrix = matrix_from_rows(ctx, "1111")};
    check_allocation_failures(search_and_retransmit, &code);
    ldpc_code_clear(&code);
    char path[] = "/tmp/ldpc-checkpoint-XXXXXX";
    CHECK(close(mkstemp(path)) == 0);
    check_allocation_failures(save_and_merge, path);
    unlink(path);
}
