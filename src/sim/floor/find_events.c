/*
 * Finds error events in two ways. Low-weight codewords come from the search of analysis/distance. Trapping
 * sets come from error impulses: a strong error on a few columns of an otherwise noiseless frame. If the
 * decoder fails on it, it ends on a trapping set or a codeword nearby (Cole, Wilson, Hall and Giallorenzi
 * 2006). The columns of an impulse are chosen one by one at random, each so that it satisfies an odd check
 * and makes few others odd. Half of the impulses start from part of a known event, because events come in
 * clusters.
 */
#include "sim/floor/find_events.h"

#include "base/report.h"

#include <ldpc/derive.h>
#include <ldpc/distance.h>
#include <ldpc/qc.h>

#include <math.h>
#include <string.h>

enum { ROUNDS = 8, MOST_ADDED_COLUMNS = 14, MAX_ODD_CHECKS = 256, IMPULSE_ITERATIONS = 30 };

/* An impulse grows by this factor until the decoder fails, at most this often. */
#define AMPLIFICATION 1.4
enum { MOST_AMPLIFICATIONS = 4 };

/* The search for codewords: its effort for each chain and edge, and the least weights that it lists. */
#define CODEWORD_EFFORT 2.5e-8
enum { CODEWORD_WEIGHTS = 16 };

enum { IMPULSES_PER_CHAIN = 4, CODEWORDS_PER_CHAIN = 4 };

/* Some noise breaks the ties of a regular graph. */
#define JITTER 0.2F

typedef struct {
    const ldpc_floor_setup *setup;
    const ldpc_event_list *event_list;
    double sigma;
    ldpc_error_set *found;
} impulse_search;

typedef struct {
    ldpc_error_set set;
    uint32_t odd[MAX_ODD_CHECKS];
    double amplitude;
} impulse;

static uint32_t place_of(const uint32_t *items, uint32_t count, uint32_t item)
{
    uint32_t place = 0;
    while (place < count && items[place] != item) {
        place++;
    }
    return place;
}

static void add_column(const ldpc_floor_setup *setup, impulse *p, uint32_t column)
{
    const ldpc_matrix *matrix = setup->matrix;
    ldpc_error_set *set = &p->set;
    set->columns[set->size++] = column;
    for (uint32_t e = matrix->column_start[column]; e < matrix->column_start[column + 1]; e++) {
        const uint32_t row = matrix->column_rows[e];
        const uint32_t place = place_of(p->odd, set->odd_checks, row);
        if (place < set->odd_checks) {
            p->odd[place] = p->odd[--set->odd_checks];
        } else if (setup->row_in_graph[row] && set->odd_checks < MAX_ODD_CHECKS) {
            p->odd[set->odd_checks++] = row;
        }
    }
}

/* How many more checks would be odd with this column. */
static double cost_of(const ldpc_floor_setup *setup, const impulse *p, uint32_t column)
{
    const ldpc_matrix *matrix = setup->matrix;
    double cost = 0;
    for (uint32_t e = matrix->column_start[column]; e < matrix->column_start[column + 1]; e++) {
        const uint32_t row = matrix->column_rows[e];
        if (setup->row_in_graph[row]) {
            cost += place_of(p->odd, p->set.odd_checks, row) < p->set.odd_checks ? -1 : 1;
        }
    }
    return cost;
}

/* Adds the cheapest column of a few odd checks, give or take some chance. */
static void grow(const ldpc_floor_setup *setup, impulse *p, ldpc_random *random)
{
    const ldpc_matrix *matrix = setup->matrix;
    double least = INFINITY;
    uint32_t best = 0;
    for (uint32_t draw = 0; draw < 3 && p->set.odd_checks > 0; draw++) {
        const uint32_t row = p->odd[ldpc_random_below(random, p->set.odd_checks)];
        for (uint32_t e = matrix->row_start[row]; e < matrix->row_start[row + 1]; e++) {
            const uint32_t column = matrix->row_columns[e];
            const double cost = cost_of(setup, p, column) + 2.5 * ldpc_random_unit(random);
            if (cost < least && place_of(p->set.columns, p->set.size, column) == p->set.size) {
                least = cost;
                best = column;
            }
        }
    }
    if (least < INFINITY && p->set.size < LDPC_MAX_EVENT_SIZE) {
        add_column(setup, p, best);
    }
}

static void choose_impulse(const impulse_search *s, impulse *p, ldpc_random *random)
{
    const ldpc_floor_setup *setup = s->setup;
    if (s->event_list->count > 0 && ldpc_random_below(random, 2) == 0) {
        /* The 10 nearest events are chosen about as often as the next 90, or the next 900. */
        const double rank = pow((double)s->event_list->count + 1, ldpc_random_unit(random)) - 1;
        const ldpc_error_set *known = &s->event_list->events[(size_t)rank % s->event_list->count].set;
        const double kept = ldpc_random_unit(random);
        /* Where a pattern breaks the symmetry, a rotated event is still likely to be near another. */
        const uint32_t rotation = ldpc_random_below(random, setup->matrix_lift);
        for (uint32_t i = 0; i < known->size; i++) {
            const uint32_t column = ldpc_qc_rotate(known->columns[i], setup->matrix_lift, rotation);
            if (ldpc_random_unit(random) < kept && setup->column_in_graph[column]) {
                add_column(setup, p, column);
            }
        }
    }
    if (p->set.size == 0) {
        add_column(setup, p, setup->graph.node_column[ldpc_random_below(random, setup->graph.nodes)]);
    }
    for (uint32_t left = ldpc_random_below(random, MOST_ADDED_COLUMNS + 1); left > 0; left--) {
        grow(setup, p, random);
    }
    p->amplitude = 1.3 * pow(AMPLIFICATION, ldpc_random_unit(random));
}

