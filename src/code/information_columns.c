/* Codes that differ from another in their information columns: those come first, or some of them are gone. */
#include <ldpc/derive.h>

#include "base/memory.h"
#include "base/report.h"
#include "code/selection.h"

#include <string.h>

/* Lists the columns that are not among the ascending `excluded`. */
static void list_others(uint32_t columns, const uint32_t *excluded, uint32_t count, uint32_t *list)
{
    for (uint32_t column = 0, passed = 0; column < columns; column++) {
        if (passed < count && excluded[passed] == column) {
            passed++;
        } else {
            *list++ = column;
        }
    }
}

bool ldpc_code_shorten(ldpc_context *ctx, const ldpc_code *code, const ldpc_encoder *encoder, uint32_t bits,
                       ldpc_code *shortened)
{
    *shortened = (ldpc_code){0};
    if (!ldpc_encoder_fits(ctx, encoder, code->matrix)) {
        return false;
    }
    const uint32_t k = ldpc_encoder_dimension(encoder);
    if (bits >= k) {
        return LDPC_FAIL(ctx, LDPC_ERROR_DATA, "shortening by %u leaves none of the %u information bits",
                         bits, k);
    }
    const uint32_t columns = code->matrix->columns;
    uint32_t *kept = ldpc_allocate(ctx, columns, sizeof *kept);
    if (kept == NULL) {
        return false;
    }
    list_others(columns, ldpc_encoder_information_columns(encoder) + (k - bits), bits, kept);
    const bool ok = ldpc_code_from_columns(ctx, code, kept, columns - bits, NULL, shortened);
    ldpc_free(kept);
    return ok;
}

bool ldpc_code_systematic(ldpc_context *ctx, const ldpc_code *code, const ldpc_encoder *encoder,
                          ldpc_code *systematic)
{
    *systematic = (ldpc_code){0};
    if (!ldpc_encoder_fits(ctx, encoder, code->matrix)) {
        return false;
    }
    const uint32_t k = ldpc_encoder_dimension(encoder);
    const uint32_t *information = ldpc_encoder_information_columns(encoder);
    const uint32_t columns = code->matrix->columns;
    uint32_t *order = ldpc_allocate(ctx, columns, sizeof *order);
    if (order == NULL) {
        return false;
    }
    memcpy(order, information, k * sizeof *order);
    list_others(columns, information, k, order + k);
    const bool ok = ldpc_code_from_columns(ctx, code, order, columns, NULL, systematic);
    ldpc_free(order);
    return ok;
}
