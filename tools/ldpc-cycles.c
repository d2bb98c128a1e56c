#include "base/memory.h"
#include "base/report.h"
#include "common/members.h"

#include <ldpc/cycles.h>

#include <inttypes.h>
#include <math.h>

typedef enum { GRAPH_SENT, GRAPH_DECODER } graph_kind;

static const ldpc_choice graph_rows[] = {
    {GRAPH_SENT, "sent", "the sent columns, and the checks that the member uses"},
    {GRAPH_DECODER, "decoder", "also the unsent columns in those checks"},
};
static const ldpc_choices graph_kinds = LDPC_CHOICES("graph", graph_rows);

typedef struct {
    const ldpc_matrix *whole; /* the code's matrix */
    const ldpc_matrix *graph;
    const bool *present; /* which columns belong to it */
    ldpc_cycle_count *columns;
} census;

typedef struct {
    const char *header;
    bool (*print_rows)(ldpc_context *ctx, const census *c, uint32_t length);
} table_kind;

static void print_ace_mean(ldpc_cycle_count count)
{
    if (count.cycles > 0) {
        printf("%.4f\n", count.ace_sum / (double)count.cycles);
    } else {
        puts("NA");
    }
}

static bool print_summary(ldpc_context *ctx, const census *c, uint32_t length)
{
    ldpc_cycle_count total;
    if (!ldpc_count_member_cycles(ctx, c->whole, c->graph, length, &total, c->columns)) {
        return false;
    }
    uint32_t present = 0;
    for (uint32_t column = 0; column < c->graph->columns; column++) {
        present += c->present[column];
    }
    const double mean = (double)total.cycles * length / 2 / present;
    double squares = 0;
    for (uint32_t column = 0; column < c->graph->columns; column++) {
        squares += c->present[column] ? pow((double)c->columns[column].cycles - mean, 2) : 0;
    }
    printf("%u\t%" PRIu64 "\t%.4f\t%.4f\t", length, total.cycles, mean, sqrt(squares / present));
    if (total.cycles > 0) {
        printf("%u\t", total.ace_min);
    } else {
        fputs("NA\t", stdout);
    }
    print_ace_mean(total);
    return true;
}

static bool print_nodes(ldpc_context *ctx, const census *c, uint32_t length)
{
    ldpc_cycle_count total;
    const bool ok = ldpc_count_member_cycles(ctx, c->whole, c->graph, length, &total, c->columns);
    for (uint32_t column = 0; ok && column < c->graph->columns; column++) {
        if (c->present[column]) {
            printf("%u\t%u\t%" PRIu64 "\t", column + 1, length, c->columns[column].cycles);
            print_ace_mean(c->columns[column]);
        }
    }
    return ok;
}

static bool print_histogram(ldpc_context *ctx, const census *c, uint32_t length)
{
    const size_t bins = ldpc_ace_bins(c->graph, length);
    uint64_t *counts = ldpc_allocate(ctx, bins, sizeof *counts);
    const bool ok = counts != NULL && ldpc_member_ace_histogram(ctx, c->whole, c->graph, length, counts);
    for (size_t ace = 0; ok && ace < bins; ace++) {
        if (counts[ace] > 0) {
            printf("%u\t%zu\t%" PRIu64 "\n", length, ace, counts[ace]);
        }
    }
    ldpc_free(counts);
    return ok;
}

static bool print_table(cli_session *cli, const table_kind *kind, const census *c, uint32_t max_length)
{
    ldpc_context *ctx = &cli->ctx;
    uint32_t girth = 0;
    if (!ldpc_girth(ctx, c->graph, &girth)) {
        return false;
    }
    if (girth == 0) {
        puts("# the graph has no cycles");
    } else if (max_length > 0 && max_length < girth) {
        printf("# no cycle is that short: the girth is %u\n", girth);
    }
    puts(kind->header);
    const uint32_t longest = 2 * (c->graph->rows < c->graph->columns ? c->graph->rows : c->graph->columns);
    const uint32_t last = max_length == 0 ? girth + 4 : max_length;
    for (uint32_t length = girth; girth > 0 && length <= last && (length <= longest || length <= girth + 4);
         length += 2) {
        if (!cli_flush(cli)) {
            return false;
        }
        if (!kind->print_rows(ctx, c, length)) {
            return ctx->status == LDPC_ERROR_LIMIT &&
                   LDPC_FAIL(ctx, ctx->status, "%s; --max-length %u stops before them", ctx->message,
                             length - 2);
        }
    }
    return true;
}

/* The default graph of a 5G code has no 6-cycles where its decoder meets hundreds. */
static bool note_unsent_columns(ldpc_context *ctx, const ldpc_code *code, const ldpc_encoder *encoder,
                                const ldpc_matrix *sent_graph)
{
    ldpc_matrix *whole = ldpc_member_graph(ctx, code, encoder, false);
    if (whole != NULL && whole->row_start[whole->rows] > sent_graph->row_start[sent_graph->rows]) {
        ldpc_note(ctx,
                  "cycles through punctured columns are not counted; --graph decoder counts all that belief "
                  "propagation meets");
    }
    const bool ok = whole != NULL;
    ldpc_matrix_destroy(whole);
    return ok;
}

