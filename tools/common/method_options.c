#include "common/method_options.h"

#include <stdio.h>

void cli_check_method_flags(cli_session *cli, const cli_method_flag *flags, const ldpc_choices *methods,
                            uint32_t (*groups_of)(int method), int chosen)
{
    for (const cli_method_flag *flag = flags; flag->name != NULL; flag++) {
        if (!cli_given(cli, flag->name) || (groups_of(chosen) & flag->group) != 0) {
            continue;
        }
        char names[LDPC_MESSAGE_SIZE] = "";
        size_t used = 0;
        for (size_t i = 0; i < methods->count && used < sizeof names; i++) {
            const ldpc_choice *method = ldpc_choice_at(methods, i);
            if ((groups_of(method->value) & flag->group) != 0) {
                used += (size_t)snprintf(names + used, sizeof names - used, "%s%s", used > 0 ? " or " : "",
                                         method->name);
            }
        }
        cli_usage_error(cli, "%s needs --method %s, not %s", flag->name, names,
                        ldpc_choice_name(methods, chosen));
    }
}
