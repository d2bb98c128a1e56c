/*
 * Tells prose from a damaged row, by counting its words and numbers. Skipping a row as prose would give
 * another matrix. Formats that state their sizes would notice that, so a doubtful line is only recorded here,
 * and the other formats refuse it.
 */
#include "format/scan/fields.h"

#include <ctype.h>
#include <string.h>

/* The longest run of letters, of any alphabet. */
static int letters_in(ldpc_token token)
{
    int longest = 0;
    for (int i = 0, run = 0; i < token.length; i++) {
        const unsigned char byte = (unsigned char)token.start[i];
        run = isalpha(byte) || byte >= 0xc0 ? run + 1 : byte >= 0x80 ? run : 0;
        longest = run > longest ? run : longest;
    }
    return longest;
}

/* LaTeX's bold 0 may be a zero block or a shift that is stressed, so such a number is not read. */
static bool is_number_in_a_font(ldpc_token token)
{
    const size_t length = ldpc_key_length(
        token.start, "\\mathbf{|\\textbf{|\\bm{|\\boldsymbol{|\\mathrm{|\\text{|\\underline{");
    return length > 0 && ldpc_is_in(token.start[length], LDPC_DIGITS "-");
}

/* A damaged number is no word. */
static bool is_word(ldpc_token token)
{
    return !is_number_in_a_font(token) &&
           letters_in(token) > (strchr(LDPC_DIGITS "+-.", token.start[0]) != NULL);
}

ldpc_survey ldpc_survey_line(const ldpc_scanner *s, ldpc_splitter split)
{
    ldpc_survey v = {.census.line = s->text->line_number, .counts_up = true};
    int64_t origin = 0;
    ldpc_token second = {"", 0};
    for (ldpc_field f; ldpc_next_field(&split, &f); v.census.fields++) {
        int64_t value = -1;
        const bool is_whole = ldpc_token_whole(f.token, &value);
        const bool is_cell = is_whole || ldpc_token_is_cell(f.token);
        for (int i = 0; i < f.token.length; i++) {
            v.census.bits += f.token.start[i] == '0' || f.token.start[i] == '1';
        }
        v.first = f.is_first ? f.token : v.first;
        second = v.census.fields == 1 ? f.token : second;
        origin = f.is_first ? value : origin;
        v.counts_up &= is_whole && (origin == 0 || origin == 1) && value == origin + v.census.fields;
        v.census.last_cells = is_cell ? v.census.last_cells + 1 : 0;
        v.stranger = is_cell || v.stranger.length > 0 ? v.stranger : f.token;
        if (is_cell || ldpc_token_real(f.token, &(double){0})) {
            v.census.numbers++;
        } else if (is_word(f.token)) {
            v.census.words++;
            v.census.numbered += ldpc_is_in(f.token.start[f.token.length - 1], LDPC_DIGITS);
            v.has_long_word |= letters_in(f.token) >= 3;
        } else {
            v.census.damaged += strcspn(f.token.start, LDPC_DIGITS) < (size_t)f.token.length;
        }
    }
    v.census.names_index = ldpc_token_among(v.first, "index|idx|id|row|check|layer");
    v.census.names_column = ldpc_token_among(v.first, "col|column");
    v.census.names_entries = (ldpc_token_is(v.first, "row") && ldpc_token_is(second, "col")) ||
                             (ldpc_token_is(v.first, "i") && ldpc_token_is(second, "j"));
    v.census.assigns = strchr(split.start, '=') != NULL || strstr(split.start, "<-") != NULL;
    return v;
}

bool ldpc_is_prose(const ldpc_survey *v, const char *line)
{
    const ldpc_census *c = &v->census;
    if (c->words == 0) {
        /* A rule of stars or the like, but not an ellipsis. */
        return c->numbers + c->damaged == 0 && strstr(line, "..") == NULL;
    }
    return c->words >= c->numbers || (is_word(v->first) && letters_in(v->first) >= 3);
}

#define MIGHT_BE_A_ROW "this line is not all numbers, yet it looks like a row: mend it, or start it with #"

