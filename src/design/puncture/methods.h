/* A puncturing method is a file with one of these functions, and a row of the table in puncture.c. */
#ifndef LDPC_DESIGN_PUNCTURE_METHODS_H
#define LDPC_DESIGN_PUNCTURE_METHODS_H

#include "base/memory.h"
#include "base/random.h"

#include <ldpc/puncture.h>

typedef struct {
    ldpc_context *ctx;
    ldpc_arena arena; /* freed when the method has returned */
    const ldpc_puncture_settings *settings;
    const ldpc_encoder *encoder;
    ldpc_code code; /* with all of its order so far punctured, and room for the rest */
    uint32_t count;
    bool *candidate; /* for each column */
} ldpc_puncturing;

/* Appends candidates to the order. If it runs out of them before `count`, the rest are drawn at random. */
typedef bool ldpc_puncturer(ldpc_puncturing *p);

ldpc_puncturer ldpc_puncture_recover;
ldpc_puncturer ldpc_puncture_cc;
ldpc_puncturer ldpc_puncture_ace;
ldpc_puncturer ldpc_puncture_sim;
ldpc_puncturer ldpc_puncture_random;
ldpc_puncturer ldpc_puncture_ha;
ldpc_puncturer ldpc_puncture_spread;
ldpc_puncturer ldpc_puncture_e2rc;

static inline bool ldpc_puncturing_done(const ldpc_puncturing *p)
{
    return p->code.pattern.length >= p->count;
}

static inline void ldpc_puncturing_take(ldpc_puncturing *p, uint32_t column)
{
    ldpc_pattern *pattern = &p->code.pattern;
    pattern->order[pattern->length++] = column;
    pattern->punctured = pattern->length;
    p->candidate[column] = false;
}

/* Writes the order so far, then all the candidates in the random order of this draw. */
void ldpc_draw_order(const ldpc_puncturing *p, uint64_t draw, uint32_t *order);

/* Completes the order as that draw does. */
bool ldpc_take_draw(ldpc_puncturing *p, uint64_t draw);

#endif
