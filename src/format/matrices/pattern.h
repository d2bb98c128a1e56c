/* The pattern within a file that also has a matrix. Each reader replaces a pattern that owns its order. */
#ifndef LDPC_FORMAT_MATRICES_PATTERN_H
#define LDPC_FORMAT_MATRICES_PATTERN_H

#include "format/text/numbers.h"

/* Where the text's line has the header of a pattern section, or NULL. */
const char *ldpc_find_pattern_header(const ldpc_text *text);

/* Reads from the text's cursor to its end. */
bool ldpc_read_pattern_section(ldpc_text *text, uint32_t columns, ldpc_pattern *pattern);

/* The never-sent columns that another program's header has listed, if it has. */
bool ldpc_read_listed_pattern(const ldpc_numbers *numbers, uint32_t columns, ldpc_pattern *pattern);

/* Refuses what is not the line of a QC file that flags each sent block. */
bool ldpc_check_puncture_line(const ldpc_numbers *numbers, uint32_t line, uint32_t blocks);

/* Reads that line with a column for each block. The pattern must be empty so far. */
bool ldpc_read_puncture_line(const ldpc_numbers *numbers, uint32_t line, uint32_t blocks,
                             ldpc_pattern *pattern);

#endif
