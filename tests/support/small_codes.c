#include "support/small_codes.h"

#include <ldpc/qc.h>

#include "base/random.h"
#include "support/check.h"

enum { MOST_BLOCKS = 64 };

static void add_block_column(ldpc_context *ctx, ldpc_qc *qc, uint32_t column, uint32_t degree,
                             ldpc_random *random)
{
    uint32_t places[2 * MOST_BLOCKS];
    const uint32_t count = qc->rows * qc->lift;
    for (uint32_t i = 0; i < count; i++) {
        places[i] = i;
    }
    ldpc_random_shuffle(random, places, count);
    for (uint32_t i = 0; i < degree && i < count; i++) {
        CHECK(ldpc_qc_add(ctx, qc, places[i] / qc->lift, column, places[i] % qc->lift));
    }
}

static void repeat_first_row(ldpc_context *ctx, ldpc_qc *qc)
{
    const uint32_t row = qc->rows++;
    for (size_t i = qc->count; i-- > 0;) {
        const ldpc_circulant block = qc->circulants[i];
        CHECK(block.row > 0 || ldpc_qc_add(ctx, qc, row, block.column, block.shift));
    }
}

ldpc_code small_code(ldpc_context *ctx, uint32_t most_columns, uint64_t seed)
{
    static const uint32_t lifts[] = {1, 1, 1, 2, 3, 4, 6};
    ldpc_random random = ldpc_random_start(seed, most_columns);
    ldpc_qc qc = {.lift = lifts[seed % 7]};
    qc.columns = (most_columns - ldpc_random_below(&random, 4)) / qc.lift;
    qc.rows = (qc.columns + 1) / 2 + ldpc_random_below(&random, 1 + qc.columns / 4);
    CHECK(most_columns <= MOST_BLOCKS);
    const uint32_t least_degree = seed % 5 < 2 ? (uint32_t)(seed % 5) : 2;
    for (uint32_t column = 0; column < qc.columns; column++) {
        add_block_column(ctx, &qc, column, least_degree + ldpc_random_below(&random, 5 - least_degree),
                         &random);
    }
    if (seed % 4 == 0) {
        repeat_first_row(ctx, &qc);
    }
    ldpc_code code = {.matrix = ldpc_qc_expand(ctx, &qc)};
    CHECK(code.matrix != NULL);
    /* Unsent columns come in whole blocks, or break the symmetry. */
    uint32_t order[MOST_BLOCKS];
    for (uint32_t i = 0; i < code.matrix->columns; i++) {
        order[i] = i;
    }
    if (seed % 3 == 2) {
        ldpc_random_shuffle(&random, order, code.matrix->columns);
    }
    const uint32_t unsent =
        seed % 3 == 0 ? 0 : qc.lift * (1 + ldpc_random_below(&random, 1 + qc.columns / 3));
    CHECK(ldpc_code_set_pattern(ctx, &code, &(ldpc_pattern){order, unsent, unsent, unsent / 2}));
    ldpc_qc_clear(&qc);
    return code;
}
