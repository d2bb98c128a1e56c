/* Reading and writing codes. ldpc-formats(5) describes the files. */
#ifndef LDPC_FORMAT_H
#define LDPC_FORMAT_H

#include <ldpc/choice.h>
#include <ldpc/protograph.h>

#include <stdio.h>

LDPC_BEGIN_DECLARATIONS

typedef enum {
    LDPC_FORMAT_AUTO, /* for reading: told from the content, or refused */
    LDPC_FORMAT_ALIST,
    LDPC_FORMAT_QC,
    LDPC_FORMAT_MTX,
    LDPC_FORMAT_DENSE,
    /* The others are only read. */
    LDPC_FORMAT_PEG,       /* the row lists of Hu's PEG program */
    LDPC_FORMAT_ROWS,      /* a line of column numbers for each row */
    LDPC_FORMAT_SHIFTS,    /* a bare table of circulant shifts */
    LDPC_FORMAT_TRIPLETS,  /* a line "row column", perhaps with a 1, for each entry */
    LDPC_FORMAT_ADDRESSES, /* a DVB address table */
    LDPC_FORMAT_GENERATOR, /* G in place of H, in any format that can be told */
    LDPC_FORMAT_PCHK       /* the binary file of Neal's LDPC-codes */
} ldpc_format;

/* The names of the formats that can be read, and of those that can be written. */
extern const ldpc_choices ldpc_input_formats;
extern const ldpc_choices ldpc_output_formats;

enum { LDPC_DESIGN_COMMAND_SIZE = 2048, LDPC_DESIGN_FLAGS_SIZE = 512 };

/* What a designed family says of itself, in comment lines. A file without them gives empty texts. */
typedef struct {
    char command[LDPC_DESIGN_COMMAND_SIZE]; /* that made it; it starts with "ldpc-" */
    char flags[LDPC_DESIGN_FLAGS_SIZE];     /* of the CRC and decoder that it is for; they start with "--" */
} ldpc_design_record;

/* Zeroed settings, or NULL, are the defaults. */
typedef struct {
    ldpc_format format;
    uint32_t lift;  /* the lifting size of a bare table of shifts */
    bool transpose; /* the file has rows where columns belong */
    /* Results, unless they are NULL: the file's record, and how many columns its comments have shortened. */
    ldpc_design_record *design;
    uint32_t *shortened;
} ldpc_read_settings;

/* Reads a matrix and any pattern after it, to the end of the stream. `name` is for messages. */
bool ldpc_read_code(ldpc_context *ctx, FILE *stream, const char *name, const ldpc_read_settings *settings,
                    ldpc_code *code);

/* Reads a pattern section, or a bare list of the columns to puncture, in place of the code's pattern. */
bool ldpc_read_pattern(ldpc_context *ctx, FILE *stream, const char *name, ldpc_code *code);

/* Reads a table of edge counts, and any pattern after it. After a failure `graph` is zeroed. */
bool ldpc_read_protograph(ldpc_context *ctx, FILE *stream, const char *name, ldpc_protograph *graph);

/* Zeroed settings, or NULL, write a code stream: MacKay's alist, then any pattern. */
typedef struct {
    ldpc_format format;
    bool unpadded;   /* alist: no zeros after the shorter lists */
    bool rows_first; /* alist */
    bool padded;     /* alist: those zeros even where they would be nearly all of a large file */
    const ldpc_design_record *design; /* or NULL */
} ldpc_write_settings;

/*
 * What is written reads back as the same code and member: comment lines hold what the format has no place
 * for. A table that would be huge and nearly empty is LDPC_ERROR_LIMIT, before anything is written.
 */
bool ldpc_write_code(ldpc_context *ctx, FILE *stream, const ldpc_code *code,
                     const ldpc_write_settings *settings);

bool ldpc_write_pattern(ldpc_context *ctx, FILE *stream, const ldpc_pattern *pattern);

LDPC_END_DECLARATIONS

#endif
