/* Liu and de Lamare's search: of many random patterns, the one with the least mean BER. */
#include "design/puncture/methods.h"

#include "base/parallel.h"
#include "base/report.h"

#include <ldpc/capacity.h>
#include <ldpc/simulate.h>

typedef struct {
    const ldpc_puncturing *p;
    const double *ebn0_db;
    uint32_t points;
    uint64_t *bit_errors;
} contest;

static bool judge(ldpc_context *ctx, void *shared, size_t draw, uint32_t worker)
{
    (void)worker;
    const contest *c = shared;
    const ldpc_puncturing *p = c->p;
    ldpc_code code = {p->code.matrix,
                      {ldpc_allocate(ctx, p->code.matrix->columns, sizeof(uint32_t)), p->count, p->count, 0}};
    bool ok = code.pattern.order != NULL;
    if (ok) {
        ldpc_draw_order(p, draw, code.pattern.order);
    }
    const double rate = (double)ldpc_encoder_dimension(p->encoder) / ldpc_code_sent(&code);
    const ldpc_decoder_settings decoder = {.iterations = p->settings->iterations};
    for (uint32_t i = 0; ok && i < c->points; i++) {
        /* All candidates meet the same noise, from streams that no curve uses. */
        const ldpc_run run = {
            .channel = {LDPC_AWGN, ldpc_esn0_from_ebn0(c->ebn0_db[i], rate), p->settings->seed,
                        ldpc_hash(LDPC_PUNCTURE_SIM, i), 0},
            .max_frames = p->settings->repetitions,
        };
        ldpc_counts counts = {0};
        ok = ldpc_simulate(ctx, &code, p->encoder, &decoder, &run, &counts);
        c->bit_errors[draw] += counts.bit_errors;
    }
    ldpc_free(code.pattern.order);
    ldpc_progress(ctx, "simulating patterns", (double)draw / p->settings->candidates);
    return ok;
}

bool ldpc_puncture_sim(ldpc_puncturing *p)
{
    const ldpc_puncture_settings *settings = p->settings;
    if (settings->candidates == 0 || settings->repetitions == 0 ||
        (settings->ebn0_db != NULL && settings->points == 0)) {
        return LDPC_FAIL(p->ctx, LDPC_ERROR_ARGUMENT,
                         "the search needs a candidate, a point and a repetition");
    }
    /* A random pattern fails a few frames in a hundred about here. */
    const double limit = ldpc_normal_approximation_ebn0(p->code.matrix->columns - p->count,
                                                        ldpc_encoder_dimension(p->encoder), 1e-3);
    const double start = limit > -2 && limit < 12 ? (double)(int)(limit * 10) / 10 : 8;
    const double waterfall[] = {start + 0.5, start + 0.75, start + 1};
    const bool given = settings->ebn0_db != NULL;
    contest c = {p, given ? settings->ebn0_db : waterfall, given ? settings->points : LDPC_COUNT(waterfall),
                 LDPC_NEW(&p->arena, uint64_t, settings->candidates)};
    if (c.bit_errors == NULL || !ldpc_parallel_for(p->ctx, settings->candidates, judge, &c)) {
        return false;
    }
    uint32_t best = 0;
    for (uint32_t draw = 1; draw < settings->candidates; draw++) {
        best = c.bit_errors[draw] < c.bit_errors[best] ? draw : best;
    }
    if (c.bit_errors[best] == 0) {
        ldpc_note(p->ctx,
                  "warning: the chosen pattern had no errors, so others may have tied; lower the Eb/N0, "
                  "or raise the repetitions");
    }
    return ldpc_take_draw(p, best);
}
