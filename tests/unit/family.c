#include "design/family/family.h"
#include "design/family/expand.h"
#include "design/family/protograph/anneal.h"
#include "design/family/selection/halving.h"
#include "support/allocation.h"
#include "support/check.h"
#include "support/family_bench.h"

#include <ldpc/extend.h>
#include <ldpc/simulate.h>

/* Gives the free edges of the core random shifts below the bound. */
static void spoil_core(bench *b, uint32_t bound)
{
    for (uint32_t row = 0; row < ldpc_core_rows(&b->family); row++) {
        for (uint32_t e = ldpc_first_free_edge(&b->family, row); e < b->family.row_start[row + 1]; e++) {
            b->family.qc.circulants[e].shift = ldpc_random_below(&b->designer.random, bound);
        }
    }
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

static ldpc_counts simulate_plainly(ldpc_context *ctx, const ldpc_base_graph *family, uint32_t length,
                                    double esn0_db, uint64_t errors)
{
    ldpc_code code = {0};
    CHECK(ldpc_base_graph_expand(ctx, family, &code) && ldpc_code_select(ctx, &code, length));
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

TEST(a_trial_finds_the_error_rate_of_a_plain_simulation)
{
    test_needs_native_build();
    bench b;
    set_up(ctx, &b, 203, 5);
    CHECK(b.plan.k % b.plan.lift != 0);
    lift_members(&b, 8);
    enum { LENGTH = 283, FRAMES = 40000 };
    static ldpc_biased_noise noise;
    ldpc_biased_noise_fill(&noise, 1.5, LENGTH);
    const ldpc_biased_trial trial = {&b.plan.decoder, &noise, 1, {0, FRAMES}};
    double errors = 0;
    CHECK(ldpc_try_member(ctx, &b.family, LENGTH, &trial, &errors));
    CHECK_NEAR(errors / FRAMES / fer_of(simulate_plainly(ctx, &b.family, LENGTH, 1.5, 2000)), 1, 0.1);
    ldpc_arena_free(&b.arena);
}

TEST(the_bound_foretells_a_floor_and_annealing_the_shifts_lowers_it)
{
    test_needs_native_build();
    bench b;
    set_up(ctx, &b, 200, 5);
    lift_members(&b, 6);
    spoil_core(&b, b.plan.lift);
    b.plan.members[5].esn0 *= 1.1;
    const ldpc_planned_member member = b.plan.members[5];
    const double esn0_db = 10 * log10(member.esn0);
    ldpc_union_bound *sets = b.annealer.members[0].sets;
    ldpc_start_member_bound(sets, &b.family, 5, 14);
    const double before = fer_of(simulate_plainly(ctx, &b.family, member.length, esn0_db, 100));
    CHECK_NEAR(log2(ldpc_union_bound_total(sets) / before), 0, 1);
    CHECK(ldpc_anneal_shifts(&b.annealer, (ldpc_shift_schedule){.sweeps = 2, .depth = 13}, &(double){0}));
    CHECK(fer_of(simulate_plainly(ctx, &b.family, member.length, esn0_db, 100)) < before / 3);
    ldpc_arena_free(&b.arena);
}

TEST(extra_edges_lower_the_floor_by_what_the_model_foretells)
{
    bench b;
    set_up(ctx, &b, 200, 5);
    lift_members(&b, 6);
    ldpc_bound_model floors;
    ldpc_bound_model_init(&b.arena, &floors, &b.plan);
    CHECK(!b.arena.failed);
    ldpc_bound_model_fit(&floors, &b.family);
    const double before = ldpc_bound_model_db(&floors, &b.family, 5);
    const size_t edges = b.family.qc.count;
    CHECK(ldpc_try_extra_edges(&b.designer, &floors, 100, 10));
    CHECK_EQUAL(b.family.qc.count, edges);
    CHECK(ldpc_try_extra_edges(&b.designer, &floors, 400, 0));
    CHECK(b.family.qc.count > edges);
    const double foretold = before - ldpc_bound_model_db(&floors, &b.family, 5);
    ldpc_shift_new_edges(&b.chooser);
    ldpc_bound_model_fit(&floors, &b.family);
    CHECK_NEAR((before - ldpc_bound_model_db(&floors, &b.family, 5)) / foretold, 1, 0.3);
    ldpc_arena_free(&b.arena);
}

TEST(layered_density_evolution_has_the_same_limit_and_needs_about_half_the_iterations)
{
    bench b;
    set_up(ctx, &b, 200, 5);
    lift_members(&b, 4);
    ldpc_waterfall_estimator *estimator = &b.designer.estimator;
    const double limit = ldpc_member_threshold(estimator, &b.family, 3, 1000);
    const double flooding = ldpc_rca_iterations(&estimator->rca, limit + 0.5, 1000);
    b.plan.profile.layered = true;
    estimator->rca.layers = estimator->layers;
    CHECK_NEAR(ldpc_member_threshold(estimator, &b.family, 3, 1000), limit, 0.01);
    CHECK_NEAR(ldpc_rca_iterations(&estimator->rca, limit + 0.5, 1000) / flooding, 0.55, 0.15);
    ldpc_arena_free(&b.arena);
}

static void check_close(ldpc_design_profile a, ldpc_design_profile b)
{
    CHECK_NEAR(a.weights.unsent_share, b.weights.unsent_share, 0.03);
    CHECK_NEAR(log(a.weights.goal / b.weights.goal), 0, 0.6);
    CHECK_NEAR(a.weights.column_branching_db, b.weights.column_branching_db, 0.11);
    CHECK_NEAR(a.short_run_weight, b.short_run_weight, 0.02);
    CHECK_NEAR(a.coarseness, b.coarseness, 0.1);
}

TEST(neighbouring_sizes_and_iterations_start_from_nearly_the_same_profile)
{
    (void)ctx;
    for (uint32_t k = 100; k < 260; k++) {
        for (uint32_t iterations = 1; iterations < 40; iterations++) {
            ldpc_decoder_settings decoder = {.schedule = LDPC_LAYERED, .iterations = iterations};
            const ldpc_design_profile profile = ldpc_profile_for(&decoder, k);
            check_close(profile, ldpc_profile_for(&decoder, k + 1));
            decoder.iterations++;
            check_close(profile, ldpc_profile_for(&decoder, k));
        }
    }
}

/* With two iterations, decoding hardly gets past the never-sent bits. The profile is the same as for six. */
TEST(tuning_leaves_less_unsent_for_a_decoder_with_fewer_iterations)
{
    ldpc_family_settings settings = {
        .k = 96, .highest_rate = {3, 5}, .lowest_rate = {3, 5}, .effort = 1, .lift = 12};
    ldpc_design_weights tuned[2];
    for (uint32_t i = 0; i < 2; i++) {
        settings.decoder = (ldpc_decoder_settings){.algorithm = LDPC_OFFSET_MIN_SUM,
                                                   .schedule = LDPC_LAYERED,
                                                   .precision = LDPC_INT8,
                                                   .iterations = i == 0 ? 2 : 6};
        CHECK(ldpc_tune_family_weights(ctx, &settings, &tuned[i]));
    }
    CHECK(tuned[0].unsent_share < tuned[1].unsent_share);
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
        {.k = 32, .highest_rate = {19, 20}, .lowest_rate = {1, 2}},
        {.k = 47, .highest_rate = {9, 10}, .lowest_rate = {2, 3}, .decoder = {.iterations = 1}},
        {.k = 250,
         .highest_rate = {9, 10},
         .lowest_rate = {3, 4},
         .decoder = {.iterations = 50, .search = 16},
         .lift = 32},
        {.k = 101, .highest_rate = {9, 10}, .lowest_rate = {2, 3}, .seed = 1},
        {.k = 257, .highest_rate = {3, 4}, .lowest_rate = {1, 2}, .seed = 2},
        {.k = 331, .highest_rate = {1, 3}, .lowest_rate = {1, 3}, .seed = 3},
        {.k = 997, .highest_rate = {19, 20}, .lowest_rate = {9, 10}, .seed = 4},
        {.k = 3989, .highest_rate = {9, 10}, .lowest_rate = {4, 5}, .seed = 5},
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

/* Sets a carefully lifted core against the same one with all of its free shifts 0. */
static bool selection_job(ldpc_context *ctx, const void *input)
{
    const ldpc_halving halving = {.members = {0, 1}, .frames = 256, .seed = 1};
    uint32_t winner = 0;
    const bool ok = ldpc_select_by_halving(ctx, &halving, input, 2, 1, &winner);
    CHECK(!ok || winner == 1);
    return ok;
}

TEST(the_better_lift_is_selected_unless_an_allocation_fails)
{
    bench good;
    bench bad;
    const ldpc_family_settings settings = {
        .k = 108, .highest_rate = {9, 10}, .lowest_rate = {1, 2}, .lift = 6};
    ldpc_plan plan;
    CHECK(ldpc_plan_family(ctx, &settings, &plan));
    set_up_plan(ctx, &good, plan, 2);
    set_up_plan(ctx, &bad, plan, 2);
    CHECK(ldpc_shift_core(&good.chooser));
    spoil_core(&bad, 1);
    const ldpc_family_candidate candidates[] = {{bad.family, 1}, {good.family, 1}};
    CHECK(selection_job(ctx, candidates));
    check_allocation_failures(selection_job, candidates);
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
    check_allocation_failures(
        design_job,
        &(ldpc_family_settings){.k = 100, .highest_rate = {5, 6}, .lowest_rate = {5, 6}, .seed = 1});
}

static bool extension_job(ldpc_context *ctx, const void *input)
{
    ldpc_code code = {0};
    const ldpc_extend_settings settings = {.method = LDPC_EXTEND_FAMILY, .seed = 1};
    const bool ok = ldpc_base_graph_expand(ctx, input, &code) && ldpc_extend(ctx, &code, 101, 121, &settings);
    CHECK(!ok || ldpc_code_sent(&code) == 121);
    ldpc_code_clear(&code);
    return ok;
}

TEST(failed_allocations_end_an_extension)
{
    bench b;
    set_up(ctx, &b, 101, 3);
    lift_members(&b, 1);
    check_allocation_failures(extension_job, &b.family);
    ldpc_arena_free(&b.arena);
}

/* Neither the lift nor the core is what the plan would choose, and one block of the core has two circulants.
 */
TEST(an_extension_takes_its_lift_and_its_core_from_the_matrix)
{
    for (uint32_t k = 119; k <= 120; k++) {
        ldpc_plan plan = {.k = k, .shortest = 160, .longest = k + 60, .lift = 15, .core_parity = 3};
        CHECK(ldpc_plan_receiver(ctx, &plan.decoder, plan.crc, &plan));
        ldpc_plan_complete(&plan);
        bench b;
        set_up_plan(ctx, &b, plan, 2);
        lift_members(&b, plan.member_count);
        const ldpc_circulant twin = b.family.qc.circulants[b.family.row_start[1] - 1];
        ldpc_base_graph_add_edge(&b.family, 0, twin.column);
        b.family.qc.circulants[b.family.row_start[1] - 1].shift = (twin.shift + 1) % plan.lift;
        ldpc_code code = {0};
        CHECK(ldpc_base_graph_expand(ctx, &b.family, &code));
        const uint32_t rows = code.matrix->rows;
        const uint32_t edges = code.matrix->edges;
        CHECK(ldpc_extend(ctx, &code, k, 190, &(ldpc_extend_settings){.method = LDPC_EXTEND_FAMILY}));
        CHECK_EQUAL(code.matrix->rows, rows + plan.lift);
        CHECK_EQUAL(code.matrix->row_start[rows], edges);
        CHECK(k % plan.lift != 0 || ldpc_matrix_lift(code.matrix) == plan.lift);
        check_member(ctx, &code, 190);
        ldpc_code_clear(&code);
        ldpc_arena_free(&b.arena);
    }
}

TEST(a_design_can_be_cancelled_at_any_point)
{
    const ldpc_family_settings settings = {
        .k = 100, .highest_rate = {5, 6}, .lowest_rate = {3, 4}, .seed = 1};
    int64_t calls_left = INT64_MAX;
    ldpc_context counting = {.threads = 1, .user = &calls_left, .cancelled = countdown};
    CHECK(design_job(&counting, &settings));
    const int64_t calls = INT64_MAX - calls_left;
    CHECK(calls > 1000);
    for (int64_t before_the_end = 2; before_the_end < calls; before_the_end *= 6) {
        calls_left = calls - before_the_end;
        CHECK(!design_job(&counting, &settings) && counting.status == LDPC_ERROR_CANCELLED);
    }
}

TEST(a_short_design_ends_cleanly_when_memory_fails_or_it_is_cancelled)
{
    const ldpc_family_settings settings = {
        .k = 32,
        .highest_rate = {8, 9},
        .lowest_rate = {8, 9},
        .lift = 4,
        .decoder = {.schedule = LDPC_LAYERED, .osd = true, .osd_order = 7}};
    check_allocation_failures(design_job, &settings);
    int64_t calls_left = 10;
    ldpc_context counting = {.threads = 1, .user = &calls_left, .cancelled = countdown};
    CHECK(!design_job(&counting, &settings) && counting.status == LDPC_ERROR_CANCELLED);
}
