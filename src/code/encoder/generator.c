#include "code/encoder/generator.h"

#include "base/memory.h"
#include "base/report.h"
#include "code/matrix/edge_list.h"

#include <ldpc/derive.h>

void ldpc_set_unit_messages(const ldpc_encoder *encoder, uint32_t first, uint32_t step, uint64_t *words)
{
    const uint32_t k = ldpc_encoder_dimension(encoder);
    const uint32_t *information = ldpc_encoder_information_columns(encoder);
    for (uint32_t i = 0; i < k; i++) {
        words[information[i]] = 0;
    }
    for (uint32_t frame = 0, i = first; frame < 64 && i < k; frame++, i += step) {
        words[information[i]] = UINT64_C(1) << frame;
    }
}

ldpc_matrix *ldpc_generator_matrix(ldpc_context *ctx, const ldpc_code *code, const ldpc_encoder *encoder)
{
    if (!ldpc_encoder_fits(ctx, encoder, code->matrix)) {
        return NULL;
    }
    const uint32_t k = ldpc_encoder_dimension(encoder);
    if (k == 0) {
        ldpc_set_error(ctx, LDPC_ERROR_DATA, "the code has K=0, so it has no generator matrix");
        return NULL;
    }
    ldpc_arena arena = {.ctx = ctx};
    uint64_t *words = LDPC_NEW(&arena, uint64_t, ldpc_encoder_words(encoder));
    bool *sent = LDPC_NEW(&arena, bool, code->matrix->columns);
    ldpc_edge_list edges = {.ctx = ctx, .failed = arena.failed};
    if (!arena.failed) {
        ldpc_code_mark_sent(code, sent);
    }
    for (uint32_t first = 0; first < k && !edges.failed; first += 64) {
        ldpc_set_unit_messages(encoder, first, 1, words);
        ldpc_encode_sliced(encoder, words);
        for (uint32_t column = 0, position = 0; column < code->matrix->columns; position += sent[column++]) {
            for (uint64_t ones = sent[column] ? words[column] : 0; ones != 0; ones &= ones - 1) {
                ldpc_edge_list_add(&edges, first + (uint32_t)__builtin_ctzll(ones), position);
            }
        }
    }
    ldpc_arena_free(&arena);
    return ldpc_edge_list_finish(&edges, k, ldpc_code_sent(code));
}
