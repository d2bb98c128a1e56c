/* What each member of a family uses, from the selected one down to the shortest that can be decoded. */
#ifndef LDPC_EXPORT_MEMBERS_H
#define LDPC_EXPORT_MEMBERS_H

#include "decode/arithmetic.h"

/* In place of a length: no member uses this row or column. */
#define LDPC_UNUSED UINT32_MAX

typedef struct {
    uint32_t shortest;
    uint32_t longest;
    /* The length of the shortest member that uses each. All longer ones do so too. */
    uint32_t *column_sent_from;
    uint32_t *row_used_from;
    ldpc_arithmetic arithmetic; /* of the longest member; the others differ only in their input limit */
    uint8_t *channel_limits;    /* those, by length */
} ldpc_members;

/* The arrays live in the arena. */
bool ldpc_survey_members(ldpc_arena *arena, ldpc_members *members, const ldpc_link *link,
                         const ldpc_decoder_settings *settings);

#endif
