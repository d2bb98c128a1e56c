/* Which column each bit of each symbol carries. Interleaving is then no more than a look into that list. */
#ifndef LDPC_CHANNEL_SYMBOLS_H
#define LDPC_CHANNEL_SYMBOLS_H

#include "base/memory.h"

#include <ldpc/code.h>
#include <ldpc/modulation.h>

/* In place of a column, for a bit that only fills up a symbol. */
#define LDPC_FILLER UINT32_MAX

/* BPSK needs no list: there each column is its own symbol, whether it is sent or not. */
typedef struct {
    ldpc_modulation modulation;
    uint32_t count;
    const uint32_t *columns;
} ldpc_symbols;

/* The members that are sent one after the other. Each round adds symbols of its own, with its new bits. */
typedef struct {
    const uint32_t *lengths; /* ascending */
    size_t count;
} ldpc_rounds;

bool ldpc_modulation_check(ldpc_context *ctx, ldpc_modulation modulation, ldpc_interleaver interleaver);

/* For a frame of `columns` bits, of which the pattern says in which order they are left out. */
bool ldpc_symbols_build(ldpc_arena *arena, ldpc_symbols *symbols, ldpc_modulation modulation,
                        ldpc_interleaver interleaver, uint64_t seed, uint32_t columns,
                        const ldpc_pattern *pattern, ldpc_rounds rounds);

#endif
