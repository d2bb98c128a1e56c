/* Lines of message bits, and lines of LLRs. */
#include "fuzz/fuzz.h"

#include "format/frames.h"

enum { BITS = 4 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const uint32_t columns[BITS] = {3, 0, 2, 1};
    for (int is_message = 0; is_message < 2; is_message++) {
        ldpc_context ctx = {.threads = 1};
        ldpc_text text = {.ctx = &ctx, .stream = open_bytes(data, size), .name = "input"};
        while (ldpc_text_next_line(&text)) {
            uint8_t bits[BITS] = {0};
            float llrs[BITS];
            if (!ldpc_text_is_title(&text) && (is_message ? ldpc_parse_message(&text, bits, BITS)
                                                          : ldpc_parse_llrs(&text, llrs, columns, BITS))) {
                require((bits[0] | bits[1] | bits[2] | bits[3]) <= 1);
            }
        }
        if (text.failed) {
            require_located(&ctx);
        }
        ldpc_text_close(&text);
        fclose(text.stream);
    }
    return 0;
}
