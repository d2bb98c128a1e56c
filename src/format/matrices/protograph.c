/*
 * A table of edge counts, perhaps under its sizes, then perhaps a pattern. A table of shifts or a whole QC
 * file gives its counts.
 */
#include "format/matrices/pattern.h"
#include "format/scan/scan.h"

/* "3 1 8" over one row of three plain numbers may as well be two rows of counts, and is taken for that. */
static bool has_qc_header(const ldpc_numbers *numbers, bool has_shifts)
{
    const int32_t *header = numbers->values;
    const uint32_t width = ldpc_numbers_width(numbers, 1);
    if (ldpc_line_length(numbers, 0) != 3 || header[0] != (int32_t)width || header[1] <= 0 ||
        header[2] <= 0) {
        return false;
    }
    const int64_t puncture_lines = (int64_t)numbers->line_count - 1 - header[1];
    return (puncture_lines == 0 || puncture_lines == 1) &&
           (width != 3 || has_shifts || numbers->line_count > 2);
}

/*
 * pandas and R write the numbers of the rows and columns too. Counts that small can also count up by chance,
 * so a short run gets a warning. A line with the sizes settles the matter.
 */
static bool check_labels(const ldpc_numbers *numbers, uint32_t rows, uint32_t columns)
{
    if (columns >= 3 && ldpc_counts_up(numbers->values, columns, 1)) {
        if (columns > 4) {
            return LDPC_LINE_FAIL(numbers, 0,
                                  "this line seems to number the columns: remove it, or start it with #");
        }
        LDPC_LINE_NOTE(numbers, 0,
                       "warning: this line is read as a check, though it could number the columns");
    }
    if (rows >= 2 && ldpc_counts_up(numbers->values, rows, columns)) {
        if (rows > 3) {
            return LDPC_LINE_FAIL(
                numbers, 0,
                "the first column seems to be an index that numbers the rows: remove it, or else "
                "write the size, %u %u, on a line above the table",
                rows, columns);
        }
        LDPC_LINE_NOTE(numbers, 0, "warning: the first column is read as edges, though it could be an index");
    }
    return true;
}

static bool read_counts(const ldpc_numbers *numbers, ldpc_protograph *graph)
{
    bool has_shifts = !ldpc_numbers_between(numbers, 0, 0, INT32_MAX);
    const bool is_qc = has_qc_header(numbers, has_shifts);
    has_shifts = has_shifts || is_qc;
    const uint32_t first = is_qc || ldpc_numbers_start_with_sizes(numbers);
    const uint32_t rows = is_qc ? (uint32_t)numbers->values[1] : numbers->line_count - first;
    const uint32_t columns = ldpc_line_length(numbers, first);
    if (numbers->stated.format != LDPC_FORMAT_AUTO) {
        return LDPC_LINE_FAIL(numbers, 0,
                              "this is a sparse matrix, but a protograph is a full table of edge counts");
    }
    if (!ldpc_doubt_refuse(numbers->text, &numbers->skipped_text) ||
        !ldpc_numbers_check_table(numbers, first) ||
        !ldpc_protograph_init(numbers->text->ctx, graph, rows, columns)) {
        return false;
    }
    if (first == 0 && !has_shifts && !check_labels(numbers, rows, columns)) {
        return false;
    }
    for (uint32_t at = 0; at < graph->rows * columns; at++) {
        const int32_t *cell = ldpc_line_values(numbers, first) + at;
        const int32_t *shifts = NULL;
        const uint32_t count = ldpc_cell_shifts(numbers, cell, &shifts);
        if (count > 0 && shifts[0] < 0) {
            return LDPC_LINE_FAIL(numbers, first + at / columns, "%d is neither a count of edges nor a shift",
                                  shifts[0]);
        }
        graph->edges[at] = has_shifts || count == 0 ? count : (uint32_t)*cell;
    }
    if (has_shifts) {
        LDPC_LINE_NOTE(numbers, first,
                       "this is taken for a table of shifts: each shift is one edge, also a 0");
    }
    return first + rows == numbers->line_count ||
           ldpc_read_puncture_line(numbers, first + rows, columns, &graph->pattern);
}

bool ldpc_read_protograph(ldpc_context *ctx, FILE *stream, const char *name, ldpc_protograph *graph)
{
    *graph = (ldpc_protograph){0};
    ldpc_text text = {.ctx = ctx, .stream = stream, .name = name};
    ldpc_numbers numbers = {.text = &text};
    bool pattern_follows = false;
    const bool ok = ldpc_scan(&numbers, LDPC_CELLS_COUNTS, &pattern_follows) &&
                    read_counts(&numbers, graph) &&
                    ldpc_read_listed_pattern(&numbers, graph->columns, &graph->pattern) &&
                    (!pattern_follows || ldpc_read_pattern_section(&text, graph->columns, &graph->pattern));
    if (ok) {
        ldpc_note_trailer(&numbers);
    } else {
        ldpc_advise_export(&numbers, LDPC_CELLS_COUNTS);
        ldpc_text_name_error(&text);
        ldpc_protograph_clear(graph);
    }
    ldpc_numbers_clear(&numbers);
    ldpc_text_close(&text);
    return ok;
}
