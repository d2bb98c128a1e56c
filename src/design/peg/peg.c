/*
 * Progressive edge growth, repeated until the matrix has full rank. For a quasi-cyclic code the same growth
 * gives the protograph, which is then lifted. There a column may have more edges than there are rows: it then
 * gets an edge to every row, as often as is needed, and only the rest is grown.
 */
#include <ldpc/peg.h>

#include "base/report.h"
#include "code/matrix/edge_list.h"
#include "design/peg/request.h"
#include "design/peg/row_degrees.h"

#include <ldpc/encoder.h>
#include <ldpc/lift.h>

/* A square matrix is invertible about one time in four, and a wide one nearly always has full rank. */
enum { MOST_ATTEMPTS = 100, EDGES_FOR_ALL_ATTEMPTS = 1 << 19 };

/* Columns grow by ascending degree, and are numbered by descending degree. */
typedef struct {
    ldpc_peg_settings settings; /* with sizes and counts in blocks */
    const ldpc_peg_row *method;
    uint32_t *layers;    /* how many edges each column has to every row, besides those that are grown */
    uint32_t *start;     /* of the grown edges of each column, in the order of growth */
    ldpc_matrix *matrix; /* the edge counts modulo 2 */
    uint32_t rank;
    uint32_t *position; /* of each column, once the information columns come first */
} construction;

static bool prepare(ldpc_arena *arena, construction *c)
{
    ldpc_peg_settings *settings = &c->settings;
    settings->rows /= settings->lift;
    settings->columns /= settings->lift;
    c->layers = LDPC_NEW(arena, uint32_t, settings->columns);
    c->start = LDPC_NEW(arena, uint32_t, settings->columns + 1);
    c->position = LDPC_NEW(arena, uint32_t, settings->columns);
    for (uint32_t i = 0, column = 0; !arena->failed && i < settings->counts.terms; i++) {
        const uint32_t degree = settings->counts.degree[i];
        const uint32_t layers = (degree - 1) / settings->rows;
        settings->counts.weight[i] /= settings->lift;
        for (const uint32_t end = column + (uint32_t)settings->counts.weight[i]; column < end; column++) {
            c->layers[settings->columns - 1 - column] = layers;
            c->start[column + 1] = c->start[column] + degree - layers * settings->rows;
        }
    }
    return !arena->failed;
}

/* An odd number of layers turns the grown edges into the even counts. */
static void add_odd_counts(ldpc_edge_list *edges, const construction *c, const ldpc_peg_graph *growth,
                           uint32_t column)
{
    const uint32_t number = growth->columns - 1 - column;
    const bool inverted = c->layers[number] % 2 == 1;
    for (uint32_t e = c->start[column]; !inverted && e < c->start[column + 1]; e++) {
        ldpc_edge_list_add(edges, growth->column_rows[e], number);
    }
    for (uint32_t row = 0; inverted && row < growth->rows; row++) {
        bool grown = false;
        for (uint32_t e = c->start[column]; e < c->start[column + 1]; e++) {
            grown |= growth->column_rows[e] == row;
        }
        if (!grown) {
            ldpc_edge_list_add(edges, row, number);
        }
    }
}

static ldpc_matrix *grow(ldpc_context *ctx, const construction *c, uint32_t attempt)
{
    const ldpc_peg_settings *settings = &c->settings;
    const uint32_t columns = settings->columns;
    ldpc_arena arena = {.ctx = ctx};
    ldpc_peg_graph growth;
    bool ok = ldpc_peg_graph_init(&arena, &growth, settings->rows, columns, c->start);
    growth.random = ldpc_random_start(settings->seed, attempt);
    /* On a regular code all cycles of one length have the same ACE. */
    growth.by_ace = c->method->by_ace && settings->counts.terms > 1;
    ok = ok && (c->method->place_triangle == NULL || c->method->place_triangle(&growth, &settings->counts));
    for (uint32_t column = 0; ok && column < columns; column++) {
        ok = ldpc_may_continue(ctx) && ldpc_peg_graph_complete(&growth, column);
        ldpc_progress(ctx, "growing edges", (double)c->start[column] / c->start[columns]);
    }
    ok = ok && (settings->row_degree == 0 || ldpc_level_row_degrees(&growth));
    ldpc_edge_list edges = {.ctx = ctx, .failed = !ok};
    for (uint32_t column = 0; ok && column < columns; column++) {
        add_odd_counts(&edges, c, &growth, column);
    }
    ldpc_arena_free(&arena);
    return ldpc_edge_list_finish(&edges, settings->rows, columns);
}

