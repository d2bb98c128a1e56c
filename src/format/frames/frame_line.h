/* Splits the line of a frame into its values, and notices punctuation that would lose or change one. */
#ifndef LDPC_FORMAT_FRAMES_FRAME_LINE_H
#define LDPC_FORMAT_FRAMES_FRAME_LINE_H

#include "format/text/text.h"

typedef struct {
    const char *at;
    size_t values;         /* so far */
    char delimiter;        /* between the first two; a space for any white space */
    bool only_empty_cells; /* as a spreadsheet writes a blank row */
    const char *fault;     /* the first, or NULL */
} ldpc_frame_line;

/* Starts after any "name = [" of MATLAB or Python. */
ldpc_frame_line ldpc_frame_line_start(const char *line);

/* False at the end of the line, and at a comment. */
bool ldpc_frame_line_next(ldpc_frame_line *line, ldpc_token *value);

/* Whether it is a title for frames of `count` values, or numbers their columns from 0 or from 1. */
bool ldpc_frame_line_is_header(ldpc_frame_line line, uint32_t count);

#endif
