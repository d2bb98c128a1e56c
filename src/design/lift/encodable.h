/* Whether a lift has full rank, with its information bits first. */
#ifndef LDPC_DESIGN_LIFT_ENCODABLE_H
#define LDPC_DESIGN_LIFT_ENCODABLE_H

#include "design/lift/shifts.h"

/* Zero in both fields means that the last M columns are invertible. */
typedef struct {
    uint32_t redundant_rows;
    uint32_t late_information; /* information bits among the last M columns */
} ldpc_encoding_faults;

/* The faults that every lift of this protograph has at least. */
bool ldpc_find_forced_faults(ldpc_context *ctx, const ldpc_qc *qc, ldpc_encoding_faults *faults);

/* Changes a few shifts to remove the faults that the protograph does not force. Gives those that remain. */
bool ldpc_make_encodable(ldpc_context *ctx, ldpc_shift_optimiser *optimiser, ldpc_encoding_faults *faults);

/* Gives a note on any faults of a lift, with the reason. */
void ldpc_explain_faults(const ldpc_context *ctx, const ldpc_matrix *lifted, ldpc_encoding_faults faults,
                         ldpc_encoding_faults forced);

#endif
