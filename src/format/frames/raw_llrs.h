/* Frames of soft values as raw numbers, without separators. */
#ifndef LDPC_FORMAT_FRAMES_RAW_LLRS_H
#define LDPC_FORMAT_FRAMES_RAW_LLRS_H

#include "format/text/text.h"

#include <ldpc/frames.h>

/*
 * Reads the next frame, and counts it as a line of `file`. The format is not text. With `is_first`, any
 * frames before it were all zeros.
 */
ldpc_read_result ldpc_read_raw_llrs(ldpc_text *file, ldpc_llr_encoding format, bool is_first, float *llrs,
                                    uint32_t count);

#endif
