#include "support/reference_decoder.h"

#include "support/matrices.h"

#include <math.h>

/* What a check says when it has no other edge. */
#define CERTAIN 1e4

reference_decoder reference_decoder_create(ldpc_arena *arena, const ldpc_matrix *matrix,
                                           const ldpc_decoder_settings *settings)
{
    return (reference_decoder){
        .matrix = matrix,
        .settings = *settings,
        .beliefs = LDPC_NEW(arena, double, matrix->columns),
        .decisions = LDPC_NEW(arena, uint8_t, matrix->columns),
        .next_beliefs = LDPC_NEW(arena, double, matrix->columns),
        .messages = LDPC_NEW(arena, double, matrix->edges),
        .incoming = LDPC_NEW(arena, double, matrix->columns),
    };
}

/* The LLR of the sum of two bits. */
static double box_plus(ldpc_algorithm algorithm, double a, double b)
{
    const double least = copysign(fmin(fabs(a), fabs(b)), a * b);
    if (algorithm != LDPC_SUM_PRODUCT || fabs(a) == CERTAIN || fabs(b) == CERTAIN) {
        return least;
    }
    return least + log((1 + exp(-fabs(a + b))) / (1 + exp(-fabs(a - b))));
}

static double weaken(const ldpc_decoder_settings *settings, double message)
{
    if (settings->algorithm == LDPC_NORMALISED_MIN_SUM) {
        return settings->factor * message;
    }
    if (settings->algorithm == LDPC_OFFSET_MIN_SUM) {
        return copysign(fmax(fabs(message) - settings->factor, 0), message);
    }
    return message;
}

static void update_check(reference_decoder *d, uint32_t row)
{
    const uint32_t degree = ldpc_row_degree(d->matrix, row);
    const uint32_t *columns = d->matrix->row_columns + d->matrix->row_start[row];
    double *messages = d->messages + d->matrix->row_start[row];
    double before = CERTAIN;
    for (uint32_t j = 0; j < degree; j++) {
        d->incoming[j] = d->beliefs[columns[j]] - messages[j];
        messages[j] = before;
        before = j + 1 < degree ? box_plus(d->settings.algorithm, before, d->incoming[j]) : 0;
    }
    double after = CERTAIN;
    for (uint32_t j = degree; j-- > 0;) {
        messages[j] = weaken(&d->settings, box_plus(d->settings.algorithm, messages[j], after));
        after = j > 0 ? box_plus(d->settings.algorithm, after, d->incoming[j]) : 0;
        d->next_beliefs[columns[j]] += messages[j];
        if (d->settings.schedule == LDPC_LAYERED) {
            d->beliefs[columns[j]] = d->incoming[j] + messages[j];
        }
    }
}

ldpc_outcome reference_decode(reference_decoder *d, const float *llrs)
{
    const ldpc_matrix *matrix = d->matrix;
    for (uint32_t column = 0; column < matrix->columns; column++) {
        d->beliefs[column] = llrs[column];
    }
    for (uint32_t e = 0; e < matrix->edges; e++) {
        d->messages[e] = 0;
    }
    ldpc_outcome outcome = {0};
    for (; !outcome.converged && outcome.iterations < d->settings.iterations; outcome.iterations++) {
        for (uint32_t column = 0; column < matrix->columns; column++) {
            d->next_beliefs[column] = llrs[column];
        }
        for (uint32_t row = 0; row < matrix->rows; row++) {
            update_check(d, row);
        }
        for (uint32_t column = 0; column < matrix->columns; column++) {
            d->beliefs[column] = d->next_beliefs[column];
            d->decisions[column] = d->beliefs[column] < 0;
        }
        outcome.converged = is_codeword(matrix, d->decisions);
    }
    return outcome;
}
