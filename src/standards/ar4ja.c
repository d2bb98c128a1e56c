/*
 * The deep-space codes AR4JA of CCSDS 131.0-B. The matrix has three rows of M by M blocks, each a sum of
 * permutations. A permutation moves the four quarters of its block round by theta, and shifts each within
 * itself by its own phi, so the matrix is quasi-cyclic with a lift of M/4. The last M columns are not sent.
 */
#include "standards/standards.h"

#include "base/invariant.h"
#include "base/memory.h"
#include "standards/shift_table.h"

enum { BLOCK_ROWS = 3, MOST_BLOCK_COLUMNS = 11, QUARTERS = 4, SMALLEST_M = 128, SIZES = 7 };

static const uint32_t INFORMATION_BITS[] = {1024, 4096, 16384};
static const ldpc_rate RATES[] = {{1, 2}, {2, 3}, {4, 5}};

/* clang-format off */
/* The blocks at rate 4/5, with the number of a permutation for a shift. Lower rates drop the first columns. */
static const char BLOCKS[] =
    "8:0 10:0 10:1;"
    "0:21 0:22 0:23 1:0 2:15 2:16 2:17 3:0 4:9 4:10 4:11 5:0 6:0 7:0 9:0 10:2 10:3 10:4;"
    "0:0 1:24 1:25 1:26 2:0 3:18 3:19 3:20 4:0 5:12 5:13 5:14 6:0 7:5 7:6 9:7 9:8 10:0;";

/* Number 0 is the identity. The rows of phi are for M = 128, 256, ..., 8192. */
static const struct {
    uint8_t theta;
    uint16_t phi[SIZES][QUARTERS];
} PERMUTATIONS[] = {
    {0, {{0}}},
    {3, {{1, 0, 0, 0}, {59, 0, 0, 0}, {16, 0, 0, 0}, {160, 0, 0, 0},
         {108, 0, 0, 0}, {226, 0, 0, 0}, {1148, 0, 0, 0}}},
    {0, {{22, 27, 12, 13}, {18, 32, 46, 44}, {103, 53, 8, 35}, {241, 182, 35, 162},
         {126, 375, 219, 312}, {618, 767, 254, 285}, {2032, 1822, 318, 1189}}},
    {1, {{0, 30, 30, 19}, {52, 21, 45, 51}, {105, 74, 119, 97}, {185, 249, 167, 7},
         {238, 436, 16, 503}, {404, 227, 790, 554}, {249, 203, 494, 458}}},
    {2, {{26, 28, 18, 14}, {23, 36, 27, 12}, {0, 45, 89, 112}, {251, 65, 214, 31},
         {481, 350, 263, 388}, {32, 247, 642, 809}, {1807, 882, 1467, 460}}},
    {2, {{0, 7, 10, 15}, {11, 30, 48, 15}, {50, 47, 31, 64}, {209, 70, 84, 164},
         {96, 260, 415, 48}, {912, 284, 248, 185}, {485, 1989, 757, 1039}}},
    {3, {{10, 1, 16, 20}, {7, 29, 37, 12}, {29, 0, 122, 93}, {103, 141, 206, 11},
         {28, 84, 403, 7}, {950, 370, 899, 49}, {1044, 957, 1085, 1000}}},
    {0, {{5, 8, 13, 17}, {22, 44, 41, 4}, {115, 59, 1, 99}, {90, 237, 122, 237},
         {59, 318, 184, 185}, {534, 482, 328, 101}, {717, 1705, 1630, 1265}}},
    {1, {{18, 20, 9, 4}, {25, 29, 13, 7}, {30, 102, 69, 94}, {184, 77, 67, 125},
         {225, 382, 279, 328}, {63, 273, 518, 82}, {873, 1083, 64, 1223}}},
    {0, {{3, 26, 7, 4}, {27, 39, 9, 2}, {92, 25, 92, 103}, {248, 55, 147, 133},
         {323, 169, 198, 254}, {971, 886, 477, 898}, {364, 1072, 689, 874}}},
    {1, {{22, 24, 15, 11}, {30, 14, 49, 30}, {78, 3, 47, 91}, {12, 12, 54, 99},
         {28, 213, 307, 202}, {304, 634, 404, 627}, {1926, 354, 1300, 1292}}},
    {2, {{3, 4, 16, 17}, {43, 22, 36, 53}, {70, 88, 11, 3}, {111, 227, 23, 105},
         {386, 67, 432, 285}, {409, 762, 698, 154}, {1241, 1942, 148, 1491}}},
    {0, {{8, 12, 18, 20}, {14, 15, 10, 23}, {66, 65, 31, 6}, {66, 42, 93, 17},
         {305, 313, 240, 11}, {708, 184, 160, 65}, {1769, 446, 777, 631}}},
    {2, {{25, 23, 4, 8}, {46, 48, 11, 29}, {39, 62, 19, 39}, {173, 52, 20, 97},
         {34, 242, 454, 168}, {719, 696, 497, 81}, {532, 1456, 1431, 464}}},
    {3, {{25, 15, 23, 22}, {62, 55, 18, 37}, {84, 68, 66, 113}, {42, 243, 197, 91},
         {510, 188, 294, 127}, {176, 413, 100, 823}, {768, 1940, 659, 461}}},
    {0, {{2, 15, 5, 19}, {44, 39, 54, 42}, {79, 91, 49, 92}, {157, 179, 46, 211},
         {147, 1, 479, 8}, {743, 854, 518, 50}, {1138, 1660, 352, 844}}},
    {1, {{27, 22, 3, 15}, {12, 11, 40, 48}, {70, 70, 81, 119}, {174, 250, 162, 128},
         {199, 306, 289, 437}, {759, 544, 92, 413}, {965, 1661, 1177, 392}}},
    {2, {{7, 31, 29, 5}, {38, 1, 27, 4}, {29, 115, 96, 74}, {104, 247, 101, 82},
         {347, 397, 373, 475}, {674, 864, 464, 462}, {141, 587, 836, 922}}},
    {0, {{7, 3, 11, 21}, {47, 50, 35, 10}, {32, 31, 38, 73}, {144, 164, 76, 115},
         {391, 80, 104, 85}, {958, 82, 592, 175}, {1527, 708, 1572, 256}}},
    {1, {{15, 29, 4, 17}, {1, 40, 25, 18}, {45, 121, 83, 116}, {43, 17, 78, 248},
         {165, 33, 141, 419}, {984, 1009, 198, 715}, {505, 1466, 348, 1986}}},
    {2, {{10, 21, 8, 9}, {52, 62, 46, 56}, {113, 45, 42, 31}, {181, 31, 253, 62},
         {414, 7, 270, 459}, {11, 437, 856, 537}, {1312, 433, 1040, 19}}},
    {0, {{4, 2, 2, 20}, {61, 27, 24, 9}, {86, 56, 58, 127}, {250, 149, 124, 26},
         {97, 447, 439, 468}, {413, 36, 235, 722}, {1840, 1345, 779, 266}}},
    {1, {{19, 5, 11, 18}, {10, 38, 33, 11}, {1, 54, 24, 98}, {202, 105, 143, 140},
         {158, 336, 333, 209}, {925, 562, 134, 37}, {709, 867, 476, 471}}},
    {2, {{7, 11, 11, 31}, {55, 40, 18, 23}, {42, 108, 25, 23}, {68, 183, 63, 121},
         {86, 424, 399, 311}, {687, 816, 542, 488}, {1427, 1551, 191, 1166}}},
    {1, {{9, 26, 3, 13}, {7, 15, 37, 8}, {118, 14, 92, 38}, {177, 153, 41, 12},
         {168, 134, 14, 211}, {752, 452, 545, 179}, {989, 2041, 1393, 1300}}},
    {2, {{26, 9, 15, 2}, {12, 11, 35, 7}, {33, 30, 38, 18}, {170, 177, 214, 41},
         {506, 152, 277, 510}, {867, 290, 777, 430}, {1925, 1383, 1752, 1033}}},
    {3, {{17, 17, 13, 18}, {2, 18, 21, 24}, {126, 116, 120, 62}, {89, 19, 70, 249},
         {489, 492, 412, 320}, {323, 778, 483, 264}, {270, 1790, 1627, 1606}}},
};
/* clang-format on */

