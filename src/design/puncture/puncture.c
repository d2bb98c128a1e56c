#include "design/puncture/methods.h"

#include "base/report.h"
#include "code/member/recovery.h"

typedef struct {
    ldpc_choice choice;
    ldpc_puncturer *run;
    uint32_t reads;
} method_row;

#define METHOD_ROW(value, name, function, reads, summary) {{value, name, summary}, function, reads},
static const method_row methods[] = {LDPC_PUNCTURE_TABLE(METHOD_ROW)};

const ldpc_choices ldpc_puncture_methods = LDPC_CHOICES("puncturing method", methods);

uint32_t ldpc_puncture_method_reads(int method)
{
    const method_row *row =
        (const method_row *)ldpc_choice_find(&(ldpc_context){0}, &ldpc_puncture_methods, method);
    return row != NULL ? row->reads : 0;
}

ldpc_puncture_settings ldpc_puncture_defaults(void)
{
    return (ldpc_puncture_settings){.seed = 1, .candidates = 100, .repetitions = 200, .iterations = 100};
}

static bool check_count(ldpc_context *ctx, const ldpc_code *code, uint32_t k, uint32_t count)
{
    const uint32_t parity = code->matrix->columns - k;
    if (k == 0) {
        return LDPC_FAIL(ctx, LDPC_ERROR_DATA, "the code has K=0, so it has no rate to raise");
    }
    if (count > parity) {
        return LDPC_FAIL(ctx, LDPC_ERROR_DATA,
                         "puncturing %u columns would take the rate above 1: the code has %u parity bits",
                         count, parity);
    }
    return count >= code->pattern.never ||
           LDPC_FAIL(ctx, LDPC_ERROR_DATA, "%u columns are never sent, so %u are too few to puncture",
                     code->pattern.never, count);
}

static void mark_candidates(ldpc_puncturing *p, const ldpc_pattern *given)
{
    for (uint32_t column = 0; column < p->code.matrix->columns; column++) {
        p->candidate[column] = true;
    }
    for (uint32_t i = 0; !p->settings->any_column && i < ldpc_encoder_dimension(p->encoder); i++) {
        p->candidate[ldpc_encoder_information_columns(p->encoder)[i]] = false;
    }
    for (uint32_t i = 0; i < given->length; i++) {
        ldpc_puncturing_take(p, given->order[i]);
    }
}

static bool continue_order(ldpc_puncturing *p, ldpc_puncturer *method)
{
    if (ldpc_puncturing_done(p) && p->count > 0) {
        ldpc_note(
            p->ctx,
            "the code's order is long enough already, so a member of it is selected and no method is run");
    } else if (!method(p) || !ldpc_may_continue(p->ctx)) {
        return false;
    }
    if (ldpc_puncturing_done(p)) {
        return true;
    }
    ldpc_note(p->ctx, "the method ends after %u columns; the other %u are chosen at random",
              p->code.pattern.length, p->count - p->code.pattern.length);
    return ldpc_puncture_random(p);
}

bool ldpc_puncture(ldpc_context *ctx, ldpc_code *code, const ldpc_encoder *encoder, uint32_t count,
                   const ldpc_puncture_settings *settings)
{
    const method_row *method =
        (const method_row *)ldpc_choice_find(ctx, &ldpc_puncture_methods, (int)settings->method);
    if (method == NULL) {
        return false;
    }
    if (!ldpc_encoder_fits(ctx, encoder, code->matrix) ||
        !check_count(ctx, code, ldpc_encoder_dimension(encoder), count)) {
        return false;
    }
    ldpc_puncturing p = {ctx, {.ctx = ctx}, settings, encoder, {.matrix = code->matrix}, count, NULL};
    p.code.pattern =
        (ldpc_pattern){LDPC_NEW(&p.arena, uint32_t, code->matrix->columns), .never = code->pattern.never};
    p.candidate = LDPC_NEW(&p.arena, bool, code->matrix->columns);
    bool ok = !p.arena.failed;
    if (ok) {
        mark_candidates(&p, &code->pattern);
        ok = continue_order(&p, method->run);
        p.code.pattern.punctured = count;
    }
    /* Unsent levels of an extension can be lost too, but harmlessly, so only the new columns count. */
    ok =
        ok &&
        ldpc_warn_of_lost_bits(ctx, &p.code, code->pattern.length, count, "the method recover avoids that") &&
        ldpc_code_set_pattern(ctx, code, &p.code.pattern);
    ldpc_arena_free(&p.arena);
    return ok;
}
