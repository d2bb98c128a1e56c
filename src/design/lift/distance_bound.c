/*
 * Circulants commute, so Cramer's rule gives a codeword on any M + 1 block columns: each block of it is the
 * determinant of the other M. That has at most as many ones as the permanent of their edge counts
 * (Smarandache and Vontobel 2012; Butler and Siegel 2013 for unsent columns). The permanents of all sets of
 * columns, each with as many of the first rows, come from those of the sets with one column less.
 */
#include "design/lift/distance_bound.h"

#include "base/memory.h"

#include <math.h>

enum { MOST_COLUMNS = 18 };

bool ldpc_circulant_distance_bound(ldpc_context *ctx, const ldpc_protograph *graph, const bool *unsent,
                                   double *bound)
{
    *bound = INFINITY;
    if (graph->columns > MOST_COLUMNS) {
        return true;
    }
    double *permanent = ldpc_allocate(ctx, (size_t)1 << graph->columns, sizeof *permanent);
    if (permanent == NULL) {
        return false;
    }
    permanent[0] = 1;
    for (uint32_t set = 1; set < 1U << graph->columns; set++) {
        const uint32_t row = (uint32_t)__builtin_popcount(set) - 1;
        double sum = 0;
        for (uint32_t column = 0; row <= graph->rows && column < graph->columns; column++) {
            if (set >> column & 1) {
                const uint32_t factor =
                    row < graph->rows ? graph->edges[row * graph->columns + column] : !unsent[column];
                sum += factor * permanent[set ^ 1U << column];
            }
        }
        permanent[set] = sum;
        if (row == graph->rows && sum > 0) {
            *bound = fmin(*bound, sum);
        }
    }
    ldpc_free(permanent);
    return true;
}
