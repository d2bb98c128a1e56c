/* The search for a protograph: simulated annealing on an estimate of the Es/N0 that its members need. */
#ifndef LDPC_DESIGN_FAMILY_ANNEAL_H
#define LDPC_DESIGN_FAMILY_ANNEAL_H

#include "base/random.h"
#include "design/family/estimate.h"
#include "design/family/floor.h"

/* Adds the rows of the next member, and fits them to it alone. */
void ldpc_add_member(ldpc_estimator *estimator, ldpc_blueprint *graph, ldpc_random *random);

/*
 * Moves the edges of the rows from first_row on, to suit all of the members that have them. It cools from a
 * temperature, in dB, and leaves the edges that it moved without shifts.
 */
void ldpc_anneal(ldpc_estimator *estimator, ldpc_blueprint *graph, uint32_t first_row, uint32_t moves,
                 double temperature, ldpc_random *random);

/*
 * Adds an edge to a later row wherever the lower floors are worth more than the estimates lose, by a toll in
 * dB. It moves none, which would undo what the races found: that costs more than the estimates foretell.
 */
void ldpc_reinforce(ldpc_estimator *estimator, ldpc_floors *floors, ldpc_blueprint *graph, uint32_t moves,
                    double toll, ldpc_random *random);

#endif
