/*
 * Importance sampling by mean shift. Each frame has its noise shifted toward one error event, chosen at
 * random, so that about half of the frames fail. A failure then counts with the channel's density over the
 * density that it was drawn from. That is the density of the whole mixture, not of the one component that
 * drew it, so that events which overlap are counted once (Owen and Zhou 2000).
 */
#include "sim/floor/mixture.h"

#include "base/parallel.h"

#include <ldpc/qc.h>

#include <math.h>

/*
 * An event is chosen in proportion to its predicted probability to this power, since the prediction is
 * rough.
 */
#define TEMPERING 0.7

/* Terms this far below a frame's largest, in nats, are left out of its density. */
#define NEGLIGIBLE 14.0F

/* Frames whose densities are summed side by side. */
enum { GROUP = 16 };

typedef struct {
    const ldpc_mixture *mixture;
    ldpc_failure **lists;
    uint64_t ancestor;
} sampling;

typedef struct {
    const ldpc_mixture *mixture;
    ldpc_failures *failures;
} evaluation;

static double log_choice_weight(const ldpc_event_list *event_list, size_t event, double sigma)
{
    const double excess = event_list->events[event].distance - event_list->events[0].distance;
    return -TEMPERING * excess / (2 * sigma * sigma);
}

static void add_rotation(ldpc_mixture *mixture, const ldpc_event *event, uint32_t rotation, double log_share)
{
    const ldpc_floor_setup *setup = mixture->setup;
    ldpc_component *component = &mixture->components[mixture->count++];
    const ldpc_component previous = mixture->count > 1 ? component[-1] : (ldpc_component){0};
    const double shift = -event->amplitude / mixture->sigma;
    *component = (ldpc_component){
        .first = previous.first + previous.size,
        .shift = (float)shift,
        .offset = (float)(log_share - event->weight * shift * shift / 2),
        .cumulative_probability = previous.cumulative_probability + exp(log_share),
    };
    for (uint32_t i = 0; i < event->set.size; i++) {
        if (setup->sent[event->set.columns[i]]) {
            mixture->columns[component->first + component->size++] =
                ldpc_qc_rotate(event->set.columns[i], setup->lift, rotation);
        }
    }
}

bool ldpc_mixture_build(ldpc_arena *arena, ldpc_mixture *mixture, const ldpc_event_list *event_list)
{
    size_t components = 0;
    size_t columns = 0;
    double total = 0;
    for (size_t i = 0; i < event_list->count; i++) {
        const ldpc_event *event = &event_list->events[i];
        components += event->rotations;
        columns += (size_t)event->rotations * event->weight;
        total += event->rotations * exp(log_choice_weight(event_list, i, mixture->sigma));
    }
    mixture->count = 0;
    mixture->components = LDPC_NEW(arena, ldpc_component, components);
    mixture->columns = LDPC_NEW(arena, uint32_t, columns);
    for (size_t i = 0; i < event_list->count && !arena->failed; i++) {
        const double log_share = log_choice_weight(event_list, i, mixture->sigma) - log(total);
        for (uint32_t rotation = 0; rotation < event_list->events[i].rotations; rotation++) {
            add_rotation(mixture, &event_list->events[i], rotation, log_share);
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
        if (mixture->components[middle].cumulative_probability > target) {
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
        ldpc_trial_draw_noise(mixture->setup, trial);
        if (mixture->count > 0) {
            shift_noise(mixture, trial);
        }
        return LDPC_TRIAL_DECODE;
    }
    if (trial->failed) {
        ldpc_failure *failure =
            ldpc_failure_record(mixture->setup, trial, trial->noise, &s->lists[trial->index]);
        if (failure == NULL) {
            return LDPC_TRIAL_ERROR;
        }
        failure->ancestor = s->ancestor + trial->index;
    }
    return LDPC_TRIAL_DONE;
}

bool ldpc_mixture_sample(ldpc_context *ctx, const ldpc_mixture *mixture, size_t frames, uint64_t seed,
                         uint64_t ancestor, ldpc_failures *failures)
{
    sampling s = {.mixture = mixture, .ancestor = ancestor};
    const ldpc_trials trials = {.step = sample, .shared = &s, .count = frames, .seed = seed};
    return ldpc_failures_collect(ctx, mixture->setup, &trials, &s.lists, failures);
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
    const size_t length = e->mixture->setup->noise_length;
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
