/* From the rows of tables to curves: one for each set of conditions. */
#include "results/plot/stages.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct {
    const char *x;
    const char *y;
} column_pair;

static column_pair usual_columns(const ldpc_table *table, size_t row)
{
    const ldpc_token *probability = ldpc_table_find(table, row, "probability");
    if (ldpc_table_row_has(table, row, "throughput")) {
        return (column_pair){"esn0_db", "throughput"};
    }
    if (ldpc_table_row_has(table, row, "target_fer")) {
        return (column_pair){"rate", "ebn0_db"};
    }
    return (column_pair){
        probability != NULL && !ldpc_cell_is_missing(*probability) ? "probability" : "ebn0_db", "fer"};
}

static bool is_error_rate(const char *column)
{
    return strcasecmp(column, "fer") == 0 || strcasecmp(column, "ber") == 0 ||
           strcasecmp(column, "ml_fer") == 0;
}

static bool is_limit_on_fer(const ldpc_table *table, const char *column)
{
    return ldpc_table_has(table, "converse") && !ldpc_table_has(table, "target_fer") &&
           (strcmp(column, "converse") == 0 || strcmp(column, "rcu") == 0 || strcmp(column, "normal") == 0);
}

static void complete_axis(ldpc_plot_axis *axis, const ldpc_table *table, const char *usual_column)
{
    axis->column = axis->column != NULL ? axis->column : usual_column;
    if (axis->scale == LDPC_SCALE_AUTO) {
        axis->scale = is_error_rate(axis->column) || is_limit_on_fer(table, axis->column) ? LDPC_SCALE_LOG
                                                                                          : LDPC_SCALE_LINEAR;
    }
}

/* The name of a column may itself hold a comma. */
static bool split_columns(ldpc_plot *plot, const ldpc_table *table, const char *list)
{
    if (ldpc_table_has(table, list) || list[strspn(list, ", ")] == '\0') {
        plot->columns[plot->column_count++] = list;
        return true;
    }
    for (ldpc_token name; ldpc_next_item(&list, &name);) {
        if (plot->column_count == LDPC_PLOT_MAX_COLUMNS) {
            return LDPC_FAIL(plot->ctx, LDPC_ERROR_ARGUMENT, "the y axis shows at most %d columns",
                             LDPC_PLOT_MAX_COLUMNS);
        }
        plot->columns[plot->column_count++] = ldpc_plot_text(plot, "%.*s", name.length, name.start);
    }
    return !plot->arena.failed;
}

static bool read_optional(const ldpc_plot *plot, const ldpc_table *table, size_t row, const char *stem,
                          const char *suffix, double *value)
{
    char column[LDPC_PHRASE_SIZE];
    snprintf(column, sizeof column, "%s%s", stem, suffix);
    *value = NAN;
    return !ldpc_table_row_has(table, row, column) || ldpc_table_value(plot->ctx, table, row, column, value);
}

/* ldpc-floor has a column "trusted", and ldpc-limit one for each bound, such as "rcu_trusted". */
static bool is_untrusted(const ldpc_table *table, size_t row, const char *column)
{
    char own_column[LDPC_PHRASE_SIZE];
    snprintf(own_column, sizeof own_column, "%s_trusted", column);
    const ldpc_token *trusted =
        ldpc_table_find(table, row, ldpc_table_row_has(table, row, own_column) ? own_column : "trusted");
    return trusted != NULL && !ldpc_token_is(*trusted, "yes");
}

/*
 * The BER gets no interval from that of the FER: bit errors come in bursts of unknown sizes. But it is never
 * above the FER, so the bound of a point without errors holds for both.
 */
