/*
 * What the sender and the receiver of a transport block share. The circular buffer is held without its
 * fillers, which are never sent. It is then the sent bits of a member of the 5G family, and bit selection
 * only counts round it.
 */
#ifndef LDPC_CODEC_NR_CHAIN_H
#define LDPC_CODEC_NR_CHAIN_H

#include "code/crc/packed_crc.h"

#include <ldpc/nr.h>

typedef struct {
    ldpc_nr_segmentation sizes;
    uint32_t payload;
    uint32_t share;  /* the bits of `block` that each code block takes */
    uint32_t buffer; /* without the fillers */
    ldpc_code code;  /* its member covers the buffer */
    ldpc_encoder *encoder;
    ldpc_link link;      /* with the CRC that ends a code block */
    ldpc_packed_crc crc; /* of the transport block; none if the link has it, as with one code block */
    uint8_t *block;      /* the payload, and that CRC */
    uint8_t *message;    /* the share of one code block */
} ldpc_nr_chain;

/* Start from zero, and leave it where it is. Clear it also after a failure, before freeing the arena. */
bool ldpc_nr_chain_init(ldpc_arena *arena, ldpc_nr_chain *chain, const ldpc_nr_transport *transport);
void ldpc_nr_chain_clear(ldpc_nr_chain *chain);

/* Where a transmission starts in the buffer without fillers. */
uint32_t ldpc_nr_first_bit(const ldpc_nr_chain *chain, const ldpc_nr_rate_matching *matching);

/* The member that has all the bits of the buffer which a transmission sends. */
uint32_t ldpc_nr_member_for(const ldpc_nr_chain *chain, const ldpc_nr_rate_matching *matching);

static inline uint32_t ldpc_nr_block_length(const ldpc_nr_rate_matching *matching, uint32_t block)
{
    return block < matching->shorter_blocks ? matching->shorter_length : matching->longer_length;
}

/* Copies packed bits, and leaves the others of `to` as they are. */
void ldpc_nr_copy_bits(uint8_t *to, size_t to_bit, const uint8_t *from, size_t from_bit, size_t count);

#endif
