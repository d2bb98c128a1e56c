/* The caption: the conditions that all curves share, and what the marks on the figure mean. */
#include "results/plot/plot.h"

#include <math.h>
#include <string.h>

static void write_caption(ldpc_plot *plot)
{
    char list[LDPC_PHRASE_SIZE] = "";
    const ldpc_plot_curve *fullest = plot->curves;
    const char *estimate = NULL;
    bool intervals = false;
    bool bounds = false;
    for (ldpc_plot_curve *curve = plot->curves; curve < plot->curves + plot->curve_count; curve++) {
        fullest =
            curve->limit_of == NULL && curve->conditions.count > fullest->conditions.count ? curve : fullest;
        estimate = curve->is_estimate ? ldpc_condition_text(&curve->conditions, "estimate") : estimate;
        for (size_t i = 0; i < curve->count; i++) {
            intervals = intervals || curve->points[i].high > curve->points[i].low;
            bounds = bounds || curve->points[i].is_bound;
        }
    }
    for (size_t i = 0; i < fullest->conditions.count; i++) {
        const ldpc_condition *c = &fullest->conditions.items[i];
        if (ldpc_plot_belongs_in_caption(plot, c)) {
            ldpc_condition_describe(c, "", list);
        }
    }
    if (list[0] != '\0') {
        ldpc_plot_remark(plot, ldpc_plot_text(plot, "%s.", list));
    }
    list[0] = '\0';
    /* The level of an interval is known only for the programs' own tables. */
    if (intervals && fullest->conditions.has_settings) {
        ldpc_phrase_add(list, " ", "Bars are 95% intervals.");
    }
    if (!intervals && ldpc_plot_shows(plot, NULL, "ber") && isnormal(plot->fewest_errors)) {
        ldpc_phrase_add(
            list, " ",
            ldpc_plot_text(plot,
                           "No bars, as bit errors come in bursts. Frame errors at each point: %.0f or more.",
                           plot->fewest_errors));
    }
    if (bounds) {
        ldpc_phrase_add(list, " ", "An arrow is an upper bound: no errors were seen.");
    }
    if (estimate != NULL) {
        ldpc_phrase_add(list, " ", ldpc_plot_text(plot, "Estimates are by %s.", estimate));
    }
    if (list[0] != '\0') {
        ldpc_plot_remark(plot, ldpc_plot_text(plot, "%s", list));
    }
}

/* Curves that differ in these do not measure the same thing, which is more often a slip than meant. */
static void warn_of_mixtures(ldpc_plot *plot)
{
    static const char *const keys[][2] = {{"target_fer", "target FERs"}, {"channel", "channels"}};
    for (size_t i = 0; i < LDPC_COUNT(keys); i++) {
        const char *first = "";
        for (ldpc_plot_curve *curve = plot->curves; curve < plot->curves + plot->curve_count; curve++) {
            const char *value = ldpc_condition_text(&curve->conditions, keys[i][0]);
            first = first[0] != '\0' ? first : value;
            if (value[0] != '\0' && strcmp(value, first) != 0) {
                ldpc_note(plot->ctx,
                          "warning: the curves have different %s, %s and %s; the legend names them",
                          keys[i][1], first, value);
                break;
            }
        }
    }
}

void ldpc_plot_make_caption(ldpc_plot *plot)
{
    write_caption(plot);
    warn_of_mixtures(plot);
}
