/* Writing and reading a curve. */
#include "results/curve.h"

#include "format/sequence.h"

#include <ldpc/interval.h>

#include <inttypes.h>
#include <math.h>
#include <string.h>

void ldpc_curve_clear(ldpc_curve *curve)
{
    ldpc_free(curve->points);
    *curve = (ldpc_curve){0};
}

void ldpc_curve_write_preamble(FILE *stream, const ldpc_curve *curve, const char *command)
{
    fprintf(stream, "# command: %s\n# version: %s\n# format: %d\n", command, LDPC_VERSION,
            LDPC_RESULT_FORMAT);
    fprintf(stream, "# code: %s\n# k: %u\n# sent: %u\n", curve->code, curve->k, curve->sent);
    fprintf(stream, "# settings: %s\n# points: %u\n", curve->settings, curve->planned_points);
    if (curve->shards > 1) {
        fprintf(stream, "# shard: %u\n# shards: %u\n", curve->shard, curve->shards);
    }
}

void ldpc_curve_write_column_names(FILE *stream)
{
    fputs(
        "ebn0_db\tesn0_db\trate\tframes\tframe_errors\tbit_errors\tundetected\tfer\tfer_low\tfer_high\tber\t"
        "iterations\ttotal_iterations\tprobability\tstatus",
        stream);
}

static void write_real(FILE *stream, double value)
{
    if (isnan(value)) {
        fputs("NA\t", stream);
    } else {
        fprintf(stream, "%.6g\t", value);
    }
}

void ldpc_curve_write_cells(FILE *stream, const ldpc_curve *curve, const ldpc_curve_point *point)
{
    const ldpc_counts *c = &point->counts;
    const ldpc_interval interval = ldpc_binomial_interval(c->frame_errors, c->frames);
    const double frames = c->frames > 0 ? (double)c->frames : NAN;
    write_real(stream, point->ebn0_db);
    write_real(stream, point->esn0_db);
    write_real(stream, (double)curve->k / curve->sent);
    fprintf(stream, "%" PRIu64 "\t%" PRIu64 "\t%" PRIu64 "\t%" PRIu64 "\t", c->frames, c->frame_errors,
            c->bit_errors, c->undetected);
    write_real(stream, (double)c->frame_errors / frames);
    write_real(stream, interval.low);
    write_real(stream, interval.high);
    write_real(stream, (double)c->bit_errors / frames / curve->k);
    write_real(stream, (double)c->iterations / frames);
    fprintf(stream, "%" PRIu64 "\t", c->iterations);
    write_real(stream, point->probability);
    fputs(point->complete ? "complete" : "partial", stream);
}

void ldpc_curve_write(FILE *stream, const ldpc_curve *curve, const char *command)
{
    ldpc_curve_write_preamble(stream, curve, command);
    ldpc_curve_write_column_names(stream);
    fputc('\n', stream);
    for (uint32_t i = 0; i < curve->point_count; i++) {
        ldpc_curve_write_cells(stream, curve, &curve->points[i]);
        fputc('\n', stream);
    }
}

static bool read_description(ldpc_table *table, const char *key, char *description)
{
    const char *text = NULL;
    return ldpc_table_text(table, key, &text) &&
           snprintf(description, LDPC_DESCRIPTION_SIZE, "%s", text) >= 0;
}

static bool read_preamble(ldpc_table *table, ldpc_curve *curve)
{
    uint32_t format = 0;
    if (!ldpc_table_number(table, "format", UINT32_MAX, &format)) {
        return false;
    }
    if (format > LDPC_RESULT_FORMAT) {
        return LDPC_TEXT_FAIL_AT(&table->text, 1,
                                 "format %u is from a later release; this one reads up to %d", format,
                                 LDPC_RESULT_FORMAT);
    }
    curve->shard = curve->shards = 1;
    return read_description(table, "code", curve->code) &&
           read_description(table, "settings", curve->settings) &&
           ldpc_table_number(table, "k", LDPC_MAX_COLUMNS, &curve->k) &&
           ldpc_table_number(table, "sent", LDPC_MAX_COLUMNS, &curve->sent) &&
           ldpc_table_number(table, "points", LDPC_MAX_SEQUENCE, &curve->planned_points) &&
           (ldpc_table_comment(table, "shard") == NULL ||
            (ldpc_table_number(table, "shards", LDPC_MAX_SHARDS, &curve->shards) &&
             ldpc_table_number(table, "shard", curve->shards, &curve->shard)));
}

