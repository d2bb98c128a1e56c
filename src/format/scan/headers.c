/* Lines in which other programs say in words what their numbers are. */
#include "format/scan/scanner.h"

#include "format/matrices/formats.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define SCIPY_SHAPE "stored elements and shape ("

/* What follows one of the keys, or NULL where the line starts with none. */
static const char *after(const char *line, const char *keys)
{
    line = ldpc_skip_blanks(line);
    const size_t length = ldpc_key_length(line, keys);
    return length > 0 ? ldpc_skip_blanks(line + length) : NULL;
}

/* Moves past a count, which has at most nine digits. */
static bool take_count(const char **at, uint32_t *count)
{
    const size_t digits = *at != NULL ? strspn(*at, LDPC_DIGITS) : 0;
    if (digits == 0 || digits > 9) {
        return false;
    }
    *count = (uint32_t)strtoul(*at, NULL, 10);
    *at = ldpc_skip_blanks(*at + digits);
    return true;
}

/* Moves past two counts with one of the keys between them, as in "3 x 7". */
static bool take_pair(const char **at, const char *keys, uint32_t *first, uint32_t *second)
{
    *at = take_count(at, first) ? after(*at, keys) : NULL;
    return take_count(at, second);
}

static bool read_count(const char *line, const char *key, uint32_t *count)
{
    const char *at = after(line, key);
    uint32_t value = 0;
    const bool found = take_count(&at, &value) && *at == '\0';
    *count = found ? value : *count;
    return found;
}

/* Octave's text files describe each variable in comments, of which "name" and "type" come first. */
static bool read_octave_comment(ldpc_scanner *s, const char *line)
{
    ldpc_stated *stated = &s->numbers->stated;
    const char *name = after(line, "# name:");
    const char *type = s->octave.named ? after(line, "# type:") : NULL;
    s->octave.named = name != NULL;
    if (name != NULL && s->stage == LDPC_SCAN_BEFORE) {
        snprintf(s->name, sizeof s->name, "%s", name);
    } else if (type != NULL && s->stage != LDPC_SCAN_BEFORE) {
        return LDPC_TEXT_FAIL(
            s->text, "a second variable starts here, as in a file of two matrices: save the parity-check "
                     "matrix alone, with save('-text', 'H.txt', 'H')");
    } else if (type != NULL) {
        s->octave.typed = true;
        stated->sparse = after(type, "sparse") != NULL;
        stated->format = stated->sparse ? LDPC_FORMAT_TRIPLETS : stated->format;
    } else if (s->octave.typed && s->stage == LDPC_SCAN_BEFORE) {
        read_count(line, "# rows:", &stated->rows);
        read_count(line, "# columns:", &stated->columns);
        read_count(line, "# nnz:", &stated->entries);
        s->octave.by_columns |= after(line, "# ndims:") != NULL;
    }
    return true;
}

bool ldpc_scan_comment_header(ldpc_scanner *s)
{
    if (!ldpc_is_mtx_banner(s->text->line)) {
        return read_octave_comment(s, s->text->line);
    }
    return s->stage == LDPC_SCAN_BEFORE ? ldpc_read_mtx_banner(s->text, &s->numbers->stated)
                                        : ldpc_scan_refuse_second_matrix(s);
}

/* The size that MATLAB, Octave, Julia, R or scipy prints above a matrix. Prose may give its base's. */
static bool read_printed_size(const char *line, uint32_t *rows, uint32_t *columns)
{
    const char *at = ldpc_skip_blanks(line);
    if (take_pair(&at, "x|\xc3\x97", rows, columns)) {
        /* R's summary() goes on ", with 9 entries", which it lists under numbers of their own. */
        return strstr(at, "\", with ") == NULL &&
               after(at, "logical array|sparse double matrix|sparse logical array|sparse Matrix of class|"
                         "Matrix{|BitMatrix|Array{|SparseMatrixCSC{") != NULL;
    }
    const char *shape = strstr(line, SCIPY_SHAPE);
    at = after(shape != NULL ? shape : line, SCIPY_SHAPE "|Compressed Column Sparse (rows =");
    return take_pair(&at, ", cols =|,", rows, columns);
}

/* scipy's line of colons, and the closing lines of R's matrices and tibbles. */
static bool says_that_entries_are_missing(const char *line)
{
    return after(line, ":\t:|[ reached") != NULL || (after(line, "# \xe2|# ... with") != NULL &&
                                                     ldpc_find_key(line, " more row| more variable") != NULL);
}

bool ldpc_scan_printout(ldpc_scanner *s)
{
    char *const line = s->text->line;
    /* Octave prints an entry as "(2, 3) -> 1". */
    char *arrow = after(line, "(") != NULL ? strstr(line, ") -> ") : NULL;
    if (arrow != NULL) {
        memset(arrow + 2, ' ', 2);
    }
    if (s->stage != LDPC_SCAN_BEFORE) {
        return !says_that_entries_are_missing(line) ||
               LDPC_TEXT_FAIL(s->text, "this line says that entries were left out in printing");
    }
    if (strstr(line, "class \"ng") != NULL || strstr(line, "class \"lg") != NULL) {
        return LDPC_TEXT_FAIL(s->text,
                              "R prints the ones of such a matrix as bars, which here separate cells");
    }
    ldpc_stated *stated = &s->numbers->stated;
    uint32_t rows = 0;
    uint32_t columns = 0;
    if (read_printed_size(line, &rows, &columns)) {
        stated->rows = rows;
        stated->columns = columns;
        stated->from_zero = strstr(line, SCIPY_SHAPE) != NULL;
        line[0] = '\0';
    }
    /* What is left of MATLAB's "H = GF(2) array." is the name. */
    char *field = strstr(line, "= GF(2) array");
    if (field != NULL) {
        field[1] = '\0';
    }
    return true;
}

