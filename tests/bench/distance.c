/* The searches for light words and for trapping sets, with the circulant symmetry and without it. */
#include <ldpc/distance.h>
#include <ldpc/standard.h>
#include <ldpc/trapping.h>

#include "code/member/selection.h"
#include "support/benchmark.h"

enum { MOST_COLUMNS = 648, SEEDS = 40 };

typedef void job(ldpc_context *ctx, const ldpc_code *code, uint32_t size);

static void find_first_word(ldpc_context *ctx, const ldpc_code *code, uint32_t weight)
{
    for (uint64_t seed = 1; seed <= SEEDS; seed++) {
        const ldpc_distance_settings settings = {.stop_at = weight, .search_only = true, .seed = seed};
        ldpc_spectrum spectrum;
        must(ctx,
             ldpc_find_light_words(ctx, code, &settings, &spectrum) && spectrum.counts[0].weight == weight);
        ldpc_spectrum_clear(&spectrum);
    }
}

static void prove(ldpc_context *ctx, const ldpc_code *code, uint32_t weight)
{
    ldpc_spectrum spectrum;
    const ldpc_distance_settings settings = {.max_weight = weight, .effort = 64};
    must(ctx, ldpc_find_light_words(ctx, code, &settings, &spectrum) && spectrum.proved == weight);
    ldpc_spectrum_clear(&spectrum);
}

static void count_sets(ldpc_context *ctx, const ldpc_code *code, uint32_t columns)
{
    ldpc_trapping_census census;
    const ldpc_trapping_settings settings = {.max_columns = columns, .max_odd_checks = 4};
    must(ctx, ldpc_count_trapping_sets(ctx, code, &settings, &census));
    ldpc_trapping_census_clear(&census);
}

/* Exchanging the first two columns hides the symmetry. Clears the code. */
static void compare(ldpc_context *ctx, const char *name, ldpc_code code, job *run, uint32_t size)
{
    uint32_t columns[MOST_COLUMNS];
    for (uint32_t i = 0; i < code.matrix->columns; i++) {
        columns[i] = i ^ (i < 2);
    }
    ldpc_code plain;
    must(ctx, ldpc_code_from_columns(ctx, &code, columns, code.matrix->columns, NULL, &plain));
    const double start = cpu_seconds();
    run(ctx, &code, size);
    const double symmetric = cpu_seconds() - start;
    run(ctx, &plain, size);
    printf("%s\t%.4f\t%.1f\n", name, symmetric, (cpu_seconds() - start) / symmetric - 1);
    ldpc_code_clear(&plain);
    ldpc_code_clear(&code);
}

static ldpc_code half_rate(ldpc_context *ctx, ldpc_standard standard, uint32_t length)
{
    ldpc_code code;
    must(ctx,
         ldpc_standard_code(
             ctx, &(ldpc_standard_settings){.standard = standard, .length = length, .rate = {1, 2}}, &code));
    return code;
}

int main(void)
{
    ldpc_context ctx = {.threads = 1};
    puts("# Light words and trapping sets, on one thread");
    puts("job\tseconds\ttimes_slower_without_symmetry");
    compare(&ctx, "WiMAX 576, a word of weight 13, 40 times", half_rate(&ctx, LDPC_STANDARD_WIMAX, 576),
            find_first_word, 13);
    compare(&ctx, "WiFi 648, a word of weight 15, 40 times", half_rate(&ctx, LDPC_STANDARD_WIFI, 648),
            find_first_word, 15);
    compare(&ctx, "WiMAX 576, proof to weight 16", half_rate(&ctx, LDPC_STANDARD_WIMAX, 576), prove, 16);
    compare(&ctx, "CCSDS 128, proof to weight 18", half_rate(&ctx, LDPC_STANDARD_CCSDS_TC, 128), prove, 18);
    compare(&ctx, "CCSDS 128, sets to (8,4)", half_rate(&ctx, LDPC_STANDARD_CCSDS_TC, 128), count_sets, 8);
    ldpc_code tanner;
    if (read_corpus_code(&ctx, "tanner_155.qc", &tanner)) {
        compare(&ctx, "Tanner 155, sets to (8,4)", tanner, count_sets, 8);
    }
    return 0;
}
