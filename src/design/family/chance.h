/* The chance that noise makes the decoder fail on one small word of the core. */
#ifndef LDPC_DESIGN_FAMILY_CHANCE_H
#define LDPC_DESIGN_FAMILY_CHANCE_H

#include "design/family/columns.h"

typedef struct {
    const ldpc_node *bits;
    uint32_t size;
    uint32_t odd_checks;
    uint32_t cycles; /* independent ones, at least 1 */
} ldpc_word;

/* The member that sends the word. */
typedef struct {
    const ldpc_blueprint *graph;
    ldpc_block_columns columns;
    double esn0;
    bool *parity; /* scratch for each check; all false between calls */
} ldpc_sender;

double ldpc_word_chance(const ldpc_sender *sender, const ldpc_word *word);

#endif