static bool read_listed_columns(ldpc_scanner *s, const char *list, bool lists_sent)
{
    ldpc_stated *stated = &s->numbers->stated;
    stated->listed_line = s->text->line_number;
    stated->lists_sent = lists_sent;
    s->text->cursor = list;
    for (ldpc_token token; ldpc_text_next_token(s->text, &token);) {
        int64_t column = 0;
        if (!ldpc_token_whole(token, &column) || column < 0 || column > LDPC_MAX_COLUMNS) {
            return LDPC_TEXT_FAIL(s->text, "'%.*s' is not a column number", LDPC_QUOTE(token));
        }
        if (!ldpc_number_list_add(s->text, &stated->listed, (int32_t)column)) {
            return false;
        }
    }
    return true;
}

/* libldpc: "nc: N", "mc: M", "nnz: E", "puncture [P]: columns" and "shorten [S]: columns", all from 0. */
static bool read_libldpc_line(ldpc_scanner *s, const char *line, bool *taken)
{
    ldpc_stated *stated = &s->numbers->stated;
    if (read_count(line, "nc:", &stated->columns)) {
        stated->format = LDPC_FORMAT_TRIPLETS;
        stated->sparse = stated->from_zero = *taken = true;
    }
    const char *colon = strchr(line, ':');
    if (!stated->from_zero || !stated->sparse || colon == NULL || *taken) {
        return true;
    }
    *taken = true;
    if (after(line, "shorten") != NULL) {
        return *ldpc_skip_blanks(colon + 1) == '\0' ||
               LDPC_TEXT_FAIL(s->text,
                              "this file of libldpc shortens columns, which a code stream cannot say: "
                              "remove those columns, or this line");
    }
    if (after(line, "puncture") != NULL) {
        const char *at = after(line, "puncture [");
        uint32_t count = 0;
        return read_listed_columns(s, colon + 1, false) &&
               (!take_count(&at, &count) || count == stated->listed.count ||
                LDPC_TEXT_FAIL(s->text, "the line promises %u columns, but has %u", count,
                               stated->listed.count));
    }
    *taken = read_count(line, "mc:", &stated->rows) || read_count(line, "nnz:", &stated->entries) ||
             read_count(line, "nct:|mct:", &(uint32_t){0});
    return true;
}

bool ldpc_scan_keyed_header(ldpc_scanner *s, bool *taken)
{
    const char *line = s->text->line;
    if (s->stage == LDPC_SCAN_BEFORE) {
        return read_libldpc_line(s, line, taken);
    }
    if (s->numbers->line_count != 1 || s->numbers->count != 2) {
        return true;
    }
    /* ProtographLDPC has these two between the sizes and the table. */
    const char *sent = after(line, "transmitted_bits");
    const char *dense = after(line, "dense");
    *taken = sent != NULL || (dense != NULL && *dense == '\0');
    s->last_row_line += *taken;
    return sent == NULL || read_listed_columns(s, sent, true);
}

/* "Columns 9 through 16", "Columns 9 and 10:" or "Column 9". */
static bool read_matlab_range(const char *line, uint32_t *first, uint32_t *last)
{
    const char *at = after(line, "Columns |Column ");
    const bool is_single = after(line, "Column ") != NULL;
    const bool found = is_single ? take_count(&at, first) : take_pair(&at, "and|through", first, last);
    *last = is_single ? *first : *last;
    return found && *ldpc_skip_blanks(at + (*at == ':')) == '\0';
}

/* "[,9] [,10] [,11]". */
static bool read_r_range(const char *line, uint32_t *first, uint32_t *last)
{
    bool found = false;
    for (const char *at; line != NULL && (at = after(line, "[,")) != NULL; found = true) {
        line = take_count(&at, last) ? after(at, "]") : NULL;
        *first = found ? *first : *last;
    }
    return found && line != NULL && *line == '\0';
}

/* MATLAB, Octave and R print a wide matrix in panels, each under the numbers of its columns. */
bool ldpc_scan_panel_header(ldpc_scanner *s, bool *taken)
{
    ldpc_numbers *numbers = s->numbers;
    uint32_t first = 0;
    uint32_t last = 0;
    *taken = read_matlab_range(s->text->line, &first, &last) || read_r_range(s->text->line, &first, &last);
    if (!*taken) {
        return true;
    }
    if (s->stage != LDPC_SCAN_BEFORE && (first == 1 || s->stage != LDPC_SCAN_TABLE || s->panels.count == 0)) {
        return ldpc_scan_refuse_second_matrix(s);
    }
    const uint32_t expected = s->panels.count > 0 ? numbers->stated.columns + 1 : 1;
    if (first != expected || last < first) {
        return LDPC_TEXT_FAIL(s->text,
                              "column %u should come next, but this piece of the matrix has columns %u to %u",
                              expected, first, last);
    }
    numbers->stated.columns = last;
    return ldpc_numbers_end_row(numbers) &&
           ldpc_number_list_add(s->text, &s->panels, (int32_t)numbers->line_count);
}

void ldpc_scan_stated_lift(ldpc_scanner *s)
{
    const char *line = s->text->line;
    for (const char *at = line; s->numbers->count == 0 && (at = strpbrk(at, "Zz")) != NULL; at++) {
        const char *equals = ldpc_skip_blanks(at + 1);
        if ((at == line || !isalnum((unsigned char)at[-1])) && *equals == '=') {
            const long lift = strtol(equals + 1, NULL, 10);
            s->numbers->stated.lift = lift > 0 && lift <= LDPC_MAX_COLUMNS ? (uint32_t)lift : 0;
        }
    }
}
