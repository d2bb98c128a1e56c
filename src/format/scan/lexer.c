#include "format/scan/lexer.h"

#include "base/memory.h"

#include <ctype.h>
#include <string.h>

#define OPENERS "([{"
#define CLOSERS ")]}"
/* Quotes around a cell, the bar in [A | I], and the backslash that continues a line. */
#define IGNORED LDPC_BLANKS "\"'|\\"
#define WORD_ENDS IGNORED OPENERS CLOSERS ",;="

/* Each list has a space before and after every name. */
static const char types[] =
    " bool bool_ int int8 int16 int32 int64 uint8 uint16 uint32 uint64 float float32 float64 double "
    "single logical byte ubyte long ZZ QQ ";
static const struct {
    ldpc_role role;
    const char *names;
} functions[] = {
    {LDPC_LISTS, " c rbind list vec! "},
    {LDPC_LISTS_COLUMNS, " cbind "},
    {LDPC_KEEPS, " sparse full gf gf2 BitMatrix BitArray MatrixForm "},
    {LDPC_KEEPS, types},
    {LDPC_KEEPS_PYTHON, " array asarray mat tensor constant DataFrame csr_matrix csc_matrix coo_matrix "
                        "csr_array csc_array coo_array "},
    {LDPC_SHAPES, " matrix structure "},
    {LDPC_TRANSPOSES, " transpose t "},
};

static bool is_in(char character, const char *set)
{
    return character != '\0' && strchr(set, character) != NULL;
}

/* A name counts without its module, so np.array is array. */
static bool is_among(ldpc_token name, const char *names)
{
    for (int i = name.length - 1; i > 0; i--) {
        if (name.start[i] == '.') {
            name = (ldpc_token){name.start + i + 1, name.length - i - 1};
            break;
        }
    }
    for (const char *at = names + 1; *at != '\0'; at += strcspn(at, " ") + 1) {
        char known[16];
        snprintf(known, sizeof known, "%.*s", (int)strcspn(at, " "), at);
        if (ldpc_token_is(name, known)) {
            return true;
        }
    }
    return false;
}

bool ldpc_is_storage_keyword(ldpc_token word)
{
    return is_among(word, " dtype device order sparse copy requires_grad ");
}

bool ldpc_is_type_name(ldpc_token word)
{
    /* The 1 is MATLAB's gf(H, 1), the field of two elements. */
    return is_among(word, types) || ldpc_token_is(word, "1");
}

static ldpc_role role_of(ldpc_token name, char bracket)
{
    /* Julia's Bool[1 0; 0 1] */
    if (name.length == 0 || (bracket == '[' && is_among(name, types))) {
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
        depth += is_in(*at, OPENERS) - is_in(*at, CLOSERS);
    }
    return depth;
}

/* Skips statements without brackets, as in "n = 7; H = [". */
static const char *statement_with_bracket(const char *line)
{
    const char *at = line + strcspn(line, OPENERS);
    while (at > line && at[-1] != ';') {
        at--;
    }
    return at;
}

const char *ldpc_after_assignment(const char *line)
{
    const char *statement = statement_with_bracket(line);
    const char *equals = strchr(statement, '=');
    const char *arrow = strstr(statement, "<-");
    const char *sign = arrow != NULL && (equals == NULL || arrow < equals) ? arrow + 1 : equals;
    const char *colon = strstr(line, ": ");
    if (colon != NULL && (sign == NULL || depth_at(line, sign) > 0) &&
        (strstr(colon, "[[") != NULL || strstr(colon, "{{") != NULL)) {
        sign = colon;
    }
    /* Python's print("checks", H) has only a blank. */
    const char *bracket = line + strcspn(line, OPENERS);
    if (sign == NULL && isalpha((unsigned char)line[0]) && strncmp(bracket - 1, " [[", 3) == 0) {
        sign = bracket - 1;
    }
    /* Within brackets it names an argument. */
    return sign != NULL && depth_at(line, sign) == 0 && !is_in(line[strspn(line, LDPC_BLANKS)], OPENERS)
               ? sign + 1
               : line;
}

/* Whether only more brackets follow the first pair. If not, that pair is a cell, a label or in prose. */
static bool stands_alone(const char *bracket)
{
    const char *at = bracket;
    int depth = 0;
    do {
        depth += is_in(*at, OPENERS) - is_in(*at, CLOSERS);
    } while (*++at != '\0' && depth > 0);
    at += strspn(at, LDPC_BLANKS ",;'");
    if (*bracket == '(' || *at == '\0') {
        return *at == '\0' || *at == '.';
    }
    return is_in(*at, "[{*/^") || strncmp(at, ".T", 2) == 0;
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
    if (!is_in(*bracket, OPENERS)) {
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
    for (; is_in(at[word.length], OPENERS); word = word_at(at), opened++) {
        bracket = at + word.length;
        at = bracket + 1 + strspn(bracket + 1, IGNORED);
    }
    if (*at == '\0' ||
        (*bracket == '{' && (starts_object(at) || strncmp(at, "0x", 2) == 0 || strncmp(at, "0b", 2) == 0)) ||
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

static bool is_blank_or_remark(const char *rest)
{
    rest += strspn(rest, LDPC_BLANKS);
    return *rest == '\0' || (isalpha((unsigned char)*rest) && !ldpc_token_is_cell(word_at(rest)));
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
        const char *line = lexer->s->text->line;
        if (!lexer->may_continue || lexer->depth == 0 || !is_blank_or_remark(at + 3) ||
            at == line + strspn(line, LDPC_BLANKS)) {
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
    if (is_in(*rest, "\"'") && rest[1 + strspn(rest + 1, LDPC_BLANKS)] == ':') {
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
    if (is_in(first, CLOSERS)) {
        return take_closer(lexer);
    }
    const ldpc_token word = word_at(lexer->at);
    return is_in(lexer->at[word.length], OPENERS) ? take_opener(lexer, word) : take_word(lexer, word);
}
