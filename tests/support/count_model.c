#include "support/count_model.h"

#include "support/matrices.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static int least(int a, int b)
{
    return a < b ? a : b;
}

static int most(int a, int b)
{
    return a > b ? a : b;
}

static int saturate(int x, int limit)
{
    return most(least(x, limit), -limit - 1);
}

static int weaken(const count_model *m, int magnitude)
{
    return most((magnitude * m->factor + 128) / 256 - m->offset, 0);
}

static float int8_scale(ldpc_algorithm algorithm, double rate, int least_degree)
{
    const double fine = fmin(sqrt(8 / rate), 10);
    const double scale = algorithm == LDPC_NORMALISED_MIN_SUM ? round(fine) : 2 * round(fine / 4);
    if (algorithm == LDPC_A_MIN_STAR) {
        return rate < 0.3 ? 4 : 3;
    }
    return least_degree == 1 && scale > 6 ? 5 : (float)scale;
}

static void choose_constants(count_model *m, double rate, int least_degree)
{
    const ldpc_decoder_settings *s = &m->settings;
    const bool fixed = s->precision == LDPC_FIXED;
    const ldpc_widths widths = fixed ? s->widths : (ldpc_widths){7, 7, 8};
    const float factor = (float)ldpc_decoder_factor(s);
    m->scale = fixed ? (float)(1 / ldpc_decoder_step(s)) : int8_scale(s->algorithm, rate, least_degree);
    m->factor = s->algorithm == LDPC_NORMALISED_MIN_SUM ? (int)(256 * factor) : 256;
    if (s->algorithm == LDPC_OFFSET_MIN_SUM) {
        m->offset = most((int)lroundf(factor * m->scale), fixed ? 0 : 1);
        m->scale = fixed ? m->scale : (float)m->offset / factor;
    }
    const int amin_cap = (least_degree == 1 ? 13 : 10) * (int)m->scale;
    m->cap = fixed ? 0 : s->algorithm == LDPC_A_MIN_STAR ? amin_cap : 63;
    while (fixed && m->cap < 127 && weaken(m, m->cap + 1) < 1 << (widths.message - 1)) {
        m->cap++;
    }
    m->channel_limit = most(least((1 << (widths.channel - 1)) - 1, least_degree * weaken(m, m->cap) - 1), 1);
    m->belief_limit = (1 << (widths.belief - 1)) - 1;
}

count_model count_model_create(ldpc_arena *arena, const ldpc_matrix *matrix, double rate,
                               const ldpc_decoder_settings *settings)
{
    count_model m = {
        .matrix = matrix,
        .settings = *settings,
        .channel = LDPC_NEW(arena, int, matrix->columns),
        .beliefs = LDPC_NEW(arena, int, matrix->columns),
        .sums = LDPC_NEW(arena, int, matrix->columns),
        .messages = LDPC_NEW(arena, int, matrix->edges),
        .inputs = LDPC_NEW(arena, int, matrix->columns),
        .bits = LDPC_NEW(arena, uint8_t, matrix->columns),
    };
    int least_degree = (int)matrix->rows;
    for (uint32_t column = 0; column < matrix->columns; column++) {
        const int degree = (int)ldpc_column_degree(matrix, column);
        least_degree = degree > 0 ? least(least_degree, degree) : least_degree;
    }
    choose_constants(&m, rate, least_degree);
    return m;
}

static int correction(const count_model *m, int x)
{
    return (int)lround(m->scale * log(1 + exp(-least(x, 15) / (double)m->scale)));
}

static int box_plus(const count_model *m, int a, int b)
{
    return least(a, b) + correction(m, a + b) - correction(m, abs(a - b));
}

static int amin_magnitude(const count_model *m, uint32_t degree, uint32_t edge)
{
    int weakest = least(abs(m->inputs[0]), abs(m->inputs[1]));
    int rest = most(abs(m->inputs[0]), abs(m->inputs[1]));
    for (uint32_t j = 2; j < degree; j++) {
        rest = box_plus(m, rest, most(weakest, abs(m->inputs[j])));
        weakest = least(weakest, abs(m->inputs[j]));
    }
    return least(abs(m->inputs[edge]) == weakest ? rest : box_plus(m, rest, weakest), m->cap);
}

