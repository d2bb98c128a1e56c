/* The design of a short family for ordered-statistics decoding. */
#ifndef LDPC_DESIGN_FAMILY_SHORT_SHORT_H
#define LDPC_DESIGN_FAMILY_SHORT_SHORT_H

#include "design/family/plan.h"

/* Whether this design is the better one for the plan's K and decoder. */
bool ldpc_suits_short_design(const ldpc_plan *plan);

/* For a plan that it does not suit: says so if a higher order of ordered statistics would change that. */
void ldpc_note_missed_short_design(const ldpc_context *ctx, const ldpc_plan *plan);

/* Whether it is laid out like one: the columns that are never sent come right after the information. */
bool ldpc_is_short_family(const ldpc_code *code);

/* As ldpc_design_family, for settings that made this plan. */
bool ldpc_design_short_family(ldpc_context *ctx, const ldpc_family_settings *settings, ldpc_plan plan,
                              ldpc_code *code);

#endif
