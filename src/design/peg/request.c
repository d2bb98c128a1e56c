#include "design/peg/request.h"

#include "base/report.h"
#include "design/peg/default_degrees.h"

#include <ldpc/protograph.h>

#include <math.h>

/* Edge fractions are fitted to a row degree if they miss it by at most this share, or by one column. */
#define ROUNDING_SHARE 0.02

ldpc_peg_settings ldpc_peg_defaults(uint32_t columns, uint32_t rows)
{
    return (ldpc_peg_settings){.columns = columns, .rows = rows, .seed = 1};
}

static double count_edges(const ldpc_degrees *counts)
{
    double edges = 0;
    for (uint32_t i = 0; i < counts->terms; i++) {
        edges += counts->weight[i] * counts->degree[i];
    }
    return edges;
}

/* Raises the lowest degrees, or lowers the highest, until the columns have this many edges. */
static void fit_edges(const ldpc_context *ctx, ldpc_degrees *counts, double edges, uint32_t lift)
{
    const double missing = edges - count_edges(counts);
    if (missing == 0 || counts->terms == 0 ||
        fabs(missing) > fmax(ROUNDING_SHARE * edges, counts->degree[counts->terms - 1])) {
        return;
    }
    for (uint32_t left = (uint32_t)fabs(missing); left > 0; left--) {
        const uint32_t from = counts->degree[missing > 0 ? 0 : counts->terms - 1];
        const uint32_t to = missing > 0 ? from + 1 : from - 1;
        if (to == 0 || !ldpc_degrees_add(counts, to, 1)) {
            return;
        }
        ldpc_degrees_add(counts, from, -1);
    }
    ldpc_note(ctx, "to fit the row degree, the columns of the %s degree %s %.0f edges in all",
              missing > 0 ? "lowest" : "highest", missing > 0 ? "gain" : "lose", fabs(missing) * lift);
}

void ldpc_peg_set_lambda(const ldpc_context *ctx, ldpc_peg_settings *settings, const ldpc_degrees *lambda)
{
    const uint32_t lift = settings->lift > 1 ? settings->lift : 1;
    const uint32_t rows = settings->rows / lift;
    ldpc_degrees *counts = &settings->counts;
    *counts = ldpc_degrees_to_counts(lambda, settings->columns / lift);
    const double surplus = ldpc_degrees_weight(counts, 2) - (rows - 1.0);
    if (surplus > 0 && rows > 0 && settings->rows >= 3 && ldpc_degrees_add(counts, 3, surplus)) {
        ldpc_degrees_add(counts, 2, -surplus);
        ldpc_note(ctx, "more than M-%s columns of degree 2 must form cycles, so %.0f of them get degree 3",
                  lift > 1 ? "Z" : "1", surplus * lift);
    }
    if (settings->row_degree > 0) {
        fit_edges(ctx, counts, (double)rows * settings->row_degree, lift);
    }
    for (uint32_t i = 0; i < counts->terms; i++) {
        counts->weight[i] *= lift;
    }
}

static bool check_size(ldpc_context *ctx, const ldpc_peg_settings *settings)
{
    if (settings->rows == 0 || settings->rows > settings->columns) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "%u checks do not fit %u columns: M is N - K, at least 1",
                         settings->rows, settings->columns);
    }
    if (settings->columns % settings->lift != 0 || settings->rows % settings->lift != 0) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT,
                         "the lift %u must divide both the %u columns and the %u checks", settings->lift,
                         settings->columns, settings->rows);
    }
    const uint64_t blocks =
        (uint64_t)(settings->rows / settings->lift) * (settings->columns / settings->lift);
    if (settings->lift > 1 && blocks > LDPC_MAX_PROTOGRAPH_CELLS) {
        return LDPC_FAIL(ctx, LDPC_ERROR_LIMIT,
                         "at a lift of %u the matrix has more than %d blocks: raise the lift", settings->lift,
                         LDPC_MAX_PROTOGRAPH_CELLS);
    }
    if (settings->row_degree > settings->columns ||
        (settings->row_degree > 0 && (uint64_t)settings->row_degree * settings->rows < settings->columns)) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT,
                         "%u checks on %u columns have a degree from %u to %u, not %u", settings->rows,
                         settings->columns, (settings->columns - 1) / settings->rows + 1, settings->columns,
                         settings->row_degree);
    }
    return settings->columns <= LDPC_MAX_COLUMNS ||
           LDPC_FAIL(ctx, LDPC_ERROR_LIMIT, "%u columns are beyond the limit of %d", settings->columns,
                     LDPC_MAX_COLUMNS);
}

