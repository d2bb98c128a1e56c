/*
 * From text to the cells of a result table. The row of names sets the separator, and each separator then ends
 * one cell, so that an empty cell keeps its place. Only blanks may come in runs.
 */
#include "results/table.h"

#include <string.h>
#include <strings.h>

#define BLANKS " \t"
#define PADDING " \t,;\"#%"

enum { BY_BLANKS = ' ' };

typedef struct {
    ldpc_table *table;
    size_t comment_capacity;
    size_t row_capacity;
    ldpc_table_row header; /* the latest one */
    size_t header_cells;   /* with the unnamed columns at its end */
    char separator;
    bool may_number_rows;
    bool has_decimal_point;
    /* The line that was split last. */
    ldpc_token *cells;
    size_t cell_count;
    size_t cell_capacity;
    size_t filled; /* cells up to the last that is not empty */
} reader;

void ldpc_table_clear(ldpc_table *table)
{
    ldpc_arena_free(&table->arena);
    ldpc_free((void *)table->comments);
    ldpc_free(table->rows);
    *table = (ldpc_table){0};
}

static char *keep_line(ldpc_table *table)
{
    char *copy = LDPC_NEW(&table->arena, char, table->text.length + 1);
    return copy != NULL ? memcpy(copy, table->text.line, table->text.length) : NULL;
}

/* A spreadsheet's mark of a failed cell looks like a comment. */
static bool starts_comment(const char *at)
{
    static const char *const marks[] = {"#DIV/0!", "#N/A", "#NAME?", "#NUM!", "#REF!", "#VALUE!"};
    for (size_t i = 0; i < LDPC_COUNT(marks); i++) {
        if (strncmp(at, marks[i], strlen(marks[i])) == 0) {
            return false;
        }
    }
    return *at == '#' || *at == '%';
}

static bool add_comment(reader *r)
{
    ldpc_table *table = r->table;
    char *line = keep_line(table);
    const char **comments =
        line == NULL
            ? NULL
            : (const char **)ldpc_grow(table->text.ctx, (void *)table->comments, &r->comment_capacity,
                                       table->comment_count + 1, sizeof *comments);
    if (comments == NULL) {
        return false;
    }
    /* A spreadsheet quotes and pads these lines. */
    for (size_t end = table->text.length; end > 0 && strchr(PADDING, line[end - 1]) != NULL; end--) {
        line[end - 1] = '\0';
    }
    comments[table->comment_count++] = line + strspn(line, PADDING);
    table->comments = comments;
    return true;
}

/* Takes the cell at `at`, without its blanks and quotes, and returns where it ends. */
static const char *take_cell(const char *at, char separator, ldpc_token *cell)
{
    const char *const ends = separator == BY_BLANKS ? BLANKS : (const char[]){separator, '\0'};
    at += strspn(at, separator == '\t' ? " " : BLANKS);
    const char *closing = *at == '"' ? strchr(at + 1, '"') : NULL;
    const char *end = closing != NULL ? closing : at;
    end += strcspn(end, ends);
    const char *last = end;
    while (last > at && strchr(BLANKS, last[-1]) != NULL) {
        last--;
    }
    const bool quoted = last - at >= 2 && (*at == '"' || *at == '\'') && last[-1] == *at;
    *cell = (ldpc_token){at + quoted, (int)(last - at) - 2 * quoted};
    return end;
}

static bool split(reader *r, const char *line, char separator)
{
    r->cell_count = r->filled = 0;
    for (const char *at = line;; at++) {
        ldpc_token *cells =
            ldpc_grow(r->table->text.ctx, r->cells, &r->cell_capacity, r->cell_count + 1, sizeof *cells);
        if (cells == NULL) {
            return false;
        }
        r->cells = cells;
        at = take_cell(at, separator, &cells[r->cell_count]);
        r->filled = cells[r->cell_count++].length > 0 ? r->cell_count : r->filled;
        if (*at == '\0') {
            r->cell_count = separator == BY_BLANKS ? r->filled : r->cell_count;
            return true;
        }
    }
}

static const ldpc_token *keep_cells(reader *r, size_t first, size_t count)
{
    ldpc_token *cells = LDPC_NEW(&r->table->arena, ldpc_token, count);
    return cells != NULL ? memcpy(cells, r->cells + first, count * sizeof *cells) : NULL;
}

