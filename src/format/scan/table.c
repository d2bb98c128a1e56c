/*
 * A line outside brackets is a row of cells, a heading, or prose. Skipping a damaged row as prose, or losing
 * an empty cell, would give another matrix. Formats that state their sizes would notice that, so where a line
 * is doubtful it is only recorded here, and the other formats refuse it.
 */
#include "format/scan/scanner.h"

#include "base/memory.h"

#include <ctype.h>
#include <string.h>

/* A field, and what stands between it and the one before. */
typedef struct {
    ldpc_token token;
    bool is_first;
    int width;
    int tabs;
    int commas; /* and the & of LaTeX */
    int semicolons;
    int bars;
} field;

typedef struct {
    const char *start;
    const char *at;
    bool ampersands_separate;
    bool commas_join; /* as in "0,1  2,3" */
} splitter;

static const char *skip_gap(const char *start, field *f)
{
    const char *at = start;
    for (; *at != '\0' && (*at == ' ' || strchr("\t\v\f,&;|\"'", *at) != NULL); at++) {
        f->tabs += *at == '\t';
        f->commas += *at == ',' || *at == '&';
        f->semicolons += *at == ';';
        f->bars += *at == '|';
    }
    f->width = (int)(at - start);
    return at;
}

/* The length of a sum of shifts that brackets or quotes hold together, or 0. */
static size_t group_length(const splitter *split, const char *at)
{
    const bool bracketed = *at == '(' || *at == '[' || *at == '{';
    if (!bracketed && (at == split->start || at[-1] != '"' || !isdigit((unsigned char)*at))) {
        return 0;
    }
    const size_t length = bracketed + strspn(at + bracketed, LDPC_DIGITS ", ");
    if (bracketed) {
        return at[length] != '\0' && strchr(")]}", at[length]) != NULL ? length + 1 : 0;
    }
    const bool is_whole_line = at - 1 == split->start && at[length] == '"' && at[length + 1] == '\0';
    return at[length] == '"' && !is_whole_line && memchr(at, ',', length) != NULL ? length : 0;
}

static bool next_field(splitter *split, field *f)
{
    *f = (field){.is_first = split->at == split->start};
    const char *start = skip_gap(split->at, f);
    const char *end = start + group_length(split, start);
    for (bool joined = end == start; joined; end += joined) {
        end += strcspn(end, LDPC_BLANKS ",&;|\"'");
        joined = ((*end == '&' && !split->ampersands_separate) || (*end == ',' && split->commas_join)) &&
                 (isdigit((unsigned char)end[1]) || end[1] == '-');
    }
    f->token = (ldpc_token){start, (int)(end - start)};
    split->at = end;
    return end > start;
}

static bool is_white(const field *f)
{
    return !f->is_first && f->commas + f->semicolons + f->bars == 0;
}

static splitter split_line(const ldpc_scanner *s, const char *line)
{
    splitter split = {line, line, .ampersands_separate = s->latex.seen};
    if (strchr(line, ',') != NULL) {
        splitter ahead = split;
        for (field f; !split.commas_join && next_field(&ahead, &f);) {
            split.commas_join = is_white(&f);
        }
    }
    return split;
}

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

/* A damaged number is no word. */
static bool is_word(ldpc_token token)
{
    return letters_in(token) > (strchr(LDPC_DIGITS "+-.", token.start[0]) != NULL);
}

/* As a row of bits is, even with a slip in it. */
static bool is_mostly_bits(ldpc_token token)
{
    int bits = 0;
    for (int i = 0; i < token.length; i++) {
        bits += token.start[i] == '0' || token.start[i] == '1';
    }
    return token.length > 2 && 2 * bits >= token.length;
}

static bool ends_in_digit(ldpc_token token)
{
    return isdigit((unsigned char)token.start[token.length - 1]) != 0;
}

typedef struct {
    ldpc_census census;
    ldpc_token first;
    ldpc_token stranger; /* the first field that is no cell */

    bool has_long_word;
    bool counts_up;
} survey;

static survey survey_line(const ldpc_scanner *s, splitter split)
{
    survey v = {.census.line = s->text->line_number, .counts_up = true};
    int64_t origin = 0;
    for (field f; next_field(&split, &f); v.census.fields++) {
        int64_t value = -1;
        const bool is_whole = ldpc_token_whole(f.token, &value);
        const bool is_cell = is_whole || ldpc_token_is_cell(f.token);
        v.first = f.is_first ? f.token : v.first;
        origin = f.is_first ? value : origin;
        v.counts_up &= is_whole && (origin == 0 || origin == 1) && value == origin + v.census.fields;
        v.census.last_cells = is_cell ? v.census.last_cells + 1 : 0;
        v.stranger = is_cell || v.stranger.length > 0 ? v.stranger : f.token;
        if (is_cell || ldpc_token_real(f.token, &(double){0})) {
            v.census.numbers++;
        } else if (is_word(f.token)) {
            v.census.words++;
            v.census.numbered += ends_in_digit(f.token);
            v.has_long_word |= letters_in(f.token) >= 3;
        } else {
            v.census.damaged += strcspn(f.token.start, LDPC_DIGITS) < (size_t)f.token.length;
        }
    }
    static const char *const index_names[] = {"index", "idx", "id", "row", "check"};
    for (size_t i = 0; i < LDPC_COUNT(index_names); i++) {
        v.census.names_index |= ldpc_token_is(v.first, index_names[i]);
    }
    v.census.assigns = strchr(split.start, '=') != NULL || strstr(split.start, "<-") != NULL;
    return v;
}

