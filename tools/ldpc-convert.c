#include "base/report.h"
#include "common/input.h"

#include <ldpc/cycles.h>
#include <ldpc/decoder.h>
#include <ldpc/derive.h>
#include <ldpc/layers.h>

#include <stdlib.h>

typedef struct {
    cli_input input;
    ldpc_write_settings write;
    uint32_t shortened_bits;
    uint32_t shortened_in_file;
    ldpc_layer_order layer_order;
    bool trim;
    bool systematic;
    bool member;
    bool generator;
    bool matrix_only;
    bool pattern_only;
    bool layers_only;
} request;

/* A step on the way to the output: it derives one code from another. */
typedef bool derivation(ldpc_context *ctx, const request *r, const ldpc_code *code,
                        const ldpc_encoder *encoder, ldpc_code *derived);

static bool shorten(ldpc_context *ctx, const request *r, const ldpc_code *code, const ldpc_encoder *encoder,
                    ldpc_code *derived)
{
    return ldpc_code_shorten(ctx, code, encoder, r->shortened_bits, derived);
}

static bool trim(ldpc_context *ctx, const request *r, const ldpc_code *code, const ldpc_encoder *encoder,
                 ldpc_code *derived)
{
    const bool ok = ldpc_code_trim(ctx, code, encoder, derived, NULL);
    if (ok && r->matrix_only && derived->pattern.punctured > 0) {
        ldpc_note(ctx,
                  "%u of these columns are not sent: --pattern-only in place of --matrix-only lists them",
                  derived->pattern.punctured);
    }
    return ok;
}

static bool put_information_first(ldpc_context *ctx, const request *r, const ldpc_code *code,
                                  const ldpc_encoder *encoder, ldpc_code *derived)
{
    const uint32_t rank = code->matrix->columns - ldpc_encoder_dimension(encoder);
    if (rank < code->matrix->rows && !r->generator) {
        ldpc_note(ctx,
                  "%u of the %u rows are redundant, so the parity columns are no square matrix, which some "
                  "encoders need",
                  code->matrix->rows - rank, code->matrix->rows);
    }
    return ldpc_code_systematic(ctx, code, encoder, derived);
}

static bool order_layers(ldpc_context *ctx, const request *r, const ldpc_code *code,
                         const ldpc_encoder *encoder, ldpc_code *derived)
{
    (void)r;
    return ldpc_code_order_layers(ctx, code, encoder, derived);
}

static bool write_layer_order(ldpc_context *ctx, const ldpc_code *code)
{
    uint32_t *rows = calloc(code->matrix->rows + 1, sizeof *rows);
    if (rows == NULL) {
        return LDPC_FAIL(ctx, LDPC_ERROR_MEMORY, "out of memory");
    }
    ldpc_encoder *encoder = ldpc_encoder_create(ctx, code->matrix);
    const bool ok = encoder != NULL && ldpc_best_layer_order(ctx, code, encoder, rows);
    for (uint32_t i = 0; ok && i < code->matrix->rows; i++) {
        printf("%u\n", rows[i] + 1);
    }
    ldpc_encoder_destroy(encoder);
    free(rows);
    return ok;
}

static bool take_generator(ldpc_context *ctx, const request *r, const ldpc_code *code,
                           const ldpc_encoder *encoder, ldpc_code *derived)
{
    (void)r;
    derived->matrix = ldpc_generator_matrix(ctx, code, encoder);
    return derived->matrix != NULL;
}

static bool apply(ldpc_context *ctx, const request *r, derivation *derive, ldpc_code *code)
{
    ldpc_code derived = {0};
    ldpc_encoder *encoder = ldpc_encoder_create(ctx, code->matrix);
    const bool ok = encoder != NULL && derive(ctx, r, code, encoder, &derived);
    ldpc_encoder_destroy(encoder);
    ldpc_code_clear(code);
    *code = derived;
    return ok;
}

static bool eliminate_unsent_columns(ldpc_context *ctx, ldpc_code *code)
{
    ldpc_matrix *graph = ldpc_member_graph(ctx, code, NULL, false);
    ldpc_matrix *member = graph != NULL ? ldpc_member_matrix(ctx, code) : NULL;
    if (member != NULL && (code->pattern.never > 0 || member->edges > graph->edges)) {
        ldpc_note(
            ctx,
            "without its unsent columns the code is the same but its graph is not, and belief "
            "propagation may do far worse on it: --trim writes the graph that decodes as the member does");
    }
    ldpc_matrix_destroy(graph);
    ldpc_code_clear(code);
    code->matrix = member;
    return member != NULL;
}

/* The first release asked for this flag after reading its own QC files, and such scripts must keep their K.
 */
