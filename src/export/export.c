#include "base/report.h"
#include "export/writers.h"
#include "format/text/text.h"

#include <ctype.h>
#include <string.h>

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

typedef struct {
    ldpc_choice choice;
    bool (*write)(const ldpc_export_job *job);
} export_format;

static const export_format formats[] = {
    {{LDPC_TO_C, "c", "the encoder and the decoder, in C99"}, ldpc_write_c_source},
    {{LDPC_TO_H, "h", "their header"}, ldpc_write_c_header},
    {{LDPC_TO_VERILOG, "verilog", "their tables, to include in a module"}, ldpc_write_verilog},
    {{LDPC_TO_VECTORS, "vectors", "test vectors, for $readmemh"}, ldpc_write_vectors},
};

const ldpc_choices ldpc_export_formats = LDPC_CHOICES("output", formats);

static bool is_identifier(const char *name)
{
    return name != NULL && strspn(name, LETTERS) > 0 && name[strspn(name, LETTERS "0123456789_")] == '\0' &&
           strlen(name) <= LDPC_MAX_EXPORT_NAME;
}

/* NULL if the decoder can be exported. An int may have only 16 bits in firmware, and counts the iterations.
 */
static const char *obstacle(const ldpc_decoder_settings *decoder, ldpc_export_format format)
{
    const bool is_c = format == LDPC_TO_C || format == LDPC_TO_H;
    if (decoder->search > 0) {
        return "the search cannot be exported: give --search 0";
    }
    if (decoder->osd) {
        return "ordered-statistics decoding (--osd) cannot be exported";
    }
    if (decoder->precision == LDPC_FLOAT) {
        return "a decoder in floats cannot be exported: choose one in integers, such as --decoder oms "
               "--schedule layered --precision fixed --widths 5,5,7";
    }
    if (decoder->schedule != LDPC_LAYERED && is_c) {
        return "the flooding schedule cannot be exported as C: give --schedule layered";
    }
    if (decoder->layer_order != LDPC_LAYERS_GIVEN) {
        return "--layer-order best cannot be exported, since each member has its own order: sort the rows "
               "first, with ldpc-convert --layer-order best";
    }
    return decoder->iterations == 0 || decoder->iterations > INT16_MAX
               ? "an exported decoder has from 1 to 32767 iterations"
               : NULL;
}

static bool check_settings(ldpc_context *ctx, const ldpc_decoder_settings *decoder,
                           const ldpc_export_settings *settings)
{
    if (ldpc_choice_find(ctx, &ldpc_export_formats, (int)settings->format) == NULL ||
        !ldpc_decoder_check_settings(ctx, decoder)) {
        return false;
    }
    if (!is_identifier(settings->name)) {
        return LDPC_FAIL(
            ctx, LDPC_ERROR_ARGUMENT,
            "the name must be an identifier: a letter, then letters, digits or _, at most %d in all",
            LDPC_MAX_EXPORT_NAME);
    }
    const char *reason = obstacle(decoder, settings->format);
    return reason == NULL || LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "%s", reason);
}

bool ldpc_export(ldpc_context *ctx, FILE *stream, const ldpc_link *link, const ldpc_decoder_settings *decoder,
                 const ldpc_export_settings *settings)
{
    if (!check_settings(ctx, decoder, settings) || !ldpc_link_check(ctx, link)) {
        return false;
    }
    if (link->modulation != LDPC_BPSK || link->interleaver != 0) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "a modulation or an interleaver cannot be exported");
    }
    ldpc_export_job job = {
        .ctx = ctx, .stream = stream, .link = link, .decoder = decoder, .settings = settings};
    for (size_t i = 0; settings->name[i] != '\0'; i++) {
        job.upper_name[i] = (char)toupper((unsigned char)settings->name[i]);
    }
    ldpc_arena arena = {.ctx = ctx};
    const bool ok = (settings->format == LDPC_TO_VECTORS ||
                     (ldpc_survey_members(&arena, &job.members, link, decoder) &&
                      ldpc_build_codec_tables(ctx, &job.tables, link, decoder, &job.members))) &&
                    formats[settings->format].write(&job);
    ldpc_clear_codec_tables(&job.tables);
    ldpc_arena_free(&arena);
    return ok && ldpc_check_written(ctx, stream);
}
