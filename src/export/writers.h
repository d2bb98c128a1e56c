/* What the writers of the exported files share. */
#ifndef LDPC_EXPORT_WRITERS_H
#define LDPC_EXPORT_WRITERS_H

#include "export/tables.h"

#include <ldpc/export.h>

enum { LDPC_MAX_EXPORT_NAME = 40 };

typedef struct {
    ldpc_context *ctx;
    FILE *stream;
    const ldpc_link *link;
    const ldpc_decoder_settings *decoder;
    const ldpc_export_settings *settings;
    char upper_name[LDPC_MAX_EXPORT_NAME + 1];
    /* Test vectors need neither of these. */
    ldpc_members members;
    ldpc_codec_tables tables;
} ldpc_export_job;

/* Opens the first comment, and says what the file is, what made it, and with which decoder. */
void ldpc_write_export_head(const ldpc_export_job *job, const char *what, const ldpc_arithmetic *arithmetic);

/* Writes a comment that may have several lines. */
void ldpc_write_export_comment(FILE *stream, const char *text);

bool ldpc_write_c_header(const ldpc_export_job *job);
bool ldpc_write_c_source(const ldpc_export_job *job);
bool ldpc_write_verilog(const ldpc_export_job *job);
bool ldpc_write_vectors(const ldpc_export_job *job);

/* What the exported self-test must find at this length, as the library's encoder and decoder give it. */
bool ldpc_self_test_hash(const ldpc_export_job *job, uint32_t length, uint32_t *hash);

#endif
