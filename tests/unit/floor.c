#include "sim/floor/replicate.h"
#include "support/check.h"
#include "support/matrices.h"

#include <ldpc/floor.h>
#include <ldpc/simulate.h>

#include <stdatomic.h>

/* Two bits that are sent twice, and one that is sent three times. Each rule is exact on such trees. */
#define REPETITIONS "1100000 0011000 0000110 0000011"

/* The (8, 4) extended Hamming code, which has 14 words of weight 4. */
#define HAMMING "11110000 00111100 00001111 01010101"

typedef struct {
    ldpc_code code;
    ldpc_encoder *encoder;
    ldpc_link link;
    ldpc_decoder_settings decoder;
} bench;

static void open_bench(ldpc_context *ctx, bench *b, ldpc_matrix *matrix)
{
    *b = (bench){.code.matrix = matrix, .encoder = ldpc_encoder_create(ctx, matrix)};
    CHECK(b->encoder != NULL);
    b->link = (ldpc_link){.code = &b->code, .encoder = b->encoder};
    b->decoder = ldpc_decoder_defaults();
    b->decoder.iterations = 5;
    ctx->threads = 1;
}

static void close_bench(bench *b)
{
    ldpc_encoder_destroy(b->encoder);
    ldpc_code_clear(&b->code);
}

static ldpc_floor_point estimate(ldpc_context *ctx, const bench *b, double ebn0_db, double effort,
                                 uint64_t seed)
{
    const ldpc_floor_settings settings = {
        .ebn0_db = &ebn0_db, .point_count = 1, .effort = effort, .seed = seed};
    ldpc_floor floor;
    CHECK(ldpc_floor_estimate(ctx, &b->link, &b->decoder, &settings, &floor));
    const ldpc_floor_point point = floor.points[0];
    ldpc_floor_clear(&floor);
    return point;
}

/* That the noise favours a given word of this weight. */
static double pairwise(const bench *b, double weight, double ebn0_db)
{
    return erfc(sqrt(weight * ldpc_link_rate(&b->link) * pow(10, ebn0_db / 10))) / 2;
}

static double fer_of_repetitions(const bench *b, double ebn0_db)
{
    return -expm1(2 * log1p(-pairwise(b, 2, ebn0_db)) + log1p(-pairwise(b, 3, ebn0_db)));
}

/* Within four standard deviations, of the estimate and of a count of this many errors together. */
static void check_agreement(ldpc_floor_point point, double fer, double errors)
{
    CHECK(point.effective_samples > 20);
    CHECK_NEAR(log(point.fer / fer), 0, 4 * sqrt(1 / point.effective_samples + 1 / errors));
}

TEST(the_ziggurat_has_the_tails_of_a_gaussian)
{
    enum { COUNT = 1001, ROUNDS = 1000 };
    static const double limits[] = {-3.8, -2.5, -1, 0, 0.3, 2, 3.8};
    ldpc_ziggurat ziggurat;
    ldpc_ziggurat_init(&ziggurat);
    ldpc_random random = {1};
    double below[LDPC_COUNT(limits)] = {0};
    for (uint32_t round = 0; round < ROUNDS; round++) {
        float values[COUNT];
        ldpc_gaussian_fill(&ziggurat, &random, values, COUNT);
        for (size_t i = 0; i < COUNT * LDPC_COUNT(limits); i++) {
            below[i / COUNT] += values[i % COUNT] < limits[i / COUNT];
        }
    }
    for (size_t i = 0; i < LDPC_COUNT(limits); i++) {
        const double chance = erfc(-limits[i] / sqrt(2)) / 2;
        CHECK_NEAR(below[i], chance * COUNT * ROUNDS, 4 * sqrt(chance * (1 - chance) * COUNT * ROUNDS));
    }
}

TEST(repeated_bits_have_their_closed_form_from_the_waterfall_to_1e_minus_20)
{
    static const double points[] = {17, 2, 14.5, 9};
    static const ldpc_floor_verdict verdicts[] = {LDPC_FLOOR_TOO_DEEP, LDPC_FLOOR_WATERFALL,
                                                  LDPC_FLOOR_TRUSTED, LDPC_FLOOR_TRUSTED};
    bench b;
    open_bench(ctx, &b, matrix_from_rows(ctx, REPETITIONS));
    const ldpc_floor_settings settings = {.ebn0_db = points, .point_count = 4, .effort = 0.3, .events = true};
    ldpc_floor floor;
    CHECK(ldpc_floor_estimate(ctx, &b.link, &b.decoder, &settings, &floor));
    for (uint32_t i = 0; i < floor.point_count; i++) {
        const ldpc_floor_point *point = &floor.points[i];
        CHECK(point->ebn0_db == points[i]);
        CHECK(point->verdict == verdicts[i]);
        check_agreement(*point, fer_of_repetitions(&b, points[i]), INFINITY);
        CHECK_NEAR(3 * point->ber / point->fer, 1, 0.15);
    }
    const ldpc_floor_point *deep = &floor.points[2];
    CHECK(deep->fer < 1e-11 && deep->event_count >= 2);
    for (const ldpc_floor_event *event = deep->events; event < deep->events + 2; event++) {
        CHECK(event->size == 2 && event->sent == 2 && event->odd_checks == 0 && event->copies == 1);
        CHECK(event->columns[0] % 2 == 0 && event->columns[1] == event->columns[0] + 1);
        CHECK_NEAR(event->share, 0.5, 0.2);
    }
    ldpc_floor_clear(&floor);
    close_bench(&b);
}

