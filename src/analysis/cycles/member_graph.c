/* The graphs of a member whose cycles can be counted. They keep the numbers of the whole matrix. */
#include <ldpc/cycles.h>

#include "base/memory.h"
#include "code/matrix/edge_list.h"
#include "code/member/silent_checks.h"

/* Either set of flags may be NULL. */
static ldpc_matrix *keep_edges(ldpc_context *ctx, const ldpc_matrix *matrix, const bool *sent,
                               const bool *silent)
{
    ldpc_edge_list edges = {.ctx = ctx};
    for (uint32_t column = 0; column < matrix->columns; column++) {
        for (uint32_t e = matrix->column_start[column]; e < matrix->column_start[column + 1]; e++) {
            const uint32_t row = matrix->column_rows[e];
            if ((sent == NULL || sent[column]) && (silent == NULL || !silent[row])) {
                ldpc_edge_list_add(&edges, row, column);
            }
        }
    }
    return ldpc_edge_list_finish(&edges, matrix->rows, matrix->columns);
}

static ldpc_matrix *keep_sent_edges(ldpc_context *ctx, const ldpc_code *code, const bool *silent)
{
    bool *sent = ldpc_allocate(ctx, code->matrix->columns, sizeof *sent);
    if (sent == NULL) {
        return NULL;
    }
    ldpc_code_mark_sent(code, sent);
    ldpc_matrix *graph = keep_edges(ctx, code->matrix, sent, silent);
    ldpc_free(sent);
    return graph;
}

ldpc_matrix *ldpc_sent_graph(ldpc_context *ctx, const ldpc_code *code)
{
    return keep_sent_edges(ctx, code, NULL);
}

ldpc_matrix *ldpc_member_graph(ldpc_context *ctx, const ldpc_code *code, const ldpc_encoder *encoder,
                               bool sent_only)
{
    bool *silent = ldpc_allocate(ctx, code->matrix->rows, sizeof *silent);
    ldpc_matrix *graph = NULL;
    if (silent != NULL && (encoder == NULL || ldpc_encoder_fits(ctx, encoder, code->matrix)) &&
        ldpc_mark_silent_checks(ctx, code, encoder, silent)) {
        graph = sent_only ? keep_sent_edges(ctx, code, silent) : keep_edges(ctx, code->matrix, NULL, silent);
    }
    ldpc_free(silent);
    return graph;
}
