#include "common/input.h"
#include "info/picture.h"
#include "info/summary.h"

typedef enum { PICTURE_TEXT, PICTURE_SVG, NO_PICTURE } picture_kind;

static const ldpc_choice picture_rows[] = {{PICTURE_TEXT, "text", NULL}, {PICTURE_SVG, "svg", NULL}};
static const ldpc_choices pictures = LDPC_CHOICES("picture", picture_rows);

/* A matrix whose rank is beyond the limit is still described, before the error. */
static bool summarise(cli_session *cli, const cli_input *input, ldpc_code *code, ldpc_encoder **encoder)
{
    const bool ok = cli_read_code(cli, input, code, encoder);
    const bool selects = input->rate.numerator > 0 || input->length > 0;
    const bool lacks_only_rank =
        !ok && code->matrix != NULL && cli->ctx.status == LDPC_ERROR_LIMIT && !selects;
    cli_clear_status(cli);
    uint32_t payload = 0;
    return (ok ? cli_payload(cli, *encoder, &payload) : lacks_only_rank) &&
           print_summary(&cli->ctx, code, *encoder, payload, &cli->design) && ok;
}

static bool draw(cli_session *cli, picture_kind picture, uint32_t block, const ldpc_code *code,
                 const ldpc_encoder *encoder)
{
    cli_clear_status(cli);
    return picture == PICTURE_SVG ? print_svg_picture(&cli->ctx, code, encoder, block)
                                  : print_text_picture(&cli->ctx, code->matrix);
}

int main(int argc, char **argv)
{
    cli_input input = {0};
    picture_kind picture = NO_PICTURE;
    uint32_t block = 0;
    const cli_option options[] = {
        CLI_CHOICE("--picture", &pictures, &picture, "draw the matrix instead"),
        {"--block", "B", cli_positive, &block,
         "svg: a grid of B by B blocks, and the levels of an extension"},
        CLI_MEMBER_OPTIONS(&input),
        CLI_RATE_CRC_OPTION(&input),
        CLI_INPUT_OPTIONS(&input),
        {0},
    };
    const cli_program program = {
        "ldpc-info",
        "[FILE]",
        "Gives the size, rank, rates, girth and degrees of a code, or draws its matrix.",
        "ldpc-peg -n 1000 -m 500 | ldpc-info",
        options,
        1};
    cli_session cli;
    cli_start(&cli, &program, argc, argv);
    if (block > 0 && picture != PICTURE_SVG) {
        cli_usage_error(&cli, "--block needs --picture svg");
    }
    ldpc_code code;
    ldpc_encoder *encoder = NULL;
    const bool ok = picture == NO_PICTURE
                        ? summarise(&cli, &input, &code, &encoder)
                        : cli_read_code(&cli, &input, &code, picture == PICTURE_SVG ? &encoder : NULL) &&
                              draw(&cli, picture, block, &code, encoder);
    ldpc_encoder_destroy(encoder);
    ldpc_code_clear(&code);
    return cli_finish(&cli, ok);
}