TEST(the_interval_covers_the_closed_form)
{
    enum { SEEDS = 40 };
    test_needs_native_build();
    bench b;
    open_bench(ctx, &b, matrix_from_rows(ctx, REPETITIONS));
    const double fer = fer_of_repetitions(&b, 10.5);
    uint32_t covered = 0;
    double mean = 0;
    for (uint32_t seed = 0; seed < SEEDS; seed++) {
        const ldpc_floor_point point = estimate(ctx, &b, 10.5, 0.1, seed);
        CHECK(point.fer_interval.high < 2 * point.fer_interval.low);
        covered += point.fer_interval.low <= fer && fer <= point.fer_interval.high;
        mean += point.fer / SEEDS;
    }
    CHECK(covered >= 34);
    CHECK_NEAR(mean / fer, 1, 0.04);
    close_bench(&b);
}

TEST(splitting_finds_the_rate_where_no_event_is_known)
{
    bench b;
    open_bench(ctx, &b, matrix_from_rows(ctx, REPETITIONS));
    ldpc_arena arena = {.ctx = ctx};
    ldpc_floor_setup setup;
    CHECK(ldpc_floor_setup_init(&arena, &setup, &b.link, &b.decoder, 1));
    ldpc_event_list learnt = {0};
    const ldpc_event_list none = {0};
    ldpc_replicate replicate = {.setup = &setup,
                                .event_list = &learnt,
                                .sampled_events = &none,
                                .chains = 2000,
                                .stage = "",
                                .start_db = 0,
                                .highest_db = 9};
    CHECK(ldpc_replicate_advance(ctx, &replicate, 9));
    const double fer = fer_of_repetitions(&b, ldpc_link_ebn0(&b.link, 9));
    CHECK(fer < 1e-7 && replicate.mixture_share == 0);
    CHECK_NEAR(log(replicate.fer / fer), 0, 0.6);

    /* All that it met is new. Once frozen, nothing is. */
    ldpc_event_list frozen = {0};
    CHECK(ldpc_new_event_share(&learnt, &none, 0.5) > 1e6);
    CHECK(ldpc_event_list_freeze(ctx, &learnt, &frozen) && ldpc_new_event_share(&learnt, &frozen, 0.5) == 0);
    ldpc_event_list_clear(&frozen);
    ldpc_event_list_clear(&learnt);
    ldpc_failures_clear(&replicate.failures);
    ldpc_arena_free(&arena);
    close_bench(&b);
}

TEST(ordered_statistics_meet_the_union_bound_where_it_is_tight)
{
    bench b;
    open_bench(ctx, &b, matrix_from_rows(ctx, HAMMING));
    b.decoder.osd = true;
    b.decoder.osd_order = 2;
    check_agreement(estimate(ctx, &b, 10, 0.3, 1), 14 * pairwise(&b, 4, 10), INFINITY);
    close_bench(&b);
}