static bool read_point(const ldpc_plot *plot, const ldpc_table *table, size_t row, const char *column,
                       ldpc_plot_point *point)
{
    const ldpc_scale scale = plot->settings.y.scale;
    *point = (ldpc_plot_point){.untrusted = is_untrusted(table, row, column)};
    if (!ldpc_table_value(plot->ctx, table, row, plot->settings.x.column, &point->x) ||
        !ldpc_table_value(plot->ctx, table, row, column, &point->y) ||
        !read_optional(plot, table, row, column, "_low", &point->low) ||
        !read_optional(plot, table, row, column, "_high", &point->high)) {
        return false;
    }
    if (is_error_rate(column) && (point->y < 0 || point->y > 1)) {
        return LDPC_TABLE_FAIL(
            plot->ctx, table, table->rows[row].line_number,
            "%s is %g, but an error rate lies between 0 and 1: is it a percentage, or a logarithm?", column,
            point->y);
    }
    point->is_bound = scale == LDPC_SCALE_LOG && is_error_rate(column) && point->y == 0 &&
                      strcasecmp(column, "ml_fer") != 0;
    if (point->is_bound || !ldpc_scale_holds(LDPC_SCALE_LINEAR, point->low)) {
        point->low = point->high = NAN;
    }
    return !point->is_bound || read_optional(plot, table, row, "fer", "_high", &point->y);
}

/* What an axis shows may change along a curve. */
static void remove_plotted(const ldpc_plot *plot, ldpc_conditions *conditions)
{
    static const char *const of_member[] = {"rate", "sent", "k"};
    for (size_t i = 0; i < LDPC_COUNT(of_member); i++) {
        if (ldpc_plot_shows(plot, of_member[i], NULL) || ldpc_plot_shows(plot, NULL, of_member[i])) {
            ldpc_condition_remove(conditions, of_member[i]);
            ldpc_condition_remove(conditions, "rate");
            ldpc_condition_remove(conditions, "code");
            /* This keeps its place for the range of lengths. */
            if (ldpc_condition_text(conditions, "sent")[0] != '\0') {
                ldpc_condition_set(conditions, "sent", ldpc_token_of("any"));
            }
        }
    }
    /* The column of iterations is their mean, and the setting their limit. */
    if (!ldpc_plot_shows(plot, "iterations", NULL)) {
        ldpc_condition_remove(conditions, plot->settings.x.column);
    }
}

/* A curve of theory has a label of its own. One of a further column takes its style from that of the first.
 */
static ldpc_plot_curve *curve_for(ldpc_plot *plot, const ldpc_plot_source *source, size_t row, size_t column,
                                  const char *theory)
{
    const char *label = theory != NULL ? theory : source->label != NULL ? source->label : "";
    ldpc_conditions conditions;
    if (!ldpc_conditions_read(plot->ctx, source->table, row, plot->settings.by, &conditions)) {
        return NULL;
    }
    const double sent = ldpc_condition_number(&conditions, "sent");
    remove_plotted(plot, &conditions);
    const ldpc_plot_curve *parent = NULL;
    ldpc_plot_curve *curve = NULL;
    for (ldpc_plot_curve *other = plot->curves; other < plot->curves + plot->curve_count; other++) {
        if (other->source == source && ldpc_conditions_equal(&other->conditions, &conditions)) {
            parent = parent != NULL ? parent : other;
            curve = other->column == column && strcmp(other->label, label) == 0 ? other : curve;
        }
    }
    if (curve == NULL) {
        curve = ldpc_plot_new_curve(plot, label, &conditions);
        if (curve == NULL) {
            return NULL;
        }
        curve->source = source;
        curve->column = column;
        curve->parent = parent;
        curve->style.is_theory = theory != NULL;
        curve->is_estimate = ldpc_condition_text(&conditions, "estimate")[0] != '\0';
        curve->is_reference = theory == NULL && plot->settings.reference != NULL &&
                              strcmp(label, plot->settings.reference) == 0;
    }
    curve->least_sent = fmin(curve->least_sent, sent);
    curve->most_sent = fmax(curve->most_sent, sent);
    return curve;
}

