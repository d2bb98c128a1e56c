/*
 * Rows and columns are listed in runs. Member by member, a family mostly adds one column and one row after
 * the last, so a run needs only a base: the member of length L uses its first L - base items.
 */
#include "export/tables.h"

#include "base/report.h"
#include "export/generator_rows.h"

#include <string.h>

/* The exported decoder lists the columns of a check in 16 bits. */
enum { MAX_COLUMNS = UINT16_MAX, MAX_ENTRIES = 1 << 20 };

/* The fields that layers and encoder steps share come first in both. */
enum { FIRST, COUNT, BASE, DEGREE, ROW, COLUMN };

static const ldpc_codec_table empty_tables[LDPC_CODEC_TABLES] = {
    {.name = "circulant",
     .comment = "Row r of a block has a one in column block * LIFT + (r + shift) % LIFT.",
     .fields = {"block", "shift"}},
    {.name = "layer",
     .comment =
         "The checks, in the order of the layered schedule. A layer is `count` rows of a row of blocks,\n"
         "from `row` on. Its ones are those of the `degree` circulants from index `first` on. A member\n"
         "that sends L bits uses the first L - `base` of these rows, or none if that is negative.",
     .fields = {"first", "count", "base", "degree", "row"}},
    {.name = "encoder_step",
     .comment =
         "The encoder takes these in order. Each lists rows as a layer does, and its row i sets the bit in\n"
         "`column` + i to the sum of the row's other bits. Where no check has a single unknown bit, the\n"
         "rows come from the generator matrix instead, and have a high degree.",
     .fields = {"first", "count", "base", "degree", "row", "column"}},
    {.name = "information_run",
     .comment = "The columns of the payload and then the CRC, as runs of `count` columns from `first` on.",
     .fields = {"first", "count"}},
    {.name = "sent_run",
     .comment =
         "The columns in the order of sending. A member of L bits sends the first L - `base` of a run.",
     .fields = {"first", "count", "base"}},
    {.name = "channel_limit",
     .comment =
         "Channel values are clipped to the `limit` of the last entry whose `base` is below the length.",
     .fields = {"base", "limit"}},
    {.name = "correction",
     .comment = "log(1 + exp(-x)) in counts, which only A-min* uses.",
     .fields = {"count"}},
};

typedef struct {
    ldpc_context *ctx;
    const ldpc_link *link;
    const ldpc_members *members;
    ldpc_block_layout layout;
    uint32_t *block_row_start; /* in the layout's circulants */
    uint32_t *listed_at;       /* each block row's place in the table of circulants, plus 1 */
    ldpc_codec_tables *out;
    bool failed;
} builder;

typedef struct {
    uint32_t field[LDPC_MAX_FIELDS];
} entry;

static void append(builder *b, size_t which, entry added)
{
    ldpc_codec_table *table = &b->out->tables[which];
    if (!b->failed && table->count == MAX_ENTRIES) {
        b->failed =
            !LDPC_FAIL(b->ctx, LDPC_ERROR_LIMIT, "the code is too large to export: it needs over %d %ss",
                       MAX_ENTRIES, table->name);
    }
    void *entries = b->failed
                        ? NULL
                        : ldpc_grow(b->ctx, table->entries, &table->capacity, table->count + 1, sizeof added);
    b->failed = entries == NULL;
    if (!b->failed) {
        table->entries = entries;
        memcpy(table->entries[table->count++], added.field, sizeof added);
    }
}

static bool continues(const builder *b, size_t which, const uint32_t *run, const uint32_t *next,
                      uint32_t used_from)
{
    const uint32_t count = run[COUNT];
    const bool is_rows = which == LDPC_LAYERS || which == LDPC_ENCODER_STEPS;
    const bool adjoins = is_rows ? next[FIRST] == run[FIRST] && next[DEGREE] == run[DEGREE] &&
                                       next[ROW] == run[ROW] + count &&
                                       (which == LDPC_LAYERS || next[COLUMN] == run[COLUMN] + count)
                                 : next[FIRST] == run[FIRST] + count;
    const uint32_t reached_at = run[BASE] + count + 1;
    return adjoins && (used_from == b->members->shortest ? reached_at <= used_from : reached_at == used_from);
}

