/* Which bits each round of hybrid ARQ sends. */
#include "channel/rounds.h"

#include "base/report.h"
#include "channel/link.h"
#include "channel/symbols.h"

#include <inttypes.h>
#include <string.h>

static const ldpc_choice combinings[] = {
    {LDPC_COMBINING_INCREMENTAL, "incremental", "each round sends new bits of the codeword"},
    {LDPC_COMBINING_CHASE, "chase", "each round repeats the first"},
};

const ldpc_choices ldpc_combinings = LDPC_CHOICES("combining", combinings);

uint32_t ldpc_harq_round_bits(const ldpc_harq *harq, size_t round)
{
    return harq->lengths[round] - (round > 0 ? harq->lengths[round - 1] : 0);
}

uint32_t ldpc_harq_member(const ldpc_harq *harq, size_t round)
{
    return harq->lengths[harq->combining == LDPC_COMBINING_CHASE ? 0 : round];
}

void ldpc_harq_symbols(const ldpc_harq *harq, ldpc_modulation modulation, uint32_t *symbols)
{
    uint32_t total = 0;
    for (size_t round = 0; round < harq->rounds; round++) {
        total += ldpc_modulation_symbols(modulation, ldpc_harq_round_bits(harq, round));
        symbols[round] = total;
    }
}

bool ldpc_harq_check_lengths(ldpc_context *ctx, const ldpc_harq *harq)
{
    if (harq->rounds == 0 || harq->lengths[0] == 0) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "HARQ needs a first round that sends some bits");
    }
    for (size_t round = 1; round < harq->rounds; round++) {
        if (harq->lengths[round] <= harq->lengths[round - 1]) {
            return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT,
                             "HARQ lengths count all the bits sent so far, so they ascend");
        }
        const uint64_t repeated = (uint64_t)harq->lengths[0] * (round + 1);
        if (harq->combining == LDPC_COMBINING_CHASE && harq->lengths[round] != repeated) {
            return LDPC_FAIL(
                ctx, LDPC_ERROR_ARGUMENT,
                "with Chase combining each round repeats the first %u bits, so round %zu ends at %" PRIu64
                " bits, not at %u",
                harq->lengths[0], round + 1, repeated, harq->lengths[round]);
        }
    }
    return ldpc_choice_find(ctx, &ldpc_combinings, (int)harq->combining) != NULL;
}

bool ldpc_harq_check(ldpc_context *ctx, const ldpc_link *link, const ldpc_harq *harq)
{
    if (!ldpc_link_check_parts(ctx, link) || !ldpc_harq_check_lengths(ctx, harq)) {
        return false;
    }
    ldpc_code member = *link->code;
    ldpc_link longest = *link;
    longest.code = &member;
    return ldpc_code_select(ctx, &member, harq->lengths[0]) &&
           ldpc_code_select(ctx, &member, ldpc_harq_member(harq, harq->rounds - 1)) &&
           ldpc_link_check(ctx, &longest);
}

bool ldpc_harq_columns(ldpc_context *ctx, const ldpc_link *link, const ldpc_harq *harq, uint32_t *columns)
{
    const bool repeats = harq->combining == LDPC_COMBINING_CHASE;
    if (!ldpc_harq_check(ctx, link, harq) ||
        !ldpc_list_rounds(ctx, link->code->matrix->columns, &link->code->pattern,
                          (ldpc_rounds){harq->lengths, repeats ? 1 : harq->rounds}, columns)) {
        return false;
    }
    for (size_t round = 1; repeats && round < harq->rounds; round++) {
        memcpy(columns + harq->lengths[round - 1], columns, harq->lengths[0] * sizeof *columns);
    }
    return true;
}

bool ldpc_harq_encode(ldpc_context *ctx, const ldpc_link *link, const ldpc_harq *harq, size_t frames,
                      const uint8_t *messages, uint8_t *bits)
{
    if (!ldpc_harq_check(ctx, link, harq)) {
        return false;
    }
    const uint32_t total = harq->lengths[harq->rounds - 1];
    ldpc_arena arena = {.ctx = ctx};
    uint32_t *columns = LDPC_NEW(&arena, uint32_t, total);
    const bool ok = columns != NULL && ldpc_harq_columns(ctx, link, harq, columns) &&
                    ldpc_link_encode_columns(&arena, link, columns, total, frames, messages, bits);
    ldpc_arena_free(&arena);
    return ok;
}
