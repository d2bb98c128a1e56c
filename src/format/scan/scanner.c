/* What every part of the scanner may need to record or to refuse. */
#include "format/scan/scanner.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

size_t ldpc_key_length(const char *at, const char *keys)
{
    for (size_t length; *keys != '\0'; keys += length + (keys[length] == '|')) {
        length = strcspn(keys, "|");
        if (*at == *keys && strncmp(at, keys, length) == 0) {
            return length;
        }
    }
    return 0;
}

const char *ldpc_find_key(const char *line, const char *keys)
{
    while (*(line += strcspn(line, keys)) != '\0' && ldpc_key_length(line, keys) == 0) {
        line++;
    }
    return *line != '\0' ? line : NULL;
}

bool ldpc_token_among(ldpc_token token, const char *keys)
{
    for (size_t length; *keys != '\0'; keys += length + (keys[length] == '|')) {
        length = strcspn(keys, "|");
        if (length == (size_t)token.length && strncasecmp(token.start, keys, length) == 0) {
            return true;
        }
    }
    return false;
}

const char *ldpc_skip_blanks(const char *at)
{
    return at + strspn(at, LDPC_BLANKS);
}

bool ldpc_is_in(char character, const char *set)
{
    return character != '\0' && strchr(set, character) != NULL;
}

bool ldpc_scan_refuse_second_matrix(ldpc_scanner *s)
{
    const ldpc_numbers *numbers = s->numbers;
    if (!ldpc_doubt_refuse(s->text, &s->directive)) {
        return false;
    }
    if (numbers->line_count > 0 && ldpc_line_length(numbers, 0) <= 2 &&
        (numbers->line_count == 1 || ldpc_line_length(numbers, 1) > 2)) {
        return LDPC_LINE_FAIL(
            numbers, 0,
            "this line seems to be a shape or a count, and no part of the matrix after it: remove it");
    }
    if (numbers->trailer_line > 0) {
        return LDPC_TEXT_FAIL_AT(
            s->text, numbers->trailer_line,
            "this text is followed by more numbers: it splits the matrix, or the file has two "
            "matrices; keep one, or start the line with #");
    }
    const uint64_t first =
        s->literal_line > 0 || numbers->line_count == 0 ? s->literal_line : numbers->lines[0].number;
    return LDPC_TEXT_FAIL(
        s->text,
        "a second matrix starts here, after the numbers of line %llu, or else a shape or a rank: "
        "keep only the parity-check matrix in the file",
        (unsigned long long)(first > 0 ? first : s->text->line_number));
}

void ldpc_scan_take_name(ldpc_scanner *s, const char *start, const char *end)
{
    while (end > start && !isalnum((unsigned char)end[-1]) && end[-1] != '_') {
        end--;
    }
    const char *first = end;
    while (first > start && (isalnum((unsigned char)first[-1]) || first[-1] == '_')) {
        first--;
    }
    snprintf(s->name, sizeof s->name, "%.*s", (int)(end - first), first);
}
