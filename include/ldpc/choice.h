/*
 * The named values of a setting, such as the check rules or the channels. Each setting has one table, from
 * which help texts, parsing and the descriptions in result files all come.
 */
#ifndef LDPC_CHOICE_H
#define LDPC_CHOICE_H

#include <ldpc/context.h>

LDPC_BEGIN_DECLARATIONS

typedef struct {
    int value;           /* of the setting's enumeration */
    const char *name;    /* as users type it, and as files store it */
    const char *summary; /* a few words for a help text, or NULL */
} ldpc_choice;

/* Each row starts with an ldpc_choice. What follows that is private to the table's owner. */
typedef struct {
    const char *setting; /* such as "check rule", for messages */
    const void *rows;
    size_t row_size;
    size_t count;
} ldpc_choices;

/* The initialiser of a table, for an array of rows. */
#define LDPC_CHOICES(setting, rows)                                                                          \
    {                                                                                                        \
        setting, rows, sizeof(rows)[0], sizeof(rows) / sizeof(rows)[0]                                       \
    }

/* `index` is below choices->count. */
const ldpc_choice *ldpc_choice_at(const ldpc_choices *choices, size_t index);

/* NULL where the table has no such value. */
const char *ldpc_choice_name(const ldpc_choices *choices, int value);

/* The row of a value, or of a name. One that is unknown gives NULL and LDPC_ERROR_ARGUMENT. */
const ldpc_choice *ldpc_choice_find(ldpc_context *ctx, const ldpc_choices *choices, int value);
const ldpc_choice *ldpc_choice_parse(ldpc_context *ctx, const ldpc_choices *choices, const char *name);

/* Writes the names as "a|b|c", cut short if they do not fit. */
void ldpc_choice_list(const ldpc_choices *choices, char *text, size_t size);

LDPC_END_DECLARATIONS

#endif
