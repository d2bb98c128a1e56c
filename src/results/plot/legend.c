/*
 * Names and styles. A condition that all curves share goes into the caption, and one in which they differ
 * into the legend. Labels of the form "method, variant" get one entry for each method and one for each
 * variant, as long as those entries can say all that differs. Several y columns are set apart by their
 * dashes.
 */
#include "results/plot/stages.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

typedef enum { WHOLE, METHOD, VARIANT } label_part;

static ldpc_token part_of(const ldpc_plot_curve *curve, label_part part)
{
    const char *comma = strstr(curve->label, ", ");
    if (part == VARIANT) {
        return ldpc_token_of(comma != NULL ? comma + 2 : "");
    }
    return part == METHOD && comma != NULL ? (ldpc_token){curve->label, (int)(comma - curve->label)}
                                           : ldpc_token_of(curve->label);
}

static bool same_part(const ldpc_plot_curve *a, const ldpc_plot_curve *b, label_part part)
{
    const ldpc_token left = part_of(a, part);
    const ldpc_token right = part_of(b, part);
    return left.length == right.length && memcmp(left.start, right.start, (size_t)left.length) == 0;
}

static bool same_condition(const ldpc_plot_curve *a, const ldpc_plot_curve *b, const char *key)
{
    return strcmp(ldpc_condition_text(&a->conditions, key), ldpc_condition_text(&b->conditions, key)) == 0;
}

/* Codes are expected to differ, and estimates have a style of their own. */
static bool is_stated(const ldpc_condition *condition)
{
    return strcmp(condition->key, "code") != 0 && strcmp(condition->key, "estimate") != 0;
}

/* Whether the curve is from a table that lacks the condition. A table without settings is marked as such. */
static bool lacks(const ldpc_plot_curve *curve, const ldpc_condition *condition)
{
    const char *value = ldpc_condition_text(&curve->conditions, condition->key);
    if (curve->source == NULL || strcmp(value, condition->value) == 0) {
        return false;
    }
    /* A table of limits holds for every decoder. */
    return value[0] != '\0' ||
           (!curve->style.is_theory &&
            (curve->conditions.has_settings || !(condition->is_setting || strcmp(condition->key, "k") == 0 ||
                                                 strcmp(condition->key, "sent") == 0)));
}

/* Whether every curve has the condition, or with `like`, every curve whose label has the same part. */
static bool all_have(const ldpc_plot *plot, const ldpc_condition *condition, const ldpc_plot_curve *like,
                     label_part part)
{
    for (const ldpc_plot_curve *other = plot->curves; other < plot->curves + plot->curve_count; other++) {
        if ((like == NULL || same_part(like, other, part)) && lacks(other, condition)) {
            return false;
        }
    }
    return like == NULL || part_of(like, part).length > 0;
}

bool ldpc_plot_belongs_in_caption(const ldpc_plot *plot, const ldpc_condition *condition)
{
    return is_stated(condition) && all_have(plot, condition, NULL, WHOLE);
}

static bool lacks_settings(const ldpc_plot *plot, const ldpc_plot_curve *curve)
{
    bool any = false;
    for (const ldpc_plot_curve *other = plot->curves; other < plot->curves + plot->curve_count; other++) {
        any = any || other->conditions.has_settings;
    }
    return any && !curve->style.is_theory && !curve->conditions.has_settings;
}

static bool can_group(const ldpc_plot *plot)
{
    bool any_variant = false;
    for (const ldpc_plot_curve *curve = plot->curves; curve < plot->curves + plot->curve_count; curve++) {
        if (curve->style.is_theory) {
            continue;
        }
        any_variant = any_variant || part_of(curve, VARIANT).length > 0;
        bool fits = !curve->is_estimate && !lacks_settings(plot, curve);
        for (const ldpc_plot_curve *other = plot->curves; other < curve; other++) {
            fits = fits && !same_part(curve, other, WHOLE);
        }
        for (size_t i = 0; fits && i < curve->conditions.count; i++) {
            const ldpc_condition *c = &curve->conditions.items[i];
            fits = !is_stated(c) || all_have(plot, c, NULL, WHOLE) || all_have(plot, c, curve, VARIANT) ||
                   all_have(plot, c, curve, METHOD);
        }
        if (!fits) {
            return false;
        }
    }
    return any_variant && plot->column_count == 1 && !plot->settings.exact_labels;
}

