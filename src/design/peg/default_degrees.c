/*
 * Three degrees serve short codes as well as more do: nearly as many columns of degree 2 as can avoid forming
 * cycles, a few of high degree, and degree 3 for the rest. The constants come from simulation at lengths 200
 * and 1000 and rates 0.2 to 0.8.
 */
#include "design/peg/default_degrees.h"

#include <math.h>

ldpc_degrees ldpc_default_degrees(const ldpc_peg_settings *settings)
{
    const double columns = settings->columns;
    const double rows = settings->rows;
    /* With so few checks, only a column of degree 1 makes the rank sure. */
    const bool triangular = settings->method == LDPC_PEG_E2RC || rows < 8;
    const double ones = triangular ? 1 : 0;
    const double twos = triangular ? rows - 1 : floor(0.88 * (rows - 1));
    const double others = columns - ones - twos;
    double high_degree = fmin(fmax(round(0.65 * sqrt(rows)), 3), 16) + 1;
    double high = 0;
    /* Without 4-cycles no pair of rows serves twice, and PEG can use most of the pairs but not all. */
    do {
        high_degree--;
        high = floor(fmin(columns * fmin(1.3 / high_degree, 0.2), others));
    } while (high_degree > 4 && 2 * twos + 6 * (others - high) + high_degree * (high_degree - 1) * high >
                                    0.8 * rows * (rows - 1));
    ldpc_degrees counts = {0};
    ldpc_degrees_add(&counts, 1, ones);
    ldpc_degrees_add(&counts, 2, twos);
    ldpc_degrees_add(&counts, (uint32_t)fmin(3, rows), others - high);
    ldpc_degrees_add(&counts, (uint32_t)fmin(high_degree, rows), high);
    return counts;
}