/* Without unsent columns no encoder is needed, and one that is beyond its limit can be done without. */
static ldpc_matrix *member_graph(cli_session *cli, const ldpc_code *code, graph_kind kind)
{
    ldpc_context *ctx = &cli->ctx;
    const bool punctured = code->pattern.punctured > 0;
    ldpc_encoder *encoder = punctured ? ldpc_encoder_create(ctx, code->matrix) : NULL;
    const bool failed = punctured && encoder == NULL && ctx->status != LDPC_ERROR_LIMIT;
    ldpc_matrix *graph = failed ? NULL : ldpc_member_graph(ctx, code, encoder, kind == GRAPH_SENT);
    if (graph != NULL && punctured && !cli_given(cli, "--graph") &&
        !note_unsent_columns(ctx, code, encoder, graph)) {
        ldpc_matrix_destroy(graph);
        graph = NULL;
    }
    ldpc_encoder_destroy(encoder);
    return graph;
}

/* Flags the columns of the graph, and says which graph it is wherever there is more than one. */
static void introduce(const ldpc_code *code, const ldpc_matrix *graph, graph_kind kind, bool *present)
{
    ldpc_code_mark_sent(code, present);
    uint32_t columns = 0;
    for (uint32_t column = 0; column < graph->columns; column++) {
        present[column] |= ldpc_column_degree(graph, column) > 0;
        columns += present[column];
    }
    uint32_t checks = 0;
    for (uint32_t row = 0; row < graph->rows; row++) {
        checks += ldpc_row_degree(graph, row) > 0;
    }
    if (code->pattern.punctured > 0) {
        printf("# graph: %s, of the member that sends %u bits: %u columns and %u checks\n",
               ldpc_choice_name(&graph_kinds, (int)kind), ldpc_code_sent(code), columns, checks);
    }
}

typedef struct {
    cli_session cli;
    cli_members members;
    ldpc_code code;
    table_kind table;
    graph_kind graph;
    uint32_t max_length;
} request;

static bool count(void *user, uint32_t index)
{
    (void)index;
    request *r = user;
    cli_session *cli = &r->cli;
    const ldpc_code *code = &r->code;
    ldpc_arena arena = {.ctx = &cli->ctx};
    bool *present = LDPC_NEW(&arena, bool, code->matrix->columns);
    ldpc_cycle_count *columns = LDPC_NEW(&arena, ldpc_cycle_count, code->matrix->columns);
    ldpc_matrix *graph = arena.failed ? NULL : member_graph(cli, code, r->graph);
    if (graph != NULL) {
        cli_clear_status(cli);
        cli_announce_member(&r->members, code);
        introduce(code, graph, r->graph, present);
    }
    const bool ok =
        graph != NULL &&
        print_table(cli, &r->table, &(census){code->matrix, graph, present, columns}, r->max_length);
    ldpc_matrix_destroy(graph);
    ldpc_arena_free(&arena);
    return ok;
}

int main(int argc, char **argv)
{
    cli_input input = {0};
    static request r;
    bool nodes = false;
    bool histogram = false;
    const cli_option options[] = {
        {"--max-length", "L", cli_positive, &r.max_length,
         "longest cycles to count (default: the girth + 4)"},
        {"--nodes", NULL, cli_flag, &nodes, "count the cycles through each column"},
        {"--histogram", NULL, cli_flag, &histogram, "count the cycles of each ACE"},
        CLI_CHOICE("--graph", &graph_kinds, &r.graph, "the graph of a member (default sent)"),
        CLI_MEMBER_LIST_OPTIONS(&r.members),
        CLI_RATE_CRC_OPTION(&input),
        CLI_INPUT_OPTIONS(&input),
        {0},
    };
    const cli_program program = {"ldpc-cycles",
                                 "[FILE]",
                                 "Counts the short cycles of a code, with their ACE.",
                                 "ldpc-peg -n 1000 -m 500 | ldpc-cycles",
                                 options,
                                 1};
    cli_start(&r.cli, &program, argc, argv);
    cli_exclusive(&r.cli, "--rate", "--length");
    cli_exclusive(&r.cli, "--nodes", "--histogram");
    r.table = (table_kind){"length\tcycles\tmean\tsd\tace_min\tace_mean", print_summary};
    if (nodes) {
        r.table = (table_kind){"column\tlength\tcycles\tace_mean", print_nodes};
    } else if (histogram) {
        r.table = (table_kind){"length\tace\tcycles", print_histogram};
    }
    const bool ok = cli_read_code(&r.cli, &input, &r.code, NULL) &&
                    cli_for_each_member(&r.cli, &r.members, &r.code, NULL, count, &r);
    ldpc_code_clear(&r.code);
    return cli_finish(&r.cli, ok);
}
