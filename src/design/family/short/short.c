/*
 * Ordered statistics come near maximum likelihood on a short code, so its errors are those of its spectrum,
 * and the graph only has to give beliefs that sort the bits well. The family therefore grows a row at a time,
 * like a lexicode: layout.c says how heavy the row may be, codeword_list.c finds the low-weight codewords of
 * the member so far, and row_choice.c takes the row that makes most of them heavier. No row depends on the
 * lowest rate.
 */
#include "design/family/short/short.h"

#include "base/report.h"
#include "base/sort.h"
#include "code/circulants/shortened_qc.h"
#include "design/family/expand.h"
#include "design/family/row_order.h"
#include "design/family/short/row_choice.h"

#include <math.h>

/* Beyond this the beliefs matter more: at K=256 and rate 1/2 a lifted protograph had a seventh of the errors.
 */
enum { MOST_K = 160 };

/* The words that are kept, and for each row the information sets that are searched and the checks tried. */
typedef struct {
    uint32_t words;
    uint32_t sets;
    uint32_t tries;
} workload;

typedef struct {
    ldpc_short_layout layout;
    workload work;
    ldpc_random random;
    ldpc_codeword_list list;
    ldpc_row_chooser *chooser;
    uint32_t *check;
    ldpc_qc qc;
} design;

bool ldpc_suits_short_design(const ldpc_plan *plan)
{
    return plan->decoder.osd && plan->k <= MOST_K && ldpc_decoder_strength(plan) >= 0;
}

void ldpc_note_missed_short_design(const ldpc_context *ctx, const ldpc_plan *plan)
{
    if (plan->decoder.osd && plan->k <= MOST_K) {
        ldpc_note(
            ctx,
            "this design is for belief propagation; the one for ordered statistics needs order %.0f here",
            plan->decoder.osd_order + ceil(-ldpc_decoder_strength(plan)));
    }
}

bool ldpc_is_short_family(const ldpc_code *code)
{
    return code->pattern.never > 0 && code->pattern.order[0] == code->matrix->columns - code->matrix->rows;
}

static workload workload_for(uint32_t effort)
{
    return effort == 0 ? (workload){1024, 2, 1} : (workload){8192, 32 * effort, 4 * effort};
}

static bool add_row(ldpc_context *ctx, design *d, uint32_t row)
{
    const uint32_t lift = d->qc.lift;
    const ldpc_row_shape shape = ldpc_shape_of_row(&d->layout, row);
    if (row == d->layout.state) {
        ldpc_codeword_list_hide_state(&d->list);
    }
    if (!ldpc_codeword_list_search(ctx, &d->list, d->work.sets * lift, &d->random)) {
        return false;
    }
    const uint32_t degree = ldpc_choose_row(d->chooser, &shape, d->work.tries, &d->random, d->check);
    bool ok = ldpc_qc_add(ctx, &d->qc, row, d->layout.information + row, 0);
    for (uint32_t i = 0; ok && i < degree; i++) {
        ok = ldpc_qc_add(ctx, &d->qc, row, d->check[i] / lift, d->check[i] % lift);
    }
    for (uint32_t steps = 0; steps < lift; steps++) {
        ldpc_codeword_list_add_column(&d->list, d->check, degree);
        for (uint32_t i = 0; i < degree; i++) {
            d->check[i] = ldpc_qc_rotate(d->check[i], lift, 1);
        }
    }
    return ok;
}

static bool add_rows(ldpc_context *ctx, design *d)
{
    for (uint32_t row = 0; row < d->layout.rows; row++) {
        ldpc_progress(ctx, "designing", (double)row / d->layout.rows);
        if (!add_row(ctx, d, row)) {
            return false;
        }
    }
    return true;
}

/* The state is never sent, and the parity is left out from right to left. */
static bool make_code(ldpc_context *ctx, const design *d, ldpc_code *code)
{
    const ldpc_plan *plan = d->layout.plan;
    code->matrix = ldpc_shortened_qc_expand(ctx, &d->qc, plan->k);
    if (code->matrix == NULL) {
        return false;
    }
    const uint32_t columns = code->matrix->columns;
    const uint32_t never = d->layout.state * plan->lift;
    const uint32_t length = columns - plan->shortest;
    uint32_t *order = ldpc_allocate(ctx, length, sizeof *order);
    if (order == NULL) {
        return false;
    }
    for (uint32_t i = 0; i < length; i++) {
        order[i] = i < never ? plan->k + i : ldpc_family_order(i, never, columns);
    }
    code->pattern = (ldpc_pattern){.order = order, .length = length, .punctured = never, .never = never};
    return ldpc_code_select(ctx, code, plan->longest);
}

/* As ldpc_sort_layers. It goes by blocks, which the expanded matrix no longer shows once it is shortened. */
static bool sort_layers(ldpc_arena *arena, design *d)
{
    ldpc_row_key *keys = LDPC_NEW(arena, ldpc_row_key, d->qc.rows);
    if (keys == NULL) {
        return false;
    }
    size_t e = 0;
    for (uint32_t row = 0; row < d->qc.rows; row++) {
        uint32_t unsent = 0;
        uint32_t degree = 0;
        for (; e < d->qc.count && d->qc.circulants[e].row == row; e++, degree++) {
            unsent += ldpc_is_state(&d->layout, d->qc.circulants[e].column);
        }
        keys[row] = ldpc_key_of_layer(unsent, degree, row);
    }
    ldpc_insertion_sort(keys, d->qc.rows);
    return ldpc_reorder_rows(arena, &d->qc, keys);
}

bool ldpc_design_short_family(ldpc_context *ctx, const ldpc_family_settings *settings, ldpc_plan plan,
                              ldpc_code *code)
{
    plan.lift = settings->lift > 0 ? settings->lift : 1;
    design d = {
        .layout = ldpc_lay_out_short_family(&plan),
        .work = workload_for(settings->effort),
        .random = ldpc_random_start(settings->seed, 0),
    };
    d.qc =
        (ldpc_qc){.rows = d.layout.rows, .columns = d.layout.information + d.layout.rows, .lift = plan.lift};
    ldpc_arena arena = {.ctx = ctx};
    ldpc_codeword_list_init(&arena, &d.list, &d.layout, d.work.words);
    d.chooser = ldpc_row_chooser_create(&arena, &d.list);
    d.check = LDPC_NEW(&arena, uint32_t, (size_t)d.layout.reused * plan.lift);
    const bool ok = !arena.failed && add_rows(ctx, &d) && (!plan.sorted_rows || sort_layers(&arena, &d)) &&
                    make_code(ctx, &d, code);
    if (ok) {
        ldpc_describe_family(ctx, &plan, code->pattern.never);
    } else {
        ldpc_code_clear(code);
    }
    ldpc_qc_clear(&d.qc);
    ldpc_arena_free(&arena);
    return ok;
}
