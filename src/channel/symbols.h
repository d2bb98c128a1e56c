/* Which column each bit of each symbol carries. Interleaving is then no more than a look into that list. */
#ifndef LDPC_CHANNEL_SYMBOLS_H
#define LDPC_CHANNEL_SYMBOLS_H

#include "base/memory.h"

#include <ldpc/channel.h>

/* In place of a column, for a bit that only fills up a symbol. */
#define LDPC_FILLER LDPC_FILLER_COLUMN

/* BPSK needs no list of columns: there each column is its own symbol, whether it is sent or not. */
typedef struct {
    ldpc_modulation modulation;
    uint32_t count;
    const uint32_t *columns;
    const uint32_t *fades; /* under block fading the number of each symbol's fade, from 1; else NULL */
} ldpc_symbols;

/* The members that are sent one after the other. Each round adds symbols of its own, with its new bits. */
typedef struct {
    const uint32_t *lengths; /* ascending */
    size_t count;
} ldpc_rounds;

bool ldpc_modulation_check(ldpc_context *ctx, ldpc_modulation modulation, ldpc_interleaver interleaver);

/*
 * Lists the new columns of each round in ascending order, one round after the other. A frame has `columns`
 * bits, and the pattern says in which order they are left out.
 */
bool ldpc_list_rounds(ldpc_context *ctx, uint32_t columns, const ldpc_pattern *pattern, ldpc_rounds rounds,
                      uint32_t *listed);

/* Fills the places of whole symbols with the listed columns of a round, which it may shuffle, and fillers. */
void ldpc_interleave(ldpc_modulation modulation, ldpc_interleaver interleaver, uint64_t seed, size_t round,
                     uint32_t *listed, uint32_t length, uint32_t *places);

/* The channel gives the seed of a random interleaver, and the coherence. */
bool ldpc_symbols_build(ldpc_arena *arena, ldpc_symbols *symbols, ldpc_modulation modulation,
                        ldpc_interleaver interleaver, const ldpc_channel *channel, uint32_t columns,
                        const ldpc_pattern *pattern, ldpc_rounds rounds);

#endif
