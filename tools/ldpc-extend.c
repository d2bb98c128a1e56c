#include "common/input.h"
#include "common/interrupt.h"
#include "common/method_options.h"
#include "peg/family_options.h"

#include "base/report.h"

#include <ldpc/degrees.h>
#include <ldpc/extend.h>

#include <inttypes.h>

typedef struct {
    cli_input input;
    ldpc_extend_settings extend;
    ldpc_rate rate;
    uint32_t length;
    bool list_candidates;
    cli_session *cli;
    uint32_t candidates_shown;
} request;

static void print_column_degrees(const ldpc_matrix *matrix)
{
    ldpc_degrees counts = {0};
    for (uint32_t column = 0; column < matrix->columns; column++) {
        ldpc_degrees_add(&counts, ldpc_column_degree(matrix, column), 1);
    }
    for (uint32_t i = 0; i < counts.terms; i++) {
        printf("%s%u:%.0f", i > 0 ? "," : "", counts.degree[i], counts.weight[i]);
    }
}

static void print_candidate(void *user, const ldpc_extend_candidate *candidate)
{
    request *r = user;
    cli_clear_status(r->cli);
    if (r->candidates_shown == 0) {
        puts("candidate\tdegrees\tsigma\tgirth\tcycles\tace_mean\tchosen");
    }
    printf("%u\t", ++r->candidates_shown);
    print_column_degrees(candidate->matrix);
    printf("\t%.3f\t%u\t%" PRIu64 "\t%.4f\t%d\n", candidate->sigma, candidate->girth, candidate->cycles,
           candidate->ace_mean, candidate->chosen);
}

static void check_usage(cli_session *cli, const request *r)
{
    cli_exclusive(cli, "--rate", "--length");
    if (!cli_given(cli, "--rate") && !cli_given(cli, "--length")) {
        cli_usage_error(cli, "give the lowest rate as --rate R, or the bits that it sends as --length BITS");
    }
    static const cli_method_flag flags[] = {
        {"--low-floor", LDPC_EXTEND_READS_FLOOR},
        {"--block", LDPC_EXTEND_READS_LEVELS},
        {"--candidates", LDPC_EXTEND_READS_LEVELS},
        {"--effort", LDPC_EXTEND_READS_EFFORT},
        {0},
    };
    cli_check_method_flags(cli, flags, &ldpc_extend_methods, ldpc_extend_method_reads, (int)r->extend.method);
    ldpc_extend_settings unused;
    const cli_option receiver[] = {CLI_DECODER_OPTIONS(&unused.decoder), {0}};
    for (const cli_option *option = receiver; option->name != NULL; option++) {
        const cli_method_flag flag[] = {{option->name, LDPC_EXTEND_READS_DECODER}, {0}};
        cli_check_method_flags(cli, flag, &ldpc_extend_methods, ldpc_extend_method_reads,
                               (int)r->extend.method);
    }
    peg_check_receiver(cli, &r->extend.decoder);
}

static bool designs_for_decoder(const request *r)
{
    return (ldpc_extend_method_reads((int)r->extend.method) & LDPC_EXTEND_READS_DECODER) != 0;
}

/* The members that the code had stay what they were, so their record stays unless a new design replaces it.
 */
static void update_design(cli_session *cli, const request *r, bool has_grown)
{
    if (designs_for_decoder(r)) {
        cli_record_design(cli);
        return;
    }
    if (has_grown && cli->design.flags[0] != '\0') {
        ldpc_note(&cli->ctx,
                  "the code is designed for %s, but the added rates are not; --method family --as-designed "
                  "goes on with its design",
                  cli->design.flags);
    }
    cli_record_change(cli);
}

static bool extend_code(cli_session *cli, request *r, ldpc_code *code, const ldpc_encoder *encoder)
{
    r->extend.seed = cli->seed;
    r->extend.show_candidate = r->list_candidates ? print_candidate : NULL;
    r->extend.user = r;
    uint32_t payload = 0;
    if (!cli_payload(cli, encoder, &payload)) {
        return false;
    }
    const uint64_t length = r->length > 0 ? r->length : ldpc_rate_length(r->rate, payload);
    if (r->extend.method == LDPC_EXTEND_FAMILY) {
        cli_cancel_on_interrupt(cli);
    }
    const uint32_t old_columns = code->matrix->columns;
    if (!ldpc_extend(&cli->ctx, code, ldpc_encoder_dimension(encoder), length, &r->extend)) {
        return false;
    }
    cli_clear_status(cli);
    if (r->length == 0 && length * r->rate.numerator != (uint64_t)payload * r->rate.denominator) {
        ldpc_note(&cli->ctx, "the exact rate is %u/%" PRIu64 " = %.6f", payload, length,
                  payload / (double)length);
    }
    update_design(cli, r, code->matrix->columns > old_columns);
    return r->list_candidates || cli_write_code(cli, code, NULL);
}

int main(int argc, char **argv)
{
    cli_session cli;
    request r = {.extend = ldpc_extend_defaults(), .cli = &cli};
    const cli_option options[] = {
        {"--rate", "R", cli_rate, &r.rate, "the rate to reach, such as 0.25 or 5/14"},
        {"--length", "BITS", cli_positive, &r.length, "or the bits to send at that rate"},
        CLI_CHOICE("--method", &ldpc_extend_methods, &r.extend.method, "construction (default auto)"),
        {"--low-floor", NULL, cli_flag, &r.extend.low_floor,
         "use raptor, on the columns of low-weight codewords"},
        {"--block", "B", cli_positive, &r.extend.block,
         "bits in a level of cc, ace or plain (default: up to K/5)"},
        {"--candidates", NULL, cli_flag, &r.list_candidates,
         "write the table of their candidates, not the code"},
        {"--effort", "E", cli_u32, &r.extend.effort,
         "of the search of family: 0 takes seconds, 1 (default) minutes"},
        PEG_RECEIVER_OPTIONS(&r.extend),
        CLI_INPUT_OPTIONS(&r.input),
        {0},
    };
    const cli_program program = {"ldpc-extend",
                                 "[FILE]",
                                 "Adds lower rates to a code, with the code nested in each.",
                                 "ldpc-peg -n 1000 -m 500 | ldpc-extend --rate 1/4 > family.code",
                                 options,
                                 1};
    cli_start(&cli, &program, argc, argv);
    check_usage(&cli, &r);
    r.input.ignores_decoder = !designs_for_decoder(&r);
    ldpc_code code = {0};
    ldpc_encoder *encoder = NULL;
    const bool ok = cli_read_code(&cli, &r.input, &code, &encoder) && extend_code(&cli, &r, &code, encoder);
    ldpc_encoder_destroy(encoder);
    ldpc_code_clear(&code);
    const int status = cli_finish(&cli, ok);
    cli_pass_on_interrupt();
    return status;
}
