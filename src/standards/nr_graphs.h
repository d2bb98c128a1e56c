/* The two base graphs of 5G NR. */
#ifndef LDPC_STANDARDS_NR_GRAPHS_H
#define LDPC_STANDARDS_NR_GRAPHS_H

#include <stddef.h>
#include <stdint.h>

/* Lifting sizes that differ by a power of two form a set, and share their shifts. */
enum { LDPC_NR_SETS = 8 };

/* Every later block row has a parity column of its own, with shift 0, which the tables leave out. */
enum { LDPC_NR_CORE_ROWS = 4 };

typedef struct {
    uint8_t row;
    uint8_t column;
    uint16_t shift[LDPC_NR_SETS]; /* to be reduced modulo the lifting size */
} ldpc_nr_block;

typedef struct {
    uint32_t number;
    uint32_t rows;
    uint32_t information_columns;
    const ldpc_nr_block *blocks;
    size_t block_count;
} ldpc_nr_graph;

extern const ldpc_nr_graph ldpc_nr_graphs[2];

#endif
