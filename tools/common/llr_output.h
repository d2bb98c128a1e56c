/* Writing frames of LLRs to standard output, as text or raw. */
#ifndef TOOLS_LLR_OUTPUT_H
#define TOOLS_LLR_OUTPUT_H

#include <ldpc/frames.h>

/* The most bytes that one value takes in any format. */
enum { CLI_LLR_BYTES = 16 };

/* Start from {.format, .scale}. */
typedef struct {
    ldpc_llr_encoding format;
    double scale; /* a value times this is the LLR */
    /* What rounding and clipping to bytes have cost. */
    uint64_t values;
    uint64_t clipped;
    double squares;
} cli_llr_output;

/* `buffer` has CLI_LLR_BYTES for each of the LLRs, of which there is at least one. */
void cli_write_llrs(cli_llr_output *output, const float *llrs, uint32_t count, char *buffer);

/* Gives a note if the values were too small or too large for bytes. */
void cli_note_quantisation(const cli_llr_output *output, const ldpc_context *ctx);

#endif
