/*
 * A line "row column" or "row column 1" for each entry, as sparse matrices are saved, or "(row, column) 1",
 * as they are printed. The size is in a header, or is the largest row and column; a value of 0 can mark that
 * corner.
 */
#include "format/matrices/formats.h"

typedef struct {
    int32_t row;
    int32_t column;
    int32_t value;
} triplet;

typedef struct {
    uint32_t first_line;
    int32_t origin; /* 0 or 1 */
    int64_t rows;
    int64_t columns;
} extent;

static bool read_triplet(const ldpc_numbers *numbers, uint32_t line, triplet *entry)
{
    const int32_t *cells = ldpc_line_values(numbers, line);
    const uint32_t length = ldpc_line_length(numbers, line);
    const int32_t *place = cells;
    const bool is_printed = ldpc_cell_is_sum(cells[0]);
    if (is_printed ? length != 2 || ldpc_cell_shifts(numbers, cells, &place) != 2
                   : length != 2 && length != 3) {
        return false;
    }
    const bool swapped = numbers->stated.column_first;
    *entry = (triplet){place[swapped], place[!swapped], is_printed || length == 3 ? cells[length - 1] : 1};
    return entry->row >= 0 && entry->column >= 0 && entry->value >= 0;
}

/* "M N entries" above the entries, or "M N" above lines of three. */
static bool has_header(const ldpc_numbers *numbers)
{
    const uint32_t length = ldpc_line_length(numbers, 0);
    return numbers->line_count > 2 && !numbers->stated.sparse && numbers->values[0] > 0 &&
           (length == 3 ? numbers->values[2] == (int32_t)numbers->line_count - 1
                        : length == 2 && ldpc_numbers_width(numbers, 1) == 3);
}

static ldpc_likeness recognise_triplets(const ldpc_numbers *numbers)
{
    const uint32_t first = has_header(numbers);
    if (numbers->line_count < 3 || ldpc_numbers_width(numbers, first) == 0) {
        return LDPC_UNLIKE;
    }
    /* A printed place leaves no doubt, whatever its value. scipy prints the zeros that it has stored. */
    const bool is_printed = ldpc_cell_is_sum(numbers->values[0]);
    uint32_t zeros = 0;
    for (uint32_t line = first; line < numbers->line_count; line++) {
        triplet entry;
        if (!read_triplet(numbers, line, &entry) || (entry.value > 1 && !is_printed)) {
            return LDPC_UNLIKE;
        }
        zeros += entry.value == 0 && line + 1 < numbers->line_count;
    }
    /* Pairs could be lists of rows, and a header could be that of Matrix Market with a damaged banner. */
    const bool has_values = is_printed || (ldpc_line_length(numbers, first) == 3 && zeros == 0);
    return has_values && first == 0 ? LDPC_FITS : LDPC_RESEMBLES;
}

static bool measure(const ldpc_numbers *numbers, extent *found)
{
    *found = (extent){.first_line = has_header(numbers), .origin = !numbers->stated.from_zero};
    for (uint32_t line = found->first_line; line < numbers->line_count; line++) {
        triplet entry;
        if (!ldpc_numbers_check_length(numbers, line, ldpc_line_length(numbers, found->first_line))) {
            return false;
        }
        if (!read_triplet(numbers, line, &entry)) {
            return LDPC_LINE_FAIL(numbers, line, "the line should have a row, a column, and perhaps a 1");
        }
        if (entry.value > 1) {
            return LDPC_LINE_FAIL(numbers, line, "the value %d makes the matrix non-binary", entry.value);
        }
        found->origin &= numbers->stated.sparse || (entry.row > 0 && entry.column > 0);
        found->rows = entry.row > found->rows ? entry.row : found->rows;
        found->columns = entry.column > found->columns ? entry.column : found->columns;
    }
    found->rows += 1 - found->origin;
    found->columns += 1 - found->origin;
    return true;
}

