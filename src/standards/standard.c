/* The table of standards, and the search of a standard's list for the code that the settings describe. */
#include "standards/standards.h"

#include "base/report.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

typedef struct {
    ldpc_choice choice;
    ldpc_standard_lister *list;
    ldpc_standard_builder *build; /* NULL for 5G NR */
} standard_row;

static const standard_row STANDARDS[] = {
    {{LDPC_STANDARD_NR, "nr", "5G NR (3GPP TS 38.212): K up to 8448, at any length"}, ldpc_list_nr, NULL},
    {{LDPC_STANDARD_WIFI, "wifi", "IEEE 802.11n: lengths 648, 1296 and 1944; rates 1/2 to 5/6"},
     ldpc_list_wifi,
     ldpc_build_wifi},
    {{LDPC_STANDARD_WIMAX, "wimax", "IEEE 802.16e: lengths 576 to 2304 in steps of 96; rates 1/2 to 5/6"},
     ldpc_list_wimax,
     ldpc_build_wimax},
    {{LDPC_STANDARD_CCSDS_TC, "ccsds-tc", "CCSDS telecommand: lengths 128, 256 and 512; rate 1/2"},
     ldpc_list_ccsds_tc,
     ldpc_build_ccsds_tc},
    {{LDPC_STANDARD_AR4JA, "ar4ja", "CCSDS deep space: K of 1024, 4096 and 16384; rates 1/2, 2/3 and 4/5"},
     ldpc_list_ar4ja,
     ldpc_build_ar4ja},
    {{LDPC_STANDARD_CCSDS_C2, "ccsds-c2", "CCSDS near earth: length 8176, K of 7156"},
     ldpc_list_ccsds_c2,
     ldpc_build_ccsds_c2},
    {{LDPC_STANDARD_DVB_S2, "dvb-s2", "ETSI EN 302 307-1: lengths 16200 and 64800; rates 1/4 to 9/10"},
     ldpc_list_dvb_s2,
     ldpc_build_dvb_s2},
};

const ldpc_choices ldpc_standards = LDPC_CHOICES("standard", STANDARDS);

enum { PHRASE_SIZE = 96 };

bool ldpc_standard_entry(ldpc_standard standard, size_t index, ldpc_standard_settings *entry)
{
    ldpc_context quiet = {0};
    const standard_row *row = (const standard_row *)ldpc_choice_find(&quiet, &ldpc_standards, (int)standard);
    if (row == NULL || !row->list(index, entry)) {
        return false;
    }
    entry->standard = standard;
    return true;
}

/* How far apart two sizes are; 0 exactly if they are equal or the wanted one is open. */
static double mismatch(uint64_t wanted, uint64_t offered)
{
    return wanted == 0 || wanted == offered ? 0 : fabs(log((double)wanted / (double)offered));
}

static double rate_mismatch(ldpc_rate wanted, ldpc_rate offered)
{
    return mismatch((uint64_t)wanted.numerator * offered.denominator,
                    (uint64_t)offered.numerator * wanted.denominator);
}

static double distance(const ldpc_standard_settings *wanted, const ldpc_standard_settings *entry)
{
    /* Small, so that the nearest code is the one of the nearest size. */
    const double other_variant = 1e-9;
    const bool variant_fits = wanted->variant == NULL ||
                              (entry->variant != NULL && strcasecmp(wanted->variant, entry->variant) == 0);
    /* Some codes go by a nominal rate, and their true one finds them too. */
    const bool has_true_rate = rate_mismatch(wanted->rate, (ldpc_rate){entry->k, entry->length}) == 0;
    return mismatch(wanted->k, entry->k) + mismatch(wanted->length, entry->length) +
           (has_true_rate ? 0 : rate_mismatch(wanted->rate, entry->rate)) +
           (variant_fits ? 0 : other_variant);
}

/* Writes the fields that are set, as in "length 576, rate 2/3, variant a". */
static const char *describe(const ldpc_standard_settings *settings, char text[PHRASE_SIZE])
{
    int used = 0;
    if (settings->k > 0) {
        used += snprintf(text + used, (size_t)(PHRASE_SIZE - used), ", K %u", settings->k);
    }
    if (settings->length > 0) {
        used += snprintf(text + used, (size_t)(PHRASE_SIZE - used), ", length %u", settings->length);
    }
    if (settings->rate.numerator > 0) {
        used += snprintf(text + used, (size_t)(PHRASE_SIZE - used), ", rate %u/%u", settings->rate.numerator,
                         settings->rate.denominator);
    }
    if (settings->variant != NULL) {
        used += snprintf(text + used, (size_t)(PHRASE_SIZE - used), ", variant %.12s", settings->variant);
    }
    return used > 0 ? text + strlen(", ") : "";
}

/* What tells two codes apart, or NULL. Among variants, one without a name is the default. */
static const char *difference(const ldpc_standard_settings *first, const ldpc_standard_settings *other)
{
    if (rate_mismatch(first->rate, other->rate) > 0) {
        return "rate";
    }
    if (first->length != other->length) {
        return "length or K";
    }
    return first->variant != NULL ? "variant" : NULL;
}

static bool find_entry(ldpc_context *ctx, const standard_row *row, const ldpc_standard_settings *wanted,
                       size_t *found)
{
    char texts[2][PHRASE_SIZE];
    ldpc_standard_settings nearest = {0};
    ldpc_standard_settings entry;
    double least = INFINITY;
    for (size_t index = 0; row->list(index, &entry); index++) {
        const double apart = distance(wanted, &entry);
        if (apart < least) {
            least = apart;
            nearest = entry;
            *found = index;
        } else if (apart == 0 && difference(&nearest, &entry) != NULL) {
            return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT,
                             "several %s codes fit, such as (%s) and (%s): give the %s", row->choice.name,
                             describe(&nearest, texts[0]), describe(&entry, texts[1]),
                             difference(&nearest, &entry));
        }
    }
    if (least > 0) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "%s has no code with %s; the nearest has %s",
                         row->choice.name, describe(wanted, texts[0]), describe(&nearest, texts[1]));
    }
    return true;
}

static bool build_listed(ldpc_context *ctx, const standard_row *row, const ldpc_standard_settings *settings,
                         ldpc_code *code)
{
    if (settings->base_graph != 0 || settings->lift != 0) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "only nr has a choice of base graph and lift; %s has none",
                         row->choice.name);
    }
    size_t index = 0;
    return find_entry(ctx, row, settings, &index) && row->build(ctx, index, code);
}

bool ldpc_standard_code(ldpc_context *ctx, const ldpc_standard_settings *settings, ldpc_code *code)
{
    *code = (ldpc_code){0};
    const standard_row *row =
        (const standard_row *)ldpc_choice_find(ctx, &ldpc_standards, (int)settings->standard);
    if (row == NULL) {
        return false;
    }
    if (settings->rate.numerator > settings->rate.denominator) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "%u/%u is not a rate: it is above 1",
                         settings->rate.numerator, settings->rate.denominator);
    }
    const bool ok =
        row->build != NULL ? build_listed(ctx, row, settings, code) : ldpc_build_nr(ctx, settings, code);
    if (!ok) {
        ldpc_code_clear(code);
    }
    return ok;
}
