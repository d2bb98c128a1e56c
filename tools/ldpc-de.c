#include "common/cli.h"

#include <ldpc/code.h>
#include <ldpc/density.h>

#include <stdio.h>

typedef struct {
    ldpc_degrees lambda, rho;
    ldpc_rate rate;
    ldpc_density_settings search;
    bool optimize;
} request;

static void check_usage(cli_session *cli, const request *r)
{
    cli_exclusive(cli, "--optimize", "--lambda");
    cli_exclusive(cli, "--optimize", "--rho");
    cli_exclusive(cli, "--rho", "--rate");
    const bool has_rate = cli_given(cli, "--rate");
    if (r->optimize && !has_rate) {
        cli_usage_error(cli, "--optimize needs --rate");
    }
    if (!r->optimize && (cli_given(cli, "--max-dv") || cli_given(cli, "--max-dc"))) {
        cli_usage_error(cli, "--max-dv and --max-dc need --optimize");
    }
    if (!r->optimize && (r->lambda.terms == 0 || (r->rho.terms == 0 && !has_rate))) {
        cli_usage_error(cli, "give --lambda with --rho or --rate, or give --optimize with --rate");
    }
}

static bool find_degrees(ldpc_context *ctx, request *r)
{
    if (r->rho.terms > 0) {
        ldpc_degrees_normalise(ctx, "--lambda", &r->lambda);
        ldpc_degrees_normalise(ctx, "--rho", &r->rho);
        return true;
    }
    const double rate = (double)r->rate.numerator / r->rate.denominator;
    if (r->optimize) {
        r->search.rate = rate;
        return ldpc_density_optimize(ctx, &r->search, &r->lambda, &r->rho);
    }
    ldpc_degrees_normalise(ctx, "--lambda", &r->lambda);
    return ldpc_density_concentrated_rho(ctx, &r->lambda, rate, &r->rho);
}

static void print_table(const request *r, const ldpc_threshold *threshold)
{
    char lambda[LDPC_DEGREES_TEXT_SIZE];
    char rho[LDPC_DEGREES_TEXT_SIZE];
    ldpc_degrees_format(&r->lambda, lambda);
    ldpc_degrees_format(&r->rho, rho);
    puts("rate\tsigma\tebn0_db\tgap_db\tlambda\trho\tstability_sigma");
    printf("%.5f\t%.4f\t%.3f\t%.3f\t%s\t%s\t%.4f\n", threshold->rate, threshold->sigma, threshold->ebn0_db,
           threshold->gap_db, lambda, rho, threshold->stability_sigma);
}

int main(int argc, char **argv)
{
    request r = {.search = ldpc_density_defaults(0)};
    const cli_option options[] = {
        {"--lambda", "POLYNOMIAL", cli_degrees, &r.lambda,
         "edge fractions of the columns, such as '0.3x+0.7x^2'"},
        {"--rho", "POLYNOMIAL", cli_degrees, &r.rho, "edge fractions of the checks, such as x^5 or 6:1"},
        {"--rate", "R", cli_rate, &r.rate, "in place of --rho: the most even checks that give this rate"},
        {"--optimize", NULL, cli_flag, &r.optimize, "search for the best degrees at that rate"},
        {"--max-dv", "D", cli_positive, &r.search.max_column_degree, "its largest column degree (default 8)"},
        {"--max-dc", "D", cli_positive, &r.search.max_check_degree,
         "its largest check degree (default: any)"},
        {0},
    };
    const cli_program program = {
        "ldpc-de",
        "",
        "Finds the AWGN threshold of a degree distribution, or the best distribution.",
        "ldpc-de --lambda x^2 --rho x^5",
        options,
        0};
    cli_session cli;
    cli_start(&cli, &program, argc, argv);
    check_usage(&cli, &r);
    ldpc_threshold threshold;
    const bool ok =
        find_degrees(&cli.ctx, &r) && ldpc_density_threshold(&cli.ctx, &r.lambda, &r.rho, &threshold);
    if (ok) {
        cli_clear_status(&cli);
        print_table(&r, &threshold);
    }
    return cli_finish(&cli, ok);
}
