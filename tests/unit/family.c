#include "design/family/anneal.h"
#include "design/family/expand.h"
#include "design/family/lift.h"
#include "design/family/polish.h"
#include "design/family/race.h"
#include "design/family/trial.h"
#include "support/allocation.h"
#include "support/check.h"

#include <ldpc/extend.h>
#include <ldpc/simulate.h>

#include <string.h>

/* A lifted core with its first member, and the means to work on it. */
typedef struct {
    ldpc_arena arena;
    ldpc_plan plan;
    ldpc_reciprocals table;
    ldpc_estimator estimator;
    ldpc_lifter lifter;
    ldpc_polisher polisher;
    ldpc_blueprint graph;
    ldpc_random random;
} bench;

static void set_up(ldpc_context *ctx, bench *b, uint32_t k, uint32_t unsent)
{
    const ldpc_family_settings settings = ldpc_family_defaults(k);
    *b = (bench){.arena = {.ctx = ctx}, .random = {k}};
    CHECK(ldpc_plan_family(ctx, &settings, &b->plan));
    ldpc_reciprocals_fill(&b->table);
    ldpc_estimator_init(&b->arena, &b->estimator, &b->plan, &b->table);
    ldpc_lifter_init(&b->arena, &b->lifter, &b->plan, &b->estimator);
    ldpc_polisher_init(&b->arena, &b->polisher, &b->plan, &b->estimator);
    b->graph = ldpc_blueprint_create(&b->arena, &b->plan);
    CHECK(!b->arena.failed);
    ldpc_blueprint_start(&b->graph, unsent);
    b->graph.members = 1;
}

/* Gives it lifted rows for this many members. */
static void lift_members(bench *b, uint32_t members)
{
    b->graph.members = 0;
    while (b->graph.members < members) {
        ldpc_add_member(&b->estimator, &b->graph, &b->random);
    }
    ldpc_lift_core(&b->lifter, &b->graph, &b->random);
    ldpc_lift_rows(&b->lifter, &b->graph, ldpc_core_rows(&b->graph), &b->random);
}

TEST(threshold_of_the_regular_3_6_ensemble_is_near_the_exact_one)
{
    bench b;
    set_up(ctx, &b, 500, 0);
    b.plan.information = 3;
    b.plan.members[0] = (ldpc_member){.parity = 3, .length = 575};
    for (uint32_t row = 0; row < 3; row++) {
        b.graph.rows[row].degree = 0;
        for (uint32_t column = 0; column < 6; column++) {
            ldpc_row_add(&b.graph.rows[row], column);
        }
    }
    /* Richardson and Urbanke 2001 give sigma = 0.881. */
    CHECK_NEAR(ldpc_flow_threshold(&b.estimator.flow, &b.graph, 0, 1000), -10 * log10(2 * 0.881 * 0.881),
               0.05);
    ldpc_arena_free(&b.arena);
}

TEST(every_k_and_range_has_a_plan_that_covers_it)
{
    for (uint32_t k = LDPC_FAMILY_MIN_K; k <= LDPC_FAMILY_MAX_K; k += k < 130 ? 3 : k / 2) {
        const ldpc_family_settings settings = {.k = k, .highest_rate = {19, 20}, .lowest_rate = {1, 20}};
        ldpc_plan plan;
        CHECK(ldpc_plan_family(ctx, &settings, &plan));
        CHECK(plan.lift > 1 && plan.information * plan.lift >= k && (plan.information - 1) * plan.lift < k);
        CHECK(plan.member_count <= LDPC_PLAN_MAX_MEMBERS);
        CHECK(plan.members[plan.member_count - 1].length >= 20 * k);
    }
}

enum { TINY_CORE_BITS = 18, TINY_CORE_CHECKS = 9, TINY_ESN0 = 2 };

/* A core of 3 by 6 blocks of 3 bits, with every column of degree 2, and a later row on two of them. */
static void set_up_tiny(ldpc_context *ctx, bench *b)
{
    static const ldpc_block_row rows[] = {
        {4, 4, {{0, 0}, {1, 0}, {3, 0}, {5, 0}}},
        {4, 4, {{0, 1}, {2, 0}, {3, 0}, {4, 0}}},
        {4, 4, {{1, 2}, {2, 2}, {4, 0}, {5, 1}}},
        {3, 3, {{6, 0}, {0, 0}, {4, 1}}},
    };
    set_up(ctx, b, 500, 1);
    b->plan = (ldpc_plan){.k = 9,
                          .shortest = 18,
                          .longest = 18,
                          .lift = 3,
                          .information = 3,
                          .core_parity = 2,
                          .member_count = 1,
                          .members = {{.parity = 3, .length = 18, .esn0 = TINY_ESN0}}};
    memcpy(b->graph.rows, rows, sizeof rows);
}

