/*
 * The parity-check file of Radford Neal's LDPC-codes. It consists of little-endian words of 32 bits: a magic
 * number, the rows, the columns, then each row's negated number and its columns, counted from 1, and a 0.
 */
#include "format/matrices/formats.h"

static bool read_word(ldpc_text *text, int64_t *word)
{
    *word = 0;
    for (int i = 0; i < 4; i++) {
        const int byte = ldpc_text_next_byte(text);
        if (byte == EOF) {
            return LDPC_FAIL(text->ctx, LDPC_ERROR_DATA, "the .pchk file is truncated");
        }
        *word += (int64_t)byte << (8 * i);
    }
    *word -= *word > INT32_MAX ? INT64_C(1) << 32 : 0;
    return true;
}

static bool read_pchk(ldpc_text *text, ldpc_code *code)
{
    int64_t word = 0;
    int64_t rows = 0;
    int64_t columns = 0;
    if (!read_word(text, &word) || !read_word(text, &rows) || !read_word(text, &columns)) {
        return false;
    }
    if (rows <= 0 || columns <= 0 || rows > LDPC_MAX_ROWS || columns > LDPC_MAX_COLUMNS) {
        return LDPC_FAIL(text->ctx, LDPC_ERROR_DATA,
                         "the .pchk file has %lld rows and %lld columns, where 1 to %d belong",
                         (long long)rows, (long long)columns, LDPC_MAX_COLUMNS);
    }
    ldpc_edge_list edges = {.ctx = text->ctx};
    for (int64_t row = 0; word != 0 && !edges.failed;) {
        if (!read_word(text, &word)) {
            edges.failed = true;
        } else if (word < -rows || word > columns || (word > 0 && row == 0)) {
            edges.failed = !LDPC_FAIL(text->ctx, LDPC_ERROR_DATA,
                                      "the .pchk file is damaged: it has the entry %lld after row %lld",
                                      (long long)word, (long long)row);
        } else if (word < 0) {
            row = -word;
        } else if (word > 0) {
            ldpc_edge_list_add(&edges, (uint32_t)row - 1, (uint32_t)word - 1);
        }
    }
    code->matrix = ldpc_edge_list_finish(&edges, (uint32_t)rows, (uint32_t)columns);
    return code->matrix != NULL;
}

const ldpc_format_handler ldpc_pchk_format = {
    .signature = "\x80P\0\0", .signature_length = 4, .read_bytes = read_pchk};
