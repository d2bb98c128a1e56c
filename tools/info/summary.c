#include "info/summary.h"

#include "base/memory.h"

#include <ldpc/cycles.h>
#include <ldpc/derive.h>
#include <ldpc/qc.h>

#include <inttypes.h>
#include <stdio.h>

/* How many nodes have each value below `size`. */
typedef struct {
    uint32_t *counts;
    uint32_t size;
} histogram;

static void print_rate(const char *key, double k, uint32_t sent)
{
    if (sent > 0) {
        printf("%s\t%.6g\n", key, k / sent);
    } else {
        printf("%s\tinf\n", key);
    }
}

static void end_list(const char *separator)
{
    puts(*separator == '\0' ? "none" : "");
}

static void print_ranges(const char *key, const uint32_t *columns, uint32_t count)
{
    const char *separator = "";
    printf("%s\t", key);
    for (uint32_t first = 0, last = 0; first < count; first = ++last) {
        while (last + 1 < count && columns[last + 1] == columns[last] + 1) {
            last++;
        }
        printf("%s%u", separator, columns[first] + 1);
        if (last > first) {
            printf("-%u", columns[last] + 1);
        }
        separator = ",";
    }
    end_list(separator);
}

static void print_histogram(const char *prefix, const char *key, histogram h)
{
    const char *separator = "";
    printf("%s%s\t", prefix, key);
    for (uint32_t value = 0; value < h.size; value++) {
        if (h.counts[value] > 0) {
            printf("%s%u:%u", separator, value, h.counts[value]);
            separator = ",";
        }
    }
    end_list(separator);
}

static void print_edge_polynomial(const char *prefix, const char *key, histogram degrees, uint32_t edges)
{
    const char *separator = "";
    printf("%s%s\t", prefix, key);
    for (uint32_t degree = 1; degree < degrees.size; degree++) {
        if (degrees.counts[degree] > 0) {
            printf("%s%.6g%s", separator, (double)degree * degrees.counts[degree] / edges,
                   degree > 1 ? "x" : "");
            if (degree > 2) {
                printf("^%u", degree - 1);
            }
            separator = "+";
        }
    }
    end_list(separator);
}

static void count_degrees(histogram degrees, const uint32_t *start, uint32_t nodes)
{
    for (uint32_t node = 0; node < nodes; node++) {
        degrees.counts[start[node + 1] - start[node]]++;
    }
}

static bool print_degrees(ldpc_arena *arena, const char *prefix, const ldpc_matrix *matrix)
{
    const histogram columns = {LDPC_NEW(arena, uint32_t, matrix->rows + 1), matrix->rows + 1};
    const histogram rows = {LDPC_NEW(arena, uint32_t, matrix->columns + 1), matrix->columns + 1};
    if (arena->failed) {
        return false;
    }
    count_degrees(columns, matrix->column_start, matrix->columns);
    count_degrees(rows, matrix->row_start, matrix->rows);
    print_histogram(prefix, "column_degrees", columns);
    print_histogram(prefix, "row_degrees", rows);
    print_edge_polynomial(prefix, "lambda", columns, matrix->edges);
    print_edge_polynomial(prefix, "rho", rows, matrix->edges);
    return true;
}

static bool print_puncturing(ldpc_arena *arena, const ldpc_code *code)
{
    const ldpc_pattern *pattern = &code->pattern;
    uint32_t *steps = LDPC_NEW(arena, uint32_t, code->matrix->columns);
    const histogram groups = {LDPC_NEW(arena, uint32_t, pattern->punctured + 1), pattern->punctured + 1};
    if (arena->failed || !ldpc_code_recovery_steps(arena->ctx, code, steps)) {
        return false;
    }
    uint32_t iterations = 0;
    uint32_t unrecoverable = 0;
    for (uint32_t i = 0; i < pattern->punctured; i++) {
        const uint32_t step = steps[pattern->order[i]];
        if (step == LDPC_NEVER_RECOVERED) {
            unrecoverable++;
        } else {
            groups.counts[step]++;
            iterations = step > iterations ? step : iterations;
        }
    }
    printf("punctured\t%u\nnever_sent\t%u\nrecovery_iterations\t%u\n", pattern->punctured, pattern->never,
           iterations);
    print_histogram("", "recovery_groups", groups);
    printf("unrecoverable\t%u\n", unrecoverable);
    return true;
}

