/* Block fading, hybrid ARQ over it, and the outage limit. */
#include <ldpc/capacity.h>
#include <ldpc/outage.h>

#include "base/memory.h"
#include "base/random.h"
#include "support/check.h"
#include "support/matrices.h"

#include <string.h>

enum { FRAMES = 40000 };

/* The bit error rate of BPSK after maximal-ratio combining of independent Rayleigh fades (Proakis, 14.4). */
static double diversity_error_rate(uint32_t fades, double snr_of_each)
{
    const double p = (1 - sqrt(snr_of_each / (1 + snr_of_each))) / 2;
    double sum = 0;
    double term = 1;
    for (uint32_t i = 0; i < fades; i++) {
        sum += term;
        term *= (1 - p) * (fades + i) / (i + 1);
    }
    return pow(p, fades) * sum;
}

static void check_rate(uint64_t errors, double expected)
{
    CHECK_NEAR(errors, expected * FRAMES, 4 * sqrt(expected * FRAMES));
}

typedef struct {
    ldpc_code code;
    ldpc_encoder *encoder;
    ldpc_link link;
} repetition;

/* Eight copies of one bit, of which any number can be sent. */
static void open_repetition(ldpc_context *ctx, repetition *r)
{
    r->code = (ldpc_code){
        .matrix = matrix_from_rows(ctx, "11000000 10100000 10010000 10001000 10000100 10000010 10000001")};
    CHECK(ldpc_code_set_pattern(ctx, &r->code, &(ldpc_pattern){(uint32_t[]){7, 6, 5, 4, 3, 2, 1}, 7, 0, 0}));
    r->encoder = ldpc_encoder_create(ctx, r->code.matrix);
    r->link = (ldpc_link){.code = &r->code, .encoder = r->encoder};
}

static void close_repetition(repetition *r)
{
    ldpc_encoder_destroy(r->encoder);
    ldpc_code_clear(&r->code);
}

static ldpc_run faded_run(double esn0_db, uint32_t coherence)
{
    return (ldpc_run){{LDPC_RAYLEIGH, esn0_db, .seed = coherence, .coherence = coherence},
                      .max_frames = FRAMES};
}

TEST(a_repetition_code_has_the_diversity_of_its_fades)
{
    repetition r;
    open_repetition(ctx, &r);
    const ldpc_decoder_settings settings = ldpc_decoder_defaults();
    static const uint32_t coherences[] = {1, 2, 4, LDPC_COHERENCE_FRAME};
    for (r.link.modulation = LDPC_BPSK; r.link.modulation <= LDPC_QPSK; r.link.modulation++) {
        const uint32_t symbols = ldpc_modulation_symbols(r.link.modulation, 8);
        for (size_t i = 0; i < LDPC_COUNT(coherences); i++) {
            r.link.interleaver = (ldpc_interleaver)(i % 3);
            const ldpc_run run = faded_run(-3, coherences[i]);
            const uint32_t each = coherences[i] < symbols ? coherences[i] : symbols;
            ldpc_counts counts = {0};
            CHECK(ldpc_link_simulate(ctx, &r.link, &settings, &run, &counts));
            check_rate(counts.bit_errors, diversity_error_rate(symbols / each, each * pow(10, -0.3)));
        }
    }
    close_repetition(&r);
}

/* The best guess from all rounds, which a receiver that stops early would not make. */
static uint64_t count_wrong_sums(ldpc_context *ctx, const ldpc_link *link, const ldpc_harq *harq,
                                 const ldpc_channel *channel)
{
    static uint8_t messages[FRAMES];
    static float llrs[FRAMES * 8];
    const uint32_t length = harq->lengths[harq->rounds - 1];
    CHECK(ldpc_harq_transmit(ctx, link, harq, channel, 0, FRAMES, messages, llrs));
    uint64_t errors = 0;
    for (size_t frame = 0; frame < FRAMES; frame++) {
        double sum = 0;
        for (uint32_t i = 0; i < length; i++) {
            sum += llrs[frame * length + i];
        }
        errors += (sum < 0) != messages[frame];
    }
    return errors;
}

