/*
 * Frames as text, one on each line. Spaces, tabs, commas or semicolons separate the values. Blank lines and
 * comments are skipped. So are, with a note, a first line of words or of column numbers, and a row whose
 * cells are all empty. Nothing else that could be data is: an empty cell, or a value in parentheses, is an
 * error. LLRs may also stand one on each line, or be raw numbers.
 */
#ifndef LDPC_FRAMES_H
#define LDPC_FRAMES_H

#include <ldpc/choice.h>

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

/* It reads one line and no further, which must hold `count` values if any. A bit takes a byte. */
ldpc_read_result ldpc_read_bits(ldpc_frame_reader *reader, uint8_t *bits, uint32_t count);

/* For a line of any length up to LDPC_MAX_COLUMNS. The bits are the reader's, and last until its next call.
 */
ldpc_read_result ldpc_read_any_bits(ldpc_frame_reader *reader, const uint8_t **bits, uint32_t *count);

/*
 * If the first line of values has only one, so must all, and a frame takes `count` lines. It refuses input
 * that starts with a frame of zeros and ones, and notes at the end if no LLR was negative.
 */
ldpc_read_result ldpc_read_llrs(ldpc_frame_reader *reader, float *llrs, uint32_t count);

/* Raw values are little-endian, and one frame follows another without a header or a gap. */
typedef enum { LDPC_LLR_TEXT, LDPC_LLR_FLOAT32, LDPC_LLR_INT8 } ldpc_llr_encoding;

extern const ldpc_choices ldpc_llr_formats;

/* The same in any format, which must not change. A frame that is cut short is an error, and so is a NaN. */
ldpc_read_result ldpc_read_llrs_as(ldpc_frame_reader *reader, ldpc_llr_encoding format, float *llrs,
                                   uint32_t count);

/* Whether LLRs could not be read as text because the input is binary. */
bool ldpc_frame_reader_met_binary(const ldpc_frame_reader *reader);

/* The number of the line last read, from 1. A raw frame counts as a line. */
uint64_t ldpc_frame_reader_line(const ldpc_frame_reader *reader);

LDPC_END_DECLARATIONS

#endif
