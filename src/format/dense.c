/* A line of zeros and ones for each row. */
#include "format/formats.h"

bool ldpc_read_dense(const ldpc_numbers *numbers, ldpc_code *code)
{
    const uint32_t columns = ldpc_line_length(numbers, 0);
    ldpc_edge_list edges = {.ctx = numbers->text->ctx,
                            .failed = !ldpc_numbers_check_size(numbers, 0, numbers->line_count, columns)};
    for (uint32_t row = 0; row < numbers->line_count && !edges.failed; row++) {
        edges.failed = !ldpc_numbers_check_length(numbers, row, columns);
        for (uint32_t column = 0; column < columns && !edges.failed; column++) {
            const int32_t value = ldpc_line_values(numbers, row)[column];
            if (value == 1) {
                ldpc_edge_list_add(&edges, row, column);
            } else if (value != 0) {
                edges.failed = !LDPC_LINE_FAIL(
                    numbers, row, "the value %d in column %u makes the matrix non-binary", value, column + 1);
            }
        }
    }
    code->matrix = ldpc_edge_list_finish(&edges, numbers->line_count, columns);
    return code->matrix != NULL;
}

void ldpc_write_dense(FILE *stream, const ldpc_matrix *matrix)
{
    for (uint32_t row = 0; row < matrix->rows && !ferror(stream); row++) {
        uint32_t e = matrix->row_start[row];
        for (uint32_t column = 0; column < matrix->columns; column++) {
            const bool one = e < matrix->row_start[row + 1] && matrix->row_columns[e] == column;
            e += one;
            putc_unlocked(one ? '1' : '0', stream);
            putc_unlocked(column + 1 < matrix->columns ? ' ' : '\n', stream);
        }
    }
}
