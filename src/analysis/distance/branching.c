/*
 * The exhaustive search for sparse checks and small weights. It grows a set of columns, a cluster, one
 * column at a time. A codeword that contains the cluster must contain a further column of each check that
 * the cluster leaves unsatisfied. So the search takes one such check and branches on which of its columns is
 * the first in the codeword, with the earlier ones excluded. That meets each codeword once.
 */
#include "analysis/cluster.h"
#include "analysis/distance/searches.h"

typedef struct {
    const uint32_t *sent_columns;
    ldpc_word_set *set;
    uint32_t limit;
    uint32_t least_weight;
} word_search;

static bool grow_word(ldpc_cluster *cluster, uint32_t column, void *user);

/* Inlined, its buffer would be on the stack at every level of the recursion. */
__attribute__((noinline)) static bool offer(ldpc_cluster *cluster, const word_search *search)
{
    uint32_t word[3 * LDPC_MAX_CLUSTER];
    ldpc_collector collector = {.ctx = cluster->ctx, .set = search->set, .word = word};
    for (uint32_t i = 0; i < cluster->size; i++) {
        word[i] = search->sent_columns[cluster->columns[i]];
    }
    const bool ok = ldpc_offer_word(&collector, cluster->size);
    cluster->work += collector.work;
    return ok;
}

/*
 * Tries each of the columns as the first to join; NULL stands for all columns. Those that are barred already
 * are barred once more, so that all can be released alike.
 */
static bool branch(ldpc_cluster *cluster, const uint32_t *columns, uint32_t count, word_search *search)
{
    const uint32_t left = search->limit - cluster->size;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t column = columns != NULL ? columns[i] : i;
        if (cluster->score[column] >= 0 && ldpc_cluster_admits(cluster, column, left, 0) &&
            !grow_word(cluster, column, search)) {
            return false;
        }
        cluster->score[column] -= LDPC_BARRED;
    }
    for (uint32_t i = 0; i < count; i++) {
        cluster->score[columns != NULL ? columns[i] : i] += LDPC_BARRED;
    }
    cluster->work += 2 * (uint64_t)count;
    return true;
}

static bool grow_word(ldpc_cluster *cluster, uint32_t column, void *user)
{
    word_search *search = user;
    const ldpc_matrix *graph = cluster->graph;
    ldpc_cluster_push(cluster, column);
    const uint32_t left = search->limit - cluster->size;
    bool ok = ldpc_cluster_may_continue(cluster);
    uint32_t row = 0;
    if (ok && cluster->open_count == 0) {
        /* A heavier word may be this one and another beside it. */
        ok = offer(cluster, search) &&
             (left < search->least_weight || branch(cluster, NULL, graph->columns, search));
    } else if (ok && ldpc_cluster_choose_check(cluster, left, 0, &row)) {
        ok = branch(cluster, graph->row_columns + graph->row_start[row], ldpc_row_degree(graph, row), search);
    }
    ldpc_cluster_pop(cluster);
    return ok;
}

bool ldpc_branch_to_words(ldpc_context *ctx, const ldpc_searched_code *member, const ldpc_matrix *graph,
                          uint32_t least_weight, ldpc_budget *budget, ldpc_word_set *set)
{
    word_search search = {member->whole.columns, set, set->limit, least_weight};
    return ldpc_search_clusters(ctx, &(ldpc_cluster_search){.graph = graph,
                                                            .lift = member->lift,
                                                            .size = set->limit,
                                                            .budget = budget,
                                                            .grow = grow_word,
                                                            .user = &search});
}
