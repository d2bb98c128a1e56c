/* The search for a protograph. The edges that it moves or adds are left without shifts. */
#ifndef LDPC_DESIGN_FAMILY_PROTOGRAPH_ANNEAL_H
#define LDPC_DESIGN_FAMILY_PROTOGRAPH_ANNEAL_H

#include "design/family/codewords/mean_weights.h"
#include "design/family/designer.h"
#include "design/family/small_sets/bound_model.h"

/* Adds the rows of the next member, and fits them to it alone. */
bool ldpc_add_member(ldpc_designer *designer);

/* Adds members until there are so many. */
bool ldpc_add_members(ldpc_designer *designer, uint32_t members);

/* Starts a protograph with the family's never-sent share, and anneals it twice with so many moves. */
bool ldpc_draft_protograph(ldpc_designer *designer, uint32_t members, uint32_t moves);

/* Moves the edges of the rows from first_row on, to suit all members that have them. The temperature is in
 * dB. */
bool ldpc_anneal_edges(ldpc_designer *designer, uint32_t first_row, uint32_t moves, double temperature);

/* The same for extension rows, where these low-weight codewords count too. */
bool ldpc_anneal_edges_against_words(ldpc_designer *designer, ldpc_mean_weights *words, uint32_t first_row,
                                     uint32_t moves, double temperature);

/*
 * Tries that many new edges in the extension rows, and keeps each whose lower floors are worth more than the
 * waterfalls lose, by least_gain in dB.
 */
bool ldpc_try_extra_edges(ldpc_designer *designer, ldpc_bound_model *floors, uint32_t moves,
                          double least_gain);

#endif
