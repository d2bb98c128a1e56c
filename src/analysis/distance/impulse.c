/*
 * The error impulse of Berrou and Vaton (2002), used as by Declercq and Fossorier (2008). The zero word is
 * received with some noise and with one bit forced to 1. Min-sum decoding then has to explain that bit, and
 * its beliefs stay lowest on the low-weight codewords through it, whether or not it converges to one.
 */
#include "analysis/distance/searches.h"

#include <stdlib.h>

/* Chosen, from a broad optimum, on a PEG code, WiFi 1296, WiMAX 2304 and a family. A received LLR is about 1.
 */
#define NORMALISATION 0.9F
#define MOST_NOISE 1.0
enum { LEAST_ITERATIONS = 2, MOST_ITERATIONS = 13 };

#define IMPULSE 1000.0F
enum { WORK_OF_AN_EDGE = 3, WORK_OF_A_COLUMN = 60 };

typedef struct {
    float belief;
    uint32_t column;
} ranked_column;

/* A check on an unsent column that has no other check tells nothing. Families have thousands of them. */
static bool is_idle(const ldpc_searched_code *member, uint32_t row)
{
    const ldpc_matrix *matrix = member->code->matrix;
    for (uint32_t e = matrix->row_start[row]; e < matrix->row_start[row + 1]; e++) {
        const uint32_t column = matrix->row_columns[e];
        if (!member->sent[column] && ldpc_column_degree(matrix, column) == 1) {
            return true;
        }
    }
    return false;
}

static float lesser(float a, float b)
{
    return a < b ? a : b;
}

static void update_check(const uint32_t *columns, uint32_t degree, float *messages, float *beliefs)
{
    float least = IMPULSE;
    float second = IMPULSE;
    float sign = NORMALISATION;
    for (uint32_t i = 0; i < degree; i++) {
        messages[i] = beliefs[columns[i]] - messages[i];
        const float size = fabsf(messages[i]);
        second = lesser(second, size > least ? size : least);
        least = lesser(least, size);
        sign *= copysignf(1, messages[i]);
    }
    for (uint32_t i = 0; i < degree; i++) {
        const float input = messages[i];
        messages[i] = sign * copysignf(fabsf(input) > least ? least : second, input);
        beliefs[columns[i]] = input + messages[i];
    }
}

static int by_belief(const void *first, const void *second)
{
    const ranked_column *a = first;
    const ranked_column *b = second;
    if (a->belief != b->belief) {
        return a->belief < b->belief ? -1 : 1;
    }
    return (a->column > b->column) - (a->column < b->column);
}

static void receive(const ldpc_searched_code *member, ldpc_random *random, float *beliefs)
{
    const double noise = MOST_NOISE * ldpc_random_unit(random);
    const uint32_t impulse_column = member->whole.columns[ldpc_random_below(random, member->whole.sent)];
    for (uint32_t i = 0; i < member->whole.sent; i++) {
        const double rise = ldpc_random_unit(random);
        beliefs[member->whole.columns[i]] = (float)(1 + noise * (rise - ldpc_random_unit(random)));
    }
    beliefs[impulse_column] = -IMPULSE;
}

uint32_t *ldpc_rank_by_impulse(ldpc_arena *arena, const ldpc_searched_code *member, ldpc_random *random,
                               uint64_t *work)
{
    const ldpc_matrix *matrix = member->code->matrix;
    float *beliefs = LDPC_NEW(arena, float, matrix->columns);
    float *messages = LDPC_NEW(arena, float, matrix->edges);
    uint32_t *rows = LDPC_NEW(arena, uint32_t, matrix->rows);
    ranked_column *ranked = LDPC_NEW(arena, ranked_column, matrix->columns);
    uint32_t *order = LDPC_NEW(arena, uint32_t, matrix->columns);
    if (arena->failed) {
        return NULL;
    }
    uint32_t row_count = 0;
    for (uint32_t row = 0; row < matrix->rows; row++) {
        rows[row_count] = row;
        row_count += !is_idle(member, row);
    }
    ldpc_random_shuffle(random, rows, row_count);
    receive(member, random, beliefs);
    const uint32_t iterations =
        LEAST_ITERATIONS + ldpc_random_below(random, MOST_ITERATIONS - LEAST_ITERATIONS + 1);
    for (uint32_t iteration = 0; iteration < iterations; iteration++) {
        for (uint32_t i = 0; i < row_count; i++) {
            const uint32_t first = matrix->row_start[rows[i]];
            const uint32_t degree = ldpc_row_degree(matrix, rows[i]);
            update_check(matrix->row_columns + first, degree, messages + first, beliefs);
            *work += (uint64_t)WORK_OF_AN_EDGE * degree;
        }
        for (uint32_t column = 0; column < matrix->columns; column++) {
            ranked[column] = (ranked_column){ranked[column].belief + beliefs[column], column};
        }
    }
    qsort(ranked, matrix->columns, sizeof *ranked, by_belief);
    for (uint32_t i = 0; i < matrix->columns; i++) {
        order[i] = ranked[i].column;
    }
    *work += (uint64_t)WORK_OF_A_COLUMN * matrix->columns;
    return order;
}