TEST(each_round_meets_a_new_fade_and_new_noise)
{
    repetition r;
    open_repetition(ctx, &r);
    for (ldpc_combining combining = LDPC_COMBINING_INCREMENTAL; combining <= LDPC_COMBINING_CHASE;
         combining++) {
        const ldpc_harq harq = {(const uint32_t[]){2, 4, 6}, 3, combining};
        const ldpc_run run = faded_run(-3, LDPC_COHERENCE_FRAME);
        check_rate(count_wrong_sums(ctx, &r.link, &harq, &run.channel),
                   diversity_error_rate(3, 2 * pow(10, -0.3)));
        check_rate(count_wrong_sums(ctx, &r.link, &harq, &(ldpc_channel){LDPC_AWGN, -6, .seed = 1}),
                   erfc(sqrt(6 * pow(10, -0.6))) / 2);
    }
    close_repetition(&r);
}

/*
 * Without iterations the receiver accepts two copies when their signs agree, and answers with the first copy.
 * A sign is wrong with probability p after one round, and p2 after two. It is wrong both times with (p2 +
 * p^2)/2, since the two rounds are alike and a wrong sum needs a wrong round.
 */
TEST(chase_combining_has_its_closed_form)
{
    repetition r;
    open_repetition(ctx, &r);
    const ldpc_harq harq = {(const uint32_t[]){2, 4}, 2, LDPC_COMBINING_CHASE};
    const ldpc_run run = faded_run(-3, 1);
    ldpc_counts counts = {0};
    ldpc_round_counts rounds[2] = {{0}};
    CHECK(ldpc_harq_simulate(ctx, &r.link, &harq, &(ldpc_decoder_settings){0}, &run, &counts, rounds));
    const double p = diversity_error_rate(1, pow(10, -0.3));
    const double p2 = diversity_error_rate(2, pow(10, -0.3));
    const double both = (p2 + p * p) / 2;
    check_rate(rounds[0].delivered, (1 - p) * (1 - p));
    check_rate(rounds[0].failed, p * p);
    check_rate(rounds[1].delivered, 2 * (p - both) * (1 - p - (p2 - both)));
    check_rate(counts.bit_errors, p * p + both * (1 - p) + (p2 - both) * p);
    close_repetition(&r);
}

TEST(a_run_ends_and_resumes_alike_on_any_threads)
{
    repetition r;
    open_repetition(ctx, &r);
    const ldpc_harq harq = {(const uint32_t[]){2, 5, 8}, 3, LDPC_COMBINING_INCREMENTAL};
    ldpc_counts counts[2] = {{0}};
    ldpc_round_counts rounds[2][3] = {{{0}}};
    ldpc_run run = faded_run(0, 2);
    run.frame_errors = 300;
    ctx->threads = 1;
    CHECK(ldpc_harq_simulate(ctx, &r.link, &harq, &(ldpc_decoder_settings){0}, &run, &counts[0], rounds[0]));
    CHECK(counts[0].frames % 64 == 0 && counts[0].frame_errors >= 300 && counts[0].frame_errors < 330);
    ctx->threads = 3;
    for (run.max_frames = 101; run.max_frames < FRAMES; run.max_frames *= 3) {
        CHECK(ldpc_harq_simulate(ctx, &r.link, &harq, &(ldpc_decoder_settings){0}, &run, &counts[1],
                                 rounds[1]));
    }
    CHECK(memcmp(&counts[0], &counts[1], sizeof *counts) == 0 &&
          memcmp(rounds[0], rounds[1], sizeof *rounds) == 0);
    close_repetition(&r);
}

TEST(a_fade_lasts_for_its_symbols_with_every_modulation)
{
    enum { SYMBOLS = 40, COHERENCE = 7 };
    static const uint8_t zeros[SYMBOLS * 10];
    float llrs[SYMBOLS * 10];
    /* Without noise the LLR of a symbol that stays the same is proportional to its fade. */
    const ldpc_channel channel = {LDPC_RAYLEIGH, 130, .seed = 1, .coherence = COHERENCE};
    for (size_t i = 0; i < ldpc_modulations.count; i++) {
        const ldpc_modulation modulation = (ldpc_modulation)ldpc_choice_at(&ldpc_modulations, i)->value;
        const uint32_t bits = ldpc_modulation_bits(modulation);
        CHECK(ldpc_channel_send(ctx, &channel, modulation, LDPC_INTERLEAVER_NONE, SYMBOLS * bits, 3, 1, zeros,
                                llrs));
        for (uint32_t symbol = 1; symbol < SYMBOLS; symbol++) {
            const bool kept = fabsf(llrs[symbol * bits] / llrs[(symbol - 1) * bits] - 1) < 1e-3;
            CHECK(kept == (symbol % COHERENCE != 0));
        }
    }
    CHECK(!ldpc_channel_send(ctx, &(ldpc_channel){LDPC_AWGN, .coherence = 2}, LDPC_BPSK,
                             LDPC_INTERLEAVER_NONE, 4, 0, 1, zeros, llrs));
}

