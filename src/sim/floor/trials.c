/*
 * Keeps the decoder's vector lanes busy with the frames that trials ask for. Each thread has a few trials
 * under way for each lane. When a lane's frame ends, its trial is told the result and names its next frame,
 * which joins a queue. From there the frames go, a vector at a time, into the decoder's pool, where they wait
 * for a free lane (decode/lanes.h).
 */
#include "sim/floor/trials.h"

#include "base/parallel.h"
#include "base/report.h"
#include "code/crc/crc.h"
#include "decode/receiver.h"

#include <ldpc/qc.h>

#include <stdatomic.h>
#include <string.h>

enum { CODEWORDS = 64 };

/* Trials under way for each lane: one in it, one in the pool, and one waiting for the next pool. */
enum { SLOTS_PER_LANE = 3 };

/* Before this iteration the wrong bits are still those of the channel. */
enum { FIRST_TRACED_ITERATION = 5 };

typedef struct {
    const ldpc_floor_setup *setup;
    const ldpc_trials *trials;
    atomic_size_t next;
} batch;

/* A trial that is under way. */
typedef struct {
    ldpc_trial trial;
    uint32_t word; /* which of the random codewords its frame sends */
    uint32_t fewest_odd_checks;
} slot;

typedef struct {
    batch *shared;
    const ldpc_floor_setup *setup;
    ldpc_receiver receiver;
    slot *slots;
    /* A ring of slots, by frame number. Those from `imported` to `queued` wait for the pool. */
    slot **queue;
    uint32_t slot_count;
    uint64_t imported;
    uint64_t queued;
    slot *in_lane[LDPC_MAX_LANES];
    float *llrs;
    ldpc_lane_set *traced; /* for each node, the decisions at each lane's fewest odd checks */
    ldpc_error_set wrong;
} worker;

static void draw_codewords(ldpc_floor_setup *setup, uint64_t seed)
{
    const ldpc_link *link = setup->link;
    const uint32_t *information = ldpc_encoder_information_columns(link->encoder);
    ldpc_random random = {seed};
    for (uint32_t i = 0; i < setup->payload; i++) {
        setup->codewords[information[i]] = ldpc_random_next(&random);
    }
    ldpc_crc_append(link->crc, setup->codewords, information, setup->payload);
    ldpc_encode_sliced(link->encoder, setup->codewords);
    for (uint32_t word = 0; word < CODEWORDS; word++) {
        for (uint32_t column = 0; column < setup->graph.inputs; column++) {
            setup->signs[word * setup->noise_length + column] = setup->codewords[column] >> word & 1 ? -1 : 1;
        }
    }
}

static void mark_graph(ldpc_floor_setup *setup)
{
    const ldpc_matrix *matrix = setup->matrix;
    for (uint32_t node = 0; node < setup->graph.nodes; node++) {
        setup->column_in_graph[setup->graph.node_column[node]] = true;
    }
    for (uint32_t row = 0; row < matrix->rows; row++) {
        setup->row_in_graph[row] = true;
        for (uint32_t e = matrix->row_start[row]; e < matrix->row_start[row + 1]; e++) {
            setup->row_in_graph[row] &= setup->column_in_graph[matrix->row_columns[e]];
        }
    }
}

