/*
 * Three degrees serve short codes as well as more do: nearly as many columns of degree 2 as can avoid forming
 * cycles, a few of high degree, and degree 3 for the rest. The constants come from simulation at lengths 200
 * and 1000 and rates 0.2 to 0.8.
 */
#include "design/peg/default_degrees.h"

#include <math.h>

static ldpc_degrees most_even_degrees(const ldpc_peg_settings *settings)
{
    const uint64_t edges = (uint64_t)settings->rows * settings->row_degree;
    const uint32_t degree = (uint32_t)(edges / settings->columns);
    const uint32_t higher = (uint32_t)(edges % settings->columns);
    ldpc_degrees counts = {0};
    ldpc_degrees_add(&counts, degree, settings->columns - higher);
    ldpc_degrees_add(&counts, degree + 1, higher);
    return counts;
}

ldpc_degrees ldpc_default_degrees(const ldpc_peg_settings *settings, bool triangular)
{
    if (settings->row_degree > 0) {
        return most_even_degrees(settings);
    }
    const double lift = settings->lift;
    const double columns = settings->columns;
    const double rows = settings->rows;
    /* With so few checks, only a column of degree 1 makes the rank sure. */
    triangular = triangular || rows < 8;
    const double ones = triangular ? lift : 0;
    const double twos =
        triangular ? rows - lift : fmin(lift * round(floor(0.88 * (rows - 1)) / lift), rows - lift);
    const double others = columns - ones - twos;
    /* Several edges in a block close short cycles, so the high degree stays within the block rows. */
    double high_degree = fmin(fmax(fmin(round(0.65 * sqrt(rows)), rows / lift), 3), 16) + 1;
    double high = 0;
    /* Without 4-cycles no pair of rows serves twice, and PEG can use most of the pairs but not all. */
    do {
        high_degree--;
        high = lift * round(floor(fmin(columns * fmin(1.3 / high_degree, 0.2), others)) / lift);
    } while (high_degree > 4 && 2 * twos + 6 * (others - high) + high_degree * (high_degree - 1) * high >
                                    0.8 * rows * (rows - 1));
    ldpc_degrees counts = {0};
    ldpc_degrees_add(&counts, 1, ones);
    ldpc_degrees_add(&counts, 2, twos);
    ldpc_degrees_add(&counts, (uint32_t)fmin(3, rows), others - high);
    ldpc_degrees_add(&counts, (uint32_t)fmin(high_degree, rows), high);
    return counts;
}
