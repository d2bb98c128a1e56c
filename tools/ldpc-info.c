#include "common/members.h"
#include "info/picture.h"
#include "info/summary.h"

typedef enum { PICTURE_TEXT, PICTURE_SVG, NO_PICTURE } picture_kind;

static const ldpc_choice picture_rows[] = {{PICTURE_TEXT, "text", NULL}, {PICTURE_SVG, "svg", NULL}};
static const ldpc_choices pictures = LDPC_CHOICES("picture", picture_rows);

typedef struct {
    cli_session cli;
    cli_members members;
    picture_kind picture;
    uint32_t block;
    ldpc_code code;
    ldpc_encoder *encoder;
} request;

static bool describe(void *user, uint32_t index)
{
    request *r = user;
    ldpc_context *ctx = &r->cli.ctx;
    cli_clear_status(&r->cli);
    if (r->picture != NO_PICTURE) {
        return r->picture == PICTURE_SVG ? print_svg_picture(ctx, &r->code, r->encoder, r->block)
                                         : print_text_picture(ctx, r->code.matrix);
    }
    fputs(index > 0 ? "\n" : "", stdout);
    uint32_t payload = 0;
    return (r->encoder == NULL || cli_payload(&r->cli, r->encoder, &payload)) &&
           print_summary(ctx, &r->code, r->encoder, payload, &r->cli.design);
}

static bool describe_all(request *r, const cli_input *input)
{
    if (cli_read_code(&r->cli, input, &r->code, r->picture == PICTURE_TEXT ? NULL : &r->encoder)) {
        return cli_for_each_member(&r->cli, &r->members, &r->code, r->encoder, describe, r);
    }
    /* A matrix whose rank is beyond the limit is still described, before the error. */
    if (r->code.matrix != NULL && r->cli.ctx.status == LDPC_ERROR_LIMIT && r->picture == NO_PICTURE &&
        cli_member_count(&r->members) == 0) {
        describe(r, 0);
    }
    return false;
}

int main(int argc, char **argv)
{
    cli_input input = {0};
    static request r;
    r.picture = NO_PICTURE;
    const cli_option options[] = {
        CLI_CHOICE("--picture", &pictures, &r.picture, "draw the matrix instead"),
        {"--block", "B", cli_positive, &r.block,
         "svg: a grid of B by B blocks, and the levels of an extension"},
        CLI_MEMBER_LIST_OPTIONS(&r.members),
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
    cli_start(&r.cli, &program, argc, argv);
    cli_exclusive(&r.cli, "--rate", "--length");
    if (r.block > 0 && r.picture != PICTURE_SVG) {
        cli_usage_error(&r.cli, "--block needs --picture svg");
    }
    if (r.picture != NO_PICTURE && cli_member_count(&r.members) > 1) {
        cli_usage_error(&r.cli, "--picture draws one member");
    }
    const bool ok = describe_all(&r, &input);
    ldpc_encoder_destroy(r.encoder);
    ldpc_code_clear(&r.code);
    return cli_finish(&r.cli, ok);
}
