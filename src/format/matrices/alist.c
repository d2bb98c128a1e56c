/* MacKay's alist: sizes, largest degrees, every degree, then the column lists and the row lists. */
#include "format/matrices/formats.h"

#include "base/memory.h"
#include "format/matrices/comments.h"

#include <ldpc/encoder.h>

enum { COLUMNS, ROWS };

/* Padding grows as the size times the largest degree. It goes where it is both this long and this wasteful.
 */
enum { MOST_PADDED_ENTRIES = 1 << 20, PADDED_ENTRIES_PER_EDGE = 32 };

static const char *const side_names[] = {"column", "row"};

typedef struct {
    const ldpc_numbers *numbers;
    uint32_t size[2];
    const int32_t *degrees[2];
    uint32_t edges;
    uint32_t at;   /* the next value */
    uint32_t line; /* that holds it */
    bool ignores_lines;
} alist_reader;

static void advance(alist_reader *r)
{
    const ldpc_number_line *line = &r->numbers->lines[r->line];
    r->line += ++r->at == line->start + line->count;
}

static void skip_padding(alist_reader *r)
{
    while (r->at < r->numbers->count && r->numbers->values[r->at] == 0) {
        advance(r);
    }
}

/* Some programs leave out the degrees and the row lists. */
static bool has_column_lists_only(const ldpc_numbers *numbers, uint32_t columns)
{
    bool short_lines = numbers->line_count == columns + 2;
    for (uint32_t line = 2; short_lines && line < numbers->line_count; line++) {
        short_lines = (int32_t)ldpc_line_length(numbers, line) <= ldpc_line_values(numbers, 1)[0];
    }
    return short_lines && ldpc_line_length(numbers, 2) < columns;
}

static bool read_degrees(alist_reader *r)
{
    const ldpc_numbers *numbers = r->numbers;
    if (numbers->count - r->at < r->size[COLUMNS] + r->size[ROWS]) {
        return LDPC_LINE_FAIL(
            numbers, UINT32_MAX,
            "the file is truncated: it ends within the degrees of its %u columns and %u rows",
            r->size[COLUMNS], r->size[ROWS]);
    }
    uint64_t sums[2] = {0};
    for (int side = COLUMNS; side <= ROWS; side++) {
        r->degrees[side] = numbers->values + r->at;
        for (uint32_t i = 0; i < r->size[side]; i++, advance(r)) {
            const int32_t degree = r->degrees[side][i];
            if (degree < 0 || (uint32_t)degree > r->size[!side]) {
                return LDPC_LINE_FAIL(numbers, r->line, "%s %u has degree %d, but there are %u %ss",
                                      side_names[side], i + 1, degree, r->size[!side], side_names[!side]);
            }
            sums[side] += (uint32_t)degree;
        }
    }
    if (sums[COLUMNS] != sums[ROWS]) {
        return LDPC_LINE_FAIL(numbers, r->line - 1,
                              "the column degrees add up to %llu, but the row degrees to %llu",
                              (unsigned long long)sums[COLUMNS], (unsigned long long)sums[ROWS]);
    }
    if (sums[COLUMNS] > LDPC_MAX_EDGES) {
        return LDPC_LINE_FAIL(numbers, r->line - 1, "%llu edges are beyond the limit of %d",
                              (unsigned long long)sums[COLUMNS], LDPC_MAX_EDGES);
    }
    r->edges = (uint32_t)sums[COLUMNS];
    return true;
}

static uint32_t count_nonzero(const ldpc_numbers *numbers, uint32_t from, uint32_t end)
{
    uint32_t count = 0;
    for (uint32_t at = from; at < end; at++) {
        count += numbers->values[at] != 0;
    }
    return count;
}

/* Names the faults that concern the whole file, before they can look like a fault in one list. */
static bool check_amount(const alist_reader *r)
{
    const ldpc_numbers *numbers = r->numbers;
    const uint32_t entries = count_nonzero(numbers, r->at, numbers->count);
    if (entries >= 2 * r->edges) {
        return true;
    }
    const uint32_t lists = r->size[COLUMNS] + r->size[ROWS];
    const uint32_t lines = numbers->line_count - r->line;
    if (lines < lists) {
        return LDPC_LINE_FAIL(numbers, UINT32_MAX, "the file is truncated: %u of its %u lists are missing",
                              lists - lines, lists);
    }
    if (entries + (uint32_t)(r->degrees[COLUMNS][0] + r->degrees[ROWS][0]) == 2 * r->edges) {
        return LDPC_LINE_FAIL(numbers, r->line, "the lists seem to count from 0, but an alist counts from 1");
    }
    return true;
}