static uint32_t count_bits(uint32_t set)
{
    return (uint32_t)__builtin_popcount(set);
}

typedef struct {
    double cycles; /* the codewords that are one cycle */
    double codewords;
} chances;

static void add_chance(chances *sums, const uint32_t *checks, uint32_t set)
{
    uint32_t reached = set & -set;
    for (uint32_t step = 0; step < TINY_CORE_CHECKS * TINY_CORE_CHECKS; step++) {
        const uint32_t met = checks[step % TINY_CORE_CHECKS] & set;
        if (count_bits(met) % 2 != 0) {
            return;
        }
        reached |= count_bits(met) == 2 && (met & reached) != 0 ? met : 0;
    }
    uint32_t weight = count_bits(set >> 3);
    for (uint32_t check = TINY_CORE_CHECKS; check < TINY_CORE_CHECKS + 3; check++) {
        weight += count_bits(checks[check] & set) % 2;
    }
    const double chance = 0.5 * erfc(sqrt(TINY_ESN0 * weight)) * exp(0.3);
    sums->codewords += chance;
    sums->cycles += reached == set ? chance : 0;
}

/* The search finds every cycle, and some unions of them. Its traps have two odd checks here, and add little.
 */
static void check_bound(double bound, chances sums)
{
    CHECK(sums.codewords < 1.05 * sums.cycles);
    CHECK(bound > 0.999 * sums.cycles && bound < 1.02 * sums.codewords);
}

TEST(word_search_agrees_with_brute_force)
{
    bench b;
    set_up_tiny(ctx, &b);
    ldpc_matrix *h = ldpc_protograph_matrix(ctx, &b.graph);
    CHECK(h != NULL);
    uint32_t checks[TINY_CORE_CHECKS + 3] = {0};
    for (uint32_t row = 0; row < h->rows; row++) {
        for (uint32_t e = h->row_start[row]; e < h->row_start[row + 1]; e++) {
            checks[row] |= 1U << h->row_columns[e];
        }
    }
    chances all = {0};
    chances through_column_2 = {0};
    chances bits_in_column_2 = {0};
    for (uint32_t set = 1; set < 1U << TINY_CORE_BITS; set++) {
        add_chance(&all, checks, set);
        if (set >> 6 & 7) {
            add_chance(&through_column_2, checks, set);
        }
        for (uint32_t i = 0; i < count_bits(set >> 6 & 7); i++) {
            add_chance(&bits_in_column_2, checks, set);
        }
    }
    ldpc_word_search *words = ldpc_words_create(&b.arena, &b.plan);
    CHECK(!b.arena.failed);
    ldpc_words_start(words, &b.graph, 0, 40);
    check_bound(ldpc_words_bound(words), all);
    double bits[TINY_CORE_BITS / 3];
    const double bound = ldpc_words_profile(words, bits);
    CHECK_NEAR(bound * bits[2] / bits_in_column_2.codewords, 1, 0.05);
    ldpc_words_focus(words, 2);
    check_bound(ldpc_words_bound_in_focus(words, INFINITY), through_column_2);
    ldpc_matrix_destroy(h);
    ldpc_arena_free(&b.arena);
}

static ldpc_counts simulate_plainly(ldpc_context *ctx, const ldpc_blueprint *graph, uint32_t length,
                                    double esn0_db, uint64_t errors)
{
    ldpc_code code = {0};
    CHECK(ldpc_protograph_expand(ctx, graph, &code) && ldpc_code_select(ctx, &code, length));
    ldpc_encoder *encoder = ldpc_encoder_create(ctx, code.matrix);
    CHECK(encoder != NULL);
    const ldpc_decoder_settings decoder = ldpc_decoder_defaults();
    const ldpc_run run = {
        .channel = ldpc_channel_at(LDPC_AWGN, esn0_db, 1), .max_frames = 300000, .frame_errors = errors};
    ldpc_counts counts = {0};
    CHECK(ldpc_simulate(ctx, &code, encoder, &decoder, &run, &counts));
    ldpc_encoder_destroy(encoder);
    ldpc_code_clear(&code);
    return counts;
}

static double fer_of(ldpc_counts counts)
{
    return (double)counts.frame_errors / (double)counts.frames;
}

