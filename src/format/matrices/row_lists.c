/* A line of indices for each row: bare, under the two sizes, or under the header of Hu's PEG program. */
#include "format/matrices/formats.h"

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

/* N, M and the width stand on a line each, or together on one, which zeros fill. */
static uint32_t peg_header_lines(const ldpc_numbers *numbers)
{
    return ldpc_line_length(numbers, 0) == 1 ? 3 : 1;
}

static ldpc_likeness recognise_peg(const ldpc_numbers *numbers)
{
    const uint32_t width = ldpc_line_length(numbers, 0);
    const bool has_header =
        width == 1 ? ldpc_line_length(numbers, 1) == 1 && ldpc_line_length(numbers, 2) == 1 &&
                         ldpc_line_length(numbers, 3) > 1
                   : width > 3 && numbers->values[2] == (int32_t)width && numbers->values[3] == 0;
    return has_header ? LDPC_RESEMBLES : LDPC_UNLIKE;
}

/* Where the first line could be "N M" or "M N", the size that bounds the indices. Otherwise 0. */
static int32_t stated_bound(const ldpc_numbers *numbers)
{
    const int32_t *sizes = numbers->values;
    const int32_t lists = (int32_t)numbers->line_count - 1;
    if (ldpc_line_length(numbers, 0) != 2 || lists < 2 || (sizes[0] != lists && sizes[1] != lists)) {
        return 0;
    }
    const int32_t bound = sizes[sizes[0] == lists];
    return bound >= ldpc_numbers_largest(numbers, 1) ? bound : 0;
}

/* Whether the first line, of two numbers, is the only pair, or the only one that descends. */
static bool first_line_stands_out(const ldpc_numbers *numbers)
{
    const bool descends = numbers->values[0] > numbers->values[1];
    for (uint32_t line = 1; line < numbers->line_count; line++) {
        const int32_t *pair = ldpc_line_values(numbers, line);
        if (ldpc_line_length(numbers, line) == 2 && (!descends || pair[0] > pair[1])) {
            return false;
        }
    }
    return numbers->line_count > 1;
}

static ldpc_likeness recognise_rows(const ldpc_numbers *numbers)
{
    if (!ldpc_numbers_between(numbers, 0, 0, INT32_MAX)) {
        return LDPC_UNLIKE;
    }
    /* An alist that has lost lines still has its two largest degrees on its second. */
    const int32_t bound = stated_bound(numbers);
    if (bound > 0 && bound == ldpc_numbers_largest(numbers, 1) && ldpc_line_length(numbers, 1) != 2 &&
        first_line_stands_out(numbers)) {
        return LDPC_FITS;
    }
    return ldpc_numbers_between(numbers, 0, 1, INT32_MAX) ? LDPC_RESEMBLES : LDPC_UNLIKE;
}

static bool check_bare_rows(const ldpc_numbers *numbers, int32_t columns)
{
    enum { FEWEST_DVB_CHECKS = 360 };
    const int32_t *first = numbers->values;
    if (recognise_peg(numbers) != LDPC_UNLIKE && first[0] == columns) {
        return LDPC_LINE_FAIL(
            numbers, 0, "this is the header of Hu's PEG program, and no row: use the setting format=peg");
    }
    if (columns >= FEWEST_DVB_CHECKS && numbers->count < (uint32_t)columns / 4) {
        return LDPC_LINE_FAIL(
            numbers, 0,
            "at least %u of %d columns would be in no check, so these are no rows; the setting "
            "format=addresses reads a DVB address table",
            (uint32_t)columns - numbers->count, columns);
    }
    if (ldpc_line_length(numbers, 0) == 2 && first_line_stands_out(numbers) && first[0] == columns) {
        return LDPC_LINE_FAIL(
            numbers, 0, "this line looks like 'N M', but %u rows follow; if it is a row, write it ascending",
            numbers->line_count - 1);
    }
    if (ldpc_line_length(numbers, 0) == 2 &&
        (stated_bound(numbers) > 0 || (first_line_stands_out(numbers) && first[1] == columns))) {
        LDPC_LINE_NOTE(numbers, 0,
                       "warning: this line is read as a row, though it could be the size, which is written "
                       "'N M' above M rows");
    }
    return true;
}

/* Zeros pad lines to one length. One that leaves its line short is an index, in a list that is not sorted. */
static bool check_padding(const ldpc_numbers *numbers, uint32_t first_line)
{
    uint32_t longest = 0;
    for (uint32_t line = first_line; line < numbers->line_count; line++) {
        longest = ldpc_line_length(numbers, line) > longest ? ldpc_line_length(numbers, line) : longest;
    }
    uint32_t padded = 0;
    uint32_t short_line = UINT32_MAX;
    for (uint32_t line = first_line; line < numbers->line_count; line++) {
        const uint32_t length = ldpc_line_length(numbers, line);
        if (ldpc_line_values(numbers, line)[length - 1] == 0) {
            padded++;
            short_line = length < longest && short_line == UINT32_MAX ? line : short_line;
        }
    }
    /* Some programs close every list with a 0. */
    return short_line == UINT32_MAX || padded == numbers->line_count - first_line ||
           LDPC_LINE_FAIL(
               numbers, short_line,
               "this 0 does not pad the line, so the lists seem to count from 0: add 1 to every index");
}

static bool read_rows(const ldpc_numbers *numbers, const ldpc_read_settings *settings, ldpc_code *code)
{
    (void)settings;
    const uint32_t first = stated_bound(numbers) > 0 && first_line_stands_out(numbers);
    const int32_t columns = first > 0 ? stated_bound(numbers) : ldpc_numbers_largest(numbers, 0);
    if (!ldpc_numbers_check_size(numbers, 0, numbers->line_count - first, columns) ||
        (first == 0 && !check_bare_rows(numbers, columns)) || !check_padding(numbers, first)) {
        return false;
    }
    code->matrix = ldpc_read_lists(numbers, first, (uint32_t)columns, false);
    if (code->matrix != NULL && first > 0 && numbers->values[0] < numbers->values[1]) {
        LDPC_LINE_NOTE(numbers, 0, "this line is taken for the size of the matrix, and not for a row");
    }
    if (code->matrix != NULL) {
        ldpc_note_empty_lines(numbers->text, code->matrix, "is each line the columns of a row?");
    }
    return code->matrix != NULL;
}

const ldpc_format_handler ldpc_rows_format = {
    .recognise = recognise_rows, .read = read_rows, .may_be_transposed = true};

static bool read_peg(const ldpc_numbers *numbers, const ldpc_read_settings *settings, ldpc_code *code)
{
    (void)settings;
    const uint32_t first_line = peg_header_lines(numbers);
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

const ldpc_format_handler ldpc_peg_format = {
    .recognise = recognise_peg, .read = read_peg, .states_size = true};
