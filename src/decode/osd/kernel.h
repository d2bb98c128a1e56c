/*
 * The inner loops of Gaussian elimination (basis.c) and of matching (match.c, which explains controls, probes
 * and the sieve). One source, kernel_body.h, is compiled for each instruction set.
 */
#ifndef LDPC_DECODE_OSD_KERNEL_H
#define LDPC_DECODE_OSD_KERNEL_H

#include <stddef.h>
#include <stdint.h>

/* The words of a cache line, and of the widest vector. */
enum { LDPC_LINE_WORDS = 8 };

/* Columns of bits, stored so that a vector holds the same word of several. */
typedef struct {
    uint64_t *planes; /* word w of column c is planes[w * stride + c] */
    size_t stride;    /* a multiple of LDPC_LINE_WORDS */
    uint32_t words;
} ldpc_columns;

/*
 * A pattern of flips is one word. The lowest field holds the control nodes that the pattern flips, or in a
 * bucket the pattern's number; the next the nodes of the sieve that it flips; the top byte its cost.
 */
enum { LDPC_SIEVE_SHIFT = 20, LDPC_COST_SHIFT = 56 };

/* A pair passes if its two costs and the weight of the sieve's nodes that it contradicts stay in the limit.
 */
typedef struct {
    uint64_t *buckets; /* a line of patterns for each value of the controls */
    uint64_t control_mask;
    uint16_t node_weight;
    int32_t limit;
} ldpc_sieve;

typedef struct {
    /*
     * Adds the row to the other rows in which the column has a one. The columns before this one must be zero
     * in the row.
     */
    void (*clear)(const ldpc_columns *columns, uint32_t column, uint32_t row);
    /* Pairs each probe with its bucket. Where the pair with slot s passes, it sets bit 8 s + 7 of `passed`.
     */
    void (*sift)(const ldpc_sieve *sieve, const uint64_t *probes, uint32_t count, uint64_t *passed);
    /*
     * Lists the indices of the words that differ from `centre` in at most `most_bits` bits, and returns how
     * many. The array is aligned, and padded to whole cache lines.
     */
    uint32_t (*list_close)(const uint64_t *words, uint32_t count, uint64_t centre, uint32_t most_bits,
                           uint32_t *indices);
} ldpc_osd_kernel;

extern const ldpc_osd_kernel ldpc_osd_kernel_portable;
extern const ldpc_osd_kernel ldpc_osd_kernel_avx2;
extern const ldpc_osd_kernel ldpc_osd_kernel_avx512;

#endif
