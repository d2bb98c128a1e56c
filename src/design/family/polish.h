/* Changes the shifts of a finished lift against the small words that make its floor. */
#ifndef LDPC_DESIGN_FAMILY_POLISH_H
#define LDPC_DESIGN_FAMILY_POLISH_H

#include "base/random.h"
#include "design/family/walks.h"
#include "design/family/words.h"

enum { LDPC_CRITICS = 10 };

/* A member whose words and cycles count. */
typedef struct {
    ldpc_word_search *words;
    ldpc_walks walks;
    double bound;
    double in_focus; /* the part of it that touches the column at hand */
} ldpc_critic;

typedef struct {
    ldpc_estimator *estimator;
    ldpc_critic critics[LDPC_CRITICS];
    uint32_t critic_count;
    float *harm; /* of each shift */
} ldpc_polisher;

typedef struct {
    uint32_t sweeps;
    double temperature; /* from which it cools; at 0 a shift changes only for the better */
    double depth;       /* of the word search */
} ldpc_polishing;

void ldpc_polisher_init(ldpc_arena *arena, ldpc_polisher *polisher, const ldpc_plan *plan,
                        ldpc_estimator *estimator);

/* Returns how far the words that are left raise the floor: a factor from 1 up, as a mean over the rates. */
double ldpc_polish(ldpc_polisher *polisher, ldpc_blueprint *graph, ldpc_polishing polishing,
                   ldpc_random *random);

#endif