/* The encoder takes parity columns from the right, so those of low degree stay in the parity part. */
static bool put_information_first(ldpc_context *ctx, construction *c)
{
    ldpc_encoder *encoder = ldpc_encoder_create(ctx, c->matrix);
    if (encoder == NULL) {
        return false;
    }
    const uint32_t *information = ldpc_encoder_information_columns(encoder);
    const uint32_t k = ldpc_encoder_dimension(encoder);
    for (uint32_t column = 0, placed = 0; column < c->matrix->columns; column++) {
        c->position[column] = placed < k && information[placed] == column ? placed++ : k + column - placed;
    }
    c->rank = c->matrix->columns - k;
    ldpc_encoder_destroy(encoder);
    return true;
}

static bool all_even(const ldpc_degrees *counts)
{
    for (uint32_t i = 0; i < counts->terms; i++) {
        if (counts->degree[i] % 2 != 0) {
            return false;
        }
    }
    return true;
}

static bool grow_to_full_rank(ldpc_context *ctx, construction *c)
{
    for (uint32_t attempt = 1;; attempt++) {
        ldpc_matrix_destroy(c->matrix);
        c->matrix = grow(ctx, c, attempt);
        if (c->matrix == NULL || !put_information_first(ctx, c)) {
            return false;
        }
        if (c->rank == c->settings.rows || all_even(&c->settings.counts) || attempt == MOST_ATTEMPTS ||
            attempt * c->matrix->edges > EDGES_FOR_ALL_ATTEMPTS) {
            return true;
        }
    }
}

static ldpc_matrix *finish_matrix(ldpc_context *ctx, const construction *c)
{
    const ldpc_matrix *grown = c->matrix;
    if (c->rank < grown->rows) {
        ldpc_note(ctx, "the rank is %u, not %u, so K is %u: %s", c->rank, grown->rows,
                  grown->columns - c->rank,
                  all_even(&c->settings.counts) ? "where all column degrees are even, the rows sum to zero"
                                                : "no attempt with these degrees reached full rank");
    }
    ldpc_edge_list edges = {.ctx = ctx};
    for (uint32_t column = 0; column < grown->columns; column++) {
        for (uint32_t e = grown->column_start[column]; e < grown->column_start[column + 1]; e++) {
            ldpc_edge_list_add(&edges, grown->column_rows[e], c->position[column]);
        }
    }
    return ldpc_edge_list_finish(&edges, grown->rows, grown->columns);
}

static ldpc_matrix *finish_lifted(ldpc_context *ctx, const construction *c)
{
    const ldpc_matrix *odd = c->matrix;
    ldpc_protograph graph;
    if (!ldpc_protograph_init(ctx, &graph, odd->rows, odd->columns)) {
        return NULL;
    }
    for (uint32_t column = 0; column < odd->columns; column++) {
        /* Each count is the number of layers or one more, and its parity tells which. */
        const uint32_t layers = c->layers[column];
        uint32_t *counts = graph.edges + c->position[column];
        for (uint32_t row = 0; row < odd->rows; row++) {
            counts[(size_t)row * odd->columns] = layers + layers % 2;
        }
        for (uint32_t e = odd->column_start[column]; e < odd->column_start[column + 1]; e++) {
            counts[(size_t)odd->column_rows[e] * odd->columns] = layers | 1;
        }
    }
    const ldpc_lift_settings settings = {
        .lift = c->settings.lift, .ignore_ace = !c->method->by_ace, .seed = c->settings.seed};
    ldpc_code code;
    ldpc_matrix *matrix = ldpc_lift_protograph(ctx, &graph, &settings, &code) ? code.matrix : NULL;
    code.matrix = NULL;
    ldpc_code_clear(&code);
    ldpc_protograph_clear(&graph);
    return matrix;
}

ldpc_matrix *ldpc_peg(ldpc_context *ctx, const ldpc_peg_settings *settings)
{
    construction c = {.method = ldpc_peg_row_of(ctx, settings->method)};
    if (c.method == NULL || !ldpc_complete_peg_request(ctx, settings, c.method, &c.settings)) {
        return NULL;
    }
    ldpc_arena arena = {.ctx = ctx};
    ldpc_matrix *matrix = NULL;
    if (prepare(&arena, &c) && grow_to_full_rank(ctx, &c)) {
        matrix = c.settings.lift > 1 ? finish_lifted(ctx, &c) : finish_matrix(ctx, &c);
    }
    ldpc_matrix_destroy(c.matrix);
    ldpc_arena_free(&arena);
    return matrix;
}
