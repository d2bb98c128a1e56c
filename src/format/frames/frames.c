#include <ldpc/frames.h>

#include "base/memory.h"
#include "format/frames/frame_line.h"
#include "format/frames/raw_llrs.h"

#include <ldpc/matrix.h>

#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <string.h>

enum { MAX_QUICK_DIGITS = 19, ANY_COUNT = 0 };

struct ldpc_frame_reader {
    ldpc_text text;
    bool past_header;
    uint64_t frames; /* or lines with values, where a frame takes many */
    bool value_per_line;
    uint64_t gap_line; /* the first without a value, within a frame of many lines */
    bool noted_empty_row;
    bool any_positive;
    bool any_negative;
    uint8_t *bits; /* for ldpc_read_any_bits */
    size_t capacity;
};

ldpc_frame_reader *ldpc_frame_reader_create(ldpc_context *ctx, FILE *stream, const char *name)
{
    ldpc_frame_reader *reader = ldpc_allocate(ctx, 1, sizeof *reader);
    if (reader != NULL) {
        reader->text = (ldpc_text){.ctx = ctx, .stream = stream, .name = name};
    }
    return reader;
}

void ldpc_frame_reader_destroy(ldpc_frame_reader *reader)
{
    if (reader != NULL) {
        ldpc_text_close(&reader->text);
        ldpc_free(reader->bits);
        ldpc_free(reader);
    }
}

uint64_t ldpc_frame_reader_line(const ldpc_frame_reader *reader)
{
    return reader->text.line_number;
}

/* What the line would hold if it were bits: one value that is a row of them, or else a bit for each value. */
static uint32_t apparent_count(ldpc_frame_line line)
{
    ldpc_token token = {0};
    while (ldpc_frame_line_next(&line, &token)) {
    }
    return line.values == 1 ? (uint32_t)token.length : (uint32_t)line.values;
}

/* Control characters, or a long line with many bytes beyond ASCII. */
static bool has_binary_bytes(const ldpc_text *text)
{
    size_t beyond_ascii = 0;
    for (size_t i = 0; i < text->length; i++) {
        const unsigned char byte = (unsigned char)text->line[i];
        if (byte < '\t' || (byte > '\r' && byte < ' ')) {
            return true;
        }
        beyond_ascii += byte >= 0x80;
    }
    return text->length > 64 && 3 * beyond_ascii > text->length;
}

static ldpc_read_result start_line(ldpc_frame_reader *reader, uint32_t count, ldpc_frame_line *line)
{
    ldpc_text *text = &reader->text;
    if (text->failed || !ldpc_text_next_raw_line(text)) {
        if (reader->frames == 0 && !text->failed) {
            ldpc_text_error_empty(text);
        }
        return text->failed ? LDPC_READ_FAILED : LDPC_READ_END;
    }
    *line = ldpc_frame_line_start(text->line);
    ldpc_frame_line probe = *line;
    ldpc_token first;
    if (!ldpc_frame_line_next(&probe, &first)) {
        if (probe.only_empty_cells && !reader->noted_empty_row) {
            ldpc_text_note(text, text->line_number, "skipped, like any later row whose cells are all empty");
            reader->noted_empty_row = true;
        }
        return LDPC_READ_SKIPPED;
    }
    const bool header = !reader->past_header && !has_binary_bytes(text) &&
                        ldpc_frame_line_is_header(*line, count != ANY_COUNT ? count : apparent_count(*line));
    /* Titles may follow one another, but numbers can head the columns only once. */
    reader->past_header = !header || ldpc_token_real(first, &(double){0});
    if (header) {
        ldpc_note(text->ctx, "%.300s:%" PRIu64 ": skipped as a title", text->name, text->line_number);
        return LDPC_READ_SKIPPED;
    }
    reader->frames++;
    return LDPC_READ_FRAME;
}

