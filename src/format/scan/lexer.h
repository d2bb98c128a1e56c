/* The words and brackets of a literal. */
#ifndef LDPC_FORMAT_SCAN_LEXER_H
#define LDPC_FORMAT_SCAN_LEXER_H

#include "format/scan/scanner.h"

typedef enum {
    LDPC_WORD,
    LDPC_KEYWORD, /* a word and its "=" */
    LDPC_OPEN,    /* a bracket, with any name before it */
    LDPC_CLOSE,
    LDPC_COMMA,
    LDPC_SEMICOLON,
    LDPC_PRIME, /* MATLAB's transposition */
    LDPC_LINE_END
} ldpc_lexeme;

/* What an opening bracket does with what it holds. */
typedef enum {
    LDPC_UNKNOWN,
    LDPC_LISTS,
    LDPC_LISTS_COLUMNS,
    LDPC_KEEPS,
    LDPC_KEEPS_PYTHON, /* and shows that line ends mean nothing */
    LDPC_SHAPES,       /* takes sizes too */
    LDPC_TRANSPOSES
} ldpc_role;

enum { LDPC_DEEPEST_BRACKET = 16 };

/* Start from {.s, .at}. It goes on to further lines only within brackets. */
typedef struct {
    ldpc_scanner *s;
    const char *at;
    bool may_continue; /* "..." may join this line to the next */
    ldpc_lexeme kind;
    ldpc_token token; /* valid until the next advance */
    ldpc_role role;
    int depth;
    char closers[LDPC_DEEPEST_BRACKET];
    uint64_t first_line; /* of the outermost bracket */
} ldpc_lexer;

/* Fails where brackets do not match, and at an ellipsis. */
bool ldpc_lexer_advance(ldpc_lexer *lexer);

/*
 * What follows "name =", "name <-" or "name :=", or any words before nested lists. It is the line itself
 * without one.
 */
const char *ldpc_after_assignment(const char *line);

/* Such an argument says how the entries are stored, and leaves them as they are. */
bool ldpc_is_type_name(ldpc_token word);

#endif
