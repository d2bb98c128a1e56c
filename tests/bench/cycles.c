/* The cycle counter beside two enumerations, and the time that PEG takes. */
#include "analysis/cycles/counters.h"
#include "base/memory.h"
#include "support/benchmark.h"
#include "support/brute_cycles.h"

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
    return 0;
}
