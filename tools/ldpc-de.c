#include "base/report.h"
#include "common/input.h"

#include <ldpc/graph_threshold.h>

#include <math.h>
#include <stdio.h>

typedef struct {
    ldpc_degrees lambda, rho;
    ldpc_density_settings search;
    bool optimize;
    cli_input input; /* its rate is also that of an ensemble */
    const char *protograph;
    ldpc_graph_threshold_settings graph;
} request;

static double value_of(ldpc_rate rate)
{
    return rate.numerator / (double)rate.denominator;
}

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
                 "needs a graph: give a FILE, or - for standard input");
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
        cli_usage_error(cli, "give a FILE (- for standard input), or --protograph, or --lambda with --rho or "
                             "--rate, or --optimize with --rate");
    }
}

static bool find_degrees(ldpc_context *ctx, request *r)
{
    if (r->rho.terms > 0) {
        ldpc_degrees_normalise(ctx, "--lambda", &r->lambda);
        ldpc_degrees_normalise(ctx, "--rho", &r->rho);
        return true;
    }
    const double rate = value_of(r->input.rate);
    if (r->optimize) {
        r->search.rate = rate;
        return ldpc_density_optimize(ctx, &r->search, &r->lambda, &r->rho);
    }
    ldpc_degrees_normalise(ctx, "--lambda", &r->lambda);
    return ldpc_density_concentrated_rho(ctx, &r->lambda, rate, &r->rho);
}

static void print_table(cli_session *cli, const ldpc_threshold *threshold, const ldpc_degrees *lambda,
                        const ldpc_degrees *rho, const char *method)
{
    char lambda_text[LDPC_DEGREES_TEXT_SIZE];
    char rho_text[LDPC_DEGREES_TEXT_SIZE];
    ldpc_degrees_format(lambda, lambda_text);
    ldpc_degrees_format(rho, rho_text);
    cli_clear_status(cli);
    puts("rate\tsigma\tebn0_db\tgap_db\tlambda\trho\tstability_sigma\tmethod");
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
    ldpc_threshold threshold;
    if (!find_degrees(&cli->ctx, r) || !ldpc_density_threshold(&cli->ctx, &r->lambda, &r->rho, &threshold)) {
        return false;
    }
    print_table(cli, &threshold, &r->lambda, &r->rho, "quantised");
    return true;
}

static bool threshold_of_code(cli_session *cli, const request *r, ldpc_graph_threshold *result)
{
    ldpc_code code;
    ldpc_encoder *encoder = NULL;
    const bool ok = cli_read_code(cli, &r->input, &code, &encoder) &&
                    ldpc_code_threshold(&cli->ctx, &code, encoder, &r->graph, result);
    ldpc_encoder_destroy(encoder);
    ldpc_code_clear(&code);
    return ok;
}

/* A protograph's members follow from its order as those of a code do, with columns in place of bits. */
static bool select_member(ldpc_context *ctx, const cli_input *input, ldpc_protograph *graph)
{
    if ((input->rate.numerator == 0 && input->length == 0) || graph->rows >= graph->columns) {
        return true;
    }
    ldpc_code view = {&(ldpc_matrix){.rows = graph->rows, .columns = graph->columns}, graph->pattern};
    const uint32_t k = graph->columns - graph->rows;
    const uint64_t sent = input->length > 0 ? input->length : ldpc_rate_length(input->rate, k);
    /* Rounding to whole columns can go far, where rounding to bits would not. */
    if (input->length == 0 && fabs(k / (double)sent - value_of(input->rate)) > 0.005) {
        return LDPC_FAIL(ctx, LDPC_ERROR_DATA,
                         "no member of the protograph has the rate %g: it would send %.2f columns",
                         value_of(input->rate), k / value_of(input->rate));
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

static bool threshold_of_protograph(cli_session *cli, const request *r, ldpc_graph_threshold *result)
{
    cli_file file;
    ldpc_protograph graph = {0};
    const bool ok = cli_open(cli, r->protograph, "a protograph", &file) &&
                    ldpc_read_protograph(&cli->ctx, file.stream, file.name, &graph) &&
                    select_member(&cli->ctx, &r->input, &graph) &&
                    ldpc_protograph_threshold(&cli->ctx, &graph, &r->graph, result);
    cli_close(&file);
    ldpc_protograph_clear(&graph);
    return ok;
}

static bool report_graph(cli_session *cli, const request *r)
{
    check_graph_usage(cli, r);
    ldpc_graph_threshold result;
    if (!(r->protograph != NULL ? threshold_of_protograph : threshold_of_code)(cli, r, &result)) {
        return false;
    }
    print_table(cli, &result.threshold, &result.lambda, &result.rho, "rca");
    return true;
}

int main(int argc, char **argv)
{
    request r = {.search = ldpc_density_defaults(0)};
    const cli_option options[] = {
        {"--protograph", "FILE", cli_text, &r.protograph, "in place of a code: a table of edge counts"},
        {"--iterations", "I", cli_positive, &r.graph.iterations,
         "at most, for a code or a protograph (default: no cap)"},
        {"--rate", "R", cli_rate, &r.input.rate,
         "select the member of this rate; with --lambda, the most even checks that give it"},
        {"--length", "BITS", cli_positive, &r.input.length, "select the member that sends this many bits"},
        CLI_RATE_CRC_OPTION(&r.input),
        {"--lambda", "POLYNOMIAL", cli_degrees, &r.lambda,
         "edge fractions of the columns, such as '0.3x+0.7x^2'"},
        {"--rho", "POLYNOMIAL", cli_degrees, &r.rho, "edge fractions of the checks, such as x^5 or 6:1"},
        {"--optimize", NULL, cli_flag, &r.optimize, "search for the best degrees at that rate"},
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
    cli_session cli;
    cli_start(&cli, &program, argc, argv);
    const bool has_graph = cli.operand_count > 0 || r.protograph != NULL;
    return cli_finish(&cli, has_graph ? report_graph(&cli, &r) : report_ensemble(&cli, &r));
}