TEST(tilted_noise_keeps_the_mean_and_the_error_rate_of_a_bit)
{
    static ldpc_tilt tilt;
    ldpc_tilt_fill(&tilt, 0, 100);
    double mean = 0;
    double wrong = 0;
    uint32_t drawn_wrong = 0;
    for (uint32_t i = 0; i < LDPC_TILT_LEVELS; i++) {
        const double probability = exp((double)tilt.levels[i].log_weight) / LDPC_TILT_LEVELS;
        mean += probability * tilt.levels[i].llr;
        wrong += tilt.levels[i].llr < 0 ? probability : 0;
        drawn_wrong += tilt.levels[i].llr < 0;
    }
    CHECK_NEAR(mean, 4, 1e-3);
    CHECK_NEAR(wrong, 0.5 * erfc(1), 2e-4);
    CHECK(drawn_wrong > 1.2 * wrong * LDPC_TILT_LEVELS);
}

TEST(a_trial_finds_the_error_rate_of_a_plain_simulation)
{
    test_needs_native_build();
    bench b;
    set_up(ctx, &b, 203, 5);
    CHECK(b.plan.k % b.plan.lift != 0);
    lift_members(&b, 8);
    static ldpc_track track = {.length = 283, .seed = 1};
    ldpc_tilt_fill(&track.tilt, 1.5, track.length);
    double errors = 0;
    CHECK(ldpc_run_trial(ctx, &b.graph, &track, (ldpc_span){0, 40000}, &errors));
    CHECK_NEAR(errors / 40000 / fer_of(simulate_plainly(ctx, &b.graph, track.length, 1.5, 2000)), 1, 0.1);
    ldpc_arena_free(&b.arena);
}

TEST(the_bound_foretells_a_floor_and_polishing_lowers_it)
{
    test_needs_native_build();
    bench b;
    set_up(ctx, &b, 200, 5);
    lift_members(&b, 6);
    for (ldpc_block_row *row = b.graph.rows; row < b.graph.rows + ldpc_core_rows(&b.graph); row++) {
        for (uint32_t i = row->fixed; i < row->degree; i++) {
            row->edges[i].shift = (uint16_t)ldpc_random_below(&b.random, b.plan.lift);
        }
    }
    b.plan.members[5].esn0 *= 1.1;
    const ldpc_member member = b.plan.members[5];
    const double esn0_db = 10 * log10(member.esn0);
    ldpc_word_search *words = b.polisher.critics[0].words;
    ldpc_words_start(words, &b.graph, 5, 14);
    const double before = fer_of(simulate_plainly(ctx, &b.graph, member.length, esn0_db, 100));
    CHECK_NEAR(log2(ldpc_words_bound(words) / before), 0, 1);
    ldpc_polish(&b.polisher, &b.graph, (ldpc_polishing){.sweeps = 2, .depth = 13}, &b.random);
    CHECK(fer_of(simulate_plainly(ctx, &b.graph, member.length, esn0_db, 100)) < before / 3);
    ldpc_arena_free(&b.arena);
}

static uint32_t count_edges(const ldpc_blueprint *graph)
{
    uint32_t edges = 0;
    for (uint32_t row = 0; row < ldpc_rows_before(graph, graph->members); row++) {
        edges += graph->rows[row].degree;
    }
    return edges;
}

TEST(reinforcing_lowers_the_floor_by_what_the_survey_foretells)
{
    bench b;
    set_up(ctx, &b, 200, 5);
    lift_members(&b, 6);
    ldpc_floors floors;
    ldpc_floors_init(&b.arena, &floors, &b.plan);
    CHECK(!b.arena.failed);
    ldpc_floors_survey(&floors, &b.graph);
    const double before = ldpc_floor_db(&floors, &b.graph, 5);
    const uint32_t edges = count_edges(&b.graph);
    ldpc_reinforce(&b.estimator, &floors, &b.graph, 100, 10, &b.random);
    CHECK_EQUAL(count_edges(&b.graph), edges);
    ldpc_reinforce(&b.estimator, &floors, &b.graph, 400, 0, &b.random);
    CHECK(count_edges(&b.graph) > edges);
    const double foretold = before - ldpc_floor_db(&floors, &b.graph, 5);
    ldpc_lift_new_edges(&b.lifter, &b.graph, &b.random);
    ldpc_floors_survey(&floors, &b.graph);
    CHECK_NEAR((before - ldpc_floor_db(&floors, &b.graph, 5)) / foretold, 1, 0.3);
    ldpc_arena_free(&b.arena);
}

