#include "common/input.h"
#include "common/interrupt.h"
#include "peg/family_options.h"

#include <ldpc/lift.h>
#include <ldpc/peg.h>

#include <string.h>

typedef struct {
    ldpc_peg_settings peg;
    uint32_t regular_degree;
    ldpc_degrees lambda;
    const char *protograph_file;
    uint32_t prelift;
    ldpc_family_settings family;
} request;

/* Adds a flag's name to the library's advice, if its message ends with that. */
static void name_flag(ldpc_context *ctx, const char *advice, const char *flag)
{
    const char *found = strstr(ctx->message, advice);
    if (found != NULL && strcmp(found, advice) == 0) {
        const size_t used = strlen(ctx->message);
        snprintf(ctx->message + used, sizeof ctx->message - used, " as %s", flag);
    }
}

static void check_size(cli_session *cli, request *r)
{
    ldpc_peg_settings *peg = &r->peg;
    const uint64_t edges = (uint64_t)peg->columns * r->regular_degree;
    if (peg->rows == 0 && edges > 0 && peg->row_degree > 0) {
        if (edges % peg->row_degree != 0 || peg->row_degree <= r->regular_degree) {
            cli_usage_error(cli, "--dc must be above --dv, and divide -n times --dv");
        }
        peg->rows = (uint32_t)(edges / peg->row_degree);
    }
    if (peg->columns == 0 || peg->rows == 0) {
        cli_usage_error(cli, "give the size, as -n COLUMNS -m CHECKS, or -k BITS for a design");
    }
    if (peg->rows >= peg->columns) {
        cli_usage_error(cli, "%u checks leave no information in %u columns: -m is N - K, below -n", peg->rows,
                        peg->columns);
    }
}

static bool build_matrix(cli_session *cli, request *r, ldpc_code *code)
{
    ldpc_peg_settings *peg = &r->peg;
    cli_exclusive(cli, "--dv", "--degrees");
    cli_exclusive(cli, "--dv", "--lambda");
    cli_exclusive(cli, "--degrees", "--lambda");
    if (r->prelift > 0) {
        cli_usage_error(cli, "--prelift belongs to a --protograph");
    }
    check_size(cli, r);
    if (r->regular_degree > 0) {
        ldpc_degrees_add(&peg->counts, r->regular_degree, peg->columns);
    } else if (r->lambda.terms > 0) {
        ldpc_degrees_normalise(&cli->ctx, "--lambda", &r->lambda);
        ldpc_peg_set_lambda(&cli->ctx, peg, &r->lambda);
    }
    peg->seed = cli->seed;
    code->matrix = ldpc_peg(&cli->ctx, peg);
    if (code->matrix == NULL) {
        name_flag(&cli->ctx, "give edge fractions", "--lambda");
    }
    return code->matrix != NULL;
}

static bool lift_protograph(cli_session *cli, const request *r, ldpc_code *code)
{
    const char *const given_by_the_table[] = {"-n", "-m", "--dv", "--dc", "--degrees", "--lambda"};
    for (size_t i = 0; i < sizeof given_by_the_table / sizeof *given_by_the_table; i++) {
        cli_exclusive(cli, "--protograph", given_by_the_table[i]);
    }
    if (r->peg.lift == 0) {
        cli_usage_error(cli, "give the size of the protograph's circulants, as --lift Z");
    }
    if (r->peg.method == LDPC_PEG_E2RC) {
        cli_usage_error(cli, "--method e2rc lays out its own columns, and cannot lift a --protograph");
    }
    const ldpc_lift_settings settings = {.lift = r->peg.lift,
                                         .prelift = r->prelift,
                                         .ignore_ace = r->peg.method == LDPC_PEG_PLAIN,
                                         .seed = cli->seed};
    ldpc_protograph graph = {0};
    cli_file file;
    const bool ok = cli_open(cli, r->protograph_file, "a protograph", &file) &&
                    ldpc_read_protograph(&cli->ctx, file.stream, file.name, &graph) &&
                    ldpc_lift_protograph(&cli->ctx, &graph, &settings, code);
    cli_close(&file);
    ldpc_protograph_clear(&graph);
    return ok;
}

static bool build(cli_session *cli, request *r, ldpc_code *code)
{
    if (peg_wants_family(cli)) {
        peg_check_receiver(cli, &r->family.decoder);
        peg_choose_rates(cli, r->peg.columns, &r->family);
        r->family.seed = cli->seed;
        r->family.lift = r->peg.lift;
        /* An interrupt then ends the design, but cannot cut its output short. */
        cli_cancel_on_interrupt(cli);
        cli_record_design(cli);
        return ldpc_design_family(&cli->ctx, &r->family, code);
    }
    return r->protograph_file != NULL ? lift_protograph(cli, r, code) : build_matrix(cli, r, code);
}

int main(int argc, char **argv)
{
    request r = {.peg = ldpc_peg_defaults(0, 0), .family = ldpc_family_defaults(0)};
    const cli_option options[] = {
        {"-n", "N", cli_positive, &r.peg.columns, "the length of the code"},
        {"-m", "M", cli_positive, &r.peg.rows, "checks"},
        {"--dv", "D", cli_positive, &r.regular_degree, "give every column this degree"},
        {"--degrees", "COUNTS", cli_degrees, &r.peg.counts, "columns of each degree, such as 2:445,3:555"},
        {"--lambda", "POLYNOMIAL", cli_degrees, &r.lambda, "edge fractions, such as '0.3x+0.7x^2'"},
        {"--dc", "D", cli_positive, &r.peg.row_degree, "give every check this degree"},
        CLI_CHOICE("--method", &ldpc_peg_methods, &r.peg.method, "construction (default ace)"),
        {"--lift", "Z", cli_positive, &r.peg.lift, "build a quasi-cyclic code, with circulants of this size"},
        {"--protograph", "FILE", cli_text, &r.protograph_file, "lift this table of edge counts"},
        {"--prelift", "P", cli_positive, &r.prelift, "first make the protograph P times larger"},
        PEG_FAMILY_OPTIONS(&r.family),
        {0},
    };
    const cli_program program = {
        "ldpc-peg",
        "",
        "Builds a parity-check matrix by progressive edge growth, lifts a protograph, or designs a family.",
        "ldpc-peg -n 1000 -m 500 > mother.alist",
        options,
        0};
    cli_session cli;
    cli_start(&cli, &program, argc, argv);
    ldpc_code code = {0};
    const bool built = build(&cli, &r, &code);
    cli_clear_status(&cli);
    const bool ok = built && cli_write_code(&cli, &code, NULL);
    ldpc_code_clear(&code);
    const int status = cli_finish(&cli, ok);
    cli_pass_on_interrupt();
    return status;
}
