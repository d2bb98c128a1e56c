/* The table of the puncturing methods, and what they share. */
#ifndef LDPC_DESIGN_PUNCTURE_METHODS_H
#define LDPC_DESIGN_PUNCTURE_METHODS_H

#include "base/memory.h"
#include "base/random.h"
#include "base/report.h"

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

/*
 * A new method is a file with its function, a value of ldpc_puncture_method, and a row here: that value, the
 * name, the function, the optional settings that it reads, and its line in the help.
 */
/* clang-format off */
#define LDPC_PUNCTURE_TABLE(ROW) \
    ROW(LDPC_PUNCTURE_RECOVER, "recover", ldpc_puncture_recover, 0, "keeps the merged checks small") \
    ROW(LDPC_PUNCTURE_CC, "cc", ldpc_puncture_cc, LDPC_PUNCTURE_READS_RANKING, "most short cycles first") \
    ROW(LDPC_PUNCTURE_ACE, "ace", ldpc_puncture_ace, LDPC_PUNCTURE_READS_RANKING, "least mean ACE first") \
    ROW(LDPC_PUNCTURE_SIM, "sim", ldpc_puncture_sim, LDPC_PUNCTURE_READS_SIMULATION, \
        "the best of many random patterns") \
    ROW(LDPC_PUNCTURE_RANDOM, "random", ldpc_puncture_random, 0, "a random order") \
    ROW(LDPC_PUNCTURE_HA, "ha", ldpc_puncture_ha, 0, "soonest recovered first") \
    ROW(LDPC_PUNCTURE_SPREAD, "spread", ldpc_puncture_spread, 0, "as far apart as possible") \
    ROW(LDPC_PUNCTURE_E2RC, "e2rc", ldpc_puncture_e2rc, 0, "the order of an E2RC matrix")
/* clang-format on */

#define LDPC_DECLARE_PUNCTURER(value, name, function, reads, summary) ldpc_puncturer function;
LDPC_PUNCTURE_TABLE(LDPC_DECLARE_PUNCTURER)

static inline bool ldpc_puncturing_done(const ldpc_puncturing *p)
{
    return p->code.pattern.length >= p->count;
}

/* The condition of a method's main loop: columns are still wanted, and the work has not been cancelled. */
static inline bool ldpc_puncturing_goes_on(const ldpc_puncturing *p)
{
    return !ldpc_puncturing_done(p) && ldpc_may_continue(p->ctx);
}

/* Appends a column to the order. */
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
