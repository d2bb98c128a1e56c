#include "results/curve_columns.h"
#include "results/table.h"

#include <ldpc/sequence.h>

#include <math.h>

static bool read_description(ldpc_table *table, const char *key, char *description)
{
    const char *text = NULL;
    return ldpc_table_text(table, key, &text) &&
           snprintf(description, LDPC_DESCRIPTION_SIZE, "%s", text) >= 0;
}

static bool read_members(ldpc_table *table, ldpc_curve *curve)
{
    if (ldpc_table_comment(table, "members") != NULL &&
        !ldpc_table_number(table, "members", LDPC_MAX_SEQUENCE, &curve->members)) {
        return false;
    }
    return curve->members > 1 || ldpc_table_number(table, "sent", LDPC_MAX_COLUMNS, &curve->sent);
}

static bool read_round_symbols(ldpc_table *table, ldpc_curve *curve)
{
    const char *text = NULL;
    ldpc_sequence symbols = {0};
    if (!ldpc_table_text(table, "symbols", &text)) {
        return false;
    }
    bool valid = ldpc_sequence_parse(&(ldpc_context){0}, text, &symbols) && symbols.count > 0;
    curve->round_symbols = ldpc_allocate(table->text.ctx, symbols.count, sizeof *curve->round_symbols);
    if (curve->round_symbols == NULL) {
        return false;
    }
    for (double last = 0; valid && curve->rounds < symbols.count; curve->rounds++) {
        const double value = symbols.values[curve->rounds];
        valid = value > last && value <= UINT32_MAX && value == floor(value);
        curve->round_symbols[curve->rounds] = valid ? (uint32_t)value : 0;
        last = value;
    }
    return valid ||
           LDPC_TEXT_FAIL_AT(&table->text, table->header.line_number,
                             "the '# symbols:' line above the table is no ascending list of whole numbers");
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
    curve->shard = curve->shards = curve->members = 1;
    curve->of_targets = ldpc_table_has(table, "target_fer") && !ldpc_table_has(table, "throughput");
    curve->has_later_stage = ldpc_table_has(table, "ml_errors");
    return read_description(table, "code", curve->code) &&
           read_description(table, "settings", curve->settings) &&
           ldpc_table_number(table, "k", LDPC_MAX_COLUMNS, &curve->k) && read_members(table, curve) &&
           ldpc_table_number(table, "points", LDPC_MAX_SEQUENCE, &curve->planned_points) &&
           (!ldpc_table_has(table, "throughput") || read_round_symbols(table, curve)) &&
           (ldpc_table_comment(table, "shard") == NULL ||
            (ldpc_table_number(table, "shards", LDPC_MAX_SHARDS, &curve->shards) &&
             ldpc_table_number(table, "shard", curve->shards, &curve->shard)));
}

/* This cell ends the row, so it could lose digits unnoticed. The rate shows whether it has. */
static bool read_sent(ldpc_table *table, size_t row, uint32_t k, uint32_t *sent)
{
    uint64_t count = 0;
    double rate = 0;
    if (!ldpc_table_count(table, row, "sent", &count) || !ldpc_table_real(table, row, "rate", &rate)) {
        return false;
    }
    *sent = (uint32_t)count;
    return (count <= LDPC_MAX_COLUMNS && fabs(rate * (double)count / k - 1) < 1e-4) ||
           LDPC_TEXT_FAIL_AT(&table->text, table->rows[row].line_number,
                             "the bits sent do not fit the rate: is the file cut short?");
}

