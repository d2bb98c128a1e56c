/* Matrices in every format, protographs and patterns. What is read must survive being written and read again.
 */
#include "fuzz/fuzz.h"

#include <ldpc/format.h>

static void check_round_trip(ldpc_context *ctx, const ldpc_code *code, ldpc_format format)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    require(stream != NULL && ldpc_write_code(ctx, stream, code, &(ldpc_write_settings){.format = format}));
    fclose(stream);
    stream = open_bytes(text, size);
    ldpc_code again;
    require(ldpc_read_code(ctx, stream, "input", NULL, &again));
    require(ldpc_code_fingerprint(&again) == ldpc_code_fingerprint(code));
    require(again.pattern.length == code->pattern.length && again.pattern.never == code->pattern.never);
    for (uint32_t i = 0; i < code->pattern.length; i++) {
        require(again.pattern.order[i] == code->pattern.order[i]);
    }
    ldpc_code_clear(&again);
    fclose(stream);
    free(text);
}

/* A few bytes can describe a valid matrix with millions of columns, which is slow and teaches nothing. */
static bool has_large_valid_size(const uint8_t *data, size_t size)
{
    size_t digits = 0;
    for (size_t i = 0; i < size; i++) {
        const bool is_digit = data[i] >= '0' && data[i] <= '9';
        if ((!is_digit && digits >= 4 && digits <= 7) || (digits > 0 && (data[i] | 0x20) == 'e')) {
            return true;
        }
        digits = is_digit ? digits + 1 : 0;
    }
    return digits >= 4 && digits <= 7;
}

/* Bytes up to a form feed are the code, and any after it a pattern file. A last byte from 0xf0 on chooses the
 * format. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (has_large_valid_size(data, size)) {
        return 0;
    }
    ldpc_read_settings settings = {0};
    if (size > 0 && data[size - 1] >= 0xf0 && data[size - 1] - 0xf0U < ldpc_input_formats.count) {
        settings.format = (ldpc_format)(data[--size] - 0xf0);
        settings.lift = settings.format == LDPC_FORMAT_SHIFTS ? 3 : 0;
    }
    const uint8_t *feed = memchr(data, '\f', size);
    const size_t code_size = feed != NULL ? (size_t)(feed - data) : size;
    ldpc_context ctx = {.threads = 1};
    ldpc_code code;
    FILE *stream = open_bytes(data, code_size);
    bool ok = ldpc_read_code(&ctx, stream, "input", &settings, &code);
    fclose(stream);
    if (ok && feed != NULL) {
        stream = open_bytes(feed, size - code_size);
        ok = ldpc_read_pattern(&ctx, stream, "input", &code);
        fclose(stream);
    }
    if (!ok) {
        require_located(&ctx);
    } else if (code.matrix->columns < 100 && code.matrix->rows < 100) {
        for (size_t i = 0; i < ldpc_output_formats.count; i++) {
            check_round_trip(&ctx, &code, (ldpc_format)ldpc_choice_at(&ldpc_output_formats, i)->value);
        }
    }
    ldpc_code_clear(&code);
    ldpc_protograph graph;
    stream = open_bytes(data, code_size);
    if (!ldpc_read_protograph(&ctx, stream, "input", &graph)) {
        require_located(&ctx);
    }
    ldpc_protograph_clear(&graph);
    fclose(stream);
    return 0;
}
