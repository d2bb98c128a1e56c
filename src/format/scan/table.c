/* A line outside brackets: a row with any label, a heading, a rule, or prose. No cell may get lost. */
#include "format/scan/fields.h"

#include <ctype.h>
#include <string.h>

/* A line that is drawn across a table, such as "|---|---|". */
static bool is_rule(const char *line)
{
    return line[strspn(line, LDPC_BLANKS "-=+|:_")] == '\0' &&
           (ldpc_find_key(line, "---|=|-+-|:-|-:") != NULL || strstr(line, "-|-") != NULL);
}

/* Where the cells start after a label such as "[2,]", "row 2:" or "c2". It is the line itself without one. */
static const char *skip_label(const ldpc_scanner *s, const char *line)
{
    ldpc_splitter split = {line, line, .ampersands_separate = s->latex.seen};
    ldpc_field f;
    if (!ldpc_next_field(&split, &f)) {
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
               !(isalpha((unsigned char)f.token.start[0]) && isdigit((unsigned char)end[-1]) &&
                 memchr(f.token.start, '=', (size_t)f.token.length) == NULL)) {
        return line;
    }
    /* The label takes one separator with it. */
    end += strspn(end, "\"' ");
    end += ldpc_is_in(*end, ",;&\t");
    const ldpc_survey rest = ldpc_survey_line(s, ldpc_split_line(s, end));
    return rest.stranger.length == 0 && rest.census.fields >= least_cells ? end : line;
}

/* pandas and R name the columns on a line that starts with an empty cell, above the labels of the rows. */
static bool read_corner_heading(ldpc_scanner *s, ldpc_splitter split, const ldpc_survey *v)
{
    ldpc_field f;
    if (s->stage != LDPC_SCAN_BEFORE || !ldpc_next_field(&split, &f) ||
        (f.commas + f.semicolons != 1 && f.bars != 2) || v->census.fields < 2 ||
        (v->census.numbers > 0 && !v->counts_up)) {
        return false;
    }
    if (v->census.names_index) {
        ldpc_doubt_raise(s->text, &s->numbers->odd_layout, "the first named column is an index: remove it");
    }
    s->table.has_corner = true;
    s->numbers->stated.columns = v->census.fields;
    return true;
}

static bool check_gap(ldpc_scanner *s, const ldpc_field *f)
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
static void tell_bits(ldpc_scanner *s, ldpc_splitter split)
{
    ldpc_numbers *numbers = s->numbers;
    ldpc_field first;
    ldpc_field second;
    if (!s->may_be_binary || numbers->count > 2 || !ldpc_next_field(&split, &first) ||
        !ldpc_token_is_bits(first.token) || (ldpc_next_field(&split, &second) && second.semicolons == 0)) {
        return;
    }
    const int length = first.token.length;
    numbers->are_bits |=
        numbers->count == 0 ||
        (ldpc_line_length(numbers, 0) == 2 && (numbers->values[0] == length || numbers->values[1] == length));
}

static bool add_cells(ldpc_scanner *s, ldpc_splitter split)
{
    ldpc_numbers *numbers = s->numbers;
    /* A semicolon ends a row, as in MATLAB, on a line that separates its values with something else. */
    bool semicolon_ends_row = numbers->are_bits || s->latex.seen;
    bool has_commas = false;
    bool has_white = false;
    ldpc_field f;
    while (ldpc_next_field(&split, &f)) {
        has_commas |= f.commas > 0;
        has_white |= ldpc_follows_blanks(&f);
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
    if (f.commas > 0 && s->heading.numbers == 0 &&
        s->heading.fields == ldpc_numbers_open_cells(numbers) + 1 && !s->table.labelled && !s->latex.seen) {
        ldpc_doubt_raise(s->text, &numbers->odd_layout, "the cell under the last name is empty: write its 0");
    }
    /* In LaTeX a row goes on until its mark. */
    return (s->latex.seen && f.semicolons == 0) || ldpc_numbers_end_row(numbers);
}

static bool add_row(ldpc_scanner *s, ldpc_splitter split, bool labelled)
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
    if (line[strspn(line, s->table.seen ? LDPC_DIGITS LDPC_BLANKS "," : LDPC_DIGITS LDPC_BLANKS)] == '\0' &&
        !s->table.has_corner) {
        return add_row(s, ldpc_split_line(s, line), false);
    }
    if (is_rule(line)) {
        s->table.first_is_ruled |= s->numbers->line_count == 1;
        s->last_row_line += s->numbers->line_count == 1;
        return true;
    }
    /* What pandas calls the empty corner once it has read a table back. */
    line += strncmp(line, "Unnamed: 0,", strlen("Unnamed: 0,")) == 0 ? strlen("Unnamed: 0") : 0;
    const ldpc_splitter split = ldpc_split_line(s, line);
    ldpc_survey v = ldpc_survey_line(s, split);
    if (v.census.fields == 0 || read_corner_heading(s, split, &v)) {
        return true;
    }
    const char *cells = skip_label(s, line);
    if (cells != line || v.stranger.length == 0) {
        return add_row(s, ldpc_split_line(s, cells), cells != line);
    }
    /* One word with a blank after it must not make the rest of a row count as a single sum. */
    const ldpc_token stranger = v.stranger;
    v = ldpc_survey_line(s, (ldpc_splitter){line, line, .ampersands_separate = true});
    v.stranger = v.stranger.length > 0 ? v.stranger : stranger;
    if (s->table.labelled && !v.census.assigns && v.census.numbers > 0 && s->stage == LDPC_SCAN_TABLE) {
        return LDPC_TEXT_FAIL(s->text, "this row is not a label followed by whole numbers");
    }
    if (ldpc_is_prose(&v, line)) {
        return ldpc_skip_prose(s, &v);
    }
    return v.census.assigns || strstr(line, "<<") != NULL
               ? LDPC_TEXT_FAIL(s->text, "this assignment would have to be evaluated")
               : ldpc_scan_refuse_token(s, v.stranger);
}