bool ldpc_list_ar4ja(size_t index, ldpc_standard_settings *entry)
{
    if (index >= LDPC_COUNT(INFORMATION_BITS) * LDPC_COUNT(RATES)) {
        return false;
    }
    const ldpc_rate rate = RATES[index % LDPC_COUNT(RATES)];
    const uint32_t k = INFORMATION_BITS[index / LDPC_COUNT(RATES)];
    *entry = ldpc_entry_of_rate((uint32_t)ldpc_rate_length(rate, k), rate);
    return true;
}

static bool add_permutations(ldpc_context *ctx, ldpc_qc *qc)
{
    const uint32_t dropped = MOST_BLOCK_COLUMNS - qc->columns / QUARTERS;
    uint32_t size = 0;
    while ((uint32_t)SMALLEST_M << size < qc->lift * QUARTERS) {
        size++;
    }
    LDPC_INVARIANT(qc->lift > 0);
    ldpc_qc blocks = {.rows = BLOCK_ROWS, .columns = MOST_BLOCK_COLUMNS, .lift = LDPC_COUNT(PERMUTATIONS)};
    bool ok = ldpc_add_shift_table(ctx, &blocks, BLOCKS);
    for (size_t i = 0; i < blocks.count; i++) {
        const ldpc_circulant block = blocks.circulants[i];
        for (uint32_t quarter = 0; ok && block.column >= dropped && quarter < QUARTERS; quarter++) {
            const uint32_t moved = (quarter + PERMUTATIONS[block.shift].theta) % QUARTERS;
            ok = ldpc_qc_add(ctx, qc, block.row * QUARTERS + quarter,
                             (block.column - dropped) * QUARTERS + moved,
                             PERMUTATIONS[block.shift].phi[size][quarter] % qc->lift);
        }
    }
    ldpc_qc_clear(&blocks);
    return ok;
}

bool ldpc_build_ar4ja(ldpc_context *ctx, size_t index, ldpc_code *code)
{
    ldpc_standard_settings entry = {0};
    ldpc_list_ar4ja(index, &entry);
    const uint32_t m = (entry.length - entry.k) / (BLOCK_ROWS - 1);
    ldpc_qc qc = {.rows = BLOCK_ROWS * QUARTERS,
                  .columns = (2 * entry.rate.numerator + BLOCK_ROWS) * QUARTERS,
                  .lift = m / QUARTERS};
    if (!ldpc_finish_qc_code(ctx, &qc, add_permutations(ctx, &qc), code)) {
        return false;
    }
    uint32_t *order = ldpc_allocate(ctx, m, sizeof *order);
    for (uint32_t i = 0; order != NULL && i < m; i++) {
        order[i] = entry.length + i;
    }
    code->pattern = (ldpc_pattern){.order = order, .length = m, .punctured = m, .never = m};
    return order != NULL;
}