/* Adds one row or column to the last run of a table, or else starts a run with it. */
static void extend(builder *b, size_t which, entry next, uint32_t used_from)
{
    const ldpc_codec_table *table = &b->out->tables[which];
    if (table->count > 0 && continues(b, which, table->entries[table->count - 1], next.field, used_from)) {
        table->entries[table->count - 1][COUNT]++;
        return;
    }
    next.field[COUNT] = 1;
    next.field[BASE] = used_from == b->members->shortest ? 0 : used_from - 1;
    append(b, which, next);
}

static void use_column(builder *b, uint32_t column)
{
    b->out->columns = column >= b->out->columns ? column + 1 : b->out->columns;
}

/* A row of the matrix as a run of one. Its circulants are listed when their block row is first met. */
static entry entry_of_row(builder *b, uint32_t row)
{
    const ldpc_matrix *matrix = b->link->code->matrix;
    const ldpc_qc *qc = &b->layout.qc;
    const uint32_t place = ldpc_place_of_row(&b->layout, row);
    const uint32_t *start = b->block_row_start + place / qc->lift;
    uint32_t *listed_at = b->listed_at + place / qc->lift;
    if (*listed_at == 0) {
        *listed_at = (uint32_t)b->out->tables[LDPC_CIRCULANTS].count + 1;
        for (uint32_t i = start[0]; i < start[1]; i++) {
            append(b, LDPC_CIRCULANTS, (entry){{qc->circulants[i].column, qc->circulants[i].shift}});
        }
    }
    use_column(b, matrix->row_columns[matrix->row_start[row + 1] - 1]);
    return (entry){{[FIRST] = *listed_at - 1, [DEGREE] = start[1] - start[0], [ROW] = place % qc->lift}};
}

static void list_layers(builder *b)
{
    const ldpc_matrix *matrix = b->link->code->matrix;
    for (uint32_t row = 0; row < matrix->rows; row++) {
        if (b->members->row_used_from[row] != LDPC_UNUSED) {
            const uint32_t degree = ldpc_row_degree(matrix, row);
            extend(b, LDPC_LAYERS, entry_of_row(b, row), b->members->row_used_from[row]);
            b->out->messages += degree;
            b->out->max_degree = degree > b->out->max_degree ? degree : b->out->max_degree;
        }
    }
}

static void add_step(builder *b, entry step, const ldpc_solution *solution)
{
    step.field[COLUMN] = solution->column;
    extend(b, LDPC_ENCODER_STEPS, step, solution->needed_from);
    use_column(b, solution->column);
}

