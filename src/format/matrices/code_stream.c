/* A code stream: a matrix in any format, then perhaps a pattern. */
#include "format/matrices/comments.h"
#include "format/matrices/formats.h"
#include "format/matrices/pattern.h"
#include "format/scan/scan.h"

#include <ldpc/encoder.h>

#include <string.h>

typedef struct {
    ldpc_text text;
    ldpc_numbers numbers;
    ldpc_comments comments;
    const ldpc_format_row *asked;
    const ldpc_format_row *found;
    bool pattern_follows;
} code_reader;

static bool read_binary(code_reader *r, ldpc_code *code)
{
    ldpc_text *text = &r->text;
    if (r->asked != r->found && r->asked->handler->read != NULL) {
        return LDPC_TEXT_FAIL_AT(text, 1, "this is %s, and not %s", r->found->choice.summary,
                                 r->asked->choice.summary);
    }
    if (!r->found->handler->read_bytes(text, code)) {
        return false;
    }
    text->encoding = LDPC_TEXT_BYTES;
    r->pattern_follows = ldpc_text_next_line(text);
    return !text->failed && (!r->pattern_follows || ldpc_find_pattern_header(text) != NULL ||
                             LDPC_TEXT_FAIL(text, "unknown data follows the matrix"));
}

static bool read_matrix(code_reader *r, const ldpc_read_settings *settings, ldpc_code *code)
{
    ldpc_text *text = &r->text;
    ldpc_numbers *numbers = &r->numbers;
    r->found = ldpc_find_binary_format(text);
    if (r->found != NULL) {
        return read_binary(r, code);
    }
    if (r->asked->handler->signature != NULL) {
        return LDPC_TEXT_FAIL_AT(text, 1, "this does not start as %s does", r->asked->choice.summary);
    }
    if (!ldpc_scan(numbers, r->asked->handler->cells, &r->pattern_follows) ||
        (r->found = ldpc_choose_format(numbers, r->asked)) == NULL) {
        return false;
    }
    const ldpc_format_handler *format = r->found->handler;
    if (r->comments.form_line > 0 && (format->cells != LDPC_CELLS_SHIFTS || settings->transpose)) {
        return LDPC_TEXT_FAIL_AT(text, r->comments.form_line,
                                 "this comment belongs to a table of shifts, which is read as it stands");
    }
    return (format->cells == LDPC_CELLS_SHIFTS || ldpc_doubt_refuse(text, &numbers->shift_cell)) &&
           (format->cells != LDPC_CELLS_NUMBERS || ldpc_doubt_refuse(text, &numbers->dot_cell)) &&
           (format->states_size || ldpc_doubt_refuse(text, &numbers->skipped_text)) &&
           format->read(numbers, settings, code) && ldpc_apply_order_comments(text, code) &&
           ldpc_read_listed_pattern(numbers, code->matrix->columns, &code->pattern);
}

static bool transpose(ldpc_context *ctx, ldpc_code *code)
{
    if (code->pattern.length > 0) {
        return LDPC_FAIL(ctx, LDPC_ERROR_DATA, "a matrix with a puncture line cannot be transposed");
    }
    ldpc_matrix *transposed = ldpc_matrix_transpose(ctx, code->matrix);
    ldpc_matrix_destroy(code->matrix);
    code->matrix = transposed;
    return transposed != NULL;
}

/* A matrix with fewer columns than rows was written the other way, or has redundant checks. Only its rank can
 * tell. */
static bool settle_orientation(ldpc_context *ctx, const char *name, ldpc_code *code)
{
    ldpc_encoder *encoder = ldpc_encoder_create(ctx, code->matrix);
    if (encoder == NULL) {
        return false;
    }
    const uint32_t k = ldpc_encoder_dimension(encoder);
    ldpc_encoder_destroy(encoder);
    if (k == 0) {
        ldpc_note(ctx,
                  "%s: as it stands it would have K=0, so it is transposed, as written with rows for columns",
                  name);
        return transpose(ctx, code);
    }
    ldpc_note(ctx,
              "%s: warning: as it stands it has more rows (%u) than columns (%u), and K=%u; if it was "
              "written with rows for columns, use the setting transpose",
              name, code->matrix->rows, code->matrix->columns, k);
    return true;
}

