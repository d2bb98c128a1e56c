/* The light codewords of a mother code, and how dangerous each is while checks are added. */
#ifndef LDPC_EXTEND_LIGHT_WORDS_H
#define LDPC_EXTEND_LIGHT_WORDS_H

#include "base/memory.h"

#include <ldpc/code.h>

/* Zeroed, it has no words. */
typedef struct {
    uint32_t *column_start; /* in column_words */
    uint32_t *column_words;
    double *danger; /* for each word: about its chance of being decoded, up to a common factor */
    uint32_t count;
    double total;
    uint32_t *odd_in; /* for each word: one more than the last new check that has an odd number of its ones */
} ldpc_light_words;

/* Searches the selected member. The words live in the arena. */
bool ldpc_light_words_find(ldpc_arena *arena, ldpc_light_words *words, const ldpc_code *code, uint64_t seed);

/* The part of the total danger, which must be above 0, that lies in the words with this column. */
double ldpc_light_words_share(const ldpc_light_words *words, uint32_t column);

/* The column joins the newest check, whose own parity column is sent. */
void ldpc_light_words_join(ldpc_light_words *words, uint32_t column, uint32_t row);

#endif
