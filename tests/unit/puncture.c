#include <ldpc/ldpc.h>

#include "base/memory.h"
#include "base/random.h"
#include "support/allocation.h"
#include "support/brute_cycles.h"
#include "support/check.h"
#include "support/matrices.h"

#include <string.h>

enum { COLUMNS = 60, ROWS = 30 };

typedef struct {
    ldpc_code code;
    ldpc_encoder *encoder;
    ldpc_puncture_settings settings;
} mother;

static mother mother_of(ldpc_context *ctx, ldpc_matrix *matrix, ldpc_puncture_method method)
{
    mother m = {{.matrix = matrix},
                matrix != NULL ? ldpc_encoder_create(ctx, matrix) : NULL,
                ldpc_puncture_defaults()};
    CHECK(m.encoder != NULL);
    m.settings.method = method;
    m.settings.candidates = 4;
    m.settings.repetitions = 32;
    m.settings.iterations = 10;
    return m;
}

static mother irregular_mother(ldpc_context *ctx, ldpc_puncture_method method, uint64_t seed)
{
    const ldpc_peg_settings peg = {.columns = COLUMNS,
                                   .rows = ROWS,
                                   .counts = {3, {2, 3, 4}, {22, 30, 8}},
                                   .method = method == LDPC_PUNCTURE_E2RC ? LDPC_PEG_E2RC : LDPC_PEG_ACE,
                                   .seed = seed};
    return mother_of(ctx, ldpc_peg(ctx, &peg), method);
}

static void mother_clear(mother *m)
{
    ldpc_encoder_destroy(m->encoder);
    ldpc_code_clear(&m->code);
}

static const uint32_t *puncture(ldpc_context *ctx, mother *m, uint32_t count)
{
    CHECK(ldpc_puncture(ctx, &m->code, m->encoder, count, &m->settings));
    CHECK_EQUAL(m->code.pattern.punctured, count);
    return m->code.pattern.order;
}

TEST(every_method_takes_parity_columns_and_continues_an_order)
{
    for (size_t method = 0; method < ldpc_puncture_methods.count; method++) {
        mother m = irregular_mother(ctx, (ldpc_puncture_method)method, 1);
        uint32_t first[6];
        memcpy(first, puncture(ctx, &m, 6), sizeof first);
        const uint32_t *order = puncture(ctx, &m, 16);
        CHECK(memcmp(first, order, sizeof first) == 0);
        for (uint32_t i = 0; i < 16; i++) {
            CHECK(order[i] >= COLUMNS - ROWS);
        }
        puncture(ctx, &m, 3);
        CHECK_EQUAL(m.code.pattern.length, 16);
        CHECK(!ldpc_puncture(ctx, &m.code, m.encoder, ROWS + 1, &m.settings));
        mother_clear(&m);
    }
}

/* One number that orders the columns as the paper's rule does, from brute-force counts. */
static void paper_keys(ldpc_context *ctx, const ldpc_matrix *matrix, bool by_ace, double *keys)
{
    uint32_t girth = 0;
    CHECK(ldpc_girth(ctx, matrix, &girth));
    for (uint32_t column = 0; column < COLUMNS; column++) {
        keys[column] = by_ace ? INFINITY : 0;
    }
    for (uint32_t length = girth; length <= girth + 4; length += 2) {
        ldpc_cycle_count counts[COLUMNS] = {0};
        brute_force_cycles(matrix, length, counts, NULL);
        for (uint32_t c = 0; c < COLUMNS; c++) {
            keys[c] = by_ace ? fmin(keys[c], counts[c].ace_sum / (double)counts[c].cycles)
                             : keys[c] * 1e5 - (double)counts[c].cycles;
        }
    }
}

TEST(cc_and_ace_take_what_brute_force_takes_with_and_without_recounting)
{
    for (uint32_t trial = 0; trial < 8; trial++) {
        mother m = irregular_mother(ctx, trial % 2 ? LDPC_PUNCTURE_ACE : LDPC_PUNCTURE_CC, trial);
        m.settings.recount = trial & 2;
        m.settings.reverse = trial & 4;
        const uint32_t *order = puncture(ctx, &m, 8);
        bool taken[COLUMNS] = {false};
        for (uint32_t i = 0; i < 8; i++) {
            double keys[COLUMNS];
            m.code.pattern.punctured = m.settings.recount ? i : 0;
            ldpc_matrix *graph = ldpc_sent_graph(ctx, &m.code);
            paper_keys(ctx, graph, trial % 2, keys);
            ldpc_matrix_destroy(graph);
            uint32_t best = 0;
            for (uint32_t c = COLUMNS - ROWS; c < COLUMNS; c++) {
                best = !taken[c] && (best == 0 ||
                                     (m.settings.reverse ? keys[c] > keys[best] : keys[c] < keys[best]))
                           ? c
                           : best;
            }
            CHECK_EQUAL(order[i], best);
            taken[best] = true;
        }
        mother_clear(&m);
    }
}