/* Reads a list, which may be wrapped but ends with a line. Each entry gets the list number, from 1, in
 * `seen`. */
static bool read_list(alist_reader *r, int side, uint32_t index, uint32_t *seen)
{
    const ldpc_numbers *numbers = r->numbers;
    const char *name = side_names[side];
    const int32_t degree = r->degrees[side][index];
    const uint32_t first_line = r->line;
    const uint32_t first = r->at;
    for (int32_t i = 0; i < degree; i++, advance(r), skip_padding(r)) {
        if (r->at == numbers->count) {
            return LDPC_LINE_FAIL(numbers, r->line, "the file is truncated: it ends in the list of %s %u",
                                  name, index + 1);
        }
        const int32_t entry = numbers->values[r->at];
        if (entry < 0 || (uint32_t)entry > r->size[!side]) {
            return LDPC_LINE_FAIL(numbers, r->line, "%s %u lists %s %d, but there are %u", name, index + 1,
                                  side_names[!side], entry, r->size[!side]);
        }
        if (seen[entry - 1] == index + 1 && r->line == first_line) {
            return LDPC_LINE_FAIL(numbers, r->line, "%s %u lists %s %d twice", name, index + 1,
                                  side_names[!side], entry);
        }
        seen[entry - 1] = index + 1;
    }
    if (!r->ignores_lines && degree > 0 && r->at < numbers->count &&
        count_nonzero(numbers, numbers->lines[r->line].start, r->at) > 0) {
        const ldpc_number_line *line = &numbers->lines[first_line];
        return LDPC_LINE_FAIL(numbers, first_line, "%s %u has degree %d, but its list has %u entries", name,
                              index + 1, degree, count_nonzero(numbers, first, line->start + line->count));
    }
    return true;
}

static ldpc_matrix *read_columns(alist_reader *r, uint32_t *seen)
{
    ldpc_edge_list edges = {.ctx = r->numbers->text->ctx};
    skip_padding(r);
    for (uint32_t column = 0; column < r->size[COLUMNS] && !edges.failed; column++) {
        uint32_t at = r->at;
        edges.failed = !read_list(r, COLUMNS, column, seen);
        for (; at < r->at; at++) {
            if (r->numbers->values[at] != 0) {
                ldpc_edge_list_add(&edges, (uint32_t)r->numbers->values[at] - 1, column);
            }
        }
    }
    return ldpc_edge_list_finish(&edges, r->size[ROWS], r->size[COLUMNS]);
}

/* Both halves have equally many entries, so they agree if the rows have all that the columns have. */
static bool check_rows(alist_reader *r, const ldpc_matrix *matrix, uint32_t *seen)
{
    for (uint32_t row = 0; row < matrix->rows; row++) {
        const uint32_t line = r->line;
        if (!read_list(r, ROWS, row, seen)) {
            return false;
        }
        for (uint32_t e = matrix->row_start[row]; e < matrix->row_start[row + 1]; e++) {
            if (seen[matrix->row_columns[e]] != row + 1) {
                return LDPC_LINE_FAIL(
                    r->numbers, line,
                    "the two halves disagree: column %u lists row %u, but that row does not list the column",
                    matrix->row_columns[e] + 1, row + 1);
            }
        }
    }
    return true;
}

static bool check_end(const alist_reader *r)
{
    const uint32_t left = count_nonzero(r->numbers, r->at, r->numbers->count);
    if (left > 0 && (left == r->edges || left == 2 * r->edges)) {
        return LDPC_LINE_FAIL(r->numbers, r->line,
                              "value lists follow the index lists: the code is non-binary");
    }
    return left == 0 || LDPC_LINE_FAIL(r->numbers, r->line,
                                       "unknown data follows the alist (a pattern starts with 'puncture P of "
                                       "L')");
}