/* Lists the steps that share the generator's circulants with this one, and returns their number. */
static uint32_t add_generator_steps(builder *b, ldpc_generator_rows *generator,
                                    const ldpc_solution *solutions)
{
    const uint32_t lift = b->layout.qc.lift;
    const uint32_t count = ldpc_next_generator_rows(generator);
    entry step = {{[FIRST] = (uint32_t)b->out->tables[LDPC_CIRCULANTS].count}};
    for (uint32_t place = 0; place < b->layout.qc.columns * lift; place++) {
        if (generator->has_circulant[place]) {
            append(b, LDPC_CIRCULANTS, (entry){{place / lift, place % lift}});
            step.field[DEGREE]++;
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        step.field[ROW] = ldpc_place_of_column(&b->layout, solutions[i].column) % lift;
        add_step(b, step, &solutions[i]);
    }
    return count;
}

static void list_encoder_steps(builder *b, ldpc_arena *arena)
{
    ldpc_encoding encoding;
    ldpc_generator_rows generator;
    if (!ldpc_plan_encoding(arena, &encoding, b->link, &b->layout, b->members) ||
        !ldpc_generator_rows_init(arena, &generator, b->link->encoder, &b->layout, &encoding)) {
        b->failed = true;
        return;
    }
    for (uint32_t i = 0; i < encoding.count && !b->failed;) {
        const ldpc_solution *solution = &encoding.solutions[i];
        if (solution->row == LDPC_FROM_GENERATOR) {
            i += add_generator_steps(b, &generator, solution);
        } else {
            add_step(b, entry_of_row(b, solution->row), solution);
            i++;
        }
    }
}

static void list_columns(builder *b)
{
    const ldpc_members *members = b->members;
    const uint32_t *information = ldpc_encoder_information_columns(b->link->encoder);
    for (uint32_t i = 0; i < ldpc_encoder_dimension(b->link->encoder); i++) {
        extend(b, LDPC_INFORMATION_RUNS, (entry){{[FIRST] = information[i]}}, members->shortest);
        use_column(b, information[i]);
    }
    for (uint32_t column = 0; column < b->link->code->matrix->columns; column++) {
        if (members->column_sent_from[column] != LDPC_UNUSED) {
            extend(b, LDPC_SENT_RUNS, (entry){{[FIRST] = column}}, members->column_sent_from[column]);
            use_column(b, column);
        }
    }
}

static void list_arithmetic(builder *b)
{
    const ldpc_members *members = b->members;
    for (uint32_t length = members->shortest; length <= members->longest; length++) {
        if (members->channel_limits[length] != members->channel_limits[length - 1]) {
            append(b, LDPC_CHANNEL_LIMITS, (entry){{length - 1, members->channel_limits[length]}});
        }
    }
    /* The table falls, so its first 0 serves for all that follow. */
    const uint8_t *corrections = members->arithmetic.corrections;
    for (size_t x = 0; x < LDPC_CORRECTIONS && (x == 0 || corrections[x - 1] > 0); x++) {
        append(b, LDPC_CORRECTION_TABLE, (entry){{corrections[x]}});
    }
}

/* Catalogues give the final XOR after any reflection. The exported register stands at the top of its word. */
static void list_crc(ldpc_codec_tables *out, ldpc_crc crc)
{
    const uint32_t unused = (LDPC_MAX_CRC_BITS - crc.bits) % LDPC_MAX_CRC_BITS;
    uint32_t final_xor = 0;
    for (uint32_t i = 0; i < crc.bits; i++) {
        final_xor |= (crc.final_xor >> i & 1) << (crc.reflected ? LDPC_MAX_CRC_BITS - 1 - i : unused + i);
    }
    out->crc[0] = (ldpc_constant){"CRC_POLYNOMIAL", crc.polynomial << unused,
                                  "at the top of 32 bits, like the next two"};
    out->crc[1] = (ldpc_constant){"CRC_INITIAL", crc.initial << unused, NULL};
    out->crc[2] = (ldpc_constant){"CRC_FINAL_XOR", final_xor, NULL};
}

static void list_constants(const builder *b, const ldpc_decoder_settings *settings)
{
    const ldpc_arithmetic *arithmetic = &b->members->arithmetic;
    const ldpc_crc crc = b->link->crc;
    const ldpc_gap shortened = b->layout.shortened;
    const ldpc_constant sizes[LDPC_MAX_CONSTANTS] = {
        {"PAYLOAD_BITS", ldpc_link_payload(b->link), NULL},
        {"MIN_LENGTH", b->members->shortest, "bits sent by the shortest member"},
        {"MAX_LENGTH", b->members->longest, "and by the longest; every length between is a member too"},
        {"COLUMNS", b->out->columns, "of the matrix, as far as any member uses them"},
        {"MESSAGES", b->out->messages, "one for each edge, and at least one for each bit sent"},
    };
    const ldpc_constant constants[LDPC_MAX_CONSTANTS] = {
        {"LIFT", b->layout.qc.lift, NULL},
        {"SHORTENED_FIRST", shortened.count > 0 ? shortened.first : b->out->columns,
         "the blocks' columns from here on"},
        {"SHORTENED_COUNT", shortened.count, "are left out of the matrix, this many of them"},
        {"MAX_DEGREE", b->out->max_degree, "of a check"},
        {"ITERATIONS", settings->iterations, "at most"},
        {"IS_AMIN", settings->algorithm == LDPC_A_MIN_STAR, "0 for min-sum"},
        {"MAGNITUDE_CAP", (uint32_t)arithmetic->message_limit, "before the factor and the offset"},
        {"FACTOR", (uint32_t)(arithmetic->factor * 256), "in 256ths"},
        {"OFFSET", (uint32_t)arithmetic->offset, "in counts"},
        {"BELIEF_LIMIT", arithmetic->belief_limit, "beliefs reach one further below 0"},
        {"CRC_BITS", crc.bits, NULL},
        {"CRC_PADDING", crc.padding, "zeros after the payload, which are not sent"},
        {"CRC_REFLECTED", crc.reflected, NULL},
    };
    memcpy(b->out->sizes, sizes, sizeof sizes);
    memcpy(b->out->constants, constants, sizeof constants);
    list_crc(b->out, crc);
}

/* Dense rows outside the blocks would need tables of their own kind, so such a matrix goes edge by edge. */
static bool find_layout(builder *b, ldpc_arena *arena)
{
    const ldpc_matrix *matrix = b->link->code->matrix;
    bool ok = ldpc_find_block_layout(b->ctx, matrix, &b->layout);
    if (ok && b->layout.outer_rows > 0) {
        ldpc_qc_clear(&b->layout.qc);
        b->layout = (ldpc_block_layout){0};
        ok = ldpc_qc_detect(b->ctx, matrix, 1, &b->layout.qc);
    }
    const ldpc_qc *qc = &b->layout.qc;
    b->block_row_start = LDPC_NEW(arena, uint32_t, qc->rows + 1);
    b->listed_at = LDPC_NEW(arena, uint32_t, qc->rows);
    for (uint32_t row = 0, at = 0; ok && !arena->failed && row < qc->rows; row++) {
        while (at < qc->count && qc->circulants[at].row == row) {
            at++;
        }
        b->block_row_start[row + 1] = at;
    }
    return ok && !arena->failed;
}

bool ldpc_build_codec_tables(ldpc_context *ctx, ldpc_codec_tables *tables, const ldpc_link *link,
                             const ldpc_decoder_settings *settings, const ldpc_members *members)
{
    *tables = (ldpc_codec_tables){.max_degree = 1};
    memcpy(tables->tables, empty_tables, sizeof empty_tables);
    ldpc_arena arena = {.ctx = ctx};
    builder b = {.ctx = ctx, .link = link, .members = members, .out = tables};
    b.failed = !find_layout(&b, &arena);
    if (!b.failed) {
        list_layers(&b);
        list_encoder_steps(&b, &arena);
        list_columns(&b);
        list_arithmetic(&b);
        tables->messages = tables->messages > members->longest ? tables->messages : members->longest;
        list_constants(&b, settings);
    }
    for (size_t which = 0; which < LDPC_CODEC_TABLES; which++) {
        if (tables->tables[which].count == 0) {
            append(&b, which, (entry){{0}});
        }
    }
    ldpc_qc_clear(&b.layout.qc);
    ldpc_arena_free(&arena);
    return !b.failed &&
           (tables->columns <= MAX_COLUMNS ||
            LDPC_FAIL(ctx, LDPC_ERROR_LIMIT, "an export has at most %d columns, and this code uses %u",
                      MAX_COLUMNS, tables->columns));
}

void ldpc_clear_codec_tables(ldpc_codec_tables *tables)
{
    for (size_t which = 0; which < LDPC_CODEC_TABLES; which++) {
        ldpc_free(tables->tables[which].entries);
    }
    *tables = (ldpc_codec_tables){0};
}
