/*
 * The recorded text comes from a file, so it never reaches a command line. Each of its words is looked up in
 * a table that has only the receiver's options, and is tried there on settings of no consequence.
 */
#include "common/design.h"

#include "base/memory.h"
#include "base/report.h"
#include "common/decoder_options.h"
#include "common/link_options.h"
#include "common/provenance.h"

#include <ldpc/setting_keys.h>

#include <inttypes.h>
#include <string.h>

#define RECEIVER_OPTIONS(decoder, link) CLI_DECODER_OPTIONS(decoder), CLI_LINK_OPTIONS(link)

enum { MOST_FLAGS = 20 };

typedef struct {
    const char *name;
    const char *value; /* empty for an option that takes none */
} flag;

typedef struct {
    flag at[2 * MOST_FLAGS]; /* room for the recorded and the typed ones together */
    size_t count;
} flag_list;

/* In the words of a `# settings:` line, so that two ways to name one receiver compare equal. */
typedef struct {
    char decoder[LDPC_DESCRIPTION_SIZE];
    char crc[LDPC_CRC_NAME_SIZE]; /* empty for none */
} receiver;

static const flag *find_flag(const flag_list *flags, const char *name)
{
    for (size_t i = 0; i < flags->count; i++) {
        if (strcmp(flags->at[i].name, name) == 0) {
            return &flags->at[i];
        }
    }
    return NULL;
}

/* The kernel changes no result, and belongs to the machine. */
static bool is_receiver_option(const char *name, bool *takes_value)
{
    ldpc_decoder_settings decoder;
    ldpc_link link;
    const cli_option options[] = {RECEIVER_OPTIONS(&decoder, &link)};
    for (size_t i = 0; i < LDPC_COUNT(options); i++) {
        if (strcmp(options[i].name, name) == 0) {
            *takes_value = options[i].value != NULL;
            return strcmp(name, "--kernel") != 0;
        }
    }
    return false;
}

/* Sets an option of the session's program as if it had been typed. */
static bool set_option(cli_session *cli, ldpc_context *ctx, flag given)
{
    const cli_option *option = cli_find_option(cli, given.name);
    cli->given[option - cli->program->options] = given.value;
    return option->parse(ctx, option, given.value);
}

/* Fails, with the reason in `ctx`, if a value is wrong or the flags contradict each other. */
static bool describe_receiver(ldpc_context *ctx, const flag_list *flags, receiver *described)
{
    ldpc_decoder_settings decoder = ldpc_decoder_defaults();
    ldpc_link link = {0};
    const cli_option options[] = {RECEIVER_OPTIONS(&decoder, &link), {0}};
    cli_session trial = {.program = &(cli_program){.options = options}};
    bool ok = true;
    for (size_t i = 0; ok && i < flags->count; i++) {
        ok = set_option(&trial, &trial.ctx, flags->at[i]);
    }
    if (!ok || !cli_decoder_options_agree(&trial, &decoder)) {
        return LDPC_FAIL(ctx, LDPC_ERROR_DATA, "%s", trial.ctx.message);
    }
    /* A designed family has its rows in a good order already, so sorting them makes no other decoder. */
    decoder.layer_order = LDPC_LAYERS_GIVEN;
    *described = (receiver){0};
    ldpc_decoder_describe(&decoder, described->decoder, sizeof described->decoder);
    if (link.crc.bits > 0) {
        ldpc_crc_name(link.crc, described->crc);
    }
    return true;
}

/* Cuts the text into the words that the flags then point to. */
static bool split_flags(ldpc_context *ctx, char *text, flag_list *flags)
{
    char *rest = NULL;
    for (char *name = strtok_r(text, " ", &rest); name != NULL; name = strtok_r(NULL, " ", &rest)) {
        char *attached = strchr(name, '=');
        if (attached != NULL) {
            *attached++ = '\0';
        }
        bool takes_value = false;
        if (!is_receiver_option(name, &takes_value)) {
            return LDPC_FAIL(ctx, LDPC_ERROR_DATA, "'%.40s' is no flag of a CRC or a decoder", name);
        }
        const char *value = attached != NULL ? attached : takes_value ? strtok_r(NULL, " ", &rest) : "";
        if (value == NULL || find_flag(flags, name) != NULL || flags->count == MOST_FLAGS) {
            return LDPC_FAIL(ctx, LDPC_ERROR_DATA, "%s must stand once, with its value", name);
        }
        flags->at[flags->count++] = (flag){name, value};
    }
    return true;
}

/* A program that does not decode may have an --iterations of its own. */
static bool belongs_to_receiver(const cli_session *cli, const char *name)
{
    return is_receiver_option(name, &(bool){false}) && cli_find_option(cli, name) != NULL &&
           (strcmp(name, "--crc") == 0 || cli_find_option(cli, "--decoder") != NULL);
}

