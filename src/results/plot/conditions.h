/*
 * The conditions of a measurement: the member, the channel, the decoder and the target. Rows under other
 * conditions never share a curve, and a figure states them all, in its caption or in its legend.
 */
#ifndef LDPC_RESULTS_PLOT_CONDITIONS_H
#define LDPC_RESULTS_PLOT_CONDITIONS_H

#include "results/table.h"

enum { LDPC_MAX_CONDITIONS = 32, LDPC_CONDITION_SIZE = 160, LDPC_PHRASE_SIZE = 1024 };

typedef struct {
    char key[LDPC_CONDITION_SIZE];
    char value[LDPC_CONDITION_SIZE];
    bool is_setting; /* from the "# settings:" line, which leaves out some that have their default */
} ldpc_condition;

/* Besides the settings, the keys are k, sent, rate, code, target_fer, estimate, and the columns of `by`. */
typedef struct {
    size_t count;
    ldpc_condition items[LDPC_MAX_CONDITIONS];
    bool has_settings;
} ldpc_conditions;

/* `by` is a list of further columns, or NULL. */
bool ldpc_conditions_read(ldpc_context *ctx, const ldpc_table *table, size_t row, const char *by,
                          ldpc_conditions *conditions);

/* Empty where the key is absent. */
const char *ldpc_condition_text(const ldpc_conditions *conditions, const char *key);

/* NAN where it is absent, or no number. */
double ldpc_condition_number(const ldpc_conditions *conditions, const char *key);

void ldpc_condition_set(ldpc_conditions *conditions, const char *key, ldpc_token value);
void ldpc_condition_remove(ldpc_conditions *conditions, const char *key);

bool ldpc_conditions_equal(const ldpc_conditions *a, const ldpc_conditions *b);

/* Adds the condition in words to a list of at most LDPC_PHRASE_SIZE bytes, unless `label` says it already. */
void ldpc_condition_describe(const ldpc_condition *condition, const char *label, char *list);

/* Adds to such a list, after the separator unless it is empty. */
void ldpc_phrase_add(char *list, const char *separator, const char *text);

/* Takes the next item of a list such as "a,b", and moves on. The list may be NULL. */
bool ldpc_next_item(const char **list, ldpc_token *item);

ldpc_token ldpc_token_of(const char *text);

#endif
