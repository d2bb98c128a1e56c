/*
 * The lift and the size of the core are found from the matrix alone, so that a family can be extended
 * whatever rules chose them. Each lift that divides the rows and the unsent columns is tried.
 */
#include "design/family/recognise.h"

#include "base/report.h"
#include "base/sort.h"
#include "code/circulants/shortened_qc.h"
#include "design/family/expand.h"
#include "design/family/outer_checks.h"
#include "design/family/row_order.h"

/* A finer protograph would take too long to anneal. The design itself stays far below this. */
enum { MOST_INFORMATION_BLOCKS = 256 };

static bool refuse(ldpc_context *ctx)
{
    return LDPC_FAIL(ctx, LDPC_ERROR_DATA,
                     "the method family extends only a designed family, with its matrix and order unchanged");
}

static bool has_family_order(const ldpc_code *code)
{
    const ldpc_pattern *pattern = &code->pattern;
    for (uint32_t i = 0; i < pattern->length; i++) {
        if (pattern->order[i] != ldpc_family_order(i, pattern->never, code->matrix->columns)) {
            return false;
        }
    }
    return pattern->never > 0;
}

static bool find_lift(ldpc_context *ctx, const ldpc_matrix *sparse, uint32_t never, ldpc_qc *qc)
{
    for (uint32_t lift = never; lift > 1 && lift * MOST_INFORMATION_BLOCKS >= sparse->columns - sparse->rows;
         lift--) {
        if (never % lift == 0 && sparse->rows % lift == 0) {
            bool fits = false;
            const bool ok = ldpc_shortened_qc_read(ctx, sparse, lift, qc, &fits);
            if (!ok || fits) {
                return ok;
            }
            ldpc_qc_clear(qc);
        }
    }
    return refuse(ctx);
}

/* Of the rows after any outer checks, which the plan takes over. */
static bool find_circulants(ldpc_context *ctx, const ldpc_code *code, ldpc_plan *plan, ldpc_qc *qc)
{
    plan->outer_checks = ldpc_count_outer_checks(code->matrix);
    plan->k += plan->outer_checks;
    ldpc_matrix *sparse = ldpc_remove_outer_checks(ctx, code->matrix, plan->outer_checks);
    const bool ok = sparse != NULL && find_lift(ctx, sparse, code->pattern.never, qc);
    ldpc_matrix_destroy(sparse);
    return ok;
}

/* Undoes any sorting into layers: a row's last column is its own parity, or in the core the next row's. */
static bool restore_row_order(ldpc_arena *arena, ldpc_qc *qc, bool *was_sorted)
{
    ldpc_row_key *keys = LDPC_NEW(arena, ldpc_row_key, qc->rows);
    if (keys == NULL) {
        return false;
    }
    for (uint32_t row = 0; row < qc->rows; row++) {
        keys[row] = ldpc_key_of_row(0, row);
    }
    for (const ldpc_circulant *edge = qc->circulants; edge < qc->circulants + qc->count; edge++) {
        const ldpc_row_key key = ldpc_key_of_row(edge->column, edge->row);
        keys[edge->row] = key > keys[edge->row] ? key : keys[edge->row];
    }
    ldpc_insertion_sort(keys, qc->rows);
    for (uint32_t row = 0; row < qc->rows; row++) {
        *was_sorted = *was_sorted || ldpc_row_of_key(keys[row]) != row;
    }
    return ldpc_reorder_rows(arena, qc, keys);
}

/* Only a row of the core uses the parity of a later row. */
static uint32_t count_core_rows(const ldpc_qc *qc)
{
    const uint32_t information = qc->columns - qc->rows;
    uint32_t rows = 0;
    for (const ldpc_circulant *edge = qc->circulants; edge < qc->circulants + qc->count; edge++) {
        if (edge->column > information + edge->row && edge->column >= information + rows) {
            rows = edge->column - information + 1;
        }
    }
    return rows;
}

