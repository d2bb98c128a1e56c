/* Formats with a line of indices for each row: bare, or under the header of Hu's PEG program. */
#include "format/formats.h"

#include "base/memory.h"

static bool check_list(const ldpc_numbers *numbers, uint32_t line, uint32_t bound, uint32_t *seen)
{
    const int32_t *entries = ldpc_line_values(numbers, line);
    for (uint32_t i = 0; i < ldpc_line_length(numbers, line); i++) {
        if (entries[i] < 0 || (uint32_t)entries[i] > bound) {
            return LDPC_LINE_FAIL(numbers, line, "the index %d is not between 1 and %u", entries[i], bound);
        }
        if (entries[i] > 0 && i > 0 && entries[i - 1] == 0) {
            return LDPC_LINE_FAIL(numbers, line,
                                  "a 0 stands before an index: indices count from 1, and 0 only pads a line");
        }
        if (entries[i] > 0 && seen[entries[i]] == line + 1) {
            return LDPC_LINE_FAIL(numbers, line, "the index %d is listed twice", entries[i]);
        }
        seen[entries[i]] = line + 1;
    }
    return true;
}

ldpc_matrix *ldpc_read_lists(const ldpc_numbers *numbers, uint32_t first_line, uint32_t bound,
                             bool as_columns)
{
    const uint32_t lists = numbers->line_count - first_line;
    uint32_t *seen = ldpc_allocate(numbers->text->ctx, bound + 1, sizeof *seen);
    ldpc_edge_list edges = {.ctx = numbers->text->ctx, .failed = seen == NULL};
    for (uint32_t list = 0; list < lists && !edges.failed; list++) {
        const int32_t *entries = ldpc_line_values(numbers, first_line + list);
        edges.failed = !check_list(numbers, first_line + list, bound, seen);
        for (uint32_t i = 0; i < ldpc_line_length(numbers, first_line + list) && entries[i] > 0; i++) {
            const uint32_t other = (uint32_t)entries[i] - 1;
            ldpc_edge_list_add(&edges, as_columns ? other : list, as_columns ? list : other);
        }
    }
    ldpc_free(seen);
    return ldpc_edge_list_finish(&edges, as_columns ? bound : lists, as_columns ? lists : bound);
}

bool ldpc_read_rows(const ldpc_numbers *numbers, ldpc_code *code)
{
    int32_t columns = 0;
    for (uint32_t line = 0; line < numbers->line_count; line++) {
        for (uint32_t i = 0; i < ldpc_line_length(numbers, line); i++) {
            const int32_t index = ldpc_line_values(numbers, line)[i];
            if (index > columns && !ldpc_numbers_check_size(numbers, line, numbers->line_count, index)) {
                return false;
            }
            columns = index > columns ? index : columns;
        }
    }
    if (!ldpc_numbers_check_size(numbers, 0, numbers->line_count, columns)) {
        return false;
    }
    code->matrix = ldpc_read_lists(numbers, 0, (uint32_t)columns, false);
    return code->matrix != NULL;
}

bool ldpc_read_peg(const ldpc_numbers *numbers, ldpc_code *code)
{
    /* N, M and the width stand on a line each, or together on one. */
    const uint32_t first_line = ldpc_line_length(numbers, 0) == 1 ? 3 : 1;
    if (numbers->line_count <= first_line || numbers->lines[first_line].start < 3) {
        return LDPC_LINE_FAIL(numbers, 0, "a PEG file has N, M and the width, then a line for each row");
    }
    const int32_t *header = numbers->values;
    if (!ldpc_numbers_check_size(numbers, 0, header[1], header[0])) {
        return false;
    }
    if (numbers->line_count - first_line != (uint32_t)header[1]) {
        return LDPC_LINE_FAIL(numbers, UINT32_MAX, "the header promises %d rows, but the file has %u",
                              header[1], numbers->line_count - first_line);
    }
    code->matrix = ldpc_read_lists(numbers, first_line, (uint32_t)header[0], false);
    return code->matrix != NULL;
}
