/* What the benchmarks share. */
#ifndef TESTS_BENCHMARK_H
#define TESTS_BENCHMARK_H

#include <ldpc/code.h>

#include <stdio.h>
#include <stdlib.h>

/* Of all the threads of the process. */
double cpu_seconds(void);

/* Exits with the context's error unless all went well. */
static inline void must(const ldpc_context *ctx, bool ok)
{
    if (!ok) {
        fprintf(stderr, "the benchmark failed: %s\n", ctx->message);
        exit(EXIT_FAILURE);
    }
}

/* A (3,6) code from PEG. */
ldpc_code regular_code(ldpc_context *ctx, uint32_t columns);

/* Reads a matrix under LDPC_CORPUS, or says that it is skipped. */
bool read_corpus_code(ldpc_context *ctx, const char *file, ldpc_code *code);

#endif
