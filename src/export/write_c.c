/*
 * Copies the files of firmware/, which the build turns into strings. Names that start with codec_ or CODEC_
 * get the user's name, and each #include of a file beside them is replaced by what that file stands for.
 */
#include "base/random.h"
#include "export/writers.h"

#include <inttypes.h>
#include <string.h>

enum { LINE_WIDTH = 108, ENTRY_SIZE = 12 * LDPC_MAX_FIELDS + 8 };

static const char *const header_lines[] = {
#include "export/firmware/codec.h.lines"
    NULL};

static const char *const source_lines[] = {
#include "export/firmware/codec.c.lines"
    NULL};

static const char *const test_frame_lines[] = {
#include "export/firmware/test_frame.h.lines"
    NULL};

static uint32_t field_bytes(const ldpc_codec_table *table, size_t field)
{
    uint32_t all = 0;
    for (size_t i = 0; i < table->count; i++) {
        all |= table->entries[i][field];
    }
    return all > UINT16_MAX ? 4 : all > UINT8_MAX ? 2 : 1;
}

/* With each field at a multiple of its size, as on 32-bit processors. */
static size_t table_bytes(const ldpc_codec_table *table)
{
    size_t size = 0;
    size_t widest = 1;
    for (size_t field = 0; table->fields[field] != NULL; field++) {
        const size_t bytes = field_bytes(table, field);
        size = (size + bytes - 1) / bytes * bytes + bytes;
        widest = bytes > widest ? bytes : widest;
    }
    return (size + widest - 1) / widest * widest * table->count;
}

static void write_head(const ldpc_export_job *job, const char *what)
{
    const ldpc_codec_tables *tables = &job->tables;
    size_t constant_bytes = 0;
    for (size_t which = 0; which < LDPC_CODEC_TABLES; which++) {
        constant_bytes += table_bytes(&tables->tables[which]);
    }
    ldpc_write_export_head(job, what, &job->members.arithmetic);
    fprintf(job->stream,
            " * Lengths:  %u to %u bits\n"
            " * Memory:   %u bytes for %s_state, %u bytes of arrays on the stack, and %zu bytes of constant "
            "tables\n"
            " */\n",
            job->members.shortest, job->members.longest, tables->columns + tables->messages,
            job->settings->name, (tables->columns + 7) / 8 + 2 * tables->max_degree, constant_bytes);
}

/* A header from another export would give the decoder a state of the wrong size, or the caller a wrong step.
 */
static uint32_t fingerprint(const ldpc_export_job *job)
{
    uint64_t hash = (uint64_t)(job->members.arithmetic.scale * 1e6);
    for (size_t i = 0; i < LDPC_MAX_CONSTANTS; i++) {
        hash = ldpc_hash(hash, job->tables.sizes[i].value);
    }
    return (uint32_t)hash;
}

static void write_constants(FILE *stream, const char *prefix, const ldpc_constant *constants, bool as_words)
{
    for (const ldpc_constant *constant = constants; constant->name != NULL; constant++) {
        fprintf(stream, "#define %s%s%s ", prefix, prefix[0] != '\0' ? "_" : "", constant->name);
        fprintf(stream, as_words ? "UINT32_C(0x%08" PRIx32 ")" : "%" PRIu32, constant->value);
        if (constant->comment != NULL) {
            fprintf(stream, " /* %s */", constant->comment);
        }
        fputs("\n", stream);
    }
}

static void write_sizes(const ldpc_export_job *job)
{
    write_constants(job->stream, job->upper_name, job->tables.sizes, false);
    fprintf(job->stream,
            "#define %s_STEP %#g /* the LLR of one count; the codec itself does not use this */\n",
            job->upper_name, 1 / job->members.arithmetic.scale);
    fprintf(job->stream, "#define %s_FINGERPRINT 0x%08" PRIx32 " /* of the numbers above */\n",
            job->upper_name, fingerprint(job));
}

