/* The search for a protograph. The edges that it moves or adds are left without shifts. */
#ifndef LDPC_DESIGN_FAMILY_PROTOGRAPH_ANNEAL_H
#define LDPC_DESIGN_FAMILY_PROTOGRAPH_ANNEAL_H

#include "design/family/floor/floor_model.h"
#include "design/family/search.h"
#include "design/family/words/mean_weights.h"

/* Adds the rows of the next member, and fits them to it alone. */
bool ldpc_add_member(ldpc_design_search *search);

/* Moves the edges of the rows from first_row on, to suit all members that have them. The temperature is in
 * dB. */
bool ldpc_anneal_edges(ldpc_design_search *search, uint32_t first_row, uint32_t moves, double temperature);

/* The same for extension rows, where these light words count too. */
bool ldpc_anneal_edges_against_words(ldpc_design_search *search, ldpc_mean_weights *words, uint32_t first_row,
                                     uint32_t moves, double temperature);

/*
 * Tries that many new edges in the extension rows, and keeps each whose lower floors are worth more than the
 * waterfalls lose, by least_gain in dB.
 */
bool ldpc_try_extra_edges(ldpc_design_search *search, ldpc_floor_model *floors, uint32_t moves,
                          double least_gain);

#endif
