#include "support/allocation.h"
#include "support/check.h"
#include "support/matrices.h"

#include "base/memory.h"
#include "base/random.h"

#include <ldpc/cycles.h>
#include <ldpc/extend.h>
#include <ldpc/peg.h>
#include <ldpc/simulate.h>

#include <string.h>

enum { MAX_COLUMNS = 400, BLOCK = 14, MAX_CANDIDATES = 8 };

static ldpc_code peg_code(ldpc_context *ctx, uint32_t columns, uint32_t rows, const char *counts,
                          uint64_t seed)
{
    ldpc_peg_settings settings = ldpc_peg_defaults(columns, rows);
    settings.seed = seed;
    CHECK(ldpc_degrees_parse(ctx, counts, &settings.counts));
    const ldpc_code code = {.matrix = ldpc_peg(ctx, &settings)};
    CHECK(code.matrix != NULL);
    return code;
}

static ldpc_encoder *encoder_of(ldpc_context *ctx, const ldpc_code *code)
{
    ldpc_encoder *encoder = ldpc_encoder_create(ctx, code->matrix);
    CHECK(encoder != NULL);
    return encoder;
}

static uint64_t four_cycles(ldpc_context *ctx, const ldpc_code *code)
{
    ldpc_cycle_count count;
    CHECK(ldpc_count_cycles(ctx, code->matrix, 4, &count, NULL));
    return count.cycles;
}

/* The bits that the member of this length sends for a message. */
static void send(ldpc_context *ctx, ldpc_code member, const ldpc_encoder *encoder, uint32_t length,
                 const uint8_t *message, uint8_t *bits)
{
    uint8_t word[MAX_COLUMNS];
    bool sent[MAX_COLUMNS];
    CHECK(member.matrix->columns <= MAX_COLUMNS && ldpc_code_select(ctx, &member, length));
    CHECK(ldpc_encode(ctx, encoder, 1, message, word) && is_codeword(member.matrix, word));
    ldpc_code_mark_sent(&member, sent);
    for (uint32_t column = 0; column < member.matrix->columns; column++) {
        if (sent[column]) {
            *bits++ = word[column];
        }
    }
}

/* Extends the code, and checks that each of its members sends what it sent before. */
static void extend_and_check_nesting(ldpc_context *ctx, ldpc_code *code, uint32_t added,
                                     const ldpc_extend_settings *settings)
{
    static uint8_t before[MAX_COLUMNS][MAX_COLUMNS];
    ldpc_encoder *mother = encoder_of(ctx, code);
    const uint32_t k = ldpc_encoder_dimension(mother);
    const uint32_t shortest = code->matrix->columns - code->pattern.length;
    const uint32_t longest = code->matrix->columns - code->pattern.never;
    const uint64_t old_four_cycles = four_cycles(ctx, code);
    ldpc_random random = ldpc_random_start(settings->seed, added);
    uint8_t message[MAX_COLUMNS];
    for (uint32_t i = 0; i < k; i++) {
        message[i] = ldpc_random_next(&random) & 1;
    }
    for (uint32_t length = shortest; length <= longest; length++) {
        send(ctx, *code, mother, length, message, before[length]);
    }

    CHECK(ldpc_extend(ctx, code, k, longest + added, settings));
    ldpc_encoder *extended = encoder_of(ctx, code);
    CHECK_EQUAL(ldpc_code_sent(code), longest + added);
    CHECK_EQUAL(four_cycles(ctx, code), old_four_cycles);
    CHECK_EQUAL(ldpc_encoder_dimension(extended), k);
    CHECK(memcmp(ldpc_encoder_information_columns(mother), ldpc_encoder_information_columns(extended),
                 k * sizeof(uint32_t)) == 0);
    for (uint32_t length = shortest; length <= longest + added; length++) {
        uint8_t after[MAX_COLUMNS];
        send(ctx, *code, extended, length, message, after);
        const uint32_t higher = length < longest ? length : longest;
        CHECK(memcmp(after, before[higher], higher) == 0);
    }
    ldpc_encoder_destroy(mother);
    ldpc_encoder_destroy(extended);
}

