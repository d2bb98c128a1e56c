/*
 * Adding up all rows of a block row turns each circulant into a row of ones. So block rows whose edge counts
 * add up to even numbers are dependent in every lift, and likewise block columns: no lift does better than
 * the protograph modulo 2. Beyond that, a random lift is invertible with a fair chance, and one that is not
 * is mended by changing single shifts.
 */
#include "design/lift/encodable.h"

#include "base/report.h"
#include "code/matrix/edge_list.h"

#include <ldpc/encoder.h>

/* Each change costs an encoder, so a large matrix gets fewer. The first half may not lower the girth. */
enum { MOST_CHANGES = 200, LEAST_CHANGES = 16, EDGES_FOR_ALL_CHANGES = 1 << 22 };

/* The circulants of a block stand together. */
static ldpc_encoder *encoder_modulo_2(ldpc_context *ctx, const ldpc_qc *qc)
{
    ldpc_edge_list edges = {.ctx = ctx};
    for (size_t first = 0, end = 0; first < qc->count; first = end) {
        const ldpc_circulant block = qc->circulants[first];
        while (end < qc->count && qc->circulants[end].row == block.row &&
               qc->circulants[end].column == block.column) {
            end++;
        }
        if ((end - first) % 2 == 1) {
            ldpc_edge_list_add(&edges, block.row, block.column);
        }
    }
    ldpc_matrix *matrix = ldpc_edge_list_finish(&edges, qc->rows, qc->columns);
    ldpc_encoder *encoder = matrix != NULL ? ldpc_encoder_create(ctx, matrix) : NULL;
    ldpc_matrix_destroy(matrix);
    return encoder;
}

/* Destroys the encoder, which is NULL after a failure. */
static bool read_faults(ldpc_encoder *encoder, uint32_t design_k, ldpc_encoding_faults *faults)
{
    if (encoder == NULL) {
        return false;
    }
    const uint32_t k = ldpc_encoder_dimension(encoder);
    *faults = (ldpc_encoding_faults){.redundant_rows = k - design_k};
    for (uint32_t i = 0; i < k; i++) {
        faults->late_information += ldpc_encoder_information_columns(encoder)[i] >= design_k;
    }
    ldpc_encoder_destroy(encoder);
    return true;
}

bool ldpc_find_forced_faults(ldpc_context *ctx, const ldpc_qc *qc, ldpc_encoding_faults *faults)
{
    return read_faults(encoder_modulo_2(ctx, qc), qc->columns - qc->rows, faults);
}

static bool find_faults(ldpc_context *ctx, const ldpc_qc *qc, ldpc_encoding_faults *faults)
{
    ldpc_matrix *matrix = ldpc_qc_expand(ctx, qc);
    ldpc_encoder *encoder = matrix != NULL ? ldpc_encoder_create(ctx, matrix) : NULL;
    ldpc_matrix_destroy(matrix);
    return read_faults(encoder, (qc->columns - qc->rows) * qc->lift, faults);
}

/* Where the last columns cannot be invertible, only the rank is worth mending. */
static uint32_t avoidable(ldpc_encoding_faults faults, ldpc_encoding_faults forced)
{
    return forced.late_information == 0 ? faults.late_information
                                        : faults.redundant_rows - forced.redundant_rows;
}

bool ldpc_make_encodable(ldpc_context *ctx, ldpc_shift_optimiser *optimiser, ldpc_encoding_faults *faults)
{
    ldpc_qc *qc = optimiser->graph.qc;
    ldpc_encoding_faults forced;
    if (!ldpc_find_forced_faults(ctx, qc, &forced) || !find_faults(ctx, qc, faults)) {
        return false;
    }
    const ldpc_lift_side *columns = &optimiser->graph.columns;
    const uint32_t first = forced.late_information == 0 ? columns->start[qc->columns - qc->rows] : 0;
    size_t changes = EDGES_FOR_ALL_CHANGES / (qc->count * qc->lift);
    changes = changes > MOST_CHANGES ? MOST_CHANGES : changes < LEAST_CHANGES ? LEAST_CHANGES : changes;
    for (size_t change = 0; change < changes && avoidable(*faults, forced) > 0; change++) {
        const uint32_t edge =
            columns->edges[first + ldpc_random_below(&optimiser->random, (uint32_t)qc->count - first)];
        const uint32_t before = qc->circulants[edge].shift;
        const uint32_t shortest = ldpc_change_shift(optimiser, edge);
        const bool keeps_girth = shortest >= optimiser->shortest;
        const bool allowed = keeps_girth || (shortest > 0 && change >= changes / 2);
        ldpc_encoding_faults after = *faults;
        if (!ldpc_may_continue(ctx) || (allowed && !find_faults(ctx, qc, &after))) {
            return false;
        }
        if (avoidable(after, forced) < avoidable(*faults, forced)) {
            *faults = after;
            optimiser->shortest = keeps_girth ? optimiser->shortest : shortest;
        } else {
            qc->circulants[edge].shift = before;
        }
    }
    return true;
}

void ldpc_explain_faults(const ldpc_context *ctx, const ldpc_matrix *lifted, ldpc_encoding_faults faults,
                         ldpc_encoding_faults forced)
{
    const uint32_t rank = lifted->rows - faults.redundant_rows;
    if (faults.redundant_rows > 0) {
        ldpc_note(ctx, "the rank is %u, not %u, so K is %u: %s", rank, lifted->rows, lifted->columns - rank,
                  forced.redundant_rows > 0 ? "some rows of the protograph add up to even counts, so their "
                                              "checks sum to zero in every lift"
                                            : "no shifts were found that give full rank at this lift");
    } else if (faults.late_information > 0) {
        ldpc_note(ctx, "the rank is full, but the information bits are not the first %u: %s",
                  lifted->columns - rank,
                  forced.late_information > 0
                      ? "the last columns of the protograph are singular modulo 2, and so in every lift"
                      : "no shifts were found that make the last columns invertible at this lift");
    }
}
