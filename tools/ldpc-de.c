#include "base/report.h"
#include "common/members.h"

#include <ldpc/capacity.h>
#include <ldpc/graph_threshold.h>

#include <math.h>
#include <stdio.h>

typedef struct {
    ldpc_degrees lambda, rho;
    ldpc_density_settings search;
    bool optimize;
    cli_input input;
    cli_members members; /* its rates are also those of an ensemble */
    const char *protograph;
    ldpc_graph_threshold_settings graph;
    cli_session cli;
    ldpc_code code;
    ldpc_encoder *encoder;
} request;

static void refuse_flags(cli_session *cli, const char *const *flags, const char *reason)
{
    for (; *flags != NULL; flags++) {
        if (cli_given(cli, *flags)) {
            cli_usage_error(cli, "%s %s", *flags, reason);
        }
    }
}

static void check_graph_usage(cli_session *cli, const request *r)
{
    refuse_flags(cli, (const char *const[]){"--lambda", "--rho", "--optimize", "--max-dv", "--max-dc", NULL},
                 "is for degree distributions, and cannot be used with a code or a protograph");
    cli_exclusive(cli, "--rate", "--length");
    if (r->protograph != NULL && cli->operand_count > 0) {
        cli_usage_error(cli, "give a code or --protograph, not both");
    }
    if (r->protograph != NULL) {
        refuse_flags(cli,
                     (const char *const[]){"--from", "--lift", "--transpose", "--pattern", "--crc",
                                           "--as-designed", NULL},
                     "is for a code, and cannot be used with --protograph");
    }
}

static void check_ensemble_usage(cli_session *cli, const request *r)
{
    refuse_flags(cli,
                 (const char *const[]){"--iterations", "--length", "--from", "--lift", "--transpose",
                                       "--pattern", "--crc", "--as-designed", NULL},
                 "is for a code or a protograph, and cannot be used with degree distributions");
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
        cli_usage_error(cli, "give --lambda with --rho or --rate, or --optimize with --rate");
    }
}

static bool find_degrees(ldpc_context *ctx, request *r, uint32_t index)
{
    if (r->members.rates.count == 0) {
        ldpc_degrees_normalise(ctx, "--lambda", &r->lambda);
        ldpc_degrees_normalise(ctx, "--rho", &r->rho);
        return true;
    }
    const double rate = r->members.rates.values[index];
    if (r->optimize) {
        r->search.rate = rate;
        return ldpc_density_optimize(ctx, &r->search, &r->lambda, &r->rho);
    }
    ldpc_degrees_normalise(ctx, "--lambda", &r->lambda);
    return ldpc_density_concentrated_rho(ctx, &r->lambda, rate, &r->rho);
}

static void print_row(cli_session *cli, uint32_t index, const ldpc_threshold *threshold,
                      const ldpc_degrees *lambda, const ldpc_degrees *rho, const char *method)
{
    char lambda_text[LDPC_DEGREES_TEXT_SIZE];
    char rho_text[LDPC_DEGREES_TEXT_SIZE];
    ldpc_degrees_format(lambda, lambda_text);
    ldpc_degrees_format(rho, rho_text);
    cli_clear_status(cli);
    if (index == 0) {
        puts("rate\tsigma\tebn0_db\tgap_db\tlambda\trho\tstability_sigma\tmethod");
    }
    printf("%.5f\t%.4f\t%.3f\t%.3f\t%s\t%s\t", threshold->rate, threshold->sigma, threshold->ebn0_db,
           threshold->gap_db, lambda->terms > 0 ? lambda_text : "NA", rho->terms > 0 ? rho_text : "NA");
    if (isnan(threshold->stability_sigma)) {
        printf("NA\t%s\n", method);
    } else {
        printf("%.4f\t%s\n", threshold->stability_sigma, method);
    }
}

static bool report_ensemble(cli_session *cli, request *r)
{
    check_ensemble_usage(cli, r);
    for (uint32_t i = 0; i == 0 || i < r->members.rates.count; i++) {
        ldpc_threshold threshold;
        if (!find_degrees(&cli->ctx, r, i) ||
            !ldpc_density_threshold(&cli->ctx, &r->lambda, &r->rho, &threshold)) {
            return false;
        }
        print_row(cli, i, &threshold, &r->lambda, &r->rho, "quantised");
    }
    return true;
}

/* The noise stays the same, but the energy is spent on fewer bits. */
static void restate_at_rate(ldpc_threshold *threshold, double rate)
{
    const double esn0_db = threshold->ebn0_db + 10 * log10(threshold->rate);
    threshold->rate = rate;
    threshold->ebn0_db = esn0_db - 10 * log10(rate);
    threshold->gap_db = esn0_db - ldpc_awgn_capacity_esn0(rate);
}

