/* A code and its decoder as source for firmware, and as tables and test vectors for hardware. */
#ifndef LDPC_EXPORT_H
#define LDPC_EXPORT_H

#include <ldpc/decoder.h>

#include <stdio.h>

LDPC_BEGIN_DECLARATIONS

typedef enum { LDPC_TO_C, LDPC_TO_H, LDPC_TO_VERILOG, LDPC_TO_VECTORS } ldpc_export_format;

extern const ldpc_choices ldpc_export_formats;

typedef struct {
    ldpc_export_format format;
    const char *name;    /* an identifier, which starts every public name of the output */
    const char *command; /* what made the output, for its first comment; may be NULL */
    /* The test vectors are the first frames that a simulation over AWGN decodes with these. */
    uint32_t frames;
    double ebn0_db;
    uint64_t seed;
} ldpc_export_settings;

/*
 * Writes one of the files that ldpc-export(1) describes, for the link's member and all shorter ones that can
 * be decoded. Test vectors are for that member alone. A setting that cannot be exported is
 * LDPC_ERROR_ARGUMENT.
 */
bool ldpc_export(ldpc_context *ctx, FILE *stream, const ldpc_link *link, const ldpc_decoder_settings *decoder,
                 const ldpc_export_settings *settings);

LDPC_END_DECLARATIONS

#endif
