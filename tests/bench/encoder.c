/* The cost of building an encoder and of running it, beside that of checking the syndrome of the same words.
 */
#include <ldpc/encoder.h>

#include "base/memory.h"
#include "support/benchmark.h"
#include "support/structured.h"

#include <stdio.h>
#include <stdlib.h>

static uint64_t failed_frames(const ldpc_matrix *matrix, const uint64_t *words)
{
    uint64_t failed = 0;
    for (uint32_t row = 0; row < matrix->rows; row++) {
        uint64_t parity = 0;
        for (uint32_t e = matrix->row_start[row]; e < matrix->row_start[row + 1]; e++) {
            parity ^= words[matrix->row_columns[e]];
        }
        failed |= parity;
    }
    return failed;
}

/* Destroys the matrix. */
static void measure(ldpc_context *ctx, const char *shape, ldpc_matrix *matrix)
{
    const double start = cpu_seconds();
    ldpc_encoder *encoder = ldpc_encoder_create(ctx, matrix);
    uint64_t *words = encoder != NULL ? ldpc_allocate(ctx, ldpc_encoder_words(encoder), sizeof *words) : NULL;
    if (words == NULL) {
        fprintf(stderr, "%s: %s\n", shape, ctx->message);
        exit(EXIT_FAILURE);
    }
    const double built = cpu_seconds();
    const uint32_t batches = 1 + 50000000 / matrix->edges;
    for (uint32_t i = 0; i < batches; i++) {
        words[ldpc_encoder_information_columns(encoder)[0]] = i;
        ldpc_encode_sliced(encoder, words);
    }
    const double encoded = cpu_seconds();
    for (volatile uint32_t i = 0; i < batches; i++) {
        if (failed_frames(matrix, words + i / batches) != 0) {
            fprintf(stderr, "%s: not a codeword\n", shape);
            exit(EXIT_FAILURE);
        }
    }
    printf("%s\t%u\t%.4f\t%.3g\t%.1f\n", shape, matrix->columns, built - start,
           64.0 * batches / (encoded - built), (encoded - built) / (cpu_seconds() - encoded));
    ldpc_free(words);
    ldpc_encoder_destroy(encoder);
    ldpc_matrix_destroy(matrix);
}

int main(void)
{
    ldpc_context ctx = {0};
    const uint32_t lengths[] = {1000, 10000, 64800};
    ldpc_matrix *mother = regular_matrix(&ctx, 250, 1);
    puts("# The encoder, on one thread\nshape\tcolumns\tbuild_s\tframes_per_s\tcost_in_syndromes");
    for (size_t i = 0; i < LDPC_COUNT(lengths); i++) {
        const uint32_t added = lengths[i] - mother->columns;
        measure(&ctx, "staircase", staircase_matrix(&ctx, lengths[i] / 2, 1));
        measure(&ctx, "raptor", extended_matrix(&ctx, mother, added, 1));
        measure(&ctx, "levels", extended_matrix(&ctx, mother, added / 100, 100));
        measure(&ctx, "random(3,6)", regular_matrix(&ctx, lengths[i] / 2, 1));
    }
    measure(&ctx, "staircase", staircase_matrix(&ctx, 1 << 19, 1));
    ldpc_matrix_destroy(mother);
    return EXIT_SUCCESS;
}
