/* Fits the extension rows to the low-weight codewords that a family really has. */
#ifndef LDPC_DESIGN_FAMILY_CODEWORDS_LOW_WEIGHT_H
#define LDPC_DESIGN_FAMILY_CODEWORDS_LOW_WEIGHT_H

#include "design/family/lifting/shifts.h"

/*
 * Changes the edges and shifts of the extension rows from first_row on, for the members from first_member on.
 * Every edge has its shift, before and after. The factor says how far the words that are left raise the FER:
 * from 1 up, as a mean over those members.
 */
bool ldpc_design_against_words(ldpc_shift_chooser *chooser, uint32_t first_member, uint32_t first_row,
                               double *factor);

#endif