/* Whether only its code sets the curve apart from another of its label. */
static bool needs_fingerprint(const ldpc_plot *plot, const ldpc_plot_curve *curve)
{
    for (const ldpc_plot_curve *other = plot->curves; other < plot->curves + plot->curve_count; other++) {
        bool alike = same_part(curve, other, WHOLE) && !same_condition(curve, other, "code");
        for (size_t i = 0; alike && i < curve->conditions.count; i++) {
            const char *key = curve->conditions.items[i].key;
            alike = strcmp(key, "code") == 0 || same_condition(curve, other, key);
        }
        if (alike) {
            return true;
        }
    }
    return false;
}

/* Even an exact label cannot stand alone for several curves of one table. A table of limits has none. */
static bool stays_as_given(const ldpc_plot *plot, const ldpc_plot_curve *curve)
{
    bool alone = plot->settings.exact_labels && curve->label[0] != '\0' &&
                 !(curve->style.is_theory && curve->source != NULL);
    for (const ldpc_plot_curve *other = plot->curves; other < plot->curves + plot->curve_count; other++) {
        alone = alone && (curve->source == NULL || other->source != curve->source ||
                          ldpc_conditions_equal(&other->conditions, &curve->conditions));
    }
    return alone;
}

/* That part of the label, followed by the conditions that it has to state. */
static const char *name_of(ldpc_plot *plot, const ldpc_plot_curve *curve, label_part part)
{
    const ldpc_token text = part_of(curve, part);
    const char *label = ldpc_plot_text(plot, "%.*s", text.length, text.start);
    char list[LDPC_PHRASE_SIZE] = "";
    /* The BER may well lie below a limit on the FER. */
    if (curve->style.is_theory && ldpc_plot_shows(plot, NULL, "ber") && strstr(label, "BER") == NULL) {
        label = ldpc_plot_text(plot, "FER: %s", curve->style.is_band ? "converse to RCU" : label);
    }
    if (stays_as_given(plot, curve)) {
        return label;
    }
    for (size_t i = 0; i < curve->conditions.count; i++) {
        const ldpc_condition *c = &curve->conditions.items[i];
        const bool here = part == WHOLE || (all_have(plot, c, curve, part) &&
                                            (part == VARIANT || !all_have(plot, c, curve, VARIANT)));
        if (is_stated(c) ? here && !all_have(plot, c, NULL, WHOLE)
                         : strcmp(c->key, "code") == 0 && needs_fingerprint(plot, curve)) {
            ldpc_condition_describe(c, label, list);
        }
    }
    if (curve->is_estimate) {
        ldpc_phrase_add(list, ", ", "estimate");
    }
    if (lacks_settings(plot, curve)) {
        ldpc_phrase_add(list, ", ", "settings unknown");
    }
    if (curve->is_reference && part != VARIANT) {
        ldpc_phrase_add(list, ", ", "reference");
    }
    if (label[0] == '\0') {
        return ldpc_plot_text(plot, "%s", list[0] != '\0' ? list : "simulated");
    }
    return list[0] != '\0' ? ldpc_plot_text(plot, "%s (%s)", label, list) : label;
}

/* Only the curves that have a name have their style yet. */
static bool is_taken(const ldpc_plot *plot, size_t method, bool by_estimate)
{
    for (const ldpc_plot_curve *other = plot->curves; other < plot->curves + plot->curve_count; other++) {
        if (other->name != NULL && other->style.method == method && (other->is_estimate || !by_estimate)) {
            return true;
        }
    }
    return false;
}

