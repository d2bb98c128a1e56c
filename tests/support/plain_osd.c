#include "support/plain_osd.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    uint8_t bits[PLAIN_OSD_MOST_COLUMNS];
} word;

typedef struct {
    uint32_t k;
    uint32_t n;
    const float *llrs;
    word rows[PLAIN_OSD_MOST_COLUMNS];
} generator;

double plain_metric(const float *llrs, const uint8_t *bits, uint32_t columns)
{
    double metric = 0;
    for (uint32_t i = 0; i < columns; i++) {
        metric += fabsf(llrs[i]) * (float)(bits[i] != (llrs[i] < 0));
    }
    return metric;
}

static word sum(word a, const word *b)
{
    for (size_t i = 0; i < PLAIN_OSD_MOST_COLUMNS; i++) {
        a.bits[i] ^= b->bits[i];
    }
    return a;
}

static double least_metric(const generator *g, word start, uint32_t first_row, uint32_t flips)
{
    double least = plain_metric(g->llrs, start.bits, g->n);
    for (uint32_t row = first_row; row < g->k && flips > 0; row++) {
        least = fmin(least, least_metric(g, sum(start, &g->rows[row]), row + 1, flips - 1));
    }
    return least;
}

static uint32_t take_strongest(const generator *g, bool *taken)
{
    uint32_t best = g->n;
    for (uint32_t i = 0; i < g->n; i++) {
        best = !taken[i] && (best == g->n || fabsf(g->llrs[i]) > fabsf(g->llrs[best])) ? i : best;
    }
    taken[best] = true;
    return best;
}

/* Makes the generator systematic on the strongest columns, and encodes their decisions. */
static word eliminate(generator *g)
{
    bool taken[PLAIN_OSD_MOST_COLUMNS + 1] = {0};
    word decided = {0};
    for (uint32_t rank = 0; rank < g->k;) {
        const uint32_t column = take_strongest(g, taken);
        uint32_t row = rank;
        while (row < g->k && g->rows[row].bits[column] == 0) {
            row++;
        }
        if (row == g->k) {
            continue;
        }
        const word pivot = g->rows[row];
        g->rows[row] = g->rows[rank];
        for (row = 0; row < g->k; row++) {
            g->rows[row] = g->rows[row].bits[column] != 0 ? sum(g->rows[row], &pivot) : g->rows[row];
        }
        g->rows[rank++] = pivot;
        decided = decided.bits[column] != (g->llrs[column] < 0) ? sum(decided, &pivot) : decided;
    }
    return decided;
}

double plain_osd(ldpc_context *ctx, const ldpc_link *link, const float *llrs, uint32_t order)
{
    generator g = {.k = ldpc_link_payload(link), .n = link->code->matrix->columns, .llrs = llrs};
    for (uint32_t row = 0; row < g.k; row++) {
        uint8_t message[PLAIN_OSD_MOST_COLUMNS] = {0};
        message[row] = 1;
        if (g.n > PLAIN_OSD_MOST_COLUMNS || !ldpc_link_encode(ctx, link, 1, message, g.rows[row].bits)) {
            abort();
        }
    }
    const word decided = eliminate(&g);
    return least_metric(&g, decided, 0, order);
}
