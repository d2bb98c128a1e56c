/* Ranks degree distributions for h_ext by density evolution of the extended code, with its structure kept. */
#include "design/extend/levels.h"

#include "analysis/thresholds/evolution.h"
#include "base/parallel.h"
#include "base/report.h"

#include <math.h>
#include <string.h>

/* After the mother's edges, each level has three types of its own. */
enum { MOTHER_EDGE, TO_BLOCK, TO_PREVIOUS, TO_OWN, TYPES_PER_LEVEL = 3 };
enum { MODELLED_LEVELS = (LDPC_MAX_EDGE_TYPES - 1) / TYPES_PER_LEVEL };
enum { MAX_DEGREE = 7, RESOLUTION = 4, ITERATIONS = 100 };

/* A Bhattacharyya parameter, about a BER of 1e-3. Columns of degree 1 keep it from reaching 0. */
static const double DECODED = 0.01;

typedef struct {
    const ldpc_levels *levels;
    uint32_t modelled;
    ldpc_node_classes columns, checks; /* of the mother */
    size_t column_capacity, check_capacity;
    ldpc_level_degrees *list;
    uint32_t count;
} model;

/*
 * Mixtures of degrees 1, 2 and one higher. The mean is at least 2, so that there are cycles to select by. PEG
 * would join columns of degree 1 into a singular chain if those of degree 2 outnumbered half the other rows.
 */
static uint32_t list_degrees(uint32_t block, ldpc_level_degrees *list)
{
    static const double SHARES[][2] = {{0, 0.9},    {0, 0.7},   {0.2, 0.4}, {0.3, 0.35}, {0.4, 0.3},
                                       {0.5, 0.25}, {0.6, 0.2}, {0.5, 0},   {0.65, 0}};
    _Static_assert(LDPC_COUNT(SHARES) * (MAX_DEGREE - 2) <= LDPC_MAX_LEVEL_DEGREES, "the list is too short");
    uint32_t count = 0;
    for (uint32_t degree = 3; degree <= MAX_DEGREE; degree++) {
        for (size_t i = 0; i < LDPC_COUNT(SHARES); i++) {
            const double ones = floor(SHARES[i][0] * block);
            const double twos = floor(SHARES[i][1] * block);
            const double heavy = block - ones - twos;
            const bool has_cycles = ones + 2 * twos + degree * heavy >= 2.0 * block;
            const bool all_even = ones == 0 && degree % 2 == 0;
            const bool avoids_4_cycles =
                2 * twos + degree * (degree - 1) * heavy <= block * (block - 1.0) / 2;
            if (has_cycles && !all_even && avoids_4_cycles) {
                list[count] = (ldpc_level_degrees){0};
                ldpc_degrees_add(&list[count].counts, 1, ones);
                ldpc_degrees_add(&list[count].counts, 2, twos);
                ldpc_degrees_add(&list[count++].counts, degree, heavy);
            }
        }
    }
    return count;
}

static bool count_node(ldpc_context *ctx, ldpc_node_classes *side, size_t *capacity,
                       const ldpc_node_class *node)
{
    for (size_t i = 0; i < side->count; i++) {
        ldpc_node_class *known = &side->classes[i];
        if (known->unsent == node->unsent && memcmp(known->degree, node->degree, sizeof node->degree) == 0) {
            known->count++;
            return true;
        }
    }
    ldpc_node_class *grown = ldpc_grow(ctx, side->classes, capacity, side->count + 1, sizeof *grown);
    if (grown == NULL) {
        return false;
    }
    side->classes = grown;
    side->classes[side->count++] = *node;
    return true;
}

static bool classify_mother(ldpc_context *ctx, model *m)
{
    ldpc_code longest = *m->levels->extension->mother;
    longest.pattern.punctured = longest.pattern.never;
    const ldpc_matrix *matrix = longest.matrix;
    const uint32_t block = m->levels->block;
    bool *sent = ldpc_allocate(ctx, matrix->columns, sizeof *sent);
    if (sent == NULL) {
        return false;
    }
    ldpc_code_mark_sent(&longest, sent);
    bool ok = true;
    for (uint32_t column = 0; ok && column < matrix->columns; column++) {
        ldpc_node_class node = {1, {ldpc_column_degree(matrix, column)}, !sent[column]};
        node.degree[TO_PREVIOUS] = column >= matrix->columns - block;
        for (uint32_t at = column; at < m->modelled * block; at += matrix->columns) {
            node.degree[TO_BLOCK + at / block * TYPES_PER_LEVEL]++;
        }
        ok = count_node(ctx, &m->columns, &m->column_capacity, &node);
    }
    for (uint32_t row = 0; ok && row < matrix->rows; row++) {
        const ldpc_node_class node = {1, {ldpc_row_degree(matrix, row)}, false};
        ok = count_node(ctx, &m->checks, &m->check_capacity, &node);
    }
    ldpc_free(sent);
    return ok;
}