/* The mothers have redundant rows or scattered information columns, 4-cycles, and never-sent columns. */
TEST(members_stay_nested_through_repeated_extension)
{
    for (uint32_t seed = 0; seed < 4; seed++) {
        ldpc_code code = {.matrix = random_matrix(ctx, 30, 70, seed % 2 + 1, 2 + seed / 2, seed)};
        uint32_t order[] = {3, 0, 69, 50, 61};
        CHECK(ldpc_code_set_pattern(ctx, &code, &(ldpc_pattern){order, 5, 4, seed}));
        ldpc_extend_settings settings = {.method = (ldpc_extend_method)seed, .block = 9, .seed = seed};
        extend_and_check_nesting(ctx, &code, 13, &settings);
        settings.method = LDPC_EXTEND_RAPTOR;
        extend_and_check_nesting(ctx, &code, 1 + 50 * seed, &settings);
        ldpc_code_clear(&code);
    }
}

/* Their protographs are exact, condensed, or too poor for a model. Some have never-sent columns. */
TEST(the_method_threshold_nests_the_members_of_any_mother)
{
    const struct {
        uint32_t rows, columns, never, added;
    } cases[] = {{6, 14, 1, 9}, {30, 90, 0, 7}, {45, 95, 5, 12}, {2, 4, 0, 30}, {1, 60, 1, 5}};
    for (uint32_t i = 0; i < LDPC_COUNT(cases); i++) {
        const uint32_t degree = cases[i].rows > 2 ? 2 : 1;
        ldpc_code code = {.matrix = random_matrix(ctx, cases[i].rows, cases[i].columns, 1, degree, i)};
        uint32_t order[] = {3, 0, 7, 50, 61};
        const uint32_t never = cases[i].never;
        CHECK(ldpc_code_set_pattern(ctx, &code, &(ldpc_pattern){order, never, never, never}));
        extend_and_check_nesting(ctx, &code, cases[i].added,
                                 &(ldpc_extend_settings){.method = LDPC_EXTEND_THRESHOLD, .seed = i});
        ldpc_code_clear(&code);
    }
}

TEST(levels_add_no_4_cycle_when_the_blocks_wrap_round)
{
    ldpc_code code = peg_code(ctx, 30, 15, "3:30", 1);
    extend_and_check_nesting(ctx, &code, 50,
                             &(ldpc_extend_settings){.method = LDPC_EXTEND_CC, .block = BLOCK});
    ldpc_code_clear(&code);
}

TEST(raptor_to_a_lower_rate_only_appends_checks)
{
    ldpc_code shorter = peg_code(ctx, 100, 50, "3:100", 1);
    ldpc_code longer = peg_code(ctx, 100, 50, "3:100", 1);
    const ldpc_extend_settings settings = ldpc_extend_defaults();
    CHECK(ldpc_extend(ctx, &shorter, 50, 137, &settings) && ldpc_extend(ctx, &longer, 50, 300, &settings));
    CHECK(memcmp(shorter.matrix->row_columns, longer.matrix->row_columns,
                 shorter.matrix->edges * sizeof(uint32_t)) == 0);
    for (uint32_t column = 100; column < 300; column++) {
        CHECK_EQUAL(ldpc_column_degree(longer.matrix, column), 1);
    }
    ldpc_code_clear(&shorter);
    ldpc_code_clear(&longer);
}

typedef struct {
    const ldpc_matrix *matrix;
    bool on_path[2 * BLOCK]; /* columns, then rows */
    uint32_t first_column;
    uint32_t girth;
    double walks, ace_sum; /* each cycle is walked in both directions */
} cycle_search;

