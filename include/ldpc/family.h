/* Designs a whole rate-compatible family at once. ldpc-family(7) describes the method. */
#ifndef LDPC_FAMILY_H
#define LDPC_FAMILY_H

#include <ldpc/decoder.h>

LDPC_BEGIN_DECLARATIONS

enum { LDPC_FAMILY_MIN_K = 32, LDPC_FAMILY_MAX_K = 8192, LDPC_FAMILY_MAX_EFFORT = 100 };

typedef struct {
    uint32_t k;
    ldpc_rate highest_rate; /* at most 0.95 */
    ldpc_rate lowest_rate;  /* at least 0.05; the same as the highest designs a single code */
    /* The time grows in proportion. Unlike the effort of other settings, 0 is not 1: it makes a quick draft.
     */
    uint32_t effort;
    uint64_t seed;
    /*
     * That the receiver has. One without iterations or post-processing, such as a zeroed one, stands for the
     * default. For a layered one the rows come out in their best order.
     */
    ldpc_decoder_settings decoder;
    ldpc_crc crc;  /* takes the last of the k bits; the two rates then count the payload alone */
    uint32_t lift; /* 0 leaves the choice to the design */
} ldpc_family_settings;

/* Rates from 9/10 to 1/10, effort 1, seed 1, and the default decoder. */
ldpc_family_settings ldpc_family_defaults(uint32_t k);

/*
 * Fills a zeroed code with a lifted protograph that has a member of every length between the two rates, and
 * selects that of the lowest. Columns 0 to k-1 are the information, and the first of them are never sent. A
 * note gives the lifting size. A short family for ordered statistics sends all of its information, and never
 * the columns right after it. For a search of 256 runs or more, with k from 200 to 1024 and neither a CRC nor
 * a lift, up to 3 dense rows come before the protograph. After a failure the code is still zeroed.
 */
bool ldpc_design_family(ldpc_context *ctx, const ldpc_family_settings *settings, ldpc_code *code);

LDPC_END_DECLARATIONS

#endif
