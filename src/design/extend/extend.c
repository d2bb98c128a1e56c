#include "design/extend/extension.h"

#include "base/memory.h"
#include "base/report.h"

#include <inttypes.h>

typedef struct {
    ldpc_choice choice;
    ldpc_extender *run;
    uint32_t reads;
} method_row;

#define METHOD_ROW(value, name, function, reads, summary) {{value, name, summary}, function, reads},
static const method_row methods[] = {LDPC_EXTEND_TABLE(METHOD_ROW)};

const ldpc_choices ldpc_extend_methods = LDPC_CHOICES("extension method", methods);

uint32_t ldpc_extend_method_reads(int method)
{
    const method_row *row =
        (const method_row *)ldpc_choice_find(&(ldpc_context){0}, &ldpc_extend_methods, method);
    return row != NULL ? row->reads : 0;
}

ldpc_extend_settings ldpc_extend_defaults(void)
{
    return (ldpc_extend_settings){
        .method = LDPC_EXTEND_AUTO, .seed = 1, .effort = 1, .decoder = ldpc_decoder_defaults()};
}

/* The new columns go last first, between those that are never sent and the rest of the mother's order. */
static bool nest_pattern(ldpc_context *ctx, const ldpc_code *mother, ldpc_code *extended)
{
    const ldpc_pattern *old = &mother->pattern;
    const uint32_t columns = extended->matrix->columns;
    const uint32_t added = columns - mother->matrix->columns;
    uint32_t *order = ldpc_allocate(ctx, (size_t)old->length + added, sizeof *order);
    if (order == NULL) {
        return false;
    }
    for (uint32_t i = 0; i < old->length; i++) {
        order[i < old->never ? i : i + added] = old->order[i];
    }
    for (uint32_t i = 0; i < added; i++) {
        order[old->never + i] = columns - 1 - i;
    }
    extended->pattern = (ldpc_pattern){order, old->length + added, old->never, old->never};
    return true;
}

static bool check_request(ldpc_context *ctx, const ldpc_matrix *mother, uint32_t k, uint64_t added_bits)
{
    if (k == 0 || k > mother->columns) {
        return LDPC_FAIL(ctx, LDPC_ERROR_DATA, "a code of %u columns with K=%u has no lower rate",
                         mother->columns, k);
    }
    if (added_bits > LDPC_MAX_COLUMNS - mother->columns || added_bits > LDPC_MAX_ROWS - mother->rows) {
        return LDPC_FAIL(ctx, LDPC_ERROR_LIMIT, "%" PRIu64 " more bits would pass the limit of %d columns",
                         added_bits, LDPC_MAX_COLUMNS);
    }
    return true;
}

bool ldpc_extend(ldpc_context *ctx, ldpc_code *code, uint32_t k, uint64_t bits_sent,
                 const ldpc_extend_settings *settings)
{
    const method_row *method =
        (const method_row *)ldpc_choice_find(ctx, &ldpc_extend_methods, (int)settings->method);
    if (method == NULL) {
        return false;
    }
    const uint32_t longest = code->matrix->columns - code->pattern.never;
    const uint64_t added_bits = bits_sent > longest ? bits_sent - longest : 0;
    if (!ldpc_may_continue(ctx) || !check_request(ctx, code->matrix, k, added_bits)) {
        return false;
    }
    if (added_bits == 0) {
        if (!ldpc_code_select(ctx, code, bits_sent)) {
            return false;
        }
        ldpc_note(ctx, "nothing was added: the code already has a member of %u bits", ldpc_code_sent(code));
        return true;
    }
    const ldpc_extension extension = {code, settings, k, (uint32_t)added_bits};
    ldpc_code extended = {.matrix = method->run(ctx, &extension)};
    if (extended.matrix == NULL || !nest_pattern(ctx, code, &extended) ||
        !ldpc_code_select(ctx, &extended, bits_sent)) {
        ldpc_code_clear(&extended);
        return false;
    }
    ldpc_code_clear(code);
    *code = extended;
    return true;
}
