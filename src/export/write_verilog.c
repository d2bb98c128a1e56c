/* Constants become localparams, and each field of a table a function, which synthesis turns into a ROM. */
#include "export/writers.h"

#include <ctype.h>
#include <inttypes.h>

static void write_constants(const ldpc_export_job *job, const ldpc_constant *constants, bool as_words)
{
    for (const ldpc_constant *constant = constants; constant->name != NULL; constant++) {
        fprintf(job->stream, "localparam %s_%s = ", job->upper_name, constant->name);
        fprintf(job->stream, as_words ? "32'h%08" PRIx32 ";" : "%" PRIu32 ";", constant->value);
        if (constant->comment != NULL) {
            fprintf(job->stream, " /* %s */", constant->comment);
        }
        fputs("\n", job->stream);
    }
}

static void write_field(const ldpc_export_job *job, const ldpc_codec_table *table, size_t field)
{
    char function[LDPC_MAX_EXPORT_NAME + 40];
    snprintf(function, sizeof function, "%s_%s_%s", job->settings->name, table->name, table->fields[field]);
    uint32_t all = 1;
    for (size_t i = 0; i < table->count; i++) {
        all |= table->entries[i][field];
    }
    const int width = 32 - __builtin_clz(all);
    fprintf(job->stream, "\nfunction [%d:0] %s(input integer index);\n    case (index)\n", width - 1,
            function);
    for (size_t i = 0; i < table->count; i++) {
        if (table->entries[i][field] != 0) {
            fprintf(job->stream, "        %zu: %s = %d'd%u;\n", i, function, width, table->entries[i][field]);
        }
    }
    fprintf(job->stream, "        default: %s = %d'd0;\n    endcase\nendfunction\n", function, width);
}

static void write_table(const ldpc_export_job *job, const ldpc_codec_table *table)
{
    fputs("\n", job->stream);
    ldpc_write_export_comment(job->stream, table->comment);
    fprintf(job->stream, "localparam %s_", job->upper_name);
    for (const char *letter = table->name; *letter != '\0'; letter++) {
        fputc(toupper((unsigned char)*letter), job->stream);
    }
    fprintf(job->stream, "S = %zu;\n", table->count);
    for (size_t field = 0; table->fields[field] != NULL; field++) {
        write_field(job, table, field);
    }
}

bool ldpc_write_verilog(const ldpc_export_job *job)
{
    const ldpc_constant for_vectors[] = {
        {"MATRIX_COLUMNS", job->link->code->matrix->columns, "in a codeword of the test vectors"}, {0}};
    ldpc_write_export_head(job, "the tables of an LDPC code in Verilog-2001", &job->members.arithmetic);
    fputs(" *\n * Include this file inside a module.\n */\n", job->stream);
    write_constants(job, job->tables.sizes, false);
    write_constants(job, for_vectors, false);
    write_constants(job, job->tables.constants, false);
    write_constants(job, job->tables.crc, true);
    for (size_t which = 0; which < LDPC_CODEC_TABLES; which++) {
        write_table(job, &job->tables.tables[which]);
    }
    return true;
}