void ldpc_scan_compare_prose(ldpc_scanner *s, const ldpc_census *prose, uint32_t width)
{
    ldpc_doubt *doubt = &s->numbers->skipped_text;
    const bool has_digits =
        prose->line > 0 && !prose->assigns && prose->numbers + prose->damaged >= prose->words;
    const bool has_bits = s->numbers->are_bits && prose->bits > 0 &&
                          (prose->bits + 1 >= width || (prose->fields == 1 && 2 * prose->bits >= width));
    /* Lists of indices have any length. */
    const bool may_be_list = prose->numbers >= 2 && !ldpc_numbers_between(s->numbers, 0, -1, 1);
    const bool has_shape = s->table.labelled || may_be_list || (prose->fields == width && prose->numbers > 0);
    if (doubt->line == 0 && ((has_digits && has_shape) || prose->last_cells >= width || has_bits)) {
        *doubt = (ldpc_doubt){prose->line, MIGHT_BE_A_ROW};
    }
}

/* Whether the line may change the variable. Prose may name it, and code may show it or ask for its size. */
static bool may_change(const char *line, const char *name, bool assigns)
{
    const char *start = ldpc_skip_blanks(line);
    if (!assigns && ldpc_key_length(start, "print|disp(|spy(|save|np.save|numpy.save|writematrix(") > 0) {
        return false;
    }
    for (const char *at = line; *name != '\0' && (at = strstr(at, name)) != NULL; at++) {
        const char *end = at + strlen(name);
        const bool is_whole_word =
            (at == line || !isalnum((unsigned char)at[-1])) && !isalnum((unsigned char)*end) && *end != '_';
        const size_t call = strlen("size(");
        const bool is_measured = ldpc_key_length(end, ".shape") > 0 ||
                                 ((size_t)(at - line) >= call && ldpc_key_length(at - call, "size(") > 0);
        const bool is_code = assigns || ldpc_is_in(*end, "([):") || (at > line && at[-1] == '(') ||
                             (end[0] == '.' && isalpha((unsigned char)end[1]));
        if (is_whole_word && !is_measured && is_code) {
            return true;
        }
    }
    /* A method on a line of its own continues the statement. */
    return start[0] == '.' && isalpha((unsigned char)start[1]);
}

static bool skip_trailer(ldpc_scanner *s, const ldpc_survey *v)
{
    ldpc_numbers *numbers = s->numbers;
    const char *line = s->text->line;
    if (!s->table.seen && may_change(line, s->name, v->census.assigns)) {
        return LDPC_TEXT_FAIL(
            s->text,
            "this line computes with %s, which is not evaluated: save the result, or remove the line",
            s->name[0] != '\0' ? s->name : "the matrix");
    }
    if (v->census.numbers > 0 && ldpc_find_key(line, "unctur|horten") != NULL) {
        return LDPC_TEXT_FAIL(s->text,
                              "this line seems to change the code: a pattern starts with 'puncture P of L', "
                              "and a comment with #");
    }
    if (numbers->trailer_line == 0) {
        numbers->trailer_line = s->text->line_number;
        ldpc_scan_compare_prose(s, &v->census, ldpc_line_length(numbers, numbers->line_count - 1));
    }
    s->stage = LDPC_SCAN_AFTER;
    return ldpc_numbers_end_row(numbers);
}

bool ldpc_skip_prose(ldpc_scanner *s, const ldpc_survey *v)
{
    const bool is_terse = !v->has_long_word && !v->census.assigns;
    const ldpc_census *c = &v->census;
    if (s->stage == LDPC_SCAN_TABLE && is_terse && v->census.words > 0) {
        return ldpc_scan_refuse_token(s, v->stranger);
    }
    if ((is_terse && c->numbers > 0) || c->last_cells >= 3 || (c->numbers >= 3 && c->numbers > c->words)) {
        ldpc_doubt_raise(s->text, &s->numbers->skipped_text, MIGHT_BE_A_ROW);
    }
    if (s->stage != LDPC_SCAN_BEFORE) {
        return skip_trailer(s, v);
    }
    /* "H =" names what follows it. */
    const char *equals = strchr(s->text->line, '=');
    if (equals != NULL && equals[1 + strspn(equals + 1, LDPC_BLANKS ".")] == '\0') {
        ldpc_scan_take_name(s, s->text->line, equals);
    }
    s->heading = v->census;
    return true;
}
