/*
 * Each kind of line has one wording, which serves for both reading and writing. Blanks and capitals may
 * differ, as they do after an edit by hand. Any other comment is somebody's remark, and is left alone.
 */
#include "format/matrices/comments.h"

#include "base/memory.h"

#include <ctype.h>
#include <string.h>

#define DESIGNED_BY "designed by: "
#define DESIGNED_FOR "designed for: "
#define SHORTENED "columns %u to %u are shortened: known zeros that are not sent"
#define TRIMMED "columns %u to %u and rows %u to %u are trimmed: they are no part of the code"
#define REGROUPED "DVB: the rows and parity columns are regrouped, and row 1 has no one in the last column"
#define OUTER_CHECK "outer check:"
#define ORDER "puncturing order:"
#define ORDER_COUNTS " puncture %u of %u never %u"
#define COLUMNS_FIRST "this alist has its columns first"
#define ROWS_FIRST "this alist has its rows first"

enum { RANGES_PER_LINE = 12 };

void ldpc_comments_clear(ldpc_comments *comments)
{
    ldpc_free(comments->outer_columns.at);
    ldpc_free(comments->order_ranges.at);
    *comments = (ldpc_comments){0};
}

static const char *skip_blanks(const char *at)
{
    return at + strspn(at, " \t");
}

/* Gives the text after the wording, or NULL if it differs. Each %u takes a number into `values`. */
static const char *skip_wording(const char *at, const char *wording, uint32_t *values)
{
    while (*wording != '\0') {
        if (*wording == ' ') {
            at = skip_blanks(at);
            wording++;
            continue;
        }
        if (*wording != '%') {
            at = *wording == ':' ? skip_blanks(at) : at;
            if (tolower((unsigned char)*at++) != tolower((unsigned char)*wording++)) {
                return NULL;
            }
            continue;
        }
        const char *start = at;
        for (*values = 0; isdigit((unsigned char)*at) && *values <= LDPC_MAX_COLUMNS; at++) {
            *values = 10 * *values + (uint32_t)(*at - '0');
        }
        if (at == start) {
            return NULL;
        }
        values++;
        wording += strlen("%u");
    }
    return at;
}

/* For a wording without numbers. */
static const char *skip_words(const char *at, const char *words)
{
    return skip_wording(at, words, &(uint32_t){0});
}

static bool starts_with(const char *at, const char *words)
{
    return skip_words(at, words) != NULL;
}

/* The text is shown to users later, so it keeps no control character. */
static bool store_text(ldpc_text *text, const char *at, char *stored, size_t size)
{
    size_t length = strlen(at);
    while (length > 0 && isspace((unsigned char)at[length - 1])) {
        length--;
    }
    if (length >= size) {
        return LDPC_TEXT_FAIL(text, "this record of a design is beyond the limit of %zu bytes", size - 1);
    }
    if (stored[0] != '\0') {
        return LDPC_TEXT_FAIL(text, "the file records a second design here: keep one");
    }
    for (size_t i = 0; i < length; i++) {
        stored[i] = (char)(at[i] == '\t' ? ' ' : iscntrl((unsigned char)at[i]) ? '?' : at[i]);
    }
    return true;
}

static bool take_design(ldpc_text *text, const char *at)
{
    ldpc_design_record *design = &text->comments->design;
    if (starts_with(at, DESIGNED_BY "ldpc-")) {
        return store_text(text, skip_words(at, DESIGNED_BY), design->command, sizeof design->command);
    }
    return starts_with(at, DESIGNED_FOR "--") &&
           store_text(text, skip_words(at, DESIGNED_FOR), design->flags, sizeof design->flags);
}

static bool store_gap(ldpc_text *text, const uint32_t ends[2], ldpc_gap *gap)
{
    if (gap->count > 0 || ends[0] == 0 || ends[1] < ends[0]) {
        return LDPC_TEXT_FAIL(text, "such a comment stands once, with an ascending range that counts from 1");
    }
    *gap = (ldpc_gap){ends[0] - 1, ends[1] - ends[0] + 1};
    return true;
}

/* With `as_ranges`, an item may be "5-9" or "9-5", and each adds both of its ends. */
static bool store_columns(ldpc_text *text, const char *at, bool as_ranges, ldpc_number_list *list)
{
    for (at = skip_blanks(at); *at != '\0'; at = skip_blanks(at)) {
        uint32_t ends[2] = {0};
        const char *rest = as_ranges ? skip_wording(at, "%u-%u", ends) : NULL;
        if (rest == NULL) {
            rest = skip_wording(at, "%u", ends);
            ends[1] = ends[0];
        }
        if (rest == NULL || (*rest != '\0' && !isblank((unsigned char)*rest)) || ends[0] == 0 ||
            ends[1] == 0) {
            return LDPC_TEXT_FAIL(text, "this comment lists columns, counted from 1, but has '%.20s'", at);
        }
        if (!ldpc_number_list_add(text, list, (int32_t)ends[0]) ||
            (as_ranges && !ldpc_number_list_add(text, list, (int32_t)ends[1]))) {
            text->failed = true;
            return false;
        }
        at = rest;
    }
    return true;
}

