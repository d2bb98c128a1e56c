/* Prints the weights that a design of K=500 tunes for itself, at a high effort, for each profile of
 * profile.c. */
#include "design/family/family.h"

#include <stdio.h>
#include <stdlib.h>

enum { K = 500, SMALL_K = 100, DEFAULT_EFFORT = 10 };

static bool print_weights(ldpc_context *ctx, const char *profile, ldpc_family_settings settings)
{
    ldpc_design_weights weights;
    if (!ldpc_tune_family_weights(ctx, &settings, &weights)) {
        fprintf(stderr, "tune_weights: %s\n", ctx->message);
        return false;
    }
    printf("%s\t%.2f\t%.1e\t%.2f\t%.2f\t%.2f\n", profile, weights.unsent_share, weights.goal,
           weights.row_branching_db, weights.column_branching_db, weights.column_branching_db_per_rate);
    return fflush(stdout) == 0;
}

static ldpc_family_settings with_layered_min_sum(ldpc_family_settings settings, uint32_t iterations)
{
    settings.decoder.algorithm = LDPC_OFFSET_MIN_SUM;
    settings.decoder.schedule = LDPC_LAYERED;
    settings.decoder.precision = LDPC_INT8;
    settings.decoder.iterations = iterations;
    return settings;
}

int main(int argc, char **argv)
{
    ldpc_context ctx = {0};
    ldpc_family_settings settings = ldpc_family_defaults(K);
    settings.effort = argc > 1 ? (uint32_t)strtoul(argv[1], NULL, 10) : DEFAULT_EFFORT;
    ldpc_family_settings small = settings;
    small.k = SMALL_K;
    puts("profile\tunsent_share\tgoal\trow_branching_db\tcolumn_branching_db\tcolumn_branching_db_per_rate");
    const bool ok = print_weights(&ctx, "few_iterations", with_layered_min_sum(settings, 6)) &&
                    print_weights(&ctx, "some_iterations", with_layered_min_sum(settings, 12)) &&
                    print_weights(&ctx, "many_iterations", settings) && print_weights(&ctx, "small_k", small);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
