/*
 * Counts trapping sets one size after the other. The work grows by a factor with each column, so the smaller
 * sizes cost little, forecast the larger ones, and are complete when the effort runs out.
 */
#include "analysis/orbit.h"
#include "analysis/trapping/sets.h"
#include "base/memory.h"

#include <ldpc/derive.h>
#include <ldpc/qc.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define ALLOWED_WORK 1e10  /* at an effort of 1 */
#define TELLING_SHARE 1e-2 /* of the work that is left: a smaller pass says little about the growth */

enum { MOST_LISTED_MEGABYTES = 256 };

/* A listed set is a record of these fields and then its columns, so that records sort as they should. */
enum { SIZE_FIELD, ODD_FIELD, COLUMNS_FIELD, OTHER_FIELDS = 3 };

typedef struct {
    const ldpc_trapping_settings *settings;
    ldpc_set_search search;
    const uint32_t *numbers; /* the code's, for each column of the graph; NULL if they are the same */
    size_t listed_bytes;
    /* Of the current size. A record ends with its absorption. */
    ldpc_trapping_class classes[LDPC_MAX_ODD_CHECKS + 1];
    uint32_t *records;
    size_t record_count, record_capacity;
} tally;

static bool is_list_full(const tally *t)
{
    return t->listed_bytes >> 20 >= MOST_LISTED_MEGABYTES;
}

static bool list_orbit(ldpc_context *ctx, tally *t, const ldpc_set_orbit *set)
{
    const uint32_t size = t->search.size;
    const size_t fields = size + OTHER_FIELDS;
    t->listed_bytes += set->orbit * fields * sizeof *t->records;
    if (is_list_full(t)) {
        return LDPC_FAIL(ctx, LDPC_ERROR_LIMIT, "the list is too long");
    }
    uint32_t *records = ldpc_grow(ctx, t->records, &t->record_capacity,
                                  (t->record_count + set->orbit) * fields, sizeof *records);
    if (records == NULL) {
        return false;
    }
    t->records = records;
    for (uint32_t steps = 0; steps < set->orbit; steps++) {
        uint32_t *record = records + t->record_count++ * fields;
        uint32_t *columns = record + COLUMNS_FIELD;
        record[SIZE_FIELD] = size;
        record[ODD_FIELD] = set->odd_checks;
        ldpc_qc_rotate_set(set->columns, size, t->search.lift, steps, columns);
        for (uint32_t i = 0; t->numbers != NULL && i < size; i++) {
            columns[i] = t->numbers[columns[i]];
        }
        columns[size] = set->absorption;
    }
    return true;
}

static bool count_orbit(ldpc_context *ctx, const ldpc_set_orbit *set, void *user)
{
    tally *t = user;
    ldpc_trapping_class *group = &t->classes[set->odd_checks];
    group->sets += set->orbit;
    group->absorbing += set->absorption != LDPC_NOT_ABSORBING ? set->orbit : 0;
    group->fully_absorbing += set->absorption == LDPC_FULLY_ABSORBING ? set->orbit : 0;
    return !t->settings->list || list_orbit(ctx, t, set);
}

static int by_fields(const void *first, const void *second)
{
    return ldpc_compare_columns(first, second, COLUMNS_FIELD + ((const uint32_t *)first)[SIZE_FIELD]);
}

static bool copy_records(ldpc_context *ctx, const uint32_t *record, ldpc_trapping_class *group)
{
    const uint32_t size = group->columns;
    group->members = ldpc_allocate(ctx, group->sets * size, sizeof *group->members);
    group->absorption = ldpc_allocate(ctx, group->sets, sizeof *group->absorption);
    if (group->members == NULL || group->absorption == NULL) {
        return false;
    }
    for (size_t i = 0; i < group->sets; i++, record += size + OTHER_FIELDS) {
        memcpy(group->members + i * size, record + COLUMNS_FIELD, size * sizeof *record);
        group->absorption[i] = (ldpc_absorption)record[COLUMNS_FIELD + size];
    }
    return true;
}

static void keep_classes(ldpc_trapping_census *census, size_t count)
{
    while (census->class_count > count) {
        const ldpc_trapping_class *group = &census->classes[--census->class_count];
        ldpc_free(group->members);
        ldpc_free(group->absorption);
    }
}

/* Moves the classes of a finished size to the census: all of them, or none. */
static bool hand_over(ldpc_context *ctx, tally *t, ldpc_trapping_census *census)
{
    const size_t fields = t->search.size + OTHER_FIELDS;
    if (t->record_count > 0) {
        qsort(t->records, t->record_count, fields * sizeof *t->records, by_fields);
    }
    const size_t earlier = census->class_count;
    for (size_t odd = 0, listed = 0; odd <= t->search.max_odd_checks; listed += t->classes[odd++].sets) {
        if (t->classes[odd].sets == 0) {
            continue;
        }
        ldpc_trapping_class *group = &census->classes[census->class_count++];
        *group = t->classes[odd];
        group->columns = t->search.size;
        group->odd_checks = (uint32_t)odd;
        if (t->settings->list && !copy_records(ctx, t->records + listed * fields, group)) {
            keep_classes(census, earlier);
            return false;
        }
    }
    census->finished = t->search.size;
    t->record_count = 0;
    memset(t->classes, 0, sizeof t->classes);
    return true;
}

