#include "decode/completion.h"

#include "code/member/recovery.h"

#include <math.h>

/* What a check with no other column says. */
#define CERTAIN_LLR 1e4

bool ldpc_completion_init(ldpc_arena *arena, ldpc_completion *completion, const ldpc_link *link,
                          const ldpc_graph *graph)
{
    const ldpc_matrix *matrix = link->code->matrix;
    *completion = (ldpc_completion){
        .matrix = matrix,
        .encoder = link->encoder,
        .graph = graph,
        .order = LDPC_NEW(arena, ldpc_edge, matrix->columns - graph->nodes),
        .in_graph = LDPC_NEW(arena, bool, matrix->columns),
        .encoded = LDPC_NEW(arena, uint64_t, ldpc_encoder_words(link->encoder)),
    };
    bool *is_dropped = arena->failed ? NULL : ldpc_allocate(arena->ctx, matrix->columns, sizeof *is_dropped);
    if (is_dropped == NULL) {
        return false;
    }
    for (uint32_t node = 0; node < graph->nodes; node++) {
        completion->in_graph[graph->node_column[node]] = true;
    }
    for (uint32_t column = 0; column < matrix->columns; column++) {
        is_dropped[column] = !completion->in_graph[column];
    }
    const bool ok = ldpc_peel(arena->ctx, matrix, is_dropped, completion->order, &completion->count);
    ldpc_free(is_dropped);
    return ok;
}

/* The size of the LLR of the sum of two bits, from the sizes of theirs. */
static double magnitude_of_sum(double a, double b)
{
    return fmax(fmin(a, b) + log1p(exp(-a - b)) - log1p(exp(-fabs(a - b))), 0);
}

static void encode_dropped_columns(const ldpc_completion *c, uint8_t *word, float *posteriors)
{
    const uint32_t *information = ldpc_encoder_information_columns(c->encoder);
    for (uint32_t i = 0; i < c->graph->k; i++) {
        c->encoded[information[i]] = word[information[i]];
    }
    ldpc_encode_sliced(c->encoder, c->encoded);
    for (uint32_t column = 0; column < c->matrix->columns; column++) {
        if (!c->in_graph[column]) {
            word[column] = c->encoded[column] & 1;
            posteriors[column] = 0;
        }
    }
}

void ldpc_complete(const ldpc_completion *completion, uint8_t *word, float *posteriors)
{
    const ldpc_matrix *matrix = completion->matrix;
    if (completion->graph->nodes + completion->count < matrix->columns) {
        encode_dropped_columns(completion, word, posteriors);
    }
    for (const ldpc_edge *edge = completion->order; edge < completion->order + completion->count; edge++) {
        uint8_t bit = 0;
        double magnitude = CERTAIN_LLR;
        for (uint32_t e = matrix->row_start[edge->row]; e < matrix->row_start[edge->row + 1]; e++) {
            const uint32_t other = matrix->row_columns[e];
            if (other != edge->column) {
                bit ^= word[other];
                magnitude = magnitude_of_sum(magnitude, fabsf(posteriors[other]));
            }
        }
        word[edge->column] = bit;
        posteriors[edge->column] = (float)(bit != 0 ? -magnitude : magnitude);
    }
}