/* That of the longest listed name with which the label starts, or else the first after them that is free. */
static size_t new_method(const ldpc_plot *plot, const ldpc_plot_curve *curve)
{
    const char *list = plot->settings.methods;
    size_t listed = 0;
    size_t best = 0;
    int longest = 0;
    for (ldpc_token name; ldpc_next_item(&list, &name); listed++) {
        if (name.length > longest && strncmp(curve->label, name.start, (size_t)name.length) == 0 &&
            !isalnum((unsigned char)curve->label[name.length]) && !is_taken(plot, listed, false)) {
            best = listed;
            longest = name.length;
        }
    }
    while (longest == 0 && is_taken(plot, listed, false)) {
        listed++;
    }
    return longest > 0 ? best : listed;
}

/* What follows the fingerprint: the size of the matrix. */
static const char *matrix_size(const ldpc_plot_curve *curve)
{
    const char *code = ldpc_table_comment(curve->source->table, "code");
    return code != NULL ? code + strcspn(code, " ") : "";
}

/* A table of several members has one fingerprint for all, so there the size of the matrix must do. */
static bool same_member(const ldpc_plot_curve *estimate, const ldpc_plot_curve *simulated)
{
    if (!same_condition(estimate, simulated, "k") || !same_condition(estimate, simulated, "sent")) {
        return false;
    }
    if (ldpc_table_comment(simulated->source->table, "members") != NULL) {
        return strcmp(matrix_size(estimate), matrix_size(simulated)) == 0;
    }
    return ldpc_condition_text(&simulated->conditions, "code")[0] != '\0'
               ? same_condition(estimate, simulated, "code")
               : same_part(estimate, simulated, WHOLE);
}

/* The simulated curve of the same code that has most of the estimate's conditions, or NULL. */
static const ldpc_plot_curve *simulated_twin(const ldpc_plot *plot, const ldpc_plot_curve *estimate)
{
    const ldpc_plot_curve *best = NULL;
    size_t most = 0;
    for (const ldpc_plot_curve *other = plot->curves; other < plot->curves + plot->curve_count; other++) {
        size_t alike = 0;
        for (size_t i = 0; i < other->conditions.count; i++) {
            alike += same_condition(estimate, other, other->conditions.items[i].key);
        }
        if (!other->is_estimate && !other->style.is_theory && other->parent == NULL &&
            same_member(estimate, other) && alike + 1 > most) {
            best = other;
            most = alike + 1;
        }
    }
    return best;
}

static const ldpc_plot_curve *first_with_part(const ldpc_plot *plot, const ldpc_plot_curve *curve,
                                              label_part part)
{
    const ldpc_plot_curve *first = plot->curves;
    while (!same_part(first, curve, part)) {
        first++;
    }
    return first;
}

static void style_measurements(ldpc_plot *plot, bool grouped)
{
    /* Labels without a variant have the solid line to themselves. */
    size_t variants = 0;
    for (ldpc_plot_curve *curve = plot->curves; curve < plot->curves + plot->curve_count; curve++) {
        variants = !curve->style.is_theory && part_of(curve, VARIANT).length == 0 ? 1 : variants;
    }
    for (ldpc_plot_curve *curve = plot->curves; curve < plot->curves + plot->curve_count; curve++) {
        if (curve->style.is_theory || curve->is_estimate || curve->parent != NULL) {
            continue;
        }
        const ldpc_token method = part_of(curve, METHOD);
        const ldpc_plot_curve *first = grouped ? first_with_part(plot, curve, METHOD) : curve;
        curve->style.method = first == curve ? new_method(plot, curve) : first->style.method;
        curve->style.hollow = method.length > 0 && method.start[method.length - 1] == '*';
        if (grouped && part_of(curve, VARIANT).length > 0) {
            first = first_with_part(plot, curve, VARIANT);
            curve->style.variant = first == curve ? variants++ : first->style.variant;
        }
        curve->name = grouped ? curve->label : name_of(plot, curve, WHOLE);
    }
}

static size_t count_labelled(const ldpc_plot *plot, const char *label)
{
    size_t count = 0;
    for (size_t i = 0; i < plot->curve_count; i++) {
        count += strcmp(plot->curves[i].label, label) == 0;
    }
    return count;
}

