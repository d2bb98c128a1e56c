/* Intervals, the target search, HARQ, and the files that hold results. */
#include <ldpc/ldpc.h>

#include "results/curve.h"
#include "results/plot/plot.h"
#include "support/allocation.h"
#include "support/check.h"
#include "support/matrices.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

TEST(intervals_have_their_closed_forms_and_published_values)
{
    CHECK_NEAR(ldpc_binomial_interval(0, 1000).high, 1 - pow(0.025, 1e-3), 1e-10);
    CHECK_NEAR(ldpc_binomial_interval(20, 20).low, pow(0.025, 1 / 20.0), 1e-9);
    CHECK(ldpc_binomial_interval(0, 9).low == 0 && ldpc_binomial_interval(9, 9).high == 1);
    CHECK_NEAR(ldpc_binomial_interval(5, 10).low, 0.187086, 1e-6);
    /* Garwood's limits for a Poisson count of 100. */
    CHECK_NEAR(ldpc_binomial_interval(100, 1000000000000).low * 1e12, 81.364, 1e-3);
    CHECK_NEAR(ldpc_binomial_interval(100, 1000000000000).high * 1e12, 121.627, 1e-3);
}

static double bit_error_rate(double esn0_db)
{
    return erfc(sqrt(pow(10, esn0_db / 10))) / 2;
}

TEST(the_interval_of_a_target_covers_the_closed_form)
{
    enum { K = 20, SEARCHES = 100 };
    ldpc_code code = {.matrix = random_matrix(ctx, 1, K + 1, 1, 1, 1)};
    ldpc_encoder *encoder = ldpc_encoder_create(ctx, code.matrix);
    uint32_t covered = 0;
    ctx->threads = 1;
    for (uint64_t seed = 0; seed < SEARCHES; seed++) {
        const ldpc_run run = {{.seed = seed}, .max_frames = UINT64_MAX, .frame_errors = 100};
        ldpc_target target;
        CHECK(ldpc_find_target(ctx, &code, encoder, &(ldpc_decoder_settings){0}, &run, 0.03, &target));
        CHECK(target.found && target.interval.high - target.interval.low < 2);
        const double ber = 1 - pow(1 - 0.03, 1.0 / K);
        covered += bit_error_rate(ldpc_esn0_from_ebn0(target.interval.low, K / (K + 1.0))) > ber &&
                   bit_error_rate(ldpc_esn0_from_ebn0(target.interval.high, K / (K + 1.0))) < ber;
    }
    CHECK(covered >= 88 && covered < SEARCHES);
    ldpc_encoder_destroy(encoder);
    ldpc_code_clear(&code);
}

/*
 * One bit, sent twice as x1 = x2, then a third time. Without iterations a round ends when the decisions
 * agree. Kept noise dooms a frame that needs the second round to fail its checks again.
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
    const double throughput = (1 - p) / (2 + second_round);
    CHECK_NEAR(result.transmissions, 1 + second_round, 0.007);
    CHECK_NEAR(result.counts.undetected, FRAMES * p * p, 110);
    CHECK_NEAR(result.counts.frame_errors, FRAMES * p, 250);
    CHECK_NEAR(result.throughput, throughput,
               result.throughput_interval.high - result.throughput_interval.low);
    CHECK(result.throughput_interval.high - result.throughput_interval.low < 0.005);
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

static bool save_merge_and_plot(ldpc_context *ctx, const void *input)
{
    ldpc_curve_point point = {1, 1, NAN, {64, 2, 3, 0, 99}, true};
    ldpc_curve curve = {"code", "settings", 1, 2, 1, 1, 1, 1, &point};
    ldpc_curve merged = {0};
    ldpc_table table = {0};
    ldpc_plot plot = {.arena = {.ctx = ctx}, .with_limit = true};
    bool ok = ldpc_checkpoint_save(ctx, input, &curve, "") && ldpc_checkpoint_load(ctx, input, &curve) &&
              ldpc_curve_merge(ctx, &curve, (char *const[]){(char[]){"shard"}}, 1, &merged);
    FILE *stream = fopen(input, "r");
    ok = ok && ldpc_table_read(ctx, stream, "table", &table) && ldpc_plot_add_table(&plot, &table, "label");
    fclose(stream);
    ldpc_arena_free(&plot.arena);
    ldpc_table_clear(&table);
    ldpc_curve_clear(&merged);
    return ok;
}

TEST(allocation_failures)
{
    ldpc_code code = {.matrix = matrix_from_rows(ctx, "1111")};
    check_allocation_failures(search_and_retransmit, &code);
    ldpc_code_clear(&code);
    char path[] = "/tmp/ldpc-checkpoint-XXXXXX";
    CHECK(close(mkstemp(path)) == 0);
    check_allocation_failures(save_merge_and_plot, path);
    unlink(path);
}
