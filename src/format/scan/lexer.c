#include "format/scan/lexer.h"

#include "base/memory.h"

#include <ctype.h>
#include <string.h>

#define OPENERS "([{"
#define CLOSERS ")]}"
/* Quotes around a cell, the bar in [A | I], and the backslash that continues a line. */
#define IGNORED LDPC_BLANKS "\"'|\\"
#define WORD_ENDS IGNORED OPENERS CLOSERS ",;="

#define TYPES                                                                                                \
    "bool|bool_|int|int8|int16|int32|int64|uint8|uint16|uint32|uint64|float|float32|float64|double|"         \
    "single|logical|byte|ubyte|long|ZZ|QQ"

static const struct {
    ldpc_role role;
    const char *names;
} functions[] = {
    {LDPC_LISTS, "c|rbind|list|vec!"},
    {LDPC_LISTS_COLUMNS, "cbind"},
    {LDPC_KEEPS, "sparse|full|gf|gf2|BitMatrix|BitArray|MatrixForm|" TYPES},
    {LDPC_KEEPS_PYTHON, "array|asarray|mat|tensor|constant|DataFrame|csr_matrix|csc_matrix|coo_matrix|"
                        "csr_array|csc_array|coo_array"},
    {LDPC_SHAPES, "matrix|structure"},
    {LDPC_TRANSPOSES, "transpose|t"},
};

/* A name counts without its module, so np.array is array. */
static bool is_among(ldpc_token name, const char *names)
{
    int dot = name.length - 1;
    while (dot > 0 && name.start[dot] != '.') {
        dot--;
    }
    return ldpc_token_among(dot > 0 ? (ldpc_token){name.start + dot + 1, name.length - dot - 1} : name,
                            names);
}

bool ldpc_is_type_name(ldpc_token word)
{
    /* The 1 is MATLAB's gf(H, 1), the field of two elements. */
    return is_among(word, TYPES) || ldpc_token_is(word, "1");
}

static ldpc_role role_of(ldpc_token name, char bracket)
{
    /* Julia's Bool[1 0; 0 1] */
    if (name.length == 0 || (bracket == '[' && is_among(name, TYPES))) {
        return LDPC_LISTS;
    }
    for (size_t i = 0; i < LDPC_COUNT(functions); i++) {
        if (is_among(name, functions[i].names)) {
            return functions[i].role;
        }
    }
    return LDPC_UNKNOWN;
}

static ldpc_token word_at(const char *at)
{
    ldpc_token word = {at, (int)strcspn(at, WORD_ENDS)};
    for (int i = 1; at[0] != '.' && i + 3 <= word.length; i++) {
        word.length = strncmp(at + i, "...", 3) == 0 ? i : word.length;
    }
    return word;
}

/* How many brackets are open at `end`. */
static int depth_at(const char *start, const char *end)
{
    int depth = 0;
    for (const char *at = start; at < end; at++) {
        depth += ldpc_is_in(*at, OPENERS) - ldpc_is_in(*at, CLOSERS);
    }
    return depth;
}

const char *ldpc_after_assignment(const char *line)
{
    const char *bracket = line + strcspn(line, OPENERS);
    /* Statements without brackets are skipped, as in "n = 7; H = [". */
    const char *statement = bracket;
    while (statement > line && statement[-1] != ';') {
        statement--;
    }
    const char *sign = ldpc_find_key(statement, "=|<-");
    sign = sign != NULL && *sign == '<' ? sign + 1 : sign;
    const char *colon = strstr(line, ": ");
    if (colon != NULL && (sign == NULL || depth_at(line, sign) > 0) &&
        ldpc_find_key(colon, "[[|{{") != NULL) {
        sign = colon;
    }
    /* Python's print("checks", H) has only a blank. */
    if (sign == NULL && isalpha((unsigned char)line[0]) && strncmp(bracket - 1, " [[", 3) == 0) {
        sign = bracket - 1;
    }
    /* Within brackets it names an argument. */
    return sign != NULL && depth_at(line, sign) == 0 && !ldpc_is_in(*ldpc_skip_blanks(line), OPENERS)
               ? sign + 1
               : line;
}

/* Whether only more brackets follow the first pair. If not, that pair is a cell, a label or in prose. */
static bool stands_alone(const char *bracket)
{
    const char *at = bracket;
    int depth = 0;
    do {
        depth += ldpc_is_in(*at, OPENERS) - ldpc_is_in(*at, CLOSERS);
    } while (*++at != '\0' && depth > 0);
    at += strspn(at, LDPC_BLANKS ",;'");
    if (*bracket == '(' || *at == '\0') {
        return *at == '\0' || *at == '.';
    }
    return ldpc_key_length(at, "[|{|*|/|^|.T") > 0;
}

static bool starts_object(const char *at)
{
    at += strspn(at, IGNORED);
    const ldpc_token key = word_at(at);
    const char *end = at + strcspn(at, "\"'");
    return key.length > 0 && *end != '\0' && end[1 + strspn(end + 1, LDPC_BLANKS)] == ':';
}

