/* From bytes to lines. */
#include "format/text/text.h"

#include "base/memory.h"

#include <errno.h>
#include <stdarg.h>
#include <string.h>

enum { LONGEST_LINE = 1 << 27, END_OF_DOS_FILE = 0x1a };

void ldpc_text_close(ldpc_text *text)
{
    ldpc_free(text->line);
    text->line = NULL;
}

void ldpc_text_error(ldpc_text *text, uint64_t line_number, const char *format, ...)
{
    char cause[LDPC_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    ldpc_set_error(text->ctx, LDPC_ERROR_DATA, "%.300s:%llu: %s", text->name, (unsigned long long)line_number,
                   cause);
    text->failed = true;
}

void ldpc_text_note(const ldpc_text *text, uint64_t line_number, const char *format, ...)
{
    char cause[LDPC_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    ldpc_note(text->ctx, "%.300s:%llu: %s", text->name, (unsigned long long)line_number, cause);
}

void ldpc_text_error_empty(ldpc_text *text)
{
    ldpc_set_error(text->ctx, LDPC_ERROR_DATA, "%.300s: the input is empty", text->name);
    text->failed = true;
}

void ldpc_text_name_error(ldpc_text *text)
{
    if (!text->failed) {
        ldpc_set_error(text->ctx, text->ctx->status, "%.300s: %s", text->name, text->ctx->message);
    }
}

bool ldpc_check_written(ldpc_context *ctx, FILE *stream)
{
    return !ferror(stream) || LDPC_FAIL(ctx, LDPC_ERROR_IO, "cannot write the output: %s", strerror(errno));
}

/* The byte at this place in the file, or EOF. It stays to be read. */
static int peek(ldpc_text *text, size_t place)
{
    for (int byte = 0;
         text->head_length <= place && !feof(text->stream) && (byte = getc_unlocked(text->stream)) != EOF;) {
        text->head[text->head_length++] = (unsigned char)byte;
    }
    return place < text->head_length ? text->head[place] : EOF;
}

bool ldpc_text_starts_with(ldpc_text *text, const char *bytes, size_t count)
{
    size_t same = 0;
    while (same < count && peek(text, same) == (unsigned char)bytes[same]) {
        same++;
    }
    return same == count;
}

int ldpc_text_next_byte(ldpc_text *text)
{
    return text->head_used < text->head_length ? text->head[text->head_used++] : getc_unlocked(text->stream);
}

/* UTF-16 shows itself by its mark, or by the zero byte of an ASCII character. */
static void detect_encoding(ldpc_text *text)
{
    const int first = peek(text, 0);
    const int second = peek(text, 1);
    text->encoding = LDPC_TEXT_BYTES;
    if ((first == 0xff && second == 0xfe) || (first > 0 && second == 0)) {
        text->encoding = LDPC_TEXT_UTF16_LITTLE;
    } else if ((first == 0xfe && second == 0xff) || (first == 0 && second > 0)) {
        text->encoding = LDPC_TEXT_UTF16_BIG;
    }
}

/* A byte, or a unit of UTF-16. */
static int next_unit(ldpc_text *text)
{
    const int first = ldpc_text_next_byte(text);
    if (text->encoding == LDPC_TEXT_BYTES || first == EOF) {
        return first;
    }
    const int second = ldpc_text_next_byte(text);
    if (second == EOF) {
        return '?';
    }
    return text->encoding == LDPC_TEXT_UTF16_LITTLE ? second << 8 | first : first << 8 | second;
}

/* Room for one more character and the terminator. */
static bool make_room(ldpc_text *text)
{
    if (text->length + 4 <= text->capacity) {
        return true;
    }
    if (text->length > LONGEST_LINE) {
        return LDPC_TEXT_FAIL(text, "the line is longer than the limit of %d bytes", LONGEST_LINE);
    }
    char *line = ldpc_grow(text->ctx, text->line, &text->capacity, text->length + 4, 1);
    text->failed = line == NULL;
    text->line = line != NULL ? line : text->line;
    return line != NULL;
}

static void append(ldpc_text *text, int unit)
{
    unsigned char *at = (unsigned char *)text->line + text->length;
    if (unit < 0x80 || text->encoding == LDPC_TEXT_BYTES) {
        *at++ = (unsigned char)unit;
    } else if (unit < 0x800) {
        *at++ = (unsigned char)(0xc0 | unit >> 6);
        *at++ = (unsigned char)(0x80 | (unit & 0x3f));
    } else {
        *at++ = (unsigned char)(0xe0 | unit >> 12);
        *at++ = (unsigned char)(0x80 | (unit >> 6 & 0x3f));
        *at++ = (unsigned char)(0x80 | (unit & 0x3f));
    }
    text->length = (size_t)((char *)at - text->line);
}

/* The next unit, after as many printable ASCII bytes as the line has room for, which go straight into it. */
static int next_special_unit(ldpc_text *text)
{
    if (text->encoding != LDPC_TEXT_BYTES || text->head_used < text->head_length) {
        return next_unit(text);
    }
    FILE *stream = text->stream;
    char *at = text->line + text->length;
    const char *end = text->line + text->capacity - 4;
    int byte = getc_unlocked(stream);
    for (; byte >= ' ' && byte < 0x80 && at < end; byte = getc_unlocked(stream)) {
        *at++ = (char)byte;
    }
    text->length = (size_t)(at - text->line);
    return byte;
}

/* Undoes what word processors and web pages put in. A byte-order mark can start any line after cat. */
static void replace_lookalikes(ldpc_text *text)
{
    static const struct {
        const char *bytes;
        char plain;
    } lookalikes[] = {{"\xef\xbb\xbf", '\0'},
                      {"\xc2\xa0", ' '},
                      {"\xe2\x80\xaf", ' '},
                      {"\xe2\x88\x92", '-'},
                      {"\xe2\x80\x8b", '\0'}};
    char *out = text->line;
    for (const char *in = text->line; *in != '\0'; out += *out != '\0') {
        size_t used = 1;
        char plain = *in;
        for (size_t i = 0; i < LDPC_COUNT(lookalikes); i++) {
            if (strncmp(in, lookalikes[i].bytes, strlen(lookalikes[i].bytes)) == 0) {
                used = strlen(lookalikes[i].bytes);
                plain = lookalikes[i].plain;
            }
        }
        in += used;
        *out = plain;
    }
    *out = '\0';
    text->length = (size_t)(out - text->line);
}

/* Of MATLAB's or Python's "H = [1 0 ..." only the numbers count. */
static void blank_assignment(char *line)
{
    const size_t name = strcspn(line, "[#%");
    if (line[name] == '[' && memchr(line, '=', name) != NULL) {
        memset(line, ' ', name);
    }
}

bool ldpc_text_next_raw_line(ldpc_text *text)
{
    if (text->encoding == LDPC_TEXT_UNREAD) {
        detect_encoding(text);
    }
    text->length = 0;
    int unit = next_unit(text);
    if (unit == '\n' && text->after_return) {
        unit = next_unit(text);
    }
    const bool has_line = unit != EOF;
    text->line_number += has_line;
    int all_bits = 0;
    for (; !text->failed && make_room(text) && unit != EOF && unit != '\n' && unit != '\r';
         unit = next_special_unit(text)) {
        if (unit == 0) {
            text->is_binary = true;
            return LDPC_TEXT_FAIL(text,
                                  "this is not a text file (is it compressed, or a MATLAB or numpy binary?)");
        }
        append(text, unit == END_OF_DOS_FILE ? ' ' : unit);
        all_bits |= unit;
    }
    if (ferror(text->stream)) {
        ldpc_set_error(text->ctx, LDPC_ERROR_IO, "%.300s: cannot read: %s", text->name, strerror(errno));
        text->failed = true;
    }
    if (text->failed) {
        return false;
    }
    text->line[text->length] = '\0';
    if (all_bits >= 0x80) {
        replace_lookalikes(text);
    }
    if (text->take_comment != NULL) {
        text->take_comment(text);
    }
    if (!text->keeps_names) {
        blank_assignment(text->line);
    }
    text->cursor = text->line;
    text->after_return = unit == '\r';
    text->line_ended = unit != EOF;
    return has_line && !text->failed;
}

bool ldpc_text_next_line(ldpc_text *text)
{
    while (ldpc_text_next_raw_line(text)) {
        ldpc_token first;
        if (ldpc_text_next_token(text, &first)) {
            text->cursor = text->line;
            return true;
        }
    }
    return false;
}
