/* How each member's floor would change with other edges in the later rows, without a new word search. */
#ifndef LDPC_DESIGN_FAMILY_FLOOR_H
#define LDPC_DESIGN_FAMILY_FLOOR_H

#include "design/family/words.h"

/* What a search found. The arrays have an entry for each column of the core. */
typedef struct {
    double bound;
    double *bits;   /* how many a word has there, as a mean weighted by its chance */
    double *parity; /* how many later bits one of them sets */
} ldpc_survey;

typedef struct {
    ldpc_word_search *words;
    double *parity; /* scratch */
    ldpc_survey of[LDPC_PLAN_MAX_MEMBERS];
} ldpc_floors;

void ldpc_floors_init(ldpc_arena *arena, ldpc_floors *floors, const ldpc_plan *plan);

/* Every edge has its shift. */
void ldpc_floors_survey(ldpc_floors *floors, const ldpc_blueprint *graph);

/* What the member's floor is worth in Es/N0, for a protograph with the core that was surveyed. */
double ldpc_floor_db(ldpc_floors *floors, const ldpc_blueprint *graph, uint32_t member);

#endif
