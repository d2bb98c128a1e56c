/*
 * Branch and bound over clusters of columns. The bound is that of Rosnes and Ytrehus (2009) for stopping
 * sets: the reach of an open check is the most open checks that any one of its free columns meets, and a
 * column that closes it closes no more than that. In a sparse graph most reaches are 1 or 2, far below the
 * degree.
 */
#include "analysis/cluster.h"

#include "base/memory.h"
#include "base/parallel.h"

#include <stdlib.h>

enum { SHARED_SIZE = 4, MOST_SHARES = 256, WORK_OF_A_SHARE = 10000000, WORK_OF_A_NODE = 20 };

typedef struct {
    const ldpc_cluster_search *search;
    uint64_t *roots; /* the complement of the degree, then the column */
    uint32_t root_count;
    uint32_t shares;
    ldpc_cluster **clusters; /* of each worker */
} forest;

void ldpc_cluster_toggle(ldpc_cluster *cluster, uint32_t row)
{
    const uint32_t place = cluster->place[row];
    if (place == 0) {
        cluster->open[cluster->open_count++] = row;
        cluster->place[row] = cluster->open_count;
    } else {
        const uint32_t last = cluster->open[--cluster->open_count];
        cluster->open[place - 1] = last;
        cluster->place[last] = place;
        cluster->place[row] = 0;
    }
    const ldpc_matrix *graph = cluster->graph;
    const int64_t change = place == 0 ? 1 : -1;
    for (uint32_t e = graph->row_start[row]; e < graph->row_start[row + 1]; e++) {
        cluster->score[graph->row_columns[e]] += change;
    }
    cluster->work += ldpc_row_degree(graph, row);
}

static void toggle_checks(ldpc_cluster *cluster, uint32_t column)
{
    const ldpc_matrix *graph = cluster->graph;
    for (uint32_t e = graph->column_start[column]; e < graph->column_start[column + 1]; e++) {
        ldpc_cluster_toggle(cluster, graph->column_rows[e]);
    }
}

void ldpc_cluster_push(ldpc_cluster *cluster, uint32_t column)
{
    cluster->columns[cluster->size++] = column;
    cluster->score[column] -= LDPC_BARRED;
    cluster->work += WORK_OF_A_NODE;
    toggle_checks(cluster, column);
}

void ldpc_cluster_pop(ldpc_cluster *cluster)
{
    const uint32_t column = cluster->columns[--cluster->size];
    cluster->score[column] += LDPC_BARRED;
    toggle_checks(cluster, column);
}

/* Spares the checks of least reach, and packs the others into columns. It leaves `by_reach` zeroed. */
static bool can_close(uint32_t *by_reach, uint32_t most_reach, uint32_t left, uint32_t spare)
{
    const bool possible = by_reach[0] <= spare;
    uint32_t needed = 0;
    int64_t room = spare;
    for (uint32_t reach = 0; reach <= most_reach; reach++) {
        for (room -= by_reach[reach]; room < 0 && reach > 0; room += reach) {
            needed++;
        }
        by_reach[reach] = 0;
    }
    return possible && needed <= left;
}

bool ldpc_cluster_choose_check(ldpc_cluster *cluster, uint32_t left, uint32_t spare, uint32_t *row)
{
    const ldpc_matrix *graph = cluster->graph;
    uint64_t best = UINT64_MAX;
    int64_t most_reach = 0;
    for (uint32_t i = 0; i < cluster->open_count; i++) {
        const uint32_t check = cluster->open[i];
        int64_t reach = 0;
        uint64_t ways = 0;
        for (uint32_t e = graph->row_start[check]; e < graph->row_start[check + 1]; e++) {
            const int64_t score = cluster->score[graph->row_columns[e]];
            reach = score > reach ? score : reach;
            ways += score > 0;
        }
        cluster->by_reach[reach]++;
        most_reach = reach > most_reach ? reach : most_reach;
        /* Ties go by the check's number, since the order of `open` depends on what was searched before. */
        const uint64_t rank = ways << 32 | check;
        best = rank < best ? rank : best;
        cluster->work += ldpc_row_degree(graph, check);
    }
    *row = (uint32_t)best;
    return can_close(cluster->by_reach, (uint32_t)most_reach, left, spare);
}