/* A row of ldpc-limit gives a point of the band, and one of the normal approximation. */
static bool add_limit_row(ldpc_plot *plot, const ldpc_plot_source *source, size_t row, size_t column,
                          bool *shown)
{
    const ldpc_table *table = source->table;
    ldpc_plot_point band = {.low = NAN};
    ldpc_plot_point normal = {.low = NAN, .high = NAN};
    if (!ldpc_table_value(plot->ctx, table, row, plot->settings.x.column, &band.x) ||
        !ldpc_table_value(plot->ctx, table, row, "converse", &band.y) ||
        !ldpc_table_value(plot->ctx, table, row, "rcu", &band.high) ||
        !read_optional(plot, table, row, "normal", "", &normal.y)) {
        return false;
    }
    normal.x = band.x;
    band.y = is_untrusted(table, row, "converse") ? NAN : band.y;
    band.high = is_untrusted(table, row, "rcu") ? NAN : band.high;
    for (int is_band = 1; is_band >= 0; is_band--) {
        if (ldpc_plot_can_show(plot, is_band ? band : normal)) {
            ldpc_plot_curve *curve =
                curve_for(plot, source, row, column, is_band ? LDPC_BAND_LABEL : LDPC_NORMAL_LABEL);
            if (curve == NULL || !ldpc_plot_add_point(plot, curve, is_band ? band : normal)) {
                return false;
            }
            curve->style.is_band = is_band;
            curve->style.variant = is_band ? LDPC_SOLID : LDPC_DOTTED;
            *shown = true;
        }
    }
    return true;
}

static bool add_row(ldpc_plot *plot, const ldpc_plot_source *source, size_t row, size_t column, bool *shown)
{
    const char *name = plot->columns[column];
    if (ldpc_table_row_has(source->table, row, "converse") && !ldpc_table_row_has(source->table, row, name)) {
        const char *limited = usual_columns(source->table, row).y;
        if (strcasecmp(name, limited) == 0) {
            return add_limit_row(plot, source, row, column, shown);
        }
        *shown = ldpc_plot_shows(plot, NULL, limited);
        if (*shown) {
            return true;
        }
    }
    ldpc_plot_point point;
    if (!read_point(plot, source->table, row, name, &point)) {
        return false;
    }
    *shown = ldpc_plot_can_show(plot, point);
    ldpc_plot_curve *curve = *shown ? curve_for(plot, source, row, column, NULL) : NULL;
    if (curve == NULL) {
        return !*shown;
    }
    const ldpc_token *errors = ldpc_table_find(source->table, row, "frame_errors");
    int64_t count = 0;
    if (!point.is_bound && !curve->is_estimate) {
        plot->fewest_errors = fmin(plot->fewest_errors,
                                   errors != NULL && ldpc_token_whole(*errors, &count) ? (double)count : 0);
    }
    return ldpc_plot_add_point(plot, curve, point);
}

/* An interrupted search for a target FER stopped wherever it happened to be. A point of a curve only has
 * fewer errors. */
static bool is_unfinished_search(const ldpc_table *table, size_t row)
{
    const ldpc_token *status = ldpc_table_find(table, row, "status");
    return status != NULL && ldpc_token_is(*status, "partial") &&
           ldpc_table_row_has(table, row, "target_fer");
}

static bool add_source(ldpc_plot *plot, const ldpc_plot_source *source, size_t column, bool chosen_by_hand)
{
    const ldpc_table *table = source->table;
    const char *x = plot->settings.x.column;
    const char *y = plot->columns[column];
    size_t left_out = 0;
    size_t unfinished = 0;
    uint64_t first_left_out = 0;
    for (size_t row = 0; row < table->row_count; row++) {
        const column_pair usual = usual_columns(table, row);
        if (!chosen_by_hand && strcmp(usual.y, y) != 0) {
            return LDPC_TABLE_FAIL(plot->ctx, table, table->rows[row].line_number,
                                   "this table is one of %s against %s, and the first one of %s against %s: "
                                   "plot them apart, or name the columns",
                                   usual.y, usual.x, y, x);
        }
        bool shown = false;
        if (is_unfinished_search(table, row)) {
            unfinished++;
            ldpc_note(plot->ctx,
                      "%.300s:%llu: the row is left out, as its search for the target FER is unfinished "
                      "(status partial)",
                      table->text.name, (unsigned long long)table->rows[row].line_number);
        } else if (!ldpc_may_continue(plot->ctx) || !add_row(plot, source, row, column, &shown)) {
            return false;
        } else if (!shown) {
            first_left_out = left_out++ == 0 ? table->rows[row].line_number : first_left_out;
        }
    }
    if (left_out + unfinished == table->row_count) {
        return LDPC_TABLE_FAIL(plot->ctx, table, table->header.line_number,
                               "no row has both %.40s and %.40s to plot", x, y);
    }
    if (left_out > 0) {
        ldpc_note(plot->ctx,
                  "%.300s:%llu: %zu of the %zu rows are left out: their %.40s or %.40s is missing, or has no "
                  "place on its axis",
                  table->text.name, (unsigned long long)first_left_out, left_out, table->row_count, x, y);
    }
    return true;
}