static flag_list flags_in_use(const cli_session *cli)
{
    flag_list flags = {0};
    for (size_t i = 0; cli->program->options[i].name != NULL; i++) {
        const char *name = cli->program->options[i].name;
        if (cli->given[i] != NULL && belongs_to_receiver(cli, name)) {
            flags.at[flags.count++] = (flag){name, cli->given[i]};
        }
    }
    return flags;
}

/* Those that no typed flag replaces. A factor has another meaning under another check rule. */
static flag_list flags_to_add(const cli_session *cli, const flag_list *recorded, const flag_list *typed)
{
    const flag *rules[] = {find_flag(recorded, "--decoder"), find_flag(typed, "--decoder")};
    const bool same_rule =
        rules[1] == NULL || (rules[0] != NULL && strcmp(rules[0]->value, rules[1]->value) == 0);
    flag_list added = {0};
    for (size_t i = 0; i < recorded->count; i++) {
        const char *name = recorded->at[i].name;
        if (belongs_to_receiver(cli, name) && find_flag(typed, name) == NULL &&
            (same_rule || strcmp(name, "--factor") != 0)) {
            added.at[added.count++] = recorded->at[i];
        }
    }
    return added;
}

/* The typed flags, and those of the others whose bit in `dropped` is 0. */
static flag_list combine(const flag_list *typed, const flag_list *added, uint32_t dropped)
{
    flag_list flags = *typed;
    for (size_t i = 0; i < added->count; i++) {
        if ((dropped >> i & 1) == 0) {
            flags.at[flags.count++] = added->at[i];
        }
    }
    return flags;
}

/*
 * Typed flags win, so the fewest recorded ones that contradict them give way, as int8 does to sum-product. If
 * no choice helps, none does, and the typed flags are refused later.
 */
static uint32_t find_contradicted(const flag_list *typed, const flag_list *added)
{
    for (int count = 0; count <= (int)added->count; count++) {
        for (uint32_t dropped = 0; dropped < UINT32_C(1) << added->count; dropped++) {
            if (__builtin_popcount(dropped) == count) {
                const flag_list flags = combine(typed, added, dropped);
                if (describe_receiver(&(ldpc_context){0}, &flags, &(receiver){0})) {
                    return dropped;
                }
            }
        }
    }
    return 0;
}

static void adopt_flags(cli_session *cli, const flag_list *recorded)
{
    const flag_list typed = flags_in_use(cli);
    const flag_list added = flags_to_add(cli, recorded, &typed);
    const flag_list flags = combine(&typed, &added, find_contradicted(&typed, &added));
    ldpc_context reason = {0};
    bool ok = describe_receiver(&reason, &flags, &(receiver){0});
    for (size_t i = typed.count; ok && i < flags.count; i++) {
        ok = set_option(cli, &reason, flags.at[i]);
    }
    if (!ok) {
        cli_usage_error(cli, "%s", reason.message);
    }
}

static void note_differences(cli_session *cli, const char *file, const receiver *designed,
                             cli_receiver_use use)
{
    const flag_list flags = flags_in_use(cli);
    receiver used;
    if (use == CLI_USES_NEITHER || !describe_receiver(&(ldpc_context){0}, &flags, &used)) {
        return;
    }
    const bool other_crc = strcmp(used.crc, designed->crc) != 0;
    const bool other_decoder =
        use == CLI_USES_CRC_AND_DECODER && strcmp(used.decoder, designed->decoder) != 0;
    if (other_crc && !other_decoder && designed->crc[0] == '\0') {
        ldpc_note(&cli->ctx, "%.100s is designed for use without a CRC", file);
    } else if (other_crc || other_decoder) {
        ldpc_note(&cli->ctx, "%.100s is designed for %.500s, which is not the %s in use%s", file,
                  cli->design.flags,
                  !other_crc      ? "decoder"
                  : other_decoder ? "decoder and CRC"
                                  : "CRC",
                  cli_given(cli, "--as-designed") ? "" : "; --as-designed takes those flags");
    }
}

