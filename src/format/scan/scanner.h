/*
 * What the parts of the scanner share. Each file calls only those before it in this order: scanner, cell,
 * fields, prose, table, latex, headers, lines, lexer, literal and scan. foreign and rearrange call none.
 */
#ifndef LDPC_FORMAT_SCAN_SCANNER_H
#define LDPC_FORMAT_SCAN_SCANNER_H

#include "format/scan/scan.h"

#define LDPC_BLANKS " \t\v\f"
#define LDPC_DIGITS "0123456789"

typedef enum {
    LDPC_SCAN_BEFORE,    /* no cell yet */
    LDPC_SCAN_TABLE,     /* lines of cells */
    LDPC_SCAN_BRACKETED, /* rows that each have their own brackets, with none around them all */
    LDPC_SCAN_AFTER      /* the matrix has ended */
} ldpc_scan_stage;

/* The counts by which a line is told to be cells or prose. */
typedef struct {
    uint64_t line;
    uint32_t fields;
    uint32_t numbers;
    uint32_t words;
    uint32_t damaged;    /* fields that are neither, but have digits */
    uint32_t last_cells; /* how many fields at the end are cells */
    uint32_t numbered;   /* words that end in a digit, such as V1 */
    uint32_t bits;       /* characters that are 0 or 1 */
    bool assigns;
    bool names_index; /* it starts with a usual name for the numbers of the rows */
    bool names_column;
    bool names_entries; /* it starts with "row col" or "i j" */
} ldpc_census;

typedef struct {
    ldpc_text *text;
    ldpc_numbers *numbers;
    ldpc_scan_stage stage;
    ldpc_cell_kind expected;
    bool may_be_binary;
    bool in_comment;
    const char *block_end; /* of the whole lines that are commented out, or NULL */
    bool in_if_0;          /* up to its #endif */
    bool in_literal;
    bool is_python_or_r;
    ldpc_doubt directive; /* of C's preprocessor, after the matrix has begun */

    char *pattern_header;  /* in the text's line, which is cut off there */
    char pattern_initial;  /* the character that the cut replaced */
    char name[40];         /* that the literal was assigned to */
    uint64_t literal_line; /* where the first starts */
    uint64_t last_row_line;
    uint32_t gaps;       /* runs of lines without cells between rows */
    bool crowded;        /* a line has several rows that could also be cells */
    ldpc_census heading; /* the last line of prose before the rows */
    struct {
        bool seen;
        bool has_corner; /* a heading started with an empty cell, so each row starts with a label */
        bool labelled;
        bool first_is_ruled; /* the first row of numbers is underlined, as a heading is */
        int first_tabs;      /* before the first cell of the first row */
        int tabs;            /* in the first gap that has any */
        int spacing;         /* the width of the first gap */
    } table;
    struct {
        bool seen;
        bool ended;
    } latex;
    struct {
        bool named;
        bool typed;
        bool by_columns;
    } octave;
    ldpc_number_list panels; /* the first row of each, where a wide matrix is printed in pieces */
} ldpc_scanner;

/* lines.c: the next line, without comments. False at the end, after a pattern's header, and on an error. */
bool ldpc_scan_next_line(ldpc_scanner *s);

/* scanner.c. Keys are alternatives with a bar between them, as in "Matrix{|Array{". */
/* The length of the first key that the text starts with, or 0. */
size_t ldpc_key_length(const char *at, const char *keys);
/* Where any key first stands in the line, or NULL. */
const char *ldpc_find_key(const char *line, const char *keys);
/* Whether the token is one of the keys, in either case. */
bool ldpc_token_among(ldpc_token token, const char *keys);
const char *ldpc_skip_blanks(const char *at);
bool ldpc_is_in(char character, const char *set);
bool ldpc_scan_refuse_second_matrix(ldpc_scanner *s);
/* Keeps the last word between `start` and `end` as the name of the matrix. */
void ldpc_scan_take_name(ldpc_scanner *s, const char *start, const char *end);

/* foreign.c: before anything is read, refuses the binary files of other programs by name. */
bool ldpc_refuse_foreign_file(ldpc_text *text);

/* cell.c */
bool ldpc_token_is_cell(ldpc_token token);
bool ldpc_token_is_bits(ldpc_token token);
bool ldpc_scan_cell(ldpc_scanner *s, ldpc_token token);
/* Refuses a token that is no cell, and says why. */
bool ldpc_scan_refuse_token(ldpc_scanner *s, ldpc_token token);
/* A sum is opened, gets its terms, and is closed, which adds its cell. */
bool ldpc_scan_open_sum(ldpc_scanner *s, uint32_t *place);
bool ldpc_scan_term(ldpc_scanner *s, ldpc_token token);
bool ldpc_scan_close_sum(ldpc_scanner *s, uint32_t place);

/* headers.c: the first two look at a raw line. The others set `taken` if the line was theirs. */
bool ldpc_scan_printout(ldpc_scanner *s);
bool ldpc_scan_comment_header(ldpc_scanner *s);
bool ldpc_scan_keyed_header(ldpc_scanner *s, bool *taken);
bool ldpc_scan_panel_header(ldpc_scanner *s, bool *taken);
/* Remembers a lifting size that the line names, in a comment or not. */
void ldpc_scan_stated_lift(ldpc_scanner *s);

/* table.c: a line of cells, or of prose. */
bool ldpc_scan_table_line(ldpc_scanner *s);

/* prose.c: raises a doubt if a line of prose has the shape of the row next to it. */
void ldpc_scan_compare_prose(ldpc_scanner *s, const ldpc_census *prose, uint32_t width);

/* latex.c: blanks the markup of the line, and turns \\ into a semicolon. */
bool ldpc_scan_strip_latex(ldpc_scanner *s, bool *ends);

/* literal.c: a literal that starts on this line is read to its end. */
bool ldpc_starts_literal(const char *line);
bool ldpc_scan_literal(ldpc_scanner *s);

/* rearrange.c. A size of 0 in the first is whatever fits. */
bool ldpc_numbers_reshape(ldpc_numbers *numbers, uint32_t rows, uint32_t columns, bool by_columns);
bool ldpc_numbers_transpose(ldpc_numbers *numbers);
bool ldpc_numbers_join_panels(ldpc_numbers *numbers, const ldpc_number_list *first_rows);
void ldpc_scan_drop_labels(ldpc_scanner *s);

#endif
