/*
 * A frame is weighed by the density of the whole mixture, not of the component that drew it, so that events
 * which overlap are counted once (Owen and Zhou 2000).
 */
#include "sim/floor/mixture.h"

#include "base/parallel.h"

#include <ldpc/qc.h>

#include <math.h>

/* An event's chance is its probability to this power, since the distance predicts that only roughly. */
#define TEMPERING 0.7

/* Terms this far below a frame's largest, in nats, are left out of its density. */
#define NEGLIGIBLE 14.0F

/* Frames whose densities are summed side by side. */
enum { GROUP = 16 };

typedef struct {
    const ldpc_mixture *mixture;
    ldpc_failure **lists;
    uint64_t lineage;
} sampling;

typedef struct {
    const ldpc_mixture *mixture;
    ldpc_failures *failures;
} evaluation;

static double log_chance(const ldpc_catalogue *catalogue, size_t event, double sigma)
{
    const double excess = catalogue->events[event].distance - catalogue->events[0].distance;
    return -TEMPERING * excess / (2 * sigma * sigma);
}

static void add_copy(ldpc_mixture *mixture, const ldpc_event *event, uint32_t steps, double log_share)
{
    const ldpc_testbed *testbed = mixture->testbed;
    ldpc_component *component = &mixture->components[mixture->count++];
    const ldpc_component previous = mixture->count > 1 ? component[-1] : (ldpc_component){0};
    const double shift = -event->depth / mixture->sigma;
    *component = (ldpc_component){
        .first = previous.first + previous.size,
        .shift = (float)shift,
        .offset = (float)(log_share - event->sent * shift * shift / 2),
        .cumulative_chance = previous.cumulative_chance + exp(log_share),
    };
    for (uint32_t i = 0; i < event->set.size; i++) {
        if (testbed->sent[event->set.columns[i]]) {
            mixture->columns[component->first + component->size++] =
                ldpc_qc_rotate(event->set.columns[i], testbed->lift, steps);
        }
    }
}

bool ldpc_mixture_build(ldpc_arena *arena, ldpc_mixture *mixture, const ldpc_catalogue *catalogue)
{
    size_t copies = 0;
    size_t columns = 0;
    double total = 0;
    for (size_t i = 0; i < catalogue->count; i++) {
        const ldpc_event *event = &catalogue->events[i];
        copies += event->copies;
        columns += (size_t)event->copies * event->sent;
        total += event->copies * exp(log_chance(catalogue, i, mixture->sigma));
    }
    mixture->count = 0;
    mixture->components = LDPC_NEW(arena, ldpc_component, copies);
    mixture->columns = LDPC_NEW(arena, uint32_t, columns);
    for (size_t i = 0; i < catalogue->count && !arena->failed; i++) {
        const double log_share = log_chance(catalogue, i, mixture->sigma) - log(total);
        for (uint32_t steps = 0; steps < catalogue->events[i].copies; steps++) {
            add_copy(mixture, &catalogue->events[i], steps, log_share);
        }
    }
    return !arena->failed;
}

static void shift_noise(const ldpc_mixture *mixture, ldpc_trial *trial)
{
    const double target = ldpc_random_unit(&trial->random);
    uint32_t low = 0;
    for (uint32_t high = mixture->count - 1; low < high;) {
        const uint32_t middle = low + (high - low) / 2;
        if (mixture->components[middle].cumulative_chance > target) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    const ldpc_component *component = &mixture->components[low];
    for (uint32_t i = 0; i < component->size; i++) {
        trial->noise[mixture->columns[component->first + i]] += component->shift;
    }
}

static ldpc_trial_request sample(void *shared, ldpc_trial *trial)
{
    const sampling *s = shared;
    const ldpc_mixture *mixture = s->mixture;
    if (trial->decodings == 0) {
        trial->sigma = mixture->sigma;
        ldpc_trial_draw_noise(mixture->testbed, trial);
        if (mixture->count > 0) {
            shift_noise(mixture, trial);
        }
        return LDPC_TRIAL_DECODE;
    }
    if (trial->failed) {
        ldpc_failure *failure =
            ldpc_failure_record(mixture->testbed, trial, trial->noise, &s->lists[trial->index]);
        if (failure == NULL) {
            return LDPC_TRIAL_FAILED;
        }
        failure->lineage = s->lineage + trial->index;
    }
    return LDPC_TRIAL_DONE;
}

bool ldpc_mixture_sample(ldpc_context *ctx, const ldpc_mixture *mixture, size_t frames, uint64_t seed,
                         uint64_t lineage, ldpc_failures *failures)
{
    sampling s = {.mixture = mixture, .lineage = lineage};
    const ldpc_trials trials = {.step = sample, .shared = &s, .count = frames, .seed = seed};
    return ldpc_failures_collect(ctx, mixture->testbed, &trials, &s.lists, failures);
}

/* `noise` has the GROUP frames' values of each column together. */
static void sum_densities(const ldpc_mixture *mixture, const float *noise, double *log_ratios)
{
    float largest[GROUP];
    double sums[GROUP] = {0}; /* in units of the largest term */
    for (size_t f = 0; f < GROUP; f++) {
        largest[f] = -INFINITY;
    }
    for (const ldpc_component *c = mixture->components; c < mixture->components + mixture->count; c++) {
        float terms[GROUP] = {0};
        for (uint32_t i = 0; i < c->size; i++) {
            const float *values = noise + (size_t)mixture->columns[c->first + i] * GROUP;
#pragma GCC unroll 16
            for (size_t f = 0; f < GROUP; f++) {
                terms[f] += values[f];
            }
        }
        int matters = 0;
        for (size_t f = 0; f < GROUP; f++) {
            terms[f] = c->offset + c->shift * terms[f];
            matters |= terms[f] > largest[f] - NEGLIGIBLE;
        }
        for (size_t f = 0; matters && f < GROUP; f++) {
            if (terms[f] > largest[f]) {
                sums[f] = sums[f] * exp((double)(largest[f] - terms[f])) + 1;
                largest[f] = terms[f];
            } else if (terms[f] > largest[f] - NEGLIGIBLE) {
                sums[f] += expf(terms[f] - largest[f]);
            }
        }
    }
    for (size_t f = 0; f < GROUP; f++) {
        log_ratios[f] = mixture->count > 0 ? largest[f] + log(sums[f]) : 0;
    }
}

static bool evaluate_group(ldpc_context *ctx, void *shared, size_t index, uint32_t worker)
{
    (void)worker;
    const evaluation *e = shared;
    const size_t length = e->mixture->testbed->length;
    float *noise = ldpc_allocate(ctx, length * GROUP, sizeof *noise);
    if (noise == NULL) {
        return false;
    }
    ldpc_failure **group = e->failures->items + index * GROUP;
    const size_t left = e->failures->count - index * GROUP;
    for (size_t f = 0; f < GROUP && f < left; f++) {
        for (size_t column = 0; column < length; column++) {
            noise[column * GROUP + f] = group[f]->noise[column];
        }
    }
    double log_ratios[GROUP];
    sum_densities(e->mixture, noise, log_ratios);
    for (size_t f = 0; f < GROUP && f < left; f++) {
        group[f]->log_ratio = log_ratios[f];
    }
    ldpc_free(noise);
    return true;
}

bool ldpc_mixture_evaluate(ldpc_context *ctx, const ldpc_mixture *mixture, ldpc_failures *failures)
{
    evaluation e = {mixture, failures};
    return ldpc_parallel_for(ctx, (failures->count + GROUP - 1) / GROUP, evaluate_group, &e);
}