static void walk_from(cycle_search *s, uint32_t column, uint32_t length, uint32_t ace)
{
    const ldpc_matrix *h = s->matrix;
    s->on_path[column] = true;
    ace += ldpc_column_degree(h, column) - 2;
    for (uint32_t i = h->column_start[column]; i < h->column_start[column + 1]; i++) {
        const uint32_t row = h->column_rows[i];
        if (s->on_path[BLOCK + row]) {
            continue;
        }
        s->on_path[BLOCK + row] = true;
        for (uint32_t e = h->row_start[row]; e < h->row_start[row + 1]; e++) {
            const uint32_t next = h->row_columns[e];
            if (length == s->girth && next == s->first_column) {
                s->walks++;
                s->ace_sum += ace;
            } else if (length < s->girth && next > s->first_column && !s->on_path[next]) {
                walk_from(s, next, length + 2, ace);
            }
        }
        s->on_path[BLOCK + row] = false;
    }
    s->on_path[column] = false;
}

typedef struct {
    uint32_t count, chosen;
    double cc_merit[MAX_CANDIDATES], ace_merit[MAX_CANDIDATES];
    bool ones[MAX_CANDIDATES][BLOCK][BLOCK];
} candidate_log;

static void judge_by_brute_force(void *user, const ldpc_extend_candidate *candidate)
{
    candidate_log *log = user;
    const ldpc_matrix *h = candidate->matrix;
    cycle_search s = {.matrix = h, .girth = 2};
    while (s.walks == 0) {
        s.girth += 2;
        CHECK(s.girth <= 2 * BLOCK);
        for (s.first_column = 0; s.first_column < BLOCK; s.first_column++) {
            walk_from(&s, s.first_column, 2, 0);
        }
    }
    CHECK_EQUAL(candidate->girth, s.girth);
    CHECK_EQUAL(candidate->cycles, s.walks / 2);
    CHECK(log->count < MAX_CANDIDATES);
    for (uint32_t row = 0; row < BLOCK; row++) {
        for (uint32_t e = h->row_start[row]; e < h->row_start[row + 1]; e++) {
            log->ones[log->count][row][h->row_columns[e]] = true;
        }
    }
    log->chosen = candidate->chosen ? log->count : log->chosen;
    log->cc_merit[log->count] = 1e6 * s.girth - s.walks;
    log->ace_merit[log->count++] = s.ace_sum / s.walks;
}

/* Each row of a level has one mother column, one of the block before its own, and a row of h_ext. */
static void check_layout(const ldpc_matrix *matrix, uint32_t mother_rows, bool h_ext[BLOCK][BLOCK])
{
    for (uint32_t row = mother_rows; row < matrix->rows; row++) {
        const uint32_t index = (row - mother_rows) % BLOCK;
        const uint32_t own = row - index + matrix->columns - matrix->rows;
        const uint32_t *columns = &matrix->row_columns[matrix->row_start[row]];
        uint32_t seen = 2;
        CHECK(columns[0] < mother_rows + matrix->columns - matrix->rows);
        CHECK_EQUAL(columns[1], own - BLOCK + index);
        for (uint32_t i = 0; i < BLOCK; i++) {
            CHECK(!h_ext[index][i] || columns[seen++] == own + i);
        }
        CHECK_EQUAL(ldpc_row_degree(matrix, row), seen);
    }
}

TEST(the_rules_choose_what_brute_force_chooses)
{
    for (uint32_t seed = 0; seed < 2; seed++) {
        const bool by_ace = seed % 2;
        ldpc_code code = peg_code(ctx, 200, 100, "3:200", seed);
        candidate_log log = {0};
        const ldpc_extend_settings settings = {.method = by_ace ? LDPC_EXTEND_ACE : LDPC_EXTEND_CC,
                                               .block = BLOCK,
                                               .seed = seed,
                                               .show_candidate = judge_by_brute_force,
                                               .user = &log};
        CHECK(ldpc_extend(ctx, &code, 100, 200 + 7 * BLOCK, &settings));
        CHECK_EQUAL(log.count, 7 + 1);
        const double *merit = by_ace ? log.ace_merit : log.cc_merit;
        uint32_t best = 0;
        for (uint32_t i = 1; i < log.count; i++) {
            best = merit[i] > merit[best] ? i : best;
        }
        CHECK(merit[best] > merit[0] || merit[best] > merit[1]);
        CHECK_EQUAL(log.chosen, best);
        check_layout(code.matrix, 100, log.ones[best]);
        ldpc_code_clear(&code);
    }
}