bool cli_follow_design(cli_session *cli, const char *file, cli_receiver_use use)
{
    /* The program's options point into it from now on. */
    static char words[LDPC_DESIGN_FLAGS_SIZE];
    memcpy(words, cli->design.flags, sizeof words);
    const bool as_designed = cli_given(cli, "--as-designed");
    if (words[0] == '\0') {
        return !as_designed ||
               LDPC_FAIL(
                   &cli->ctx, LDPC_ERROR_DATA,
                   "%.300s: --as-designed needs a line '# designed for:', as ldpc-peg -k writes it, and "
                   "this code has none: name the CRC and the decoder",
                   file);
    }
    flag_list recorded = {0};
    receiver designed;
    ldpc_context reason = {0};
    if (!split_flags(&reason, words, &recorded) || !describe_receiver(&reason, &recorded, &designed)) {
        if (as_designed) {
            return LDPC_FAIL(&cli->ctx, LDPC_ERROR_DATA, "%.300s: in the line '# designed for:': %.400s",
                             file, reason.message);
        }
        ldpc_note(&cli->ctx, "%.300s: warning: in the line '# designed for:': %.400s", file, reason.message);
        return true;
    }
    if (as_designed) {
        adopt_flags(cli, &recorded);
    }
    note_differences(cli, file, &designed, use);
    return true;
}

ldpc_crc cli_crc_in_use(const cli_session *cli)
{
    const cli_option *option = cli_find_option(cli, "--crc");
    return option != NULL ? *(const ldpc_crc *)option->target : (ldpc_crc){0};
}

/* What does not fit ends in dots. */
static void append(char *text, size_t size, const char *separator, const char *more)
{
    const size_t used = strlen(text);
    if ((size_t)snprintf(text + used, size - used, "%s%s", used > 0 ? separator : "", more) >= size - used) {
        memcpy(text + size - sizeof "...", "...", sizeof "...");
    }
}

/* Quoted as in the command of a result table. */
static void append_argument(char command[CLI_COMMAND_SIZE], const char *argument)
{
    char copy[CLI_COMMAND_SIZE];
    char quoted[CLI_COMMAND_SIZE];
    snprintf(copy, sizeof copy, "%s", argument);
    cli_record_command(quoted, "", 2, (char *[]){NULL, copy});
    append(command, CLI_COMMAND_SIZE, "", quoted);
}

/* The options in the order of their table, so that one design has one command. No file is named: it is piped.
 */
static void append_command(cli_session *cli)
{
    char command[CLI_COMMAND_SIZE];
    snprintf(command, sizeof command, "%s", cli->program->name);
    for (size_t i = 0; cli->program->options[i].name != NULL; i++) {
        const cli_option *option = &cli->program->options[i];
        if (cli->given[i] != NULL && strcmp(option->name, "--as-designed") != 0) {
            append_argument(command, option->name);
            if (option->value != NULL) {
                append_argument(command, cli->given[i]);
            }
        }
    }
    if (cli->seed != 1) {
        char seed[sizeof "--seed 18446744073709551615"];
        snprintf(seed, sizeof seed, "--seed %" PRIu64, cli->seed);
        append(command, sizeof command, " ", seed);
    }
    append(cli->design.command, sizeof cli->design.command, " | ", command);
}

/* A number may be typed with blanks before it, which would split it from its flag. */
static void append_flag(ldpc_design_record *design, flag recorded)
{
    append(design->flags, sizeof design->flags, " ", recorded.name);
    if (recorded.value[0] != '\0') {
        append(design->flags, sizeof design->flags, " ", recorded.value + strspn(recorded.value, " \t\n"));
    }
}

void cli_record_design(cli_session *cli)
{
    const ldpc_decoder_settings defaults = ldpc_decoder_defaults();
    char iterations[sizeof "4294967295"];
    snprintf(iterations, sizeof iterations, "%u", defaults.iterations);
    /* These stand in every record, so that a reader need not know the defaults. */
    const flag_list basics = {{{"--decoder", ldpc_choice_name(&ldpc_algorithms, (int)defaults.algorithm)},
                               {"--schedule", ldpc_choice_name(&ldpc_schedules, (int)defaults.schedule)},
                               {"--iterations", iterations}},
                              3};
    const flag_list used = flags_in_use(cli);
    cli->design.flags[0] = '\0';
    for (size_t i = 0; i < basics.count; i++) {
        const flag *typed = find_flag(&used, basics.at[i].name);
        append_flag(&cli->design, typed != NULL ? *typed : basics.at[i]);
    }
    for (size_t i = 0; i < used.count; i++) {
        if (find_flag(&basics, used.at[i].name) == NULL) {
            append_flag(&cli->design, used.at[i]);
        }
    }
    append_command(cli);
}

void cli_record_change(cli_session *cli)
{
    if (cli->design.command[0] != '\0') {
        append_command(cli);
    }
}

void cli_drop_design(cli_session *cli, const char *output)
{
    if (cli->design.flags[0] != '\0') {
        ldpc_note(&cli->ctx, "%s does not record that the code is designed for %s", output,
                  cli->design.flags);
    }
    cli->design = (ldpc_design_record){0};
}
