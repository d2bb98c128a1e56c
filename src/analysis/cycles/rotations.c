/*
 * Counts the cycles of a graph that lacks some rows and columns of its table of circulants. The graph has no
 * symmetry, but the table has, and each cycle of the graph is a rotation of one that the table's search
 * finds. A rotation counts if the graph has all of its nodes, and its ACE follows from their degrees in the
 * graph.
 *
 * Within a block, long runs of nodes are alike. So the rotations of a cycle fall into a few ranges, and each
 * range is added at once, by noting the change at its two ends.
 */
#include "analysis/cycles/counters.h"

#include "base/memory.h"
#include "base/parallel.h"
#include "base/report.h"

#define ABSENT UINT32_MAX

/* A node of the table. */
typedef struct {
    uint32_t ace;    /* in the graph, or ABSENT if it is on no cycle there */
    uint32_t offset; /* in its block */
    uint32_t run;    /* how many nodes from this one on, around the block, have the same `ace` */
} place;

/* From one column to the next. The sums may wrap around, and still end right. */
typedef struct {
    uint64_t cycles;
    uint64_t ace_sum;
} change;

/* Of one thread, in LDPC_CYCLE_UNITS. */
typedef struct {
    change *changes; /* two turns around each block, so that no range has to wrap */
    uint64_t *histogram;
    uint32_t ace_min;
    double bound; /* on every sum */
} tally;

typedef struct {
    uint32_t lift;
    uint32_t length;
    place *places;
    tally *tallies;
} job;

static uint32_t rotate(const job *j, uint32_t node, uint32_t steps)
{
    return j->places[node].offset + steps < j->lift ? node + steps : node + steps - j->lift;
}

/* Gives the ACE of this rotation, or ABSENT, and how many rotations from this one on have the same. */
static uint32_t find_range(const job *j, const uint32_t *cycle, uint32_t steps, uint32_t *count)
{
    const uint32_t left = j->lift - steps;
    uint32_t ace = 0;
    *count = left;
    for (uint32_t i = 0; i < j->length; i++) {
        const place *at = &j->places[rotate(j, cycle[i], steps)];
        if (at->ace == ABSENT) {
            *count = at->run < left ? at->run : left;
            return ABSENT;
        }
        ace += at->ace;
        *count = at->run < *count ? at->run : *count;
    }
    return ace;
}

static void add_range(const job *j, tally *t, const uint32_t *cycle, uint32_t steps, uint32_t count,
                      uint64_t share, uint32_t ace)
{
    for (uint32_t i = 0; i < j->length; i += 2) {
        change *first = &t->changes[2 * cycle[i] - j->places[cycle[i]].offset + steps];
        first->cycles += share;
        first->ace_sum += share * ace;
        first[count].cycles -= share;
        first[count].ace_sum -= share * ace;
    }
    if (t->histogram != NULL) {
        t->histogram[ace] += share * count;
    }
    t->ace_min = ace < t->ace_min ? ace : t->ace_min;
    t->bound += (double)(share * count) * (ace + 1);
}

static uint32_t add_rotations(void *user, uint32_t worker, const uint32_t *cycle, uint32_t share)
{
    const job *j = user;
    tally t = j->tallies[worker];
    uint32_t work = 0;
    for (uint32_t steps = 0, count = 0; steps < j->lift; steps += count) {
        const uint32_t ace = find_range(j, cycle, steps, &count);
        if (ace != ABSENT) {
            add_range(j, &t, cycle, steps, count, share, ace);
        }
        work += j->length;
    }
    j->tallies[worker] = t;
    return work;
}

static void find_runs(place *block, uint32_t lift)
{
    /* Twice around, since a run may pass the end of the block. */
    for (uint32_t i = 2 * lift; i-- > 0;) {
        place *at = &block[i % lift];
        const place *next = &block[(i + 1) % lift];
        at->offset = i % lift;
        at->run = at->ace == next->ace ? next->run + 1 : 1;
    }
}

static void describe_places(const ldpc_block_layout *layout, const ldpc_matrix *graph, place *places)
{
    const uint32_t lift = layout->qc.lift;
    const uint32_t columns = layout->qc.columns * lift;
    const uint32_t nodes = columns + layout->qc.rows * lift;
    for (uint32_t node = 0; node < nodes; node++) {
        places[node].ace = ABSENT;
    }
    for (uint32_t column = 0; column < graph->columns; column++) {
        const uint32_t degree = ldpc_column_degree(graph, column);
        places[ldpc_place_of_column(layout, column)].ace = degree >= 2 ? degree - 2 : ABSENT;
    }
    for (uint32_t row = 0; row < graph->rows; row++) {
        places[columns + ldpc_place_of_row(layout, row)].ace = ldpc_row_degree(graph, row) >= 2 ? 0 : ABSENT;
    }
    for (uint32_t first = 0; first < nodes; first += lift) {
        find_runs(places + first, lift);
    }
}