TEST(one_fade_is_in_outage_below_the_snr_of_capacity)
{
    const ldpc_outage_settings settings = {
        LDPC_BPSK, LDPC_COHERENCE_FRAME, 500, {(const uint32_t[]){1000}, .rounds = 1}};
    const double esn0_db[] = {-10, 0, 40};
    ldpc_outage limits[LDPC_COUNT(esn0_db)];
    CHECK(ldpc_outage_curve(ctx, &settings, esn0_db, LDPC_COUNT(esn0_db), limits));
    for (size_t i = 0; i < LDPC_COUNT(esn0_db); i++) {
        const double expected = -expm1(-pow(10, (ldpc_awgn_capacity_esn0(0.5) - esn0_db[i]) / 10));
        CHECK_NEAR(limits[i].probability / expected, 1, 1e-3);
        CHECK_NEAR(limits[i].throughput, (1 - expected) / 2, 1e-3);
    }
}

/* Draws the fades, and adds up the capacities. Returns the round after which a frame leaves outage. */
static size_t draw_rounds(const ldpc_outage_settings *s, const double *capacity_by_tenth_db,
                          ldpc_random *random)
{
    double powers[32] = {0};
    double bits = 0;
    for (size_t round = 0; round < s->harq.rounds; round++) {
        const bool chase = s->harq.combining == LDPC_COMBINING_CHASE;
        bits = chase ? 0 : bits;
        uint32_t left = ldpc_modulation_symbols(s->modulation, ldpc_harq_round_bits(&s->harq, round));
        for (double *power = powers; left > 0; power++) {
            const uint32_t symbols = left < s->coherence ? left : s->coherence;
            *power = (chase ? *power : 0) - log1p(-ldpc_random_unit(random));
            bits += symbols * capacity_by_tenth_db[lround(fmax(100 * log10(*power) + 400, 0))];
            left -= symbols;
        }
        if (bits >= s->payload) {
            return round;
        }
    }
    return s->harq.rounds;
}

TEST(the_outage_limit_agrees_with_drawn_fades)
{
    const uint32_t lengths[] = {600, 1200, 1800};
    const double esn0_db = -1;
    static double capacity[600];
    for (size_t i = 0; i < LDPC_COUNT(capacity); i++) {
        capacity[i] = ldpc_modulation_capacity(LDPC_16QAM, esn0_db + ((double)i - 400) / 10);
    }
    const ldpc_outage_settings cases[] = {
        {LDPC_16QAM, LDPC_COHERENCE_FRAME, 250, {lengths, 3, LDPC_COMBINING_INCREMENTAL}},
        {LDPC_16QAM, 7, 270, {lengths, 3, LDPC_COMBINING_INCREMENTAL}},
        {LDPC_16QAM, 100, 160, {lengths, 3, LDPC_COMBINING_CHASE}},
    };
    ldpc_random random = ldpc_random_start(1, 0);
    for (size_t i = 0; i < LDPC_COUNT(cases); i++) {
        uint64_t outages = 0;
        double rounds = 0;
        for (int frame = 0; frame < FRAMES; frame++) {
            const size_t round = draw_rounds(&cases[i], capacity, &random);
            outages += round == 3;
            rounds += fmin((double)round + 1, 3) / FRAMES;
        }
        ldpc_outage limit;
        CHECK(ldpc_outage_curve(ctx, &cases[i], &esn0_db, 1, &limit) && outages > 500);
        check_rate(outages, limit.probability);
        CHECK_NEAR(limit.transmissions, rounds, 0.015);
        CHECK_NEAR(limit.throughput, cases[i].payload * (1 - (double)outages / FRAMES) / (150 * rounds),
                   0.01);
    }
}

/* Published for BPSK: rate 1/2 needs an Eb/N0 of 1.83 dB over Rayleigh fading that the receiver knows. */
TEST(the_ergodic_capacity_has_its_known_value)
{
    CHECK_NEAR(ldpc_ergodic_capacity(LDPC_BPSK, ldpc_esn0_from_ebn0(1.83, 0.5)), 0.5, 1e-3);
}
