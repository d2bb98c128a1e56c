#include "design/puncture/methods.h"

#include <string.h>

void ldpc_draw_order(const ldpc_puncturing *p, uint64_t draw, uint32_t *order)
{
    const uint32_t given = p->code.pattern.length;
    memcpy(order, p->code.pattern.order, given * sizeof *order);
    uint32_t length = given;
    for (uint32_t column = 0; column < p->code.matrix->columns; column++) {
        if (p->candidate[column]) {
            order[length++] = column;
        }
    }
    ldpc_random random = ldpc_random_start(p->settings->seed, draw);
    ldpc_random_shuffle(&random, order + given, length - given);
}

bool ldpc_take_draw(ldpc_puncturing *p, uint64_t draw)
{
    uint32_t *order = LDPC_NEW(&p->arena, uint32_t, p->code.matrix->columns);
    if (order == NULL) {
        return false;
    }
    ldpc_draw_order(p, draw, order);
    while (!ldpc_puncturing_done(p)) {
        ldpc_puncturing_take(p, order[p->code.pattern.length]);
    }
    return true;
}

bool ldpc_puncture_random(ldpc_puncturing *p)
{
    return ldpc_take_draw(p, 0);
}
