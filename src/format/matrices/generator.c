/*
 * A generator matrix in place of the parity checks. The checks span the null space of G, and that is what the
 * generator of a code with the checks G spans. The columns are reversed on the way, so that [I | P] gives
 * [P' | I] as in a textbook.
 */
#include "format/matrices/formats.h"

#include <ldpc/derive.h>

/* With its rows and its columns in reverse order. */
static ldpc_matrix *reversed(ldpc_context *ctx, const ldpc_matrix *matrix)
{
    ldpc_edge_list edges = {.ctx = ctx};
    for (uint32_t row = 0; row < matrix->rows; row++) {
        for (uint32_t e = matrix->row_start[row]; e < matrix->row_start[row + 1]; e++) {
            ldpc_edge_list_add(&edges, matrix->rows - 1 - row, matrix->columns - 1 - matrix->row_columns[e]);
        }
    }
    return ldpc_edge_list_finish(&edges, matrix->rows, matrix->columns);
}

static ldpc_matrix *null_space(ldpc_context *ctx, ldpc_matrix *matrix)
{
    ldpc_encoder *encoder = ldpc_encoder_create(ctx, matrix);
    ldpc_matrix *basis = NULL;
    if (encoder != NULL && ldpc_encoder_dimension(encoder) == 0) {
        ldpc_set_error(ctx, LDPC_ERROR_DATA,
                       "this generator matrix spans every word, so its code has no checks");
    } else if (encoder != NULL) {
        basis = ldpc_generator_matrix(ctx, &(ldpc_code){.matrix = matrix}, encoder);
    }
    ldpc_encoder_destroy(encoder);
    return basis;
}

static bool derive_checks(const ldpc_text *text, ldpc_code *code)
{
    ldpc_context *ctx = text->ctx;
    ldpc_matrix *generator = reversed(ctx, code->matrix);
    ldpc_matrix *checks = generator != NULL ? null_space(ctx, generator) : NULL;
    ldpc_matrix_destroy(code->matrix);
    code->matrix = checks != NULL ? reversed(ctx, checks) : NULL;
    ldpc_matrix_destroy(generator);
    ldpc_matrix_destroy(checks);
    if (code->matrix != NULL) {
        ldpc_note(
            ctx,
            "%s: the checks are derived from the generator; they give the same code, but belief propagation "
            "may do far worse on them than on its sparse matrix",
            text->name);
    }
    return code->matrix != NULL;
}

const ldpc_format_handler ldpc_generator_format = {
    .cells = LDPC_CELLS_BITS, .may_be_transposed = true, .derive = derive_checks};