static bool end_line(ldpc_text *text, const ldpc_frame_line *line, size_t found, uint32_t count,
                     const char *what)
{
    if (line->fault != NULL) {
        return LDPC_TEXT_FAIL(text, "%s", line->fault);
    }
    return found == count ||
           LDPC_TEXT_FAIL(text, "a frame of this code has %u bits, but the line has %zu %s%s", count, found,
                          what, found == 1 ? " (write a whole frame on each line)" : "");
}

/* Eight at a time, as far as the characters are bits. Gives the number of those. */
static size_t copy_plain_bits(const char *characters, size_t count, uint8_t *bits)
{
    const uint64_t ones = UINT64_C(0x0101010101010101);
    size_t done = 0;
    for (uint64_t eight; done + sizeof eight <= count; done += sizeof eight) {
        memcpy(&eight, characters + done, sizeof eight);
        eight ^= ones * '0';
        if ((eight & ~ones) != 0) {
            break;
        }
        memcpy(bits + done, &eight, sizeof eight);
    }
    for (; done < count && (characters[done] == '0' || characters[done] == '1'); done++) {
        bits[done] = characters[done] == '1';
    }
    return done;
}

/* Counts all bits in `found`, and keeps as many as there is room for. */
static bool parse_bits(ldpc_text *text, ldpc_frame_line *line, uint8_t *bits, size_t room, size_t *found)
{
    if (text->length <= room && copy_plain_bits(text->line, text->length, bits) == text->length) {
        *found = text->length;
        return true;
    }
    *found = 0;
    for (ldpc_token token; ldpc_frame_line_next(line, &token);) {
        if (strspn(token.start, "01") != (size_t)token.length) {
            int64_t value = 0;
            if (!ldpc_token_whole(token, &value) || value < 0 || value > 1) {
                return LDPC_TEXT_FAIL(text, "'%.*s' is not made of the bits 0 and 1", LDPC_QUOTE(token));
            }
            token = (ldpc_token){value == 1 ? "1" : "0", 1};
        }
        for (size_t i = 0; i < (size_t)token.length && *found + i < room; i++) {
            bits[*found + i] = token.start[i] == '1';
        }
        *found += (size_t)token.length;
    }
    return true;
}

ldpc_read_result ldpc_read_bits(ldpc_frame_reader *reader, uint8_t *bits, uint32_t count)
{
    ldpc_frame_line line;
    size_t found = 0;
    const ldpc_read_result result = start_line(reader, count, &line);
    const bool bad = result == LDPC_READ_FRAME && !(parse_bits(&reader->text, &line, bits, count, &found) &&
                                                    end_line(&reader->text, &line, found, count, "bits"));
    return bad ? LDPC_READ_FAILED : result;
}

ldpc_read_result ldpc_read_any_bits(ldpc_frame_reader *reader, const uint8_t **bits, uint32_t *count)
{
    ldpc_text *text = &reader->text;
    ldpc_frame_line line;
    const ldpc_read_result result = start_line(reader, ANY_COUNT, &line);
    if (result != LDPC_READ_FRAME) {
        return result;
    }
    uint8_t *room = ldpc_grow(text->ctx, reader->bits, &reader->capacity, text->length, 1);
    if (room == NULL) {
        return LDPC_READ_FAILED;
    }
    size_t found = 0;
    *bits = reader->bits = room;
    const bool ok =
        parse_bits(text, &line, room, text->length, &found) &&
        end_line(text, &line, found, (uint32_t)found, "bits") &&
        (found <= LDPC_MAX_COLUMNS || LDPC_TEXT_FAIL(text, "the line has %zu bits, and a frame at most %u",
                                                     found, (uint32_t)LDPC_MAX_COLUMNS));
    *count = (uint32_t)found;
    return ok ? LDPC_READ_FRAME : LDPC_READ_FAILED;
}

/* Appends digits to the value, and gives their number. */
static inline size_t read_digits(const char **at, uint64_t *value)
{
    const char *start = *at;
    for (; **at >= '0' && **at <= '9'; ++*at) {
        *value = *value * 10 + (uint64_t)(**at - '0');
    }
    return (size_t)(*at - start);
}

