#include <ldpc/harq.h>

#include "channel/source.h"
#include "decode/receiver.h"
#include "support/allocation.h"
#include "support/check.h"
#include "support/matrices.h"

#include <stdatomic.h>
#include <string.h>

enum { FRAMES = 300, MOST_COLUMNS = 128 };

typedef struct {
    ldpc_code code;
    ldpc_encoder *encoder;
    ldpc_link link;
    ldpc_decoder_settings settings;
    ldpc_run run;
    uint8_t sent[FRAMES * MOST_COLUMNS];
    float llrs[FRAMES * MOST_COLUMNS];
    uint8_t messages[FRAMES * MOST_COLUMNS];
    ldpc_outcome outcomes[FRAMES];
    uint8_t words[FRAMES * MOST_COLUMNS];
    float posteriors[FRAMES * MOST_COLUMNS];
} trial;

static trial *trial_create(ldpc_context *ctx, ldpc_matrix *matrix, const char *crc, double esn0_db)
{
    trial *t = ldpc_allocate(ctx, 1, sizeof *t);
    CHECK(t != NULL);
    t->code.matrix = matrix;
    t->encoder = ldpc_encoder_create(ctx, matrix);
    t->link = (ldpc_link){.code = &t->code, .encoder = t->encoder};
    t->settings.iterations = 12;
    t->run = (ldpc_run){.channel = ldpc_channel_at(LDPC_AWGN, esn0_db, 1), .max_frames = FRAMES};
    CHECK(t->encoder != NULL && ldpc_crc_parse(ctx, crc, &t->link.crc));
    return t;
}

static void trial_destroy(trial *t)
{
    ldpc_encoder_destroy(t->encoder);
    ldpc_code_clear(&t->code);
    ldpc_free(t);
}

static bool send_and_decode(ldpc_context *ctx, trial *t)
{
    ldpc_decoder *decoder = ldpc_link_decoder(ctx, &t->link, &t->settings);
    const bool ok = decoder != NULL &&
                    ldpc_link_transmit(ctx, &t->link, &t->run.channel, 0, FRAMES, t->sent, t->llrs) &&
                    ldpc_decode_frames(ctx, decoder, FRAMES, t->llrs,
                                       &(ldpc_decoded){t->messages, t->outcomes, t->words, t->posteriors});
    ldpc_decoder_destroy(decoder);
    return ok;
}

static ldpc_counts simulate(ldpc_context *ctx, const trial *t)
{
    ldpc_counts counts = {0};
    CHECK(ldpc_link_simulate(ctx, &t->link, &t->settings, &t->run, &counts));
    return counts;
}

/* The check values of the catalogue's CRC-16/XMODEM, CRC-24/LTE-A and CRC-24/LTE-B. */
TEST(the_crcs_of_123456789_are_the_published_ones)
{
    const struct {
        const char *name;
        uint32_t bits;
        uint32_t value;
    } crcs[] = {
        {"16", 16, 0x31c3},
        {"x^16 + x^12 + x^5 + 1", 16, 0x31c3},
        {"0x11021", 16, 0x31c3},
        {"24a", 24, 0xcde703},
        {"24B", 24, 0x23ef52},
        /* CRC-32/CKSUM, without its final inversion. */
        {"0x104c11db7", 32, ~0x765e7680U},
        {"0x104c11db7,xorout=0xffffffff", 32, 0x765e7680},
        /* CRC-16/IBM-3740, CRC-16/DECT-R and CRC-24/OPENPGP. */
        {"ccsds", 16, 0x29b1},
        {"0x10589,xorout=0x1", 16, 0x007e},
        {"24a,init=0xb704ce", 24, 0x21cf02},
        /* CRC-16/IBM-SDLC, CRC-32/ISO-HDLC and CRC-24/BLE, whose low byte is sent first. */
        {"ax25", 16, 0x6e90},
        {"32", 32, 0x2639f4cb},
        {"0x100065b,init=0x555555,reflect", 24, 0x565ac2},
    };
    for (size_t c = 0; c < LDPC_COUNT(crcs); c++) {
        trial *t = trial_create(ctx, random_matrix(ctx, 1, 72 + crcs[c].bits + 1, 1, 1, 1), crcs[c].name, 0);
        CHECK_EQUAL(ldpc_link_payload(&t->link), 72);
        for (uint32_t i = 0; i < 72; i++) {
            t->messages[i] = "123456789"[i / 8] >> (7 - i % 8) & 1;
        }
        CHECK(ldpc_link_encode(ctx, &t->link, 1, t->messages, t->sent));
        uint32_t value = 0;
        for (uint32_t i = 0; i < crcs[c].bits; i++) {
            value = value << 1 | t->sent[72 + i];
        }
        CHECK_EQUAL(value, crcs[c].value);
        CHECK_EQUAL(ldpc_crc_of_bytes(t->link.crc, (const uint8_t *)"123456789", 72), crcs[c].value);
        trial_destroy(t);
    }
}