/* Of a row of names. Tabs that come in runs between the names only align them. */
static char separator_of(const char *line)
{
    if (strpbrk(line, ";,") != NULL && (strchr(line, '\t') == NULL || strstr(line, ",\t") != NULL)) {
        return strchr(line, ';') != NULL ? ';' : ',';
    }
    const char *run = strstr(line + strspn(line, BLANKS), "\t\t");
    return strchr(line, '\t') != NULL && (run == NULL || run[strspn(run, BLANKS)] == '\0') ? '\t' : BY_BLANKS;
}

static bool shares_a_name(const reader *r)
{
    for (size_t i = 0; i < r->filled; i++) {
        for (size_t j = 0; r->cells[i].length > 0 && j < r->header.columns; j++) {
            const ldpc_token name = r->header.names[j];
            if (name.length == r->cells[i].length &&
                strncasecmp(name.start, r->cells[i].start, (size_t)name.length) == 0) {
                return true;
            }
        }
    }
    return false;
}

/* pandas and R give their column of row numbers an empty name, which keeps its place like any other. */
static bool take_header(reader *r, const char *line)
{
    ldpc_table *table = r->table;
    const ldpc_token *names = keep_cells(r, 0, r->filled);
    size_t comment_start = r->header.comment_start;
    if (table->row_count > 0 && table->rows[table->row_count - 1].comment_end < table->comment_count) {
        comment_start = table->rows[table->row_count - 1].comment_end;
    }
    r->header = (ldpc_table_row){names, table->text.line_number, names, r->filled, comment_start, 0};
    r->header_cells = r->cell_count;
    r->separator = separator_of(line);
    r->may_number_rows = line[0] == '"' || (r->separator == BY_BLANKS && strchr(BLANKS, line[0]) != NULL);
    if (table->row_count == 0) {
        table->header = r->header;
    }
    return names != NULL;
}

/* R's write.table and pandas' print number the rows in a column that has no name at all. */
static size_t unnamed_cells(const reader *r, const char *line)
{
    return r->may_number_rows && r->cell_count == r->header_cells + 1 &&
           (r->separator != ',' || line[0] == '"') && ldpc_token_whole(r->cells[0], &(int64_t){0});
}

static bool fits_header(const reader *r, const char *line)
{
    const size_t wanted = r->header.columns + unnamed_cells(r, line);
    return r->header.columns > 0 && wanted <= r->cell_count &&
           (r->filled <= wanted || r->cell_count == r->header_cells);
}

static bool add_row(reader *r, const char *line)
{
    ldpc_table *table = r->table;
    ldpc_table_row row = r->header;
    row.cells = keep_cells(r, unnamed_cells(r, line), row.columns);
    row.line_number = table->text.line_number;
    row.comment_end = table->comment_count;
    ldpc_table_row *rows = row.cells == NULL ? NULL
                                             : ldpc_grow(table->text.ctx, table->rows, &r->row_capacity,
                                                         table->row_count + 1, sizeof *rows);
    if (rows == NULL) {
        return false;
    }
    rows[table->row_count++] = row;
    table->rows = rows;
    return true;
}

typedef struct {
    size_t words;
    size_t values; /* numbers, damaged or not, and marks such as NA */
} census;

static census count_words(const char *line)
{
    static const char ends[] = " \t,;\"'";
    census found = {0};
    for (const char *at = line + strspn(line, ends); *at != '\0'; at += strspn(at, ends)) {
        const ldpc_token token = {at, (int)strcspn(at, ends)};
        const bool is_value = strchr("0123456789+-.", *at) != NULL || ldpc_cell_is_missing(token);
        found.values += is_value;
        found.words += !is_value;
        at += token.length;
    }
    return found;
}

static bool refuse_row(reader *r, const char *line)
{
    ldpc_text *text = &r->table->text;
    if (r->header.columns == 0) {
        return LDPC_TEXT_FAIL(text,
                              "this is no result table: a row of column names must come first, without a #");
    }
    return split(r, line, r->separator) &&
           LDPC_TEXT_FAIL(text, "the row has %zu cells for %zu columns%s", r->cell_count, r->header.columns,
                          text->line_ended ? " (a missing cell, or a comma within a number?)"
                                           : ": the file is cut short");
}

