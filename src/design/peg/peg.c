#include <ldpc/peg.h>

#include "base/report.h"
#include "code/edge_list.h"
#include "design/peg/default_degrees.h"
#include "design/peg/growth.h"

#include <ldpc/encoder.h>

#include <math.h>

/* A square matrix is invertible about one time in four, and a wide one nearly always has full rank. */
enum { MOST_ATTEMPTS = 100, EDGES_FOR_ALL_ATTEMPTS = 1 << 19 };

ldpc_peg_settings ldpc_peg_defaults(uint32_t columns, uint32_t rows)
{
    return (ldpc_peg_settings){.columns = columns, .rows = rows, .seed = 1};
}

void ldpc_peg_set_lambda(const ldpc_context *ctx, ldpc_peg_settings *settings, const ldpc_degrees *lambda)
{
    settings->counts = ldpc_degrees_to_counts(lambda, settings->columns);
    const double surplus = ldpc_degrees_weight(&settings->counts, 2) - (settings->rows - 1.0);
    if (surplus > 0 && settings->rows >= 3 && ldpc_degrees_add(&settings->counts, 3, surplus)) {
        ldpc_degrees_add(&settings->counts, 2, -surplus);
        ldpc_note(ctx, "more than M-1 columns of degree 2 must form cycles, so %.0f of them get degree 3",
                  surplus);
    }
}

static bool check_size(ldpc_context *ctx, const ldpc_peg_settings *settings)
{
    if (settings->rows == 0 || settings->rows > settings->columns) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "%u checks do not fit %u columns: M is N - K, at least 1",
                         settings->rows, settings->columns);
    }
    return settings->columns <= LDPC_MAX_COLUMNS ||
           LDPC_FAIL(ctx, LDPC_ERROR_LIMIT, "%u columns are beyond the limit of %d", settings->columns,
                     LDPC_MAX_COLUMNS);
}

static bool check_degrees(ldpc_context *ctx, const ldpc_peg_settings *settings)
{
    const ldpc_degrees *counts = &settings->counts;
    const double rows = settings->rows;
    double columns = 0;
    double edges = 0;
    double pairs = 0;
    for (uint32_t i = 0; i < counts->terms; i++) {
        const double degree = counts->degree[i];
        if (counts->weight[i] != floor(counts->weight[i])) {
            return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT,
                             "%g is not a number of columns: give edge fractions as --lambda",
                             counts->weight[i]);
        }
        if (degree > rows) {
            return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT,
                             "a column of degree %.0f needs that many checks, but there are %.0f: lower the "
                             "degree, or raise M",
                             degree, rows);
        }
        columns += counts->weight[i];
        edges += counts->weight[i] * degree;
        pairs += counts->weight[i] * degree * (degree - 1);
    }
    if (columns != settings->columns) {
        return LDPC_FAIL(
            ctx, LDPC_ERROR_ARGUMENT,
            "the counts add up to %.0f columns, not %u: change them or N, or give edge fractions as --lambda",
            columns, settings->columns);
    }
    if (edges > LDPC_MAX_EDGES) {
        return LDPC_FAIL(ctx, LDPC_ERROR_LIMIT, "%.0f edges are beyond the limit of %d", edges,
                         LDPC_MAX_EDGES);
    }
    if (settings->method == LDPC_PEG_E2RC &&
        (ldpc_degrees_weight(counts, 2) == 0 || ldpc_degrees_weight(counts, 2) >= rows)) {
        return LDPC_FAIL(
            ctx, LDPC_ERROR_ARGUMENT,
            "an E2RC matrix has from 1 to M-1 columns of degree 2: change the degrees, or leave them out");
    }
    if (pairs > rows * (rows - 1)) {
        ldpc_note(ctx, "warning: these degrees cannot avoid 4-cycles in %.0f checks; lower them, or raise M",
                  rows);
    } else if (ldpc_degrees_weight(counts, 2) >= rows) {
        ldpc_note(ctx,
                  "warning: more than M-1 columns of degree 2 form cycles, and each of those is a codeword");
    }
    return true;
}

/*
 * Each block pairs off the rows that are left, and leaves the second of each pair to the next block.
 * Puncturing block k thus costs k iterations. A column of degree 1 takes the last row.
 */
static bool place_e2rc_part(ldpc_growth *growth, const ldpc_degrees *counts)
{
    const uint32_t ones = (uint32_t)ldpc_degrees_weight(counts, 1);
    uint32_t left = (uint32_t)ldpc_degrees_weight(counts, 2);
    /* Columns are written in reverse, so this order becomes left to right. */
    bool ok = ones == 0 || ldpc_growth_connect(growth, 0, growth->rows - 1);
    for (uint32_t row = 0; left > 0;) {
        const uint32_t block = (growth->rows - row) / 2;
        for (const uint32_t end = row + block; row < end && left > 0; row++) {
            const uint32_t column = ones + --left;
            ok = ok && ldpc_growth_connect(growth, column, row) &&
                 ldpc_growth_connect(growth, column, row + block);
        }
    }
    return ok;
}

