#include "design/family/floor.h"

#include <math.h>
#include <string.h>

/* Deeper than polishing looks, since that pushes many words to just beyond its own depth. */
#define SURVEY_DEPTH 18.0

/* At K=500 this halves the bound at rate 1/2, for about 5% more errors in the waterfall. */
#define DB_PER_NAT_OF_FLOOR 0.045

void ldpc_floors_init(ldpc_arena *arena, ldpc_floors *floors, const ldpc_plan *plan)
{
    floors->words = ldpc_words_create(arena, plan);
    floors->parity = LDPC_NEW(arena, double, ldpc_most_columns(plan));
    for (ldpc_survey *survey = floors->of; survey < floors->of + plan->member_count; survey++) {
        survey->bits = LDPC_NEW(arena, double, ldpc_most_core_columns(plan));
        survey->parity = LDPC_NEW(arena, double, ldpc_most_core_columns(plan));
    }
}

static void count_later_parity(double *parity, const ldpc_blueprint *graph, uint32_t member)
{
    const uint32_t information = graph->plan->information;
    const uint32_t rows = ldpc_member_rows(graph, member);
    memset(parity, 0, (information + rows) * sizeof *parity);
    for (uint32_t r = rows; r-- > ldpc_core_rows(graph);) {
        for (uint32_t i = 1; i < graph->rows[r].degree; i++) {
            parity[graph->rows[r].edges[i].column] += 1 + parity[information + r];
        }
    }
}

void ldpc_floors_survey(ldpc_floors *floors, const ldpc_blueprint *graph)
{
    for (uint32_t member = 0; member < graph->members; member++) {
        ldpc_survey *survey = &floors->of[member];
        ldpc_words_start(floors->words, graph, member, SURVEY_DEPTH);
        survey->bound = ldpc_words_profile(floors->words, survey->bits);
        count_later_parity(floors->parity, graph, member);
        memcpy(survey->parity, floors->parity, ldpc_core_columns(graph) * sizeof *survey->parity);
    }
}

/* Takes it that words touch the columns independently, and that none of the new parity cancels. */
double ldpc_floor_db(ldpc_floors *floors, const ldpc_blueprint *graph, uint32_t member)
{
    const ldpc_survey *survey = &floors->of[member];
    const double esn0 = graph->plan->members[member].esn0;
    double bound = survey->bound;
    count_later_parity(floors->parity, graph, member);
    for (uint32_t column = 0; column < ldpc_core_columns(graph); column++) {
        const double gained =
            (floors->parity[column] - survey->parity[column]) * fmax(survey->bits[column], 1);
        bound *= 1 + fmin(survey->bits[column], 1) * expm1(-esn0 * gained);
    }
    return DB_PER_NAT_OF_FLOOR * ldpc_waterfall_width(graph->plan) * ldpc_floor_cost((float)bound);
}
