/* Tables of circulant shifts: AFF3CT's QC format, and the bare table. */
#include "format/formats.h"

#include "base/memory.h"

typedef struct {
    uint32_t first_line;
    uint32_t rows; /* of blocks */
    uint32_t columns;
    uint32_t lift;
} shift_table;

static bool check_table(const ldpc_numbers *numbers, shift_table table)
{
    if (!ldpc_numbers_check_size(numbers, 0, (int64_t)table.rows * table.lift,
                                 (int64_t)table.columns * table.lift)) {
        return false;
    }
    uint64_t edges = 0;
    for (uint32_t line = table.first_line; line < table.first_line + table.rows; line++) {
        if (!ldpc_numbers_check_length(numbers, line, table.columns)) {
            return false;
        }
        for (uint32_t column = 0; column < table.columns; column++) {
            const int32_t shift = ldpc_line_values(numbers, line)[column];
            if (shift < -1) {
                return LDPC_LINE_FAIL(
                    numbers, line, "%d is no shift: -1 is a zero block, and the others count from 0", shift);
            }
            edges += shift >= 0 ? table.lift : 0;
        }
        if (edges > LDPC_MAX_EDGES) {
            return LDPC_LINE_FAIL(numbers, line, "the matrix is beyond the limit of %d edges",
                                  LDPC_MAX_EDGES);
        }
    }
    return true;
}

static bool expand(const ldpc_numbers *numbers, shift_table table, ldpc_code *code)
{
    if (!check_table(numbers, table)) {
        return false;
    }
    const uint32_t lift = table.lift;
    ldpc_edge_list edges = {.ctx = numbers->text->ctx};
    for (uint32_t row = 0; row < table.rows; row++) {
        const int32_t *shifts = ldpc_line_values(numbers, table.first_line + row);
        for (uint32_t column = 0; column < table.columns; column++) {
            for (uint32_t k = 0; k < lift && shifts[column] >= 0; k++) {
                ldpc_edge_list_add(&edges, row * lift + k,
                                   column * lift + (k + (uint32_t)shifts[column]) % lift);
            }
        }
    }
    code->matrix = ldpc_edge_list_finish(&edges, table.rows * lift, table.columns * lift);
    return code->matrix != NULL;
}

bool ldpc_read_shifts(const ldpc_numbers *numbers, uint32_t lift, ldpc_code *code)
{
    if (lift > LDPC_MAX_COLUMNS) {
        return LDPC_FAIL(numbers->text->ctx, LDPC_ERROR_ARGUMENT,
                         "the lifting size is beyond the limit of %d", LDPC_MAX_COLUMNS);
    }
    return expand(numbers, (shift_table){0, numbers->line_count, ldpc_line_length(numbers, 0), lift}, code);
}

/* The file defines one code, so its unsent blocks are sent at no rate. */
static bool read_puncture_line(const ldpc_numbers *numbers, uint32_t line, shift_table table, ldpc_code *code)
{
    if (!ldpc_numbers_check_length(numbers, line, table.columns)) {
        return false;
    }
    ldpc_pattern *pattern = &code->pattern;
    pattern->order = ldpc_allocate(numbers->text->ctx, code->matrix->columns, sizeof *pattern->order);
    for (uint32_t column = 0; pattern->order != NULL && column < code->matrix->columns; column++) {
        const int32_t sent = ldpc_line_values(numbers, line)[column / table.lift];
        if (sent != 0 && sent != 1) {
            return LDPC_LINE_FAIL(
                numbers, line, "the puncture line has %d, where 1 is a sent block and 0 an unsent one", sent);
        }
        if (sent == 0) {
            pattern->order[pattern->length++] = column;
        }
    }
    pattern->punctured = pattern->never = pattern->length;
    return pattern->order != NULL;
}

