#include <ldpc/choice.h>

#include "base/report.h"

#include <stdio.h>
#include <string.h>

const ldpc_choice *ldpc_choice_at(const ldpc_choices *choices, size_t index)
{
    return (const void *)((const char *)choices->rows + index * choices->row_size);
}

static const ldpc_choice *row_of(const ldpc_choices *choices, int value)
{
    for (size_t i = 0; i < choices->count; i++) {
        if (ldpc_choice_at(choices, i)->value == value) {
            return ldpc_choice_at(choices, i);
        }
    }
    return NULL;
}

const char *ldpc_choice_name(const ldpc_choices *choices, int value)
{
    const ldpc_choice *choice = row_of(choices, value);
    return choice != NULL ? choice->name : NULL;
}

const ldpc_choice *ldpc_choice_find(ldpc_context *ctx, const ldpc_choices *choices, int value)
{
    const ldpc_choice *choice = row_of(choices, value);
    if (choice == NULL) {
        ldpc_set_error(ctx, LDPC_ERROR_ARGUMENT, "there is no %s with the number %d", choices->setting,
                       value);
    }
    return choice;
}

const ldpc_choice *ldpc_choice_parse(ldpc_context *ctx, const ldpc_choices *choices, const char *name)
{
    for (size_t i = 0; i < choices->count; i++) {
        if (strcmp(ldpc_choice_at(choices, i)->name, name) == 0) {
            return ldpc_choice_at(choices, i);
        }
    }
    char names[LDPC_MESSAGE_SIZE / 2];
    ldpc_choice_list(choices, names, sizeof names);
    ldpc_set_error(ctx, LDPC_ERROR_ARGUMENT, "'%.40s' is not one of %s", name, names);
    return NULL;
}

void ldpc_choice_list(const ldpc_choices *choices, char *text, size_t size)
{
    size_t used = 0;
    for (size_t i = 0; i < choices->count && used < size; i++) {
        used += (size_t)snprintf(text + used, size - used, "%s%s", i > 0 ? "|" : "",
                                 ldpc_choice_at(choices, i)->name);
    }
}
