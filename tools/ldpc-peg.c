#include "common/cli.h"
#include "peg/family_options.h"

#include <ldpc/format.h>
#include <ldpc/peg.h>

typedef struct {
    ldpc_peg_settings peg;
    uint32_t regular_degree;
    ldpc_degrees lambda;
    ldpc_family_settings family;
} request;

static bool build_matrix(cli_session *cli, request *r, ldpc_code *code)
{
    ldpc_peg_settings *peg = &r->peg;
    cli_exclusive(cli, "--dv", "--degrees");
    cli_exclusive(cli, "--dv", "--lambda");
    cli_exclusive(cli, "--degrees", "--lambda");
    if (peg->columns == 0 || peg->rows == 0) {
        cli_usage_error(cli, "give the size, as -n COLUMNS -m CHECKS, or -k BITS for a family");
    }
    if (peg->rows >= peg->columns) {
        cli_usage_error(cli, "%u checks leave no information in %u columns: -m is N - K, below -n", peg->rows,
                        peg->columns);
    }
    if (r->regular_degree > 0) {
        ldpc_degrees_add(&peg->counts, r->regular_degree, peg->columns);
    } else if (r->lambda.terms > 0) {
        ldpc_degrees_normalise(&cli->ctx, "--lambda", &r->lambda);
        ldpc_peg_set_lambda(&cli->ctx, peg, &r->lambda);
    }
    peg->seed = cli->seed;
    code->matrix = ldpc_peg(&cli->ctx, peg);
    return code->matrix != NULL;
}

int main(int argc, char **argv)
{
    request r = {.peg = ldpc_peg_defaults(0, 0), .family = ldpc_family_defaults(0)};
    const cli_option options[] = {
        {"-n", "N", cli_positive, &r.peg.columns, "columns: the length of the code"},
        {"-m", "M", cli_positive, &r.peg.rows, "checks"},
        {"--dv", "D", cli_positive, &r.regular_degree, "give every column this degree"},
        {"--degrees", "COUNTS", cli_degrees, &r.peg.counts, "columns of each degree, such as 2:445,3:555"},
        {"--lambda", "POLYNOMIAL", cli_degrees, &r.lambda, "edge fractions, such as '0.3x+0.7x^2'"},
        {"--method", "ace|peg|e2rc", cli_choice, &r.peg.method, "construction (default ace)"},
        PEG_FAMILY_OPTIONS(&r.family),
        {0},
    };
    const cli_program program = {
        "ldpc-peg",
        "",
        "Builds a parity-check matrix by progressive edge growth, or designs a family.",
        "ldpc-peg -n 1000 -m 500 > mother.alist",
        options,
        0};
    cli_session cli;
    cli_start(&cli, &program, argc, argv);
    ldpc_code code = {0};
    r.family.seed = cli.seed;
    const bool built = peg_wants_family(&cli) ? ldpc_design_family(&cli.ctx, &r.family, &code)
                                              : build_matrix(&cli, &r, &code);
    cli_clear_status(&cli);
    const bool ok = built && ldpc_write_code(&cli.ctx, stdout, &code, NULL);
    ldpc_code_clear(&code);
    return cli_finish(&cli, ok);
}
