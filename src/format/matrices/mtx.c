/* Matrix Market, as MATLAB, Octave and SciPy write it. */
#include "format/matrices/comments.h"
#include "format/matrices/formats.h"

#include <string.h>
#include <strings.h>

#define NAME "MatrixMarket"

/* Where the words of a banner start, or NULL. One that has lost a % is no comment either. */
static const char *banner_words(const char *line)
{
    const char *start = line + strspn(line, " \t\"");
    const char *name = start + strspn(start, "%");
    return name > start && strncasecmp(name, NAME, strlen(NAME)) == 0 ? name + strlen(NAME) : NULL;
}

bool ldpc_is_mtx_banner(const char *line)
{
    return banner_words(line) != NULL;
}

/* Gives the place of the banner's next word among those that may stand there, which end with NULL. */
static bool read_banner_word(ldpc_text *text, const char *what, const char *const *known, size_t *index)
{
    ldpc_token word;
    if (!ldpc_text_next_token(text, &word)) {
        return LDPC_TEXT_FAIL(text, "the Matrix Market banner lacks its %s, such as '%s'", what, known[0]);
    }
    for (*index = 0; known[*index] != NULL; ++*index) {
        if (ldpc_token_is(word, known[*index])) {
            return true;
        }
    }
    return LDPC_TEXT_FAIL(
        text, "the Matrix Market banner has '%.*s' as its %s, where a binary matrix has a word such as '%s'",
        LDPC_QUOTE(word), what, known[0]);
}

/* With real values, hermitian is symmetric. A skew-symmetric matrix holds -1, so it is left out. */
bool ldpc_read_mtx_banner(ldpc_text *text, ldpc_stated *stated)
{
    static const char *const objects[] = {"matrix", NULL};
    static const char *const layouts[] = {"coordinate", "array", NULL};
    static const char *const fields[] = {"pattern", "integer", "unsigned-integer", "real", "double", NULL};
    static const char *const symmetries[] = {"general", "symmetric", "hermitian", NULL};
    size_t layout = 0;
    size_t field = 0;
    size_t symmetry = 0;
    text->cursor = banner_words(text->line);
    if (!read_banner_word(text, "object", objects, &(size_t){0}) ||
        !read_banner_word(text, "layout", layouts, &layout) ||
        !read_banner_word(text, "field", fields, &field) ||
        !read_banner_word(text, "symmetry", symmetries, &symmetry)) {
        return false;
    }
    ldpc_token word;
    if (ldpc_text_next_token(text, &word)) {
        return LDPC_TEXT_FAIL(text, "the Matrix Market banner ends in the unknown word '%.*s'",
                              LDPC_QUOTE(word));
    }
    stated->format = LDPC_FORMAT_MTX;
    stated->sparse = true;
    stated->mtx = (ldpc_mtx_kind){.array = layout > 0, .pattern = field == 0, .symmetric = symmetry > 0};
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

static bool read_mtx(const ldpc_numbers *numbers, const ldpc_read_settings *settings, ldpc_code *code)
{
    (void)settings;
    const ldpc_mtx_kind kind = numbers->stated.mtx;
    const int32_t *size = numbers->values;
    if (!ldpc_numbers_check_length(numbers, 0, kind.array ? 2 : 3) ||
        !ldpc_numbers_check_size(numbers, 0, size[0], size[1])) {
        return false;
    }
    if (kind.symmetric && size[0] != size[1]) {
        return LDPC_LINE_FAIL(numbers, 0,
                              "a symmetric matrix is square, but this one has %d rows and %d columns",
                              size[0], size[1]);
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

static bool write_mtx(ldpc_context *ctx, FILE *stream, const ldpc_code *code,
                      const ldpc_write_settings *settings)
{
    const ldpc_matrix *matrix = code->matrix;
    fputs("%%" NAME " matrix coordinate pattern general\n", stream);
    ldpc_write_design_comments(stream, '%', settings->design);
    ldpc_write_order_comments(stream, '%', &code->pattern);
    fprintf(stream, "%u %u %u\n", matrix->rows, matrix->columns, matrix->edges);
    for (uint32_t column = 0; column < matrix->columns; column++) {
        for (uint32_t e = matrix->column_start[column]; e < matrix->column_start[column + 1]; e++) {
            fprintf(stream, "%u %u\n", matrix->column_rows[e] + 1, column + 1);
        }
    }
    ldpc_note_order_in_comments(ctx, &code->pattern);
    return true;
}

const ldpc_format_handler ldpc_mtx_format = {.read = read_mtx, .write = write_mtx, .states_size = true};