bool ldpc_floor_setup_init(ldpc_arena *arena, ldpc_floor_setup *setup, const ldpc_link *link,
                           const ldpc_decoder_settings *decoder, uint64_t seed)
{
    const ldpc_code *code = link->code;
    *setup = (ldpc_floor_setup){
        .link = link,
        .matrix = code->matrix,
        .decoder = decoder,
        .crc_is_in_code = link->crc.bits > 0 && ldpc_decoder_has_later_stage(decoder),
        .payload = ldpc_link_payload(link),
        .matrix_lift = ldpc_matrix_lift(code->matrix),
    };
    if (!ldpc_graph_build(arena, &setup->graph, code, link->encoder, decoder) ||
        !ldpc_code_lift(arena->ctx, code, &setup->lift)) {
        return false;
    }
    setup->lift = setup->crc_is_in_code ? 1 : setup->lift;
    setup->noise_length = (setup->graph.inputs + LDPC_NOISE_BLOCK - 1) / LDPC_NOISE_BLOCK * LDPC_NOISE_BLOCK;
    setup->sent = LDPC_NEW(arena, bool, code->matrix->columns);
    setup->column_in_graph = LDPC_NEW(arena, bool, code->matrix->columns);
    setup->row_in_graph = LDPC_NEW(arena, bool, code->matrix->rows);
    setup->codewords = LDPC_NEW(arena, uint64_t, ldpc_encoder_words(link->encoder));
    setup->signs = LDPC_NEW(arena, float, setup->noise_length *CODEWORDS);
    if (arena->failed) {
        return false;
    }
    ldpc_code_mark_sent(code, setup->sent);
    mark_graph(setup);
    draw_codewords(setup, seed);
    ldpc_ziggurat_init(&setup->ziggurat);
    return true;
}

static bool start_trial(worker *w, ldpc_trial *trial)
{
    const ldpc_trials *trials = w->shared->trials;
    trial->index = atomic_fetch_add(&w->shared->next, 1);
    trial->random = ldpc_random_start(trials->seed, trial->index);
    trial->decodings = 0;
    memset(trial->state, 0, trials->state_bytes);
    return trial->index < trials->count;
}

/* Queues the slot's next decoding, which is that of a new trial if its own is done. */
static bool advance(worker *w, slot *s)
{
    const ldpc_trials *trials = w->shared->trials;
    ldpc_trial_request request = trials->step(trials->shared, &s->trial);
    while (request == LDPC_TRIAL_DONE && start_trial(w, &s->trial)) {
        request = trials->step(trials->shared, &s->trial);
    }
    if (request == LDPC_TRIAL_DECODE) {
        s->word = ldpc_random_below(&s->trial.random, CODEWORDS);
        s->fewest_odd_checks = UINT32_MAX;
        w->queue[w->queued++ % w->slot_count] = s;
    }
    return request != LDPC_TRIAL_ERROR;
}

static void receive(const float *restrict noise, const float *restrict signs, double sigma, size_t length,
                    float *restrict llrs)
{
    const float mean = (float)(2 / (sigma * sigma));
    const float deviation = (float)(2 / sigma);
    for (size_t first = 0; first < length; first += LDPC_NOISE_BLOCK) {
        for (size_t i = 0; i < LDPC_NOISE_BLOCK; i++) {
            llrs[first + i] = signs[first + i] * (mean + deviation * noise[first + i]);
        }
    }
}

static void fill_pool(worker *w)
{
    const size_t length = w->setup->noise_length;
    ldpc_lanes *lanes = &w->receiver.lanes;
    const uint64_t waiting = w->queued - w->imported;
    const uint32_t count = waiting < lanes->width ? (uint32_t)waiting : lanes->width;
    for (uint32_t i = 0; i < count; i++) {
        const slot *s = w->queue[(w->imported + i) % w->slot_count];
        receive(s->trial.noise, w->setup->signs + s->word * length, s->trial.sigma, length,
                w->llrs + i * length);
    }
    lanes->kernel->import(&lanes->vectors, w->llrs, length, count);
    lanes->pool = (ldpc_pool){.end = count, .first_frame = w->imported};
    w->imported += count;
}

/* Makes a frame's LLRs again, for post-processing. The pool has its own copy, so `llrs` is free. */
static ldpc_channel_llrs recall_llrs(void *user, uint32_t lane)
{
    worker *w = user;
    const slot *s = w->in_lane[lane];
    const size_t length = w->setup->noise_length;
    receive(s->trial.noise, w->setup->signs + s->word * length, s->trial.sigma, length, w->llrs);
    return (ldpc_channel_llrs){w->llrs, 1};
}