/* The line under the names, as Markdown and MATLAB draw it. */
static bool is_rule(const char *line)
{
    return line[strspn(line, BLANKS "-_=+|:")] == '\0' &&
           (strstr(line, "---") != NULL || strstr(line, "___") != NULL);
}

/* A comment may follow the cells after a blank. A % that ends its cell is none. */
static void cut_comment(char *line)
{
    bool quoted = false;
    for (char *at = line; *at != '\0'; at++) {
        quoted = quoted != (*at == '"');
        const bool is_percent = at[0] == ' ' && at[1] == '%' && strchr("\t,;", at[2]) != NULL;
        if (!quoted && *at == ' ' && starts_comment(at + 1) && !is_percent) {
            *at = '\0';
            return;
        }
    }
}

static bool take_line(reader *r, char *line)
{
    const bool first = r->table->row_count == 0;
    cut_comment(line);
    const census found = count_words(line);
    if (!split(r, line, separator_of(line))) {
        return false;
    }
    /* Of a title and the column names, the later is the header. */
    const bool wordy = found.words > 0 && found.words >= found.values;
    if (wordy && found.values == 0 && (first || shares_a_name(r))) {
        return take_header(r, line);
    }
    if (!split(r, line, r->separator)) {
        return false;
    }
    /* An editor may have turned tabs into spaces, or added some to align the cells. */
    if (r->separator == '\t' && !fits_header(r, line) && !split(r, line, BY_BLANKS)) {
        return false;
    }
    if (fits_header(r, line) && !(first && wordy && r->header.columns == 1)) {
        r->has_decimal_point |= strchr(line, '.') != NULL;
        return add_row(r, line);
    }
    return first && wordy ? split(r, line, separator_of(line)) && take_header(r, line) : refuse_row(r, line);
}

/* Where semicolons separate the cells and no number has a point, a comma is the decimal mark. */
static void replace_decimal_commas(ldpc_table *table)
{
    for (const ldpc_table_row *row = table->rows; row < table->rows + table->row_count; row++) {
        for (size_t i = 0; i < row->columns; i++) {
            char *comma = memchr(row->cells[i].start, ',', (size_t)row->cells[i].length);
            if (comma != NULL) {
                *comma = '.';
                *comma = ldpc_token_real(row->cells[i], &(double){0}) ? '.' : ',';
            }
        }
    }
}

bool ldpc_table_read(ldpc_context *ctx, FILE *stream, const char *name, ldpc_table *table)
{
    *table = (ldpc_table){.arena = {.ctx = ctx}, .text = {.ctx = ctx, .stream = stream, .name = name}};
    ldpc_text *text = &table->text;
    reader r = {.table = table, .separator = BY_BLANKS};
    bool ok = true;
    while (ok && ldpc_text_next_raw_line(text)) {
        const char *content = text->line + strspn(text->line, " \t\v\f,;\"");
        if (starts_comment(content)) {
            ok = strchr(content, ':') == NULL || add_comment(&r);
        } else if (*content != '\0' && !is_rule(content)) {
            char *line = keep_line(table);
            ok = line != NULL && take_line(&r, line);
        }
    }
    if (ok && !text->failed && r.header.columns == 0) {
        ldpc_text_error_empty(text);
    }
    if (r.separator == ';' && !r.has_decimal_point && table->row_count > 0) {
        replace_decimal_commas(table);
    }
    ldpc_free(r.cells);
    ldpc_text_close(text);
    return ok && !text->failed;
}

ldpc_table *ldpc_table_create(ldpc_context *ctx, FILE *stream, const char *name)
{
    ldpc_table *table = ldpc_allocate(ctx, 1, sizeof *table);
    if (table != NULL && !ldpc_table_read(ctx, stream, name, table)) {
        ldpc_table_destroy(table);
        return NULL;
    }
    return table;
}

void ldpc_table_destroy(ldpc_table *table)
{
    if (table != NULL) {
        ldpc_table_clear(table);
        ldpc_free(table);
    }
}
