/* Tables of circulant shifts: AFF3CT's QC format, and the bare table. A cell may be a sum of shifts. */
#include "format/matrices/formats.h"

#include "base/memory.h"
#include "format/matrices/comments.h"
#include "format/matrices/pattern.h"
#include "format/matrices/qc_write.h"

#include <string.h>

typedef struct {
    const ldpc_numbers *numbers;
    uint32_t first_line;
    ldpc_qc qc;
    bool has_zero_block;
    bool has_sum;
    uint32_t reduced_line; /* the first with a shift of the lift or more, counted from 1 */
} shift_table;

static bool add_block(shift_table *table, uint32_t row, uint32_t column)
{
    const ldpc_numbers *numbers = table->numbers;
    const uint32_t line = table->first_line + row;
    ldpc_qc *qc = &table->qc;
    const int32_t *shifts = NULL;
    const uint32_t count = ldpc_cell_shifts(numbers, ldpc_line_values(numbers, line) + column, &shifts);
    table->has_zero_block |= count == 0;
    table->has_sum |= count > 1;
    if ((qc->count + count) * (uint64_t)qc->lift > LDPC_MAX_EDGES) {
        return LDPC_LINE_FAIL(numbers, line, "the matrix is beyond the limit of %d edges", LDPC_MAX_EDGES);
    }
    for (uint32_t i = 0; i < count; i++) {
        if (shifts[i] < 0) {
            return LDPC_LINE_FAIL(numbers, line,
                                  "%d is no shift: -1 alone is a zero block, and the others count from 0",
                                  shifts[i]);
        }
        const uint32_t shift = (uint32_t)shifts[i] % qc->lift;
        for (size_t earlier = qc->count - i; earlier < qc->count; earlier++) {
            if (shift == qc->circulants[earlier].shift) {
                return LDPC_LINE_FAIL(numbers, line, "the sum in column %u has the shift %u twice",
                                      column + 1, shift);
            }
        }
        table->reduced_line =
            table->reduced_line == 0 && shift != (uint32_t)shifts[i] ? line + 1 : table->reduced_line;
        if (!ldpc_qc_add(numbers->text->ctx, qc, row, column, shift)) {
            return false;
        }
    }
    return true;
}

static bool check_gaps(ldpc_text *text, const ldpc_block_layout *layout)
{
    const ldpc_qc *qc = &layout->qc;
    const ldpc_gap gaps[] = {layout->shortened, layout->trimmed_columns, layout->trimmed_rows};
    const uint32_t blocks[] = {qc->columns - (gaps[1].count > 0), qc->columns, qc->rows};
    bool fit =
        gaps[1].count == gaps[2].count && (gaps[1].count == 0 || gaps[1].first / qc->lift + 1 == qc->columns);
    for (size_t i = 0; i < LDPC_COUNT(gaps); i++) {
        fit =
            fit && (gaps[i].count == 0 || (gaps[i].count < qc->lift && gaps[i].first / qc->lift < blocks[i] &&
                                           (gaps[i].first + gaps[i].count) % qc->lift == 0));
    }
    return fit ||
           LDPC_TEXT_FAIL_AT(text, text->comments->form_line,
                             "the comments do not fit the table: each range is the end of a block of %u, "
                             "and the trimmed columns are the last, and as many as the trimmed rows",
                             qc->lift);
}

