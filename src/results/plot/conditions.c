#include "results/plot/conditions.h"

#include <ldpc/decoder.h>

#include <ctype.h>
#include <math.h>
#include <string.h>

/* Tables print rates with six digits. */
#define RATE_TOLERANCE 1e-5

ldpc_token ldpc_token_of(const char *text)
{
    return (ldpc_token){text, (int)strlen(text)};
}

bool ldpc_next_item(const char **list, ldpc_token *item)
{
    if (*list == NULL) {
        return false;
    }
    *list += strspn(*list, ", ");
    *item = (ldpc_token){*list, (int)strcspn(*list, ",")};
    *list += item->length;
    return item->length > 0;
}

static size_t find(const ldpc_conditions *conditions, const char *key)
{
    size_t i = 0;
    while (i < conditions->count && strcmp(conditions->items[i].key, key) != 0) {
        i++;
    }
    return i;
}

const char *ldpc_condition_text(const ldpc_conditions *conditions, const char *key)
{
    const size_t i = find(conditions, key);
    return i < conditions->count ? conditions->items[i].value : "";
}

static double number_in(ldpc_token token)
{
    double value = NAN;
    return ldpc_token_real(token, &value) ? value : NAN;
}

double ldpc_condition_number(const ldpc_conditions *conditions, const char *key)
{
    return number_in(ldpc_token_of(ldpc_condition_text(conditions, key)));
}

void ldpc_condition_set(ldpc_conditions *conditions, const char *key, ldpc_token value)
{
    const size_t i = find(conditions, key);
    if (i == LDPC_MAX_CONDITIONS) {
        return;
    }
    ldpc_condition *item = &conditions->items[i];
    if (i == conditions->count) {
        conditions->count++;
        snprintf(item->key, sizeof item->key, "%s", key);
        item->is_setting = false;
    }
    snprintf(item->value, sizeof item->value, "%.*s", value.length, value.start);
}

void ldpc_condition_remove(ldpc_conditions *conditions, const char *key)
{
    const size_t i = find(conditions, key);
    if (i < conditions->count) {
        conditions->count--;
        memmove(&conditions->items[i], &conditions->items[i + 1],
                (conditions->count - i) * sizeof *conditions->items);
    }
}

bool ldpc_conditions_equal(const ldpc_conditions *a, const ldpc_conditions *b)
{
    bool equal = a->count == b->count;
    for (size_t i = 0; equal && i < a->count; i++) {
        equal = strcmp(a->items[i].value, ldpc_condition_text(b, a->items[i].key)) == 0;
    }
    return equal;
}

static void set_number(ldpc_conditions *conditions, const char *key, int digits, double value)
{
    char text[LDPC_CONDITION_SIZE];
    if (isfinite(value)) {
        snprintf(text, sizeof text, "%.*g", digits, value);
        ldpc_condition_set(conditions, key, ldpc_token_of(text));
    }
}

/* From the column of that name, or else from the comment. */
static double number_of_row(const ldpc_table *table, size_t row, const char *name)
{
    const ldpc_token *cell = ldpc_table_find(table, row, name);
    const char *comment = ldpc_table_row_comment(table, row, name);
    return cell != NULL ? number_in(*cell) : comment != NULL ? number_in(ldpc_token_of(comment)) : NAN;
}

static void read_member(const ldpc_table *table, size_t row, ldpc_conditions *conditions)
{
    double k = number_of_row(table, row, "k");
    double sent = number_of_row(table, row, "sent");
    const double rate = number_of_row(table, row, "rate");
    /* The rate is the row's own, while the comments may be those of the first of several members. */
    if (rate > 0 && !ldpc_table_row_has(table, row, "sent") &&
        !(fabs(k / sent / rate - 1) < RATE_TOLERANCE)) {
        sent = round(k / rate);
        if (!(fabs(k / sent / rate - 1) < RATE_TOLERANCE)) {
            k = sent = NAN;
        }
    }
    set_number(conditions, "rate", 4, isnan(rate) ? k / sent : rate);
    set_number(conditions, "k", 10, k);
    set_number(conditions, "sent", 10, sent);
    const char *code = ldpc_table_row_comment(table, row, "code");
    if (code != NULL) {
        const char *equals = strchr(code, '=');
        code = equals != NULL ? equals + 1 : code;
        ldpc_condition_set(conditions, "code", (ldpc_token){code, (int)strcspn(code, " ")});
    }
}

/* These say how long a run was, and on which noise, but not what it measured. */
static bool is_bookkeeping(const char *key)
{
    static const char *const keys[] = {"seed", "frame_errors", "max_frames", "points", "effort"};
    for (size_t i = 0; i < LDPC_COUNT(keys); i++) {
        if (strcmp(key, keys[i]) == 0) {
            return true;
        }
    }
    return false;
}

