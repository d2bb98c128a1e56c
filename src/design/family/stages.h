/* A design goes in stages. In each, variants of the best family so far compete, and the winner goes on. */
#ifndef LDPC_DESIGN_FAMILY_STAGES_H
#define LDPC_DESIGN_FAMILY_STAGES_H

#include "design/family/plan.h"

/* In the order in which they come. */
typedef enum {
    LDPC_STAGE_WEIGHTS,    /* rough drafts of the next stage, of which only the weights are kept */
    LDPC_STAGE_PROTOGRAPH, /* the core, with the extension rows of the middle rates */
    LDPC_STAGE_ROWS,       /* the extension rows of the stage's members */
    LDPC_STAGE_SHIFTS,     /* a long annealing of all shifts */
    LDPC_STAGE_EDGES       /* extra edges against the floor */
} ldpc_stage_kind;

typedef struct {
    ldpc_stage_kind kind;
    ldpc_member_range members; /* by which the winner is selected */
    uint32_t candidates;
} ldpc_design_stage;

typedef struct {
    ldpc_design_stage of[LDPC_PLAN_MAX_MEMBERS];
    uint32_t count;
    uint32_t most_candidates;
    uint32_t selection_frames; /* for each candidate and member, in the first round */
} ldpc_design_stages;

/* The members before `first` exist already. */
ldpc_design_stages ldpc_schedule_stages(const ldpc_plan *plan, uint32_t first, uint32_t effort);

#endif
