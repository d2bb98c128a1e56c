/*
 * The layout in which the standards' circulants are written: a text of COLUMN:SHIFT pairs, in which a
 * semicolon ends each block row. Columns count from 0, and a block with a sum has several pairs.
 */
#ifndef LDPC_STANDARDS_SHIFT_TABLE_H
#define LDPC_STANDARDS_SHIFT_TABLE_H

#include <ldpc/qc.h>

/* Adds the table's circulants to `qc`, whose size is set. */
bool ldpc_add_shift_table(ldpc_context *ctx, ldpc_qc *qc, const char *table);

/*
 * Adds the staircase that the tables of WiFi and WiMAX leave out: each of the last rows - 1 block columns
 * joins two neighbouring block rows, with shift 0.
 */
bool ldpc_add_staircase(ldpc_context *ctx, ldpc_qc *qc);

/* Makes `qc` the code's matrix if it is `complete`, and clears it either way. */
bool ldpc_finish_qc_code(ldpc_context *ctx, ldpc_qc *qc, bool complete, ldpc_code *code);

#endif