static ldpc_trial_request try_impulse(void *shared, ldpc_trial *trial)
{
    const impulse_search *s = shared;
    const ldpc_floor_setup *setup = s->setup;
    impulse *p = trial->state;
    if (trial->decodings == 0) {
        choose_impulse(s, p, &trial->random);
        ldpc_gaussian_fill(&setup->ziggurat, &trial->random, trial->spare_noise, setup->noise_length);
    } else if (trial->failed || trial->decodings > MOST_AMPLIFICATIONS) {
        s->found[trial->index] = *trial->wrong;
        return LDPC_TRIAL_DONE;
    } else {
        p->amplitude *= AMPLIFICATION;
    }
    trial->sigma = s->sigma;
    ldpc_impulse_noise(setup, &p->set, p->amplitude, trial);
    for (uint32_t i = 0; i < setup->noise_length; i++) {
        trial->noise[i] += JITTER * trial->spare_noise[i];
    }
    return LDPC_TRIAL_DECODE;
}

static bool try_impulses(ldpc_context *ctx, const ldpc_floor_setup *setup, ldpc_event_list *event_list,
                         size_t count, double sigma, uint64_t seed)
{
    impulse_search s = {setup, event_list, sigma, ldpc_allocate(ctx, count / ROUNDS, sizeof *s.found)};
    bool ok = s.found != NULL;
    for (uint32_t round = 0; ok && round < ROUNDS; round++) {
        ldpc_progress(ctx, "searching for events", (double)round / ROUNDS);
        const ldpc_trials trials = {
            .step = try_impulse,
            .shared = &s,
            .count = count / ROUNDS,
            .state_bytes = sizeof(impulse),
            .seed = ldpc_hash(seed, round),
            .iterations = IMPULSE_ITERATIONS,
            .traced = true,
        };
        ok = ldpc_trials_run(ctx, setup, &trials) &&
             ldpc_event_list_offer(ctx, setup, event_list, s.found, trials.count, sigma);
    }
    ldpc_free(s.found);
    return ok;
}

static void take_codeword(const ldpc_floor_setup *setup, const ldpc_codeword *word, ldpc_error_set *set)
{
    for (uint32_t i = 0; i < word->column_count; i++) {
        if (setup->column_in_graph[word->columns[i]]) {
            if (set->size == LDPC_MAX_EVENT_SIZE) {
                set->size = 0;
                return;
            }
            set->columns[set->size++] = word->columns[i];
        }
    }
}

static bool find_codewords(ldpc_context *ctx, const ldpc_floor_setup *setup, ldpc_event_list *event_list,
                           size_t chains, double sigma, uint64_t seed)
{
    const bool has_post_processing = ldpc_decoder_has_later_stage(setup->decoder);
    const ldpc_distance_settings settings = {
        .weights = CODEWORD_WEIGHTS,
        .effort = CODEWORD_EFFORT * (double)chains * setup->graph.edges * (has_post_processing ? 8 : 1),
        .seed = seed,
        .search_only = true,
        .list = true,
    };
    const ldpc_link *link = setup->link;
    ldpc_code checked = {0};
    ldpc_spectrum spectrum = {0};
    const bool found =
        (!setup->crc_is_in_code ||
         ldpc_code_add_crc(ctx, link->code, link->encoder, ldpc_crc_linear(link->crc), &checked)) &&
        ldpc_find_light_words(ctx, setup->crc_is_in_code ? &checked : link->code, &settings, &spectrum);
    ldpc_code_clear(&checked);
    if (!found) {
        ldpc_spectrum_clear(&spectrum);
        return false;
    }
    const size_t most = CODEWORDS_PER_CHAIN * chains;
    const size_t count = spectrum.word_count < most ? spectrum.word_count : most;
    ldpc_error_set *sets = ldpc_allocate(ctx, count, sizeof *sets);
    for (size_t i = 0; sets != NULL && i < count; i++) {
        take_codeword(setup, &spectrum.words[i], &sets[i]);
    }
    const bool ok = sets != NULL && ldpc_event_list_offer(ctx, setup, event_list, sets, count, sigma);
    ldpc_free(sets);
    ldpc_spectrum_clear(&spectrum);
    return ok;
}

/* Post-processing repairs most trapping sets, at great cost, so with it the work goes to the codewords. */
bool ldpc_find_events(ldpc_context *ctx, const ldpc_floor_setup *setup, ldpc_event_list *event_list,
                      size_t chains, double sigma, uint64_t seed)
{
    return find_codewords(ctx, setup, event_list, chains, sigma, seed) &&
           (ldpc_decoder_has_later_stage(setup->decoder) ||
            try_impulses(ctx, setup, event_list, IMPULSES_PER_CHAIN * chains, sigma, seed));
}
