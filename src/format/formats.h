/* The reader and writer of each matrix format. A reader that fails may leave parts of the code to clear. */
#ifndef LDPC_FORMAT_FORMATS_H
#define LDPC_FORMAT_FORMATS_H

#include "code/edge_list.h"
#include "format/numbers.h"

#include <ldpc/format.h>

/* What the banner of a Matrix Market file says. */
typedef struct {
    bool array;
    bool pattern;
    bool symmetric;
} ldpc_mtx_kind;

bool ldpc_read_alist(const ldpc_numbers *numbers, ldpc_code *code);
bool ldpc_read_qc(const ldpc_numbers *numbers, ldpc_code *code);
bool ldpc_read_shifts(const ldpc_numbers *numbers, uint32_t lift, ldpc_code *code);
bool ldpc_read_mtx(const ldpc_numbers *numbers, ldpc_mtx_kind kind, ldpc_code *code);
bool ldpc_read_dense(const ldpc_numbers *numbers, ldpc_code *code);
bool ldpc_read_peg(const ldpc_numbers *numbers, ldpc_code *code);
bool ldpc_read_rows(const ldpc_numbers *numbers, ldpc_code *code);

/* Whether the text's line is a Matrix Market banner. */
bool ldpc_read_mtx_banner(ldpc_text *text, ldpc_mtx_kind *kind);

/* The format of a file without a banner, or an error that names the flag that would read it. */
bool ldpc_detect_format(const ldpc_numbers *numbers, ldpc_format *format);

/*
 * Reads a list of indices from 1 to `bound` from each line from first_line on, skipping zeros, as the rows of
 * a matrix. With `as_columns` they are its columns.
 */
ldpc_matrix *ldpc_read_lists(const ldpc_numbers *numbers, uint32_t first_line, uint32_t bound,
                             bool as_columns);

/* Where the text's line has the header of a pattern section, or NULL. */
const char *ldpc_find_pattern_header(const ldpc_text *text);

/* Reads from the text's cursor to its end, in place of a pattern that owns its order. */
bool ldpc_read_pattern_section(ldpc_text *text, uint32_t columns, ldpc_pattern *pattern);

/* The writers leave errors in the stream. */
void ldpc_write_alist(FILE *stream, const ldpc_matrix *matrix, const ldpc_write_settings *settings);
void ldpc_write_mtx(FILE *stream, const ldpc_matrix *matrix);
void ldpc_write_dense(FILE *stream, const ldpc_matrix *matrix);
bool ldpc_write_qc(ldpc_context *ctx, FILE *stream, const ldpc_code *code);

#endif
