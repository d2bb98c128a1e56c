#include "common/provenance.h"

#include "base/memory.h"
#include "base/random.h"

#include <ldpc/setting_keys.h>

#include <inttypes.h>
#include <stdarg.h>
#include <string.h>

#define PLAIN_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=:,./@"

static void append(char *command, const char *text)
{
    const size_t used = strlen(command);
    snprintf(command + used, CLI_COMMAND_SIZE - used, "%s", text);
}

/* A line end in a file's name must not start a line of the table. */
static void append_quoted(char *command, const char *argument)
{
    const bool plain = argument[0] != '\0' && argument[strspn(argument, PLAIN_CHARACTERS)] == '\0';
    append(command, plain ? " " : " '");
    for (const char *at = argument; *at != '\0'; at++) {
        const char character[] = {(char)((unsigned char)*at < ' ' ? '?' : *at), '\0'};
        append(command, *at == '\'' ? "'\\''" : character);
    }
    append(command, plain ? "" : "'");
}

void cli_record_command(char command[CLI_COMMAND_SIZE], const char *program, int argc, char **argv)
{
    static const char *const neutral[] = {"--threads", "--checkpoint", "--checkpoint-every"};
    snprintf(command, CLI_COMMAND_SIZE, "%s", program);
    for (int i = 1; i < argc; i++) {
        const size_t length = strcspn(argv[i], "=");
        bool recorded = true;
        for (size_t j = 0; j < LDPC_COUNT(neutral); j++) {
            recorded =
                recorded && (length != strlen(neutral[j]) || strncmp(argv[i], neutral[j], length) != 0);
        }
        if (recorded) {
            append_quoted(command, argv[i]);
        } else {
            i += argv[i][length] == '\0';
        }
    }
}

static void name_code(ldpc_curve *curve, const ldpc_matrix *matrix, uint64_t fingerprint)
{
    snprintf(curve->code, sizeof curve->code, "fingerprint=%016" PRIx64 " columns=%u rows=%u edges=%u",
             fingerprint, matrix->columns, matrix->rows, matrix->edges);
}

void cli_describe_code(ldpc_curve *curve, const ldpc_code *code, const ldpc_encoder *encoder)
{
    *curve = (ldpc_curve){
        .k = ldpc_encoder_dimension(encoder),
        .members = 1,
        .sent = ldpc_code_sent(code),
        .planned_points = 1,
        .shard = 1,
        .shards = 1,
    };
    name_code(curve, code->matrix, ldpc_code_fingerprint(code));
}

void cli_describe_members(ldpc_curve *curve, const ldpc_code *code, const uint32_t *lengths, uint32_t count)
{
    ldpc_code member = *code;
    uint64_t fingerprint = 0;
    for (uint32_t i = 0; i < count; i++) {
        member.pattern.punctured = code->matrix->columns - lengths[i];
        fingerprint = count > 1 ? ldpc_hash(fingerprint, ldpc_code_fingerprint(&member))
                                : ldpc_code_fingerprint(&member);
    }
    curve->members = count;
    curve->sent = count > 1 ? 0 : lengths[0];
    name_code(curve, code->matrix, fingerprint);
}

void cli_add_setting(ldpc_curve *curve, const char *format, ...)
{
    size_t used = strlen(curve->settings);
    if (used > 0 && used + 1 < sizeof curve->settings) {
        curve->settings[used++] = ' ';
    }
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(curve->settings + used, sizeof curve->settings - used, format, arguments);
    va_end(arguments);
}

void cli_describe_decoder(ldpc_curve *curve, ldpc_channel_kind channel, const ldpc_decoder_settings *decoder)
{
    cli_add_setting(curve, "channel=%s", ldpc_choice_name(&ldpc_channels, (int)channel));
    char keys[LDPC_DESCRIPTION_SIZE];
    ldpc_decoder_describe(decoder, keys, sizeof keys);
    cli_add_setting(curve, "%s", keys);
}

void cli_describe_link(ldpc_curve *curve, const ldpc_link *link)
{
    curve->k = ldpc_link_payload(link);
    if (link->crc.bits > 0) {
        char name[LDPC_CRC_NAME_SIZE];
        ldpc_crc_name(link->crc, name);
        cli_add_setting(curve, "crc=%s", name);
    }
    /* An interleaver changes nothing for BPSK. */
    if (link->modulation != LDPC_BPSK) {
        cli_add_setting(curve, "modulation=%s", ldpc_choice_name(&ldpc_modulations, (int)link->modulation));
    }
    if (link->modulation != LDPC_BPSK && link->interleaver != LDPC_INTERLEAVER_NONE) {
        cli_add_setting(curve, "interleaver=%s",
                        ldpc_choice_name(&ldpc_interleavers, (int)link->interleaver));
    }
}
