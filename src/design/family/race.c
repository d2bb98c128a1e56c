#include "design/family/race.h"

#include "base/random.h"
#include "base/report.h"

#include <ldpc/simulate.h>

#include <math.h>
#include <stdlib.h>

#define FIRST_FER 1e-2
#define LAST_FER 3e-3
#define SOUNDING_STEP_DB 0.1

/* Undetected errors fall slowly with the noise, so each stands for this many more at a lower error rate. */
#define UNDETECTED_SURCHARGE 3

enum { MOST_TRACKS = 5, SOUNDING_ERRORS = 20 };

typedef struct {
    uint32_t index;
    ldpc_code code;
    ldpc_encoder *encoder;
    double score; /* the sum of the logs of its error rates, each weighted by its round's errors */
} runner;

/* A member that all runners send. */
typedef struct {
    uint32_t length;
    double esn0_db;
} track;

typedef struct {
    runner *runners;
    uint32_t running;
    track tracks[MOST_TRACKS];
    uint32_t track_count;
    double fer; /* that the leader should have in this round */
    uint32_t errors;
    ldpc_random random;
} heat;

static bool measure(ldpc_context *ctx, runner *r, track t, uint64_t seed, uint32_t errors,
                    double expected_fer, ldpc_counts *counts)
{
    const ldpc_decoder_settings decoder = ldpc_decoder_defaults();
    const ldpc_run run = {.channel = ldpc_channel_at(LDPC_AWGN, t.esn0_db, seed),
                          .max_frames = (uint64_t)(1.5 * errors / expected_fer),
                          .frame_errors = errors};
    *counts = (ldpc_counts){0};
    return ldpc_code_select(ctx, &r->code, t.length) &&
           ldpc_simulate(ctx, &r->code, r->encoder, &decoder, &run, counts);
}

/* Lowers the noise in steps until the leader has about the round's error rate. */
static bool tune_track(ldpc_context *ctx, heat *h, track *t, double step_db)
{
    enum { MOST_STEPS = 60 };
    for (uint32_t step = 0; step < MOST_STEPS; step++) {
        ldpc_counts counts;
        if (!measure(ctx, &h->runners[0], *t, ldpc_random_next(&h->random), SOUNDING_ERRORS, h->fer,
                     &counts)) {
            return false;
        }
        if ((double)counts.frame_errors < 1.5 * h->fer * (double)counts.frames) {
            break;
        }
        t->esn0_db += step_db;
    }
    return true;
}

static int by_score(const void *first, const void *second)
{
    const runner *a = first;
    const runner *b = second;
    if (a->score != b->score) {
        return a->score < b->score ? -1 : 1;
    }
    return a->index < b->index ? -1 : 1;
}

static bool run_round(ldpc_context *ctx, heat *h, double step_db)
{
    for (track *t = h->tracks; t < h->tracks + h->track_count; t++) {
        if (!tune_track(ctx, h, t, step_db)) {
            return false;
        }
        const uint64_t seed = ldpc_random_next(&h->random);
        for (runner *r = h->runners; r < h->runners + h->running; r++) {
            ldpc_counts counts;
            if (!measure(ctx, r, *t, seed, h->errors, h->fer, &counts)) {
                return false;
            }
            const double errors =
                1 + (double)counts.frame_errors + UNDETECTED_SURCHARGE * (double)counts.undetected;
            r->score += (float)(h->errors * log(errors / (double)counts.frames));
        }
    }
    qsort(h->runners, h->running, sizeof *h->runners, by_score);
    return true;
}

static void lay_tracks(heat *h, const ldpc_plan *plan, ldpc_span members, double margin_db)
{
    const uint32_t available = members.end - members.first;
    h->track_count = available < MOST_TRACKS ? available : MOST_TRACKS;
    for (uint32_t i = 0; i < h->track_count; i++) {
        const uint32_t place = i > 0 ? i * (available - 1) / (h->track_count - 1) : 0;
        const ldpc_member *member = &plan->members[members.first + place];
        h->tracks[i] = (track){member->length, round(1000 * log10(member->esn0) - 100 * margin_db) / 100};
    }
}

static bool run_rounds(ldpc_context *ctx, const ldpc_race *race, const ldpc_plan *plan, heat *h)
{
    /* A waterfall is as wide as 1 / sqrt(K). */
    const double step_db = SOUNDING_STEP_DB * sqrt(500.0 / plan->k);
    const uint32_t entrants = h->running;
    lay_tracks(h, plan, race->members, 0.3 + 7 * step_db);
    while (h->running > 1) {
        const double done = 1 - log2(h->running) / log2(entrants);
        ldpc_progress(ctx, "designing",
                      race->progress_from + done * (race->progress_to - race->progress_from));
        if (!run_round(ctx, h, step_db)) {
            return false;
        }
        h->running = (h->running + 1) / 2;
        h->errors += h->errors / 2;
        h->fer = fmax(h->fer * 0.7, LAST_FER);
    }
    return true;
}

bool ldpc_run_race(ldpc_context *ctx, const ldpc_race *race, const ldpc_protograph *entrants, uint32_t count,
                   uint32_t *winner)
{
    runner *runners = ldpc_allocate(ctx, count, sizeof *runners);
    if (runners == NULL) {
        return false;
    }
    bool ok = true;
    for (uint32_t i = 0; ok && i < count; i++) {
        runners[i].index = i;
        ok = ldpc_protograph_expand(ctx, &entrants[i], &runners[i].code);
        runners[i].encoder = ok ? ldpc_encoder_create(ctx, runners[i].code.matrix) : NULL;
        ok = runners[i].encoder != NULL;
    }
    heat h = {.runners = runners,
              .running = count,
              .fer = FIRST_FER,
              .errors = race->errors,
              .random = {race->seed}};
    ok = ok && run_rounds(ctx, race, entrants[0].plan, &h);
    *winner = runners[0].index;
    for (uint32_t i = 0; i < count; i++) {
        ldpc_encoder_destroy(runners[i].encoder);
        ldpc_code_clear(&runners[i].code);
    }
    ldpc_free(runners);
    return ok;
}