/* Whether the degrees that follow a header of this many numbers add up to the same on both sides. */
static bool degrees_agree(const ldpc_numbers *numbers, uint32_t header_length)
{
    const int32_t *size = numbers->values;
    if (numbers->count < header_length || size[COLUMNS] <= 0 || size[ROWS] <= 0 ||
        (int64_t)size[COLUMNS] + size[ROWS] > numbers->count - header_length) {
        return false;
    }
    const int32_t *degree = numbers->values + header_length;
    int64_t sums[2] = {0};
    for (int side = COLUMNS; side <= ROWS; side++) {
        for (int32_t i = 0; i < size[side]; i++) {
            sums[side] += *degree++;
        }
    }
    return sums[COLUMNS] == sums[ROWS] &&
           2 * sums[COLUMNS] == count_nonzero(numbers, (uint32_t)(degree - numbers->values), numbers->count);
}

static bool has_header_lines(const ldpc_numbers *numbers)
{
    const uint32_t first = ldpc_line_length(numbers, 0);
    return (first == 2 || first == 3) && ldpc_line_length(numbers, 1) == 2;
}

/* Programs that read with fscanf need no lines at all, so only the counts can tell such a file. */
static bool ignores_lines(const ldpc_numbers *numbers)
{
    return !has_header_lines(numbers) && degrees_agree(numbers, 4) && numbers->values[2] > 0 &&
           numbers->values[3] > 0 &&
           ldpc_numbers_largest(numbers, 0) ==
               (numbers->values[0] > numbers->values[1] ? numbers->values[0] : numbers->values[1]) &&
           !ldpc_numbers_between(numbers, ldpc_numbers_start_with_sizes(numbers), 0, 1);
}

static ldpc_likeness recognise_alist(const ldpc_numbers *numbers)
{
    /* The few numbers of a small QC file may add up as those of an alist do. */
    if (ldpc_fits_qc_header(numbers)) {
        return LDPC_UNLIKE;
    }
    if (!has_header_lines(numbers)) {
        const bool is_cut_short = numbers->count == 2 && numbers->line_count == 1;
        return ignores_lines(numbers) ? LDPC_FITS : is_cut_short ? LDPC_STARTS_LIKE : LDPC_UNLIKE;
    }
    /* A matrix with two columns has only bits, and so has the alist of one entry, whose last line is short.
     */
    const bool is_table = ldpc_numbers_width(numbers, 0) > 0;
    if (is_table && ldpc_numbers_between(numbers, 0, 0, 1)) {
        return LDPC_UNLIKE;
    }
    if (degrees_agree(numbers, numbers->lines[1].start + 2) ||
        (numbers->values[0] > 0 && has_column_lists_only(numbers, (uint32_t)numbers->values[0]))) {
        return LDPC_FITS;
    }
    return is_table && numbers->line_count > 3 ? LDPC_UNLIKE : LDPC_STARTS_LIKE;
}

static bool read_header(alist_reader *r)
{
    const ldpc_numbers *numbers = r->numbers;
    const int32_t *header = numbers->values;
    r->ignores_lines = ignores_lines(numbers);
    const bool names_field = !r->ignores_lines && ldpc_line_length(numbers, 0) == 3;
    if (names_field && header[2] != 2) {
        return LDPC_LINE_FAIL(numbers, 0, "the header names GF(%d): the code is non-binary", header[2]);
    }
    if ((!names_field && !r->ignores_lines && !ldpc_numbers_check_length(numbers, 0, 2)) ||
        !ldpc_numbers_check_size(numbers, 0, header[1], header[0]) ||
        (!r->ignores_lines && !ldpc_numbers_check_length(numbers, 1, 2))) {
        return false;
    }
    r->size[COLUMNS] = (uint32_t)header[0];
    r->size[ROWS] = (uint32_t)header[1];
    while (r->at < 4U + names_field) {
        advance(r);
    }
    return true;
}

static bool read_alist(const ldpc_numbers *numbers, const ldpc_read_settings *settings, ldpc_code *code)
{
    (void)settings;
    alist_reader r = {.numbers = numbers};
    if (!read_header(&r)) {
        return false;
    }
    if (!r.ignores_lines && has_column_lists_only(numbers, r.size[COLUMNS])) {
        code->matrix = ldpc_read_lists(numbers, 2, r.size[ROWS], true);
        return code->matrix != NULL;
    }
    if (!read_degrees(&r) || !check_amount(&r)) {
        return false;
    }
    uint32_t *seen = ldpc_allocate(numbers->text->ctx, r.size[ROWS] + r.size[COLUMNS], sizeof *seen);
    code->matrix = seen != NULL ? read_columns(&r, seen) : NULL;
    const bool ok =
        code->matrix != NULL && check_rows(&r, code->matrix, seen + r.size[ROWS]) && check_end(&r);
    ldpc_free(seen);
    return ok;
}

