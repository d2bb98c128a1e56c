#include "design/extend/extension.h"

#include "base/memory.h"
#include "base/report.h"

#include <inttypes.h>

static ldpc_extender *const METHODS[] = {
    [LDPC_EXTEND_RAPTOR] = ldpc_extend_raptor, [LDPC_EXTEND_CC] = ldpc_extend_cc,
    [LDPC_EXTEND_ACE] = ldpc_extend_ace,       [LDPC_EXTEND_PLAIN] = ldpc_extend_plain,
    [LDPC_EXTEND_FAMILY] = ldpc_extend_family,
};

ldpc_extend_settings ldpc_extend_defaults(void)
{
    return (ldpc_extend_settings){.method = LDPC_EXTEND_RAPTOR, .seed = 1, .effort = 1};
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
    if ((size_t)settings->method >= LDPC_COUNT(METHODS)) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "there is no extension method %d", (int)settings->method);
    }
    const uint32_t longest = code->matrix->columns - code->pattern.never;
    const uint64_t added_bits = bits_sent > longest ? bits_sent - longest : 0;
    if (!check_request(ctx, code->matrix, k, added_bits)) {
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
    ldpc_code extended = {.matrix = METHODS[settings->method](ctx, &extension)};
    if (extended.matrix == NULL || !nest_pattern(ctx, code, &extended) ||
        !ldpc_code_select(ctx, &extended, bits_sent)) {
        ldpc_code_clear(&extended);
        return false;
    }
    ldpc_code_clear(code);
    *code = extended;
    return true;
}
