/* Tells a format from the shape of its numbers. Those without a header are never guessed, only suggested. */
#include "format/formats.h"

static bool all_between(const ldpc_numbers *numbers, int32_t least, int32_t most)
{
    for (uint32_t at = 0; at < numbers->count; at++) {
        if (numbers->values[at] < least || numbers->values[at] > most) {
            return false;
        }
    }
    return true;
}

static bool is_rectangular(const ldpc_numbers *numbers)
{
    for (uint32_t line = 1; line < numbers->line_count; line++) {
        if (ldpc_line_length(numbers, line) != ldpc_line_length(numbers, 0)) {
            return false;
        }
    }
    return true;
}

static bool looks_like_peg(const ldpc_numbers *numbers)
{
    const uint32_t width = ldpc_line_length(numbers, 0);
    if (width == 1) {
        return ldpc_line_length(numbers, 1) == 1 && ldpc_line_length(numbers, 2) == 1;
    }
    return width > 3 && numbers->values[2] == (int32_t)width && numbers->values[3] == 0;
}

/* Three numbers start a QC table, and also an alist that names its field. */
static bool looks_like_qc(const ldpc_numbers *numbers)
{
    const uint32_t second = ldpc_line_length(numbers, 1);
    if (second == 2) {
        return numbers->values[0] == 2 && numbers->line_count <= (int64_t)numbers->values[1] + 2;
    }
    return (int32_t)second == numbers->values[0] || !is_rectangular(numbers) || second == 0;
}

bool ldpc_detect_format(const ldpc_numbers *numbers, ldpc_format *format)
{
    const uint32_t first = ldpc_line_length(numbers, 0);
    /* A matrix of one entry has only ones in its header too. */
    const bool is_one_entry = first > 1 && first <= 3 && numbers->values[0] == 1 && numbers->values[1] == 1 &&
                              ldpc_line_length(numbers, numbers->line_count - 1) == 1;
    if (numbers->digits_are_values || (all_between(numbers, 0, 1) && !is_one_entry)) {
        *format = LDPC_FORMAT_DENSE;
    } else if (first == 3 && looks_like_qc(numbers)) {
        *format = LDPC_FORMAT_QC;
    } else if (first == 2 || (first == 3 && ldpc_line_length(numbers, 1) == 2)) {
        *format = LDPC_FORMAT_ALIST;
    } else if (looks_like_peg(numbers)) {
        return LDPC_LINE_FAIL(
            numbers, 0,
            "this is no alist; it looks like the row lists of Hu's PEG program, which --from peg reads");
    } else if (is_rectangular(numbers) && !all_between(numbers, 0, INT32_MAX)) {
        return LDPC_LINE_FAIL(numbers, 0,
                              "there is no header; it looks like a table of shifts, whose lifting size is "
                              "not in the file: use --from shifts --lift Z");
    } else {
        return LDPC_LINE_FAIL(numbers, 0,
                              "there is no alist or QC header; --from rows reads a line of column numbers "
                              "for each row, and --from shifts --lift Z a table of shifts");
    }
    return true;
}
