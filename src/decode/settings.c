/* The tables of check rules, schedules and precisions, and which of them go together. */
#include "decode/settings.h"

#include "base/memory.h"
#include "base/report.h"

#include <math.h>

static const ldpc_check_rule rules[] = {
    {{LDPC_SUM_PRODUCT, "spa", "sum-product"}, LDPC_UPDATE_SUM_PRODUCT, false, LDPC_UNCORRECTED, 0, 0, 0},
    {{LDPC_MIN_SUM, "ms", "min-sum"}, LDPC_UPDATE_MIN_SUM, true, LDPC_UNCORRECTED, 0, 0, 0},
    {{LDPC_NORMALISED_MIN_SUM, "nms", "normalised min-sum"},
     LDPC_UPDATE_MIN_SUM,
     true,
     LDPC_SCALED,
     0.75,
     0,
     1},
    {{LDPC_OFFSET_MIN_SUM, "oms", "offset min-sum"}, LDPC_UPDATE_MIN_SUM, true, LDPC_OFFSET, 0.5, 0.1, 6},
    {{LDPC_A_MIN_STAR, "amin", "A-min*, which is close to sum-product"},
     LDPC_UPDATE_AMIN,
     true,
     LDPC_UNCORRECTED,
     0,
     0,
     0},
};

static const ldpc_choice schedules[] = {
    {LDPC_FLOODING, "flooding", "all checks at once"},
    {LDPC_LAYERED, "layered", "one check after another, which needs fewer iterations"},
};

static const ldpc_choice layer_orders[] = {
    {LDPC_LAYERS_GIVEN, "given", "as the rows stand"},
    {LDPC_LAYERS_BEST, "best", "sorted so that decoding starts quickly"},
};

static const ldpc_choice precisions[] = {
    {LDPC_FLOAT, "float", "32-bit floats"},
    {LDPC_INT8, "int8", "8-bit integers, for every rule but spa"},
    {LDPC_FIXED, "fixed", "the same, with the bits of --widths"},
};

const ldpc_choices ldpc_algorithms = LDPC_CHOICES("check rule", rules);
const ldpc_choices ldpc_schedules = LDPC_CHOICES("schedule", schedules);
const ldpc_choices ldpc_layer_orders = LDPC_CHOICES("layer order", layer_orders);
const ldpc_choices ldpc_precisions = LDPC_CHOICES("precision", precisions);

const ldpc_check_rule *ldpc_check_rule_of(const ldpc_decoder_settings *settings)
{
    for (size_t i = 0; i < LDPC_COUNT(rules); i++) {
        if (rules[i].choice.value == (int)settings->algorithm) {
            return &rules[i];
        }
    }
    return NULL;
}

ldpc_decoder_settings ldpc_decoder_defaults(void)
{
    return (ldpc_decoder_settings){.iterations = 100};
}

double ldpc_decoder_factor(const ldpc_decoder_settings *settings)
{
    const ldpc_check_rule *rule = ldpc_check_rule_of(settings);
    if (rule == NULL || rule->correction == LDPC_UNCORRECTED) {
        return 0;
    }
    return settings->factor != 0 ? settings->factor : rule->default_factor;
}

static bool check_rule(ldpc_context *ctx, const ldpc_decoder_settings *settings)
{
    const ldpc_check_rule *rule = ldpc_check_rule_of(settings);
    if (settings->precision != LDPC_FLOAT && !rule->has_int8) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "%s has no %s form: choose amin or a min-sum rule",
                         rule->choice.summary, ldpc_choice_name(&ldpc_precisions, (int)settings->precision));
    }
    if (settings->precision == LDPC_FIXED && !ldpc_check_fixed_point(ctx, settings->widths, settings->step)) {
        return false;
    }
    const double factor = ldpc_decoder_factor(settings);
    return (factor >= rule->least_factor && factor <= rule->largest_factor) ||
           LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "the %s of %s lies between %g and %g, not at %g",
                     rule->correction == LDPC_OFFSET ? "offset" : "factor", rule->choice.name,
                     rule->least_factor, rule->largest_factor, factor);
}

bool ldpc_decoder_has_later_stage(const ldpc_decoder_settings *settings)
{
    return settings->search > 0 || settings->osd;
}

double ldpc_decoder_false_accept(const ldpc_decoder_settings *settings, ldpc_crc crc)
{
    return settings->false_accept != 0 ? settings->false_accept
                                       : fmin(LDPC_DEFAULT_FALSE_ACCEPT, ldexp(1, -(int)crc.bits));
}

static bool check_stages(ldpc_context *ctx, const ldpc_decoder_settings *settings)
{
    if (!(settings->false_accept >= 0 && settings->false_accept <= 1)) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "the false-accept limit is a share up to 1, not %g",
                         settings->false_accept);
    }
    if (settings->search > LDPC_MAX_SEARCH) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "a search has at most %d decodings, not %u",
                         LDPC_MAX_SEARCH, settings->search);
    }
    return true;
}

bool ldpc_decoder_check_settings(ldpc_context *ctx, const ldpc_decoder_settings *settings)
{
    return ldpc_choice_find(ctx, &ldpc_algorithms, (int)settings->algorithm) != NULL &&
           ldpc_choice_find(ctx, &ldpc_schedules, (int)settings->schedule) != NULL &&
           ldpc_choice_find(ctx, &ldpc_layer_orders, (int)settings->layer_order) != NULL &&
           ldpc_choice_find(ctx, &ldpc_precisions, (int)settings->precision) != NULL &&
           ldpc_choice_find(ctx, &ldpc_kernels, (int)settings->kernel) != NULL && check_rule(ctx, settings) &&
           check_stages(ctx, settings) &&
           (ldpc_kernel_available(settings->kernel) ||
            LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "this processor cannot run the %s kernel",
                      ldpc_kernel_name(settings->kernel)));
}