static void read_settings(const char *settings, ldpc_conditions *conditions)
{
    /* A spreadsheet may have put each word into a cell. */
    static const char ends[] = " \t;\"";
    conditions->has_settings = true;
    for (const char *at = settings; *at != '\0'; at += strspn(at, ends)) {
        const int length = (int)strcspn(at, ends);
        const int key_length = (int)strcspn(at, "=");
        char key[LDPC_CONDITION_SIZE];
        snprintf(key, sizeof key, "%.*s", key_length, at);
        if (key_length < length && !is_bookkeeping(key)) {
            ldpc_condition_set(conditions, key, (ldpc_token){at + key_length + 1, length - key_length - 1});
            conditions->items[conditions->count - 1].is_setting = true;
        }
        at += length;
    }
    /* The factor of a check rule that has none. */
    if (ldpc_condition_number(conditions, "factor") == 0) {
        ldpc_condition_remove(conditions, "factor");
    }
    set_number(conditions, "factor", 6, ldpc_condition_number(conditions, "factor"));
}

bool ldpc_conditions_read(ldpc_context *ctx, const ldpc_table *table, size_t row, const char *by,
                          ldpc_conditions *conditions)
{
    conditions->count = 0;
    conditions->has_settings = false;
    read_member(table, row, conditions);
    set_number(conditions, "target_fer", 6, number_of_row(table, row, "target_fer"));
    const char *estimate = ldpc_table_row_comment(table, row, "estimate");
    if (estimate != NULL || ldpc_table_row_has(table, row, "trusted")) {
        ldpc_condition_set(conditions, "estimate",
                           ldpc_token_of(estimate != NULL ? estimate : "importance sampling"));
    }
    const char *settings = ldpc_table_row_comment(table, row, "settings");
    if (settings != NULL) {
        read_settings(settings, conditions);
    }
    for (ldpc_token name; ldpc_next_item(&by, &name);) {
        char column[LDPC_CONDITION_SIZE];
        snprintf(column, sizeof column, "%.*s", name.length, name.start);
        const ldpc_token *cell = ldpc_table_find(table, row, column);
        if (cell == NULL) {
            return ldpc_table_value(ctx, table, row, column, &(double){0});
        }
        /* The key "code" is the fingerprint's, which a figure shows only where it must. */
        if (strcmp(column, "rate") != 0 || ldpc_condition_text(conditions, "rate")[0] == '\0') {
            ldpc_condition_set(conditions, strcmp(column, "code") == 0 ? "code_name" : column,
                               cell->length > 0 ? *cell : ldpc_token_of("NA"));
        }
    }
    return conditions->count < LDPC_MAX_CONDITIONS ||
           LDPC_TABLE_FAIL(ctx, table, table->rows[row].line_number, "the row has more than %d settings",
                           LDPC_MAX_CONDITIONS - 1);
}

void ldpc_phrase_add(char *list, const char *separator, const char *text)
{
    const size_t used = strlen(list);
    snprintf(list + used, LDPC_PHRASE_SIZE - used, "%s%s", used > 0 ? separator : "", text);
}

static bool has_words(const char *text, const char *words)
{
    for (const char *at = strstr(text, words); at != NULL && *at != '\0'; at = strstr(at + 1, words)) {
        const unsigned char next = (unsigned char)at[strlen(words)];
        if ((at == text || !isalnum((unsigned char)at[-1])) && !isalnum(next) && next != '.') {
            return true;
        }
    }
    return false;
}

/* What the programs abbreviate, a figure spells out. */
static const char *in_words(const char *value)
{
    const ldpc_choices *const tables[] = {&ldpc_algorithms, &ldpc_modulations};
    for (size_t i = 0; i < LDPC_COUNT(tables); i++) {
        const ldpc_choice *choice = ldpc_choice_parse(&(ldpc_context){0}, tables[i], value);
        if (choice != NULL && choice->summary != NULL) {
            return choice->summary;
        }
    }
    return strcmp(value, "awgn") == 0 ? "AWGN" : strcmp(value, "rayleigh") == 0 ? "Rayleigh" : value;
}

void ldpc_condition_describe(const ldpc_condition *condition, const char *label, char *list)
{
    static const struct {
        const char *key;
        const char *before;
        const char *after;
    } wordings[] = {
        {"rate", "rate ", ""},
        {"k", "K=", ""},
        {"sent", "N=", ""},
        {"code", "code ", ""},
        {"code_name", "", ""},
        {"target_fer", "target FER ", ""},
        {"channel", "", " channel"},
        {"modulation", "", ""},
        {"interleaver", "", " interleaver"},
        {"harq", "rounds ending at ", " bits"},
        {"combining", "", " combining"},
        {"decoder", "", ""},
        {"schedule", "", ""},
        {"precision", "", ""},
        {"iterations", "", " iterations"},
        {"osd", "OSD of order ", ""},
    };
    char phrase[3 * LDPC_CONDITION_SIZE];
    snprintf(phrase, sizeof phrase, "%s %s", condition->key, condition->value);
    for (size_t i = 0; i < LDPC_COUNT(wordings); i++) {
        if (strcmp(condition->key, wordings[i].key) == 0) {
            snprintf(phrase, sizeof phrase, "%s%s%s", wordings[i].before,
                     condition->is_setting ? in_words(condition->value) : condition->value,
                     wordings[i].after);
        }
    }
    /* A label may give the rate as a fraction. */
    if (!has_words(label, phrase) && !(strcmp(condition->key, "rate") == 0 && has_words(label, "rate") &&
                                       strpbrk(strstr(label, "rate"), "0123456789") != NULL)) {
        ldpc_phrase_add(list, ", ", phrase);
    }
}