static inline bool read_minus(const char **at)
{
    const bool minus = **at == '-';
    *at += minus | (**at == '+');
    return minus;
}

/*
 * An ordinary decimal, to far better than a float's precision. Gives its end, or NULL for anything else. With
 * strtod, reading takes longer than decoding.
 */
static inline const char *read_decimal(const char *at, double *value)
{
    static const double powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
                                    1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    static const double signs[] = {1, -1};
    const bool minus = read_minus(&at);
    uint64_t mantissa = 0;
    const size_t whole_digits = read_digits(&at, &mantissa);
    at += *at == '.';
    const size_t decimals = read_digits(&at, &mantissa);
    size_t places = decimals;
    if (*at == 'e' || *at == 'E') {
        at++;
        const bool smaller = read_minus(&at);
        uint64_t exponent = 0;
        if (read_digits(&at, &exponent) != 2) {
            return NULL;
        }
        places = smaller ? places + exponent : places - exponent;
    }
    if (whole_digits == 0 || whole_digits + decimals > MAX_QUICK_DIGITS || places >= LDPC_COUNT(powers)) {
        return NULL;
    }
    *value = signs[minus] * ((double)mantissa / powers[places]);
    return at;
}

/* The usual line, `count` decimals with one space between them, needs none of the care for other dialects. */
static bool parse_plain_llrs(const char *at, float *llrs, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++, at++) {
        double value = 0;
        at = read_decimal(at, &value);
        if (at == NULL || *at != (i + 1 < count ? ' ' : '\0')) {
            return false;
        }
        llrs[i] = (float)value;
    }
    return true;
}

static bool refuse_bits(ldpc_text *text)
{
    return LDPC_TEXT_FAIL(text, "these are bits, not LLRs: read them as bits, or write a positive number for "
                                "each 0 and a negative one for each 1");
}

static bool parse_llrs(ldpc_text *text, ldpc_frame_line line, float *llrs, uint32_t count)
{
    if (parse_plain_llrs(text->line, llrs, count)) {
        return true;
    }
    for (ldpc_token token; ldpc_frame_line_next(&line, &token);) {
        if (line.values == 1 && count > 1 && (uint32_t)token.length == count &&
            strspn(token.start, "01") == count) {
            return refuse_bits(text);
        }
        double value = 0;
        if (read_decimal(token.start, &value) != token.start + token.length &&
            (!ldpc_token_real(token, &value) || isnan(value))) {
            return LDPC_TEXT_FAIL(text, "'%.*s' is not a number", LDPC_QUOTE(token));
        }
        if (line.values <= count) {
            llrs[line.values - 1] = (float)(fabs(value) <= FLT_MAX ? value : copysign(INFINITY, value));
        }
    }
    if (count == 1 && line.fault == NULL && line.values > 1) {
        return LDPC_TEXT_FAIL(text, "the line has %zu LLRs, where one on each line is expected", line.values);
    }
    return end_line(text, &line, line.values, count, "LLRs");
}

/* Bits, probabilities and unsigned bytes would all decode to zeros, and pass every check. */
static bool check_signs(ldpc_frame_reader *reader, const float *llrs, uint32_t count)
{
    uint32_t zeros = 0;
    uint32_t ones = 0;
    for (uint32_t i = 0; i < count && !reader->any_negative; i++) {
        reader->any_negative = llrs[i] < 0;
        zeros += llrs[i] == 0;
        ones += llrs[i] == 1;
    }
    const bool first_with_content = !reader->any_positive;
    reader->any_positive |= zeros < count;
    return !(first_with_content && zeros > 0 && ones > 0 && zeros + ones == count) ||
           refuse_bits(&reader->text);
}

/* A run of zeros and ones is rather a frame of bits, of whatever length. */
static bool holds_one_llr(ldpc_frame_line line)
{
    ldpc_token token = {0};
    while (ldpc_frame_line_next(&line, &token)) {
    }
    return line.values == 1 && (token.length < 4 || strspn(token.start, "01") != (size_t)token.length);
}

