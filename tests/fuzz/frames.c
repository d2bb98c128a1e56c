/* Lines of message bits, and LLRs in every format. */
#include "fuzz/fuzz.h"

#include <ldpc/frames.h>

#include <math.h>

/* Only a long frame of raw values is examined for the marks of another format. */
enum { SHORT_FRAME = 4, LONG_FRAME = 130 };

static ldpc_read_result read_bits(ldpc_frame_reader *reader)
{
    uint8_t bits[SHORT_FRAME] = {0};
    const ldpc_read_result result = ldpc_read_bits(reader, bits, SHORT_FRAME);
    require((bits[0] | bits[1] | bits[2] | bits[3]) <= 1);
    return result;
}

static ldpc_read_result read_llrs(ldpc_frame_reader *reader, ldpc_llr_encoding format, uint32_t count)
{
    float *llrs = malloc(count * sizeof *llrs);
    require(llrs != NULL);
    const ldpc_read_result result = ldpc_read_llrs_as(reader, format, llrs, count);
    for (uint32_t i = 0; result == LDPC_READ_FRAME && i < count; i++) {
        require(!isnan(llrs[i]));
    }
    free(llrs);
    return result;
}

/* A count of 0 reads bits. */
static void read_all(const uint8_t *data, size_t size, ldpc_llr_encoding format, uint32_t count)
{
    ldpc_context ctx = {.threads = 1};
    FILE *stream = open_bytes(data, size);
    ldpc_frame_reader *reader = ldpc_frame_reader_create(&ctx, stream, "input");
    require(reader != NULL);
    size_t values = 0;
    ldpc_read_result result = LDPC_READ_SKIPPED;
    while (result == LDPC_READ_FRAME || result == LDPC_READ_SKIPPED) {
        result = count == 0 ? read_bits(reader) : read_llrs(reader, format, count);
        values += result == LDPC_READ_FRAME ? count : 0;
    }
    if (result == LDPC_READ_FAILED) {
        require_located(&ctx);
    } else if (format != LDPC_LLR_TEXT) {
        require(values * (format == LDPC_LLR_INT8 ? 1 : sizeof(float)) == size);
    }
    ldpc_frame_reader_destroy(reader);
    fclose(stream);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    read_all(data, size, LDPC_LLR_TEXT, 0);
    for (ldpc_llr_encoding format = LDPC_LLR_TEXT; format <= LDPC_LLR_INT8; format++) {
        read_all(data, size, format, SHORT_FRAME);
        read_all(data, size, format, LONG_FRAME);
    }
    return 0;
}
