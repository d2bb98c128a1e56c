/*
 * Bit-interleaved coded modulation: the sent bits, in the order of their columns, pass an interleaver and are
 * grouped into Gray-labelled symbols. The receiver works out the exact LLR of each bit on its own.
 */
#ifndef LDPC_MODULATION_H
#define LDPC_MODULATION_H

#include <ldpc/choice.h>

LDPC_BEGIN_DECLARATIONS

/*
 * QPSK and QAM are labelled as in 3GPP TS 38.211. 8-PSK has its points at odd multiples of 22.5 degrees; its
 * first two bits are the signs, as in QPSK, and the third is 1 nearer to the imaginary axis.
 */
typedef enum {
    LDPC_BPSK,
    LDPC_QPSK,
    LDPC_8PSK,
    LDPC_16QAM,
    LDPC_64QAM,
    LDPC_256QAM,
    LDPC_1024QAM,
    LDPC_8PSK_DVB_S2 /* labelled as in ETSI EN 302 307-1, where the first bit is the least reliable */
} ldpc_modulation;

/* For BPSK only the random one matters, and only under fades that last for a part of a frame. */
typedef enum {
    LDPC_INTERLEAVER_NONE,
    LDPC_INTERLEAVER_BLOCK, /* of TS 38.212: it writes a row for each bit of a symbol, and reads columns */
    LDPC_INTERLEAVER_RANDOM /* one permutation for all frames, which follows from the channel's seed */
} ldpc_interleaver;

extern const ldpc_choices ldpc_modulations;
extern const ldpc_choices ldpc_interleavers;

/* Of a symbol; 0 if there is no such modulation. */
uint32_t ldpc_modulation_bits(ldpc_modulation modulation);

/* The symbols that carry these many bits. Random bits, unknown to the receiver, fill up the last. */
uint32_t ldpc_modulation_symbols(ldpc_modulation modulation, uint32_t bits);

/* The real and imaginary part of a symbol, whose first bit is bit 0 of the label. The mean energy is 1. */
void ldpc_modulation_point(ldpc_modulation modulation, uint32_t label, double point[2]);

LDPC_END_DECLARATIONS

#endif
