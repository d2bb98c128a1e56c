/* What the fuzz targets share. */
#ifndef TESTS_FUZZ_H
#define TESTS_FUZZ_H

#include <ldpc/context.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void require(bool condition)
{
    if (!condition) {
        abort();
    }
}

/* A stream that reads a copy of the bytes. */
static inline FILE *open_bytes(const void *data, size_t size)
{
    FILE *stream = fmemopen(NULL, size + 1, "w+");
    require(stream != NULL && fwrite(data, 1, size, stream) == size);
    rewind(stream);
    return stream;
}

/* Every refusal names the file. */
static inline void require_located(const ldpc_context *ctx)
{
    require(ctx->status != LDPC_OK &&
            (ctx->status != LDPC_ERROR_DATA || strncmp(ctx->message, "input", 5) == 0));
}

#endif
