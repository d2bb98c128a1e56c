/* What all candidates for a family share: the sizes in blocks, and the members by which they are judged. */
#ifndef LDPC_DESIGN_FAMILY_PLAN_H
#define LDPC_DESIGN_FAMILY_PLAN_H

#include "design/family/profile.h"

#include <ldpc/family.h>

#define LDPC_HIGHEST_RATE ((ldpc_rate){19, 20})
#define LDPC_LOWEST_RATE ((ldpc_rate){1, 20})

/* Enough for the widest range of rates. */
enum { LDPC_PLAN_MAX_MEMBERS = 32 };

/* The finished family has a member of every length. The design looks at these few. */
typedef struct {
    uint32_t parity; /* blocks sent; the first member may send only a part of its last */
    uint32_t length; /* bits sent */
    double esn0;     /* as a ratio: about where a good code of that length has WORKING_FER */
} ldpc_planned_member;

typedef struct {
    uint32_t k; /* of the sparse graph: with the parity of the outer checks */
    uint32_t outer_checks;
    uint32_t shortest; /* bits sent */
    uint32_t longest;
    uint32_t lift;
    uint32_t information;  /* blocks, of which the last may be shortened */
    uint32_t core_parity;  /* blocks that the core alone sends */
    uint32_t given_edges;  /* of the protograph of a code that is extended */
    uint32_t given_unsent; /* its never-sent blocks, where they may pass half of the information */
    uint32_t watched;      /* density evolution judges this many blocks; at 0, the information */
    ldpc_decoder_settings decoder;
    ldpc_crc crc;
    bool sorted_rows; /* the matrix is written in the best order for a layered decoder */
    ldpc_design_profile profile;
    uint32_t member_count;
    ldpc_planned_member members[LDPC_PLAN_MAX_MEMBERS]; /* from the highest rate down */
} ldpc_plan;

/* A block of a codeword then fits one integer, and its mean weight 16 bits. A longer code has few low-weight
 * words. */
enum { LDPC_MOST_WORD_LIFT = 64, LDPC_MOST_WORD_BLOCKS = 500 };

/* Whether real codewords take the place of the small sets in the extension rows. */
static inline bool ldpc_plan_weighs_words(const ldpc_plan *plan)
{
    return plan->profile.against_words && plan->lift <= LDPC_MOST_WORD_LIFT &&
           plan->longest / plan->lift <= LDPC_MOST_WORD_BLOCKS;
}

/* From `first` up to, but not including, `end`. */
typedef struct {
    uint32_t first;
    uint32_t end;
} ldpc_member_range;

/* Checks the settings, and chooses the lift and the size of the core. */
bool ldpc_plan_family(ldpc_context *ctx, const ldpc_family_settings *settings, ldpc_plan *plan);

/* Completes a plan that has its k, lengths, lift and receiver. A core_parity of 0 is chosen too. */
void ldpc_plan_complete(ldpc_plan *plan);

/* The never-sent blocks that come nearest to this share of the information. */
uint32_t ldpc_unsent_blocks(const ldpc_plan *plan, double share);

/* The width in dB of the plan's waterfalls, as a multiple of that at FITTED_K. */
double ldpc_waterfall_width(const ldpc_plan *plan);

bool ldpc_check_effort(ldpc_context *ctx, uint32_t effort);

/* Checks the decoder and the CRC, and gives them and their profile to a plan that has its k. */
bool ldpc_plan_receiver(ldpc_context *ctx, const ldpc_decoder_settings *decoder, ldpc_crc crc,
                        ldpc_plan *plan);

/* Tells the lengths, the lift and the bits that are not sent, in notes. */
void ldpc_describe_family(const ldpc_context *ctx, const ldpc_plan *plan, uint32_t unsent_bits);

#endif