TEST(crc_names_stand_for_the_polynomials_of_the_standard)
{
    const char *const pairs[][2] = {
        {"6", "D^6+D^5+1"},
        {"11", "D^11+D^10+D^9+D^5+1"},
        {"24c", "D^24+D^23+D^21+D^20+D^17+D^15+D^13+D^12+D^8+D^4+D^2+D+1"},
        {"0xb", "1+x+x^3"},
        {"ax25", "0x11021,reflect,xorout=0xFFFF,init=0xffff"},
        {"ft8", "0x6757,pad=5"},
        {"0x104c11db7,init=0xffffffff,xorout=0xffffffff,reflect,pad=64", "32,pad=64"},
    };
    ldpc_crc crc;
    for (size_t i = 0; i < LDPC_COUNT(pairs); i++) {
        char name[LDPC_CRC_NAME_SIZE];
        CHECK(ldpc_crc_parse(ctx, pairs[i][1], &crc));
        ldpc_crc_name(crc, name);
        CHECK(strcmp(name, pairs[i][0]) == 0);
    }
    const char *const wrong[] = {"",           "1",
                                 "24",         "0x",
                                 "0x1020",     "x^33+1",
                                 "x+x+1",      "x^4+",
                                 "x^4+1y",     "0x204c11db7",
                                 "16,",        "16,init=1021",
                                 "16,init=0x", "0x1021,init=0xffff",
                                 "16,pad=65",  "16,pad=-1",
                                 "11,reflect", "16,refin"};
    for (size_t i = 0; i < LDPC_COUNT(wrong); i++) {
        CHECK(!ldpc_crc_parse(ctx, wrong[i], &crc) && ctx->status == LDPC_ERROR_ARGUMENT);
    }
}

TEST(a_crc_rejects_wrong_codewords_in_the_decoder_the_simulator_and_harq)
{
    trial *t = trial_create(ctx, random_matrix(ctx, 30, 70, 2, 3, 2), "none", 0);
    CHECK(simulate(ctx, t).undetected > 10);
    CHECK(ldpc_crc_parse(ctx, "16", &t->link.crc) && send_and_decode(ctx, t));
    const size_t payload = ldpc_link_payload(&t->link);
    uint32_t wrong = 0;
    uint32_t accepted = 0;
    for (size_t frame = 0; frame < FRAMES; frame++) {
        const bool differs = memcmp(t->sent + frame * payload, t->messages + frame * payload, payload) != 0;
        CHECK(!(differs && t->outcomes[frame].converged));
        wrong += differs;
        accepted += t->outcomes[frame].converged;
    }
    const ldpc_counts counts = simulate(ctx, t);
    CHECK(accepted > FRAMES / 4 && counts.frame_errors == wrong && counts.undetected == 0);
    ldpc_harq_result harq;
    CHECK(ldpc_link_simulate_harq(ctx, &t->link, &t->settings, &t->run, (uint32_t[]){70}, 1, &harq));
    CHECK_NEAR(harq.throughput, (double)accepted / FRAMES * (double)payload / 70, 1e-12);
    t->link.crc.bits = 33;
    CHECK(!ldpc_link_check(ctx, &t->link) && ctx->status == LDPC_ERROR_ARGUMENT);
    trial_destroy(t);
}

/* The posterior LLR of a column, from a sum over all words. */
static double exact_posterior(const trial *t, const float *llrs, uint32_t column)
{
    const uint32_t columns = t->code.matrix->columns;
    bool sent[MOST_COLUMNS];
    ldpc_code_mark_sent(&t->code, sent);
    double weight[2] = {0};
    for (uint32_t bits = 0; bits < 1U << columns; bits++) {
        uint8_t word[MOST_COLUMNS] = {0};
        double cost = 0;
        for (uint32_t i = 0; i < columns; i++) {
            word[i] = bits >> i & 1;
            cost += sent[i] && word[i] ? llrs[i] : 0;
        }
        weight[word[column]] += is_codeword(t->code.matrix, word) ? exp(-cost) : 0;
    }
    return log(weight[0] / weight[1]);
}

TEST(posteriors_are_exact_on_a_tree_also_in_dropped_columns)
{
    trial *t = trial_create(ctx, matrix_from_rows(ctx, "1010100 0101010 0001001"), "none", -3);
    CHECK(ldpc_code_set_pattern(ctx, &t->code, &(ldpc_pattern){(uint32_t[]){6}, 1, 1, 0}) &&
          send_and_decode(ctx, t));
    for (uint32_t at = 0; at < 20 * 7; at++) {
        CHECK_NEAR(t->posteriors[at], exact_posterior(t, t->llrs + at - at % 7, at % 7), 1e-3);
        CHECK(t->words[at] == (t->posteriors[at] < 0));
    }
    trial_destroy(t);
}

