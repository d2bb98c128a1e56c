/*
 * The rounds of hybrid ARQ in a codec. A member sends its bits in the order of their columns, so the bits of
 * a new round may lie anywhere among those of the earlier ones.
 */
#include "codec/codec.h"

#include "decode/combine.h"

#include <string.h>

static bool is_start_of_round(const ldpc_codec *codec, size_t earlier)
{
    const ldpc_code *member = &codec->member;
    return earlier == 0 ||
           (earlier >= member->matrix->columns - member->pattern.length && earlier <= ldpc_code_sent(member));
}

size_t ldpc_codec_encode_round(ldpc_codec *codec, const uint8_t *payload, size_t earlier, uint8_t *bits)
{
    const size_t length = ldpc_codec_length(codec);
    if (!is_start_of_round(codec, earlier)) {
        return 0;
    }
    ldpc_codec_encode(codec, payload, bits);
    if (earlier == 0 || earlier == length) {
        return length;
    }
    /* No bit moves backward, so this works in place. */
    size_t kept = 0;
    for (size_t column = 0, from = 0; from < length; column++) {
        const uint32_t least = codec->least_length[column];
        if (least > earlier && least <= length) {
            const unsigned bit = (unsigned)bits[from / 8] << from % 8 & 0x80U;
            bits[kept / 8] = (uint8_t)((bits[kept / 8] & ~(0x80U >> kept % 8)) | bit >> kept % 8);
            kept++;
        }
        from += least <= length;
    }
    bits[(kept - 1) / 8] &= (uint8_t)(0xff00U >> ((kept - 1) % 8 + 1));
    return kept;
}

bool ldpc_codec_add_round(const ldpc_codec *codec, size_t earlier, const float *round, float *llrs)
{
    const size_t length = ldpc_codec_length(codec);
    if (!is_start_of_round(codec, earlier)) {
        return false;
    }
    if (earlier == 0) {
        memmove(llrs, round, length * sizeof *llrs);
        return true;
    }
    for (size_t i = 0; earlier == length && i < length; i++) {
        llrs[i] = ldpc_combine_llrs(llrs[i], round[i]);
    }
    /* A merge from the back, which never overwrites an LLR that has yet to move. */
    for (size_t column = codec->member.matrix->columns, held = earlier, added = length - earlier;
         added > 0;) {
        const uint32_t least = codec->least_length[--column];
        const size_t to = held + added - 1;
        if (least <= earlier) {
            llrs[to] = llrs[--held];
        } else if (least <= length) {
            llrs[to] = round[--added];
        }
    }
    return true;
}
