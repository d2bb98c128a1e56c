/* A design goes in stages from the highest rate down. In each, variants of the best so far are raced. */
#ifndef LDPC_DESIGN_FAMILY_STAGES_H
#define LDPC_DESIGN_FAMILY_STAGES_H

#include "design/family/plan.h"

typedef enum { LDPC_NEW_PROTOGRAPH, LDPC_NEW_ROWS, LDPC_NEW_SHIFTS, LDPC_NEW_EDGES } ldpc_variation;

typedef struct {
    ldpc_variation kind;
    ldpc_span members; /* by which it is judged, and whose rows LDPC_NEW_ROWS renews */
    uint32_t entrants;
} ldpc_stage;

typedef struct {
    ldpc_stage of[LDPC_PLAN_MAX_MEMBERS];
    uint32_t count;
    uint32_t most_entrants;
    uint32_t race_frames;
} ldpc_stages;

/* The members before `first` exist already. */
ldpc_stages ldpc_schedule_stages(const ldpc_plan *plan, uint32_t first, uint32_t effort);

#endif
