/* The low-weight codewords of a mother code, and the risk of each while checks are added. */
#ifndef LDPC_DESIGN_EXTEND_CODEWORD_RISKS_H
#define LDPC_DESIGN_EXTEND_CODEWORD_RISKS_H

#include "base/memory.h"

#include <ldpc/code.h>

/* Zeroed, it has no words. */
typedef struct {
    uint32_t *column_start; /* in column_words */
    uint32_t *column_words;
    double *risk;      /* for each word: about its chance of being decoded, up to a common factor */
    uint32_t *columns; /* those that are in any word */
    uint32_t column_count;
    uint32_t count;
    double summed; /* the total, when it was last added up afresh */
    double total;
    uint32_t *odd_in; /* for each word: one more than the last new check that has an odd number of its ones */
} ldpc_codeword_risks;

/* Searches the selected member. The words live in the arena. */
bool ldpc_codeword_risks_find(ldpc_arena *arena, ldpc_codeword_risks *words, const ldpc_code *code,
                              uint64_t seed);

/* The part of the total risk, which must be above 0, that lies in the words with this column. */
double ldpc_codeword_risks_share(const ldpc_codeword_risks *words, uint32_t column);

/* The column joins the newest check, whose own parity column is sent. */
void ldpc_codeword_risks_join(ldpc_codeword_risks *words, uint32_t column, uint32_t row);

#endif