static int by_x(const void *left, const void *right)
{
    const ldpc_plot_point *a = left;
    const ldpc_plot_point *b = right;
    return a->x != b->x ? (a->x > b->x) - (a->x < b->x) : (a->y > b->y) - (a->y < b->y);
}

/* Rows of one known code may repeat a point. Others may be of several codes, and a line would be a sawtooth.
 */
static void finish_curve(ldpc_plot *plot, ldpc_plot_curve *curve)
{
    qsort(curve->points, curve->count, sizeof *curve->points, by_x);
    const bool known = ldpc_condition_text(&curve->conditions, "code")[0] != '\0' || curve->style.is_theory;
    for (size_t i = 1; i < curve->count && !known && !curve->unjoined; i++) {
        curve->unjoined = curve->points[i].x == curve->points[i - 1].x;
        if (curve->unjoined) {
            ldpc_note(plot->ctx,
                      "%.300s: several rows have %.40s %g, so the points are not joined: give each curve its "
                      "own table, or name the column that tells them apart",
                      curve->source->table->text.name, plot->settings.x.column, curve->points[i].x);
        }
    }
    const bool is_harq = ldpc_table_has(curve->source->table, "throughput");
    if (curve->most_sent > 0) {
        const char *lengths =
            curve->least_sent < curve->most_sent
                ? ldpc_plot_text(plot, "%.0f to %.0f", curve->least_sent, curve->most_sent)
                : ldpc_plot_text(plot, "%.0f%s", curve->most_sent, is_harq ? " at most" : "");
        ldpc_condition_set(&curve->conditions, "sent", ldpc_token_of(lengths));
    }
    if (is_harq) {
        ldpc_condition_remove(&curve->conditions, "rate");
    }
}

bool ldpc_plot_add_curves(ldpc_plot *plot, const ldpc_plot_source *sources, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const ldpc_table *table = sources[i].table;
        if (table->row_count == 0) {
            return LDPC_TABLE_FAIL(plot->ctx, table, table->header.line_number, "the table has no rows");
        }
    }
    const bool chosen_by_hand = plot->settings.x.column != NULL || plot->settings.y.column != NULL;
    const column_pair usual = usual_columns(sources[0].table, 0);
    plot->fewest_errors = INFINITY;
    complete_axis(&plot->settings.x, sources[0].table, usual.x);
    if (!split_columns(plot, sources[0].table,
                       plot->settings.y.column != NULL ? plot->settings.y.column : usual.y)) {
        return false;
    }
    plot->settings.y.column = plot->columns[0];
    complete_axis(&plot->settings.y, sources[0].table, usual.y);
    for (size_t i = 0; i < count * plot->column_count; i++) {
        if (!add_source(plot, &sources[i % count], i / count, chosen_by_hand)) {
            return false;
        }
    }
    for (ldpc_plot_curve *curve = plot->curves; curve < plot->curves + plot->curve_count; curve++) {
        finish_curve(plot, curve);
    }
    return true;
}

const ldpc_plot_curve *ldpc_plot_reference_for(const ldpc_plot *plot, const ldpc_plot_curve *curve)
{
    const ldpc_plot_curve *any = NULL;
    const ldpc_plot_curve *same_member = NULL;
    size_t count = 0;
    size_t same_count = 0;
    for (const ldpc_plot_curve *other = plot->curves; other < plot->curves + plot->curve_count; other++) {
        if (other->is_reference && other->column == curve->column) {
            any = other;
            count++;
            if (strcmp(ldpc_condition_text(&other->conditions, "rate"),
                       ldpc_condition_text(&curve->conditions, "rate")) == 0) {
                same_member = other;
                same_count++;
            }
        }
    }
    return count == 1 ? any : same_count == 1 ? same_member : NULL;
}
