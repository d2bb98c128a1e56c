/* The columns of a curve's table. Writing and reading both follow this one list. */
#ifndef LDPC_RESULTS_CURVE_COLUMNS_H
#define LDPC_RESULTS_CURVE_COLUMNS_H

#include <ldpc/curve.h>

typedef enum {
    LDPC_CELL_REAL,    /* a double of the point */
    LDPC_CELL_COUNT,   /* a uint64_t of the point */
    LDPC_CELL_DERIVED, /* computed, and never read back */
    LDPC_CELL_STATUS,
    LDPC_CELL_SENT,
    LDPC_CELL_NEVER_ACCEPTED, /* a count that follows from two others */
    LDPC_CELL_ROUNDS          /* two columns for each round of hybrid ARQ, with the names below */
} ldpc_cell_kind;

/* For printf, with the number of the round from 1. */
#define LDPC_DELIVERED_COLUMN "delivered_%u"
#define LDPC_FAILED_COLUMN "failed_%u"

typedef struct {
    const char *name;
    ldpc_cell_kind kind;
    size_t offset; /* in the point */
    double (*derive)(const ldpc_curve *curve, const ldpc_curve_point *point);
    bool (*applies)(const ldpc_curve *curve); /* NULL for a column of every table */
} ldpc_curve_column;

/* The column after this one in the curve's table. NULL stands before the first and after the last. */
const ldpc_curve_column *ldpc_curve_next_column(const ldpc_curve *curve, const ldpc_curve_column *column);

#endif
