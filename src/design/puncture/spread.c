/*
 * Each next column is as far as possible from those already punctured, and then beside the fewest of them.
 * This stands in for the scheme of Vellambi and Fekri (2009), whose idea it follows.
 */
#include "design/puncture/methods.h"

#include "base/ranking.h"

#include <math.h>

typedef struct {
    const ldpc_puncturing *p;
    uint32_t *distance;   /* in checks, to the nearest punctured column */
    uint32_t *neighbours; /* punctured columns on the same checks */
    uint32_t *queue;
    ldpc_ranking ranking;
} spreading;

static void rank(spreading *s, uint32_t column)
{
    ldpc_ranking_set(&s->ranking, column,
                     s->p->candidate[column] ? (double)s->neighbours[column] - s->distance[column]
                                             : INFINITY);
}

static void spread_from(spreading *s, uint32_t source)
{
    const ldpc_matrix *matrix = s->p->code.matrix;
    uint32_t end = 0;
    s->queue[end++] = source;
    s->distance[source] = 0;
    rank(s, source);
    for (uint32_t next = 0; next < end; next++) {
        const uint32_t column = s->queue[next];
        for (uint32_t i = matrix->column_start[column]; i < matrix->column_start[column + 1]; i++) {
            const uint32_t row = matrix->column_rows[i];
            for (uint32_t e = matrix->row_start[row]; e < matrix->row_start[row + 1]; e++) {
                const uint32_t other = matrix->row_columns[e];
                const bool nearer = s->distance[column] + 1 < s->distance[other];
                s->neighbours[other] += column == source;
                if (nearer) {
                    s->distance[other] = s->distance[column] + 1;
                    s->queue[end++] = other;
                }
                if (nearer || column == source) {
                    rank(s, other);
                }
            }
        }
    }
}

bool ldpc_puncture_spread(ldpc_puncturing *p)
{
    const uint32_t columns = p->code.matrix->columns;
    spreading s = {p, LDPC_NEW(&p->arena, uint32_t, columns), LDPC_NEW(&p->arena, uint32_t, columns),
                   LDPC_NEW(&p->arena, uint32_t, columns), ldpc_ranking_create(&p->arena, columns)};
    if (p->arena.failed) {
        return false;
    }
    for (uint32_t column = 0; column < columns; column++) {
        s.distance[column] = columns;
        rank(&s, column);
    }
    for (uint32_t i = 0; i < p->code.pattern.length; i++) {
        spread_from(&s, p->code.pattern.order[i]);
    }
    for (uint32_t column; ldpc_puncturing_goes_on(p) && ldpc_ranking_best(&s.ranking, &column);) {
        ldpc_puncturing_take(p, column);
        spread_from(&s, column);
    }
    return true;
}