static void write_table(FILE *stream, const ldpc_codec_table *table)
{
    fputs("\n", stream);
    ldpc_write_export_comment(stream, table->comment);
    fputs("typedef struct {\n", stream);
    for (size_t field = 0; table->fields[field] != NULL; field++) {
        fprintf(stream, "    uint%u_t %s;\n", 8 * field_bytes(table, field), table->fields[field]);
    }
    fprintf(stream, "} %s;\n\nstatic const %s %ss[%zu] = {", table->name, table->name, table->name,
            table->count);
    for (size_t i = 0, used = LINE_WIDTH; i < table->count; i++) {
        char text[ENTRY_SIZE];
        size_t length = 0;
        for (size_t field = 0; table->fields[field] != NULL; field++) {
            length += (size_t)snprintf(text + length, sizeof text - length, "%s%u", field > 0 ? ", " : " {",
                                       table->entries[i][field]);
        }
        if (used + length + 2 > LINE_WIDTH) {
            fputs("\n   ", stream);
            used = 3;
        }
        fprintf(stream, "%s},", text);
        used += length + 2;
    }
    fputs("\n};\n", stream);
}

static void write_tables(const ldpc_export_job *job, const ldpc_constant *test_hashes)
{
    FILE *stream = job->stream;
    fprintf(stream,
            "#if %s_FINGERPRINT != 0x%08" PRIx32 "\n"
            "#error \"%s.h is from another export: write both files with the same flags\"\n#endif\n\n",
            job->upper_name, fingerprint(job), job->settings->name);
    write_constants(stream, "", job->tables.constants, false);
    write_constants(stream, "", job->tables.crc, true);
    write_constants(stream, "", test_hashes, true);
    for (size_t which = 0; which < LDPC_CODEC_TABLES; which++) {
        write_table(stream, &job->tables.tables[which]);
    }
}

static void write_renamed(const ldpc_export_job *job, const char *line)
{
    const size_t length = strlen("codec");
    for (const char *at = line; *at != '\0'; at++) {
        const bool is_lower =
            strncmp(at, "codec_", length + 1) == 0 || strncmp(at, "codec.h", length + 2) == 0;
        if (is_lower || strncmp(at, "CODEC_", length + 1) == 0) {
            fputs(is_lower ? job->settings->name : job->upper_name, job->stream);
            at += length;
        }
        fputc(*at, job->stream);
    }
    fputc('\n', job->stream);
}

static void write_lines(const ldpc_export_job *job, const char *const *lines,
                        const ldpc_constant *test_hashes)
{
    for (const char *const *line = lines; *line != NULL; line++) {
        if (strcmp(*line, "#include \"sizes.h\"") == 0) {
            write_sizes(job);
        } else if (strcmp(*line, "#include \"tables.h\"") == 0) {
            write_tables(job, test_hashes);
        } else if (strcmp(*line, "#include \"test_frame.h\"") == 0) {
            /* Less its own #include and the empty line after that. */
            write_lines(job, test_frame_lines + 2, test_hashes);
        } else {
            write_renamed(job, *line);
        }
    }
}

bool ldpc_write_c_header(const ldpc_export_job *job)
{
    write_head(job, "the interface of an LDPC encoder and decoder");
    write_lines(job, header_lines, (const ldpc_constant[]){{0}});
    return true;
}

bool ldpc_write_c_source(const ldpc_export_job *job)
{
    ldpc_constant hashes[] = {{.name = "TEST_HASH_SHORTEST"}, {.name = "TEST_HASH_LONGEST"}, {0}};
    if (!ldpc_self_test_hash(job, job->members.shortest, &hashes[0].value) ||
        !ldpc_self_test_hash(job, job->members.longest, &hashes[1].value)) {
        return false;
    }
    write_head(job, "an LDPC encoder and decoder in C99");
    fputs("\n", job->stream);
    write_lines(job, source_lines, hashes);
    return true;
}
