/* The cycle counter beside two enumerations, the gain from a quasi-cyclic symmetry, and the time that PEG
 * takes. */
#include "analysis/cycles/counters.h"
#include "base/memory.h"
#include "support/benchmark.h"
#include "support/brute_cycles.h"

#include <ldpc/standard.h>

static void count_cycles(ldpc_context *ctx, const ldpc_matrix *matrix)
{
    ldpc_cycle_count *columns = ldpc_allocate(ctx, matrix->columns, sizeof *columns);
    double seconds[3] = {0};
    for (uint32_t length = 6; length <= 10; length += 2) {
        ldpc_cycle_count total;
        const double start = cpu_seconds();
        must(ctx, columns != NULL && ldpc_count_cycles(ctx, matrix, length, &total, columns));
        const double counted = cpu_seconds();
        must(ctx, ldpc_count_by_enumeration(ctx, matrix, 1, length, columns, NULL));
        const double enumerated = cpu_seconds();
        must(ctx, brute_force_cycles(matrix, length, columns, NULL).cycles == total.cycles);
        seconds[0] += counted - start;
        seconds[1] += enumerated - counted;
        seconds[2] += cpu_seconds() - enumerated;
    }
    puts("method\tseconds\ttimes_slower");
    const char *const names[] = {"messages", "pruned enumeration", "plain enumeration"};
    for (size_t i = 0; i < LDPC_COUNT(names); i++) {
        printf("%s\t%.3f\t%.1f\n", names[i], seconds[i], seconds[i] / seconds[0]);
    }
    ldpc_free(columns);
}

/* Without the symmetry, only the counter proper is timed; with it, also the search for the lift and the
 * girth. */
static void compare_symmetry(ldpc_context *ctx)
{
    ldpc_code code = {0};
    const ldpc_standard_settings nr = {.standard = LDPC_STANDARD_NR, .k = 3840, .length = 19200};
    must(ctx, ldpc_standard_code(ctx, &nr, &code));
    const uint32_t columns = code.matrix->columns;
    ldpc_cycle_count *counts = ldpc_allocate(ctx, 2 * (size_t)columns, sizeof *counts);
    double with = 0;
    double without = 0;
    for (uint32_t length = 6; length <= 10; length += 2) {
        ldpc_cycle_count total;
        const double start = cpu_seconds();
        must(ctx, counts != NULL && ldpc_count_cycles(ctx, code.matrix, length, &total, counts));
        const double middle = cpu_seconds();
        must(ctx, ldpc_count_by_messages(ctx, code.matrix, 1, length, counts + columns));
        without += cpu_seconds() - middle;
        with += middle - start;
        for (uint32_t column = 0; column < columns; column++) {
            must(ctx, counts[column].cycles == counts[columns + column].cycles);
        }
    }
    printf("# 5G NR, base graph 2, Z=384, to length 10: %.3f s with the symmetry, %.1f s without, %.0f times "
           "as long\n",
           with, without, without / with);
    ldpc_free(counts);
    ldpc_code_clear(&code);
}

int main(void)
{
    ldpc_context ctx = {.threads = 1};
    const double start = cpu_seconds();
    ldpc_code code = regular_code(&ctx, 10000);
    const double seconds = cpu_seconds() - start;
    uint32_t girth = 0;
    must(&ctx, ldpc_girth(&ctx, code.matrix, &girth));
    printf("# PEG built a (3,6) code of length 10000 and girth %u in %.2f s\n", girth, seconds);
    ldpc_code_clear(&code);
    if (read_corpus_code(&ctx, "PEGirReg504x1008.alist", &code)) {
        puts("# The cycles of PEGirReg504x1008 to length 10, through each column and with their ACE, on one "
             "thread");
        count_cycles(&ctx, code.matrix);
        ldpc_code_clear(&code);
    }
    compare_symmetry(&ctx);
    return 0;
}