bool ldpc_read_qc(const ldpc_numbers *numbers, ldpc_code *code)
{
    const int32_t *header = numbers->values;
    if (!ldpc_numbers_check_length(numbers, 0, 3)) {
        return false;
    }
    if (header[0] <= 0 || header[1] <= 0 || header[2] <= 0) {
        return LDPC_LINE_FAIL(
            numbers, 0,
            "a QC header has the block columns, the block rows and the lifting size, all above 0");
    }
    const shift_table table = {1, (uint32_t)header[1], (uint32_t)header[0], (uint32_t)header[2]};
    const uint32_t puncture_line = table.rows + 1;
    if (numbers->line_count > puncture_line + 1) {
        return LDPC_LINE_FAIL(numbers, puncture_line + 1,
                              "unknown data follows the %u rows of shifts and the puncture line", table.rows);
    }
    return expand(numbers, table, code) &&
           (numbers->line_count == puncture_line || read_puncture_line(numbers, puncture_line, table, code));
}

/* Whether every block of this size is zero or one shifted identity. */
static bool has_lift(const ldpc_matrix *matrix, uint32_t lift)
{
    for (uint32_t row = 0; row < matrix->rows; row++) {
        const uint32_t k = row % lift;
        const uint32_t degree = ldpc_row_degree(matrix, row - k);
        const uint32_t *top = matrix->row_columns + matrix->row_start[row - k];
        if (ldpc_row_degree(matrix, row) != degree) {
            return false;
        }
        for (uint32_t j = 0; j < degree; j++) {
            const uint32_t block_start = top[j] - top[j] % lift;
            if ((j > 0 && top[j - 1] >= block_start) ||
                matrix->row_columns[matrix->row_start[row] + j] != block_start + (top[j] + k) % lift) {
                return false;
            }
        }
    }
    return true;
}

static bool sends_whole_blocks(const bool *sent, uint32_t columns, uint32_t lift)
{
    for (uint32_t column = 0; column < columns; column++) {
        if (sent[column] != sent[column - column % lift]) {
            return false;
        }
    }
    return true;
}

static void write_shifts(FILE *stream, const ldpc_matrix *matrix, uint32_t lift)
{
    fprintf(stream, "%u %u %u\n\n", matrix->columns / lift, matrix->rows / lift, lift);
    for (uint32_t row = 0; row < matrix->rows && !ferror(stream); row += lift) {
        uint32_t e = matrix->row_start[row];
        for (uint32_t start = 0; start < matrix->columns; start += lift) {
            const bool filled = e < matrix->row_start[row + 1] && matrix->row_columns[e] < start + lift;
            fprintf(stream, "%d%c", filled ? (int)(matrix->row_columns[e++] - start) : -1,
                    start + lift < matrix->columns ? ' ' : '\n');
        }
    }
}

bool ldpc_write_qc(ldpc_context *ctx, FILE *stream, const ldpc_code *code)
{
    const ldpc_matrix *matrix = code->matrix;
    bool *sent = ldpc_allocate(ctx, matrix->columns, sizeof *sent);
    if (sent == NULL) {
        return false;
    }
    ldpc_code_mark_sent(code, sent);
    uint32_t lift = matrix->rows;
    while (lift > 1 && (matrix->rows % lift != 0 || matrix->columns % lift != 0 || !has_lift(matrix, lift))) {
        lift--;
    }
    if (lift <= 1) {
        lift = 1;
        ldpc_note(ctx, "the matrix is not quasi-cyclic, so it is written with a lifting size of 1");
    }
    write_shifts(stream, matrix, lift);
    if (!sends_whole_blocks(sent, matrix->columns, lift)) {
        ldpc_note(ctx,
                  "the unsent columns are not whole blocks of %u, so there is no puncture line; ldpc-convert "
                  "--pattern-only writes the pattern",
                  lift);
    } else if (code->pattern.punctured > 0) {
        for (uint32_t start = 0; start < matrix->columns; start += lift) {
            fprintf(stream, "%c%d", start > 0 ? ' ' : '\n', sent[start]);
        }
        fputc('\n', stream);
    }
    ldpc_free(sent);
    return true;
}