static bool check_counts(ldpc_context *ctx, const ldpc_peg_settings *settings)
{
    const ldpc_degrees *counts = &settings->counts;
    double columns = 0;
    for (uint32_t i = 0; i < counts->terms; i++) {
        if (counts->weight[i] != floor(counts->weight[i])) {
            return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "%g is not a number of columns: give edge fractions",
                             counts->weight[i]);
        }
        if (counts->degree[i] > settings->rows) {
            return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT,
                             "a column of degree %u needs that many checks, but there are %u: lower the "
                             "degree, or raise M",
                             counts->degree[i], settings->rows);
        }
        if (fmod(counts->weight[i], settings->lift) != 0) {
            return LDPC_FAIL(
                ctx, LDPC_ERROR_ARGUMENT,
                "%.0f columns of degree %u are not whole blocks of %u: change them, or give edge fractions",
                counts->weight[i], counts->degree[i], settings->lift);
        }
        columns += counts->weight[i];
    }
    if (columns != settings->columns) {
        return LDPC_FAIL(
            ctx, LDPC_ERROR_ARGUMENT,
            "the counts add up to %.0f columns, not %u: change them or N, or give edge fractions", columns,
            settings->columns);
    }
    return true;
}

static bool check_edges(ldpc_context *ctx, const ldpc_peg_settings *settings)
{
    const double edges = count_edges(&settings->counts);
    const double row_edges = (double)settings->rows * settings->row_degree;
    if (edges > LDPC_MAX_EDGES) {
        return LDPC_FAIL(ctx, LDPC_ERROR_LIMIT, "%.0f edges are beyond the limit of %d", edges,
                         LDPC_MAX_EDGES);
    }
    if (settings->row_degree > 0 && edges != row_edges) {
        return LDPC_FAIL(
            ctx, LDPC_ERROR_ARGUMENT,
            "the columns have %.0f edges, but %u checks of degree %u have %.0f: change the degrees or M",
            edges, settings->rows, settings->row_degree, row_edges);
    }
    return true;
}

static bool check_triangle(ldpc_context *ctx, const ldpc_peg_settings *settings)
{
    const double twos = ldpc_degrees_weight(&settings->counts, 2);
    if (twos == 0 || twos >= settings->rows) {
        return LDPC_FAIL(
            ctx, LDPC_ERROR_ARGUMENT,
            "an E2RC matrix has from 1 to M-1 columns of degree 2: change the degrees, or leave them out");
    }
    return true;
}

/* With a lift, the search for shifts reports the 4-cycles that it leaves. */
static void warn_of_cycles(const ldpc_context *ctx, const ldpc_peg_settings *settings)
{
    const ldpc_degrees *counts = &settings->counts;
    const double rows = settings->rows;
    double pairs = 0;
    for (uint32_t i = 0; i < counts->terms; i++) {
        pairs += counts->weight[i] * counts->degree[i] * (counts->degree[i] - 1.0);
    }
    if (pairs > rows * (rows - 1) && settings->lift == 1) {
        ldpc_note(ctx, "warning: these degrees cannot avoid 4-cycles in %.0f checks; lower them, or raise M",
                  rows);
    } else if (ldpc_degrees_weight(counts, 2) >= rows) {
        ldpc_note(ctx,
                  "warning: more than M-1 columns of degree 2 form cycles, and each of those is a codeword");
    }
}

bool ldpc_complete_peg_request(ldpc_context *ctx, const ldpc_peg_settings *settings,
                               const ldpc_peg_row *method, ldpc_peg_settings *request)
{
    *request = *settings;
    request->lift = settings->lift > 1 ? settings->lift : 1;
    const bool triangular = method->place_triangle != NULL;
    if (triangular && request->row_degree > 0) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "the rows of an E2RC matrix cannot be given one degree");
    }
    if (!check_size(ctx, request)) {
        return false;
    }
    if (request->counts.terms == 0) {
        request->counts = ldpc_default_degrees(request, triangular);
    }
    if (!check_counts(ctx, request) || !check_edges(ctx, request) ||
        (triangular && !check_triangle(ctx, request))) {
        return false;
    }
    warn_of_cycles(ctx, request);
    return true;
}
