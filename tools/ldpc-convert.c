#include "base/report.h"
#include "common/input.h"

#include <ldpc/derive.h>

typedef struct {
    cli_input input;
    int format; /* counted from alist */
    ldpc_write_settings write;
    bool member;
    bool generator;
    bool matrix_only;
    bool pattern_only;
} request;

static bool write_derived(ldpc_context *ctx, const request *r, ldpc_matrix *matrix)
{
    const bool ok = matrix != NULL && ldpc_write_code(ctx, stdout, &(ldpc_code){.matrix = matrix}, &r->write);
    ldpc_matrix_destroy(matrix);
    return ok;
}

static bool write_member(ldpc_context *ctx, const request *r, const ldpc_code *code)
{
    ldpc_matrix *member = ldpc_member_matrix(ctx, code);
    if (member != NULL && code->pattern.never > 0) {
        ldpc_note(ctx, "without its never-sent columns the code is the same but its graph is not, and belief "
                       "propagation may do worse on it");
    }
    return write_derived(ctx, r, member);
}

static bool convert(ldpc_context *ctx, const request *r, const ldpc_code *code, const ldpc_encoder *encoder)
{
    if (r->pattern_only) {
        return ldpc_write_pattern(ctx, stdout, &code->pattern);
    }
    if (r->generator) {
        return write_derived(ctx, r, ldpc_generator_matrix(ctx, code, encoder));
    }
    if (r->member) {
        return write_member(ctx, r, code);
    }
    return ldpc_write_code(ctx, stdout, r->matrix_only ? &(ldpc_code){.matrix = code->matrix} : code,
                           &r->write);
}

int main(int argc, char **argv)
{
    request r = {0};
    const cli_option options[] = {
        {"--to", "alist|qc|mtx|dense", cli_choice, &r.format, "format to write (default alist)"},
        {"--unpadded", NULL, cli_flag, &r.write.unpadded, "alist: no zeros after the shorter lists"},
        {"--rows-first", NULL, cli_flag, &r.write.rows_first, "alist: the rows before the columns"},
        {"--member", NULL, cli_flag, &r.member, "write the member alone, without its unsent columns"},
        {"--generator", NULL, cli_flag, &r.generator, "write the member's generator matrix"},
        {"--matrix-only", NULL, cli_flag, &r.matrix_only, "write the whole matrix, without the pattern"},
        {"--pattern-only", NULL, cli_flag, &r.pattern_only, "write the pattern, without the matrix"},
        CLI_MEMBER_OPTIONS(&r.input),
        CLI_INPUT_OPTIONS(&r.input),
        {0},
    };
    const cli_program program = {"ldpc-convert",
                                 "[FILE]",
                                 "Writes a code in another format.",
                                 "ldpc-convert --rate 2/3 --member family.code > member.alist",
                                 options,
                                 1};
    cli_session cli;
    cli_start(&cli, &program, argc, argv);
    if (r.member + r.generator + r.matrix_only + r.pattern_only > 1) {
        cli_usage_error(&cli, "choose one of --member, --generator, --matrix-only and --pattern-only");
    }
    r.write.format = (ldpc_format)(LDPC_FORMAT_ALIST + r.format);
    if (r.write.format != LDPC_FORMAT_ALIST && (r.write.unpadded || r.write.rows_first)) {
        cli_usage_error(&cli, "--unpadded and --rows-first apply to an alist only");
    }
    ldpc_code code;
    ldpc_encoder *encoder = NULL;
    const bool ok = cli_read_code(&cli, &r.input, &code, r.generator ? &encoder : NULL) &&
                    convert(&cli.ctx, &r, &code, encoder);
    ldpc_encoder_destroy(encoder);
    ldpc_code_clear(&code);
    return cli_finish(&cli, ok);
}
