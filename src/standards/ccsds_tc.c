/* The short codes of rate 1/2 for CCSDS telecommand (CCSDS 231.0-B and 231.1-O). */
#include "standards/standards.h"

#include "base/memory.h"
#include "standards/shift_table.h"

enum { BLOCK_ROWS = 4, BLOCK_COLUMNS = 8 };

/* clang-format off */
static const struct {
    uint32_t length;
    const char *shifts;
} CODES[] = {
    {128,
     "0:0 0:7 1:2 2:14 3:6 5:0 6:13 7:0;"
     "0:6 1:0 1:15 2:0 3:1 4:0 6:0 7:7;"
     "0:4 1:1 2:0 2:15 3:14 4:11 5:0 7:3;"
     "0:0 1:1 2:9 3:0 3:13 4:14 5:1 6:0;"},
    {256,
     "0:0 0:31 1:15 2:25 3:0 5:20 6:12 7:0;"
     "0:28 1:0 1:30 2:29 3:24 4:0 6:1 7:20;"
     "0:8 1:0 2:0 2:28 3:1 4:29 5:0 7:21;"
     "0:18 1:30 2:0 3:0 3:30 4:25 5:26 6:0;"},
    {512,
     "0:0 0:63 1:30 2:50 3:25 5:43 6:62 7:0;"
     "0:56 1:0 1:61 2:50 3:23 4:0 6:37 7:26;"
     "0:16 1:0 2:0 2:55 3:27 4:56 5:0 7:43;"
     "0:35 1:56 2:62 3:0 3:11 4:58 5:3 6:0;"},
};
/* clang-format on */

bool ldpc_list_ccsds_tc(size_t index, ldpc_standard_settings *entry)
{
    if (index >= LDPC_COUNT(CODES)) {
        return false;
    }
    *entry = ldpc_entry_of_rate(CODES[index].length, (ldpc_rate){1, 2});
    return true;
}

bool ldpc_build_ccsds_tc(ldpc_context *ctx, size_t index, ldpc_code *code)
{
    ldpc_qc qc = {.rows = BLOCK_ROWS, .columns = BLOCK_COLUMNS, .lift = CODES[index].length / BLOCK_COLUMNS};
    return ldpc_finish_qc_code(ctx, &qc, ldpc_add_shift_table(ctx, &qc, CODES[index].shifts), code);
}
