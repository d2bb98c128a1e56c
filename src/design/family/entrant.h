/* Makes one candidate for a stage's race. */
#ifndef LDPC_DESIGN_FAMILY_ENTRANT_H
#define LDPC_DESIGN_FAMILY_ENTRANT_H

#include "design/family/race.h"
#include "design/family/reciprocal.h"
#include "design/family/stages.h"

typedef struct {
    const ldpc_reciprocals *table;
    const ldpc_stage *stage;
    const ldpc_blueprint *best; /* so far */
    bool quick;
    uint64_t seed;
} ldpc_brief;

/* The entrant has room for its rows. For new rows or shifts, that of index 0 changes the least. */
bool ldpc_make_entrant(ldpc_context *ctx, const ldpc_brief *brief, size_t index, ldpc_entrant *entrant);

#endif
