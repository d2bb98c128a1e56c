/* Every call that takes a code and an encoder refuses an encoder that was made for another matrix. */
#include <ldpc/ldpc.h>

#include "support/check.h"
#include "support/matrices.h"

#include <string.h>

enum { COLUMNS = 24, ROWS = 12 };

static bool refused(ldpc_context *ctx, bool succeeded)
{
    const bool as_argument =
        !succeeded && ctx->status == LDPC_ERROR_ARGUMENT && strstr(ctx->message, "encoder") != NULL;
    ctx->status = LDPC_OK;
    return as_argument;
}

static void check_refusals(ldpc_context *ctx, ldpc_code *code, const ldpc_encoder *encoder)
{
    const ldpc_decoder_settings settings = {.iterations = 5};
    const ldpc_run run = {.channel = ldpc_channel_at(LDPC_AWGN, 0, 1), .max_frames = 200, .frame_errors = 10};
    ldpc_crc crc;
    ldpc_code derived;
    CHECK(ldpc_crc_parse(ctx, "6", &crc));
    CHECK(refused(ctx, ldpc_transmit(ctx, code->matrix, encoder, &run.channel, 0, 1,
                                     (uint8_t[2 * COLUMNS]){0}, (float[2 * COLUMNS]){0})));
    CHECK(refused(ctx, ldpc_decoder_create(ctx, code, encoder, &settings) != NULL));
    CHECK(refused(ctx, ldpc_simulate(ctx, code, encoder, &settings, &run, &(ldpc_counts){0})));
    CHECK(refused(ctx, ldpc_simulate_harq(ctx, code, encoder, &settings, &run, (uint32_t[]){COLUMNS}, 1,
                                          &(ldpc_harq_result){0})));
    CHECK(refused(ctx, ldpc_find_target(ctx, code, encoder, &settings, &run, 0.1, &(ldpc_target){0})));
    CHECK(refused(ctx, ldpc_puncture(ctx, code, encoder, 2, &(ldpc_puncture_settings){0})));
    CHECK(refused(ctx, ldpc_code_threshold(ctx, code, encoder, &(ldpc_graph_threshold_settings){0},
                                           &(ldpc_graph_threshold){0})));
    CHECK(refused(ctx, ldpc_member_graph(ctx, code, encoder, false) != NULL));
    CHECK(refused(ctx, ldpc_generator_matrix(ctx, code, encoder) != NULL));
    CHECK(refused(ctx, ldpc_best_layer_order(ctx, code, encoder, (uint32_t[ROWS]){0})));
    CHECK(refused(ctx, ldpc_code_order_layers(ctx, code, encoder, &derived)));
    CHECK(refused(ctx, ldpc_code_trim(ctx, code, encoder, &derived, NULL)));
    CHECK(refused(ctx, ldpc_code_shorten(ctx, code, encoder, 1, &derived)));
    CHECK(refused(ctx, ldpc_code_add_crc(ctx, code, encoder, crc, &derived)));
    CHECK(refused(ctx, ldpc_code_systematic(ctx, code, encoder, &derived)));
}

TEST(an_encoder_of_a_shorter_a_longer_or_another_code_is_refused)
{
    ldpc_code code = {.matrix = random_matrix(ctx, ROWS, COLUMNS, 2, 3, 1)};
    for (uint32_t columns = COLUMNS - 4; columns <= COLUMNS + 4; columns += 4) {
        ldpc_matrix *other = random_matrix(ctx, ROWS, columns, 2, 3, 2);
        ldpc_encoder *encoder = ldpc_encoder_create(ctx, other);
        CHECK(encoder != NULL);
        check_refusals(ctx, &code, encoder);
        ldpc_encoder_destroy(encoder);
        ldpc_matrix_destroy(other);
    }
    ldpc_code_clear(&code);
}