static void skip_repeated_shortening(ldpc_context *ctx, request *r)
{
    if (r->shortened_bits > 0 && r->shortened_bits == r->shortened_in_file) {
        ldpc_note(ctx,
                  "--shorten %u names the columns that the file's comment has taken out already; to take "
                  "out as many more, convert it to an alist first",
                  r->shortened_bits);
        r->shortened_bits = 0;
    }
}

static void update_design(cli_session *cli, const request *r)
{
    if (r->member || r->generator || r->matrix_only || r->pattern_only) {
        cli_drop_design(cli, r->pattern_only ? "a pattern alone" : "a plain matrix");
    } else if (r->shortened_bits > 0) {
        cli_record_change(cli);
    }
}

static bool convert(cli_session *cli, request *r, ldpc_code *code)
{
    ldpc_context *ctx = &cli->ctx;
    skip_repeated_shortening(ctx, r);
    update_design(cli, r);
    const bool reorders = r->layer_order == LDPC_LAYERS_BEST && !r->layers_only;
    const bool derived = (r->shortened_bits == 0 || apply(ctx, r, shorten, code)) &&
                         (!reorders || apply(ctx, r, order_layers, code)) &&
                         (!r->trim || apply(ctx, r, trim, code)) &&
                         (!r->member || eliminate_unsent_columns(ctx, code)) &&
                         (!r->systematic || apply(ctx, r, put_information_first, code)) &&
                         (!r->generator || apply(ctx, r, take_generator, code));
    if (!derived) {
        return false;
    }
    if (r->layers_only) {
        return write_layer_order(ctx, code);
    }
    if (r->pattern_only) {
        return ldpc_write_pattern(ctx, stdout, &code->pattern);
    }
    return cli_write_code(cli, r->matrix_only ? &(ldpc_code){.matrix = code->matrix} : code, &r->write);
}

int main(int argc, char **argv)
{
    request r = {.write.format = LDPC_FORMAT_ALIST};
    r.input.read.shortened = &r.shortened_in_file;
    const cli_option options[] = {
        CLI_CHOICE("--to", &ldpc_output_formats, &r.write.format, "format to write (default alist)"),
        {"--unpadded", NULL, cli_flag, &r.write.unpadded, "alist: no zeros after the shorter lists"},
        {"--padded", NULL, cli_flag, &r.write.padded, "alist: those zeros even if they are nearly all of it"},
        {"--rows-first", NULL, cli_flag, &r.write.rows_first, "alist: the rows before the columns"},
        {"--trim", NULL, cli_flag, &r.trim, "write the member's decoding graph, with its pattern"},
        {"--shorten", "S", cli_u32, &r.shortened_bits,
         "leave out the last S information bits, as known zeros"},
        {"--systematic", NULL, cli_flag, &r.systematic, "put the information columns first"},
        CLI_CHOICE("--layer-order", &ldpc_layer_orders, &r.layer_order, "order of the rows (default given)"),
        {"--member", NULL, cli_flag, &r.member, "eliminate the unsent columns, which may decode far worse"},
        {"--generator", NULL, cli_flag, &r.generator, "write the member's generator matrix"},
        {"--matrix-only", NULL, cli_flag, &r.matrix_only, "write the whole matrix, without the pattern"},
        {"--pattern-only", NULL, cli_flag, &r.pattern_only, "write the pattern, without the matrix"},
        {"--layers-only", NULL, cli_flag, &r.layers_only,
         "write the numbers of the rows in their best order"},
        CLI_MEMBER_OPTIONS(&r.input),
        CLI_RATE_CRC_OPTION(&r.input),
        CLI_INPUT_OPTIONS(&r.input),
        {0},
    };
    const cli_program program = {"ldpc-convert",
                                 "[FILE]",
                                 "Writes a code in another format.",
                                 "ldpc-convert --rate 2/3 --trim family.code > member.code",
                                 options,
                                 1};
    cli_session cli;
    cli_start(&cli, &program, argc, argv);
    cli_exclusive(&cli, "--padded", "--unpadded");
    cli_exclusive(&cli, "--trim", "--member");
    if (r.member + r.generator + r.matrix_only + r.pattern_only + r.layers_only > 1) {
        cli_usage_error(
            &cli, "choose one of --member, --generator, --matrix-only, --pattern-only and --layers-only");
    }
    if (r.layers_only && cli_given(&cli, "--layer-order") && r.layer_order != LDPC_LAYERS_BEST) {
        cli_usage_error(&cli, "--layers-only writes the best order");
    }
    if (r.write.format != LDPC_FORMAT_ALIST && (r.write.padded || r.write.unpadded || r.write.rows_first)) {
        cli_usage_error(&cli, "--padded, --unpadded and --rows-first apply to an alist only");
    }
    ldpc_code code;
    const bool ok = cli_read_code(&cli, &r.input, &code, NULL) && convert(&cli, &r, &code);
    ldpc_code_clear(&code);
    return cli_finish(&cli, ok);
}