/* Destroys the inner matrix. */
static ldpc_matrix *add_outer_rows(ldpc_text *text, ldpc_matrix *inner)
{
    const ldpc_number_list *listed = &text->comments->outer_columns;
    ldpc_edge_list edges = {.ctx = text->ctx};
    uint32_t rows = 0;
    for (uint32_t i = 0; i < listed->count && !edges.failed; i++) {
        const uint32_t column = (uint32_t)listed->at[i];
        if (column > inner->columns || (column > 0 && i > 0 && listed->at[i - 1] >= listed->at[i])) {
            edges.failed =
                !LDPC_TEXT_FAIL_AT(text, text->comments->form_line,
                                   "an outer check lists ascending columns, from 1 to %u", inner->columns);
        } else if (column > 0) {
            ldpc_edge_list_add(&edges, rows, column - 1);
        }
        rows += column == 0;
    }
    for (uint32_t row = 0; row < inner->rows; row++) {
        for (uint32_t e = inner->row_start[row]; e < inner->row_start[row + 1]; e++) {
            ldpc_edge_list_add(&edges, rows + row, inner->row_columns[e]);
        }
    }
    ldpc_matrix *matrix = ldpc_edge_list_finish(&edges, rows + inner->rows, inner->columns);
    ldpc_matrix_destroy(inner);
    return matrix;
}

/* The table with what the comments say of it. It borrows the circulants. */
static ldpc_qc_form form_of(const ldpc_text *text, const ldpc_qc *qc)
{
    ldpc_qc_form form = text->comments != NULL ? text->comments->form : (ldpc_qc_form){0};
    form.layout.qc = *qc;
    return form;
}

static ldpc_matrix *expand_form(ldpc_text *text, const ldpc_qc *qc)
{
    const ldpc_qc_form form = form_of(text, qc);
    ldpc_matrix *matrix = check_gaps(text, &form.layout) ? ldpc_qc_form_expand(text->ctx, &form) : NULL;
    return matrix != NULL && form.layout.outer_rows > 0 ? add_outer_rows(text, matrix) : matrix;
}

static bool expand(shift_table *table, ldpc_code *code)
{
    const ldpc_numbers *numbers = table->numbers;
    const ldpc_qc *qc = &table->qc;
    bool ok =
        ldpc_numbers_check_size(numbers, 0, (int64_t)qc->rows * qc->lift, (int64_t)qc->columns * qc->lift);
    for (uint32_t row = 0; ok && row < qc->rows; row++) {
        ok = ldpc_numbers_check_length(numbers, table->first_line + row, qc->columns);
        for (uint32_t column = 0; ok && column < qc->columns; column++) {
            ok = add_block(table, row, column);
        }
    }
    code->matrix = ok ? expand_form(numbers->text, qc) : NULL;
    if (code->matrix != NULL && table->reduced_line > 0) {
        LDPC_LINE_NOTE(
            numbers, table->reduced_line - 1,
            "shifts of %u or more are reduced mod %u, as in 5G; a table for a larger lift may need another "
            "rule, as WiMAX scales its shifts",
            qc->lift, qc->lift);
    }
    ldpc_qc_clear(&table->qc);
    return code->matrix != NULL;
}

static ldpc_likeness recognise_shifts(const ldpc_numbers *numbers)
{
    return ldpc_numbers_width(numbers, ldpc_numbers_start_with_sizes(numbers)) > 0 &&
                   !ldpc_numbers_between(numbers, 0, 0, INT32_MAX)
               ? LDPC_RESEMBLES
               : LDPC_UNLIKE;
}

/* Text that is copied from a PDF may have "- 1", which would be a zero block and a shift of 1. */
static bool check_dashes(const ldpc_numbers *numbers)
{
    enum { BEYOND_CHANCE = 4 };
    uint32_t split = 0;
    for (uint32_t at = 0; numbers->shift_cell.line > 0 && at < numbers->count; at++) {
        if (numbers->values[at] == -1 && (at + 1 == numbers->count || numbers->values[at + 1] != 1)) {
            return true;
        }
        split += numbers->values[at] == -1;
    }
    return split < BEYOND_CHANCE ||
           LDPC_TEXT_FAIL_AT(numbers->text, numbers->shift_cell.line,
                             "a 1 follows every dash: write each zero block as -1, without a blank");
}

