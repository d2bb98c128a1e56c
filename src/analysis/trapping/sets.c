/*
 * Grows a cluster by branching on an open check. In an elementary set that check either gets exactly one more
 * column, or stays odd for good; both ways, its other columns are barred from then on. So each connected set
 * that holds the root is met exactly once, whatever the degrees and the girth.
 */
#include "analysis/trapping/sets.h"

#include "analysis/cluster.h"
#include "analysis/orbit.h"
#include "base/memory.h"
#include "base/parallel.h"

#include <pthread.h>
#include <string.h>

_Static_assert((int)LDPC_MAX_TRAPPING_COLUMNS <= (int)LDPC_MAX_CLUSTER && LDPC_MAX_CLUSTER <= UINT8_MAX,
               "a set fits a cluster, and a place in it a byte");

enum { WORK_OF_A_SET_COLUMN = 20 };

/* What a thread knows beyond its cluster. */
typedef struct {
    uint8_t *owner; /* of each open check: the place in the cluster of the column that meets it */
    bool *stays_odd;
    uint32_t odd[LDPC_MAX_ODD_CHECKS]; /* the checks that stay odd */
    uint32_t odd_count;
    uint32_t odd_of[LDPC_MAX_CLUSTER]; /* how many of them each of the cluster's columns has */
    uint32_t sorted[LDPC_MAX_CLUSTER];
    uint32_t least[2 * LDPC_MAX_CLUSTER];
} grower;

typedef struct {
    const ldpc_set_search *search;
    grower *growers;
    pthread_mutex_t lock;
} job;

static bool explore(ldpc_cluster *cluster, job *j);

static void bar_columns_of(ldpc_cluster *cluster, uint32_t row, int64_t change)
{
    const ldpc_matrix *graph = cluster->graph;
    for (uint32_t e = graph->row_start[row]; e < graph->row_start[row + 1]; e++) {
        cluster->score[graph->row_columns[e]] += change;
    }
    cluster->work += ldpc_row_degree(graph, row);
}

/* In a finished set, the checks that are still open are odd too. */
static uint32_t odd_checks_of(ldpc_cluster *cluster, const grower *g, uint32_t column)
{
    const ldpc_matrix *graph = cluster->graph;
    uint32_t odd = 0;
    for (uint32_t e = graph->column_start[column]; e < graph->column_start[column + 1]; e++) {
        odd += g->stays_odd[graph->column_rows[e]] || cluster->place[graph->column_rows[e]] > 0;
    }
    cluster->work += ldpc_column_degree(graph, column);
    return odd;
}

static bool outvotes_a_column(ldpc_cluster *cluster, const grower *g, const uint32_t *rows, uint32_t count)
{
    const ldpc_matrix *graph = cluster->graph;
    bool outvotes = false;
    /* No early end: the work would then depend on the order of the rows. */
    for (uint32_t i = 0; i < count; i++) {
        for (uint32_t e = graph->row_start[rows[i]]; e < graph->row_start[rows[i] + 1]; e++) {
            const uint32_t column = graph->row_columns[e];
            outvotes |= 2 * odd_checks_of(cluster, g, column) >= ldpc_column_degree(graph, column);
        }
    }
    return outvotes;
}

/* Reports a cluster of the full size if it is leafless, and the first of its orbit. */
static bool finish_set(ldpc_cluster *cluster, job *j)
{
    grower *g = &j->growers[cluster->worker];
    const uint32_t size = cluster->size;
    ldpc_set_orbit set = {g->sorted, g->odd_count + cluster->open_count, 0, LDPC_ABSORBING};
    for (uint32_t i = 0; i < size; i++) {
        const uint32_t odd = odd_checks_of(cluster, g, cluster->columns[i]);
        const uint32_t even = ldpc_column_degree(cluster->graph, cluster->columns[i]) - odd;
        if (even < 2) {
            return true;
        }
        set.absorption = even > odd ? set.absorption : LDPC_NOT_ABSORBING;
    }
    const uint32_t lift = j->search->lift;
    memcpy(g->sorted, cluster->columns, size * sizeof *g->sorted);
    ldpc_sort_columns(g->sorted, size);
    set.orbit = ldpc_least_rotation(g->sorted, size, lift, cluster->columns[0] / lift, g->least);
    cluster->work += (uint64_t)WORK_OF_A_SET_COLUMN * size;
    if (ldpc_compare_columns(g->sorted, g->least, size) != 0) {
        return true;
    }
    if (set.absorption == LDPC_ABSORBING) {
        const bool by_settled = outvotes_a_column(cluster, g, g->odd, g->odd_count);
        const bool by_open = outvotes_a_column(cluster, g, cluster->open, cluster->open_count);
        set.absorption = by_settled || by_open ? LDPC_ABSORBING : LDPC_FULLY_ABSORBING;
    }
    pthread_mutex_lock(&j->lock);
    const bool ok = j->search->found(cluster->ctx, &set, j->search->user);
    pthread_mutex_unlock(&j->lock);
    return ok;
}