static void add_level(ldpc_ensemble *ensemble, const model *m, uint32_t level, const ldpc_degrees *counts)
{
    const uint32_t first = level * TYPES_PER_LEVEL;
    const uint32_t block = m->levels->block;
    uint32_t edges = 0;
    for (uint32_t i = 0; i < counts->terms; i++) {
        ldpc_node_class *column = &ensemble->columns.classes[ensemble->columns.count++];
        column->count = counts->weight[i];
        column->degree[first + TO_OWN] = counts->degree[i];
        if (level + 1 < m->modelled) {
            column->degree[first + TYPES_PER_LEVEL + TO_PREVIOUS] = 1;
        }
        edges += counts->degree[i] * (uint32_t)counts->weight[i];
    }
    for (uint32_t extra = 0; extra <= 1; extra++) {
        ldpc_node_class *check = &ensemble->checks.classes[ensemble->checks.count++];
        check->count = extra ? edges % block : block - edges % block;
        check->degree[first + TO_BLOCK] = check->degree[first + TO_PREVIOUS] = 1;
        check->degree[first + TO_OWN] = edges / block + extra;
    }
}

static bool mother_is_decoded(const ldpc_evolution *evolution)
{
    const ldpc_ensemble *ensemble = evolution->ensemble;
    double columns = 0;
    double bhattacharyya_sum = 0;
    for (size_t i = 0; i < ensemble->columns.count; i++) {
        const ldpc_node_class *column = &ensemble->columns.classes[i];
        if (column->degree[MOTHER_EDGE] >= 2) {
            double bhattacharyya = column->unsent ? 1 : evolution->channel[0];
            for (uint32_t type = 0; type < ensemble->edge_types; type++) {
                bhattacharyya *= pow(evolution->to_column[type][0], column->degree[type]);
            }
            columns += column->count;
            bhattacharyya_sum += column->count * bhattacharyya;
        }
    }
    return bhattacharyya_sum < DECODED * columns;
}

static ldpc_node_classes copy_with_room(ldpc_arena *arena, const ldpc_node_classes *side)
{
    ldpc_node_class *classes = LDPC_NEW(arena, ldpc_node_class, side->count + 3 * (size_t)MODELLED_LEVELS);
    for (size_t i = 0; classes != NULL && i < side->count; i++) {
        classes[i] = side->classes[i];
    }
    return (ldpc_node_classes){classes, side->count};
}

static bool find_threshold(ldpc_context *ctx, void *shared, size_t index, uint32_t worker)
{
    (void)worker;
    const model *m = shared;
    const ldpc_extension *extension = m->levels->extension;
    ldpc_progress(ctx, "density evolution", (double)index / m->count);
    ldpc_arena arena = {.ctx = ctx};
    ldpc_ensemble ensemble = {copy_with_room(&arena, &m->columns), copy_with_room(&arena, &m->checks),
                              1 + m->modelled * TYPES_PER_LEVEL};
    ldpc_evolution *evolution = ldpc_evolution_create(&arena, &ensemble, RESOLUTION);
    const bool ok = evolution != NULL && ensemble.columns.classes != NULL && ensemble.checks.classes != NULL;
    if (ok) {
        for (uint32_t level = 0; level < m->modelled; level++) {
            add_level(&ensemble, m, level, &m->list[index].counts);
        }
        const uint32_t sent = extension->mother->matrix->columns - extension->mother->pattern.never +
                              m->modelled * m->levels->block;
        const double limit = ldpc_capacity_sigma((double)extension->k / sent);
        const ldpc_threshold_search search = {0.6 * limit, limit, 0.0025,
                                              ITERATIONS,  false, mother_is_decoded};
        const double sigma = ldpc_evolution_threshold(evolution, &search);
        m->list[index].sigma = sigma > search.low ? sigma : 0;
    }
    ldpc_arena_free(&arena);
    return ok && ldpc_may_continue(ctx);
}

/* By insertion, which keeps ties in the order of the list. */
static void sort_by_threshold(ldpc_level_degrees *list, uint32_t count)
{
    for (uint32_t sorted = 1; sorted < count; sorted++) {
        const ldpc_level_degrees next = list[sorted];
        uint32_t at = sorted;
        for (; at > 0 && list[at - 1].sigma < next.sigma; at--) {
            list[at] = list[at - 1];
        }
        list[at] = next;
    }
}

bool ldpc_rank_level_degrees(ldpc_context *ctx, const ldpc_levels *levels,
                             ldpc_level_degrees ranked[LDPC_MAX_LEVEL_DEGREES], uint32_t *count)
{
    *count = list_degrees(levels->block, ranked);
    model m = {
        .levels = levels,
        .modelled = levels->count < MODELLED_LEVELS ? levels->count : MODELLED_LEVELS,
        .list = ranked,
        .count = *count,
    };
    const bool ok = classify_mother(ctx, &m) && ldpc_parallel_for(ctx, *count, find_threshold, &m);
    sort_by_threshold(ranked, *count);
    ldpc_free(m.columns.classes);
    ldpc_free(m.checks.classes);
    return ok;
}