static bool report_member(void *user, uint32_t index)
{
    request *r = user;
    ldpc_graph_threshold result;
    uint32_t payload = 0;
    if (!cli_payload(&r->cli, r->encoder, &payload) ||
        !ldpc_code_threshold(&r->cli.ctx, &r->code, r->encoder, &r->graph, &result)) {
        return false;
    }
    if (payload < ldpc_encoder_dimension(r->encoder)) {
        restate_at_rate(&result.threshold, (double)payload / ldpc_code_sent(&r->code));
    }
    print_row(&r->cli, index, &result.threshold, &result.lambda, &result.rho, "rca");
    return true;
}

static bool report_code(cli_session *cli, request *r)
{
    const bool ok = cli_read_code(cli, &r->input, &r->code, &r->encoder) &&
                    cli_for_each_member(cli, &r->members, &r->code, r->encoder, report_member, r);
    ldpc_encoder_destroy(r->encoder);
    ldpc_code_clear(&r->code);
    return ok;
}

/* A protograph's members follow from its order as those of a code do, with columns in place of bits. */
static bool select_member(ldpc_context *ctx, const cli_members *members, uint32_t index,
                          ldpc_protograph *graph)
{
    if (cli_member_count(members) == 0 || graph->rows >= graph->columns) {
        return true;
    }
    ldpc_code view = {&(ldpc_matrix){.rows = graph->rows, .columns = graph->columns}, graph->pattern};
    const uint32_t k = graph->columns - graph->rows;
    const uint64_t sent = cli_member_length(members, index, k);
    const double rate = members->rates.values[index];
    /* Rounding to whole columns can go far, where rounding to bits would not. */
    if (members->rates.count > 0 && fabs(k / (double)sent - rate) > 0.005) {
        return LDPC_FAIL(ctx, LDPC_ERROR_DATA,
                         "no member of the protograph has the rate %g: it would send %.2f columns", rate,
                         k / rate);
    }
    const uint32_t fewest = graph->columns - graph->pattern.length;
    const uint32_t most = graph->columns - graph->pattern.never;
    if (sent < fewest || sent > most) {
        return LDPC_FAIL(ctx, LDPC_ERROR_DATA,
                         "no member of the protograph sends %.0f columns: its pattern allows from %u to %u",
                         (double)sent, fewest, most);
    }
    const bool ok = ldpc_code_select(ctx, &view, sent);
    graph->pattern = view.pattern;
    return ok;
}

static bool report_protograph(cli_session *cli, const request *r)
{
    cli_file file;
    ldpc_protograph graph = {0};
    bool ok = cli_open(cli, r->protograph, "a protograph", &file) &&
              ldpc_read_protograph(&cli->ctx, file.stream, file.name, &graph);
    for (uint32_t i = 0; ok && (i == 0 || i < cli_member_count(&r->members)); i++) {
        ldpc_graph_threshold result;
        ok = select_member(&cli->ctx, &r->members, i, &graph) &&
             ldpc_protograph_threshold(&cli->ctx, &graph, &r->graph, &result);
        if (ok) {
            print_row(cli, i, &result.threshold, &result.lambda, &result.rho, "rca");
        }
    }
    cli_close(&file);
    ldpc_protograph_clear(&graph);
    return ok;
}

static bool report(cli_session *cli, request *r)
{
    const bool names_degrees = r->lambda.terms > 0 || r->rho.terms > 0 || r->optimize ||
                               cli_given(cli, "--max-dv") || cli_given(cli, "--max-dc");
    if (names_degrees && cli->operand_count == 0 && r->protograph == NULL) {
        return report_ensemble(cli, r);
    }
    check_graph_usage(cli, r);
    return r->protograph != NULL ? report_protograph(cli, r) : report_code(cli, r);
}

int main(int argc, char **argv)
{
    static request r;
    r.search = ldpc_density_defaults(0);
    const cli_option options[] = {
        {"--protograph", "FILE", cli_text, &r.protograph, "in place of a code: a table of edge counts"},
        {"--iterations", "I", cli_positive, &r.graph.iterations,
         "at most, for a code or a protograph (default: no cap)"},
        CLI_MEMBER_LIST_OPTIONS(&r.members),
        CLI_RATE_CRC_OPTION(&r.input),
        {"--lambda", "POLYNOMIAL", cli_degrees, &r.lambda,
         "edge fractions of the columns, such as '0.3x+0.7x^2'"},
        {"--rho", "POLYNOMIAL", cli_degrees, &r.rho, "the same of the checks, such as x^5; or give --rate"},
        {"--optimize", NULL, cli_flag, &r.optimize, "search for the best degrees at the --rate"},
        {"--max-dv", "D", cli_positive, &r.search.max_column_degree, "its largest column degree (default 8)"},
        {"--max-dc", "D", cli_positive, &r.search.max_check_degree,
         "its largest check degree (default: any)"},
        CLI_INPUT_OPTIONS(&r.input),
        {0},
    };
    const cli_program program = {
        "ldpc-de",
        "[FILE]",
        "Finds the AWGN threshold of a code, a protograph or given degrees, or the best degrees.",
        "ldpc-de --lambda x^2 --rho x^5",
        options,
        1};
    cli_start(&r.cli, &program, argc, argv);
    return cli_finish(&r.cli, report(&r.cli, &r));
}