TEST(more_candidates_never_make_sim_worse_on_its_own_noise)
{
    uint64_t errors[6];
    for (uint32_t i = 0; i < 6; i++) {
        mother m = irregular_mother(ctx, LDPC_PUNCTURE_SIM, 1);
        m.settings.candidates = 1 + 3 * i;
        m.settings.ebn0_db = (const double[]){3};
        m.settings.points = 1;
        puncture(ctx, &m, 20);
        const ldpc_run run = {
            {LDPC_AWGN, ldpc_esn0_from_ebn0(3, 0.75), 1, ldpc_hash(LDPC_PUNCTURE_SIM, 0), 0},
            .max_frames = 32};
        ldpc_counts counts = {0};
        CHECK(ldpc_simulate(ctx, &m.code, m.encoder, &(ldpc_decoder_settings){.iterations = 10}, &run,
                            &counts));
        errors[i] = counts.bit_errors;
        CHECK(i == 0 || errors[i] <= errors[i - 1]);
        mother_clear(&m);
    }
    CHECK(errors[5] < errors[0]);
}

TEST(recover_never_punctures_a_stopping_set)
{
    uint32_t refusals = 0;
    for (uint32_t seed = 0; seed < 150; seed++) {
        mother m = mother_of(ctx, random_matrix(ctx, ROWS, COLUMNS, 1 + seed % 3, 3 + seed % 4, seed),
                             LDPC_PUNCTURE_RECOVER);
        bool ok = true;
        for (uint32_t count = 1 + seed % 9; ok && count < COLUMNS - ldpc_encoder_dimension(m.encoder);
             count += 1 + seed % 11) {
            uint32_t steps[COLUMNS];
            ok = ldpc_puncture(ctx, &m.code, m.encoder, count, &m.settings);
            CHECK(ok || (count > ROWS / 2 && strstr(ctx->message, "ask for a lower rate") != NULL));
            CHECK(ldpc_code_recovery_steps(ctx, &m.code, steps));
            for (uint32_t column = 0; column < COLUMNS; column++) {
                CHECK(steps[column] != LDPC_NEVER_RECOVERED);
            }
        }
        refusals += !ok;
        mother_clear(&m);
    }
    CHECK(refusals > 0 && refusals < 150);
}

TEST(spread_starts_with_columns_that_share_no_check)
{
    mother m = irregular_mother(ctx, LDPC_PUNCTURE_SPREAD, 1);
    const uint32_t *order = puncture(ctx, &m, 7);
    bool used[ROWS] = {false};
    for (uint32_t i = 0; i < 7; i++) {
        for (uint32_t e = m.code.matrix->column_start[order[i]];
             e < m.code.matrix->column_start[order[i] + 1]; e++) {
            CHECK(!used[m.code.matrix->column_rows[e]]);
            used[m.code.matrix->column_rows[e]] = true;
        }
    }
    mother_clear(&m);
}

static bool puncture_a_copy(ldpc_context *ctx, const void *input)
{
    const mother *m = input;
    ldpc_code code = {.matrix = m->code.matrix};
    const bool ok = ldpc_puncture(ctx, &code, m->encoder, 9, &m->settings);
    ldpc_free(code.pattern.order);
    return ok;
}

static bool always(void *user)
{
    (void)user;
    return true;
}

TEST(a_cancelled_or_unknown_method_leaves_the_code_as_it_was)
{
    for (size_t i = 0; i < ldpc_puncture_methods.count; i++) {
        const int method = ldpc_choice_at(&ldpc_puncture_methods, i)->value;
        mother m = mother_of(ctx, random_matrix(ctx, 12, 20, 3, 4, 1), (ldpc_puncture_method)method);
        ldpc_context cancelled = {.cancelled = always};
        CHECK(!ldpc_puncture(&cancelled, &m.code, m.encoder, 9, &m.settings));
        CHECK(cancelled.status == LDPC_ERROR_CANCELLED);
        m.settings.method = (ldpc_puncture_method)ldpc_puncture_methods.count;
        CHECK(!ldpc_puncture(ctx, &m.code, m.encoder, 9, &m.settings) && ctx->status == LDPC_ERROR_ARGUMENT);
        CHECK_EQUAL(m.code.pattern.length, 0);
        mother_clear(&m);
    }
}

TEST(allocation_failures)
{
    for (size_t method = 0; method < ldpc_puncture_methods.count; method++) {
        mother m = mother_of(ctx, random_matrix(ctx, 12, 20, 3, 4, 1), (ldpc_puncture_method)method);
        m.settings.candidates = 1;
        check_allocation_failures(puncture_a_copy, &m);
        mother_clear(&m);
    }
}