/* Above pairs, a line of sizes looks like an entry in the far corner, and would become one. */
static bool check_first_pair(const ldpc_numbers *numbers)
{
    const int32_t *first = numbers->values;
    if (numbers->stated.sparse || numbers->line_count < 4 || ldpc_line_length(numbers, 0) != 2 ||
        ldpc_cell_is_sum(first[0])) {
        return true;
    }
    int32_t largest[2] = {0};
    for (uint32_t at = 2; at < numbers->count; at++) {
        largest[at % 2] = first[at] > largest[at % 2] ? first[at] : largest[at % 2];
    }
    const bool holds_all = (first[0] >= largest[0] && first[1] >= largest[1]) ||
                           (first[1] >= largest[0] && first[0] >= largest[1]);
    return !holds_all ||
           LDPC_LINE_FAIL(numbers, 0,
                          "this line could be the size or an entry: as the size, write rows, columns "
                          "and the number of entries; as an entry, move it down");
}

static bool settle_size(const ldpc_numbers *numbers, extent *size)
{
    const ldpc_stated *stated = &numbers->stated;
    if (stated->entries > 0 && stated->entries != numbers->line_count) {
        return LDPC_LINE_FAIL(numbers, UINT32_MAX, "the header promises %u entries, but the file has %u",
                              stated->entries, numbers->line_count);
    }
    if (size->first_line > 0) {
        /* Some write N before M. */
        const bool swapped = numbers->values[1] == size->rows && numbers->values[0] == size->columns;
        size->rows = numbers->values[swapped];
        size->columns = numbers->values[!swapped];
    } else if (!check_first_pair(numbers)) {
        return false;
    } else if (stated->sparse) {
        size->rows = stated->rows > 0 ? stated->rows : size->rows;
        size->columns = stated->columns > 0 ? stated->columns : size->columns;
    }
    return ldpc_numbers_check_size(numbers, 0, size->rows, size->columns);
}

static bool read_triplets(const ldpc_numbers *numbers, const ldpc_read_settings *settings, ldpc_code *code)
{
    extent size;
    if (!measure(numbers, &size) || !settle_size(numbers, &size)) {
        return false;
    }
    ldpc_edge_list edges = {.ctx = numbers->text->ctx};
    for (uint32_t line = size.first_line; line < numbers->line_count && !edges.failed; line++) {
        triplet entry = {0};
        read_triplet(numbers, line, &entry);
        const ldpc_edge at = {(uint32_t)(entry.row - size.origin), (uint32_t)(entry.column - size.origin)};
        if (at.row >= size.rows || at.column >= size.columns) {
            edges.failed = !LDPC_LINE_FAIL(
                numbers, line, "row %d, column %d is outside a %u by %u matrix counted from %d", entry.row,
                entry.column, (uint32_t)size.rows, (uint32_t)size.columns, size.origin);
        } else if (entry.value == 1) {
            ldpc_edge_list_add(&edges, at.row, at.column);
        }
    }
    code->matrix = ldpc_edge_list_finish(&edges, (uint32_t)size.rows, (uint32_t)size.columns);
    if (code->matrix != NULL && !numbers->stated.sparse) {
        ldpc_note_empty_lines(numbers->text, code->matrix,
                              size.origin == 0 ? "the entries are taken to count from 0"
                                               : "the entries are taken to count from 1");
    }
    if (code->matrix != NULL && size.rows > size.columns && !settings->transpose) {
        LDPC_LINE_NOTE(numbers, 0,
                       "warning: there are %u rows for only %u columns; if each entry has its column first, "
                       "use the setting transpose",
                       code->matrix->rows, code->matrix->columns);
    }
    return code->matrix != NULL;
}

/* A printed place is scanned as a sum. */
const ldpc_format_handler ldpc_triplets_format = {
    .recognise = recognise_triplets, .read = read_triplets, .cells = LDPC_CELLS_SHIFTS};
