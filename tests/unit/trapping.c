#include <ldpc/derive.h>
#include <ldpc/trapping.h>

#include "support/allocation.h"
#include "support/check.h"
#include "support/matrices.h"
#include "support/small_codes.h"

#include <stdatomic.h>
#include <string.h>

enum { MOST_COLUMNS = 18, NO_SET = -1 };

/* Straight from the definitions. A set is a mask of the graph's columns. */
typedef struct {
    int odd_checks; /* NO_SET unless it is connected, elementary and leafless */
    ldpc_absorption absorption;
} verdict;

static verdict judge(const ldpc_matrix *graph, const uint32_t *row_masks, uint32_t set)
{
    int meetings[64];
    verdict v = {0, LDPC_FULLY_ABSORBING};
    for (uint32_t row = 0; row < graph->rows; row++) {
        meetings[row] = __builtin_popcount(row_masks[row] & set);
        v.odd_checks += meetings[row] == 1;
        if (meetings[row] > 2) {
            return (verdict){.odd_checks = NO_SET};
        }
    }
    uint32_t reached = set & -set;
    for (uint32_t column = 0; column < graph->columns; column++) {
        uint32_t odd = 0;
        for (uint32_t e = graph->column_start[column]; e < graph->column_start[column + 1]; e++) {
            odd += meetings[graph->column_rows[e]] == 1;
        }
        const uint32_t even = ldpc_column_degree(graph, column) - odd;
        const bool inside = set >> column & 1;
        if (inside && even < 2) {
            return (verdict){.odd_checks = NO_SET};
        }
        if (odd > 0 && even <= odd && v.absorption != LDPC_NOT_ABSORBING) {
            v.absorption = inside ? LDPC_NOT_ABSORBING : LDPC_ABSORBING;
        }
    }
    for (uint32_t step = 0; step < graph->columns * graph->rows; step++) {
        reached |= (row_masks[step % graph->rows] & reached) != 0 ? row_masks[step % graph->rows] & set : 0;
    }
    return reached == set ? v : (verdict){.odd_checks = NO_SET};
}

/* Each listed set is right and comes after the one before it. Returns their number. */
static uint64_t check_class(const ldpc_trapping_class *group, const ldpc_matrix *graph,
                            const uint32_t *row_masks, const uint32_t *bit_of_column)
{
    uint64_t kinds[3] = {0};
    for (uint64_t i = 0; i < group->sets; i++) {
        const uint32_t *members = group->members + i * group->columns;
        uint32_t set = 0;
        int order = i == 0;
        for (uint32_t j = 0; j < group->columns; j++) {
            CHECK(j == 0 || members[j] > members[j - 1]);
            set |= bit_of_column[members[j]];
            order = order != 0 ? order : (int)members[j] - (int)(members - group->columns)[j];
        }
        const verdict v = judge(graph, row_masks, set);
        CHECK(order > 0 && __builtin_popcount(set) == (int)group->columns);
        CHECK(v.odd_checks == (int)group->odd_checks && v.absorption == group->absorption[i]);
        kinds[v.absorption]++;
    }
    CHECK_EQUAL(group->absorbing, kinds[LDPC_ABSORBING] + kinds[LDPC_FULLY_ABSORBING]);
    CHECK_EQUAL(group->fully_absorbing, kinds[LDPC_FULLY_ABSORBING]);
    return group->sets;
}

static uint64_t check_against_brute_force(ldpc_context *ctx, const ldpc_code *code, uint32_t most,
                                          uint32_t odd)
{
    ldpc_encoder *encoder = ldpc_encoder_create(ctx, code->matrix);
    ldpc_code trimmed;
    uint32_t numbers[MOST_COLUMNS];
    CHECK(encoder != NULL && ldpc_code_trim(ctx, code, encoder, &trimmed, numbers));
    const ldpc_matrix *graph = trimmed.matrix;
    uint32_t row_masks[64] = {0};
    uint32_t bit_of_column[MOST_COLUMNS] = {0};
    for (uint32_t column = 0; column < graph->columns; column++) {
        bit_of_column[numbers[column]] = 1U << column;
        for (uint32_t e = graph->column_start[column]; e < graph->column_start[column + 1]; e++) {
            row_masks[graph->column_rows[e]] |= 1U << column;
        }
    }
    uint64_t expected = 0;
    for (uint32_t set = 1; set >> graph->columns == 0; set++) {
        const int checks =
            __builtin_popcount(set) <= (int)most ? judge(graph, row_masks, set).odd_checks : NO_SET;
        expected += checks != NO_SET && checks <= (int)odd;
    }
    ldpc_trapping_census census;
    const ldpc_trapping_settings settings = {.max_columns = most, .max_odd_checks = odd, .list = true};
    CHECK(ldpc_count_trapping_sets(ctx, code, &settings, &census) && census.finished == most);
    uint64_t listed = 0;
    for (size_t i = 0; i < census.class_count; i++) {
        CHECK(census.classes[i].columns <= most && census.classes[i].odd_checks <= odd);
        listed += check_class(&census.classes[i], graph, row_masks, bit_of_column);
    }
    CHECK_EQUAL(listed, expected);
    ldpc_trapping_census_clear(&census);
    ldpc_code_clear(&trimmed);
    ldpc_encoder_destroy(encoder);
    return listed;
}