bool ldpc_starts_literal(const char *line)
{
    if (strpbrk(line, OPENERS) == NULL) {
        return false;
    }
    const char *at = ldpc_after_assignment(line);
    const bool is_named = at != line;
    at += strspn(at, LDPC_BLANKS);
    ldpc_token word = word_at(at);
    const char *bracket = at + word.length;
    if (!ldpc_is_in(*bracket, OPENERS)) {
        /* As in "H = 1 - np.array([", which must not pass for a title above its rows. */
        return is_named && strpbrk(at, "[{") != NULL &&
               (depth_at(at, at + strlen(at)) > 0 || strstr(at, "([") != NULL);
    }
    const bool is_known = word.length > 0 && role_of(word, *bracket) != LDPC_UNKNOWN;
    if (!is_named && (word.length > 0 ? !is_known : !stands_alone(bracket))) {
        return false;
    }
    /* Prose has brackets too, but it closes them, and they lead to no cell. */
    if (depth_at(at, at + strlen(at)) > 0 && (is_known || *bracket != '(' || bracket[1] == '(')) {
        return true;
    }
    int opened = 0;
    for (; ldpc_is_in(at[word.length], OPENERS); word = word_at(at), opened++) {
        bracket = at + word.length;
        at = bracket + 1 + strspn(bracket + 1, IGNORED);
    }
    if (*at == '\0' || (*bracket == '{' && (starts_object(at) || ldpc_key_length(at, "0x|0b") > 0)) ||
        (is_known && at[word.length] == '=')) {
        return true;
    }
    /* N = zeros(3, 7) and R = (1, 2) are no matrices. */
    return ldpc_token_is_cell(word) && (*bracket != '(' || opened > 1 || is_known || !is_named);
}

static bool next_line(ldpc_lexer *lexer)
{
    ldpc_text *text = lexer->s->text;
    if (!ldpc_scan_next_line(lexer->s)) {
        return !text->failed &&
               LDPC_TEXT_FAIL(text, "the file is truncated: the bracket of line %llu is not closed",
                              (unsigned long long)lexer->first_line);
    }
    lexer->at = text->line;
    return true;
}

/*
 * Three dots continue a line where they end it, or where MATLAB takes the words after them for a comment.
 * Anywhere else, or alone, they stand for missing entries.
 */
static bool skip_to_lexeme(ldpc_lexer *lexer)
{
    for (;;) {
        const char *at = lexer->at += strspn(lexer->at, IGNORED);
        if (strncmp(at, "...", 3) != 0) {
            return true;
        }
        const char *rest = ldpc_skip_blanks(at + 3);
        const bool ends_line =
            *rest == '\0' || (isalpha((unsigned char)*rest) && !ldpc_token_is_cell(word_at(rest)));
        if (!lexer->may_continue || lexer->depth == 0 || !ends_line ||
            at == ldpc_skip_blanks(lexer->s->text->line)) {
            return ldpc_scan_refuse_token(lexer->s, (ldpc_token){at, 3});
        }
        if (!next_line(lexer)) {
            return false;
        }
    }
}

static bool take(ldpc_lexer *lexer, ldpc_lexeme kind, int length)
{
    lexer->kind = kind;
    lexer->token = (ldpc_token){lexer->at, length};
    lexer->at += length;
    return true;
}

static bool take_opener(ldpc_lexer *lexer, ldpc_token name)
{
    const char bracket = name.start[name.length];
    if (lexer->depth == LDPC_DEEPEST_BRACKET) {
        return LDPC_TEXT_FAIL(lexer->s->text, "the brackets are nested too deeply for a matrix");
    }
    lexer->first_line = lexer->depth == 0 ? lexer->s->text->line_number : lexer->first_line;
    lexer->closers[lexer->depth++] = CLOSERS[strcspn(OPENERS, (char[]){bracket, 0})];
    lexer->role = role_of(name, bracket);
    return take(lexer, LDPC_OPEN, name.length + 1);
}

static bool take_closer(ldpc_lexer *lexer)
{
    if (lexer->depth == 0 || lexer->closers[--lexer->depth] != *lexer->at) {
        return LDPC_TEXT_FAIL(lexer->s->text, "'%c' closes no bracket", *lexer->at);
    }
    return take(lexer, LDPC_CLOSE, 1);
}

static bool take_word(ldpc_lexer *lexer, ldpc_token word)
{
    const char *rest = word.start + word.length;
    if (ldpc_is_in(*rest, "\"'") && rest[1 + strspn(rest + 1, LDPC_BLANKS)] == ':') {
        return LDPC_TEXT_FAIL(lexer->s->text,
                              "this is a JSON object, whose keys differ from program to program");
    }
    rest += strspn(rest, LDPC_BLANKS);
    take(lexer, *rest == '=' ? LDPC_KEYWORD : LDPC_WORD, word.length);
    lexer->at = *rest == '=' ? rest + 1 : lexer->at;
    return true;
}

bool ldpc_lexer_advance(ldpc_lexer *lexer)
{
    if (lexer->kind == LDPC_LINE_END && !next_line(lexer)) {
        return false;
    }
    const int dot = *lexer->at == '.';
    if ((lexer->kind == LDPC_CLOSE || lexer->kind == LDPC_PRIME) && lexer->at[dot] == '\'') {
        return take(lexer, LDPC_PRIME, dot + 1);
    }
    if (!skip_to_lexeme(lexer)) {
        return false;
    }
    const char first = *lexer->at;
    if (first == '\0') {
        return take(lexer, LDPC_LINE_END, 0);
    }
    if (first == ',' || first == ';') {
        return take(lexer, first == ',' ? LDPC_COMMA : LDPC_SEMICOLON, 1);
    }
    if (ldpc_is_in(first, CLOSERS)) {
        return take_closer(lexer);
    }
    const ldpc_token word = word_at(lexer->at);
    return ldpc_is_in(lexer->at[word.length], OPENERS) ? take_opener(lexer, word) : take_word(lexer, word);
}
