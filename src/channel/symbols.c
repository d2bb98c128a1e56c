#include "channel/symbols.h"

#include "base/random.h"

static const ldpc_choice interleavers[] = {
    {LDPC_INTERLEAVER_NONE, "none", "neighbouring bits share a symbol"},
    {LDPC_INTERLEAVER_BLOCK, "block",
     "that of 5G NR and DVB-S2: a part of the frame for each bit of a symbol"},
    {LDPC_INTERLEAVER_RANDOM, "random", "a permutation that follows from the seed"},
};

const ldpc_choices ldpc_interleavers = LDPC_CHOICES("interleaver", interleavers);

bool ldpc_modulation_check(ldpc_context *ctx, ldpc_modulation modulation, ldpc_interleaver interleaver)
{
    return ldpc_choice_find(ctx, &ldpc_modulations, (int)modulation) != NULL &&
           ldpc_choice_find(ctx, &ldpc_interleavers, (int)interleaver) != NULL;
}

void ldpc_interleave(ldpc_modulation modulation, ldpc_interleaver interleaver, uint64_t seed, size_t round,
                     uint32_t *listed, uint32_t length, uint32_t *places)
{
    if (interleaver == LDPC_INTERLEAVER_RANDOM) {
        ldpc_random random = ldpc_random_start(seed, round);
        ldpc_random_shuffle(&random, listed, length);
    }
    const uint32_t bits = ldpc_modulation_bits(modulation);
    const uint32_t count = ldpc_modulation_symbols(modulation, length);
    for (uint32_t symbol = 0; symbol < count; symbol++) {
        for (uint32_t bit = 0; bit < bits; bit++) {
            const uint32_t i =
                interleaver == LDPC_INTERLEAVER_BLOCK ? bit * count + symbol : symbol * bits + bit;
            *places++ = i < length ? listed[i] : LDPC_FILLER;
        }
    }
}

/* DVB-S2's constellation is ours turned by 22.5 degrees, with the first bit last. The noise cannot tell. */
static void relabel_dvb_s2(ldpc_symbols *symbols, uint32_t *places)
{
    symbols->modulation = LDPC_8PSK;
    for (uint32_t *bits = places; bits < places + (size_t)3 * symbols->count; bits += 3) {
        const uint32_t weak = bits[0];
        bits[0] = bits[1];
        bits[1] = bits[2];
        bits[2] = weak;
    }
}

bool ldpc_list_rounds(ldpc_context *ctx, uint32_t columns, const ldpc_pattern *pattern, ldpc_rounds rounds,
                      uint32_t *listed)
{
    /* Of the members that send the column. */
    uint32_t *least_length = ldpc_allocate(ctx, columns, sizeof *least_length);
    if (least_length == NULL) {
        return false;
    }
    for (uint32_t i = 0; i < pattern->length; i++) {
        least_length[pattern->order[i]] = columns - i;
    }
    for (size_t round = 0; round < rounds.count; round++) {
        for (uint32_t column = 0; column < columns; column++) {
            if (least_length[column] <= rounds.lengths[round]) {
                *listed++ = column;
                least_length[column] = UINT32_MAX;
            }
        }
    }
    ldpc_free(least_length);
    return true;
}

bool ldpc_symbols_build(ldpc_arena *arena, ldpc_symbols *symbols, ldpc_modulation modulation,
                        ldpc_interleaver interleaver, const ldpc_channel *channel, uint32_t columns,
                        const ldpc_pattern *pattern, ldpc_rounds rounds)
{
    *symbols = (ldpc_symbols){.modulation = modulation};
    const bool fades_in_blocks = channel->coherence > 1;
    if (modulation == LDPC_BPSK && !fades_in_blocks) {
        return true;
    }
    const uint32_t bits = ldpc_modulation_bits(modulation);
    uint32_t *places = LDPC_NEW(arena, uint32_t, columns + rounds.count * bits);
    uint32_t *listed = LDPC_NEW(arena, uint32_t, columns);
    uint32_t *fades = fades_in_blocks ? LDPC_NEW(arena, uint32_t, columns) : NULL;
    if (arena->failed || !ldpc_list_rounds(arena->ctx, columns, pattern, rounds, listed)) {
        return false;
    }
    uint32_t fade = 0;
    for (size_t round = 0; round < rounds.count; round++) {
        const uint32_t length = rounds.lengths[round] - (round > 0 ? rounds.lengths[round - 1] : 0);
        const uint32_t count = ldpc_modulation_symbols(modulation, length);
        ldpc_interleave(modulation, interleaver, channel->seed, round, listed, length,
                        places + (size_t)symbols->count * bits);
        for (uint32_t i = 0; fades != NULL && i < count; i++) {
            fade += i % channel->coherence == 0;
            fades[modulation == LDPC_BPSK ? listed[i] : symbols->count + i] = fade;
        }
        symbols->count += count;
        listed += length;
    }
    if (modulation == LDPC_8PSK_DVB_S2) {
        relabel_dvb_s2(symbols, places);
    }
    symbols->columns = places;
    symbols->fades = fades;
    return true;
}
