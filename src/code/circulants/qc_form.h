/*
 * A matrix as a table of circulants, for export. Beyond a block layout this covers the codes of DVB, which
 * are quasi-cyclic with a lift of 360 once their rows and parity columns are regrouped.
 */
#ifndef LDPC_CODE_CIRCULANTS_QC_FORM_H
#define LDPC_CODE_CIRCULANTS_QC_FORM_H

#include "code/circulants/block_layout.h"

typedef struct {
    ldpc_block_layout layout;
    bool regrouped; /* as for DVB; the one in the first row and last column of the table is then no edge */
} ldpc_qc_form;

/* The caller frees it with ldpc_qc_clear on layout.qc. */
bool ldpc_find_qc_form(ldpc_context *ctx, const ldpc_matrix *matrix, ldpc_qc_form *form);

/* The matrix, without any outer rows. The caller destroys it. */
ldpc_matrix *ldpc_qc_form_expand(ldpc_context *ctx, const ldpc_qc_form *form);

/* The block column that holds a column of the matrix. */
uint32_t ldpc_qc_form_block(const ldpc_qc_form *form, const ldpc_matrix *matrix, uint32_t column);

/* For each block column, whether the selected member sends any of its columns. The caller frees the flags. */
bool *ldpc_qc_form_sent_blocks(ldpc_context *ctx, const ldpc_qc_form *form, const ldpc_code *code);

#endif
