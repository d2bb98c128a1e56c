/* The lowest-weight codewords that are known of a code that grows by a column at a time. */
#ifndef LDPC_DESIGN_FAMILY_SHORT_CODEWORD_LIST_H
#define LDPC_DESIGN_FAMILY_SHORT_CODEWORD_LIST_H

#include "base/random.h"
#include "code/matrix/bit_matrix.h"
#include "design/family/short/layout.h"

/* Here columns are bits. Those that a shortened block lacks are there, and are 0 in every word. */
typedef struct {
    const ldpc_short_layout *layout;
    uint32_t columns;
    size_t stride;       /* of every word */
    uint64_t *counted;   /* the columns that add to a weight */
    uint64_t *generator; /* systematic on an information set that wanders */
    uint32_t dimension;
    uint32_t *ends; /* the column of each edge so far, so that a draw from them follows the degrees */
    uint32_t end_count;

    uint64_t *words; /* room for twice the size; the lightest first after a search */
    uint32_t *weights;
    uint32_t count;
    uint32_t size;
    uint32_t bar;   /* a word must be lighter than this to enter */
    uint64_t *seen; /* a hash table of the words' fingerprints */
    uint64_t *spare_words;
    uint32_t *places; /* for sorting: of the next word of each weight */
    uint64_t *sum;
} ldpc_codeword_list;

/* For the information alone, with its CRC. The caller checks the arena. */
void ldpc_codeword_list_init(ldpc_arena *arena, ldpc_codeword_list *list, const ldpc_short_layout *layout,
                             uint32_t size);

/* Appends the sum of these columns to every word. */
void ldpc_codeword_list_add_column(ldpc_codeword_list *list, const uint32_t *columns, uint32_t count);

/* From now on the state adds nothing to a weight. */
void ldpc_codeword_list_hide_state(ldpc_codeword_list *list);

/* Looks for lighter words in so many information sets, and leaves at most `size` words, sorted by weight. */
bool ldpc_codeword_list_search(ldpc_context *ctx, ldpc_codeword_list *list, uint32_t sets,
                               ldpc_random *random);

static inline uint64_t *ldpc_pool_word(const ldpc_codeword_list *list, uint32_t index)
{
    return list->words + index * list->stride;
}

#endif
