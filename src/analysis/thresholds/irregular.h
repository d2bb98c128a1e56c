/* The standard irregular ensemble: one type of edge, and a class for each degree. */
#ifndef LDPC_ANALYSIS_THRESHOLDS_IRREGULAR_H
#define LDPC_ANALYSIS_THRESHOLDS_IRREGULAR_H

#include "analysis/thresholds/evolution.h"

#include <ldpc/density.h>

/* It points into itself, so it must stay where it is. */
typedef struct {
    ldpc_ensemble ensemble;
    ldpc_node_class columns[LDPC_MAX_DEGREE_TERMS];
    ldpc_node_class checks[LDPC_MAX_DEGREE_TERMS];
} ldpc_irregular;

/* Each class's count becomes its nodes for each edge of the graph. */
void ldpc_irregular_set(ldpc_irregular *irregular, const ldpc_degrees *lambda, const ldpc_degrees *rho);

double ldpc_mean_degree(const ldpc_degrees *fractions);

/* Rho'(1): how many more edges a check has, beside a random one. */
double ldpc_irregular_check_branching(const ldpc_irregular *irregular);

/* Where lambda'(0) rho'(1) exp(-1 / (2 sigma^2)) reaches 1. */
double ldpc_irregular_stability(const ldpc_irregular *irregular);

/* Whether the error rate is now certain to fall to 0. */
bool ldpc_irregular_decoded(const ldpc_evolution *evolution);

#endif
