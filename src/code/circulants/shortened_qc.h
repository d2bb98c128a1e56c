/*
 * A quasi-cyclic matrix whose information comes first, and has lost the end of its last block: those bits are
 * known zeros. Designed families and the codes of 5G NR are so where the lift does not divide K.
 */
#ifndef LDPC_CODE_CIRCULANTS_SHORTENED_QC_H
#define LDPC_CODE_CIRCULANTS_SHORTENED_QC_H

#include <ldpc/qc.h>

/* The expanded matrix, with k information columns left. */
ldpc_matrix *ldpc_shortened_qc_expand(ldpc_context *ctx, const ldpc_qc *qc, uint32_t k);

/*
 * Fills a zeroed `qc`, row by row, and says whether the matrix has this lift, which must divide its rows. The
 * caller clears it.
 */
bool ldpc_shortened_qc_read(ldpc_context *ctx, const ldpc_matrix *matrix, uint32_t lift, ldpc_qc *qc,
                            bool *fits);

#endif
