#include "common/input.h"

#include "base/memory.h"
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

/* The library speaks of settings, and the users of a program need its flags. */
static void name_flags(const char *message, char worded[LDPC_MESSAGE_SIZE])
{
    static const char *const flags[][2] = {
        {"the setting format=", "--from "},
        {"the setting lift", "--lift Z"},
        {"the setting transpose", "--transpose"},
        {"the setting pattern", "--pattern"},
        {"the setting padded", "ldpc-convert --padded"},
    };
    size_t length = 0;
    while (*message != '\0' && length + 1 < LDPC_MESSAGE_SIZE) {
        size_t i = 0;
        while (i < LDPC_COUNT(flags) && strncmp(message, flags[i][0], strlen(flags[i][0])) != 0) {
            i++;
        }
        if (i < LDPC_COUNT(flags) && length + strlen(flags[i][1]) < LDPC_MESSAGE_SIZE) {
            memcpy(worded + length, flags[i][1], strlen(flags[i][1]));
            length += strlen(flags[i][1]);
            message += strlen(flags[i][0]);
        } else {
            worded[length++] = *message++;
        }
    }
    worded[length] = '\0';
}

static void note_with_flags(void *ctx, const char *text)
{
    char worded[LDPC_MESSAGE_SIZE];
    name_flags(text, worded);
    ldpc_note(ctx, "%s", worded);
}

static bool is_cancelled(void *user)
{
    const ldpc_context *ctx = user;
    return ctx->cancelled != NULL && ctx->cancelled(ctx->user);
}

/* A context that passes its notes on with flags in them. Its error is passed on by leave_with_flags. */
static ldpc_context enter_with_flags(ldpc_context *ctx)
{
    return (ldpc_context){
        .threads = ctx->threads, .note = note_with_flags, .user = ctx, .cancelled = is_cancelled};
}

static bool leave_with_flags(const ldpc_context *inner, bool ok)
{
    if (!ok) {
        ldpc_context *ctx = inner->user;
        ctx->status = inner->status;
        name_flags(inner->message, ctx->message);
    }
    return ok;
}

bool cli_write_code(cli_session *cli, const ldpc_code *code, const ldpc_write_settings *settings)
{
    ldpc_write_settings write = settings != NULL ? *settings : (ldpc_write_settings){0};
    write.design = &cli->design;
    ldpc_context inner = enter_with_flags(&cli->ctx);
    return leave_with_flags(&inner, ldpc_write_code(&inner, stdout, code, &write));
}

static cli_receiver_use use_of_receiver(const cli_session *cli, const cli_input *input)
{
    const cli_option *crc = cli_find_option(cli, "--crc");
    if (crc == NULL) {
        return CLI_USES_NEITHER;
    }
    if (input->ignores_decoder || crc->target == &input->crc) {
        return cli_given(cli, "--rate") || cli_given(cli, "--crc") ? CLI_USES_CRC : CLI_USES_NEITHER;
    }
    return cli_find_option(cli, "--decoder") != NULL ? CLI_USES_CRC_AND_DECODER : CLI_USES_CRC;
}

static bool read_files(cli_session *cli, const cli_input *input, ldpc_code *code)
{
    cli_file file;
    ldpc_read_settings read = input->read;
    read.design = &cli->design;
    ldpc_context inner = enter_with_flags(&cli->ctx);
    bool ok = cli_open(cli, cli->operand_count > 0 ? cli->operands[0] : NULL, "a code", &file) &&
              leave_with_flags(&inner, ldpc_read_code(&inner, file.stream, file.name, &read, code));
    cli_close(&file);
    ok = ok && cli_follow_design(cli, file.name, use_of_receiver(cli, input));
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

bool cli_payload(cli_session *cli, const ldpc_encoder *encoder, uint32_t *payload)
{
    const uint32_t k = ldpc_encoder_dimension(encoder);
    const uint32_t crc_bits = cli_crc_in_use(cli).bits;
    *payload = k > crc_bits ? k - crc_bits : 0;
    return crc_bits == 0 || *payload > 0 ||
           LDPC_FAIL(&cli->ctx, LDPC_ERROR_DATA, "a CRC of %u bits leaves no payload in a code with K=%u",
                     crc_bits, k);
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
        uint32_t payload = 0;
        ok = cli_payload(cli, created, &payload) &&
             ldpc_code_select(ctx, code, ldpc_rate_length(input->rate, payload));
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
