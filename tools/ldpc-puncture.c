#include "base/report.h"
#include "common/input.h"
#include "common/method_options.h"

#include <ldpc/puncture.h>

#include <ldpc/sequence.h>
#include <math.h>

typedef struct {
    ldpc_puncture_settings settings;
    ldpc_rate rate;
    uint32_t length;
    uint32_t count;
    ldpc_sequence ebn0_db;
    bool pattern_only;
} request;

static void check_options(cli_session *cli, const ldpc_puncture_settings *settings)
{
    if (cli_given(cli, "--rate") + cli_given(cli, "--length") + cli_given(cli, "--count") != 1) {
        cli_usage_error(cli, "give one of --rate, --length and --count");
    }
    static const cli_method_flag flags[] = {
        {"--recount", LDPC_PUNCTURE_READS_RANKING},
        {"--reverse", LDPC_PUNCTURE_READS_RANKING},
        {"--candidates", LDPC_PUNCTURE_READS_SIMULATION},
        {"--ebn0", LDPC_PUNCTURE_READS_SIMULATION},
        {"--repetitions", LDPC_PUNCTURE_READS_SIMULATION},
        {"--iterations", LDPC_PUNCTURE_READS_SIMULATION},
        {0},
    };
    cli_check_method_flags(cli, flags, &ldpc_puncture_methods, ldpc_puncture_method_reads,
                           (int)settings->method);
}

static bool puncture(cli_session *cli, request *r, ldpc_code *code, const ldpc_encoder *encoder)
{
    ldpc_context *ctx = &cli->ctx;
    if (r->rate.numerator > 0 || r->length > 0) {
        uint32_t k = 0;
        if (!cli_payload(cli, encoder, &k)) {
            return false;
        }
        const uint64_t sent = r->length > 0 ? r->length : ldpc_rate_length(r->rate, k);
        const uint32_t longest = code->matrix->columns - code->pattern.never;
        if (sent > longest) {
            return LDPC_FAIL(
                ctx, LDPC_ERROR_DATA,
                "puncturing only raises the rate, and the code has %u/%u already: ldpc-extend lowers it", k,
                longest);
        }
        r->count = code->matrix->columns - (uint32_t)sent;
    }
    if (r->ebn0_db.count > 0) {
        uint32_t payload = 0;
        if (!cli_payload(cli, encoder, &payload)) {
            return false;
        }
        /* The method takes all K bits for information, but a CRC carries none. */
        for (uint32_t i = 0; payload < ldpc_encoder_dimension(encoder) && i < r->ebn0_db.count; i++) {
            r->ebn0_db.values[i] += 10 * log10((double)payload / ldpc_encoder_dimension(encoder));
        }
        r->settings.ebn0_db = r->ebn0_db.values;
        r->settings.points = r->ebn0_db.count;
    }
    cli_record_change(cli);
    return ldpc_puncture(ctx, code, encoder, r->count, &r->settings) &&
           (r->pattern_only ? ldpc_write_pattern(ctx, stdout, &code->pattern)
                            : cli_write_code(cli, code, NULL));
}

int main(int argc, char **argv)
{
    cli_input input = {0};
    request r = {.settings = ldpc_puncture_defaults()};
    ldpc_puncture_settings *settings = &r.settings;
    const cli_option options[] = {
        {"--rate", "R", cli_rate, &r.rate, "the rate to reach, such as 0.625 or 5/8"},
        {"--length", "BITS", cli_positive, &r.length, "or the bits to send"},
        {"--count", "P", cli_u32, &r.count, "or the columns to leave out, in all"},
        CLI_CHOICE("--method", &ldpc_puncture_methods, &settings->method,
                   "how to choose them (default recover)"),
        {"--pattern-only", NULL, cli_flag, &r.pattern_only, "write the pattern without the matrix"},
        {"--any-column", NULL, cli_flag, &settings->any_column, "information columns are candidates too"},
        {"--recount", NULL, cli_flag, &settings->recount, "cc, ace: count again after each column"},
        {"--reverse", NULL, cli_flag, &settings->reverse, "cc, ace: start from the other end"},
        {"--candidates", "Q", cli_positive, &settings->candidates,
         "sim: random patterns to try (default 100)"},
        {"--ebn0", "DB", cli_sequence, &r.ebn0_db, "sim: points to try them at (default: three)"},
        {"--repetitions", "R", cli_positive, &settings->repetitions,
         "sim: frames at each point (default 200)"},
        {"--iterations", "I", cli_u32, &settings->iterations, "sim: of the decoder (default 100)"},
        CLI_RATE_CRC_OPTION(&input),
        CLI_INPUT_OPTIONS(&input),
        {0},
    };
    const cli_program program = {"ldpc-puncture",
                                 "[FILE]",
                                 "Raises the rate of a code by choosing bits not to send.",
                                 "ldpc-peg -n 1000 -m 500 | ldpc-puncture --rate 5/8 > punctured.code",
                                 options,
                                 1};
    cli_session cli;
    cli_start(&cli, &program, argc, argv);
    check_options(&cli, settings);
    settings->seed = cli.seed;
    ldpc_code code;
    ldpc_encoder *encoder = NULL;
    const bool ok = cli_read_code(&cli, &input, &code, &encoder) && puncture(&cli, &r, &code, encoder);
    ldpc_encoder_destroy(encoder);
    ldpc_code_clear(&code);
    return cli_finish(&cli, ok);
}
