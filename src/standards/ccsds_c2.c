/*
 * The near-earth code C2 of CCSDS 131.0-B: the base code, of which the standard sends a shortened subcode.
 * Every column has two ones in each block row, so the rows of each sum to zero, and two rows are redundant.
 */
#include "standards/standards.h"

#include "standards/shift_table.h"

enum { BLOCK_ROWS = 2, BLOCK_COLUMNS = 16, LIFT = 511, LENGTH = BLOCK_COLUMNS * LIFT, RANK = 1020 };

/* clang-format off */
static const char SHIFTS[] =
    "0:0 0:176 1:12 1:239 2:0 2:352 3:24 3:431 4:0 4:392 5:151 5:409 6:0 6:351 7:9 7:359 8:0 8:307 9:53 "
    "9:329 10:0 10:207 11:18 11:281 12:0 12:399 13:202 13:457 14:0 14:247 15:36 15:261;"
    "0:99 0:471 1:130 1:473 2:198 2:435 3:260 3:478 4:215 4:420 5:282 5:481 6:48 6:396 7:193 7:445 8:273 "
    "8:430 9:302 9:451 10:96 10:379 11:191 11:386 12:244 12:467 13:364 13:470 14:51 14:382 15:192 15:414;";
/* clang-format on */

bool ldpc_list_ccsds_c2(size_t index, ldpc_standard_settings *entry)
{
    *entry = (ldpc_standard_settings){.k = LENGTH - RANK, .length = LENGTH, .rate = {7, 8}};
    return index == 0;
}

bool ldpc_build_ccsds_c2(ldpc_context *ctx, size_t index, ldpc_code *code)
{
    (void)index;
    ldpc_qc qc = {.rows = BLOCK_ROWS, .columns = BLOCK_COLUMNS, .lift = LIFT};
    return ldpc_finish_qc_code(ctx, &qc, ldpc_add_shift_table(ctx, &qc, SHIFTS), code);
}