TEST(every_kind_of_decoder_agrees_with_simulation_on_a_punctured_code_with_cycles)
{
    static const ldpc_decoder_settings decoders[] = {
        {.algorithm = LDPC_SUM_PRODUCT, .iterations = 8},
        {.algorithm = LDPC_NORMALISED_MIN_SUM, .schedule = LDPC_LAYERED, .iterations = 2},
        {.algorithm = LDPC_OFFSET_MIN_SUM, .schedule = LDPC_LAYERED, .precision = LDPC_INT8, .iterations = 6},
        {.algorithm = LDPC_MIN_SUM, .precision = LDPC_INT8, .iterations = 8},
        {.algorithm = LDPC_SUM_PRODUCT, .iterations = 8, .search = 2},
    };
    test_needs_native_build();
    bench b;
    open_bench(ctx, &b, random_matrix(ctx, 16, 30, 2, 3, 5));
    CHECK(ldpc_code_set_pattern(ctx, &b.code, &(ldpc_pattern){(uint32_t[]){0, 29}, 2, 2, 1}));
    for (size_t i = 0; i < LDPC_COUNT(decoders); i++) {
        b.decoder = decoders[i];
        if (i == 3) {
            CHECK(ldpc_crc_parse(ctx, "6", &b.link.crc));
        }
        const double ebn0_db = ldpc_link_ebn0(&b.link, 5.5);
        const ldpc_run run = {.channel = {.kind = LDPC_AWGN, .parameter = 5.5, .seed = 1},
                              .max_frames = 10000000,
                              .frame_errors = 60};
        ldpc_counts counts = {0};
        CHECK(ldpc_link_simulate(ctx, &b.link, &b.decoder, &run, &counts));
        const double fer = (double)counts.frame_errors / (double)counts.frames;
        CHECK(fer < 1e-3);
        check_agreement(estimate(ctx, &b, ebn0_db, 0.3, i), fer, (double)counts.frame_errors);
    }
    close_bench(&b);
}

TEST(a_message_bit_that_is_never_heard_fails_every_frame)
{
    bench b;
    open_bench(ctx, &b, matrix_from_rows(ctx, REPETITIONS));
    CHECK(ldpc_code_set_pattern(ctx, &b.code, &(ldpc_pattern){(uint32_t[]){0, 1}, 2, 2, 0}));
    const ldpc_floor_point point = estimate(ctx, &b, 20, 0.1, 1);
    CHECK(point.fer == 1 && point.verdict == LDPC_FLOOR_WATERFALL);
    close_bench(&b);
}

static bool after_some_calls(void *user)
{
    return atomic_fetch_sub((atomic_int *)user, 1) <= 0;
}

TEST(it_can_be_cancelled_at_any_stage)
{
    bench b;
    open_bench(ctx, &b, matrix_from_rows(ctx, REPETITIONS));
    const ldpc_floor_settings settings = {
        .ebn0_db = &(double){8}, .point_count = 1, .effort = 0.1, .events = true};
    ldpc_floor floor;
    for (int limit = 1;; limit += limit / 2 + 1) {
        atomic_int calls = limit;
        ldpc_context impatient = {.threads = 2, .user = &calls, .cancelled = after_some_calls};
        if (ldpc_floor_estimate(&impatient, &b.link, &b.decoder, &settings, &floor)) {
            CHECK(limit > 1000 && calls >= 0);
            break;
        }
        CHECK(impatient.status == LDPC_ERROR_CANCELLED && floor.points == NULL);
    }
    ldpc_floor_clear(&floor);
    close_bench(&b);
}

TEST(a_cancelled_run_can_keep_its_estimates)
{
    bench b;
    open_bench(ctx, &b, matrix_from_rows(ctx, REPETITIONS));
    const ldpc_floor_settings settings = {
        .ebn0_db = (double[]){8, 12}, .point_count = 2, .effort = 0.1, .keep_unfinished = true};
    const double whole = estimate(ctx, &b, 8, 0.1, 1).fer;
    uint32_t kept = 0;
    for (int limit = 1000, is_done = 0; !is_done; limit += limit / 8) {
        atomic_int calls = limit;
        ldpc_context impatient = {.threads = 1, .user = &calls, .cancelled = after_some_calls};
        ldpc_floor floor;
        is_done = ldpc_floor_estimate(&impatient, &b.link, &b.decoder, &settings, &floor);
        CHECK(floor.point_count == 2);
        const ldpc_floor_point *point = &floor.points[0];
        CHECK(isnan(point->fer) ? point->verdict == LDPC_FLOOR_UNFINISHED
                                : fabs(log(point->fer / whole)) < 0.5);
        kept += !is_done && !isnan(point->fer);
        ldpc_floor_clear(&floor);
    }
    CHECK(kept > 0);
    close_bench(&b);
}

TEST(wrong_settings_are_refused)
{
    const ldpc_floor_settings wrong[] = {
        {0},
        {.ebn0_db = &(double){NAN}, .point_count = 1},
        {.ebn0_db = &(double){100}, .point_count = 1},
        {.ebn0_db = &(double){5}, .point_count = 1, .effort = -1},
    };
    bench b;
    open_bench(ctx, &b, matrix_from_rows(ctx, REPETITIONS));
    for (size_t i = 0; i < LDPC_COUNT(wrong); i++) {
        ldpc_floor floor;
        CHECK(!ldpc_floor_estimate(ctx, &b.link, &b.decoder, &wrong[i], &floor));
        CHECK(ctx->status == LDPC_ERROR_ARGUMENT && floor.points == NULL);
    }
    close_bench(&b);
}
