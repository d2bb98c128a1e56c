#include "results/plot/axis.h"

#include "results/plot/type.h"

#include <math.h>
#include <string.h>

#define ROUNDING 1e-9

enum { MOST_DECADES_NAMED = 16, MOST_LINEAR_STEPS = 8 };

static const ldpc_choice scales[] = {
    {LDPC_SCALE_AUTO, "auto", NULL}, {LDPC_SCALE_LINEAR, "linear", NULL}, {LDPC_SCALE_LOG, "log", NULL}};

const ldpc_choices ldpc_scales = LDPC_CHOICES("scale", scales);

bool ldpc_scale_holds(ldpc_scale scale, double value)
{
    return fabs(value) < 1e18 && (scale != LDPC_SCALE_LOG || value > 1e-280);
}

static double round_step(double rough)
{
    const double decade = pow(10, floor(log10(rough)));
    return decade * (rough <= decade ? 1 : rough <= 2.5 * decade ? 2 : rough <= 6 * decade ? 5 : 10);
}

ldpc_axis ldpc_axis_fit(const ldpc_plot_axis *settings, double least, double most, double most_labels)
{
    const ldpc_plot_range *range = &settings->range;
    const bool logarithmic = settings->scale == LDPC_SCALE_LOG;
    least = range->has_low ? range->low : least;
    most = range->has_high ? range->high : most;
    double first = logarithmic ? log10(least) : least;
    double last = logarithmic ? log10(most) : most;
    if (last - first < 1e-6 * fmax(fabs(last), logarithmic ? 1 : 1e-30)) {
        const double padding = logarithmic ? 0.1 : fmax(fabs(last) / 10, 0.5);
        const bool both_or_none = range->has_low == range->has_high;
        first -= both_or_none || range->has_high ? padding : 0;
        last += both_or_none || range->has_low ? padding : 0;
    }
    const double unit =
        logarithmic ? 1 : round_step((last - first) / fmin(fmax(0.6 * most_labels, 2), MOST_LINEAR_STEPS));
    first = range->has_low ? first : floor(first / unit + ROUNDING) * unit;
    last = range->has_high ? last : ceil(last / unit - ROUNDING) * unit;
    return (ldpc_axis){first, last,
                       logarithmic ? ceil((last - first) / fmin(fmax(most_labels, 2), MOST_DECADES_NAMED))
                                   : unit,
                       logarithmic};
}

double ldpc_axis_along(const ldpc_axis *axis, double value)
{
    return ((axis->logarithmic ? log10(value) : value) - axis->first) / (axis->last - axis->first);
}

double ldpc_axis_value(const ldpc_axis *axis, double along)
{
    const double place = axis->first + along * (axis->last - axis->first);
    return axis->logarithmic ? pow(10, place) : place;
}

bool ldpc_axis_contains(const ldpc_axis *axis, double value)
{
    return fabs(ldpc_axis_along(axis, value) - 0.5) < 0.5 + 1e-6;
}

/* With a true minus sign. Returns its width. */
static double write_number(char *text, size_t size, double value)
{
    snprintf(text, size, "%s%.8g", value < 0 ? "\u2212" : "", fabs(value));
    return ldpc_text_width((ldpc_token){text, (int)strlen(text)}) - (value < 0 ? 0.4 : 0);
}

size_t ldpc_axis_ticks(const ldpc_axis *axis, ldpc_tick ticks[LDPC_MAX_TICKS])
{
    const double span = axis->last - axis->first;
    const double before = floor(axis->first / axis->step);
    const int multiples = axis->logarithmic && axis->step == 1 ? 9 : 1;
    size_t count = 0;
    for (int i = 0; i < (span / axis->step + 2) * multiples && count < LDPC_MAX_TICKS; i++) {
        const int steps = i / multiples;
        const int times = 1 + i % multiples;
        const double mark = (before + steps) * axis->step + 0.0;
        ldpc_tick *tick = &ticks[count];
        *tick = (ldpc_tick){axis->logarithmic ? times * pow(10, mark) : mark, .is_minor = times > 1};
        /* Powers of ten alone would be too few on a short axis. */
        if (!axis->logarithmic || (span < 1.5 && (times <= 3 || times == 5 || times == 7))) {
            tick->width = write_number(tick->label, sizeof tick->label, tick->value);
        } else if (times == 1) {
            tick->width = write_number(tick->label, sizeof tick->label, 10) +
                          LDPC_SCRIPT_SIZE * write_number(tick->exponent, sizeof tick->exponent, mark);
        }
        count += ldpc_axis_contains(axis, tick->value);
    }
    return count;
}