static bool read_point(ldpc_table *table, size_t row, ldpc_curve_point *point)
{
    ldpc_counts *c = &point->counts;
    ldpc_token status;
    if (!ldpc_table_real(table, row, "ebn0_db", &point->ebn0_db) ||
        !ldpc_table_real(table, row, "esn0_db", &point->esn0_db) ||
        !ldpc_table_real(table, row, "probability", &point->probability) ||
        !ldpc_table_count(table, row, "frames", &c->frames) ||
        !ldpc_table_count(table, row, "frame_errors", &c->frame_errors) ||
        !ldpc_table_count(table, row, "bit_errors", &c->bit_errors) ||
        !ldpc_table_count(table, row, "undetected", &c->undetected) ||
        !ldpc_table_count(table, row, "total_iterations", &c->iterations) ||
        !ldpc_table_cell(table, row, "status", &status)) {
        return false;
    }
    point->complete = ldpc_token_is(status, "complete");
    const bool possible = c->frames < UINT64_C(1) << 43 && c->frame_errors <= c->frames &&
                          c->undetected <= c->frame_errors && c->undetected <= c->bit_errors;
    return possible ||
           LDPC_TEXT_FAIL_AT(&table->text, table->rows[row].line_number, "these counts cannot be");
}

bool ldpc_curve_read(ldpc_context *ctx, FILE *stream, const char *name, ldpc_curve *curve)
{
    *curve = (ldpc_curve){0};
    ldpc_table table;
    bool ok = ldpc_table_read(ctx, stream, name, &table) && read_preamble(&table, curve);
    if (ok && table.row_count > curve->planned_points) {
        ok = LDPC_TEXT_FAIL_AT(
            &table.text, table.rows[curve->planned_points].line_number,
            "the table has more rows than its %u points: give each shard as a file of its own",
            curve->planned_points);
    }
    if (ok) {
        curve->points = ldpc_allocate(ctx, table.row_count, sizeof *curve->points);
        ok = curve->points != NULL;
    }
    for (; ok && curve->point_count < table.row_count; curve->point_count++) {
        ok = read_point(&table, curve->point_count, &curve->points[curve->point_count]);
    }
    ldpc_table_clear(&table);
    return ok;
}

static size_t first_different_word(const char *a, const char *b)
{
    size_t start = 0;
    for (size_t at = 0; a[at] == b[at] && a[at] != '\0'; at++) {
        start = a[at] == ' ' ? at + 1 : start;
    }
    return start;
}

bool ldpc_curve_check_experiment(ldpc_context *ctx, const ldpc_curve *curve, const char *name,
                                 const ldpc_curve *expected, const char *origin)
{
    if (strcmp(curve->code, expected->code) != 0 || curve->k != expected->k ||
        curve->sent != expected->sent) {
        return LDPC_FAIL(ctx, LDPC_ERROR_DATA, "%.150s is from another code than %.150s: %s, not %s", name,
                         origin, curve->code, expected->code);
    }
    if (strcmp(curve->settings, expected->settings) != 0 ||
        curve->planned_points != expected->planned_points) {
        const size_t at = first_different_word(curve->settings, expected->settings);
        const char *found = curve->settings + at;
        const char *wanted = expected->settings + at;
        return LDPC_FAIL(ctx, LDPC_ERROR_DATA, "%.150s has other settings than %.150s: %.*s, not %.*s", name,
                         origin, (int)strcspn(found, " "), found, (int)strcspn(wanted, " "), wanted);
    }
    return curve->shards == expected->shards ||
           LDPC_FAIL(ctx, LDPC_ERROR_DATA, "%.150s has other settings than %.150s: %u shards, not %u", name,
                     origin, curve->shards, expected->shards);
}
