/* The whole numbers of a matrix file, line by line. Its format shows only in the shape of all of them. */
#ifndef LDPC_FORMAT_NUMBERS_H
#define LDPC_FORMAT_NUMBERS_H

#include "format/text.h"

typedef struct {
    uint32_t start; /* in values */
    uint32_t count;
    uint64_t number; /* in the file */
} ldpc_number_line;

/* Start from {.text = text}. Only lines that have numbers are kept. */
typedef struct {
    ldpc_text *text;
    int32_t *values;
    uint32_t count;
    ldpc_number_line *lines;
    uint32_t line_count;
    bool digits_are_values; /* for rows written as 0110 */
    size_t capacity;
    size_t line_capacity;
} ldpc_numbers;

/* Adds the numbers from the text's cursor up to `end`, or to the end of the line if that is NULL. */
bool ldpc_numbers_add_line(ldpc_numbers *numbers, const char *end);

void ldpc_numbers_clear(ldpc_numbers *numbers);

static inline const int32_t *ldpc_line_values(const ldpc_numbers *numbers, uint32_t line)
{
    return numbers->values + numbers->lines[line].start;
}

/* 0 for a line beyond the last. */
static inline uint32_t ldpc_line_length(const ldpc_numbers *numbers, uint32_t line)
{
    return line < numbers->line_count ? numbers->lines[line].count : 0;
}

/* Fails at that line, or at the last if it lies beyond. */
#define LDPC_LINE_FAIL(numbers, line, ...)                                                                   \
    LDPC_TEXT_FAIL_AT(                                                                                       \
        (numbers)->text,                                                                                     \
        (numbers)->lines[(line) < (numbers)->line_count ? (line) : (numbers)->line_count - 1].number,        \
        __VA_ARGS__)

/* Refuses, at that line, a size that is not positive or is beyond the limits. */
bool ldpc_numbers_check_size(const ldpc_numbers *numbers, uint32_t line, int64_t rows, int64_t columns);

/* Refuses a line that does not have `length` numbers. */
bool ldpc_numbers_check_length(const ldpc_numbers *numbers, uint32_t line, uint32_t length);

#endif