static bool read_shifts(const ldpc_numbers *numbers, const ldpc_read_settings *settings, ldpc_code *code)
{
    if (settings->lift > LDPC_MAX_COLUMNS) {
        return LDPC_FAIL(numbers->text->ctx, LDPC_ERROR_ARGUMENT,
                         "the lifting size is beyond the limit of %d", LDPC_MAX_COLUMNS);
    }
    const uint32_t first = ldpc_numbers_start_with_sizes(numbers);
    const uint32_t columns = ldpc_line_length(numbers, first);
    shift_table table = {
        numbers, first,
        .qc = {.rows = numbers->line_count - first, .columns = columns, .lift = settings->lift}};
    if (!check_dashes(numbers) || !ldpc_numbers_check_table(numbers, first) || !expand(&table, code)) {
        return false;
    }
    if (!table.has_zero_block && !table.has_sum) {
        LDPC_LINE_NOTE(
            numbers, first,
            "warning: no block is zero, and 0 is read as the identity; if it means no edge, as in a "
            "protograph, this is no table of shifts");
    } else if (columns > 3 && ldpc_counts_up(ldpc_line_values(numbers, first), columns, 1)) {
        LDPC_LINE_NOTE(numbers, first,
                       "warning: this line is read as shifts, though it could number the columns");
    }
    const uint32_t rows = numbers->line_count - first;
    if (rows > 1 && ldpc_counts_up(ldpc_line_values(numbers, first), rows, columns)) {
        LDPC_LINE_NOTE(numbers, first,
                       "warning: the first column is read as shifts, though it could number the rows");
    }
    if (numbers->stated.lift > 0 && numbers->stated.lift != settings->lift) {
        LDPC_LINE_NOTE(numbers, first, "warning: the text above this table says Z = %u, but the lift is %u",
                       numbers->stated.lift, settings->lift);
    }
    ldpc_note_gap(numbers);
    return true;
}

const ldpc_format_handler ldpc_shifts_format = {
    .recognise = recognise_shifts, .read = read_shifts, .cells = LDPC_CELLS_SHIFTS, .needs_lift = true};

bool ldpc_fits_qc_header(const ldpc_numbers *numbers)
{
    const int32_t *header = numbers->values;
    if (ldpc_line_length(numbers, 0) != 3) {
        return false;
    }
    const int64_t further_lines = (int64_t)numbers->line_count - 1 - header[1];
    return header[0] > 0 && header[1] > 0 && header[2] > 0 &&
           (int32_t)ldpc_numbers_width(numbers, 1) == header[0] && (further_lines == 0 || further_lines == 1);
}

/* Three numbers also start an alist that names its field, triplets, and a narrow matrix. */
static ldpc_likeness recognise_qc(const ldpc_numbers *numbers)
{
    const int32_t *header = numbers->values;
    const uint32_t second = ldpc_line_length(numbers, 1);
    if (ldpc_line_length(numbers, 0) != 3) {
        return LDPC_UNLIKE;
    }
    const int64_t further_lines = (int64_t)numbers->line_count - 1 - header[1];
    if (ldpc_fits_qc_header(numbers)) {
        /* Triplets that start with "3 r 1" have indices, where a lift of 1 has no use for any. */
        return header[0] == 3 && header[2] == 1 && ldpc_numbers_largest(numbers, 1) > 1 ? LDPC_STARTS_LIKE
                                                                                        : LDPC_FITS;
    }
    if (second == 2) {
        return header[0] == 2 && further_lines <= 1 ? LDPC_STARTS_LIKE : LDPC_UNLIKE;
    }
    return (int32_t)second == header[0] || ldpc_numbers_width(numbers, 0) == 0 || second == 0
               ? LDPC_STARTS_LIKE
               : LDPC_UNLIKE;
}

