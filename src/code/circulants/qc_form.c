/*
 * With q = rows / 360, the next information bit of a group of DVB enters the checks q further on. So rows i,
 * i + q, i + 2q and so on form a block of circulants, and so do the parity columns with those numbers. The
 * accumulator then has identities on two diagonals, and a shifted one in its corner. That circulant lacks a
 * single one, because the first check has no parity bit before it.
 */
#include "code/circulants/qc_form.h"

#include "base/memory.h"
#include "base/report.h"
#include "code/circulants/addresses.h"
#include "code/matrix/edge_list.h"

enum { GROUP = LDPC_ADDRESS_GROUP };

/* Writes `count` indices into rows of `width`, and reads them by columns. */
static uint32_t interleave(uint32_t index, uint32_t width, uint32_t count)
{
    return index % width * (count / width) + index / width;
}

static uint32_t interleave_parity(const ldpc_matrix *matrix, uint32_t column, uint32_t width)
{
    const uint32_t k = matrix->columns - matrix->rows;
    return column < k ? column : k + interleave(column - k, width, matrix->rows);
}

static bool has_corner(const ldpc_matrix *matrix)
{
    return ldpc_row_degree(matrix, 0) > 0 &&
           matrix->row_columns[matrix->row_start[1] - 1] == matrix->columns - 1;
}

/* Adds the one in the corner if it is missing, and removes it otherwise. Interleaving leaves it in place. */
static ldpc_matrix *regroup(ldpc_context *ctx, const ldpc_matrix *matrix, uint32_t width)
{
    ldpc_edge_list edges = {.ctx = ctx};
    for (uint32_t row = 0; row < matrix->rows; row++) {
        for (uint32_t e = matrix->row_start[row]; e < matrix->row_start[row + 1]; e++) {
            const uint32_t column = matrix->row_columns[e];
            if (row > 0 || column + 1 < matrix->columns) {
                ldpc_edge_list_add(&edges, interleave(row, width, matrix->rows),
                                   interleave_parity(matrix, column, width));
            }
        }
    }
    if (!has_corner(matrix)) {
        ldpc_edge_list_add(&edges, 0, matrix->columns - 1);
    }
    return ldpc_edge_list_finish(&edges, matrix->rows, matrix->columns);
}

static bool has_dvb_size(const ldpc_matrix *matrix)
{
    return matrix->rows > 0 && matrix->rows % GROUP == 0 && matrix->columns > matrix->rows;
}

static bool has_dvb_layout(const ldpc_block_layout *layout)
{
    return layout->qc.lift == GROUP && layout->outer_rows == 0 && layout->trimmed_rows.count == 0;
}

bool ldpc_find_qc_form(ldpc_context *ctx, const ldpc_matrix *matrix, ldpc_qc_form *form)
{
    *form = (ldpc_qc_form){0};
    if (has_dvb_size(matrix) && !has_corner(matrix) && ldpc_column_degree(matrix, matrix->columns - 1) == 1) {
        ldpc_matrix *regrouped = regroup(ctx, matrix, matrix->rows / GROUP);
        const bool ok = regrouped != NULL && ldpc_find_block_layout(ctx, regrouped, &form->layout);
        ldpc_matrix_destroy(regrouped);
        form->regrouped = ok && has_dvb_layout(&form->layout);
        if (!ok || form->regrouped) {
            return ok;
        }
        ldpc_qc_clear(&form->layout.qc);
    }
    return ldpc_find_block_layout(ctx, matrix, &form->layout);
}

ldpc_matrix *ldpc_qc_form_expand(ldpc_context *ctx, const ldpc_qc_form *form)
{
    ldpc_matrix *table = ldpc_block_layout_expand(ctx, &form->layout);
    if (table == NULL || !form->regrouped) {
        return table;
    }
    const bool fits =
        (has_dvb_layout(&form->layout) && has_dvb_size(table) && has_corner(table)) ||
        LDPC_FAIL(ctx, LDPC_ERROR_DATA,
                  "a comment says that this is a code of DVB, but the table is not of that form");
    ldpc_matrix *matrix = fits ? regroup(ctx, table, GROUP) : NULL;
    ldpc_matrix_destroy(table);
    return matrix;
}

uint32_t ldpc_qc_form_block(const ldpc_qc_form *form, const ldpc_matrix *matrix, uint32_t column)
{
    const uint32_t moved = form->regrouped ? interleave_parity(matrix, column, matrix->rows / GROUP) : column;
    return ldpc_place_of_column(&form->layout, moved) / form->layout.qc.lift;
}

bool *ldpc_qc_form_sent_blocks(ldpc_context *ctx, const ldpc_qc_form *form, const ldpc_code *code)
{
    const ldpc_matrix *matrix = code->matrix;
    bool *sent = ldpc_allocate(ctx, matrix->columns, sizeof *sent);
    bool *blocks = sent != NULL ? ldpc_allocate(ctx, form->layout.qc.columns, sizeof *blocks) : NULL;
    if (blocks != NULL) {
        ldpc_code_mark_sent(code, sent);
        for (uint32_t column = 0; column < matrix->columns; column++) {
            blocks[ldpc_qc_form_block(form, matrix, column)] |= sent[column];
        }
    }
    ldpc_free(sent);
    return blocks;
}