static bool add_column(ldpc_cluster *cluster, uint32_t column, void *user)
{
    job *j = user;
    grower *g = &j->growers[cluster->worker];
    const uint32_t *rows = cluster->graph->column_rows + cluster->graph->column_start[column];
    const uint32_t degree = ldpc_column_degree(cluster->graph, column);
    ldpc_cluster_push(cluster, column);
    bool ok = ldpc_cluster_may_continue(cluster);
    if (cluster->size == j->search->size) {
        ok = ok && finish_set(cluster, j);
        ldpc_cluster_pop(cluster);
        return ok;
    }
    for (uint32_t i = 0; i < degree; i++) {
        if (cluster->place[rows[i]] > 0) {
            g->owner[rows[i]] = (uint8_t)(cluster->size - 1);
        } else {
            bar_columns_of(cluster, rows[i], -LDPC_BARRED);
        }
    }
    ok = ok && explore(cluster, j);
    for (uint32_t i = 0; i < degree; i++) {
        if (cluster->place[rows[i]] == 0) {
            bar_columns_of(cluster, rows[i], LDPC_BARRED);
        }
    }
    ldpc_cluster_pop(cluster);
    return ok;
}

static bool leave_odd(ldpc_cluster *cluster, job *j, uint32_t row)
{
    grower *g = &j->growers[cluster->worker];
    const uint32_t owner = g->owner[row];
    if (g->odd_count == j->search->max_odd_checks ||
        g->odd_of[owner] + 2 == ldpc_column_degree(cluster->graph, cluster->columns[owner])) {
        return true;
    }
    g->odd[g->odd_count++] = row;
    g->odd_of[owner]++;
    g->stays_odd[row] = true;
    ldpc_cluster_toggle(cluster, row);
    bar_columns_of(cluster, row, -LDPC_BARRED);
    const bool ok = explore(cluster, j);
    bar_columns_of(cluster, row, LDPC_BARRED);
    ldpc_cluster_toggle(cluster, row);
    g->stays_odd[row] = false;
    g->odd_of[owner]--;
    g->odd_count--;
    return ok;
}

static bool explore(ldpc_cluster *cluster, job *j)
{
    const ldpc_matrix *graph = cluster->graph;
    const uint32_t left = j->search->size - cluster->size;
    const uint32_t spare = j->search->max_odd_checks - j->growers[cluster->worker].odd_count;
    uint32_t row = 0;
    if (cluster->open_count == 0 || !ldpc_cluster_choose_check(cluster, left, spare, &row)) {
        return true;
    }
    /* A last column that closed only one check would be a leaf. */
    const int64_t least_score = left == 1 ? 2 : 1;
    for (uint32_t e = graph->row_start[row]; e < graph->row_start[row + 1]; e++) {
        const uint32_t column = graph->row_columns[e];
        if (cluster->score[column] >= least_score && ldpc_cluster_admits(cluster, column, left, spare) &&
            !add_column(cluster, column, j)) {
            return false;
        }
    }
    return leave_odd(cluster, j, row);
}

bool ldpc_search_sets(ldpc_context *ctx, const ldpc_set_search *search, ldpc_budget *budget)
{
    ldpc_arena arena = {.ctx = ctx};
    const uint32_t workers = ldpc_thread_count(ctx);
    job j = {search, LDPC_NEW(&arena, grower, workers), PTHREAD_MUTEX_INITIALIZER};
    for (uint32_t worker = 0; worker < workers && !arena.failed; worker++) {
        j.growers[worker].owner = LDPC_NEW(&arena, uint8_t, search->graph->rows);
        j.growers[worker].stays_odd = LDPC_NEW(&arena, bool, search->graph->rows);
    }
    const ldpc_cluster_search clusters = {.graph = search->graph,
                                          .lift = search->lift,
                                          .least_degree = 2,
                                          .size = search->size,
                                          .budget = budget,
                                          .grow = add_column,
                                          .user = &j};
    const bool ok = !arena.failed && ldpc_search_clusters(ctx, &clusters);
    ldpc_arena_free(&arena);
    return ok;
}
