/* The choice of the next row of a short family. */
#ifndef LDPC_DESIGN_FAMILY_SHORT_ROW_CHOICE_H
#define LDPC_DESIGN_FAMILY_SHORT_ROW_CHOICE_H

#include "design/family/short/codeword_list.h"

typedef struct ldpc_row_chooser ldpc_row_chooser;

/* The list must outlive it. */
ldpc_row_chooser *ldpc_row_chooser_create(ldpc_arena *arena, const ldpc_codeword_list *list);

/*
 * Gives the first check of a block row, as the best of so many tries: its columns, which are bits, and their
 * number. There is room for all reused bits. The rows must come in their order, after a search of the list.
 */
uint32_t ldpc_choose_row(ldpc_row_chooser *chooser, const ldpc_row_shape *shape, uint32_t tries,
                         ldpc_random *random, uint32_t *columns);

#endif
