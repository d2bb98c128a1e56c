#include "common/decoder_options.h"
#include "common/input.h"
#include "common/link_options.h"
#include "common/provenance.h"

#include <ldpc/export.h>

/* --as-designed sets the CRC and the decoder while the code is read. */
static bool export_code(cli_session *cli, const cli_input *input, const ldpc_link *options,
                        const ldpc_decoder_settings *decoder, const ldpc_export_settings *settings)
{
    ldpc_code code = {0};
    ldpc_encoder *encoder = NULL;
    bool ok = cli_read_code(cli, input, &code, &encoder);
    const ldpc_link link = {.code = &code, .encoder = encoder, .crc = options->crc};
    ok = ok && ldpc_export(&cli->ctx, stdout, &link, decoder, settings);
    ldpc_encoder_destroy(encoder);
    ldpc_code_clear(&code);
    return ok;
}

int main(int argc, char **argv)
{
    char command[CLI_COMMAND_SIZE];
    cli_record_command(command, "ldpc-export", argc, argv);
    cli_input input = {0};
    ldpc_link link = {0};
    ldpc_decoder_settings decoder = ldpc_decoder_defaults();
    ldpc_export_settings settings = {.name = "codec", .command = command, .frames = 10, .ebn0_db = 3};
    const cli_option options[] = {
        CLI_CHOICE("--to", &ldpc_export_formats, &settings.format, "what to write (default c)"),
        {"--name", "NAME", cli_text, &settings.name,
         "starts every public name in the output (default codec)"},
        {"--frames", "F", cli_positive, &settings.frames, "of test vectors (default 10)"},
        {"--ebn0", "DB", cli_real, &settings.ebn0_db, "Eb/N0 of the test vectors (default 3)"},
        CLI_MEMBER_OPTIONS(&input),
        CLI_LINK_OPTIONS(&link),
        CLI_DECODER_OPTIONS(&decoder),
        CLI_INPUT_OPTIONS(&input),
        {0},
    };
    const cli_program program = {
        "ldpc-export",
        "[CODE]",
        "Writes an encoder and a decoder in C for firmware, or tables and test vectors for hardware.",
        "ldpc-export --as-designed --name radio --to c radio.code > radio.c",
        options,
        1};
    cli_session cli;
    cli_start(&cli, &program, argc, argv);
    cli_check_decoder_options(&cli, &decoder);
    if (settings.format != LDPC_TO_VECTORS && (cli_given(&cli, "--frames") || cli_given(&cli, "--ebn0"))) {
        cli_usage_error(&cli, "--frames and --ebn0 need --to vectors");
    }
    settings.seed = cli.seed;
    return cli_finish(&cli, export_code(&cli, &input, &link, &decoder, &settings));
}
