/*
 * Any bytes can be taken for raw numbers, so a wrong format would only show as frames that fail. The first
 * frame that is not silent is therefore examined for the marks of the formats that are most often confused.
 */
#include "format/frames/raw_llrs.h"

#include <errno.h>
#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <string.h>

/* Fewer values than this say nothing about their format. */
enum { MIN_EVIDENCE = 32 };

static const ldpc_choice format_rows[] = {
    {LDPC_LLR_TEXT, "text", "decimal numbers"},
    {LDPC_LLR_FLOAT32, "float32", "raw little-endian floats of 4 bytes"},
    {LDPC_LLR_INT8, "int8", "raw signed bytes"},
};

const ldpc_choices ldpc_llr_formats = LDPC_CHOICES("format of LLRs", format_rows);

static float float_at(const uint8_t *bytes)
{
    const uint32_t word =
        bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[3] << 24;
    float value;
    memcpy(&value, &word, sizeof value);
    return value;
}

static bool is_one_of(uint8_t byte, const char *set)
{
    return byte != 0 && strchr(set, byte) != NULL;
}

static bool looks_like_text(const uint8_t *bytes, size_t size)
{
    size_t digits = 0;
    size_t separators = 0;
    size_t marks = 0;
    for (size_t i = 0; i < size; i++) {
        if (bytes[i] >= 0x7f || (bytes[i] < ' ' && !is_one_of(bytes[i], "\t\r\n"))) {
            return false;
        }
        digits += is_one_of(bytes[i], "0123456789");
        separators += is_one_of(bytes[i], " ,;\t\r\n");
        marks += is_one_of(bytes[i], ".-");
    }
    return size >= MIN_EVIDENCE / 2 && 4 * digits >= size && 32 * separators >= size && marks > 0;
}

/* The top byte of a float takes a few neighbouring values, apart from its sign. Its other bytes take any. */
static bool looks_like_floats(const uint8_t *bytes, size_t size)
{
    size_t near[2] = {0};
    for (size_t i = 4; i + 4 <= size; i += 4) {
        for (size_t k = 0; k < 2; k++) {
            const int step = (bytes[i + 2 + k] & 0x7f) - (bytes[i - 2 + k] & 0x7f);
            near[k] += step >= -2 && step <= 2;
        }
    }
    const size_t floats = size / 4;
    return floats >= MIN_EVIDENCE && 10 * near[1] >= 8 * floats && 10 * near[0] <= 3 * floats;
}

/*
 * Bits of a mantissa that land in the exponent give sizes that no receiver has side by side. Where those bits
 * are zero, as in whole numbers, the values are subnormal.
 */
static bool has_wild_exponents(const uint8_t *bytes, size_t size)
{
    size_t huge = 0;
    size_t tiny = 0;
    size_t subnormal = 0;
    for (size_t i = 0; i + 4 <= size; i += 4) {
        const float magnitude = fabsf(float_at(bytes + i));
        huge += magnitude > 1e15F && isfinite(magnitude);
        tiny += magnitude < 1e-15F && magnitude > 0;
        subnormal += magnitude < FLT_MIN && magnitude > 0;
    }
    return size / 4 >= MIN_EVIDENCE &&
           ((huge > size / 4 / 32 && tiny > size / 4 / 32) || subnormal > size / 4 / 4);
}

/* What the bytes are, if they are surely not of this format; otherwise NULL. */
static const char *other_format(ldpc_llr_encoding format, const uint8_t *bytes, size_t size)
{
    if (size >= 6 && memcmp(bytes, "\x93NUMPY", 6) == 0) {
        return "a .npy file, which has a header: write the array with tofile()";
    }
    if (size >= 12 && memcmp(bytes, "RIFF", 4) == 0 && memcmp(bytes + 8, "WAVE", 4) == 0) {
        return "a WAV file, which has a header: write the samples alone";
    }
    if (looks_like_text(bytes, size)) {
        return "text";
    }
    if (format == LDPC_LLR_INT8) {
        return looks_like_floats(bytes, size) ? "float32" : NULL;
    }
    return has_wild_exponents(bytes, size) ? "doubles, integers or big-endian floats" : NULL;
}

static ldpc_read_result explain_end(ldpc_text *file, size_t found, size_t size, uint32_t count)
{
    if (ferror(file->stream)) {
        ldpc_set_error(file->ctx, LDPC_ERROR_IO, "%.300s: cannot read: %s", file->name, strerror(errno));
    } else if (found > 0) {
        ldpc_set_error(file->ctx, LDPC_ERROR_DATA,
                       "%.300s: frame %" PRIu64
                       " is cut short: it has %zu of the %zu bytes that %u LLRs take",
                       file->name, file->line_number + 1, found, size, count);
    } else if (file->line_number == 0) {
        ldpc_text_error_empty(file);
    } else {
        return LDPC_READ_END;
    }
    return LDPC_READ_FAILED;
}

/* The bytes lie at the start of `llrs`. From the last value down, none is overwritten before it is read. */
static bool convert_in_place(const ldpc_text *file, ldpc_llr_encoding format, float *llrs, uint32_t count)
{
    const uint8_t *bytes = (const uint8_t *)llrs;
    uint32_t first_nan = 0;
    for (uint32_t i = count; i-- > 0;) {
        llrs[i] =
            format == LDPC_LLR_INT8 ? (float)((bytes[i] ^ 0x80) - 0x80) : float_at(bytes + 4 * (size_t)i);
        first_nan = isnan(llrs[i]) ? i + 1 : first_nan;
    }
    return first_nan == 0 ||
           LDPC_FAIL(file->ctx, LDPC_ERROR_DATA,
                     "%.300s: value %u of frame %" PRIu64 " is NaN (is the input little-endian float32?)",
                     file->name, first_nan, file->line_number);
}

ldpc_read_result ldpc_read_raw_llrs(ldpc_text *file, ldpc_llr_encoding format, bool is_first, float *llrs,
                                    uint32_t count)
{
    const size_t size = count * (format == LDPC_LLR_INT8 ? 1 : sizeof *llrs);
    const size_t found = fread(llrs, 1, size, file->stream);
    const char *other = is_first ? other_format(format, (const uint8_t *)llrs, found) : NULL;
    if (other != NULL) {
        ldpc_set_error(file->ctx, LDPC_ERROR_DATA, "%.300s: this is not raw %s; it looks like %s", file->name,
                       ldpc_choice_name(&ldpc_llr_formats, (int)format), other);
        return LDPC_READ_FAILED;
    }
    if (found < size || size == 0) {
        return explain_end(file, found, size, count);
    }
    file->line_number++;
    return convert_in_place(file, format, llrs, count) ? LDPC_READ_FRAME : LDPC_READ_FAILED;
}