/* These cells end the row, and their sums show whether it is whole. */
static bool read_rounds(ldpc_table *table, size_t row, const ldpc_curve *curve, const ldpc_curve_point *point)
{
    ldpc_round_counts *counts = ldpc_curve_round_counts(curve, point);
    double delivered = 0;
    double failed = 0;
    for (uint32_t round = 0; round < curve->rounds; round++) {
        char names[2][32];
        snprintf(names[0], sizeof names[0], LDPC_DELIVERED_COLUMN, round + 1);
        snprintf(names[1], sizeof names[1], LDPC_FAILED_COLUMN, round + 1);
        if (!ldpc_table_count(table, row, names[0], &counts[round].delivered) ||
            !ldpc_table_count(table, row, names[1], &counts[round].failed)) {
            return false;
        }
        delivered += (double)counts[round].delivered;
        failed += (double)counts[round].failed;
    }
    return (failed == (double)point->counts.frame_errors &&
            delivered + failed == (double)point->counts.frames) ||
           LDPC_TEXT_FAIL_AT(&table->text, table->rows[row].line_number,
                             "the rounds do not add up to the frames: is the file cut short?");
}

static bool read_cell(ldpc_table *table, size_t row, const ldpc_curve *curve, const ldpc_curve_column *column,
                      ldpc_curve_point *point)
{
    void *field = (char *)point + column->offset;
    ldpc_token status;
    bool ok = true;
    switch (column->kind) {
    case LDPC_CELL_REAL:
        return ldpc_table_real(table, row, column->name, field);
    case LDPC_CELL_COUNT:
        return ldpc_table_count(table, row, column->name, field);
    case LDPC_CELL_STATUS:
        ok = ldpc_table_cell(table, row, column->name, &status);
        point->complete = ok && ldpc_token_is(status, "complete");
        break;
    case LDPC_CELL_SENT:
        return read_sent(table, row, curve->k, &point->sent);
    case LDPC_CELL_ROUNDS:
        return read_rounds(table, row, curve, point);
    case LDPC_CELL_NEVER_ACCEPTED:
    case LDPC_CELL_DERIVED:
        break;
    }
    return ok;
}

static bool read_point(ldpc_table *table, size_t row, const ldpc_curve *curve, ldpc_curve_point *point)
{
    *point = (ldpc_curve_point){curve->sent,       .ebn0_db = NAN,          .probability = NAN,
                                .target_fer = NAN, .measured_ebn0_db = NAN, .ebn0_interval = {NAN, NAN}};
    for (const ldpc_curve_column *column = NULL; (column = ldpc_curve_next_column(curve, column)) != NULL;) {
        if (!read_cell(table, row, curve, column, point)) {
            return false;
        }
    }
    const ldpc_counts *c = &point->counts;
    const bool possible = c->frames < UINT64_C(1) << 43 && c->frame_errors <= c->frames &&
                          c->undetected <= c->frame_errors && c->undetected <= c->bit_errors &&
                          c->ml_errors <= c->frame_errors && c->most_work <= c->work;
    return possible ||
           LDPC_TEXT_FAIL_AT(&table->text, table->rows[row].line_number, "these counts cannot be");
}

bool ldpc_curve_read(ldpc_context *ctx, FILE *stream, const char *name, ldpc_curve *curve)
{
    *curve = (ldpc_curve){0};
    ldpc_table table;
    bool ok = ldpc_table_read(ctx, stream, name, &table) && read_preamble(&table, curve);
    const uint32_t planned_rows = ok ? curve->members * curve->planned_points : 0;
    if (ok && table.row_count > planned_rows) {
        ok = LDPC_TEXT_FAIL_AT(
            &table.text, table.rows[planned_rows].line_number,
            "the table has more rows than its %u points: give each shard as a file of its own", planned_rows);
    }
    if (ok) {
        curve->points = ldpc_allocate(ctx, table.row_count, sizeof *curve->points);
        ok = curve->points != NULL;
    }
    if (ok && curve->rounds > 0) {
        curve->round_counts =
            ldpc_allocate(ctx, table.row_count, curve->rounds * sizeof *curve->round_counts);
        ok = curve->round_counts != NULL;
    }
    for (; ok && curve->point_count < table.row_count; curve->point_count++) {
        ok = read_point(&table, curve->point_count, curve, &curve->points[curve->point_count]);
    }
    ldpc_table_clear(&table);
    return ok;
}
