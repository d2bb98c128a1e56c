#include "design/peg/default_degrees.h"

#include <math.h>

ldpc_degrees ldpc_default_degrees(const ldpc_peg_settings *settings)
{
    const double columns = settings->columns;
    const double rows = settings->rows;
    ldpc_degrees counts = {0};
    const bool e2rc = settings->method == LDPC_PEG_E2RC;
    const double ones = e2rc || rows < 3 ? 1 : 0;
    const double twos = e2rc ? rows - 1 : floor(0.9 * (rows - 1));
    const double high = floor(fmin(0.15 * columns, columns - ones - twos));
    ldpc_degrees_add(&counts, 1, ones);
    ldpc_degrees_add(&counts, 2, twos);
    ldpc_degrees_add(&counts, (uint32_t)fmin(8, rows), high);
    ldpc_degrees_add(&counts, (uint32_t)fmin(3, rows), columns - ones - twos - high);
    return counts;
}
