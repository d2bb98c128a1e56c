/* Degree distributions, as node counts or as edge fractions. */
#ifndef LDPC_DEGREES_H
#define LDPC_DEGREES_H

#include <ldpc/context.h>

LDPC_BEGIN_DECLARATIONS

enum { LDPC_MAX_DEGREE_TERMS = 64, LDPC_DEGREES_TEXT_SIZE = 2048 };

/* The degrees ascend, and every weight is above 0. A zeroed distribution is empty. */
typedef struct {
    uint32_t terms;
    uint32_t degree[LDPC_MAX_DEGREE_TERMS];
    double weight[LDPC_MAX_DEGREE_TERMS];
} ldpc_degrees;

/* Adds to the weight of a degree, and drops the term if nothing is left. False if there is no room. */
bool ldpc_degrees_add(ldpc_degrees *degrees, uint32_t degree, double weight);

/* 0 for a degree that is absent. */
double ldpc_degrees_weight(const ldpc_degrees *degrees, uint32_t degree);

/* Reads a list such as "2:445,3:256", or a polynomial such as "0.3x+0.7x^2", where x^(d-1) is degree d. */
bool ldpc_degrees_parse(ldpc_context *ctx, const char *text, ldpc_degrees *degrees);

/* Scales edge fractions to a sum of 1. A note names them by `name` unless rounding explains the difference.
 */
void ldpc_degrees_normalise(const ldpc_context *ctx, const char *name, ldpc_degrees *fractions);

/* Writes the polynomial, with five decimals. */
void ldpc_degrees_format(const ldpc_degrees *fractions, char text[LDPC_DEGREES_TEXT_SIZE]);

/* The node counts, `nodes` in all, that come nearest to the edge fractions. */
ldpc_degrees ldpc_degrees_to_counts(const ldpc_degrees *fractions, uint32_t nodes);

LDPC_END_DECLARATIONS

#endif
