/* One table of keys both writes and reads a decoder's settings. */
#include <ldpc/setting_keys.h>

#include "base/memory.h"
#include "base/report.h"
#include "format/text/text.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { VALUE_SIZE = 40 };

typedef struct setting_key setting_key;

/* The writer returns false where the setting is as in a zeroed struct. */
typedef struct {
    bool (*write)(const setting_key *key, const ldpc_decoder_settings *settings, char text[VALUE_SIZE]);
    bool (*read)(ldpc_context *ctx, const setting_key *key, const char *text,
                 ldpc_decoder_settings *settings);
} value_type;

/* A new key is written only when it is set, so that stored checkpoints and shards still match. */
typedef enum { ALWAYS, WHEN_SET, NEVER } when_written;

struct setting_key {
    const char *name;
    when_written written;
    value_type type;
    size_t offset;
    const ldpc_choices *choices;
};

static const void *field_of(const setting_key *key, const ldpc_decoder_settings *settings)
{
    return (const char *)settings + key->offset;
}

static bool write_choice(const setting_key *key, const ldpc_decoder_settings *settings, char text[VALUE_SIZE])
{
    int value = 0;
    memcpy(&value, field_of(key, settings), sizeof value);
    snprintf(text, VALUE_SIZE, "%s", ldpc_choice_name(key->choices, value));
    return value != 0;
}

static bool read_choice(ldpc_context *ctx, const setting_key *key, const char *text,
                        ldpc_decoder_settings *settings)
{
    const ldpc_choice *choice = ldpc_choice_parse(ctx, key->choices, text);
    if (choice != NULL) {
        memcpy((char *)settings + key->offset, &choice->value, sizeof choice->value);
    }
    return choice != NULL;
}

static bool write_whole(const setting_key *key, const ldpc_decoder_settings *settings, char text[VALUE_SIZE])
{
    const uint32_t *value = field_of(key, settings);
    snprintf(text, VALUE_SIZE, "%u", *value);
    return *value != 0;
}

static bool read_whole(ldpc_context *ctx, const setting_key *key, const char *text,
                       ldpc_decoder_settings *settings)
{
    int64_t value = 0;
    if (!ldpc_token_whole((ldpc_token){text, (int)strlen(text)}, &value) || value < 0 || value > UINT32_MAX) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "'%.40s' is not a whole number from 0 to %u", text,
                         UINT32_MAX);
    }
    memcpy((char *)settings + key->offset, &(uint32_t){(uint32_t)value}, sizeof(uint32_t));
    return true;
}

static bool print_real(double value, char text[VALUE_SIZE])
{
    snprintf(text, VALUE_SIZE, "%.9g", value);
    return value != 0;
}

static bool write_real(const setting_key *key, const ldpc_decoder_settings *settings, char text[VALUE_SIZE])
{
    return print_real(*(const double *)field_of(key, settings), text);
}

static bool read_real(ldpc_context *ctx, const setting_key *key, const char *text,
                      ldpc_decoder_settings *settings)
{
    double value = 0;
    if (!ldpc_token_real((ldpc_token){text, (int)strlen(text)}, &value) || !isfinite(value)) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "'%.40s' is not a number", text);
    }
    memcpy((char *)settings + key->offset, &value, sizeof value);
    return true;
}

static bool write_factor(const setting_key *key, const ldpc_decoder_settings *settings, char text[VALUE_SIZE])
{
    (void)key;
    return print_real(ldpc_decoder_factor(settings), text);
}

static bool write_osd(const setting_key *key, const ldpc_decoder_settings *settings, char text[VALUE_SIZE])
{
    write_whole(key, settings, text);
    return settings->osd;
}

static bool read_osd(ldpc_context *ctx, const setting_key *key, const char *text,
                     ldpc_decoder_settings *settings)
{
    settings->osd = true;
    return read_whole(ctx, key, text, settings);
}

static bool write_widths(const setting_key *key, const ldpc_decoder_settings *settings, char text[VALUE_SIZE])
{
    const ldpc_widths *widths = field_of(key, settings);
    snprintf(text, VALUE_SIZE, "%u,%u,%u", widths->channel, widths->message, widths->belief);
    return settings->precision == LDPC_FIXED;
}

static bool read_widths(ldpc_context *ctx, const setting_key *key, const char *text,
                        ldpc_decoder_settings *settings)
{
    (void)key;
    return ldpc_widths_parse(ctx, text, &settings->widths);
}

static bool write_step(const setting_key *key, const ldpc_decoder_settings *settings, char text[VALUE_SIZE])
{
    (void)key;
    return print_real(ldpc_decoder_step(settings), text);
}

static bool read_step(ldpc_context *ctx, const setting_key *key, const char *text,
                      ldpc_decoder_settings *settings)
{
    (void)key;
    return ldpc_step_parse(ctx, text, &settings->step);
}

#define FIELD(name) offsetof(ldpc_decoder_settings, name)

/* In the order in which they are written. */
static const setting_key keys[] = {
    {"decoder", ALWAYS, {write_choice, read_choice}, FIELD(algorithm), &ldpc_algorithms},
    {"schedule", ALWAYS, {write_choice, read_choice}, FIELD(schedule), &ldpc_schedules},
    {"precision", ALWAYS, {write_choice, read_choice}, FIELD(precision), &ldpc_precisions},
    {"widths", WHEN_SET, {write_widths, read_widths}, FIELD(widths), NULL},
    {"step", WHEN_SET, {write_step, read_step}, FIELD(step), NULL},
    {"factor", ALWAYS, {write_factor, read_real}, FIELD(factor), NULL},
    {"iterations", ALWAYS, {write_whole, read_whole}, FIELD(iterations), NULL},
    {"layer_order", WHEN_SET, {write_choice, read_choice}, FIELD(layer_order), &ldpc_layer_orders},
    {"search", WHEN_SET, {write_whole, read_whole}, FIELD(search), NULL},
    {"osd", WHEN_SET, {write_osd, read_osd}, FIELD(osd_order), NULL},
    {"false_accept", WHEN_SET, {write_real, read_real}, FIELD(false_accept), NULL},
    {"kernel", NEVER, {write_choice, read_choice}, FIELD(kernel), &ldpc_kernels},
};

void ldpc_decoder_describe(const ldpc_decoder_settings *settings, char *text, size_t size)
{
    size_t used = 0;
    for (const setting_key *key = keys; key < keys + LDPC_COUNT(keys) && used < size; key++) {
        char value[VALUE_SIZE];
        const bool is_set = key->type.write(key, settings, value);
        if (key->written == ALWAYS || (key->written == WHEN_SET && is_set)) {
            used +=
                (size_t)snprintf(text + used, size - used, "%s%s=%s", used > 0 ? " " : "", key->name, value);
        }
    }
}

bool ldpc_decoder_set(ldpc_context *ctx, ldpc_decoder_settings *settings, const char *key, const char *value)
{
    char names[LDPC_MESSAGE_SIZE / 2] = "";
    for (const setting_key *row = keys; row < keys + LDPC_COUNT(keys); row++) {
        if (strcmp(row->name, key) == 0) {
            return row->type.read(ctx, row, value, settings);
        }
        const size_t used = strlen(names);
        snprintf(names + used, sizeof names - used, "%s%s", used > 0 ? ", " : "", row->name);
    }
    return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "there is no such key; those of a decoder are %s", names);
}