static bool refuse_cut_column(ldpc_frame_reader *reader, uint32_t found, uint32_t count)
{
    char suspicion[64] = "";
    if (reader->gap_line > 0) {
        snprintf(suspicion, sizeof suspicion, " (is a value missing on line %" PRIu64 "?)", reader->gap_line);
    } else if (found == 1 && reader->frames > 1) {
        snprintf(suspicion, sizeof suspicion, " (is the first line a header?)");
    }
    return LDPC_TEXT_FAIL(&reader->text,
                          "the last frame is cut short: it has %u of %u LLRs, one on each line%s", found,
                          count, suspicion);
}

/* A spreadsheet writes -3.5 as (3.5). */
static bool parse_lone_llr(ldpc_text *text, ldpc_frame_line line, float *llr)
{
    const char *mark = line.at + strcspn(line.at, "(#%");
    return parse_llrs(text, line, llr, 1) &&
           (*mark != '(' || mark[strcspn(mark, ")#%")] != ')' ||
            LDPC_TEXT_FAIL(text, "a value stands in parentheses: write a negative number with a minus sign"));
}

/* `line` holds the first value of the frame. */
static bool parse_llr_column(ldpc_frame_reader *reader, ldpc_frame_line line, float *llrs, uint32_t count)
{
    for (uint32_t found = 0; parse_lone_llr(&reader->text, line, llrs + found);) {
        if (++found == count) {
            return true;
        }
        ldpc_read_result result;
        while ((result = start_line(reader, count, &line)) == LDPC_READ_SKIPPED) {
            reader->gap_line = reader->gap_line > 0 ? reader->gap_line : reader->text.line_number;
        }
        if (result != LDPC_READ_FRAME) {
            return result == LDPC_READ_END && refuse_cut_column(reader, found, count);
        }
    }
    return false;
}

static ldpc_read_result read_text_llrs(ldpc_frame_reader *reader, float *llrs, uint32_t count)
{
    ldpc_text *text = &reader->text;
    ldpc_frame_line line;
    const ldpc_read_result result = start_line(reader, count, &line);
    if (result != LDPC_READ_FRAME) {
        return result;
    }
    if (reader->frames == 1) {
        reader->value_per_line = count > 1 && holds_one_llr(line);
    }
    if (reader->value_per_line ? parse_llr_column(reader, line, llrs, count)
                               : parse_llrs(text, line, llrs, count)) {
        return LDPC_READ_FRAME;
    }
    if (!text->is_binary && has_binary_bytes(text)) {
        ldpc_text_error(text, text->line_number, "this is not a text file");
        text->is_binary = true;
    }
    return LDPC_READ_FAILED;
}

ldpc_read_result ldpc_read_llrs_as(ldpc_frame_reader *reader, ldpc_llr_encoding format, float *llrs,
                                   uint32_t count)
{
    ldpc_text *text = &reader->text;
    if (ldpc_choice_find(text->ctx, &ldpc_llr_formats, (int)format) == NULL) {
        return LDPC_READ_FAILED;
    }
    const ldpc_read_result result =
        format == LDPC_LLR_TEXT ? read_text_llrs(reader, llrs, count)
                                : ldpc_read_raw_llrs(text, format, !reader->any_positive, llrs, count);
    if (result == LDPC_READ_END && reader->any_positive && !reader->any_negative) {
        ldpc_note(text->ctx,
                  "%.300s: no LLR is negative, so every bit looks like a 0: bits, probabilities and unsigned "
                  "bytes are not LLRs",
                  text->name);
    }
    return result == LDPC_READ_FRAME && !check_signs(reader, llrs, count) ? LDPC_READ_FAILED : result;
}

ldpc_read_result ldpc_read_llrs(ldpc_frame_reader *reader, float *llrs, uint32_t count)
{
    return ldpc_read_llrs_as(reader, LDPC_LLR_TEXT, llrs, count);
}

bool ldpc_frame_reader_met_binary(const ldpc_frame_reader *reader)
{
    return reader->text.is_binary;
}