static void check_member(ldpc_context *ctx, ldpc_code *code, uint64_t length)
{
    CHECK(ldpc_code_select(ctx, code, length));
    uint32_t *steps = ldpc_allocate(ctx, code->matrix->columns, sizeof *steps);
    CHECK(steps != NULL && ldpc_code_recovery_steps(ctx, code, steps));
    for (uint32_t column = 0; column < code->matrix->columns; column++) {
        CHECK(steps[column] != LDPC_NEVER_RECOVERED);
    }
    ldpc_free(steps);
}

TEST(awkward_sizes_give_systematic_families_whose_members_decode)
{
    const ldpc_family_settings cases[] = {
        {101, {9, 10}, {2, 3}, 0, 1},   {257, {3, 4}, {1, 2}, 0, 2},   {331, {1, 3}, {1, 3}, 0, 3},
        {997, {19, 20}, {9, 10}, 0, 4}, {3989, {9, 10}, {4, 5}, 0, 5},
    };
    for (const ldpc_family_settings *s = cases; s < cases + LDPC_COUNT(cases); s++) {
        ldpc_code code = {0};
        CHECK(ldpc_design_family(ctx, s, &code));
        CHECK_EQUAL(ldpc_code_sent(&code), ldpc_rate_length(s->lowest_rate, s->k));
        ldpc_encoder *encoder = ldpc_encoder_create(ctx, code.matrix);
        CHECK(encoder != NULL);
        CHECK_EQUAL(ldpc_encoder_dimension(encoder), s->k);
        CHECK_EQUAL(ldpc_encoder_information_columns(encoder)[s->k - 1], s->k - 1);
        check_member(ctx, &code, ldpc_rate_length(s->highest_rate, s->k));
        check_member(ctx, &code, ldpc_rate_length(s->lowest_rate, s->k));
        ldpc_encoder_destroy(encoder);
        ldpc_code_clear(&code);
    }
}

/* Races a carefully lifted core against the same one with all of its free shifts 0. */
static bool race_job(ldpc_context *ctx, const void *input)
{
    const ldpc_race race = {.members = {0, 1}, .frames = 256, .seed = 1};
    uint32_t winner = 0;
    const bool ok = ldpc_run_race(ctx, &race, input, 2, &winner);
    CHECK(!ok || winner == 1);
    return ok;
}

TEST(the_better_lift_wins_a_race_and_failed_allocations_end_it)
{
    bench good;
    bench bad;
    set_up(ctx, &good, 108, 2);
    set_up(ctx, &bad, 108, 2);
    ldpc_lift_core(&good.lifter, &good.graph, &good.random);
    for (ldpc_block_row *row = bad.graph.rows; row < bad.graph.rows + ldpc_core_rows(&bad.graph); row++) {
        for (uint32_t i = row->fixed; i < row->degree; i++) {
            row->edges[i].shift = 0;
        }
    }
    const ldpc_entrant entrants[] = {{bad.graph, 1}, {good.graph, 1}};
    CHECK(race_job(ctx, entrants));
    check_allocation_failures(race_job, entrants);
    ldpc_arena_free(&good.arena);
    ldpc_arena_free(&bad.arena);
}

static bool design_job(ldpc_context *ctx, const void *input)
{
    ldpc_code code = {0};
    const bool ok = ldpc_design_family(ctx, input, &code);
    CHECK(ok || (code.matrix == NULL && code.pattern.order == NULL));
    ldpc_code_clear(&code);
    return ok;
}

TEST(failed_allocations_leave_the_code_zeroed)
{
    check_allocation_failures(design_job, &(ldpc_family_settings){100, {5, 6}, {5, 6}, 0, 1});
}

static bool extension_job(ldpc_context *ctx, const void *input)
{
    ldpc_code code = {0};
    const ldpc_extend_settings settings = {.method = LDPC_EXTEND_FAMILY, .seed = 1};
    const bool ok = ldpc_protograph_expand(ctx, input, &code) && ldpc_extend(ctx, &code, 101, 121, &settings);
    CHECK(!ok || ldpc_code_sent(&code) == 121);
    ldpc_code_clear(&code);
    return ok;
}

TEST(failed_allocations_end_an_extension)
{
    bench b;
    set_up(ctx, &b, 101, 3);
    lift_members(&b, 1);
    check_allocation_failures(extension_job, &b.graph);
    ldpc_arena_free(&b.arena);
}
