/* Codes that differ from another in their information columns: those come first, some are gone, or a CRC
 * checks them. */
#include <ldpc/derive.h>

#include "base/memory.h"
#include "base/report.h"
#include "code/crc/crc.h"
#include "code/matrix/edge_list.h"
#include "code/member/selection.h"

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

/* The syndrome of a bit is the remainder of its power of x. The padding lies between payload and CRC. */
static void add_crc_rows(ldpc_edge_list *edges, uint32_t first_row, ldpc_crc crc, const uint32_t *information,
                         uint32_t k)
{
    const uint64_t divisor = UINT64_C(1) << crc.bits | crc.polynomial;
    uint64_t remainder = 1;
    for (uint32_t power = 0; power < k + crc.padding; power++, remainder <<= 1) {
        remainder ^= (remainder >> crc.bits) * divisor;
        if (power >= crc.bits && power < crc.bits + crc.padding) {
            continue;
        }
        const uint32_t after = power < crc.bits ? power : power - crc.padding;
        const uint32_t column = information[ldpc_crc_place(crc, k - 1 - after, k)];
        for (uint64_t ones = remainder; ones != 0; ones &= ones - 1) {
            ldpc_edge_list_add(edges, first_row + (uint32_t)__builtin_ctzll(ones), column);
        }
    }
}

bool ldpc_code_add_crc(ldpc_context *ctx, const ldpc_code *code, const ldpc_encoder *encoder, ldpc_crc crc,
                       ldpc_code *checked)
{
    *checked = (ldpc_code){0};
    const ldpc_matrix *matrix = code->matrix;
    const uint32_t k = ldpc_encoder_dimension(encoder);
    if (!ldpc_encoder_fits(ctx, encoder, matrix) || !ldpc_crc_fits(ctx, crc, k)) {
        return false;
    }
    if (crc.initial != 0 || crc.final_xor != 0) {
        char name[LDPC_CRC_NAME_SIZE];
        ldpc_crc_name(crc, name);
        return LDPC_FAIL(
            ctx, LDPC_ERROR_ARGUMENT,
            "no parity-check matrix holds the CRC %s, which has an initial value or a final XOR; "
            "without them it detects the same errors",
            name);
    }
    ldpc_edge_list edges = {.ctx = ctx};
    for (uint32_t row = 0; row < matrix->rows; row++) {
        for (uint32_t e = matrix->row_start[row]; e < matrix->row_start[row + 1]; e++) {
            ldpc_edge_list_add(&edges, row, matrix->row_columns[e]);
        }
    }
    add_crc_rows(&edges, matrix->rows, crc, ldpc_encoder_information_columns(encoder), k);
    checked->matrix = ldpc_edge_list_finish(&edges, matrix->rows + crc.bits, matrix->columns);
    if (checked->matrix == NULL || !ldpc_code_set_pattern(ctx, checked, &code->pattern)) {
        ldpc_code_clear(checked);
        return false;
    }
    return true;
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
