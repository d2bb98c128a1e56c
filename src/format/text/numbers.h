/*
 * The cells of a matrix file, row by row, whatever way they were written down. The scanner (scan/) fills them
 * in, and the reader of each format gives them their meaning.
 */
#ifndef LDPC_FORMAT_TEXT_NUMBERS_H
#define LDPC_FORMAT_TEXT_NUMBERS_H

#include "format/text/text.h"

#include <ldpc/format.h>

/*
 * A cell is a whole number up to this size. Values below its negative stand for a dot, which is an empty cell
 * in any table, and for sums of shifts. A dash or NaN is stored as -1.
 */
enum { LDPC_LARGEST_CELL = 1 << 30, LDPC_CELL_DOT = INT32_MIN };

/* What the cells are expected to be. Numbers are sizes and indices; counts are those of a protograph. */
typedef enum { LDPC_CELLS_NUMBERS, LDPC_CELLS_BITS, LDPC_CELLS_SHIFTS, LDPC_CELLS_COUNTS } ldpc_cell_kind;

typedef struct {
    uint32_t start; /* in values */
    uint32_t count;
    uint64_t number; /* in the file */
} ldpc_number_line;

typedef struct {
    int32_t *at;
    uint32_t count;
    size_t capacity;
} ldpc_number_list;

/* Something that only some formats can bear. The first of its kind is kept; line 0 means none. */
typedef struct {
    uint64_t line;
    char cause[200];
} ldpc_doubt;

/* What the banner of a Matrix Market file says. */
typedef struct {
    bool array;
    bool pattern;
    bool symmetric;
} ldpc_mtx_kind;

/* What a banner or a header in words has said. Zero is unknown. */
typedef struct {
    ldpc_format format;
    uint32_t rows;
    uint32_t columns;
    uint32_t entries;
    uint32_t lift; /* from a "Z = 27" in any text before the numbers */
    bool sparse;   /* the sizes are those of the matrix, and not of the table of numbers */
    bool from_zero;
    bool column_first;    /* the heading of triplets names the column before the row */
    bool named_generator; /* the variable is called G */
    ldpc_mtx_kind mtx;
    /* Columns that are never sent or, with `lists_sent`, the only ones that are. */
    ldpc_number_list listed;
    uint64_t listed_line;
    bool lists_sent;
} ldpc_stated;

/* Start from {.text = text}. Only lines that have cells are kept. */
typedef struct {
    ldpc_text *text;
    int32_t *values;
    uint32_t count;
    ldpc_number_line *lines;
    uint32_t line_count;
    size_t capacity;
    size_t line_capacity;
    ldpc_number_list terms; /* of each sum: their count, then the shifts */
    ldpc_stated stated;

    bool is_printout;        /* it starts with words or brackets, and not as a bare table */
    bool are_bits;           /* rows are written as 0110 */
    ldpc_doubt shift_cell;   /* a sum, a dash or NaN */
    ldpc_doubt dot_cell;     /* a dot */
    ldpc_doubt odd_layout;   /* cells may be missing, or joined */
    ldpc_doubt skipped_text; /* it might have been a row */
    uint64_t uneven_line;    /* where the spacing first changes */
    uint64_t gap_line;       /* the row after the only blank or comment line between rows */
    uint64_t trailer_line;   /* where text starts after the last row */
} ldpc_numbers;

void ldpc_numbers_clear(ldpc_numbers *numbers);

/* Adds a cell to the open row. */
bool ldpc_numbers_add(ldpc_numbers *numbers, int32_t value);

/* How many cells the open row has. */
uint32_t ldpc_numbers_open_cells(const ldpc_numbers *numbers);

/* Closes the open row, if it has any cells. */
bool ldpc_numbers_end_row(ldpc_numbers *numbers);

bool ldpc_number_list_add(ldpc_text *text, ldpc_number_list *list, int32_t value);

/* Records a doubt about the text's line, unless one of its kind is there. */
void ldpc_doubt_raise(const ldpc_text *text, ldpc_doubt *doubt, const char *format, ...) LDPC_PRINTF(3);

/* Turns the doubt, if there is one, into an error. */
bool ldpc_doubt_refuse(ldpc_text *text, const ldpc_doubt *doubt);

static inline const int32_t *ldpc_line_values(const ldpc_numbers *numbers, uint32_t line)
{
    return numbers->values + numbers->lines[line].start;
}

/* 0 for a line beyond the last. */
static inline uint32_t ldpc_line_length(const ldpc_numbers *numbers, uint32_t line)
{
    return line < numbers->line_count ? numbers->lines[line].count : 0;
}

static inline bool ldpc_cell_is_sum(int32_t cell)
{
    return cell < -LDPC_LARGEST_CELL && cell != LDPC_CELL_DOT;
}

/* The cell that stands for the sum whose count is at this place in `terms`. */
static inline int32_t ldpc_sum_cell(uint32_t place)
{
    return LDPC_CELL_DOT + 1 + (int32_t)place;
}

/* How many shifts a cell of a shift table holds, and where they are. */
uint32_t ldpc_cell_shifts(const ldpc_numbers *numbers, const int32_t *cell, const int32_t **shifts);

/* Whether the cells from this line on are all within the bounds. A dot counts as 0. */
bool ldpc_numbers_between(const ldpc_numbers *numbers, uint32_t first_line, int32_t least, int32_t most);

/* The largest cell from this line on, or 0. */
int32_t ldpc_numbers_largest(const ldpc_numbers *numbers, uint32_t first_line);

/* The length that all lines from this one on have, or else 0. */
uint32_t ldpc_numbers_width(const ldpc_numbers *numbers, uint32_t first_line);

/* Whether the first line holds just the two sizes of the table under it, in either order. */
bool ldpc_numbers_start_with_sizes(const ldpc_numbers *numbers);

/* Whether the values count up from 0 or 1, as the labels of rows and columns do. */
bool ldpc_counts_up(const int32_t *values, uint32_t count, uint32_t stride);

/* Fails at that line, or at the last if it lies beyond. */
#define LDPC_LINE_FAIL(numbers, line, ...)                                                                   \
    LDPC_TEXT_FAIL_AT(                                                                                       \
        (numbers)->text,                                                                                     \
        (numbers)->lines[(line) < (numbers)->line_count ? (line) : (numbers)->line_count - 1].number,        \
        __VA_ARGS__)

#define LDPC_LINE_NOTE(numbers, line, ...)                                                                   \
    ldpc_text_note((numbers)->text, (numbers)->lines[line].number, __VA_ARGS__)

/* Say that text after the matrix was skipped, if any was, and that rows were joined across the gap. */
void ldpc_note_trailer(const ldpc_numbers *numbers);
void ldpc_note_gap(const ldpc_numbers *numbers);

/* After a printout was refused: adds to the error how to export it in a form that leaves no doubt. */
void ldpc_advise_export(const ldpc_numbers *numbers, ldpc_cell_kind expected);

/* Refuses, at that line, a size that is not positive or is beyond the limits. */
bool ldpc_numbers_check_size(const ldpc_numbers *numbers, uint32_t line, int64_t rows, int64_t columns);

/* Refuses a line that does not have `length` numbers. */
bool ldpc_numbers_check_length(const ldpc_numbers *numbers, uint32_t line, uint32_t length);

/* For a table in which the place of a cell is its meaning: refuses ragged lines, and a doubtful layout. */
bool ldpc_numbers_check_table(const ldpc_numbers *numbers, uint32_t first_line);

#endif
