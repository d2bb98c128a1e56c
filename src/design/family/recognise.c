#include "design/family/recognise.h"

#include "base/report.h"
#include "design/family/expand.h"

#include <string.h>

static bool refuse(ldpc_context *ctx)
{
    return LDPC_FAIL(ctx, LDPC_ERROR_DATA,
                     "the method family extends only a designed family, with its matrix and order unchanged");
}

bool ldpc_recognise_plan(ldpc_context *ctx, const ldpc_code *code, uint32_t added_bits, ldpc_plan *plan)
{
    const ldpc_matrix *matrix = code->matrix;
    const uint32_t k = matrix->columns - matrix->rows;
    const uint32_t shortest = matrix->columns - code->pattern.length;
    const uint32_t whole = matrix->columns - code->pattern.never;
    const uint32_t longest = whole + added_bits;
    if (matrix->rows >= matrix->columns || k < LDPC_FAMILY_MIN_K || k > LDPC_FAMILY_MAX_K ||
        shortest < ldpc_rate_length(LDPC_HIGHEST_RATE, k) ||
        shortest > ldpc_rate_length(LDPC_LOWEST_RATE, k) || code->pattern.never == 0) {
        return refuse(ctx);
    }
    if (longest > ldpc_rate_length(LDPC_LOWEST_RATE, k)) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT,
                         "a family's rates lie between 0.05 and 0.95, and %g does not", k / (double)longest);
    }
    *plan = ldpc_plan_lengths(k, shortest, longest);
    const uint32_t lift = plan->lift;
    const bool fits = matrix->rows % lift == 0 && code->pattern.never % lift == 0 &&
                      code->pattern.never / lift <= plan->information / 2 &&
                      whole >= k + plan->members[0].parity * lift;
    return fits || refuse(ctx);
}

/* A later row's own parity comes first. All checks are read, since a shortened block is missing from some. */
static bool read_row(const ldpc_matrix *matrix, ldpc_blueprint *graph, uint32_t r)
{
    const ldpc_plan *plan = graph->plan;
    const uint32_t lift = plan->lift;
    const uint32_t shortened = plan->information * lift - plan->k;
    const bool in_core = r < ldpc_core_rows(graph);
    const uint32_t usable = in_core ? ldpc_core_columns(graph) : plan->information + r;
    ldpc_block_row *row = &graph->rows[r];
    if (!in_core) {
        ldpc_blueprint_start_row(graph, r);
    }
    for (uint32_t check = r * lift; check < (r + 1) * lift; check++) {
        for (uint32_t e = matrix->row_start[check]; e < matrix->row_start[check + 1]; e++) {
            const uint32_t bit = matrix->row_columns[e] + (matrix->row_columns[e] < plan->k ? 0 : shortened);
            if (ldpc_row_has(row, bit / lift)) {
                continue;
            }
            if (row->degree == LDPC_ROW_CAPACITY || bit / lift >= usable) {
                return false;
            }
            ldpc_row_fix(row, bit / lift, (bit + lift - check % lift) % lift);
        }
    }
    return row->degree > 1;
}

static bool is_same_family(const ldpc_code *expanded, const ldpc_code *given)
{
    ldpc_code longest = *given;
    longest.pattern.punctured = given->pattern.never;
    return ldpc_code_fingerprint(expanded) == ldpc_code_fingerprint(&longest) &&
           memcmp(expanded->pattern.order, given->pattern.order, given->pattern.length * sizeof(uint32_t)) ==
               0;
}

bool ldpc_recognise_rows(ldpc_context *ctx, const ldpc_code *code, ldpc_blueprint *graph)
{
    const ldpc_plan *plan = graph->plan;
    graph->unsent = code->pattern.never / plan->lift;
    graph->given_rows = code->matrix->rows / plan->lift;
    while (ldpc_member_rows(graph, graph->members) <= graph->given_rows) {
        graph->members++;
    }
    for (uint32_t row = 0; row < graph->given_rows; row++) {
        if (!read_row(code->matrix, graph, row)) {
            return refuse(ctx);
        }
    }
    ldpc_code expanded = {0};
    const bool ok =
        ldpc_protograph_expand(ctx, graph, &expanded) && (is_same_family(&expanded, code) || refuse(ctx));
    ldpc_code_clear(&expanded);
    return ok;
}
