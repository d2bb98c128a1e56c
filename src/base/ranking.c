#include "base/ranking.h"

#include <math.h>

static void play(ldpc_ranking *ranking, uint32_t match)
{
    const uint32_t left = ranking->winner[2 * match];
    const uint32_t right = ranking->winner[2 * match + 1];
    ranking->winner[match] = ranking->cost[right] < ranking->cost[left] ? right : left;
}

ldpc_ranking ldpc_ranking_create(ldpc_arena *arena, uint32_t items)
{
    uint32_t leaves = 1;
    while (leaves < items) {
        leaves *= 2;
    }
    ldpc_ranking ranking = {leaves, LDPC_NEW(arena, double, leaves), LDPC_NEW(arena, uint32_t, 2 * leaves)};
    if (!arena->failed) {
        for (uint32_t item = 0; item < leaves; item++) {
            ranking.cost[item] = INFINITY;
            ranking.winner[leaves + item] = item;
        }
        for (uint32_t match = leaves - 1; match > 0; match--) {
            play(&ranking, match);
        }
    }
    return ranking;
}

void ldpc_ranking_set(ldpc_ranking *ranking, uint32_t item, double cost)
{
    ranking->cost[item] = cost;
    for (uint32_t match = (ranking->leaves + item) / 2; match > 0; match /= 2) {
        play(ranking, match);
    }
}

bool ldpc_ranking_best(const ldpc_ranking *ranking, uint32_t *item)
{
    *item = ranking->winner[1];
    return ranking->cost[*item] < INFINITY;
}
