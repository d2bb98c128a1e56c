/* Tables of circulant shifts: AFF3CT's QC format, and the bare table. A cell may be a sum of shifts. */
#include "format/formats.h"

#include "base/memory.h"
#include "code/shortened_qc.h"
#include "format/pattern.h"

#include <stdlib.h>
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
    code->matrix = ok ? ldpc_qc_expand(numbers->text->ctx, qc) : NULL;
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
    if (rows > 2 && ldpc_counts_up(ldpc_line_values(numbers, first), rows, columns)) {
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

/* Three numbers also start an alist that names its field, triplets, and a narrow matrix. */
static ldpc_likeness recognise_qc(const ldpc_numbers *numbers)
{
    const int32_t *header = numbers->values;
    const uint32_t second = ldpc_line_length(numbers, 1);
    if (ldpc_line_length(numbers, 0) != 3) {
        return LDPC_UNLIKE;
    }
    const int64_t further_lines = (int64_t)numbers->line_count - 1 - header[1];
    if (header[0] > 0 && header[1] > 0 && header[2] > 0 &&
        (int32_t)ldpc_numbers_width(numbers, 1) == header[0] && (further_lines == 0 || further_lines == 1)) {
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
    shift_table table = {numbers, 1, .qc = {.rows = rows, .columns = (uint32_t)header[0], .lift = lift}};
    /* The puncture line is optional, so the header cannot tell that it was lost. */
    return expand(&table, code) &&
           (numbers->line_count > rows + 1
                ? ldpc_read_puncture_line(numbers, rows + 1, (uint32_t)header[0], lift, &code->pattern)
                : numbers->skipped_text.line <= numbers->lines[rows].number ||
                      ldpc_doubt_refuse(numbers->text, &numbers->skipped_text));
}

/* Gives whether any block is a sum. */
static bool write_shifts(FILE *stream, const ldpc_qc *qc)
{
    fprintf(stream, "%u %u %u\n\n", qc->columns, qc->rows, qc->lift);
    bool has_sum = false;
    size_t next = 0;
    for (uint32_t row = 0; row < qc->rows && !ferror(stream); row++) {
        for (uint32_t column = 0; column < qc->columns; column++) {
            const size_t first = next;
            for (;
                 next < qc->count && qc->circulants[next].row == row && qc->circulants[next].column == column;
                 next++) {
                fprintf(stream, next > first ? "+%u" : "%u", qc->circulants[next].shift);
            }
            has_sum |= next > first + 1;
            fprintf(stream, "%s%c", next == first ? "-1" : "", column + 1 < qc->columns ? ' ' : '\n');
        }
    }
    return has_sum;
}

static void write_puncture_line(ldpc_context *ctx, FILE *stream, const ldpc_qc *qc, const bool *sent)
{
    for (uint32_t column = 0; column < qc->columns * qc->lift; column++) {
        if (sent[column] != sent[column - column % qc->lift]) {
            ldpc_note(ctx,
                      "the unsent columns are not whole blocks of %u, so there is no puncture line; write "
                      "the pattern "
                      "to a file of its own",
                      qc->lift);
            return;
        }
    }
    for (uint32_t column = 0; column < qc->columns; column++) {
        fprintf(stream, "%c%d", column > 0 ? ' ' : '\n', sent[column * qc->lift]);
    }
    fputc('\n', stream);
}

static int by_place(const void *left, const void *right)
{
    const ldpc_circulant *a = left;
    const ldpc_circulant *b = right;
    if (a->row != b->row) {
        return a->row < b->row ? -1 : 1;
    }
    if (a->column != b->column) {
        return a->column < b->column ? -1 : 1;
    }
    return a->shift < b->shift ? -1 : 1;
}

/* A matrix that is quasi-cyclic but for shortening gets its missing columns back. */
static bool find_circulants(ldpc_context *ctx, const ldpc_matrix *matrix, ldpc_qc *qc)
{
    if (ldpc_matrix_lift(matrix) == 1 && !ldpc_shortened_qc_detect(ctx, matrix, qc)) {
        return false;
    }
    if (qc->count == 0) {
        return ldpc_qc_detect(ctx, matrix, 0, qc);
    }
    qsort(qc->circulants, qc->count, sizeof *qc->circulants, by_place);
    return true;
}

static void name_shortened_bits(ldpc_context *ctx, FILE *stream, uint32_t k, uint32_t shortened)
{
    fprintf(stream, "# columns %u to %u are shortened: known zeros that are not sent\n", k + 1,
            k + shortened);
    ldpc_note(
        ctx,
        "the QC form also has the shortened columns %u to %u; ldpc-convert --shorten %u takes them out again",
        k + 1, k + shortened, shortened);
}

/* Shortened columns count as the rest of their block does. */
static void mark_sent(const ldpc_code *code, uint32_t shortened, bool *sent)
{
    ldpc_code_mark_sent(code, sent);
    if (shortened > 0) {
        const uint32_t k = code->matrix->columns - code->matrix->rows;
        memmove(sent + k + shortened, sent + k, code->matrix->rows * sizeof *sent);
        memset(sent + k, sent[k - 1], shortened * sizeof *sent);
    }
}

static bool write_qc(ldpc_context *ctx, FILE *stream, const ldpc_code *code,
                     const ldpc_write_settings *settings)
{
    (void)settings;
    const ldpc_pattern *pattern = &code->pattern;
    ldpc_qc qc = {0};
    const ldpc_matrix *matrix = code->matrix;
    bool *sent = find_circulants(ctx, matrix, &qc)
                     ? ldpc_allocate(ctx, (size_t)qc.columns * qc.lift, sizeof *sent)
                     : NULL;
    const bool ok = sent != NULL;
    if (ok) {
        const uint32_t shortened = qc.columns * qc.lift - matrix->columns;
        if (shortened > 0) {
            name_shortened_bits(ctx, stream, matrix->columns - matrix->rows, shortened);
        }
        if (qc.lift == 1) {
            ldpc_note(ctx, "the matrix is not quasi-cyclic, so it is written with a lifting size of 1");
        }
        if (write_shifts(stream, &qc)) {
            ldpc_note(ctx,
                      "the matrix is quasi-cyclic with Z=%u, but has blocks of weight 2 or more; they are "
                      "written as sums "
                      "of shifts, which not every program reads",
                      qc.lift);
        }
        if (pattern->punctured > 0) {
            mark_sent(code, shortened, sent);
            write_puncture_line(ctx, stream, &qc, sent);
        }
        ldpc_note_lost_order(ctx, pattern, pattern->punctured == pattern->never ? pattern->never : 0);
    }
    ldpc_qc_clear(&qc);
    ldpc_free(sent);
    return ok;
}

const ldpc_format_handler ldpc_qc_format = {.recognise = recognise_qc,
                                            .read = read_qc,
                                            .write = write_qc,
                                            .cells = LDPC_CELLS_SHIFTS,
                                            .states_size = true};
