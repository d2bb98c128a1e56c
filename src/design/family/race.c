#include "design/family/race.h"

#include "base/parallel.h"
#include "base/random.h"
#include "base/report.h"
#include "design/family/trial.h"

#include <math.h>
#include <stdlib.h>

#define RACE_FER 2.5e-3

/* At K=500 the error rate falls by a factor of e in about this many dB. */
#define DB_PER_NAT 0.13

/* A family is only as good as its members, so a weak one counts for more than a strong one makes up. */
#define WEAK_MEMBER_POWER 3

enum { MOST_TRACKS = 7, SOUNDINGS = 6, SOUNDING_FRAMES = 2048 };

typedef struct {
    uint32_t index;
    double errors[MOST_TRACKS]; /* so far */
    double score;
} runner;

typedef struct {
    const ldpc_race *race;
    const ldpc_entrant *entrants;
    runner *runners;
    uint32_t running;
    ldpc_track *tracks;
    uint32_t track_count;
    ldpc_span frames; /* of this round */
} heat;

static const ldpc_member *member_of_track(const heat *h, size_t track)
{
    const ldpc_span members = h->race->members;
    const size_t place = track > 0 ? track * (members.end - members.first - 1) / (h->track_count - 1) : 0;
    return &h->entrants[0].graph.plan->members[members.first + place];
}

/* Sets the noise so that the first entrant has about the race's error rate. */
static bool lay_track(ldpc_context *ctx, void *shared, size_t index, uint32_t worker)
{
    (void)worker;
    const heat *h = shared;
    const ldpc_blueprint *graph = &h->entrants[0].graph;
    const ldpc_member *member = member_of_track(h, index);
    ldpc_track *track = &h->tracks[index];
    const double db_per_nat = DB_PER_NAT * ldpc_waterfall_width(graph->plan);
    double esn0_db = 10 * log10(member->esn0) - db_per_nat * log(RACE_FER / LDPC_WORKING_FER);
    track->length = member->length;
    for (uint32_t sounding = 0;; sounding++) {
        track->seed = ldpc_hash(ldpc_hash(h->race->seed, index), sounding);
        ldpc_tilt_fill(&track->tilt, round(100 * esn0_db) / 100, member->length);
        if (sounding == SOUNDINGS) {
            return true;
        }
        double errors = 0.5;
        if (!ldpc_run_trial(ctx, graph, track, (ldpc_span){0, SOUNDING_FRAMES}, &errors)) {
            return false;
        }
        esn0_db += db_per_nat * log(errors / SOUNDING_FRAMES / RACE_FER) * 2 / (sounding + 2);
    }
}

/* The longest tracks come first, so that the threads end together. */
static bool run_lap(ldpc_context *ctx, void *shared, size_t index, uint32_t worker)
{
    (void)worker;
    const heat *h = shared;
    runner *r = &h->runners[index % h->running];
    const size_t track = h->track_count - 1 - index / h->running;
    return ldpc_run_trial(ctx, &h->entrants[r->index].graph, &h->tracks[track], h->frames, &r->errors[track]);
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

static void rank_runners(heat *h)
{
    double usual[MOST_TRACKS] = {0}; /* the mean of the logs, which one bad runner does not sway */
    for (const runner *r = h->runners; r < h->runners + h->running; r++) {
        for (uint32_t track = 0; track < h->track_count; track++) {
            usual[track] += log1p(r->errors[track]) / h->running;
        }
    }
    for (runner *r = h->runners; r < h->runners + h->running; r++) {
        double sum = 0;
        for (uint32_t track = 0; track < h->track_count; track++) {
            sum += exp(WEAK_MEMBER_POWER * (log1p(r->errors[track]) - usual[track]));
        }
        r->score = (float)(sum * pow(h->entrants[r->index].handicap, WEAK_MEMBER_POWER));
    }
    qsort(h->runners, h->running, sizeof *h->runners, by_score);
}

static bool run_rounds(ldpc_context *ctx, heat *h)
{
    const ldpc_race *race = h->race;
    const uint32_t entrants = h->running;
    for (uint32_t frames = race->frames; h->running > 1; frames += frames / 2) {
        const double done = 1 - log2(h->running) / log2(entrants);
        ldpc_progress(ctx, "designing",
                      race->progress_from + done * (race->progress_to - race->progress_from));
        h->frames = (ldpc_span){h->frames.end, h->frames.end + frames};
        if (!ldpc_parallel_for(ctx, h->running * h->track_count, run_lap, h)) {
            return false;
        }
        rank_runners(h);
        h->running = (h->running + 1) / 2;
    }
    return true;
}

bool ldpc_run_race(ldpc_context *ctx, const ldpc_race *race, const ldpc_entrant *entrants, uint32_t count,
                   uint32_t *winner)
{
    const uint32_t members = race->members.end - race->members.first;
    ldpc_arena arena = {.ctx = ctx};
    heat h = {.race = race, .entrants = entrants, .running = count};
    h.track_count = members < MOST_TRACKS ? members : MOST_TRACKS;
    h.tracks = LDPC_NEW(&arena, ldpc_track, h.track_count);
    h.runners = LDPC_NEW(&arena, runner, count);
    for (uint32_t i = 0; !arena.failed && i < count; i++) {
        h.runners[i].index = i;
    }
    const bool ok =
        !arena.failed && ldpc_parallel_for(ctx, h.track_count, lay_track, &h) && run_rounds(ctx, &h);
    if (ok) {
        *winner = h.runners[0].index;
    }
    ldpc_arena_free(&arena);
    return ok;
}
