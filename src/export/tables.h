/* The constants and tables of an exported codec, which the writers of C and of Verilog only spell out. */
#ifndef LDPC_EXPORT_TABLES_H
#define LDPC_EXPORT_TABLES_H

#include "export/encoding.h"

typedef struct {
    const char *name;
    uint32_t value;
    const char *comment; /* or NULL */
} ldpc_constant;

/* A list of constants ends with one that has no name. */
enum { LDPC_MAX_CONSTANTS = 16, LDPC_MAX_FIELDS = 6 };

typedef struct {
    const char *name; /* of one entry; the table has an s after it */
    const char *comment;
    const char *fields[LDPC_MAX_FIELDS + 1]; /* they end with NULL */
    uint32_t (*entries)[LDPC_MAX_FIELDS];
    size_t count; /* at least 1, since C has no empty arrays */
    size_t capacity;
} ldpc_codec_table;

enum {
    LDPC_CIRCULANTS,
    LDPC_LAYERS,
    LDPC_ENCODER_STEPS,
    LDPC_INFORMATION_RUNS,
    LDPC_SENT_RUNS,
    LDPC_CHANNEL_LIMITS,
    LDPC_CORRECTION_TABLE,
    LDPC_CODEC_TABLES
};

typedef struct {
    ldpc_constant sizes[LDPC_MAX_CONSTANTS];     /* those that a caller sees */
    ldpc_constant constants[LDPC_MAX_CONSTANTS]; /* of the matrix and the decoder */
    ldpc_constant crc[LDPC_MAX_CONSTANTS];       /* bit patterns of 32 bits */
    ldpc_codec_table tables[LDPC_CODEC_TABLES];
    uint32_t columns;    /* that any member uses */
    uint32_t messages;   /* a decoder's room for them */
    uint32_t max_degree; /* of the rows that it uses */
} ldpc_codec_tables;

/* Clear the tables after a failure too. */
bool ldpc_build_codec_tables(ldpc_context *ctx, ldpc_codec_tables *tables, const ldpc_link *link,
                             const ldpc_decoder_settings *settings, const ldpc_members *members);
void ldpc_clear_codec_tables(ldpc_codec_tables *tables);

#endif
