/* The titles of the axes, and the caption: the conditions that all curves share, and what the marks mean. */
#include "results/plot/stages.h"

#include <math.h>
#include <string.h>
#include <strings.h>

static const char *axis_title(ldpc_plot *plot, const ldpc_plot_axis *axis)
{
    static const char *const titles[][3] = {
        {"ebn0_db", "Eb/N0", " (dB)"},
        {"esn0_db", "Es/N0", " (dB)"},
        {"fer", "Frame error rate", ""},
        {"ber", "Bit error rate", ""},
        {"rate", "Code rate", ""},
        {"sent", "Bits sent", ""},
        {"throughput", "Throughput", " (bits per channel use)"},
        {"probability", "Channel error probability", ""},
        {"iterations", "Mean iterations", ""},
    };
    const ldpc_plot_settings *s = &plot->settings;
    const char *quantity = axis->column;
    const char *unit = "";
    for (size_t i = 1; axis == &s->y && i < plot->column_count; i++) {
        quantity = ldpc_plot_text(plot, "%s, %s", quantity, plot->columns[i]);
    }
    for (size_t i = 0; i < LDPC_COUNT(titles); i++) {
        if (strcasecmp(axis->column, titles[i][0]) == 0) {
            quantity = titles[i][1];
            unit = titles[i][2];
        }
    }
    if (axis == &s->y && ldpc_plot_shows(plot, NULL, "fer") && ldpc_plot_shows(plot, NULL, "ber")) {
        quantity = "Error rate";
    }
    const ldpc_conditions *first = &plot->curves[0].conditions;
    for (size_t i = 0; axis == &s->y && ldpc_plot_shows(plot, NULL, "ebn0_db") && i < first->count; i++) {
        if (strcmp(first->items[i].key, "target_fer") == 0 && s->reference == NULL &&
            ldpc_plot_belongs_in_caption(plot, &first->items[i])) {
            quantity = ldpc_plot_text(plot, "Eb/N0 for a FER of %s", first->items[i].value);
        }
    }
    if (axis->label != NULL || axis != &s->y || s->reference == NULL) {
        return axis->label != NULL ? axis->label : ldpc_plot_text(plot, "%s%s", quantity, unit);
    }
    return s->gain ? ldpc_plot_text(plot, "Gain over %s%s", s->reference, unit)
                   : ldpc_plot_text(plot, "%s %s that of %s%s", quantity,
                                    axis->scale == LDPC_SCALE_LOG ? "over" : "minus", s->reference, unit);
}

static const char *compose_caption(ldpc_plot *plot)
{
    char list[LDPC_PHRASE_SIZE] = "";
    const ldpc_plot_curve *fullest = plot->curves;
    const char *estimate = NULL;
    bool intervals = false;
    bool bounds = false;
    for (ldpc_plot_curve *curve = plot->curves; curve < plot->curves + plot->curve_count; curve++) {
        fullest =
            curve->source != NULL && curve->conditions.count > fullest->conditions.count ? curve : fullest;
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
    ldpc_phrase_add(list, "", list[0] != '\0' ? "." : "");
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
    const char *note = plot->settings.note != NULL ? plot->settings.note : "";
    return ldpc_plot_text(plot, "%s%s%s", list, list[0] != '\0' && note[0] != '\0' ? " " : "", note);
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
                ldpc_note(plot->ctx, "warning: the curves have different %s, %s and %s", keys[i][1], first,
                          value);
                break;
            }
        }
    }
}

void ldpc_plot_make_caption(ldpc_plot *plot)
{
    const ldpc_plot_settings *s = &plot->settings;
    plot->x_title = axis_title(plot, &s->x);
    plot->y_title = axis_title(plot, &s->y);
    plot->title = s->bare || s->title == NULL ? "" : s->title;
    plot->caption = compose_caption(plot);
    if (s->bare && plot->caption[0] != '\0') {
        ldpc_note(plot->ctx, "for your caption: %s", plot->caption);
        plot->caption = "";
    }
    warn_of_mixtures(plot);
}