/* Gives a note, and true, if the request is clearly beyond the work that is left. */
static bool foresee_the_end(ldpc_context *ctx, const tally *t, const ldpc_work_history *growth, double left)
{
    const uint32_t size = t->search.size;
    const uint32_t wanted = t->settings->max_columns;
    const double needed = ldpc_forecast_work(growth, wanted - size);
    if (growth->work[0] < TELLING_SHARE * left || needed < 4 * left || size == wanted) {
        return false;
    }
    uint32_t reach = size;
    while ((left -= ldpc_forecast_work(growth, reach + 1 - size)) > 0) {
        reach++;
    }
    ldpc_note(
        ctx,
        "sets of %u columns look too costly, needing an effort of roughly %.0e; going on to about %u columns",
        wanted, needed / ALLOWED_WORK, reach);
    return true;
}

static bool give_up(ldpc_context *ctx, const tally *t)
{
    return LDPC_FAIL(ctx, LDPC_ERROR_LIMIT,
                     "the sets of %u columns and up to %u odd checks are %s; all smaller ones are complete",
                     t->search.size, t->search.max_odd_checks,
                     is_list_full(t) ? "too many to list" : "too costly for this effort");
}

static bool count_sizes(ldpc_context *ctx, tally *t, double left, ldpc_trapping_census *census)
{
    ldpc_work_history growth = {0};
    bool warned = false;
    const uint32_t wanted = t->settings->max_columns;
    /* A single column is a leaf. */
    census->finished = 1;
    for (t->search.size = 2; t->search.size <= wanted; t->search.size++) {
        char stage[48];
        snprintf(stage, sizeof stage, "sets of %u columns", t->search.size);
        ldpc_budget budget = {.limit = left, .expected = ldpc_forecast_work(&growth, 1), .stage = stage};
        if (budget.expected > 1.5 * left) {
            return give_up(ctx, t);
        }
        if (!ldpc_search_sets(ctx, &t->search, &budget)) {
            return ctx->status == LDPC_ERROR_LIMIT && give_up(ctx, t);
        }
        if (!hand_over(ctx, t, census)) {
            return false;
        }
        left -= (double)budget.spent;
        ldpc_work_history_add(&growth, (double)budget.spent);
        warned = warned || foresee_the_end(ctx, t, &growth, left);
    }
    return true;
}

static bool trim(ldpc_arena *arena, const ldpc_code *code, ldpc_code *trimmed, tally *t)
{
    uint32_t *numbers = LDPC_NEW(arena, uint32_t, code->matrix->columns);
    ldpc_encoder *encoder = numbers != NULL ? ldpc_encoder_create(arena->ctx, code->matrix) : NULL;
    const bool ok = encoder != NULL && ldpc_code_trim(arena->ctx, code, encoder, trimmed, numbers);
    ldpc_encoder_destroy(encoder);
    t->numbers = numbers;
    t->search.graph = trimmed->matrix;
    return ok;
}

bool ldpc_count_trapping_sets(ldpc_context *ctx, const ldpc_code *code,
                              const ldpc_trapping_settings *settings, ldpc_trapping_census *census)
{
    *census = (ldpc_trapping_census){0};
    if (settings->max_columns < 1 || settings->max_columns > LDPC_MAX_TRAPPING_COLUMNS ||
        settings->max_odd_checks > LDPC_MAX_ODD_CHECKS) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT,
                         "trapping sets may have 1 to %d columns, and up to %d odd checks",
                         LDPC_MAX_TRAPPING_COLUMNS, LDPC_MAX_ODD_CHECKS);
    }
    ldpc_arena arena = {.ctx = ctx};
    ldpc_code trimmed = {0};
    tally t = {.settings = settings};
    t.search = (ldpc_set_search){
        .graph = code->matrix, .max_odd_checks = settings->max_odd_checks, .found = count_orbit, .user = &t};
    double effort = 1;
    bool ok = ldpc_effort_factor(ctx, settings->effort, &effort) &&
              (code->pattern.punctured == 0 || trim(&arena, code, &trimmed, &t));
    if (ok) {
        /* The sets do not depend on what is sent, so the graph's own symmetry serves. */
        t.search.lift = ldpc_matrix_lift(t.search.graph);
        census->classes = ldpc_allocate(ctx, settings->max_columns * (settings->max_odd_checks + 1),
                                        sizeof *census->classes);
        ok = census->classes != NULL && count_sizes(ctx, &t, effort * ALLOWED_WORK, census);
    }
    ldpc_free(t.records);
    ldpc_code_clear(&trimmed);
    ldpc_arena_free(&arena);
    return ok;
}

void ldpc_trapping_census_clear(ldpc_trapping_census *census)
{
    keep_classes(census, 0);
    ldpc_free(census->classes);
    *census = (ldpc_trapping_census){0};
}