static bool grow_share(ldpc_context *ctx, void *shared, size_t index, uint32_t worker)
{
    const forest *f = shared;
    const ldpc_cluster_search *search = f->search;
    ldpc_cluster *cluster = f->clusters[worker];
    const size_t root = index / f->shares;
    /* A worker gets its tasks in ascending order. */
    for (; cluster->roots_barred < root; cluster->roots_barred++) {
        for (uint32_t z = 0; z < search->lift; z++) {
            cluster->score[(uint32_t)f->roots[cluster->roots_barred] + z] -= LDPC_BARRED;
        }
    }
    cluster->ctx = ctx;
    cluster->most_degree = ~(uint32_t)(f->roots[root] >> 32);
    cluster->turn = (uint32_t)(index % f->shares);
    return search->grow(cluster, (uint32_t)f->roots[root], search->user) &&
           ldpc_budget_spend(ctx, search->budget, &cluster->work);
}

static int by_key(const void *first, const void *second)
{
    const uint64_t a = *(const uint64_t *)first;
    const uint64_t b = *(const uint64_t *)second;
    return (a > b) - (a < b);
}

static void list_roots(forest *f)
{
    const ldpc_cluster_search *search = f->search;
    for (uint32_t first = 0; first < search->graph->columns; first += search->lift) {
        /* Where only the code has the symmetry and its graph has not, the degrees in a block may differ. */
        uint32_t degree = 0;
        for (uint32_t column = first; column < first + search->lift; column++) {
            const uint32_t own = ldpc_column_degree(search->graph, column);
            degree = own > degree ? own : degree;
        }
        if (degree >= search->least_degree) {
            f->roots[f->root_count++] = (uint64_t)~degree << 32 | first;
        }
    }
    qsort(f->roots, f->root_count, sizeof *f->roots, by_key);
    const double shares = search->budget->expected / WORK_OF_A_SHARE / (f->root_count + 1);
    f->shares = (uint32_t)fmin(1 + shares, MOST_SHARES);
}

static ldpc_cluster *create_cluster(ldpc_arena *arena, const forest *f, uint32_t worker)
{
    const ldpc_cluster_search *search = f->search;
    const ldpc_matrix *graph = search->graph;
    ldpc_cluster *cluster = LDPC_NEW(arena, ldpc_cluster, 1);
    const ldpc_cluster empty = {.graph = graph,
                                .budget = search->budget,
                                .worker = worker,
                                .open = LDPC_NEW(arena, uint32_t, graph->rows),
                                .place = LDPC_NEW(arena, uint32_t, graph->rows),
                                .score = LDPC_NEW(arena, int64_t, graph->columns),
                                .by_reach = LDPC_NEW(arena, uint32_t, graph->rows + 1),
                                .shared_size = search->size < SHARED_SIZE ? search->size : SHARED_SIZE,
                                .shares = f->shares};
    if (arena->failed) {
        return NULL;
    }
    *cluster = empty;
    for (uint32_t column = 0; column < graph->columns; column++) {
        cluster->score[column] = ldpc_column_degree(graph, column) < search->least_degree ? -LDPC_BARRED : 0;
    }
    return cluster;
}

bool ldpc_search_clusters(ldpc_context *ctx, const ldpc_cluster_search *search)
{
    ldpc_arena arena = {.ctx = ctx};
    const uint32_t workers = ldpc_thread_count(ctx);
    forest f = {.search = search,
                .roots = LDPC_NEW(&arena, uint64_t, search->graph->columns / search->lift),
                .clusters = LDPC_NEW(&arena, ldpc_cluster *, workers)};
    if (!arena.failed) {
        list_roots(&f);
    }
    for (uint32_t worker = 0; worker < workers && !arena.failed; worker++) {
        f.clusters[worker] = create_cluster(&arena, &f, worker);
    }
    const bool ok = !arena.failed && ldpc_parallel_for(ctx, (size_t)f.root_count * f.shares, grow_share, &f);
    ldpc_arena_free(&arena);
    return ok;
}
