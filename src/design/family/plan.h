/* What all candidates for a family share: the block sizes, and the members by which they are judged. */
#ifndef LDPC_DESIGN_FAMILY_PLAN_H
#define LDPC_DESIGN_FAMILY_PLAN_H

#include <ldpc/family.h>

/* Enough for the widest range of rates. */
enum { LDPC_PLAN_MAX_MEMBERS = 32 };

typedef struct {
    uint32_t parity; /* blocks sent */
    uint32_t length; /* bits sent */
    double esn0;     /* as a ratio: about where a good code of that length has a FER of 1e-4 */
} ldpc_member;

typedef struct {
    uint32_t k;
    uint32_t shortest; /* bits sent */
    uint32_t longest;
    uint32_t lift;
    uint32_t information; /* blocks, of which the last may be shortened */
    uint32_t core_parity; /* blocks that the core alone sends */
    uint32_t member_count;
    ldpc_member members[LDPC_PLAN_MAX_MEMBERS]; /* from the highest rate down */
} ldpc_plan;

/* Members from `first` up to, but not including, `end`. */
typedef struct {
    uint32_t first;
    uint32_t end;
} ldpc_span;

/* Checks the settings. */
bool ldpc_plan_family(ldpc_context *ctx, const ldpc_family_settings *settings, ldpc_plan *plan);

#endif
