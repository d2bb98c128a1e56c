/* The comments of the exported files, which read the same in C, in Verilog and for $readmemh. */
#include "export/writers.h"

#include <ldpc/setting_keys.h>

#include <string.h>

/* A file's name must not end the comment, start another, or form a trigraph. */
static void write_as_text(FILE *stream, const char *text)
{
    for (const char *at = text; *at != '\0'; at++) {
        const bool is_safe = *at >= ' ' && *at <= '~' && *at != '*' && !(at[0] == '?' && at[1] == '?');
        fputc(is_safe ? *at : '_', stream);
    }
}

void ldpc_write_export_head(const ldpc_export_job *job, const char *what, const ldpc_arithmetic *arithmetic)
{
    char decoder[LDPC_MESSAGE_SIZE];
    char crc[LDPC_CRC_NAME_SIZE];
    ldpc_decoder_describe(job->decoder, decoder, sizeof decoder);
    ldpc_crc_name(job->link->crc, crc);
    fprintf(job->stream, "/*\n * %s: %s, written by the LDPC toolkit %s.\n *\n", job->settings->name, what,
            LDPC_VERSION);
    if (job->settings->command != NULL) {
        fputs(" * Command:  ", job->stream);
        write_as_text(job->stream, job->settings->command);
        fputs("\n", job->stream);
    }
    fprintf(job->stream,
            " * Settings: %s\n * Payload:  %u bits; CRC: %s\n * Step:     one count is an LLR of %g\n",
            decoder, ldpc_link_payload(job->link), crc, 1 / arithmetic->scale);
}

void ldpc_write_export_comment(FILE *stream, const char *text)
{
    if (strchr(text, '\n') == NULL) {
        fprintf(stream, "/* %s */\n", text);
        return;
    }
    fputs("/*\n", stream);
    for (const char *line = text; *line != '\0'; line += strspn(line, "\n")) {
        const int length = (int)strcspn(line, "\n");
        fprintf(stream, " * %.*s\n", length, line);
        line += length;
    }
    fputs(" */\n", stream);
}
