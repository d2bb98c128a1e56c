/* From the text of a matrix file to its cells. */
#ifndef LDPC_FORMAT_SCAN_SCAN_H
#define LDPC_FORMAT_SCAN_SCAN_H

#include "format/numbers.h"

/*
 * Reads numbers->text up to its end, or up to a pattern, at whose header it leaves the cursor. On success
 * there is at least one row. With `may_be_binary`, 0110 can be four cells, and labels are told by being no
 * bits.
 */
bool ldpc_scan(ldpc_numbers *numbers, bool may_be_binary, bool *pattern_follows);

#endif
