/* What all candidates for a family share: the block sizes, and the members by which they are judged. */
#ifndef LDPC_DESIGN_FAMILY_PLAN_H
#define LDPC_DESIGN_FAMILY_PLAN_H

#include <ldpc/family.h>

/* Small words are weighed between the waterfall and the floor. */
#define LDPC_WORKING_FER 1e-4

#define LDPC_HIGHEST_RATE ((ldpc_rate){19, 20})
#define LDPC_LOWEST_RATE ((ldpc_rate){1, 20})

/* Enough for the widest range of rates. */
enum { LDPC_PLAN_MAX_MEMBERS = 32 };

typedef struct {
    uint32_t parity; /* blocks sent */
    uint32_t length; /* bits sent */
    double esn0;     /* as a ratio: about where a good code of that length has the working FER */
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

/* Members or frames from `first` up to, but not including, `end`. */
typedef struct {
    uint32_t first;
    uint32_t end;
} ldpc_span;

/* Checks the settings. */
bool ldpc_plan_family(ldpc_context *ctx, const ldpc_family_settings *settings, ldpc_plan *plan);

/* The lengths lie between those of the highest and the lowest rate. */
ldpc_plan ldpc_plan_lengths(uint32_t k, uint32_t shortest, uint32_t longest);

/* As a multiple of that at K=500, where the design's constants were measured. */
double ldpc_waterfall_width(const ldpc_plan *plan);

bool ldpc_check_effort(ldpc_context *ctx, uint32_t effort);

#endif