static double fer_of_extended_code_c(ldpc_context *ctx, ldpc_extend_method method, uint32_t length,
                                     double ebn0_db)
{
    ldpc_code code = peg_code(ctx, 1000, 500, "2:499,3:307,7:194", 1);
    CHECK(ldpc_extend(ctx, &code, 500, length, &(ldpc_extend_settings){.method = method, .seed = 1}));
    ldpc_encoder *encoder = encoder_of(ctx, &code);
    const ldpc_decoder_settings decoder = ldpc_decoder_defaults();
    const double esn0_db = ldpc_esn0_from_ebn0(ebn0_db, 500.0 / length);
    const ldpc_run run = {.channel = ldpc_channel_at(LDPC_AWGN, esn0_db, 1), .max_frames = 1024};
    ldpc_counts counts = {0};
    CHECK(ldpc_simulate(ctx, &code, encoder, &decoder, &run, &counts));
    ldpc_encoder_destroy(encoder);
    ldpc_code_clear(&code);
    return (double)counts.frame_errors / (double)counts.frames;
}

TEST(lower_rates_need_less_energy)
{
    test_needs_native_build();
    const double mother = fer_of_extended_code_c(ctx, LDPC_EXTEND_RAPTOR, 1000, 1.4);
    CHECK(fer_of_extended_code_c(ctx, LDPC_EXTEND_PLAIN, 1200, 1.3) < mother);
    CHECK(fer_of_extended_code_c(ctx, LDPC_EXTEND_RAPTOR, 1400, 0.9) < mother);
    CHECK(fer_of_extended_code_c(ctx, LDPC_EXTEND_RAPTOR, 5000, 0.2) < mother);
}

static bool extend_small_code(ldpc_context *ctx, const void *settings)
{
    const ldpc_edge edges[] = {{0, 0}, {0, 1}, {0, 2}, {1, 2}, {1, 3}, {1, 4}, {1, 5}};
    ldpc_code code = {.matrix = ldpc_matrix_create(ctx, 2, 6, edges, LDPC_COUNT(edges))};
    const bool ok = code.matrix != NULL && ldpc_extend(ctx, &code, 4, 12, settings);
    CHECK(ok || code.matrix == NULL || code.matrix->columns == 6);
    ldpc_code_clear(&code);
    return ok;
}

static bool always(void *user)
{
    (void)user;
    return true;
}

TEST(a_cancelled_or_unknown_method_leaves_the_mother)
{
    for (ldpc_extend_method method = LDPC_EXTEND_RAPTOR; method <= LDPC_EXTEND_PLAIN; method++) {
        ldpc_context cancelled = {.cancelled = always};
        CHECK(!extend_small_code(&cancelled, &(ldpc_extend_settings){.method = method, .block = 6}));
        CHECK(cancelled.status == LDPC_ERROR_CANCELLED);
    }
    CHECK(!extend_small_code(
        ctx, &(ldpc_extend_settings){.method = (ldpc_extend_method)ldpc_extend_methods.count}));
    CHECK(ctx->status == LDPC_ERROR_ARGUMENT);
}

TEST(failed_allocations_leave_the_mother)
{
    check_allocation_failures(extend_small_code, &(ldpc_extend_settings){.method = LDPC_EXTEND_RAPTOR});
    check_allocation_failures(extend_small_code,
                              &(ldpc_extend_settings){.method = LDPC_EXTEND_CC, .block = 2});
    check_allocation_failures(extend_small_code,
                              &(ldpc_extend_settings){.method = LDPC_EXTEND_CC, .block = 6});
}