static bool is_prose(const survey *v, const char *line)
{
    const ldpc_census *c = &v->census;
    if (is_mostly_bits(v->first) && c->fields <= 2) {
        return false;
    }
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
    const bool has_shape = s->table.labelled || (prose->fields == width && prose->numbers > 0);
    if (doubt->line == 0 && ((has_digits && has_shape) || prose->last_cells >= width)) {
        *doubt = (ldpc_doubt){prose->line, MIGHT_BE_A_ROW};
    }
}

static bool mentions(const char *line, const char *name)
{
    for (const char *at = line; *name != '\0' && (at = strstr(at, name)) != NULL; at++) {
        const unsigned char next = (unsigned char)at[strlen(name)];
        if ((at == line || !isalnum((unsigned char)at[-1])) && !isalnum(next) && next != '_') {
            return true;
        }
    }
    return false;
}

static bool skip_trailer(ldpc_scanner *s, const survey *v)
{
    ldpc_numbers *numbers = s->numbers;
    const char *line = s->text->line;
    if (v->census.assigns && mentions(line, s->name) && strstr(line, "size(") == NULL &&
        strstr(line, ".shape") == NULL) {
        return LDPC_TEXT_FAIL(
            s->text,
            "this line computes with %s, which is not evaluated: save the result, or remove the line",
            s->name);
    }
    if (v->census.numbers > 0 && (strstr(line, "unctur") != NULL || strstr(line, "horten") != NULL)) {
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

static bool skip_prose(ldpc_scanner *s, const survey *v)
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
    s->heading = v->census;
    return true;
}

/* A line that is drawn across a table, such as "|---|---|". */
static bool is_rule(const char *line)
{
    return line[strspn(line, LDPC_BLANKS "-=+|:_")] == '\0' &&
           (strstr(line, "---") != NULL || strchr(line, '=') != NULL || strstr(line, "-|-") != NULL ||
            strstr(line, "-+-") != NULL || strstr(line, ":-") != NULL || strstr(line, "-:") != NULL);
}

/* Where the cells start after a label such as "[2,]", "row 2:" or "c2". It is the line itself without one. */
static const char *skip_label(const ldpc_scanner *s, const char *line)
{
    splitter split = {line, line, .ampersands_separate = s->latex.seen};
    field f;
    if (!next_field(&split, &f)) {
        return line;
    }
    const char *end = split.at;
    const char *colon = strchr(line, ':');
    const bool is_of_r = f.token.start[0] == '[' && f.token.length > 3 && strncmp(end - 2, ",]", 2) == 0;
    uint32_t least_cells = s->table.labelled || s->table.has_corner || is_of_r ? 1 : 2;
    if (colon != NULL && colon > line && isdigit((unsigned char)colon[-1]) && colon[1] == ' ' &&
        !s->table.has_corner) {
        end = colon + 1;
    } else if (!s->table.has_corner && !is_of_r &&
               !(isalpha((unsigned char)f.token.start[0]) && ends_in_digit(f.token) &&
                 memchr(f.token.start, '=', (size_t)f.token.length) == NULL)) {
        return line;
    }
    /* The label takes one separator with it. */
    end += strspn(end, "\"' ");
    end += *end != '\0' && strchr(",;&\t", *end) != NULL;
    const survey rest = survey_line(s, split_line(s, end));
    return rest.stranger.length == 0 && rest.census.fields >= least_cells ? end : line;
}

/* pandas and R name the columns on a line that starts with an empty cell, above the labels of the rows. */
static bool read_corner_heading(ldpc_scanner *s, splitter split, const survey *v)
{
    field f;
    if (s->stage != LDPC_SCAN_BEFORE || !next_field(&split, &f) || f.commas + f.semicolons != 1 ||
        v->census.fields < 2 || (v->census.numbers > 0 && !v->counts_up)) {
        return false;
    }
    s->table.has_corner = true;
    s->numbers->stated.columns = v->census.fields;
    return true;
}

static bool check_gap(ldpc_scanner *s, const field *f)
{
    ldpc_numbers *numbers = s->numbers;
    const bool continues_row = f->is_first && ldpc_numbers_open_cells(numbers) > 0;
    if (f->commas + f->semicolons + (f->is_first && !continues_row && !(s->latex.seen && f->commas == 0)) >
            1 ||
        (f->bars > 1 && f->width > f->bars)) {
        return LDPC_TEXT_FAIL(s->text,
                              "a cell before '%.*s' is empty: write its 0, or its -1 in a table of shifts",
                              LDPC_QUOTE(f->token));
    }
    if (f->commas + f->semicolons + f->bars > 0 || s->latex.seen) {
        return true;
    }
    /* Tabs may also align and indent, so only an irregular number of them hides a cell. */
    int *usual = f->is_first ? &s->table.first_tabs : &s->table.tabs;
    *usual = numbers->count == 0 || (!f->is_first && *usual == 0) ? f->tabs : *usual;
    if (f->tabs != *usual && (f->is_first || f->tabs > 0)) {
        ldpc_doubt_raise(
            s->text, &numbers->odd_layout,
            "the tabs are uneven, so a cell is empty: write its 0, or its -1 in a table of shifts");
    }
    s->table.spacing = s->table.spacing == 0 && !f->is_first ? f->width : s->table.spacing;
    if (!f->is_first && f->width != s->table.spacing && numbers->uneven_line == 0) {
        numbers->uneven_line = s->text->line_number;
    }
    return true;
}

/* A lone 0110 is a row of bits where it opens the file, or follows a header that has its length. */
static void tell_bits(ldpc_scanner *s, splitter split)
{
    ldpc_numbers *numbers = s->numbers;
    field first;
    field second;
    if (!s->may_be_binary || numbers->count > 2 || !next_field(&split, &first) ||
        !ldpc_token_is_bits(first.token) || (next_field(&split, &second) && second.semicolons == 0)) {
        return;
    }
    const int length = first.token.length;
    numbers->are_bits =
        numbers->count == 0 ||
        (ldpc_line_length(numbers, 0) == 2 && (numbers->values[0] == length || numbers->values[1] == length));
}

static bool add_cells(ldpc_scanner *s, splitter split)
{
    ldpc_numbers *numbers = s->numbers;
    /* A semicolon ends a row, as in MATLAB, on a line that separates its values with something else. */
    bool semicolon_ends_row = numbers->are_bits || s->latex.seen;
    bool has_commas = false;
    bool has_white = false;
    field f;
    while (next_field(&split, &f)) {
        has_commas |= f.commas > 0;
        has_white |= is_white(&f);
        semicolon_ends_row |= !f.is_first && f.semicolons == 0;
        const bool ends_row = f.semicolons > 0 && semicolon_ends_row;
        s->crowded |= !s->latex.seen && has_commas && f.semicolons > 0;
        if (!check_gap(s, &f) || (ends_row && !ldpc_numbers_end_row(numbers)) ||
            !ldpc_scan_cell(s, f.token)) {
            return false;
        }
    }
    if (has_commas && has_white) {
        ldpc_doubt_raise(
            s->text, &numbers->odd_layout,
            "the line mixes two separators: use one between cells, and write a sum of shifts as 0+1");
    }
    /* In LaTeX a row goes on until its mark. */
    return (s->latex.seen && f.semicolons == 0) || ldpc_numbers_end_row(numbers);
}

static bool add_row(ldpc_scanner *s, splitter split, bool labelled)
{
    if (s->stage > LDPC_SCAN_TABLE) {
        return ldpc_scan_refuse_second_matrix(s);
    }
    if (s->stage == LDPC_SCAN_TABLE && labelled != s->table.labelled) {
        return LDPC_TEXT_FAIL(s->text, "this row starts with %s label, unlike those before it",
                              labelled ? "a" : "no");
    }
    s->stage = LDPC_SCAN_TABLE;
    s->table.seen = true;
    s->table.labelled = labelled;
    tell_bits(s, split);
    return add_cells(s, split);
}

bool ldpc_scan_table_line(ldpc_scanner *s)
{
    const char *line = s->text->line;
    if (line[strspn(line, LDPC_BLANKS ",;\"'")] == '\0') {
        return strchr(line, ';') == NULL || ldpc_numbers_end_row(s->numbers);
    }
    /* Large files have nothing else. */
    if (line[strspn(line, LDPC_DIGITS LDPC_BLANKS)] == '\0' && !s->table.has_corner) {
        return add_row(s, split_line(s, line), false);
    }
    if (is_rule(line)) {
        return true;
    }
    /* What pandas calls the empty corner once it has read a table back. */
    line += strncmp(line, "Unnamed: 0,", strlen("Unnamed: 0,")) == 0 ? strlen("Unnamed: 0") : 0;
    const splitter split = split_line(s, line);
    const survey v = survey_line(s, split);
    if (v.census.fields == 0 || read_corner_heading(s, split, &v)) {
        return true;
    }
    const char *cells = skip_label(s, line);
    if (cells != line || v.stranger.length == 0) {
        return add_row(s, split_line(s, cells), cells != line);
    }
    if (s->table.labelled && !v.census.assigns && v.census.numbers > 0 && s->stage == LDPC_SCAN_TABLE) {
        return LDPC_TEXT_FAIL(s->text, "this row is not a label followed by whole numbers");
    }
    return is_prose(&v, line) ? skip_prose(s, &v) : ldpc_scan_refuse_token(s, v.stranger);
}