/* Columns grow by ascending degree, and are written by descending degree. */
static ldpc_matrix *grow(ldpc_context *ctx, const ldpc_peg_settings *settings, uint32_t attempt)
{
    const ldpc_degrees *counts = &settings->counts;
    const uint32_t columns = settings->columns;
    ldpc_arena arena = {.ctx = ctx};
    uint32_t *start = LDPC_NEW(&arena, uint32_t, columns + 1);
    for (uint32_t i = 0, column = 0; start != NULL && i < counts->terms; i++) {
        for (const uint32_t end = column + (uint32_t)counts->weight[i]; column < end; column++) {
            start[column + 1] = start[column] + counts->degree[i];
        }
    }
    ldpc_growth growth = {0};
    bool ok = start != NULL && ldpc_growth_init(&arena, &growth, settings->rows, columns, start);
    growth.random = ldpc_random_start(settings->seed, attempt);
    /* On a regular code all cycles of one length have the same ACE. */
    growth.by_ace = settings->method != LDPC_PEG_PLAIN && counts->terms > 1;
    ok = ok && (settings->method != LDPC_PEG_E2RC || place_e2rc_part(&growth, counts));
    ldpc_edge_list edges = {.ctx = ctx};
    for (uint32_t column = 0; ok && column < columns; column++) {
        ok = ldpc_growth_complete(&growth, column);
        for (uint32_t e = start[column]; e < start[column + 1]; e++) {
            ldpc_edge_list_add(&edges, growth.column_rows[e], columns - 1 - column);
        }
        ldpc_progress(ctx, "growing edges", (double)start[column] / start[columns]);
    }
    ldpc_arena_free(&arena);
    edges.failed |= !ok;
    return ldpc_edge_list_finish(&edges, settings->rows, columns);
}

/* The encoder takes parity columns from the right, so those of low degree stay in the parity part. */
static ldpc_matrix *with_information_first(ldpc_context *ctx, const ldpc_matrix *matrix,
                                           const ldpc_encoder *encoder)
{
    const uint32_t *information = ldpc_encoder_information_columns(encoder);
    const uint32_t k = ldpc_encoder_dimension(encoder);
    ldpc_edge_list edges = {.ctx = ctx};
    for (uint32_t column = 0, placed = 0; column < matrix->columns; column++) {
        const uint32_t position =
            placed < k && information[placed] == column ? placed++ : k + column - placed;
        for (uint32_t e = matrix->column_start[column]; e < matrix->column_start[column + 1]; e++) {
            ldpc_edge_list_add(&edges, matrix->column_rows[e], position);
        }
    }
    return ldpc_edge_list_finish(&edges, matrix->rows, matrix->columns);
}

static bool all_even(const ldpc_degrees *counts)
{
    for (uint32_t i = 0; i < counts->terms; i++) {
        if (counts->degree[i] % 2 != 0) {
            return false;
        }
    }
    return true;
}

ldpc_matrix *ldpc_peg(ldpc_context *ctx, const ldpc_peg_settings *settings)
{
    if (!check_size(ctx, settings)) {
        return NULL;
    }
    ldpc_peg_settings request = *settings;
    if (request.counts.terms == 0) {
        request.counts = ldpc_default_degrees(settings);
    }
    if (!check_degrees(ctx, &request)) {
        return NULL;
    }
    const bool even = all_even(&request.counts);
    for (uint32_t attempt = 1;; attempt++) {
        ldpc_matrix *grown = grow(ctx, &request, attempt);
        ldpc_encoder *encoder = grown != NULL ? ldpc_encoder_create(ctx, grown) : NULL;
        if (encoder == NULL) {
            ldpc_matrix_destroy(grown);
            return NULL;
        }
        const uint32_t k = ldpc_encoder_dimension(encoder);
        const uint32_t rank = request.columns - k;
        const bool last = rank == request.rows || even || attempt == MOST_ATTEMPTS ||
                          attempt * grown->edges > EDGES_FOR_ALL_ATTEMPTS;
        ldpc_matrix *matrix = last ? with_information_first(ctx, grown, encoder) : NULL;
        ldpc_encoder_destroy(encoder);
        ldpc_matrix_destroy(grown);
        if (last && rank < request.rows) {
            ldpc_note(ctx, "the rank is %u, not %u, so K is %u: %s", rank, request.rows, k,
                      even ? "where all column degrees are even, the rows sum to zero"
                           : "no attempt with these degrees reached full rank");
        }
        if (last) {
            return matrix;
        }
    }
}
