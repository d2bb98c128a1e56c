/*
 * WiMAX (IEEE 802.16e). Each table is for the largest lifting size, and the others follow from it by a rule.
 * Public implementations disagree on the first shift of the last row at rate 5/6. It is 68 here, and 50 in a
 * variant of that name.
 */
#include "standards/standards.h"

#include "base/memory.h"
#include "standards/shift_table.h"

enum { BLOCK_COLUMNS = 24, SMALLEST_LIFT = 24, LIFT_STEP = 4, TABLE_LIFT = 96 };

typedef enum { SHIFTS_SCALE, SHIFTS_WRAP } shift_rule;

typedef struct {
    ldpc_rate rate;
    const char *variant;
    shift_rule rule;
    const char *shifts;
} wimax_table;

/* clang-format off */
static const wimax_table TABLES[] = {
    {{1, 2}, NULL, SHIFTS_SCALE,
     "1:94 2:73 8:55 9:83 12:7;"
     "1:27 5:22 6:79 7:9 11:12;"
     "3:24 4:22 5:81 7:33 11:0;"
     "0:61 2:47 8:65 9:25;"
     "2:39 6:84 9:41 10:72;"
     "4:46 5:40 7:82 11:79 12:0;"
     "2:95 3:53 9:14 10:18;"
     "1:11 2:73 6:2 9:47;"
     "0:12 4:83 5:24 7:43 11:51;"
     "5:94 7:59 10:70 11:72;"
     "2:7 3:65 8:39 9:49;"
     "0:43 5:66 7:41 11:26 12:7;"},
    {{2, 3}, "a", SHIFTS_WRAP,
     "0:3 1:0 4:2 5:0 7:3 8:7 10:1 11:1 16:1;"
     "2:1 4:36 7:34 8:10 11:18 12:2 14:3 15:0;"
     "2:12 3:2 5:15 7:40 9:3 11:15 13:2 14:13;"
     "2:19 3:24 5:3 6:0 8:6 10:17 14:8 15:39;"
     "0:20 2:6 5:10 6:29 9:28 11:14 13:38 16:0;"
     "2:10 4:28 5:20 8:8 10:36 12:9 14:21 15:45;"
     "0:35 1:25 3:37 5:21 8:5 11:0 13:4 14:20;"
     "1:6 2:6 6:4 8:14 9:30 11:3 12:36 14:14 16:1;"},
    {{2, 3}, "b", SHIFTS_SCALE,
     "0:2 2:19 4:47 6:48 8:36 10:82 12:47 14:15 16:95;"
     "1:69 3:88 5:33 7:3 9:16 11:37 13:40 15:48;"
     "0:10 2:86 4:62 6:28 8:85 10:16 12:34 14:73;"
     "1:28 3:32 5:81 7:27 9:88 11:5 13:56 15:37;"
     "0:23 2:29 4:15 6:30 8:66 10:24 12:50 14:62;"
     "1:30 3:65 5:54 7:14 9:0 11:30 13:74 15:0;"
     "0:32 2:0 4:15 6:56 8:85 10:5 12:6 14:52 16:0;"
     "1:0 3:47 5:13 7:61 9:84 11:55 13:78 15:41 16:95;"},
    {{3, 4}, "a", SHIFTS_SCALE,
     "0:6 1:38 2:3 3:93 7:30 8:70 10:86 12:37 13:38 14:4 15:11 17:46 18:48;"
     "0:62 1:94 2:19 3:84 5:92 6:78 8:15 11:92 13:45 14:24 15:32 16:30;"
     "0:71 2:55 4:12 5:66 6:45 7:79 9:78 12:10 14:22 15:55 16:70 17:82;"
     "0:38 1:61 3:66 4:9 5:73 6:47 7:64 9:39 10:61 11:43 16:95 17:32 18:0;"
     "4:32 5:52 6:55 7:80 8:95 9:22 10:6 11:51 12:24 13:90 14:44 15:20;"
     "1:63 2:31 3:88 4:20 8:6 9:40 10:56 11:16 12:71 13:53 16:27 17:26 18:48;"},
    {{3, 4}, "b", SHIFTS_SCALE,
     "1:81 3:28 6:14 7:25 8:17 11:85 12:29 13:52 14:78 15:95 16:22 17:92 18:0;"
     "0:42 2:14 3:68 4:32 9:70 10:43 11:11 12:36 13:40 14:33 15:57 16:38 17:24;"
     "2:20 5:63 6:39 8:70 9:67 11:38 12:4 13:72 14:47 15:29 16:60 17:5 18:80;"
     "0:64 1:2 4:63 7:3 8:51 10:81 11:15 12:94 13:9 14:85 15:36 16:14 17:19;"
     "1:53 2:60 3:80 5:26 6:75 11:86 12:77 13:1 14:3 15:72 16:60 17:25;"
     "0:77 4:15 5:28 7:35 9:72 10:30 11:68 12:85 13:84 14:26 15:64 16:11 17:89 18:0;"},
    {{5, 6}, NULL, SHIFTS_SCALE,
     "0:1 1:25 2:55 4:47 5:4 7:91 8:84 9:8 10:86 11:52 12:82 13:33 14:5 15:0 16:36 17:20 18:4 19:77 20:80;"
     "1:6 3:36 4:40 5:47 6:12 7:79 8:47 10:41 11:21 12:12 13:71 14:14 15:72 16:0 17:44 18:49 19:0 20:0;"
     "0:51 1:81 2:83 3:4 4:67 6:21 8:31 9:24 10:91 11:61 12:81 13:9 14:86 15:78 16:60 17:88 18:67 19:15;"
     "0:68 2:50 3:15 5:36 6:13 7:10 8:11 9:20 10:53 11:90 12:29 13:92 14:57 15:30 16:84 17:92 18:11 19:66 "
     "20:80;"},
    {{5, 6}, "50", SHIFTS_SCALE,
     "0:1 1:25 2:55 4:47 5:4 7:91 8:84 9:8 10:86 11:52 12:82 13:33 14:5 15:0 16:36 17:20 18:4 19:77 20:80;"
     "1:6 3:36 4:40 5:47 6:12 7:79 8:47 10:41 11:21 12:12 13:71 14:14 15:72 16:0 17:44 18:49 19:0 20:0;"
     "0:51 1:81 2:83 3:4 4:67 6:21 8:31 9:24 10:91 11:61 12:81 13:9 14:86 15:78 16:60 17:88 18:67 19:15;"
     "0:50 2:50 3:15 5:36 6:13 7:10 8:11 9:20 10:53 11:90 12:29 13:92 14:57 15:30 16:84 17:92 18:11 19:66 "
     "20:80;"},
};
/* clang-format on */