static int reply(const count_model *m, uint32_t degree, uint32_t edge)
{
    int sign = 1;
    int weakest = m->cap;
    for (uint32_t j = 0; j < degree; j++) {
        if (j != edge) {
            sign = m->inputs[j] < 0 ? -sign : sign;
            weakest = least(weakest, abs(m->inputs[j]));
        }
    }
    const bool amin = m->settings.algorithm == LDPC_A_MIN_STAR && degree > 2;
    return sign * (amin ? amin_magnitude(m, degree, edge) : weaken(m, weakest));
}

static void update_check(count_model *m, uint32_t row)
{
    const uint32_t degree = ldpc_row_degree(m->matrix, row);
    const uint32_t *columns = m->matrix->row_columns + m->matrix->row_start[row];
    int *messages = m->messages + m->matrix->row_start[row];
    for (uint32_t j = 0; j < degree; j++) {
        m->inputs[j] = saturate(m->beliefs[columns[j]] - messages[j], 127);
    }
    for (uint32_t j = 0; j < degree; j++) {
        if (m->settings.schedule == LDPC_LAYERED) {
            m->beliefs[columns[j]] = saturate(m->inputs[j] + reply(m, degree, j), m->belief_limit);
            messages[j] = m->beliefs[columns[j]] - m->inputs[j];
        } else {
            messages[j] = reply(m, degree, j);
            m->sums[columns[j]] = saturate(m->sums[columns[j]] + messages[j], 127);
        }
    }
}

static void iterate(count_model *m)
{
    const ldpc_matrix *matrix = m->matrix;
    if (m->settings.schedule == LDPC_LAYERED) {
        for (uint32_t row = 0; row < matrix->rows; row++) {
            update_check(m, row);
        }
        return;
    }
    memcpy(m->sums, m->channel, matrix->columns * sizeof *m->sums);
    for (uint32_t degree = 1; degree <= matrix->columns; degree++) {
        for (uint32_t row = 0; row < matrix->rows; row++) {
            if (ldpc_row_degree(matrix, row) == degree) {
                update_check(m, row);
            }
        }
    }
    for (uint32_t column = 0; column < matrix->columns; column++) {
        m->beliefs[column] = saturate(m->sums[column], m->belief_limit);
    }
}

/* Leaves a 1 in `bits` for the ties that no check settles. */
static void settle_ties(count_model *m)
{
    const ldpc_matrix *matrix = m->matrix;
    for (uint32_t column = 0; column < matrix->columns; column++) {
        m->bits[column] = m->beliefs[column] == 0;
    }
    for (bool changed = true; changed;) {
        changed = false;
        for (uint32_t row = 0; row < matrix->rows; row++) {
            uint32_t ties = 0;
            for (uint32_t e = matrix->row_start[row]; e < matrix->row_start[row + 1]; e++) {
                ties += m->bits[matrix->row_columns[e]];
            }
            for (uint32_t e = matrix->row_start[row]; ties == 1 && e < matrix->row_start[row + 1]; e++) {
                m->bits[matrix->row_columns[e]] = 0;
                changed = true;
            }
        }
    }
}

ldpc_outcome count_model_decode(count_model *m, const float *llrs, const uint32_t *information, uint32_t k)
{
    const ldpc_matrix *matrix = m->matrix;
    const float limit = (float)m->channel_limit;
    for (uint32_t column = 0; column < matrix->columns; column++) {
        m->channel[column] = (int)lrintf(fmaxf(fminf(llrs[column] * m->scale, limit), -limit));
        m->beliefs[column] = m->channel[column];
    }
    memset(m->messages, 0, matrix->edges * sizeof *m->messages);
    ldpc_outcome outcome = {0};
    for (; !outcome.converged && outcome.iterations < m->settings.iterations; outcome.iterations++) {
        iterate(m);
        for (uint32_t column = 0; column < matrix->columns; column++) {
            m->bits[column] = m->beliefs[column] < 0;
        }
        outcome.converged = is_codeword(matrix, m->bits);
        settle_ties(m);
        for (uint32_t i = 0; i < k; i++) {
            outcome.converged &= m->bits[information[i]] == 0;
        }
    }
    return outcome;
}
