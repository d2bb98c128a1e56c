/* Result tables and plots through their public calls, and the interval of a difference. */
#include <ldpc/interval.h>

#include "base/random.h"
#include "results/plot/stages.h"
#include "support/allocation.h"
#include "support/check.h"

#include <stdlib.h>
#include <string.h>

static ldpc_table *table_from(ldpc_context *ctx, const char *text)
{
    FILE *stream = tmpfile();
    CHECK(stream != NULL && fputs(text, stream) >= 0);
    rewind(stream);
    ldpc_table *table = ldpc_table_create(ctx, stream, "table");
    fclose(stream);
    return table;
}

enum { ROWS = 4, COLUMNS = 4 };

/* With any separator, with or without row numbers and quotes. A cell of 0 is printed as missing. */
static void print_in_a_dialect(char *text, ldpc_random *random, uint32_t cells[ROWS][COLUMNS])
{
    const char separator = "\t,; "[ldpc_random_below(random, 4)];
    const bool numbered = ldpc_random_below(random, 2);
    const char *quote = ldpc_random_below(random, 2) ? "\"" : "";
    const char *missing = separator == ' ' || ldpc_random_below(random, 3) == 0 ? "NA" : "";
    for (int row = -1; row < ROWS; row++) {
        if (numbered) {
            text += row < 0 ? sprintf(text, "%c", separator) : sprintf(text, "%d%c", 3 * row + 5, separator);
        }
        for (int column = 0; column < COLUMNS; column++) {
            text += row < 0 ? sprintf(text, "%s%c%s", quote, 'a' + column, quote)
                    : cells[row][column] > 0
                        ? sprintf(text, "%u%c5", cells[row][column], separator == ';' ? ',' : '.')
                        : sprintf(text, "%s", missing);
            text += sprintf(text, "%c", column + 1 < COLUMNS ? separator : '\n');
        }
    }
}

TEST(every_cell_keeps_its_place_in_every_dialect)
{
    ldpc_random random = {1};
    for (int trial = 0; trial < 500; trial++) {
        uint32_t cells[ROWS][COLUMNS];
        for (size_t row = 0; row < ROWS; row++) {
            for (size_t column = 0; column < COLUMNS; column++) {
                cells[row][column] = ldpc_random_below(&random, 3);
            }
            cells[row][ldpc_random_below(&random, COLUMNS)] = 7;
        }
        char text[512];
        print_in_a_dialect(text, &random, cells);
        ldpc_table *table = table_from(ctx, text);
        CHECK(table != NULL && ldpc_table_row_count(table) == ROWS);
        for (size_t row = 0; row < ROWS; row++) {
            for (size_t column = 0; column < COLUMNS; column++) {
                double value = 0;
                CHECK(ldpc_table_value(ctx, table, row, (char[]){(char)('a' + column), '\0'}, &value));
                CHECK(cells[row][column] > 0 ? value == cells[row][column] + 0.5 : isnan(value));
            }
        }
        ldpc_table_destroy(table);
    }
}

TEST(each_row_has_the_names_and_comments_of_its_own_table)
{
    ldpc_table *table =
        table_from(ctx, "# k: 1\n# extra: yes\na b\nNA NA\n# note: more\n1 2\n# k: 2\nb,c,a\n3,4,5\n");
    double value = 0;
    CHECK(table != NULL && ldpc_table_row_count(table) == 3);
    CHECK(strcmp(ldpc_table_row_comment(table, 1, "k"), "1") == 0);
    CHECK(strcmp(ldpc_table_row_comment(table, 2, "k"), "2") == 0);
    CHECK(ldpc_table_row_comment(table, 2, "extra") == NULL);
    CHECK(ldpc_table_value(ctx, table, 2, "a", &value) && value == 5);
    CHECK(ldpc_table_row_has(table, 2, "c") && !ldpc_table_value(ctx, table, 1, "c", &value));
    ldpc_table_destroy(table);
}

/* Frames until that many errors, as a simulation runs. */
static ldpc_plot_point measure(ldpc_random *random, double fer, uint64_t errors)
{
    uint64_t frames = 0;
    for (uint64_t i = 0; i < errors; i++) {
        frames += 1 + (uint64_t)(log(1 - ldpc_random_unit(random)) / log(1 - fer));
    }
    const ldpc_interval interval = ldpc_binomial_interval(errors, frames);
    return (ldpc_plot_point){
        .y = (double)errors / (double)frames, .low = interval.low, .high = interval.high};
}

TEST(the_intervals_of_a_difference_and_a_ratio_cover_the_truth)
{
    enum { RUNS = 1000 };
    test_needs_native_build();
    ldpc_random random = {2};
    for (uint64_t errors = 100; errors <= 10000; errors *= 10) {
        int differences = 0;
        int ratios = 0;
        for (int run = 0; run < RUNS; run++) {
            const ldpc_plot_point a = measure(&random, 0.003, errors);
            const ldpc_plot_point b = measure(&random, 0.002, errors);
            const ldpc_plot_point difference = ldpc_plot_difference(a, b, false);
            const ldpc_plot_point ratio = ldpc_plot_difference(a, b, true);
            differences += difference.low < 0.001 && 0.001 < difference.high;
            ratios += ratio.low < 1.5 && 1.5 < ratio.high;
        }
        CHECK_NEAR(differences, 0.96 * RUNS, 0.03 * RUNS);
        CHECK_NEAR(ratios, 0.96 * RUNS, 0.03 * RUNS);
    }
}

static bool read_and_plot(ldpc_context *ctx, const void *settings)
{
    ldpc_table *table =
        table_from(ctx, "# k: 8\n# sent: 16\n# settings: channel=awgn\nebn0_db fer\n1 0.1\n2 0.01\n");
    const ldpc_plot_source sources[] = {{"a", table}, {"b", table}};
    FILE *stream = tmpfile();
    const bool ok = table != NULL && ldpc_plot_write(ctx, stream, sources, 2, settings);
    CHECK(ok == (ftell(stream) > 0));
    fclose(stream);
    ldpc_table_destroy(table);
    return ok;
}

TEST(a_plot_that_fails_writes_nothing)
{
    check_allocation_failures(read_and_plot, &(ldpc_plot_settings){.reference = "a", .limit = true});
    CHECK(!read_and_plot(ctx, &(ldpc_plot_settings){.x.scale = (ldpc_scale)9}));
    CHECK(ctx->status == LDPC_ERROR_ARGUMENT);
}
