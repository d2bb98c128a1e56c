#include <ldpc/code.h>

#include "base/memory.h"
#include "base/random.h"
#include "base/report.h"

#include <inttypes.h>

void ldpc_code_clear(ldpc_code *code)
{
    ldpc_matrix_destroy(code->matrix);
    ldpc_free(code->pattern.order);
    *code = (ldpc_code){0};
}

static bool check_pattern(ldpc_context *ctx, const ldpc_pattern *pattern, uint32_t columns)
{
    if (pattern->never > pattern->punctured || pattern->punctured > pattern->length) {
        return LDPC_FAIL(ctx, LDPC_ERROR_DATA, "a pattern cannot puncture %u of %u with %u never sent",
                         pattern->punctured, pattern->length, pattern->never);
    }
    bool *listed = ldpc_allocate(ctx, columns, sizeof *listed);
    bool ok = listed != NULL;
    for (uint32_t i = 0; ok && i < pattern->length; i++) {
        const uint32_t column = pattern->order[i];
        if (column >= columns) {
            ok = LDPC_FAIL(ctx, LDPC_ERROR_DATA, "the pattern has column %u, but the matrix has only %u",
                           column + 1, columns);
        } else if (listed[column]) {
            ok = LDPC_FAIL(ctx, LDPC_ERROR_DATA, "the pattern has column %u twice", column + 1);
        } else {
            listed[column] = true;
        }
    }
    ldpc_free(listed);
    return ok;
}

bool ldpc_code_set_pattern(ldpc_context *ctx, ldpc_code *code, const ldpc_pattern *pattern)
{
    if (!check_pattern(ctx, pattern, code->matrix->columns)) {
        return false;
    }
    ldpc_pattern copy = *pattern;
    copy.order = ldpc_allocate(ctx, pattern->length, sizeof *copy.order);
    if (copy.order == NULL) {
        return false;
    }
    for (uint32_t i = 0; i < pattern->length; i++) {
        copy.order[i] = pattern->order[i];
    }
    ldpc_free(code->pattern.order);
    code->pattern = copy;
    return true;
}

uint32_t ldpc_code_sent(const ldpc_code *code)
{
    return code->matrix->columns - code->pattern.punctured;
}

void ldpc_code_mark_sent(const ldpc_code *code, bool *sent)
{
    for (uint32_t column = 0; column < code->matrix->columns; column++) {
        sent[column] = true;
    }
    for (uint32_t i = 0; i < code->pattern.punctured; i++) {
        sent[code->pattern.order[i]] = false;
    }
}

bool ldpc_code_select(ldpc_context *ctx, ldpc_code *code, uint64_t bits_sent)
{
    const uint32_t shortest = code->matrix->columns - code->pattern.length;
    const uint32_t longest = code->matrix->columns - code->pattern.never;
    if (bits_sent < shortest || bits_sent > longest) {
        return LDPC_FAIL(
            ctx, LDPC_ERROR_DATA, "no member sends %" PRIu64 " bits: this family sends from %u to %u (%s)",
            bits_sent, shortest, longest,
            bits_sent < shortest ? "ldpc-puncture adds higher rates" : "ldpc-extend adds lower rates");
    }
    code->pattern.punctured = code->matrix->columns - (uint32_t)bits_sent;
    return true;
}

uint64_t ldpc_code_fingerprint(const ldpc_code *code)
{
    const ldpc_matrix *matrix = code->matrix;
    uint64_t hash = ldpc_hash(matrix->rows, matrix->columns);
    for (uint32_t row = 0; row < matrix->rows; row++) {
        for (uint32_t e = matrix->row_start[row]; e < matrix->row_start[row + 1]; e++) {
            hash = ldpc_hash(hash, (uint64_t)row << 32 | matrix->row_columns[e]);
        }
    }
    /* A sum, because the order among the unsent columns does not change the member. */
    uint64_t unsent = 0;
    for (uint32_t i = 0; i < code->pattern.punctured; i++) {
        unsent += ldpc_hash(0, code->pattern.order[i]);
    }
    return ldpc_hash(hash, unsent);
}
