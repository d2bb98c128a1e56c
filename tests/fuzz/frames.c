/* Lines of message bits, and lines of LLRs. */
#include "fuzz/fuzz.h"

#include <ldpc/frames.h>

enum { BITS = 4 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    for (int is_message = 0; is_message < 2; is_message++) {
        ldpc_context ctx = {.threads = 1};
        FILE *stream = open_bytes(data, size);
        ldpc_frame_reader *reader = ldpc_frame_reader_create(&ctx, stream, "input");
        require(reader != NULL);
        ldpc_read_result result = LDPC_READ_SKIPPED;
        while (result == LDPC_READ_FRAME || result == LDPC_READ_SKIPPED) {
            uint8_t bits[BITS] = {0};
            float llrs[BITS];
            result = is_message ? ldpc_read_bits(reader, bits, BITS) : ldpc_read_llrs(reader, llrs, BITS);
            require((bits[0] | bits[1] | bits[2] | bits[3]) <= 1);
        }
        if (result == LDPC_READ_FAILED) {
            require_located(&ctx);
        }
        ldpc_frame_reader_destroy(reader);
        fclose(stream);
    }
    return 0;
}
