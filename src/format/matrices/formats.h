/* What a matrix format provides. Each has a file that defines its handler, and a row in formats.c. */
#ifndef LDPC_FORMAT_MATRICES_FORMATS_H
#define LDPC_FORMAT_MATRICES_FORMATS_H

#include "code/matrix/edge_list.h"
#include "format/text/numbers.h"

typedef enum {
    LDPC_UNLIKE,
    LDPC_RESEMBLES,   /* too little to go by: the format is suggested, and not chosen */
    LDPC_STARTS_LIKE, /* it is chosen if no other fits, and its reader says what is wrong */
    LDPC_FITS
} ldpc_likeness;

/* Whatever does not apply is left zero. A reader that fails may leave parts of the code to clear. */
typedef struct {
    ldpc_likeness (*recognise)(const ldpc_numbers *numbers);
    bool (*read)(const ldpc_numbers *numbers, const ldpc_read_settings *settings, ldpc_code *code);
    /* It may leave errors in the stream. */
    bool (*write)(ldpc_context *ctx, FILE *stream, const ldpc_code *code,
                  const ldpc_write_settings *settings);
    ldpc_cell_kind cells;
    bool states_size;       /* so that a lost row cannot go unnoticed */
    bool needs_lift;        /* from the settings */
    bool may_be_transposed; /* people write it either way */
    /* A binary format is told by its first bytes, and read without the scanner. */
    const char *signature;
    size_t signature_length;
    bool (*read_bytes)(ldpc_text *text, ldpc_code *code);
    /* For a file that holds another matrix of the code, in any format: turns that into H. */
    bool (*derive)(const ldpc_text *text, ldpc_code *code);
} ldpc_format_handler;

typedef struct {
    ldpc_choice choice;
    const ldpc_format_handler *handler;
} ldpc_format_row;

/* The row of a format in ldpc_input_formats or ldpc_output_formats, or NULL with an error. */
const ldpc_format_row *ldpc_find_format(ldpc_context *ctx, const ldpc_choices *formats, ldpc_format format);

/* Before anything is read: the binary format of the file, or NULL. */
const ldpc_format_row *ldpc_find_binary_format(ldpc_text *text);

/* The format to read the numbers in, given the one asked for. NULL comes with an error that suggests one. */
const ldpc_format_row *ldpc_choose_format(const ldpc_numbers *numbers, const ldpc_format_row *asked);

/* For a writer whose format knows no puncturing. */
void ldpc_note_order_in_comments(ldpc_context *ctx, const ldpc_pattern *pattern);

/* Whether the lines are those that the header of a QC file announces. */
bool ldpc_fits_qc_header(const ldpc_numbers *numbers);

/* For a reader that had to infer the size: notes the rows and columns that have no entry. */
void ldpc_note_empty_lines(const ldpc_text *text, const ldpc_matrix *matrix, const char *suspicion);

/*
 * Reads a list of indices from 1 to `bound` from each line from first_line on, skipping zeros, as the rows of
 * a matrix. With `as_columns` they are its columns.
 */
ldpc_matrix *ldpc_read_lists(const ldpc_numbers *numbers, uint32_t first_line, uint32_t bound,
                             bool as_columns);

bool ldpc_is_mtx_banner(const char *line);
bool ldpc_read_mtx_banner(ldpc_text *text, ldpc_stated *stated);

#endif
