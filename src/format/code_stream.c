/* A code stream: a matrix in any format, then perhaps a pattern. */
#include "format/formats.h"

#include <ldpc/encoder.h>

#include <string.h>

typedef struct {
    ldpc_text text;
    ldpc_numbers numbers;
    ldpc_format format;
    ldpc_mtx_kind mtx;
    const char *pattern_header; /* in the text's line */
} code_reader;

/* Moves to the first line of numbers, past comments, a banner and a title. */
static bool find_first_line(code_reader *r)
{
    ldpc_text *text = &r->text;
    uint64_t title_line = 0;
    while (ldpc_text_next_raw_line(text)) {
        ldpc_token token;
        if (ldpc_read_mtx_banner(text, &r->mtx)) {
            r->format = r->format == LDPC_FORMAT_AUTO ? LDPC_FORMAT_MTX : r->format;
        } else if (ldpc_find_pattern_header(text) != NULL) {
            return LDPC_TEXT_FAIL(
                text, "this is a pattern without its matrix: give the matrix, and this file as --pattern");
        } else if (title_line == 0 && ldpc_text_is_title(text)) {
            title_line = text->line_number;
        } else if (ldpc_text_next_token(text, &token)) {
            const bool is_bit_string = token.length > 1 &&
                                       strspn(token.start, "01") == (size_t)token.length &&
                                       !ldpc_text_next_token(text, &token);
            r->numbers.digits_are_values =
                is_bit_string && (r->format == LDPC_FORMAT_AUTO || r->format == LDPC_FORMAT_DENSE);
            text->cursor = text->line;
            return true;
        }
    }
    if (!text->failed && title_line > 0) {
        ldpc_text_error(text, title_line, "no matrix follows this line of text");
    } else if (!text->failed) {
        ldpc_text_error_empty(text);
    }
    return false;
}

static bool load_numbers(code_reader *r)
{
    ldpc_numbers *numbers = &r->numbers;
    if (!find_first_line(r)) {
        return false;
    }
    do {
        r->pattern_header = ldpc_find_pattern_header(&r->text);
        if (!ldpc_numbers_add_line(numbers, r->pattern_header)) {
            return false;
        }
        /* A header beyond the limits is refused before the rest is read. */
        if (numbers->line_count == 1 && numbers->count >= 2 && numbers->count <= 3 &&
            r->format != LDPC_FORMAT_SHIFTS &&
            (numbers->values[0] > LDPC_MAX_COLUMNS || numbers->values[1] > LDPC_MAX_ROWS)) {
            return ldpc_numbers_check_size(numbers, 0, numbers->values[1], numbers->values[0]);
        }
    } while (r->pattern_header == NULL && ldpc_text_next_line(&r->text));
    return !r->text.failed;
}