TEST(the_whole_word_is_a_codeword_where_no_check_reaches_the_unsent_columns)
{
    /* Columns 4 to 6 are an invertible block without a peeling order, and column 7 hangs on them. */
    trial *t =
        trial_create(ctx, matrix_from_rows(ctx, "1110000 1001100 0100110 0011110 1000011"), "none", 20);
    CHECK(ldpc_code_set_pattern(ctx, &t->code, &(ldpc_pattern){(uint32_t[]){6, 5, 4, 3}, 4, 4, 0}) &&
          send_and_decode(ctx, t));
    for (size_t frame = 0; frame < FRAMES; frame++) {
        CHECK(is_codeword(t->code.matrix, t->words + 7 * frame) && t->posteriors[7 * frame + 4] == 0);
        CHECK(memcmp(t->words + 7 * frame, t->sent + 2 * frame, 2) == 0);
    }
    trial_destroy(t);
}

/* For a repetition code, the sum of the channel's LLRs decides as well as can be. */
static void decide_by_sum(void *calls, ldpc_frame *frame)
{
    ++*(uint32_t *)calls;
    memset(frame->word, frame->llrs[0] + frame->llrs[1] + frame->llrs[2] < 0, 3);
    frame->metric = 0;
    frame->is_from_propagation = false;
    frame->outcome.work++;
}

TEST(a_later_stage_gets_the_frames_that_it_asks_for_and_has_the_last_word)
{
    trial *t = trial_create(ctx, matrix_from_rows(ctx, "110 011"), "none", -6);
    t->settings = (ldpc_decoder_settings){.schedule = LDPC_LAYERED, .iterations = 0};
    CHECK(send_and_decode(ctx, t));
    ldpc_arena arena = {.ctx = ctx};
    ldpc_graph graph;
    ldpc_receiver receiver;
    ldpc_source source;
    uint32_t calls[2] = {0};
    CHECK(ldpc_graph_build(&arena, &graph, &t->code, t->encoder, &t->settings) &&
          ldpc_receiver_init(&arena, &receiver, &t->link, &graph, &t->settings) &&
          ldpc_postprocessor_add(&arena, &receiver.post,
                                 (ldpc_post_stage){decide_by_sum, &calls[0], UINT32_MAX, NULL}) &&
          ldpc_postprocessor_add(&arena, &receiver.post,
                                 (ldpc_post_stage){decide_by_sum, &calls[1], 0, NULL}) &&
          ldpc_source_init(&arena, &source, &t->link, &t->run.channel, LDPC_KERNEL_BEST));
    receiver.given_llrs = t->llrs;
    receiver.post.false_accept = 1;
    ldpc_lanes *lanes = &receiver.lanes;
    const ldpc_llr_target pool = ldpc_lanes_target(lanes);
    ldpc_source_send(&source, 0, &pool);
    lanes->pool = (ldpc_pool){.end = lanes->width, .words = source.words};
    ldpc_lanes_load(lanes);
    const ldpc_step step = ldpc_receiver_step(ctx, &receiver);
    CHECK(step.converged == lanes->all && calls[0] > 0 && calls[1] == lanes->width);
    for (size_t lane = 0; lane < lanes->width; lane++) {
        const float *llrs = t->llrs + 3 * lane;
        const bool wrong = (llrs[0] + llrs[1] + llrs[2] < 0) != t->sent[lane];
        CHECK((step.with_wrong_bits >> lane & 1) == wrong && (lanes->vectors.wrong[0] >> lane & 1) == wrong);
        CHECK_EQUAL(receiver.outcomes[lane].work, 2 - t->outcomes[lane].converged);
    }
    ldpc_arena_free(&arena);
    trial_destroy(t);
}

static bool after_a_while(void *questions)
{
    return atomic_fetch_add((atomic_uint *)questions, 1) > 200;
}

TEST(endless_runs_can_be_cancelled_and_a_simulation_resumed)
{
    trial *t = trial_create(ctx, random_matrix(ctx, 30, 70, 2, 3, 2), "6", 0);
    atomic_uint questions = 0;
    ldpc_context impatient = {.threads = 2, .user = &questions, .cancelled = after_a_while};
    t->run.max_frames = UINT64_MAX;
    ldpc_counts counts = {0};
    CHECK(!ldpc_link_simulate(&impatient, &t->link, &t->settings, &t->run, &counts));
    CHECK_EQUAL(impatient.status, LDPC_ERROR_CANCELLED);
    atomic_store(&questions, 0);
    impatient.status = LDPC_OK;
    ldpc_harq_result harq;
    CHECK(!ldpc_link_simulate_harq(&impatient, &t->link, &t->settings, &t->run, (uint32_t[]){70}, 1, &harq));
    CHECK_EQUAL(impatient.status, LDPC_ERROR_CANCELLED);
    t->run.max_frames = counts.frames + 100;
    CHECK(ldpc_link_simulate(ctx, &t->link, &t->settings, &t->run, &counts));
    CHECK_EQUAL(counts.bit_errors, simulate(ctx, t).bit_errors);
    trial_destroy(t);
}

static bool use_link(ldpc_context *ctx, const void *input)
{
    trial *t = *(trial *const *)input;
    return send_and_decode(ctx, t) && ldpc_link_encode(ctx, &t->link, 1, t->messages, t->sent);
}

TEST(allocation_failures)
{
    trial *t = trial_create(ctx, matrix_from_rows(ctx, "111"), "x+1", 0);
    check_allocation_failures(use_link, &t);
    trial_destroy(t);
}
