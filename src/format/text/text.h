/*
 * Lines of text as people save them: UTF-8 or UTF-16, byte-order marks, any line end. It holds one line at a
 * time, and never reads past the end of that line. Its tokens suit flat lists, since # and % start comments,
 * and commas, semicolons, brackets and quotes only separate. Matrices, which have structure, go through
 * scan/.
 */
#ifndef LDPC_FORMAT_TEXT_TEXT_H
#define LDPC_FORMAT_TEXT_TEXT_H

#include "base/report.h"

#include <stdio.h>

typedef enum {
    LDPC_TEXT_UNREAD,
    LDPC_TEXT_BYTES,
    LDPC_TEXT_UTF16_LITTLE,
    LDPC_TEXT_UTF16_BIG
} ldpc_text_encoding;

enum { LDPC_TEXT_HEAD = 16 };

/* Start from {.ctx, .stream, .name}, and end with ldpc_text_close. */
typedef struct ldpc_text {
    ldpc_context *ctx;
    FILE *stream;
    const char *name;
    uint64_t line_number;
    char *line;         /* in UTF-8, without its end */
    const char *cursor; /* where the next token is looked for */
    bool line_ended;    /* false for a last line that has no line end */
    bool failed;
    bool is_binary; /* why it failed */
    size_t length;
    size_t capacity;
    ldpc_text_encoding encoding;
    unsigned char head[LDPC_TEXT_HEAD]; /* the first bytes, which are read ahead */
    size_t head_length;
    size_t head_used;
    bool after_return;
    bool keeps_names; /* otherwise the "x =" before a bracket is blanked */
    /* Optional. It sees each line first, and may empty it or fail. See format/matrices/comments.h. */
    void (*take_comment)(struct ldpc_text *text);
    struct ldpc_comments *comments;
} ldpc_text;

typedef struct {
    const char *start;
    int length; /* an int, for "%.*s" */
} ldpc_token;

/* Frees the line, and leaves the stream open. */
void ldpc_text_close(ldpc_text *text);

/* Before anything is read: whether the file starts with these bytes, which are at most LDPC_TEXT_HEAD. */
bool ldpc_text_starts_with(ldpc_text *text, const char *bytes, size_t count);

/* For a binary file: its next byte, or EOF. */
int ldpc_text_next_byte(ldpc_text *text);

/* Both give false at the end, and on an error, which sets `failed`. The second skips lines without tokens. */
bool ldpc_text_next_raw_line(ldpc_text *text);
bool ldpc_text_next_line(ldpc_text *text);

/* The next token of this line. */
bool ldpc_text_next_token(ldpc_text *text, ldpc_token *token);

/* A spreadsheet's mark of a failed cell looks like a comment, and must not hide the rest of its row. */
size_t ldpc_cell_error_length(const char *start);

/* Whether the rest of this line is mostly words, where numbers were expected. */
bool ldpc_text_is_title(const ldpc_text *text);

/* Takes inf and nan too, and ignores the locale. */
bool ldpc_token_real(ldpc_token token, double *value);

/* Takes 3, +3, 3.0 and 3.000e+00 alike. */
bool ldpc_token_whole(ldpc_token token, int64_t *value);

bool ldpc_token_is(ldpc_token token, const char *word);

/* For quoting a token: "'%.*s'", LDPC_QUOTE(token). */
#define LDPC_QUOTE(token) ((token).length < 40 ? (token).length : 40), (token).start

/* Sets a data error that starts with "name:line: ", and `failed`. */
void ldpc_text_error(ldpc_text *text, uint64_t line_number, const char *format, ...) LDPC_PRINTF(3);

/* Gives a note that starts likewise. */
void ldpc_text_note(const ldpc_text *text, uint64_t line_number, const char *format, ...) LDPC_PRINTF(3);

#define LDPC_TEXT_FAIL_AT(text, line, ...) (ldpc_text_error(text, line, __VA_ARGS__), false)
#define LDPC_TEXT_FAIL(text, ...) LDPC_TEXT_FAIL_AT(text, (text)->line_number, __VA_ARGS__)

/* The error for input without any content, which in a pipeline means that an earlier stage failed. */
void ldpc_text_error_empty(ldpc_text *text);

/* Puts the file's name before an error that came from elsewhere. */
void ldpc_text_name_error(ldpc_text *text);

/* Whether all writes to the stream have succeeded so far. */
bool ldpc_check_written(ldpc_context *ctx, FILE *stream);

#endif