static void load_lanes(worker *w)
{
    while (ldpc_lanes_load(&w->receiver.lanes) && w->imported < w->queued) {
        fill_pool(w);
    }
    for (ldpc_lane_set left = w->receiver.lanes.fresh; left != 0; left &= left - 1) {
        const uint32_t lane = ldpc_first_lane(left);
        w->in_lane[lane] = w->queue[w->receiver.lanes.frame[lane] % w->slot_count];
    }
}

/* Counts for all lanes at once: digits[d] holds binary digit d of each lane's count. */
static void count_odd_checks(const ldpc_graph *graph, const ldpc_lane_set *ones, ldpc_lane_set *digits)
{
    const uint32_t *node = graph->edge_node;
    for (const ldpc_check_run *run = graph->runs; run < graph->runs + graph->run_count; run++) {
        for (uint32_t check = 0; check < run->checks; check++) {
            ldpc_lane_set carry = 0;
            for (uint32_t j = 0; j < run->degree; j++) {
                carry ^= ones[*node++];
            }
            for (ldpc_lane_set *digit = digits; carry != 0; digit++) {
                *digit ^= carry;
                carry &= ~*digit;
            }
        }
    }
}

/* A decoder often leaves a trapping set for chaos, so its last decisions do not show what caught it. */
static void trace(worker *w, ldpc_lane_set ended)
{
    const ldpc_graph *graph = &w->setup->graph;
    const ldpc_lane_set *ones = w->receiver.lanes.vectors.wrong;
    ldpc_lane_set digits[32] = {0};
    count_odd_checks(graph, ones, digits);
    ldpc_lane_set improved = 0;
    for (ldpc_lane_set left = w->receiver.lanes.busy | ended; left != 0; left &= left - 1) {
        const uint32_t lane = ldpc_first_lane(left);
        uint32_t odd = 0;
        for (uint32_t d = 0; graph->edges >> d != 0; d++) {
            odd |= (uint32_t)(digits[d] >> lane & 1) << d;
        }
        const bool settled =
            w->receiver.lanes.iterations[lane] >= FIRST_TRACED_ITERATION || (ended >> lane & 1);
        if (settled && odd <= w->in_lane[lane]->fewest_odd_checks) {
            w->in_lane[lane]->fewest_odd_checks = odd;
            improved |= UINT64_C(1) << lane;
        }
    }
    for (uint32_t node = 0; improved != 0 && node < graph->nodes; node++) {
        w->traced[node] ^= (w->traced[node] ^ ones[node]) & improved;
    }
}

static void list_wrong_columns(worker *w, uint32_t lane)
{
    const ldpc_graph *graph = &w->setup->graph;
    const slot *s = w->in_lane[lane];
    w->wrong.size = 0;
    w->wrong.odd_checks = s->fewest_odd_checks;
    for (uint32_t node = 0; node < graph->nodes; node++) {
        const uint32_t column = graph->node_column[node];
        if ((w->traced[node] >> lane ^ w->setup->codewords[column] >> s->word) & 1) {
            if (w->wrong.size == LDPC_MAX_EVENT_SIZE) {
                w->wrong.size = 0;
                return;
            }
            w->wrong.columns[w->wrong.size++] = column;
        }
    }
}

/* The decoder is not told the sent word, so its `wrong` bits are those that it decides as ones. */
static uint32_t count_bit_errors(const worker *w, uint32_t lane)
{
    const ldpc_graph *graph = &w->setup->graph;
    const uint32_t word = w->in_lane[lane]->word;
    uint32_t errors = 0;
    for (uint32_t i = 0; i < w->setup->payload; i++) {
        const uint32_t node = graph->information_node[i];
        const uint64_t sent = w->setup->codewords[graph->node_column[node]] >> word;
        errors += (uint32_t)((w->receiver.lanes.vectors.wrong[node] >> lane ^ sent) & 1);
    }
    return errors;
}