static bool orient(code_reader *r, bool transposed, ldpc_code *code)
{
    ldpc_context *ctx = r->text.ctx;
    const ldpc_orientation stated = r->comments.orientation;
    if (transposed || stated == LDPC_ROWS_FIRST) {
        return transpose(ctx, code);
    }
    const bool is_open = r->found->handler->may_be_transposed || r->asked->handler->may_be_transposed;
    return !is_open || stated == LDPC_COLUMNS_FIRST || code->matrix->columns >= code->matrix->rows ||
           settle_orientation(ctx, r->text.name, code);
}

/* Nothing in G itself tells it from H, but its name may. */
static void note_generator(const code_reader *r)
{
    const char *slash = strrchr(r->text.name, '/');
    const char *file = slash != NULL ? slash : r->text.name;
    if (r->numbers.stated.named_generator || strstr(file, "gen_matrix") != NULL ||
        strstr(file, "generator") != NULL) {
        ldpc_note(r->text.ctx,
                  "%s: warning: it is named like a generator matrix, but is read as a parity-check matrix; "
                  "the setting format=generator reads G",
                  r->text.name);
    }
}

static bool read_stream(code_reader *r, const ldpc_read_settings *settings, ldpc_code *code)
{
    if (!read_matrix(r, settings, code)) {
        ldpc_advise_export(&r->numbers, r->asked->handler->cells);
        return false;
    }
    r->comments.matrix_ended = true;
    ldpc_note_trailer(&r->numbers);
    if (r->asked->handler->derive == NULL) {
        note_generator(r);
    }
    ldpc_numbers_clear(&r->numbers);
    return orient(r, settings->transpose, code) &&
           (r->asked->handler->derive == NULL || r->asked->handler->derive(&r->text, code)) &&
           (!r->pattern_follows ||
            ldpc_read_pattern_section(&r->text, code->matrix->columns, &code->pattern));
}

bool ldpc_read_code(ldpc_context *ctx, FILE *stream, const char *name, const ldpc_read_settings *settings,
                    ldpc_code *code)
{
    const ldpc_read_settings given = settings != NULL ? *settings : (ldpc_read_settings){0};
    *code = (ldpc_code){0};
    code_reader r = {.text = {.ctx = ctx, .stream = stream, .name = name},
                     .asked = ldpc_find_format(ctx, &ldpc_input_formats, given.format)};
    if (r.asked == NULL) {
        return false;
    }
    if (r.asked->handler->needs_lift != (given.lift > 0)) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT,
                         "the setting format=shifts and the setting lift go together");
    }
    r.numbers.text = &r.text;
    r.text.comments = &r.comments;
    r.text.take_comment = ldpc_take_comment;
    const bool ok = read_stream(&r, &given, code);
    if (given.design != NULL) {
        *given.design = r.comments.design;
    }
    if (given.shortened != NULL) {
        *given.shortened = r.comments.form.layout.shortened.count;
    }
    ldpc_comments_clear(&r.comments);
    ldpc_numbers_clear(&r.numbers);
    ldpc_text_close(&r.text);
    if (!ok) {
        ldpc_text_name_error(&r.text);
        ldpc_code_clear(code);
    }
    return ok;
}

bool ldpc_write_code(ldpc_context *ctx, FILE *stream, const ldpc_code *code,
                     const ldpc_write_settings *settings)
{
    const ldpc_write_settings given = settings != NULL ? *settings : (ldpc_write_settings){0};
    const ldpc_format_row *row = ldpc_find_format(
        ctx, &ldpc_output_formats, given.format == LDPC_FORMAT_AUTO ? LDPC_FORMAT_ALIST : given.format);
    return row != NULL && row->handler->write(ctx, stream, code, &given) && ldpc_check_written(ctx, stream);
}
