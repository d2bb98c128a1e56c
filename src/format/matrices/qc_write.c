/*
 * Writes AFF3CT's QC format. What it has no place for stands in comments. Those that change the matrix come
 * first, and the others last, where a program that knows no comments never comes.
 */
#include "format/matrices/qc_write.h"

#include "base/memory.h"
#include "format/matrices/comments.h"

/* Some 12 MB. The largest table of a standard has 24,300 cells. */
enum { MOST_SPARSE_CELLS = 1 << 22, CELLS_PER_CIRCULANT = 16 };

static bool check_size(ldpc_context *ctx, const ldpc_qc *qc)
{
    const uint64_t cells = (uint64_t)qc->rows * qc->columns;
    return cells <= MOST_SPARSE_CELLS || cells <= (uint64_t)qc->count * CELLS_PER_CIRCULANT ||
           LDPC_FAIL(ctx, LDPC_ERROR_LIMIT,
                     "the largest lifting size of this matrix is %u, so its table of %u by %u shifts would "
                     "take %.0f MB, nearly all for zero blocks: write it as alist or mtx",
                     qc->lift, qc->rows, qc->columns, 3e-6 * (double)cells);
}

/* Gives whether any block is a sum. */
static bool write_shifts(FILE *stream, const ldpc_qc *qc)
{
    fprintf(stream, "%u %u %u\n\n", qc->columns, qc->rows, qc->lift);
    bool has_sum = false;
    size_t next = 0;
    for (uint32_t row = 0; row < qc->rows && !ferror(stream); row++) {
        for (uint32_t column = 0; column < qc->columns; column++) {
            const size_t first = next;
            for (;
                 next < qc->count && qc->circulants[next].row == row && qc->circulants[next].column == column;
                 next++) {
                fprintf(stream, next > first ? "+%u" : "%u", qc->circulants[next].shift);
            }
            has_sum |= next > first + 1;
            fprintf(stream, "%s%c", next == first ? "-1" : "", column + 1 < qc->columns ? ' ' : '\n');
        }
    }
    return has_sum;
}

static uint32_t count_flags(const bool *flags, uint32_t count)
{
    uint32_t set = 0;
    for (uint32_t i = 0; i < count; i++) {
        set += flags[i];
    }
    return set;
}

static void write_puncture_line(FILE *stream, const bool *sent_blocks, uint32_t blocks)
{
    for (uint32_t block = 0; block < blocks; block++) {
        fprintf(stream, "%c%d", block > 0 ? ' ' : '\n', sent_blocks[block]);
    }
    fputc('\n', stream);
}

/* A puncture line alone reads back as whole blocks, in ascending order, that no member sends. */
static bool line_holds_pattern(const ldpc_qc_form *form, const ldpc_pattern *pattern, uint32_t unsent_blocks)
{
    bool holds = pattern->never == pattern->length &&
                 pattern->length == unsent_blocks * form->layout.qc.lift &&
                 (pattern->length == 0 || ldpc_layout_is_whole(&form->layout));
    for (uint32_t i = 1; holds && i < pattern->length; i++) {
        holds = pattern->order[i] > pattern->order[i - 1];
    }
    return holds;
}

static void note_other_readers(ldpc_context *ctx, const ldpc_qc_form *form, const ldpc_code *code,
                               uint32_t sent_blocks)
{
    const ldpc_block_layout *layout = &form->layout;
    const ldpc_qc *qc = &layout->qc;
    if (form->regrouped) {
        ldpc_note(ctx,
                  "this is DVB's form with Z=360, in which the rows and parity columns are regrouped; a "
                  "program that skips the comments must also take the one out of row 1 and the last column");
    }
    if (!ldpc_layout_is_whole(layout) || sent_blocks * qc->lift != ldpc_code_sent(code)) {
        ldpc_note(
            ctx,
            "this code is only a part of its table, as the comments in the file say; a program that skips "
            "them reads whole blocks, with %u columns and %u rows and %u bits sent in place of %u, %u and %u",
            qc->columns * qc->lift, qc->rows * qc->lift, sent_blocks * qc->lift, code->matrix->columns,
            code->matrix->rows, ldpc_code_sent(code));
    }
}

static void write_form(ldpc_context *ctx, FILE *stream, const ldpc_code *code, const ldpc_qc_form *form,
                       const bool *sent_blocks)
{
    const ldpc_qc *qc = &form->layout.qc;
    const uint32_t sent = count_flags(sent_blocks, qc->columns);
    ldpc_write_form_comments(stream, form, code->matrix);
    if (qc->lift == 1) {
        ldpc_note(ctx, "the matrix is not quasi-cyclic, so it is written with a lifting size of 1");
    }
    if (write_shifts(stream, qc)) {
        ldpc_note(ctx,
                  "the matrix is quasi-cyclic with Z=%u, but has blocks of weight 2 or more; they are "
                  "written as sums of shifts, which not every program reads",
                  qc->lift);
    }
    if (sent < qc->columns) {
        write_puncture_line(stream, sent_blocks, qc->columns);
    }
    if (!line_holds_pattern(form, &code->pattern, qc->columns - sent)) {
        ldpc_write_order_comments(stream, '#', &code->pattern);
    }
    note_other_readers(ctx, form, code, sent);
}

bool ldpc_write_qc(ldpc_context *ctx, FILE *stream, const ldpc_code *code,
                   const ldpc_write_settings *settings)
{
    ldpc_qc_form form;
    bool *sent_blocks = ldpc_find_qc_form(ctx, code->matrix, &form) && check_size(ctx, &form.layout.qc)
                            ? ldpc_qc_form_sent_blocks(ctx, &form, code)
                            : NULL;
    const bool ok = sent_blocks != NULL;
    if (ok) {
        write_form(ctx, stream, code, &form, sent_blocks);
        ldpc_write_design_comments(stream, '#', settings->design);
    }
    ldpc_free(sent_blocks);
    ldpc_qc_clear(&form.layout.qc);
    return ok;
}
