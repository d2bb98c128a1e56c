/* The inner loop of the elimination. One source, pivot_body.h, is compiled for each instruction set. */
#ifndef LDPC_DECODE_OSD_PIVOT_H
#define LDPC_DECODE_OSD_PIVOT_H

#include <stddef.h>
#include <stdint.h>

/* The words of the widest vector. */
enum { LDPC_PIVOT_ALIGNMENT = 8 };

/* Columns of bits, stored so that a vector holds the same word of several. */
typedef struct {
    uint64_t *planes; /* word w of column c is planes[w * stride + c] */
    size_t stride;    /* a multiple of LDPC_PIVOT_ALIGNMENT */
    uint32_t words;
} ldpc_columns;

typedef struct {
    /*
     * Adds the row to the other rows in which the column has a one. The columns before this one must be zero
     * in the row.
     */
    void (*clear)(const ldpc_columns *columns, uint32_t column, uint32_t row);
} ldpc_pivot_table;

extern const ldpc_pivot_table ldpc_pivot_portable;
extern const ldpc_pivot_table ldpc_pivot_avx2;
extern const ldpc_pivot_table ldpc_pivot_avx512;

#endif