/* The file defines one code, so its unsent blocks are sent at no rate. */
static bool puncture_blocks(ldpc_context *ctx, const ldpc_qc_form *form, const int32_t *flags,
                            ldpc_code *code)
{
    ldpc_pattern *pattern = &code->pattern;
    pattern->order = ldpc_allocate(ctx, code->matrix->columns, sizeof *pattern->order);
    for (uint32_t column = 0; pattern->order != NULL && column < code->matrix->columns; column++) {
        if (flags[ldpc_qc_form_block(form, code->matrix, column)] == 0) {
            pattern->order[pattern->length++] = column;
        }
    }
    pattern->punctured = pattern->never = pattern->length;
    return pattern->order != NULL;
}

/* An edited puncture line must not be overruled in silence. Without flags, every block is sent. */
static bool check_order(ldpc_text *text, const ldpc_qc_form *form, const int32_t *flags, ldpc_code *code)
{
    bool *sent =
        ldpc_apply_order_comments(text, code) ? ldpc_qc_form_sent_blocks(text->ctx, form, code) : NULL;
    bool ok = sent != NULL;
    for (uint32_t block = 0; ok && block < form->layout.qc.columns; block++) {
        ok = sent[block] == (flags == NULL || flags[block] == 1) ||
             LDPC_TEXT_FAIL_AT(
                 text, text->comments->order_line,
                 "this order and the puncture line disagree on block column %u; remove the comments "
                 "with the order to let the line count",
                 block + 1);
    }
    ldpc_free(sent);
    return ok;
}

/* `sizes` needs no circulants. */
static bool read_puncturing(const ldpc_numbers *numbers, const ldpc_qc *sizes, ldpc_code *code)
{
    ldpc_text *text = numbers->text;
    const uint32_t line = sizes->rows + 1;
    const bool has_line = numbers->line_count > line;
    /* The puncture line is optional, so the header cannot tell that it was lost. */
    if (has_line ? !ldpc_check_puncture_line(numbers, line, sizes->columns)
                 : numbers->skipped_text.line > numbers->lines[sizes->rows].number &&
                       !ldpc_doubt_refuse(text, &numbers->skipped_text)) {
        return false;
    }
    const ldpc_qc_form form = form_of(text, sizes);
    const int32_t *flags = has_line ? ldpc_line_values(numbers, line) : NULL;
    if (text->comments != NULL && text->comments->order_line > 0) {
        return check_order(text, &form, flags, code);
    }
    return !has_line || puncture_blocks(text->ctx, &form, flags, code);
}

static bool read_qc(const ldpc_numbers *numbers, const ldpc_read_settings *settings, ldpc_code *code)
{
    (void)settings;
    const int32_t *header = numbers->values;
    if (!ldpc_numbers_check_length(numbers, 0, 3)) {
        return false;
    }
    if (header[0] <= 0 || header[1] <= 0 || header[2] <= 0) {
        return LDPC_LINE_FAIL(
            numbers, 0,
            "a QC header has the block columns, the block rows and the lifting size, all above 0");
    }
    const uint32_t rows = (uint32_t)header[1];
    const uint32_t lift = (uint32_t)header[2];
    if (header[0] != header[1] && ldpc_numbers_width(numbers, 1) == rows &&
        numbers->line_count > (uint32_t)header[0]) {
        return LDPC_LINE_FAIL(numbers, 0, "the header has the block rows first: write it as '%d %d %d'",
                              header[1], header[0], header[2]);
    }
    if (numbers->line_count > rows + 2) {
        return LDPC_LINE_FAIL(numbers, rows + 2,
                              "unknown data follows the %u rows of shifts and the puncture line", rows);
    }
    const ldpc_qc sizes = {.rows = rows, .columns = (uint32_t)header[0], .lift = lift};
    shift_table table = {numbers, 1, .qc = sizes};
    return expand(&table, code) && read_puncturing(numbers, &sizes, code);
}

const ldpc_format_handler ldpc_qc_format = {.recognise = recognise_qc,
                                            .read = read_qc,
                                            .write = ldpc_write_qc,
                                            .cells = LDPC_CELLS_SHIFTS,
                                            .states_size = true};