static bool read_matrix(code_reader *r, uint32_t lift, ldpc_code *code)
{
    const ldpc_numbers *numbers = &r->numbers;
    if (r->format == LDPC_FORMAT_AUTO && !ldpc_detect_format(numbers, &r->format)) {
        return false;
    }
    switch (r->format) {
    case LDPC_FORMAT_QC:
        return ldpc_read_qc(numbers, code);
    case LDPC_FORMAT_MTX:
        return ldpc_read_mtx(numbers, r->mtx, code);
    case LDPC_FORMAT_DENSE:
        return ldpc_read_dense(numbers, code);
    case LDPC_FORMAT_PEG:
        return ldpc_read_peg(numbers, code);
    case LDPC_FORMAT_ROWS:
        return ldpc_read_rows(numbers, code);
    case LDPC_FORMAT_SHIFTS:
        return ldpc_read_shifts(numbers, lift, code);
    default:
        return ldpc_read_alist(numbers, code);
    }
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

/* An alist with fewer columns than rows was written rows first, or has redundant checks. Only its rank can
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
        ldpc_note(ctx, "%s: read columns first it would have K=0, so it is transposed, as written rows first",
                  name);
        return transpose(ctx, code);
    }
    ldpc_note(ctx,
              "%s: warning: read columns first it has more rows (%u) than columns (%u), and K=%u; if it was "
              "written rows first, use --transpose",
              name, code->matrix->rows, code->matrix->columns, k);
    return true;
}

bool ldpc_read_code(ldpc_context *ctx, FILE *stream, const char *name, const ldpc_read_settings *settings,
                    ldpc_code *code)
{
    const ldpc_read_settings given = settings != NULL ? *settings : (ldpc_read_settings){0};
    *code = (ldpc_code){0};
    if ((given.format == LDPC_FORMAT_SHIFTS) != (given.lift > 0)) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "--from shifts and --lift go together");
    }
    code_reader r = {.text = {.ctx = ctx, .stream = stream, .name = name}, .format = given.format};
    r.numbers.text = &r.text;
    bool ok = load_numbers(&r) && read_matrix(&r, given.lift, code);
    ldpc_numbers_clear(&r.numbers);
    if (!ok && !r.text.failed) {
        ldpc_set_error(ctx, ctx->status, "%.300s: %s", name, ctx->message);
    } else if (ok && given.transpose) {
        ok = transpose(ctx, code);
    } else if (ok && r.format == LDPC_FORMAT_ALIST && code->matrix->columns < code->matrix->rows) {
        ok = settle_orientation(ctx, name, code);
    }
    if (ok && r.pattern_header != NULL) {
        r.text.cursor = r.pattern_header;
        ok = ldpc_read_pattern_section(&r.text, code->matrix->columns, &code->pattern);
    }
    ldpc_text_close(&r.text);
    if (!ok) {
        ldpc_code_clear(code);
    }
    return ok;
}

bool ldpc_read_protograph(ldpc_context *ctx, FILE *stream, const char *name, ldpc_protograph *graph)
{
    *graph = (ldpc_protograph){0};
    code_reader r = {.text = {.ctx = ctx, .stream = stream, .name = name}};
    r.numbers.text = &r.text;
    bool ok = load_numbers(&r) &&
              ldpc_protograph_init(ctx, graph, r.numbers.line_count, ldpc_line_length(&r.numbers, 0));
    for (uint32_t row = 0; ok && row < graph->rows; row++) {
        ok = ldpc_numbers_check_length(&r.numbers, row, graph->columns);
        for (uint32_t column = 0; ok && column < graph->columns; column++) {
            const int32_t count = ldpc_line_values(&r.numbers, row)[column];
            graph->edges[row * graph->columns + column] = (uint32_t)count;
            ok = count >= 0 || LDPC_LINE_FAIL(&r.numbers, row, "%d is no count of edges", count);
        }
    }
    if (ok && r.pattern_header != NULL) {
        r.text.cursor = r.pattern_header;
        ok = ldpc_read_pattern_section(&r.text, graph->columns, &graph->pattern);
    }
    ldpc_numbers_clear(&r.numbers);
    ldpc_text_close(&r.text);
    if (!ok) {
        ldpc_protograph_clear(graph);
    }
    return ok;
}

bool ldpc_write_code(ldpc_context *ctx, FILE *stream, const ldpc_code *code,
                     const ldpc_write_settings *settings)
{
    const ldpc_write_settings given = settings != NULL ? *settings : (ldpc_write_settings){0};
    const ldpc_pattern *pattern = &code->pattern;
    uint32_t columns_kept = 0;
    if (given.format == LDPC_FORMAT_AUTO || given.format == LDPC_FORMAT_ALIST) {
        ldpc_write_alist(stream, code->matrix, &given);
        return pattern->length > 0 ? ldpc_write_pattern(ctx, stream, pattern)
                                   : ldpc_check_written(ctx, stream);
    }
    if (given.format == LDPC_FORMAT_MTX) {
        ldpc_write_mtx(stream, code->matrix);
    } else if (given.format == LDPC_FORMAT_DENSE) {
        ldpc_write_dense(stream, code->matrix);
    } else if (given.format != LDPC_FORMAT_QC) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "this format can only be read");
    } else if (ldpc_write_qc(ctx, stream, code)) {
        columns_kept = pattern->punctured == pattern->never ? pattern->never : 0;
    } else {
        return false;
    }
    if (pattern->length > columns_kept) {
        ldpc_note(ctx,
                  "this format has no place for the puncturing order; ldpc-convert --pattern-only writes it");
    }
    return ldpc_check_written(ctx, stream);
}