/* An extension row's own parity comes first, and must be a plain identity. */
static bool adopt_rows(const ldpc_qc *qc, ldpc_base_graph *family)
{
    size_t e = 0;
    for (uint32_t row = 0; row < qc->rows; row++) {
        const bool in_core = row < ldpc_core_rows(family);
        const uint32_t parity = family->plan->information + row;
        bool has_parity = in_core;
        ldpc_base_graph_open_row(family, row);
        if (!in_core) {
            ldpc_base_graph_add_fixed_edge(family, row, parity, 0);
        }
        for (; e < qc->count && qc->circulants[e].row == row; e++) {
            const ldpc_circulant edge = qc->circulants[e];
            if (in_core || edge.column != parity) {
                ldpc_base_graph_add_fixed_edge(family, row, edge.column, edge.shift);
            } else if (edge.shift == 0) {
                has_parity = true;
            } else {
                return false;
            }
        }
        if (!has_parity || ldpc_base_graph_degree(family, row) < 2) {
            return false;
        }
    }
    return true;
}

/* The plan has its k and its lengths. */
static bool adopt(ldpc_arena *arena, const ldpc_qc *qc, uint32_t unsent, ldpc_plan *plan,
                  ldpc_base_graph *family)
{
    const uint32_t core_rows = count_core_rows(qc);
    if (core_rows <= unsent) {
        return refuse(arena->ctx);
    }
    plan->lift = qc->lift;
    plan->core_parity = core_rows - unsent;
    plan->given_edges = (uint32_t)qc->count;
    ldpc_plan_complete(plan);
    if (unsent > plan->information / 2 || unsent + plan->members[0].parity > qc->rows) {
        return refuse(arena->ctx);
    }
    *family = ldpc_base_graph_create(arena, plan);
    family->unsent = unsent;
    family->given_rows = qc->rows;
    family->members = ldpc_first_member_with(family, qc->rows);
    return !arena->failed && (adopt_rows(qc, family) || refuse(arena->ctx));
}

bool ldpc_recognise_family(ldpc_arena *arena, const ldpc_code *code, uint32_t added_bits,
                           const ldpc_family_settings *settings, ldpc_plan *plan, ldpc_base_graph *family)
{
    ldpc_context *ctx = arena->ctx;
    const ldpc_matrix *matrix = code->matrix;
    const uint32_t k = matrix->columns - matrix->rows;
    *plan = (ldpc_plan){.k = k,
                        .shortest = matrix->columns - code->pattern.length,
                        .longest = matrix->columns - code->pattern.never + added_bits};
    if (matrix->rows >= matrix->columns || k < LDPC_FAMILY_MIN_K || k > LDPC_FAMILY_MAX_K ||
        plan->shortest < ldpc_rate_length(LDPC_HIGHEST_RATE, k) ||
        plan->shortest > ldpc_rate_length(LDPC_LOWEST_RATE, k) || !has_family_order(code)) {
        return refuse(ctx);
    }
    if (plan->longest > ldpc_rate_length(LDPC_LOWEST_RATE, k)) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT,
                         "a family's rates lie between 0.05 and 0.95, and %g does not",
                         k / (double)plan->longest);
    }
    ldpc_qc qc = {0};
    bool was_sorted = false;
    const bool ok = ldpc_plan_receiver(ctx, &settings->decoder, settings->crc, plan) &&
                    find_circulants(ctx, code, plan, &qc) && restore_row_order(arena, &qc, &was_sorted) &&
                    adopt(arena, &qc, code->pattern.never / qc.lift, plan, family);
    ldpc_qc_clear(&qc);
    /* In another order, the members that it has would decode worse. */
    if (ok && was_sorted && !plan->sorted_rows) {
        plan->sorted_rows = true;
        ldpc_note(ctx, "the rows stay sorted for a layered decoder, but the new ones are designed for "
                       "flooding: name the decoder of the first design again");
    }
    return ok;
}