static bool run_iteration(ldpc_context *ctx, worker *w)
{
    const bool traced = w->shared->trials->traced;
    const ldpc_step step = ldpc_receiver_step(ctx, &w->receiver);
    const ldpc_lane_set ended = step.ended;
    if (traced) {
        trace(w, ended);
    }
    for (ldpc_lane_set left = ended; left != 0; left &= left - 1) {
        const uint32_t lane = ldpc_first_lane(left);
        ldpc_trial *trial = &w->in_lane[lane]->trial;
        trial->decodings++;
        trial->bit_errors = count_bit_errors(w, lane);
        trial->failed = trial->bit_errors > 0 || (step.undetermined >> lane & 1);
        w->wrong.size = 0;
        if (traced && trial->failed) {
            list_wrong_columns(w, lane);
        }
        if (!advance(w, w->in_lane[lane])) {
            return false;
        }
    }
    return true;
}

static bool init_worker(ldpc_arena *arena, worker *w)
{
    const ldpc_floor_setup *setup = w->setup;
    const ldpc_trials *trials = w->shared->trials;
    ldpc_decoder_settings decoder = *setup->decoder;
    if (trials->iterations > 0 && trials->iterations < decoder.iterations) {
        decoder.iterations = trials->iterations;
    }
    if (!ldpc_receiver_init(arena, &w->receiver, setup->link, &setup->graph, &decoder)) {
        return false;
    }
    w->receiver.recall_llrs = recall_llrs;
    w->receiver.user = w;
    w->slot_count = SLOTS_PER_LANE * w->receiver.lanes.width;
    w->slots = LDPC_NEW(arena, slot, w->slot_count);
    w->queue = LDPC_NEW(arena, slot *, w->slot_count);
    w->llrs = LDPC_NEW(arena, float, w->receiver.lanes.width * setup->noise_length);
    w->traced = LDPC_NEW(arena, ldpc_lane_set, setup->graph.nodes);
    float *noise = LDPC_NEW(arena, float, 2 * w->slot_count * setup->noise_length);
    char *states = LDPC_NEW(arena, char, w->slot_count * trials->state_bytes);
    for (size_t i = 0; i < w->slot_count && !arena->failed; i++) {
        w->slots[i].trial = (ldpc_trial){
            .ctx = arena->ctx,
            .noise = noise + 2 * i * setup->noise_length,
            .spare_noise = noise + (2 * i + 1) * setup->noise_length,
            .wrong = &w->wrong,
            .state = states + i * trials->state_bytes,
        };
    }
    return !arena->failed;
}

static bool run_worker(ldpc_context *ctx, void *argument, size_t index, uint32_t number)
{
    (void)index;
    (void)number;
    batch *shared = argument;
    ldpc_arena arena = {.ctx = ctx};
    worker w = {.shared = shared, .setup = shared->setup};
    bool ok = init_worker(&arena, &w);
    for (uint32_t i = 0; ok && i < w.slot_count && start_trial(&w, &w.slots[i].trial); i++) {
        ok = advance(&w, &w.slots[i]);
    }
    while (ok) {
        load_lanes(&w);
        if (w.receiver.lanes.busy == 0) {
            break;
        }
        ok = run_iteration(ctx, &w) && ldpc_may_continue(ctx);
    }
    ldpc_arena_free(&arena);
    return ok;
}

bool ldpc_trials_run(ldpc_context *ctx, const ldpc_floor_setup *setup, const ldpc_trials *trials)
{
    batch shared = {.setup = setup, .trials = trials};
    const size_t useful = trials->count / LDPC_MAX_LANES + 1;
    const size_t threads = ldpc_thread_count(ctx);
    return ldpc_parallel_for(ctx, useful < threads ? useful : threads, run_worker, &shared);
}
