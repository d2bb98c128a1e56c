/* Progressive edge growth (Hu, Eleftheriou and Arnold 2005). */
#ifndef LDPC_PEG_H
#define LDPC_PEG_H

#include <ldpc/choice.h>
#include <ldpc/degrees.h>
#include <ldpc/matrix.h>

LDPC_BEGIN_DECLARATIONS

typedef enum {
    LDPC_PEG_ACE,   /* ties go to the largest minimum ACE (Xiao and Banihashemi 2004) */
    LDPC_PEG_PLAIN, /* ties are broken at random */
    LDPC_PEG_E2RC   /* ACE-PEG around the degree-2 part of Kim, Ramamoorthy and McLaughlin 2009 */
} ldpc_peg_method;

extern const ldpc_choices ldpc_peg_methods;

typedef struct {
    uint32_t columns;
    uint32_t rows;       /* at most as many as the columns */
    ldpc_degrees counts; /* how many columns have each degree; empty for a good default */
    ldpc_peg_method method;
    uint64_t seed;
    uint32_t row_degree; /* unless 0, every row has exactly this degree */
    uint32_t lift;       /* above 1, the matrix is quasi-cyclic; it divides the sizes and the counts */
} ldpc_peg_settings;

ldpc_peg_settings ldpc_peg_defaults(uint32_t columns, uint32_t rows);

/*
 * Sets the counts from edge fractions. More than rows - 1 columns of degree 2 would form cycles among
 * themselves, which are codewords of low weight, so a surplus gets degree 3, with a note. Set any lift and
 * row degree first: the counts are then whole blocks, and what rounding leaves of a misfit to the row degree
 * is mended.
 */
void ldpc_peg_set_lambda(const ldpc_context *ctx, ldpc_peg_settings *settings, const ldpc_degrees *lambda);

/*
 * Builds a matrix with exactly those degrees. The information columns come first, and degrees descend within
 * either part. Where the last `rows` columns cannot be made invertible, a note gives the rank.
 */
ldpc_matrix *ldpc_peg(ldpc_context *ctx, const ldpc_peg_settings *settings);

LDPC_END_DECLARATIONS

#endif