static bool take_form(ldpc_text *text, const char *at)
{
    ldpc_comments *comments = text->comments;
    ldpc_block_layout *layout = &comments->form.layout;
    uint32_t ends[4];
    if (skip_wording(at, SHORTENED, ends) != NULL) {
        return store_gap(text, ends, &layout->shortened);
    }
    if (skip_wording(at, TRIMMED, ends) != NULL) {
        return store_gap(text, ends, &layout->trimmed_columns) &&
               store_gap(text, ends + 2, &layout->trimmed_rows);
    }
    if (starts_with(at, REGROUPED)) {
        comments->form.regrouped = true;
        return true;
    }
    if (skip_wording(at, OUTER_CHECK " %u", ends) == NULL ||
        !store_columns(text, skip_words(at, OUTER_CHECK), false, &comments->outer_columns)) {
        return false;
    }
    layout->outer_rows++;
    text->failed = !ldpc_number_list_add(text, &comments->outer_columns, 0);
    return !text->failed;
}

static bool take_order(ldpc_text *text, const char *at)
{
    ldpc_comments *comments = text->comments;
    if (!starts_with(at, ORDER)) {
        return false;
    }
    at = skip_words(at, ORDER);
    if (comments->order_line > 0) {
        return store_columns(text, at, true, &comments->order_ranges);
    }
    uint32_t counts[3];
    if (skip_wording(at, ORDER_COUNTS, counts) == NULL) {
        return starts_with(at, " puncture ") &&
               LDPC_TEXT_FAIL(text, "an order starts with 'puncture P of L never V'");
    }
    comments->order_counts = (ldpc_pattern){.punctured = counts[0], .length = counts[1], .never = counts[2]};
    comments->order_line = text->line_number;
    return true;
}

static bool take_part_of_code(ldpc_text *text, const char *at)
{
    ldpc_comments *comments = text->comments;
    if (starts_with(at, COLUMNS_FIRST) || starts_with(at, ROWS_FIRST)) {
        comments->orientation = starts_with(at, ROWS_FIRST) ? LDPC_ROWS_FIRST : LDPC_COLUMNS_FIRST;
        return true;
    }
    if (take_form(text, at)) {
        comments->form_line = comments->form_line > 0 ? comments->form_line : text->line_number;
        return true;
    }
    return take_order(text, at);
}

/* If such a line was meant to be read, the file now holds another code than its author thinks. */
static void warn_of_near_miss(const ldpc_text *text, const char *at)
{
    static const char *const openings[] = {"columns %u to %u are shortened",
                                           "columns %u to %u and rows %u to %u",
                                           "DVB: the rows and parity columns", ORDER " %u"};
    for (size_t i = 0; !text->failed && i < LDPC_COUNT(openings); i++) {
        if (skip_wording(at, openings[i], (uint32_t[4]){0}) != NULL) {
            ldpc_text_note(
                text, text->line_number,
                "warning: this comment is skipped, because it is not complete as ldpc-formats(5) gives it");
        }
    }
}

void ldpc_take_comment(ldpc_text *text)
{
    const char *at = skip_blanks(text->line);
    if (*at != '#' && *at != '%') {
        return;
    }
    at = skip_blanks(at + strspn(at, "#%"));
    if (take_part_of_code(text, at)) {
        if (text->comments->matrix_ended) {
            ldpc_text_error(text, text->line_number, "this comment belongs before the pattern");
        }
    } else if (!take_design(text, at)) {
        warn_of_near_miss(text, at);
        return;
    }
    text->line[0] = '\0';
    text->length = 0;
}

/* Gives how many columns the ranges hold, and writes as many as there is room for. */
static uint64_t list_ranges(const ldpc_number_list *ranges, uint32_t *order, uint32_t room)
{
    uint64_t count = 0;
    for (uint32_t i = 0; i < ranges->count; i += 2) {
        const int32_t first = ranges->at[i];
        const int32_t step = ranges->at[i + 1] < first ? -1 : 1;
        const int32_t length = (ranges->at[i + 1] - first) * step + 1;
        for (int32_t j = 0; j < length && count + (uint32_t)j < room; j++) {
            order[count + (uint32_t)j] = (uint32_t)(first + j * step - 1);
        }
        count += (uint32_t)length;
    }
    return count;
}

