/* The table of matrix formats, and the choice among them. */
#include "format/matrices/formats.h"

#include "base/memory.h"

extern const ldpc_format_handler ldpc_addresses_format, ldpc_alist_format, ldpc_dense_format,
    ldpc_generator_format, ldpc_mtx_format, ldpc_pchk_format, ldpc_peg_format, ldpc_qc_format,
    ldpc_rows_format, ldpc_shifts_format, ldpc_triplets_format;

/* clang-format off */
#define FORMATS_WITH_A_WRITER \
    {{LDPC_FORMAT_ALIST, "alist", "MacKay's lists of columns and rows"}, &ldpc_alist_format}, \
    {{LDPC_FORMAT_QC, "qc", "a table of shifts under its sizes and lift"}, &ldpc_qc_format}, \
    {{LDPC_FORMAT_MTX, "mtx", "Matrix Market"}, &ldpc_mtx_format}, \
    {{LDPC_FORMAT_DENSE, "dense", "rows of 0 and 1"}, &ldpc_dense_format}

static const ldpc_format_row output_rows[] = {FORMATS_WITH_A_WRITER};

/* Of two that a file is equally like, the earlier is taken. */
static const ldpc_format_row input_rows[] = {
    {{LDPC_FORMAT_AUTO, "auto", "told from the content"}, &(const ldpc_format_handler){.cells = LDPC_CELLS_BITS}},
    FORMATS_WITH_A_WRITER,
    {{LDPC_FORMAT_PEG, "peg", "the row lists of Hu's PEG program"}, &ldpc_peg_format},
    {{LDPC_FORMAT_SHIFTS, "shifts", "a table of shifts without its lift"}, &ldpc_shifts_format},
    {{LDPC_FORMAT_TRIPLETS, "triplets", "a list of the row and column of each 1"}, &ldpc_triplets_format},
    {{LDPC_FORMAT_ADDRESSES, "addresses", "a DVB address table"}, &ldpc_addresses_format},
    {{LDPC_FORMAT_ROWS, "rows", "lists of the columns in each row"}, &ldpc_rows_format},
    {{LDPC_FORMAT_PCHK, "pchk", "the binary file of Neal's programs"}, &ldpc_pchk_format},
    {{LDPC_FORMAT_GENERATOR, "generator", "G in place of H, in a format that can be told"}, &ldpc_generator_format},
};
/* clang-format on */

const ldpc_choices ldpc_input_formats = LDPC_CHOICES("format", input_rows);
const ldpc_choices ldpc_output_formats = LDPC_CHOICES("output format", output_rows);

const ldpc_format_row *ldpc_find_format(ldpc_context *ctx, const ldpc_choices *formats, ldpc_format format)
{
    return (const ldpc_format_row *)ldpc_choice_find(ctx, formats, (int)format);
}

const ldpc_format_row *ldpc_find_binary_format(ldpc_text *text)
{
    for (const ldpc_format_row *row = input_rows; row < input_rows + LDPC_COUNT(input_rows); row++) {
        if (row->handler->signature != NULL &&
            ldpc_text_starts_with(text, row->handler->signature, row->handler->signature_length)) {
            return row;
        }
    }
    return NULL;
}

static const ldpc_format_row *most_alike(const ldpc_numbers *numbers, ldpc_likeness *best)
{
    const ldpc_format_row *found = NULL;
    *best = LDPC_UNLIKE;
    for (const ldpc_format_row *row = input_rows; row < input_rows + LDPC_COUNT(input_rows); row++) {
        if (row->handler->recognise != NULL &&
            (!numbers->are_bits || row->handler->cells == LDPC_CELLS_BITS) && *best < LDPC_FITS) {
            const ldpc_likeness likeness = row->handler->recognise(numbers);
            found = likeness > *best ? row : found;
            *best = likeness > *best ? likeness : *best;
        }
    }
    return found;
}

static void suggest(const ldpc_numbers *numbers, const ldpc_format_row *row)
{
    const uint64_t line = numbers->lines[0].number;
    if (row != NULL) {
        ldpc_text_error(numbers->text, line,
                        "no header says what this is; it looks like %s, which the setting format=%s reads%s",
                        row->choice.summary, row->choice.name,
                        row->handler->needs_lift ? ", with the setting lift" : "");
        return;
    }
    char names[LDPC_MESSAGE_SIZE / 4];
    ldpc_choice_list(&ldpc_input_formats, names, sizeof names);
    ldpc_text_error(numbers->text, line, "no header says what this is; name it with the setting format=%s",
                    names);
}

const ldpc_format_row *ldpc_choose_format(const ldpc_numbers *numbers, const ldpc_format_row *asked)
{
    const bool is_free = asked->handler->read == NULL;
    if (numbers->stated.format != LDPC_FORMAT_AUTO) {
        const ldpc_format_row *stated =
            ldpc_find_format(numbers->text->ctx, &ldpc_input_formats, numbers->stated.format);
        if (is_free || stated == asked) {
            return stated;
        }
        ldpc_text_error(numbers->text, numbers->lines[0].number,
                        "the file says that its format is %s, and not %s", stated->choice.name,
                        asked->choice.name);
        return NULL;
    }
    ldpc_likeness likeness = LDPC_UNLIKE;
    const ldpc_format_row *found = most_alike(numbers, &likeness);
    if (is_free && likeness < LDPC_STARTS_LIKE) {
        suggest(numbers, found);
        return NULL;
    }
    if (!is_free && likeness == LDPC_FITS && found != asked && found->handler->states_size) {
        LDPC_LINE_NOTE(numbers, 0, "warning: the file is read as %s, but it fits the header of the format %s",
                       asked->choice.name, found->choice.name);
    }
    return is_free ? found : asked;
}

void ldpc_note_order_in_comments(ldpc_context *ctx, const ldpc_pattern *pattern)
{
    if (pattern->punctured > 0) {
        ldpc_note(
            ctx,
            "this format has no place for the puncturing order, so it stands in comments; a program that "
            "skips them takes %u unsent columns for sent ones",
            pattern->punctured);
    }
}

void ldpc_note_empty_lines(const ldpc_text *text, const ldpc_matrix *matrix, const char *suspicion)
{
    uint32_t columns = 0;
    uint32_t rows = 0;
    for (uint32_t column = 0; column < matrix->columns; column++) {
        columns += ldpc_column_degree(matrix, column) == 0;
    }
    for (uint32_t row = 0; row < matrix->rows; row++) {
        rows += ldpc_row_degree(matrix, row) == 0;
    }
    if (columns + rows > 0) {
        ldpc_note(text->ctx, "%s: warning: %u of %u columns and %u of %u rows are empty; %s", text->name,
                  columns, matrix->columns, rows, matrix->rows, suspicion);
    }
}
