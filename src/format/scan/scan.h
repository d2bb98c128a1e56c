/* From the text of a matrix file to its cells. */
#ifndef LDPC_FORMAT_SCAN_SCAN_H
#define LDPC_FORMAT_SCAN_SCAN_H

#include "format/text/numbers.h"

/*
 * Reads numbers->text up to its end, or up to a pattern, at whose header it leaves the cursor. On success
 * there is at least one row. What is expected decides whether 0110 can be four cells, and 0 1 2 3 a heading.
 */
bool ldpc_scan(ldpc_numbers *numbers, ldpc_cell_kind expected, bool *pattern_follows);

#endif
