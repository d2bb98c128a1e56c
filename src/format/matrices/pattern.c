/* The pattern section: "puncture P of L", perhaps "never V", then L column numbers. */
#include "format/matrices/pattern.h"

#include "base/memory.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#define KEYWORD "puncture"

enum { COLUMNS_PER_LINE = 20 };

/* "punctured 2 of 4" is a header with a slip, to be refused; "punctured 2 bits" is a title. */
static bool starts_header(const char *keyword)
{
    ldpc_text rest = {.cursor = keyword};
    ldpc_token word;
    ldpc_token token;
    return ldpc_text_next_token(&rest, &word) && ldpc_text_next_token(&rest, &token) &&
           ldpc_token_real(token, &(double){0}) &&
           (ldpc_token_is(word, KEYWORD) ||
            (ldpc_text_next_token(&rest, &token) && ldpc_token_is(token, "of")));
}

const char *ldpc_find_pattern_header(const ldpc_text *text)
{
    /* After cat of a matrix without a last line end, the header starts within a line. */
    for (const char *at = text->line; *(at += strcspn(at, "pP#%")) == 'p' || *at == 'P'; at++) {
        const char *before = at;
        while (before > text->line && before[-1] == ' ') {
            before--;
        }
        const bool is_in_prose = before > text->line && isalpha((unsigned char)before[-1]);
        if (!is_in_prose && strncasecmp(at, KEYWORD, strlen(KEYWORD)) == 0 && starts_header(at)) {
            return at;
        }
    }
    return NULL;
}

static bool read_field(ldpc_text *text, const char *word, uint32_t *value)
{
    ldpc_token token;
    int64_t whole = 0;
    const bool ok = ldpc_text_next_token(text, &token) && ldpc_token_is(token, word) &&
                    ldpc_text_next_token(text, &token) && ldpc_token_whole(token, &whole) && whole >= 0 &&
                    whole <= UINT32_MAX;
    *value = (uint32_t)whole;
    return ok;
}

static bool read_header(ldpc_text *text, uint32_t columns, ldpc_pattern *pattern)
{
    bool ok = read_field(text, KEYWORD, &pattern->punctured) && read_field(text, "of", &pattern->length);
    ldpc_text ahead = *text;
    ldpc_token token;
    if (ok && ldpc_text_next_token(&ahead, &token) && ldpc_token_is(token, "never")) {
        ok = read_field(text, "never", &pattern->never);
    }
    if (!ok) {
        return LDPC_TEXT_FAIL(text, "a pattern starts with 'puncture P of L', and perhaps 'never V'");
    }
    if (pattern->never > pattern->punctured || pattern->punctured > pattern->length ||
        pattern->length > columns) {
        return LDPC_TEXT_FAIL(
            text, "the counts must ascend: %u never sent, %u punctured, %u listed, %u columns in the matrix",
            pattern->never, pattern->punctured, pattern->length, columns);
    }
    return true;
}

typedef struct {
    uint32_t columns;
    uint32_t room; /* how many the header allows */
    uint32_t count;
    uint32_t *order;
    bool *listed;
} order_reader;

static bool add_column(ldpc_text *text, order_reader *reader, ldpc_token token)
{
    int64_t column = 0;
    if (!ldpc_token_whole(token, &column)) {
        return LDPC_TEXT_FAIL(text, "'%.*s' is not a column number", LDPC_QUOTE(token));
    }
    if (column == 0) {
        return LDPC_TEXT_FAIL(text, "the pattern has a 0: is it counted from 0, or a mask? It must list the "
                                    "columns to puncture, counted from 1");
    }
    if (column < 0 || column > reader->columns) {
        return LDPC_TEXT_FAIL(text, "the pattern has column %.*s, but the matrix has columns 1 to %u",
                              LDPC_QUOTE(token), reader->columns);
    }
    if (reader->listed[column - 1]) {
        return LDPC_TEXT_FAIL(text, "the pattern has column %.*s twice", LDPC_QUOTE(token));
    }
    if (reader->count == reader->room) {
        return LDPC_TEXT_FAIL(text, "the pattern has more than the %u columns that it announces",
                              reader->room);
    }
    reader->listed[column - 1] = true;
    reader->order[reader->count++] = (uint32_t)column - 1;
    return true;
}

/* Without a header, all that are listed are punctured. */
static bool read_order(ldpc_text *text, const ldpc_pattern *header, uint32_t columns, ldpc_pattern *pattern)
{
    order_reader reader = {columns, header != NULL ? header->length : columns, 0,
                           ldpc_allocate(text->ctx, columns, sizeof *reader.order),
                           ldpc_allocate(text->ctx, columns, sizeof *reader.listed)};
    bool ok = reader.order != NULL && reader.listed != NULL;
    do {
        for (ldpc_token token; ok && ldpc_text_next_token(text, &token);) {
            ok = add_column(text, &reader, token);
        }
    } while (ok && ldpc_text_next_line(text));
    ok = ok && !text->failed;
    if (ok && header != NULL && reader.count < header->length) {
        ok = LDPC_TEXT_FAIL(text, "the pattern is truncated: it has %u of its %u columns", reader.count,
                            header->length);
    }
    if (ok) {
        ldpc_free(pattern->order);
        *pattern =
            header != NULL ? *header : (ldpc_pattern){.length = reader.count, .punctured = reader.count};
        pattern->order = reader.order;
    } else {
        ldpc_free(reader.order);
    }
    ldpc_free(reader.listed);
    return ok;
}

