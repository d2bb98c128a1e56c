/* Matrix Market, as MATLAB, Octave and SciPy write it. */
#include "format/formats.h"

#include <string.h>
#include <strings.h>

#define BANNER "%%MatrixMarket"

bool ldpc_read_mtx_banner(ldpc_text *text, ldpc_mtx_kind *kind)
{
    const char *start = text->line + strspn(text->line, " \t");
    if (strncasecmp(start, BANNER, strlen(BANNER)) != 0) {
        return false;
    }
    text->cursor = start + strlen(BANNER);
    for (ldpc_token word; ldpc_text_next_token(text, &word);) {
        kind->array |= ldpc_token_is(word, "array");
        kind->pattern |= ldpc_token_is(word, "pattern");
        kind->symmetric |= ldpc_token_is(word, "symmetric");
    }
    return true;
}

static void add_entry(const ldpc_numbers *numbers, uint32_t line, bool symmetric, ldpc_edge at, int32_t value,
                      ldpc_edge_list *edges)
{
    if (value == 1) {
        ldpc_edge_list_add(edges, at.row, at.column);
        if (symmetric && at.row != at.column) {
            ldpc_edge_list_add(edges, at.column, at.row);
        }
    } else if (value != 0) {
        edges->failed = !LDPC_LINE_FAIL(numbers, line, "the value %d makes the matrix non-binary", value);
    }
}

static void read_coordinates(const ldpc_numbers *numbers, ldpc_mtx_kind kind, ldpc_edge_list *edges)
{
    const int32_t *size = numbers->values;
    for (uint32_t line = 1; line < numbers->line_count && !edges->failed; line++) {
        const int32_t *entry = ldpc_line_values(numbers, line);
        if (!ldpc_numbers_check_length(numbers, line, kind.pattern ? 2 : 3)) {
            edges->failed = true;
        } else if (entry[0] < 1 || entry[0] > size[0] || entry[1] < 1 || entry[1] > size[1]) {
            edges->failed = !LDPC_LINE_FAIL(numbers, line,
                                            "row %d, column %d is outside a %d by %d matrix counted from 1",
                                            entry[0], entry[1], size[0], size[1]);
        } else {
            const ldpc_edge at = {(uint32_t)entry[0] - 1, (uint32_t)entry[1] - 1};
            add_entry(numbers, line, kind.symmetric, at, kind.pattern ? 1 : entry[2], edges);
        }
    }
}

/* Column by column; a symmetric matrix has only its lower triangle. */
static void read_array(const ldpc_numbers *numbers, ldpc_mtx_kind kind, ldpc_edge_list *edges)
{
    ldpc_edge at = {0};
    for (uint32_t line = 1; line < numbers->line_count && !edges->failed; line++) {
        edges->failed = !ldpc_numbers_check_length(numbers, line, 1);
        add_entry(numbers, line, kind.symmetric, at, ldpc_line_values(numbers, line)[0], edges);
        if (++at.row == (uint32_t)numbers->values[0]) {
            at.column++;
            at.row = kind.symmetric ? at.column : 0;
        }
    }
}

bool ldpc_read_mtx(const ldpc_numbers *numbers, ldpc_mtx_kind kind, ldpc_code *code)
{
    const int32_t *size = numbers->values;
    if (!ldpc_numbers_check_length(numbers, 0, kind.array ? 2 : 3) ||
        !ldpc_numbers_check_size(numbers, 0, size[0], size[1])) {
        return false;
    }
    const int64_t cells = kind.symmetric ? (int64_t)size[0] * (size[0] + 1) / 2 : (int64_t)size[0] * size[1];
    const int64_t entries = kind.array ? cells : size[2];
    if (entries != numbers->line_count - 1) {
        return LDPC_LINE_FAIL(numbers, UINT32_MAX, "the header promises %lld entries, but the file has %u",
                              (long long)entries, numbers->line_count - 1);
    }
    ldpc_edge_list edges = {.ctx = numbers->text->ctx};
    if (kind.array) {
        read_array(numbers, kind, &edges);
    } else {
        read_coordinates(numbers, kind, &edges);
    }
    code->matrix = ldpc_edge_list_finish(&edges, (uint32_t)size[0], (uint32_t)size[1]);
    return code->matrix != NULL;
}

void ldpc_write_mtx(FILE *stream, const ldpc_matrix *matrix)
{
    fprintf(stream, "%s matrix coordinate pattern general\n%u %u %u\n", BANNER, matrix->rows, matrix->columns,
            matrix->edges);
    for (uint32_t column = 0; column < matrix->columns; column++) {
        for (uint32_t e = matrix->column_start[column]; e < matrix->column_start[column + 1]; e++) {
            fprintf(stream, "%u %u\n", matrix->column_rows[e] + 1, column + 1);
        }
    }
}
