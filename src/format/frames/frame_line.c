#include "format/frames/frame_line.h"

#include "base/memory.h"

#include <limits.h>
#include <string.h>

typedef enum { VALUE, BLANK, TAB, DELIMITER, PARENTHESIS, END } character_class;

static character_class class_of(char character)
{
    static const uint8_t classes[UCHAR_MAX + 1] = {
        [' '] = BLANK,       ['\v'] = BLANK,      ['\f'] = BLANK, ['['] = BLANK,     [']'] = BLANK,
        ['"'] = BLANK,       ['\''] = BLANK,      ['\t'] = TAB,   [','] = DELIMITER, [';'] = DELIMITER,
        ['('] = PARENTHESIS, [')'] = PARENTHESIS, ['#'] = END,    ['%'] = END,       ['\0'] = END,
    };
    return (character_class)classes[(unsigned char)character];
}

/* A spreadsheet's mark of a failed cell, such as #N/A or #DIV/0!, looks like a comment. */
static bool is_cell_error(const char *at)
{
    const size_t name = at[0] == '#' ? strspn(at + 1, "ADEFILMNRUV/0") : 0;
    return name > 2 && (at[1 + name] == '!' || at[1 + name] == '?' || strncmp(at, "#N/A", 4) == 0);
}

ldpc_frame_line ldpc_frame_line_start(const char *line)
{
    const size_t name = strcspn(line, "[#%");
    return (ldpc_frame_line){.at = line[name] == '[' && memchr(line, '=', name) != NULL ? line + name : line};
}

/* `seen` counts the characters of each class that precede a value. */
static const char *fault_before_value(const ldpc_frame_line *line, const size_t *seen, char delimiter)
{
    if (line->values == 0) {
        return seen[DELIMITER] > 0 ? "the first cell is empty (is it above an index column?)" : NULL;
    }
    if (seen[DELIMITER] > 1 || (seen[DELIMITER] == 0 && seen[TAB] > 1)) {
        return "a cell is empty";
    }
    if (seen[PARENTHESIS] > 0) {
        return "a value stands in parentheses: write a negative number with a minus sign";
    }
    return delimiter != line->delimiter ? "the values are separated in two ways (are there decimal commas?)"
                                        : NULL;
}

bool ldpc_frame_line_next(ldpc_frame_line *line, ldpc_token *value)
{
    size_t seen[END] = {0};
    char delimiter = ' ';
    const char *at = line->at;
    for (character_class kind; (kind = class_of(*at)) != VALUE && kind != END; at++) {
        seen[kind]++;
        if (kind == DELIMITER) {
            delimiter = *at;
        }
    }
    if (class_of(*at) == END && !is_cell_error(at)) {
        line->only_empty_cells = line->values == 0 && (seen[DELIMITER] > 1 || (seen[TAB] > 1 && *at == '\0'));
        return false;
    }
    if (line->values == 1) {
        line->delimiter = delimiter;
    }
    line->fault = line->fault != NULL ? line->fault : fault_before_value(line, seen, delimiter);
    line->at = at + 1;
    while (class_of(*line->at) == VALUE) {
        line->at++;
    }
    *value = (ldpc_token){at, (int)(line->at - at)};
    line->values++;
    return true;
}

/* A damaged number or frame is no word, nor is what programs write for a missing value or a truth value. */
static bool is_word(ldpc_token token, uint32_t count)
{
    static const char *const values[] = {"NA", "N/A", "<NA>", "null", "None", "missing", "true", "false"};
    for (size_t i = 0; i < LDPC_COUNT(values); i++) {
        if (ldpc_token_is(token, values[i])) {
            return false;
        }
    }
    uint32_t bits = 0;
    for (int i = 0; i < token.length; i++) {
        bits += token.start[i] == '0' || token.start[i] == '1';
    }
    const bool mostly_bits = (uint32_t)token.length == count && 2 * bits > count;
    /* The * is that of MATLAB's common factor, "1.0e+03 *". */
    return !mostly_bits && strchr("0123456789+-.#?*", token.start[0]) == NULL;
}

bool ldpc_frame_line_is_header(ldpc_frame_line line, uint32_t count)
{
    size_t words = 0;
    size_t from_zero = 0;
    size_t from_one = 0;
    for (ldpc_token token; ldpc_frame_line_next(&line, &token);) {
        double number = 0;
        if (!ldpc_token_real(token, &number)) {
            words += is_word(token, count);
        } else if (strspn(token.start, "0123456789") == (size_t)token.length) {
            from_zero += number == (double)(line.values - 1);
            from_one += number == (double)line.values;
        }
    }
    if (line.values == count) {
        /* Between blanks, 1 2 3 is more likely a frame that seq has made. */
        const bool numbers_columns = from_zero == count || (from_one == count && line.delimiter != ' ');
        return words == count || (count > 2 && numbers_columns && line.fault == NULL);
    }
    /* A whole frame may stand among words, as in np.float64(-3.0). */
    return words > 0 && 2 * words >= line.values && (count <= 2 || line.values - words < count);
}