static size_t lift_of(size_t index)
{
    return SMALLEST_LIFT + index / LDPC_COUNT(TABLES) * LIFT_STEP;
}

bool ldpc_list_wimax(size_t index, ldpc_standard_settings *entry)
{
    if (lift_of(index) > TABLE_LIFT) {
        return false;
    }
    const wimax_table *table = &TABLES[index % LDPC_COUNT(TABLES)];
    *entry = ldpc_entry_of_rate(BLOCK_COLUMNS * (uint32_t)lift_of(index), table->rate);
    entry->variant = table->variant;
    return true;
}

bool ldpc_build_wimax(ldpc_context *ctx, size_t index, ldpc_code *code)
{
    const wimax_table *table = &TABLES[index % LDPC_COUNT(TABLES)];
    ldpc_qc qc = {.rows = BLOCK_COLUMNS - ldpc_entry_of_rate(BLOCK_COLUMNS, table->rate).k,
                  .columns = BLOCK_COLUMNS,
                  .lift = TABLE_LIFT};
    const bool ok = ldpc_add_shift_table(ctx, &qc, table->shifts) && ldpc_add_staircase(ctx, &qc);
    qc.lift = (uint32_t)lift_of(index);
    for (size_t i = 0; i < qc.count; i++) {
        const uint32_t shift = qc.circulants[i].shift;
        qc.circulants[i].shift = table->rule == SHIFTS_WRAP ? shift % qc.lift : shift * qc.lift / TABLE_LIFT;
    }
    return ldpc_finish_qc_code(ctx, &qc, ok, code);
}