typedef struct {
    uint32_t lists;
    const uint32_t *start;
    const uint32_t *entries;
    uint32_t max_degree;
} alist_half;

static alist_half half_of(uint32_t lists, const uint32_t *start, const uint32_t *entries)
{
    alist_half half = {lists, start, entries, 0};
    for (uint32_t i = 0; i < lists; i++) {
        const uint32_t degree = start[i + 1] - start[i];
        half.max_degree = degree > half.max_degree ? degree : half.max_degree;
    }
    return half;
}

static void write_lists(FILE *stream, const alist_half *half, bool unpadded)
{
    for (uint32_t i = 0; i < half->lists; i++) {
        const uint32_t degree = half->start[i + 1] - half->start[i];
        for (uint32_t j = 0; j < (unpadded ? degree : half->max_degree); j++) {
            fprintf(stream, j > 0 ? " %u" : "%u", j < degree ? half->entries[half->start[i] + j] + 1 : 0);
        }
        fputc('\n', stream);
    }
}

static bool drops_padding(ldpc_context *ctx, const alist_half halves[2], uint32_t edges)
{
    const uint64_t entries =
        (uint64_t)halves[0].lists * halves[0].max_degree + (uint64_t)halves[1].lists * halves[1].max_degree;
    const bool drops = entries > MOST_PADDED_ENTRIES && entries > (uint64_t)edges * PADDED_ENTRIES_PER_EDGE;
    if (drops) {
        ldpc_note(ctx,
                  "the alist is written without the %.0f MB of zeros that would pad its lists; the "
                  "setting padded keeps them",
                  2e-6 * (double)(entries - 2 * (uint64_t)edges));
    }
    return drops;
}

/* A reader takes an alist for one with its rows first if its first size is the smaller, and K would be 0. */
static bool may_be_misread(ldpc_context *ctx, const ldpc_matrix *matrix, bool rows_first, bool *misread)
{
    const bool smaller_first = rows_first ? matrix->rows < matrix->columns : matrix->columns < matrix->rows;
    *misread = rows_first;
    if (!smaller_first) {
        return true;
    }
    ldpc_encoder *encoder = ldpc_encoder_create(ctx, matrix);
    if (encoder == NULL) {
        /* No reader could find the rank either. */
        *misread = true;
        return ctx->status == LDPC_ERROR_LIMIT;
    }
    const uint32_t rank = matrix->columns - ldpc_encoder_dimension(encoder);
    *misread = rows_first ? rank < matrix->rows : rank == matrix->columns;
    ldpc_encoder_destroy(encoder);
    return true;
}

static bool write_alist(ldpc_context *ctx, FILE *stream, const ldpc_code *code,
                        const ldpc_write_settings *settings)
{
    const ldpc_matrix *matrix = code->matrix;
    bool misread = false;
    if (!may_be_misread(ctx, matrix, settings->rows_first, &misread)) {
        return false;
    }
    alist_half halves[2];
    halves[settings->rows_first] = half_of(matrix->columns, matrix->column_start, matrix->column_rows);
    halves[!settings->rows_first] = half_of(matrix->rows, matrix->row_start, matrix->row_columns);
    fprintf(stream, "%u %u\n%u %u\n", halves[0].lists, halves[1].lists, halves[0].max_degree,
            halves[1].max_degree);
    for (const alist_half *half = halves; half < halves + 2; half++) {
        for (uint32_t i = 0; i < half->lists; i++) {
            fprintf(stream, "%u%c", half->start[i + 1] - half->start[i], i + 1 < half->lists ? ' ' : '\n');
        }
    }
    const bool unpadded =
        settings->unpadded || (!settings->padded && drops_padding(ctx, halves, matrix->edges));
    write_lists(stream, &halves[0], unpadded);
    write_lists(stream, &halves[1], unpadded);
    /* Comments go last, where programs that read just the numbers never come. */
    if (misread) {
        ldpc_write_orientation_comment(stream, settings->rows_first ? LDPC_ROWS_FIRST : LDPC_COLUMNS_FIRST);
    }
    ldpc_write_design_comments(stream, '#', settings->design);
    return code->pattern.length == 0 || ldpc_write_pattern(ctx, stream, &code->pattern);
}

const ldpc_format_handler ldpc_alist_format = {.recognise = recognise_alist,
                                               .read = read_alist,
                                               .write = write_alist,
                                               .states_size = true,
                                               .may_be_transposed = true};
