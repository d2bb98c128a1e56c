/* A line of zeros and ones for each row, perhaps under the two sizes. */
#include "format/matrices/comments.h"
#include "format/matrices/formats.h"

/* Beyond this many cells, which take 0.5 GB, a sparse matrix is refused. */
enum { MOST_SPARSE_CELLS = 1 << 28, CELLS_PER_EDGE = 16 };

/* Whether every cell is 0,0 or 1,0. */
static bool has_decimal_commas(const ldpc_numbers *numbers)
{
    bool has = numbers->terms.count == 3 * numbers->count;
    for (const int32_t *sum = numbers->terms.at; has && sum < numbers->terms.at + numbers->terms.count;
         sum += 3) {
        has = sum[0] == 2 && sum[1] <= 1 && sum[2] == 0;
    }
    return has;
}

/* Whether the rows are written as "1011 100", which the scanner has taken for decimal numbers. */
static bool has_groups_of_bits(const ldpc_numbers *numbers)
{
    bool has = numbers->line_count > 1 && ldpc_numbers_width(numbers, 0) > 0 &&
               ldpc_numbers_largest(numbers, 0) >= 100;
    for (uint32_t at = 0; has && at < numbers->count; at++) {
        for (int32_t digits = numbers->values[at]; has && digits != 0; digits /= 10) {
            has = digits % 10 == 0 || digits % 10 == 1;
        }
    }
    return has;
}

static ldpc_likeness recognise_dense(const ldpc_numbers *numbers)
{
    const uint32_t first = ldpc_numbers_start_with_sizes(numbers);
    if (numbers->are_bits || ldpc_numbers_between(numbers, first, 0, 1) || has_groups_of_bits(numbers)) {
        return LDPC_FITS;
    }
    /* Small counts are a slip, or a protograph. */
    const bool has_counts =
        ldpc_numbers_width(numbers, first) > 3 && ldpc_numbers_between(numbers, first, 0, 3);
    /* Among bits, a NaN or a dash is a lost cell rather than a zero block. */
    const bool has_lost_cell = numbers->shift_cell.line > 0 && ldpc_numbers_between(numbers, first, -1, 1);
    return has_counts || has_lost_cell || has_decimal_commas(numbers) ? LDPC_STARTS_LIKE : LDPC_UNLIKE;
}

/* What a lone table cannot show by being ragged. */
static bool check_whole(const ldpc_numbers *numbers, uint32_t rows, uint32_t columns)
{
    if (numbers->uneven_line > 0 && rows > 1 && ldpc_numbers_between(numbers, 0, 1, 1)) {
        return LDPC_TEXT_FAIL_AT(numbers->text, numbers->uneven_line,
                                 "there are only ones, unevenly spaced, so cells are empty: write their 0");
    }
    /* H above G has at least as many rows as columns. */
    if (numbers->gap_line > 0 && rows >= columns) {
        return LDPC_TEXT_FAIL_AT(numbers->text, numbers->gap_line,
                                 "a second matrix seems to start after the gap: keep only the parity-check "
                                 "matrix, or close the gap");
    }
    /* A longer index reaches 2, which is no bit. */
    if (rows == 2 && columns > 3 && !numbers->is_printout && !numbers->are_bits &&
        ldpc_counts_up(numbers->values, rows, columns) && numbers->values[0] == 0) {
        LDPC_LINE_NOTE(numbers, 0,
                       "warning: the first column is read as bits, though it could number the rows");
    }
    ldpc_note_gap(numbers);
    return true;
}

static bool refuse_value(const ldpc_numbers *numbers, uint32_t line, uint32_t column)
{
    if (has_groups_of_bits(numbers)) {
        return LDPC_LINE_FAIL(numbers, line,
                              "the bits stand in groups: write a separator between all of them, or none");
    }
    const bool counts = column == 0 && ldpc_numbers_width(numbers, 0) > 0 &&
                        ldpc_counts_up(numbers->values, numbers->line_count, ldpc_line_length(numbers, 0));
    return LDPC_LINE_FAIL(numbers, line, "the value %d in column %u makes the matrix non-binary (%s)",
                          ldpc_line_values(numbers, line)[column], column + 1,
                          counts ? "if that column numbers the rows, remove it"
                                 : "is it a protograph, or a table of shifts?");
}

static bool read_dense(const ldpc_numbers *numbers, const ldpc_read_settings *settings, ldpc_code *code)
{
    const uint32_t first = ldpc_numbers_start_with_sizes(numbers);
    const uint32_t rows = numbers->line_count - first;
    const uint32_t columns = ldpc_line_length(numbers, first);
    ldpc_edge_list edges = {.ctx = numbers->text->ctx,
                            .failed = !ldpc_numbers_check_size(numbers, 0, rows, columns) ||
                                      !ldpc_numbers_check_table(numbers, first) ||
                                      (first == 0 && !check_whole(numbers, rows, columns))};
    for (uint32_t row = 0; row < rows && !edges.failed; row++) {
        for (uint32_t column = 0; column < columns && !edges.failed; column++) {
            const int32_t value = ldpc_line_values(numbers, first + row)[column];
            if (value == 1) {
                ldpc_edge_list_add(&edges, row, column);
            } else if (value != 0 && value != LDPC_CELL_DOT) {
                edges.failed = !refuse_value(numbers, first + row, column);
            }
        }
    }
    code->matrix = ldpc_edge_list_finish(&edges, rows, columns);
    if (code->matrix != NULL && rows >= columns && rows > 1 && !settings->transpose &&
        settings->format != LDPC_FORMAT_GENERATOR) {
        LDPC_LINE_NOTE(numbers, 0,
                       "warning: there are %u rows for only %u columns; if each line is a column, use the "
                       "setting transpose, and if G is stacked on H, remove it",
                       rows, columns);
    }
    if (code->matrix != NULL && rows == 1 && settings->format != LDPC_FORMAT_GENERATOR) {
        ldpc_note_empty_lines(numbers->text, code->matrix, "was the matrix flattened into one row?");
    }
    return code->matrix != NULL;
}

static bool write_dense(ldpc_context *ctx, FILE *stream, const ldpc_code *code,
                        const ldpc_write_settings *settings)
{
    const ldpc_matrix *matrix = code->matrix;
    const uint64_t cells = (uint64_t)matrix->rows * matrix->columns;
    if (cells > MOST_SPARSE_CELLS && cells > (uint64_t)matrix->edges * CELLS_PER_EDGE) {
        return LDPC_FAIL(
            ctx, LDPC_ERROR_LIMIT,
            "a table of %u by %u would take %.0f MB, nearly all for zeros: write it as alist or mtx",
            matrix->rows, matrix->columns, 2e-6 * (double)cells);
    }
    for (uint32_t row = 0; row < matrix->rows && !ferror(stream); row++) {
        uint32_t e = matrix->row_start[row];
        for (uint32_t column = 0; column < matrix->columns; column++) {
            const bool one = e < matrix->row_start[row + 1] && matrix->row_columns[e] == column;
            e += one;
            putc_unlocked(one ? '1' : '0', stream);
            putc_unlocked(column + 1 < matrix->columns ? ' ' : '\n', stream);
        }
    }
    ldpc_write_design_comments(stream, '#', settings->design);
    ldpc_write_order_comments(stream, '#', &code->pattern);
    ldpc_note_order_in_comments(ctx, &code->pattern);
    return true;
}

const ldpc_format_handler ldpc_dense_format = {
    .recognise = recognise_dense, .read = read_dense, .write = write_dense, .cells = LDPC_CELLS_BITS};