/* Estimates, further columns and limits take the colour of the curve that they belong to. */
static void style_the_rest(ldpc_plot *plot)
{
    for (ldpc_plot_curve *curve = plot->curves; curve < plot->curves + plot->curve_count; curve++) {
        ldpc_style *style = &curve->style;
        if (style->is_theory) {
            style->grey = count_labelled(plot, curve->label) == 1;
            style->method = curve->parent != NULL ? curve->parent->style.method : new_method(plot, curve);
            style->variant += !style->grey && style->variant == LDPC_SOLID && curve->parent != NULL
                                  ? curve->parent->style.variant
                                  : 0;
        } else if (curve->parent != NULL) {
            style->method = curve->parent->style.method;
            style->hollow = true;
        } else if (curve->is_estimate) {
            const ldpc_plot_curve *twin = simulated_twin(plot, curve);
            const bool paired = twin != NULL && !is_taken(plot, twin->style.method, true);
            *style = (ldpc_style){paired ? twin->style.method : new_method(plot, curve), .is_estimate = true,
                                  .hollow = true};
        }
        style->variant += style->is_theory ? 0 : curve->column;
        curve->name = curve->name != NULL ? curve->name : name_of(plot, curve, WHOLE);
    }
}

/* Exact labels may give a curve and its estimate the same text, or several limits. They then share an entry.
 */
static void add_entry(ldpc_plot *plot, const char *text, ldpc_style style)
{
    for (ldpc_legend_entry *entry = plot->legend; entry < plot->legend + plot->entry_count; entry++) {
        if (strcmp(entry->text, text) == 0 && (style.is_theory || entry->style.method == style.method)) {
            entry->style = entry->style.is_estimate ? style : entry->style;
            entry->style.grey = style.is_theory;
            return;
        }
    }
    plot->legend[plot->entry_count++] = (ldpc_legend_entry){.text = text, .style = style};
}

static void list_entries(ldpc_plot *plot, label_part part, bool of_theory)
{
    for (ldpc_plot_curve *curve = plot->curves; curve < plot->curves + plot->curve_count; curve++) {
        if (curve->style.is_theory != of_theory || (!of_theory && curve->parent != NULL) ||
            (part != WHOLE && (first_with_part(plot, curve, part) != curve ||
                               (part == VARIANT && part_of(curve, part).length == 0)))) {
            continue;
        }
        ldpc_style style = curve->style;
        style.variant = part == METHOD ? 0 : style.variant;
        style.grey = style.grey || part == VARIANT;
        add_entry(plot, part == WHOLE ? curve->name : name_of(plot, curve, part), style);
    }
}

/* With a single curve that has no label, the columns alone make the legend. */
static void list_columns(ldpc_plot *plot)
{
    static const char *const names[][2] = {{"fer", "FER"}, {"ber", "BER"}, {"ml_fer", "ML lower bound"}};
    const bool single = plot->entry_count == 1 && strcmp(plot->legend[0].text, "simulated") == 0;
    const size_t method = plot->legend[0].style.method;
    plot->entry_count -= single;
    for (size_t column = 0; column < plot->column_count; column++) {
        const char *name = plot->columns[column];
        for (size_t i = 0; i < LDPC_COUNT(names); i++) {
            name = strcasecmp(name, names[i][0]) == 0 ? names[i][1] : name;
        }
        add_entry(plot, name, (ldpc_style){method, column, .hollow = column > 0, .grey = !single});
    }
}

void ldpc_plot_make_legend(ldpc_plot *plot)
{
    const bool grouped = can_group(plot);
    style_measurements(plot, grouped);
    style_the_rest(plot);
    list_entries(plot, grouped ? METHOD : WHOLE, false);
    if (grouped) {
        list_entries(plot, VARIANT, false);
    }
    if (plot->column_count > 1) {
        list_columns(plot);
    }
    for (size_t i = 0; i < plot->curve_count; i++) {
        if (plot->curves[i].is_estimate && stays_as_given(plot, &plot->curves[i])) {
            add_entry(plot, "estimate", (ldpc_style){.grey = true, .is_estimate = true, .is_theory = true});
        }
    }
    list_entries(plot, WHOLE, true);
    if (plot->shows_untrusted) {
        plot->legend[plot->entry_count++] =
            (ldpc_legend_entry){"not to be trusted", {.grey = true, .hollow = true}, .untrusted = true};
    }
}
