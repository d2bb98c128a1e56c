/* Liu and de Lamare's two orders from the cycles of length g, g + 2 and g + 4 through each column. */
#include "design/puncture/methods.h"

#include "base/report.h"

#include <ldpc/cycles.h>

#include <math.h>
#include <stdlib.h>

enum { LENGTHS = 3 };

/* Lower keys are punctured first. */
typedef struct {
    double key[LENGTHS];
    uint32_t column;
} ranked_column;

typedef void key_rule(ranked_column *ranked, uint32_t length_index, ldpc_cycle_count count);

static void most_cycles(ranked_column *ranked, uint32_t length_index, ldpc_cycle_count count)
{
    ranked->key[length_index] = -(double)count.cycles;
}

/* The paper's alpha, which is infinite for a column on no short cycle. */
static void least_mean_ace(ranked_column *ranked, uint32_t length_index, ldpc_cycle_count count)
{
    const double mean = count.cycles > 0 ? count.ace_sum / (double)count.cycles : INFINITY;
    ranked->key[0] = length_index == 0 ? mean : fmin(ranked->key[0], mean);
}

static int by_key(const void *left, const void *right)
{
    const ranked_column *a = left;
    const ranked_column *b = right;
    for (uint32_t i = 0; i < LENGTHS; i++) {
        if (a->key[i] != b->key[i]) {
            return a->key[i] < b->key[i] ? -1 : 1;
        }
    }
    return a->column < b->column ? -1 : 1;
}

static bool rank_columns(ldpc_puncturing *p, const ldpc_matrix *graph, key_rule *rule, ranked_column *ranked,
                         ldpc_cycle_count *counts)
{
    uint32_t girth = 0;
    bool ok = ldpc_girth(p->ctx, graph, &girth);
    for (uint32_t column = 0; column < graph->columns; column++) {
        ranked[column] = (ranked_column){.column = column};
    }
    for (uint32_t i = 0; ok && girth > 0 && i < LENGTHS; i++) {
        ldpc_cycle_count total;
        ok = ldpc_count_cycles(p->ctx, graph, girth + 2 * i, &total, counts);
        for (uint32_t column = 0; ok && column < graph->columns; column++) {
            rule(&ranked[column], i, counts[column]);
        }
    }
    for (uint32_t column = 0; p->settings->reverse && column < graph->columns; column++) {
        for (uint32_t i = 0; i < LENGTHS; i++) {
            ranked[column].key[i] *= -1;
        }
    }
    qsort(ranked, graph->columns, sizeof *ranked, by_key);
    return ok;
}

static bool puncture_by(ldpc_puncturing *p, key_rule *rule)
{
    const uint32_t columns = p->code.matrix->columns;
    const bool recount = p->settings->recount;
    ranked_column *ranked = LDPC_NEW(&p->arena, ranked_column, columns);
    ldpc_cycle_count *counts = LDPC_NEW(&p->arena, ldpc_cycle_count, columns);
    bool ok = !p->arena.failed;
    while (ok && ldpc_puncturing_goes_on(p)) {
        ldpc_matrix *graph =
            ldpc_sent_graph(p->ctx, recount ? &p->code : &(ldpc_code){.matrix = p->code.matrix});
        ok = graph != NULL && rank_columns(p, graph, rule, ranked, counts);
        ldpc_matrix_destroy(graph);
        const uint32_t goal = recount ? p->code.pattern.length + 1 : p->count;
        for (uint32_t i = 0; ok && p->code.pattern.length < goal; i++) {
            if (p->candidate[ranked[i].column]) {
                ldpc_puncturing_take(p, ranked[i].column);
            }
        }
    }
    return ok;
}

bool ldpc_puncture_cc(ldpc_puncturing *p)
{
    return puncture_by(p, most_cycles);
}

bool ldpc_puncture_ace(ldpc_puncturing *p)
{
    const ldpc_matrix *matrix = p->code.matrix;
    for (uint32_t column = 1; column < matrix->columns; column++) {
        if (ldpc_column_degree(matrix, column) != ldpc_column_degree(matrix, 0)) {
            return puncture_by(p, least_mean_ace);
        }
    }
    return LDPC_FAIL(p->ctx, LDPC_ERROR_DATA,
                     "ace cannot rank a regular code, where all cycles of one length have the same ACE: use "
                     "the method recover or cc");
}