bool ldpc_read_pattern_section(ldpc_text *text, uint32_t columns, ldpc_pattern *pattern)
{
    ldpc_pattern header = {0};
    return read_header(text, columns, &header) && read_order(text, &header, columns, pattern);
}

bool ldpc_read_listed_pattern(const ldpc_numbers *numbers, uint32_t columns, ldpc_pattern *pattern)
{
    const ldpc_stated *stated = &numbers->stated;
    if (stated->listed_line == 0) {
        return true;
    }
    ldpc_text *text = numbers->text;
    ldpc_free(pattern->order);
    *pattern = (ldpc_pattern){.order = ldpc_allocate(text->ctx, columns, sizeof *pattern->order)};
    bool *listed = ldpc_allocate(text->ctx, columns, sizeof *listed);
    bool ok = pattern->order != NULL && listed != NULL;
    for (uint32_t i = 0; ok && i < stated->listed.count; i++) {
        const uint32_t column = (uint32_t)stated->listed.at[i] - !stated->from_zero;
        ok = column < columns ||
             LDPC_TEXT_FAIL_AT(text, stated->listed_line, "there is no column %d among %u counted from %d",
                               stated->listed.at[i], columns, !stated->from_zero);
        listed[ok ? column : 0] = true;
    }
    for (uint32_t column = 0; ok && column < columns; column++) {
        if (listed[column] != stated->lists_sent) {
            pattern->order[pattern->length++] = column;
        }
    }
    pattern->punctured = pattern->never = pattern->length;
    ldpc_free(listed);
    return ok;
}

bool ldpc_read_pattern(ldpc_context *ctx, FILE *stream, const char *name, ldpc_code *code)
{
    ldpc_text text = {.ctx = ctx, .stream = stream, .name = name};
    bool ok = ldpc_text_next_line(&text);
    if (ok && (text.line[0] == ',' || strncmp(text.line, "\"\"", 2) == 0)) {
        ok = LDPC_TEXT_FAIL(&text, "the first column has no name, so it numbers the rows: save the list "
                                   "without it (row.names=FALSE in R, index=False in pandas)");
    } else if (ok && ldpc_find_pattern_header(&text) == NULL && ldpc_text_is_title(&text)) {
        ok = ldpc_text_next_line(&text);
    }
    if (ok) {
        const uint32_t columns = code->matrix->columns;
        ok = ldpc_find_pattern_header(&text) != NULL
                 ? ldpc_read_pattern_section(&text, columns, &code->pattern)
                 : read_order(&text, NULL, columns, &code->pattern);
    } else if (!text.failed) {
        ldpc_text_error_empty(&text);
    }
    ldpc_text_close(&text);
    return ok;
}

bool ldpc_write_pattern(ldpc_context *ctx, FILE *stream, const ldpc_pattern *pattern)
{
    fprintf(stream, KEYWORD " %u of %u", pattern->punctured, pattern->length);
    if (pattern->never > 0) {
        fprintf(stream, " never %u", pattern->never);
    }
    for (uint32_t i = 0; i < pattern->length; i++) {
        fprintf(stream, "%c%u", i % COLUMNS_PER_LINE == 0 ? '\n' : ' ', pattern->order[i] + 1);
    }
    fputc('\n', stream);
    return ldpc_check_written(ctx, stream);
}

bool ldpc_check_puncture_line(const ldpc_numbers *numbers, uint32_t line, uint32_t blocks)
{
    bool ok = ldpc_numbers_check_length(numbers, line, blocks);
    for (uint32_t block = 0; ok && block < blocks; block++) {
        const int32_t sent = ldpc_line_values(numbers, line)[block];
        ok = sent == 0 || sent == 1 ||
             LDPC_LINE_FAIL(
                 numbers, line,
                 "the header leaves this to be the puncture line, which has only 1 for a sent block "
                 "and 0 for an unsent one");
    }
    return ok;
}

bool ldpc_read_puncture_line(const ldpc_numbers *numbers, uint32_t line, uint32_t blocks,
                             ldpc_pattern *pattern)
{
    if (!ldpc_check_puncture_line(numbers, line, blocks)) {
        return false;
    }
    pattern->order = ldpc_allocate(numbers->text->ctx, blocks, sizeof *pattern->order);
    for (uint32_t block = 0; pattern->order != NULL && block < blocks; block++) {
        if (ldpc_line_values(numbers, line)[block] == 0) {
            pattern->order[pattern->length++] = block;
        }
    }
    pattern->punctured = pattern->never = pattern->length;
    return pattern->order != NULL;
}
