/*
 * The comment lines in which our files say what their format has no place for. Other programs skip them.
 * ldpc-formats(5) lists them.
 */
#ifndef LDPC_FORMAT_MATRICES_COMMENTS_H
#define LDPC_FORMAT_MATRICES_COMMENTS_H

#include "code/circulants/qc_form.h"
#include "format/text/numbers.h"

typedef enum { LDPC_ORIENTATION_OPEN, LDPC_COLUMNS_FIRST, LDPC_ROWS_FIRST } ldpc_orientation;

/* What has been read so far. Start from zero. */
typedef struct ldpc_comments {
    ldpc_design_record design;
    ldpc_orientation orientation;

    /* Of a table of shifts. The form has its gaps and its count of outer rows, but no circulants. */
    ldpc_qc_form form;
    ldpc_number_list outer_columns; /* counted from 1, with a 0 after each row */
    uint64_t form_line;             /* the first such comment, or 0 */

    ldpc_pattern order_counts;
    ldpc_number_list order_ranges; /* the first and last column of each, counted from 1 */
    uint64_t order_line;

    bool matrix_ended; /* from then on only a design may follow */
} ldpc_comments;

void ldpc_comments_clear(ldpc_comments *comments);

/* For ldpc_text.take_comment: if the line is one of ours, stores it in text->comments and empties it. */
void ldpc_take_comment(ldpc_text *text);

/* Gives the code the order that the comments have, if they have one. */
bool ldpc_apply_order_comments(ldpc_text *text, ldpc_code *code);

/* `mark` starts a comment in the format. The record may be NULL. */
void ldpc_write_design_comments(FILE *stream, char mark, const ldpc_design_record *design);
void ldpc_write_order_comments(FILE *stream, char mark, const ldpc_pattern *pattern);
void ldpc_write_form_comments(FILE *stream, const ldpc_qc_form *form, const ldpc_matrix *matrix);
void ldpc_write_orientation_comment(FILE *stream, ldpc_orientation orientation);

#endif
