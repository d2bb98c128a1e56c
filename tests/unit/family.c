#include "design/family/lift.h"
#include "design/family/race.h"
#include "support/allocation.h"
#include "support/check.h"

#include <ldpc/encoder.h>

/* A lifted core with its first member, and the means to work on it. */
typedef struct {
    ldpc_arena arena;
    ldpc_plan plan;
    ldpc_reciprocals table;
    ldpc_estimator estimator;
    ldpc_lifter lifter;
    ldpc_protograph graph;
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
    b->graph = (ldpc_protograph){.plan = &b->plan,
                                 .rows = LDPC_NEW(&b->arena, ldpc_block_row, ldpc_most_rows(&b->plan))};
    CHECK(!b->arena.failed);
    ldpc_protograph_start(&b->graph, unsent);
    b->graph.members = 1;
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

typedef struct {
    uint64_t syndromes[256];
    uint32_t prices[256];
    uint32_t columns;
    uint32_t budget;
} listing;

/* Counts the codewords within the budget, among all sets of columns that extend this one upward. */
static uint32_t count_words(const listing *l, uint32_t first, uint64_t syndrome, uint32_t spent)
{
    uint32_t count = 0;
    for (uint32_t column = first; column < l->columns; column++) {
        if (spent + l->prices[column] <= l->budget) {
            const uint64_t sum = syndrome ^ l->syndromes[column];
            count += sum == 0 ? 1 : count_words(l, column + 1, sum, spent + l->prices[column]);
        }
    }
    return count;
}

TEST(word_search_agrees_with_brute_force)
{
    bench b;
    set_up(ctx, &b, 100, 2);
    ldpc_lift_core(&b.lifter, &b.graph, 0, &b.random);
    ldpc_code code = {0};
    CHECK(ldpc_protograph_expand(ctx, &b.graph, &code));
    const ldpc_matrix *h = code.matrix;
    listing l = {.columns = h->columns, .budget = 13};
    for (uint32_t c = 0; c < h->columns; c++) {
        l.prices[c] = ldpc_column_degree(h, c) + (c >= code.pattern.never);
        for (uint32_t e = h->column_start[c]; e < h->column_start[c + 1]; e++) {
            l.syndromes[c] |= UINT64_C(1) << h->column_rows[e];
        }
    }
    /* The search prunes by an estimate of what is left to pay, so it gets some slack. */
    ldpc_words *words = &b.estimator.words;
    words->budget = l.budget + 4;
    ldpc_words_find(words, &b.graph);
    double found = 0;
    for (const ldpc_word *word = words->list; word < words->list + words->count; word++) {
        uint32_t price = 0;
        uint32_t in_first_block = 0;
        for (uint32_t i = 0; i < word->size; i++) {
            price += l.prices[word->columns[i] * b.plan.lift];
            in_first_block += word->columns[i] == word->columns[0];
        }
        found += price <= l.budget ? b.plan.lift / (double)in_first_block : 0;
    }
    CHECK(found > 0);
    CHECK_NEAR(found, count_words(&l, 0, 0, 0), 1e-6);
    ldpc_code_clear(&code);
    ldpc_arena_free(&b.arena);
}

TEST(repairs_lower_the_union_bound)
{
    double bounds[2];
    for (uint32_t i = 0; i < 2; i++) {
        bench b;
        set_up(ctx, &b, 200, 3);
        ldpc_lift_core(&b.lifter, &b.graph, 20 * i, &b.random);
        bounds[i] = ldpc_words_bound(&b.estimator.words, &b.graph, 0, NULL);
        ldpc_arena_free(&b.arena);
    }
    CHECK(bounds[1] < bounds[0]);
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
    const ldpc_race race = {.members = {0, 1}, .errors = 10, .seed = 1};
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
    ldpc_lift_core(&good.lifter, &good.graph, 0, &good.random);
    for (ldpc_block_row *row = bad.graph.rows; row < bad.graph.rows + ldpc_core_rows(&bad.graph); row++) {
        for (uint32_t i = row->fixed; i < row->degree; i++) {
            row->edges[i].shift = 0;
        }
    }
    const ldpc_protograph entrants[] = {bad.graph, good.graph};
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