TEST(sets_of_small_graphs_equal_brute_force)
{
    uint64_t sets = 0;
    for (uint32_t seed = 0; seed < 210; seed++) {
        ldpc_code code = small_code(ctx, seed % 8 == 0 ? MOST_COLUMNS : 15, seed);
        sets += check_against_brute_force(ctx, &code, 1 + seed % 11, seed % 13 == 0 ? 30 : seed % 9);
        ldpc_code_clear(&code);
    }
    CHECK(sets > 3000);
}

static void check_same_classes(const ldpc_trapping_census *part, const ldpc_trapping_census *whole)
{
    size_t i = 0;
    for (; i < whole->class_count && whole->classes[i].columns <= part->finished; i++) {
        CHECK(i < part->class_count && part->classes[i].odd_checks == whole->classes[i].odd_checks);
        CHECK_EQUAL(part->classes[i].sets, whole->classes[i].sets);
    }
    CHECK(i > 0 && i == part->class_count);
}

static bool after_some_calls(void *calls)
{
    return atomic_fetch_add((atomic_uint *)calls, 1) > 300;
}

TEST(a_search_that_ends_early_keeps_the_finished_classes)
{
    ldpc_code code = {.matrix = random_matrix(ctx, 48, 96, 3, 3, 1)};
    ldpc_trapping_settings settings = {.max_columns = 40, .max_odd_checks = 2, .effort = 0.005};
    ldpc_trapping_census limited[2];
    for (uint32_t i = 0; i < 2; i++) {
        ctx->threads = 1 + 4 * i;
        CHECK(!ldpc_count_trapping_sets(ctx, &code, &settings, &limited[i]) &&
              ctx->status == LDPC_ERROR_LIMIT);
    }
    CHECK(strstr(test_notes(), "40 columns look too costly") != NULL);
    CHECK(limited[0].finished == limited[1].finished);
    ldpc_trapping_census whole;
    settings = (ldpc_trapping_settings){.max_columns = limited[0].finished, .max_odd_checks = 2};
    CHECK(ldpc_count_trapping_sets(ctx, &code, &settings, &whole));
    atomic_uint calls = 0;
    ldpc_context impatient = {.user = &calls, .cancelled = after_some_calls};
    ldpc_trapping_census cancelled;
    CHECK(!ldpc_count_trapping_sets(&impatient, &code, &settings, &cancelled));
    CHECK(impatient.status == LDPC_ERROR_CANCELLED);
    ldpc_trapping_census *const parts[] = {&limited[0], &limited[1], &cancelled, &whole};
    for (size_t i = 0; i < 4; i++) {
        check_same_classes(parts[i], &whole);
        ldpc_trapping_census_clear(parts[i]);
    }
    ldpc_code_clear(&code);
}

static bool count_and_clear(ldpc_context *ctx, const void *code)
{
    ldpc_trapping_census census;
    const ldpc_trapping_settings settings = {.max_columns = 4, .max_odd_checks = 5, .list = true};
    const bool ok = ldpc_count_trapping_sets(ctx, code, &settings, &census);
    ldpc_trapping_census_clear(&census);
    return ok;
}

TEST(failures_are_reported)
{
    ldpc_code code = small_code(ctx, 14, 22);
    check_allocation_failures(count_and_clear, &code);
    ldpc_trapping_census census;
    CHECK(!ldpc_count_trapping_sets(ctx, &code, &(ldpc_trapping_settings){0}, &census));
    CHECK(ctx->status == LDPC_ERROR_ARGUMENT);
    ldpc_code_clear(&code);
}