bool ldpc_apply_order_comments(ldpc_text *text, ldpc_code *code)
{
    const ldpc_comments *comments = text->comments;
    ldpc_pattern pattern = comments->order_counts;
    const uint64_t line = comments->order_line;
    if (line == 0) {
        return true;
    }
    const uint64_t listed = list_ranges(&comments->order_ranges, NULL, 0);
    if (listed != pattern.length || listed > code->matrix->columns) {
        return LDPC_TEXT_FAIL_AT(text, line,
                                 "the order announces %u columns and lists %llu, of the code's %u",
                                 pattern.length, (unsigned long long)listed, code->matrix->columns);
    }
    pattern.order = ldpc_allocate(text->ctx, pattern.length, sizeof *pattern.order);
    if (pattern.order == NULL) {
        return false;
    }
    list_ranges(&comments->order_ranges, pattern.order, pattern.length);
    ldpc_context reason = {0};
    const bool ok =
        ldpc_code_set_pattern(&reason, code, &pattern) ||
        (reason.status == LDPC_ERROR_DATA ? LDPC_TEXT_FAIL_AT(text, line, "%s", reason.message)
                                          : LDPC_FAIL(text->ctx, reason.status, "%s", reason.message));
    ldpc_free(pattern.order);
    return ok;
}

/* A line end within the text must not start a line of the file. */
static void write_text(FILE *stream, char mark, const char *key, const char *text)
{
    if (*text != '\0') {
        fprintf(stream, "%c %s", mark, key);
        for (; *text != '\0'; text++) {
            fputc(iscntrl((unsigned char)*text) ? '?' : *text, stream);
        }
        fputc('\n', stream);
    }
}

void ldpc_write_design_comments(FILE *stream, char mark, const ldpc_design_record *design)
{
    if (design != NULL) {
        write_text(stream, mark, DESIGNED_BY, design->command);
        write_text(stream, mark, DESIGNED_FOR, design->flags);
    }
}

/* The index of the last column in the ascending or descending run that starts at `first`. */
static uint32_t end_of_run(const ldpc_pattern *pattern, uint32_t first)
{
    const uint32_t *order = pattern->order;
    uint32_t last = first;
    /* The columns are distinct, so a run cannot turn back. */
    while (last + 1 < pattern->length &&
           (order[last + 1] == order[last] + 1 || order[last + 1] + 1 == order[last])) {
        last++;
    }
    return last;
}

void ldpc_write_order_comments(FILE *stream, char mark, const ldpc_pattern *pattern)
{
    if (pattern->length == 0) {
        return;
    }
    fprintf(stream, "%c " ORDER ORDER_COUNTS, mark, pattern->punctured, pattern->length, pattern->never);
    for (uint32_t first = 0, ranges = 0; first < pattern->length; ranges++) {
        if (ranges % RANGES_PER_LINE == 0) {
            fprintf(stream, "\n%c " ORDER, mark);
        }
        const uint32_t last = end_of_run(pattern, first);
        fprintf(stream, " %u", pattern->order[first] + 1);
        if (last > first) {
            fprintf(stream, "-%u", pattern->order[last] + 1);
        }
        first = last + 1;
    }
    fputc('\n', stream);
}

void ldpc_write_form_comments(FILE *stream, const ldpc_qc_form *form, const ldpc_matrix *matrix)
{
    const ldpc_gap shortened = form->layout.shortened;
    const ldpc_gap columns = form->layout.trimmed_columns;
    const ldpc_gap rows = form->layout.trimmed_rows;
    if (shortened.count > 0) {
        fprintf(stream, "# " SHORTENED "\n", shortened.first + 1, shortened.first + shortened.count);
    }
    if (rows.count > 0) {
        fprintf(stream, "# " TRIMMED "\n", columns.first + 1, columns.first + columns.count, rows.first + 1,
                rows.first + rows.count);
    }
    if (form->regrouped) {
        fputs("# " REGROUPED "\n", stream);
    }
    for (uint32_t row = 0; row < form->layout.outer_rows; row++) {
        fputs("# " OUTER_CHECK, stream);
        for (uint32_t e = matrix->row_start[row]; e < matrix->row_start[row + 1]; e++) {
            fprintf(stream, " %u", matrix->row_columns[e] + 1);
        }
        fputc('\n', stream);
    }
}

void ldpc_write_orientation_comment(FILE *stream, ldpc_orientation orientation)
{
    fputs(orientation == LDPC_ROWS_FIRST ? "# " ROWS_FIRST "\n" : "# " COLUMNS_FIRST "\n", stream);
}
