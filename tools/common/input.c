#include "common/input.h"

#include <ldpc/link.h>

#include "base/report.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

bool cli_open(cli_session *cli, const char *path, const char *awaited, cli_file *file)
{
    if (path == NULL || strcmp(path, "-") == 0) {
        if (isatty(STDIN_FILENO)) {
            ldpc_note(&cli->ctx,
                      "waiting for %s on standard input; Ctrl-D ends it, and --help shows the usage",
                      awaited);
        }
        *file = (cli_file){stdin, "standard input"};
        return true;
    }
    *file = (cli_file){fopen(path, "rb"), path};
    return file->stream != NULL ||
           LDPC_FAIL(&cli->ctx, LDPC_ERROR_IO, "%.300s: cannot open: %s", path, strerror(errno));
}

void cli_close(cli_file *file)
{
    if (file->stream != NULL && file->stream != stdin) {
        fclose(file->stream);
    }
    file->stream = NULL;
}

static bool read_files(cli_session *cli, const cli_input *input, ldpc_code *code)
{
    cli_file file;
    bool ok = cli_open(cli, cli->operand_count > 0 ? cli->operands[0] : NULL, "a code", &file) &&
              ldpc_read_code(&cli->ctx, file.stream, file.name, &input->read, code);
    cli_close(&file);
    if (ok && input->pattern_file != NULL) {
        if (code->pattern.length > 0) {
            ldpc_note(&cli->ctx, "--pattern replaces the pattern of %s", file.name);
        }
        ok = cli_open(cli, input->pattern_file, "a pattern", &file) &&
             ldpc_read_pattern(&cli->ctx, file.stream, file.name, code);
        cli_close(&file);
    }
    return ok;
}

bool cli_read_code(cli_session *cli, const cli_input *input, ldpc_code *code, ldpc_encoder **encoder)
{
    ldpc_context *ctx = &cli->ctx;
    const bool by_rate = input->rate.numerator > 0;
    if (by_rate && input->length > 0) {
        cli_usage_error(cli, "--rate and --length cannot be used together");
    }
    *code = (ldpc_code){0};
    ldpc_encoder *created = NULL;
    bool ok = read_files(cli, input, code);
    if (ok && (by_rate || encoder != NULL)) {
        created = ldpc_encoder_create(ctx, code->matrix);
        ok = created != NULL;
    }
    if (ok && by_rate) {
        const ldpc_link link = {.code = code, .encoder = created, .crc = {.bits = input->crc_bits}};
        /* A link without a payload is refused later, with the reason. */
        ok = (input->crc_bits > 0 && ldpc_link_payload(&link) == 0) ||
             ldpc_code_select(ctx, code, ldpc_rate_length(input->rate, ldpc_link_payload(&link)));
    } else if (ok && input->length > 0) {
        ok = ldpc_code_select(ctx, code, input->length);
    }
    if (encoder != NULL) {
        *encoder = created;
    } else {
        ldpc_encoder_destroy(created);
    }
    return ok;
}