static bool is_absent_block(const job *j, uint32_t block)
{
    const place *first = &j->places[(size_t)block * j->lift];
    return first->ace == ABSENT && first->run >= j->lift;
}

/* The table without the blocks of which the graph has nothing. */
static ldpc_matrix *expand_used_blocks(ldpc_context *ctx, const job *j, const ldpc_qc *whole)
{
    ldpc_qc used = {.rows = whole->rows, .columns = whole->columns, .lift = whole->lift};
    bool ok = true;
    for (size_t i = 0; ok && i < whole->count; i++) {
        const ldpc_circulant c = whole->circulants[i];
        ok = is_absent_block(j, c.column) || is_absent_block(j, whole->columns + c.row) ||
             ldpc_qc_add(ctx, &used, c.row, c.column, c.shift);
    }
    ldpc_matrix *table = ok ? ldpc_qc_expand(ctx, &used) : NULL;
    ldpc_qc_clear(&used);
    return table;
}

/* Adds all tallies to the first. */
static void merge(tally *tallies, uint32_t threads, size_t changes, size_t bins)
{
    for (const tally *t = tallies + 1; t < tallies + threads; t++) {
        for (size_t i = 0; i < changes; i++) {
            tallies->changes[i].cycles += t->changes[i].cycles;
            tallies->changes[i].ace_sum += t->changes[i].ace_sum;
        }
        for (size_t bin = 0; bin < bins; bin++) {
            tallies->histogram[bin] += t->histogram[bin];
        }
        tallies->ace_min = t->ace_min < tallies->ace_min ? t->ace_min : tallies->ace_min;
        tallies->bound += t->bound;
    }
}

static void sum_changes(const ldpc_block_layout *layout, tally *t, uint32_t count, ldpc_cycle_count *columns)
{
    const uint32_t lift = layout->qc.lift;
    for (size_t i = 1; i < 2 * (size_t)layout->qc.columns * lift; i++) {
        t->changes[i].cycles += t->changes[i - 1].cycles;
        t->changes[i].ace_sum += t->changes[i - 1].ace_sum;
    }
    for (uint32_t column = 0; column < count; column++) {
        const uint32_t at = ldpc_place_of_column(layout, column);
        const change *turns = &t->changes[2 * at - at % lift];
        const uint64_t cycles = (turns[0].cycles + turns[lift].cycles) / LDPC_CYCLE_UNITS;
        const uint64_t ace_sum = (turns[0].ace_sum + turns[lift].ace_sum) / LDPC_CYCLE_UNITS;
        columns[column] = (ldpc_cycle_count){cycles, (double)ace_sum, cycles > 0 ? t->ace_min : 0};
    }
}

bool ldpc_count_by_rotations(ldpc_context *ctx, const ldpc_block_layout *layout, const ldpc_matrix *graph,
                             uint32_t length, ldpc_cycle_count *columns, uint64_t *histogram)
{
    const ldpc_qc *qc = &layout->qc;
    const uint32_t threads = ldpc_thread_count(ctx);
    const size_t changes = 2 * (size_t)qc->columns * qc->lift;
    const size_t bins = histogram != NULL ? ldpc_ace_bins(graph, length) : 0;
    ldpc_arena arena = {.ctx = ctx};
    job j = {qc->lift, length, LDPC_NEW(&arena, place, ((size_t)qc->columns + qc->rows) * qc->lift),
             LDPC_NEW(&arena, tally, threads)};
    for (uint32_t i = 0; !arena.failed && i < threads; i++) {
        j.tallies[i] = (tally){LDPC_NEW(&arena, change, changes),
                               bins > 0 ? LDPC_NEW(&arena, uint64_t, bins) : NULL, UINT32_MAX, 0};
    }
    ldpc_matrix *table = NULL;
    if (!arena.failed) {
        describe_places(layout, graph, j.places);
        table = expand_used_blocks(ctx, &j, qc);
    }
    bool ok = table != NULL && ldpc_visit_cycles(ctx, table, qc->lift, length, add_rotations, &j);
    if (ok) {
        merge(j.tallies, threads, changes, bins);
        ok = j.tallies->bound < 0x1p63 ||
             LDPC_FAIL(ctx, LDPC_ERROR_LIMIT, "the count of cycles of length %u overflows", length);
    }
    if (ok) {
        sum_changes(layout, j.tallies, graph->columns, columns);
        for (size_t bin = 0; bin < bins; bin++) {
            histogram[bin] = j.tallies->histogram[bin] / LDPC_CYCLE_UNITS;
        }
    }
    ldpc_matrix_destroy(table);
    ldpc_arena_free(&arena);
    return ok;
}
