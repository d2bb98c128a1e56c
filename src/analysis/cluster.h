/*
 * What the exhaustive searches for codewords and for trapping sets share. Both grow a cluster of columns from
 * a root, and branch on an open check: one that meets the cluster an odd number of times.
 */
#ifndef LDPC_ANALYSIS_CLUSTER_H
#define LDPC_ANALYSIS_CLUSTER_H

#include <ldpc/matrix.h>

#include "analysis/budget.h"

/* A column's score is the number of its open checks, less this for each reason that bars it from joining. */
#define LDPC_BARRED (INT64_C(1) << 32)

/* The recursion of a search must fit the smallest stack that a thread may get. */
enum { LDPC_MAX_CLUSTER = 200 };

typedef struct {
    ldpc_context *ctx;
    const ldpc_matrix *graph;
    ldpc_budget *budget;
    uint32_t worker;
    uint32_t columns[LDPC_MAX_CLUSTER]; /* the root first */
    uint32_t size;
    uint32_t *open; /* in no particular order */
    uint32_t open_count;
    uint32_t *place; /* for each check, 0 or one more than its index in `open` */
    int64_t *score;
    uint32_t *by_reach; /* scratch for ldpc_cluster_choose_check */
    uint32_t roots_barred;
    uint32_t most_degree; /* of the columns that they leave */
    /* Several tasks may walk the top of one root's tree, and take turns with the clusters of one size. */
    uint32_t shared_size, shares, turn;
    uint64_t work;
} ldpc_cluster;

typedef struct {
    const ldpc_matrix *graph;
    uint32_t lift;         /* a symmetry of what is sought */
    uint32_t least_degree; /* of the columns that take part */
    uint32_t size;         /* of the largest cluster */
    ldpc_budget *budget;
    /* Is given an empty cluster, and leaves it so, unless it fails. */
    bool (*grow)(ldpc_cluster *cluster, uint32_t root, void *user);
    void *user;
} ldpc_cluster_search;

/*
 * The roots are the first columns of the blocks, by falling degree. The blocks of earlier roots are barred,
 * so a set is met from one root only, in each of its rotations that holds that root.
 */
bool ldpc_search_clusters(ldpc_context *ctx, const ldpc_cluster_search *search);

/* Opens the check, or closes it if it is open. */
void ldpc_cluster_toggle(ldpc_cluster *cluster, uint32_t row);

/* Adds a column and bars it; and undoes the last addition. */
void ldpc_cluster_push(ldpc_cluster *cluster, uint32_t column);
void ldpc_cluster_pop(ldpc_cluster *cluster);

/*
 * Gives the open check with the fewest ways to close it. False if `left` more columns certainly cannot close
 * all but `spare` of the open checks.
 */
bool ldpc_cluster_choose_check(ldpc_cluster *cluster, uint32_t left, uint32_t spare, uint32_t *row);

/*
 * Whether a column is worth adding, as one of `left` more: a quick form of the same test. It also takes this
 * task's turn, so call it once for each branch.
 */
static inline bool ldpc_cluster_admits(ldpc_cluster *c, uint32_t column, uint32_t left, uint32_t spare)
{
    const int64_t open = (int64_t)c->open_count + ldpc_column_degree(c->graph, column) - 2 * c->score[column];
    if (open > spare + (int64_t)(left - 1) * c->most_degree) {
        return false;
    }
    return c->size + 1 != c->shared_size || c->turn++ % c->shares == 0;
}

static inline bool ldpc_cluster_may_continue(ldpc_cluster *c)
{
    return c->work < LDPC_BUDGET_INSTALMENT || ldpc_budget_spend(c->ctx, c->budget, &c->work);
}

#endif
