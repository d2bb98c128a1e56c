#include "results/curve_columns.h"

#include <inttypes.h>
#include <math.h>

void ldpc_curve_write_preamble(FILE *stream, const ldpc_curve *curve, const char *command)
{
    fprintf(stream, "# command: %s\n# version: %s\n# format: %d\n", command, LDPC_VERSION,
            LDPC_RESULT_FORMAT);
    fprintf(stream, "# code: %s\n# k: %u\n", curve->code, curve->k);
    if (curve->members > 1) {
        fprintf(stream, "# members: %u\n", curve->members);
    } else {
        fprintf(stream, "# sent: %u\n", curve->sent);
    }
    fprintf(stream, "# settings: %s\n# points: %u\n", curve->settings, curve->planned_points);
    for (uint32_t round = 0; round < curve->rounds; round++) {
        fprintf(stream, "%s%u%s", round == 0 ? "# symbols: " : "", curve->round_symbols[round],
                round + 1 < curve->rounds ? "," : "\n");
    }
    if (curve->shards > 1) {
        fprintf(stream, "# shard: %u\n# shards: %u\n", curve->shard, curve->shards);
    }
}

static void write_name(FILE *stream, const ldpc_curve *curve, const ldpc_curve_column *column)
{
    if (column->kind != LDPC_CELL_ROUNDS) {
        fputs(column->name, stream);
        return;
    }
    for (uint32_t round = 1; round <= curve->rounds; round++) {
        fprintf(stream, "%s" LDPC_DELIVERED_COLUMN "\t" LDPC_FAILED_COLUMN, round > 1 ? "\t" : "", round,
                round);
    }
}

void ldpc_curve_write_header(FILE *stream, const ldpc_curve *curve)
{
    for (const ldpc_curve_column *column = ldpc_curve_next_column(curve, NULL); column != NULL;) {
        write_name(stream, curve, column);
        column = ldpc_curve_next_column(curve, column);
        fputc(column != NULL ? '\t' : '\n', stream);
    }
}

static void write_real(FILE *stream, double value)
{
    if (isnan(value)) {
        fputs("NA", stream);
    } else {
        fprintf(stream, "%.6g", value);
    }
}

static void write_cell(FILE *stream, const ldpc_curve *curve, const ldpc_curve_point *point,
                       const ldpc_curve_column *column)
{
    const void *field = (const char *)point + column->offset;
    switch (column->kind) {
    case LDPC_CELL_REAL:
        write_real(stream, *(const double *)field);
        break;
    case LDPC_CELL_COUNT:
        fprintf(stream, "%" PRIu64, *(const uint64_t *)field);
        break;
    case LDPC_CELL_DERIVED:
        write_real(stream, column->derive(curve, point));
        break;
    case LDPC_CELL_STATUS:
        fputs(point->complete ? "complete" : "partial", stream);
        break;
    case LDPC_CELL_SENT:
        fprintf(stream, "%u", point->sent);
        break;
    case LDPC_CELL_NEVER_ACCEPTED:
        fprintf(stream, "%" PRIu64, point->counts.frame_errors - point->counts.undetected);
        break;
    case LDPC_CELL_ROUNDS:
        for (uint32_t round = 0; round < curve->rounds; round++) {
            const ldpc_round_counts *counts = ldpc_curve_round_counts(curve, point) + round;
            fprintf(stream, "%s%" PRIu64 "\t%" PRIu64, round > 0 ? "\t" : "", counts->delivered,
                    counts->failed);
        }
        break;
    }
}

void ldpc_curve_write_row(FILE *stream, const ldpc_curve *curve, const ldpc_curve_point *point)
{
    for (const ldpc_curve_column *column = ldpc_curve_next_column(curve, NULL); column != NULL;) {
        write_cell(stream, curve, point, column);
        column = ldpc_curve_next_column(curve, column);
        fputc(column != NULL ? '\t' : '\n', stream);
    }
}

void ldpc_curve_write(FILE *stream, const ldpc_curve *curve, const char *command)
{
    ldpc_curve_write_preamble(stream, curve, command);
    ldpc_curve_write_header(stream, curve);
    for (uint32_t i = 0; i < curve->point_count; i++) {
        ldpc_curve_write_row(stream, curve, &curve->points[i]);
    }
}
