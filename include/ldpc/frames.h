/*
 * Frames as text, one on each line. Spaces, tabs, commas or semicolons separate the values. Blank lines and
 * comments are skipped, and a first line of words or of column numbers is skipped with a note. Nothing else
 * that could be data is: an empty cell, or a value in parentheses, is an error.
 */
#ifndef LDPC_FRAMES_H
#define LDPC_FRAMES_H

#include <ldpc/context.h>

#include <stdio.h>

LDPC_BEGIN_DECLARATIONS

typedef struct ldpc_frame_reader ldpc_frame_reader;

typedef enum {
    LDPC_READ_FRAME,
    LDPC_READ_SKIPPED, /* the line held no frame */
    LDPC_READ_END,     /* after at least one frame; input without any is an error */
    LDPC_READ_FAILED   /* the context has the error, with the name and the line */
} ldpc_read_result;

/* It reports through this context. The context, the stream and the name must outlive it. */
ldpc_frame_reader *ldpc_frame_reader_create(ldpc_context *ctx, FILE *stream, const char *name);
void ldpc_frame_reader_destroy(ldpc_frame_reader *reader);

/* Each reads one line and no further, which must hold `count` values if any. A bit takes a byte. */
ldpc_read_result ldpc_read_bits(ldpc_frame_reader *reader, uint8_t *bits, uint32_t count);

/* For a line of any length up to LDPC_MAX_COLUMNS. The bits are the reader's, and last until its next call.
 */
ldpc_read_result ldpc_read_any_bits(ldpc_frame_reader *reader, const uint8_t **bits, uint32_t *count);

/* It refuses input that starts with a frame of zeros and ones, and notes at the end if no LLR was negative.
 */
ldpc_read_result ldpc_read_llrs(ldpc_frame_reader *reader, float *llrs, uint32_t count);

/* The number of the line last read, from 1. */
uint64_t ldpc_frame_reader_line(const ldpc_frame_reader *reader);

LDPC_END_DECLARATIONS

#endif
