/* The two base graphs of 5G NR, and the rules that choose a graph and its lifting size. */
#ifndef LDPC_STANDARDS_NR_GRAPHS_H
#define LDPC_STANDARDS_NR_GRAPHS_H

#include <ldpc/code.h>

/* Lifting sizes that differ by a power of two form a set, and share their shifts. */
enum { LDPC_NR_SETS = 8, LDPC_NR_LARGEST_LIFT = 384 };

/* The first block columns are never sent. */
enum { LDPC_NR_UNSENT_BLOCKS = 2 };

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

/* The rule of 6.2.2 and 7.2.2, for a transport block of this size without its CRC. */
uint32_t ldpc_nr_graph_number(uint32_t bits, ldpc_rate rate);

/* The rule of 5.2.2: on base graph 2, a small K fills fewer of the information columns. */
uint32_t ldpc_nr_lift(const ldpc_nr_graph *graph, uint32_t k);

#endif
