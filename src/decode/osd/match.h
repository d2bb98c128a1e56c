/* Reaches patterns of many flips by meeting in the middle. */
#ifndef LDPC_DECODE_OSD_MATCH_H
#define LDPC_DECODE_OSD_MATCH_H

#include "base/random.h"
#include "decode/osd/candidates.h"

typedef struct ldpc_matcher ldpc_matcher;

/* For lists of up to 2^most_bits patterns, where most_bits is from 4 to LDPC_SIEVE_SHIFT. */
ldpc_matcher *ldpc_matcher_create(ldpc_arena *arena, ldpc_candidates *candidates, uint32_t most_bits);

/* Matches two lists of up to 2^bits patterns. Returns its work: the patterns in both. */
uint64_t ldpc_match(ldpc_matcher *matcher, uint32_t bits, ldpc_random *random);

#endif