static bool print_girth(ldpc_context *ctx, const char *prefix, const ldpc_matrix *matrix)
{
    uint32_t girth = 0;
    if (!ldpc_girth(ctx, matrix, &girth)) {
        return false;
    }
    if (girth > 0) {
        printf("%sgirth\t%u\n", prefix, girth);
    } else {
        printf("%sgirth\tinf\n", prefix);
    }
    return true;
}

static bool print_lift(ldpc_context *ctx, const char *prefix, const ldpc_matrix *matrix)
{
    uint32_t lift = 1;
    if (!ldpc_matrix_block_size(ctx, matrix, &lift)) {
        return false;
    }
    printf("%slift\t%u\n", prefix, lift);
    return true;
}

static void print_size(const char *prefix, const ldpc_matrix *matrix)
{
    printf("%scolumns\t%u\n%srows\t%u\n%sedges\t%u\n", prefix, matrix->columns, prefix, matrix->rows, prefix,
           matrix->edges);
}

/* Where the trimmed code must keep checks that the decoder cannot use, they still make no cycle. */
static bool print_decoding_graph(ldpc_arena *arena, const ldpc_code *code, const ldpc_encoder *encoder)
{
    const char *prefix = "decoder_";
    ldpc_context *ctx = arena->ctx;
    ldpc_code trimmed;
    ldpc_matrix *used = ldpc_code_trim(ctx, code, encoder, &trimmed, NULL)
                            ? ldpc_member_graph(ctx, code, encoder, false)
                            : NULL;
    bool ok = used != NULL;
    if (ok) {
        puts("scope\tthe decoder_ keys describe the member's decoding graph, and their namesakes the whole "
             "matrix");
        print_size(prefix, trimmed.matrix);
        ok = print_lift(ctx, prefix, trimmed.matrix) && print_girth(ctx, prefix, used) &&
             print_degrees(arena, prefix, trimmed.matrix);
    }
    ldpc_matrix_destroy(used);
    ldpc_code_clear(&trimmed);
    return ok;
}

static void print_text(const char *key, const char *text)
{
    printf("%s\t%s\n", key, *text != '\0' ? text : "none");
}

bool print_summary(ldpc_context *ctx, const ldpc_code *code, const ldpc_encoder *encoder, uint32_t payload,
                   const ldpc_design_record *design)
{
    const ldpc_matrix *matrix = code->matrix;
    const uint32_t k = encoder != NULL ? ldpc_encoder_dimension(encoder) : 0;
    const uint32_t min_sent = matrix->columns - code->pattern.length;
    const uint32_t max_sent = matrix->columns - code->pattern.never;
    print_size("", matrix);
    if (encoder != NULL) {
        printf("rank\t%u\nk\t%u\n", matrix->columns - k, k);
    }
    printf("sent\t%u\n", ldpc_code_sent(code));
    if (encoder != NULL) {
        print_rate("rate", payload, ldpc_code_sent(code));
    }
    if (!print_girth(ctx, "", matrix)) {
        return false;
    }
    if (encoder != NULL) {
        printf("redundant_rows\t%u\n", matrix->rows - (matrix->columns - k));
        print_ranges("information_columns", ldpc_encoder_information_columns(encoder), k);
        print_rate("min_rate", payload, max_sent);
        print_rate("max_rate", payload, min_sent);
    }
    print_rate("design_rate", (double)matrix->columns - matrix->rows, matrix->columns);
    printf("min_sent\t%u\nmax_sent\t%u\nfingerprint\t%016" PRIx64 "\n", min_sent, max_sent,
           ldpc_code_fingerprint(code));
    ldpc_arena arena = {.ctx = ctx};
    const bool ok = print_degrees(&arena, "", matrix) && print_puncturing(&arena, code) &&
                    print_lift(ctx, "", matrix) &&
                    (encoder == NULL || print_decoding_graph(&arena, code, encoder));
    if (ok && encoder != NULL) {
        printf("payload\t%u\n", payload);
    }
    if (ok) {
        print_text("designed_for", design->flags);
        print_text("designed_by", design->command);
    }
    ldpc_arena_free(&arena);
    return ok;
}
