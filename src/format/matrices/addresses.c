/* A DVB address table, bare or under a line "N K" or "N K q". */
#include "code/circulants/addresses.h"
#include "base/memory.h"
#include "format/matrices/formats.h"

enum { GROUP = LDPC_ADDRESS_GROUP };

static bool has_header(const ldpc_numbers *numbers)
{
    const int32_t *header = numbers->values;
    const uint32_t length = ldpc_line_length(numbers, 0);
    return (length == 2 || length == 3) && numbers->line_count > 1 && header[1] > 0 &&
           header[0] > header[1] && header[0] % GROUP == 0 && header[1] % GROUP == 0 &&
           (length == 2 || header[2] == (header[0] - header[1]) / GROUP);
}

static ldpc_likeness recognise_addresses(const ldpc_numbers *numbers)
{
    if (has_header(numbers) && ldpc_line_length(numbers, 0) == 3) {
        return LDPC_FITS;
    }
    /* A list of rows names every column, but these addresses are few among the checks. */
    const int32_t largest = ldpc_numbers_largest(numbers, 0);
    return largest >= GROUP && numbers->count < (uint32_t)largest / 4 ? LDPC_RESEMBLES : LDPC_UNLIKE;
}

/* The shortest frame of DVB that holds the table if the addresses come near its end, or else the least that
 * does. */
static int64_t infer_checks(int64_t k, int32_t largest)
{
    static const int64_t frames[] = {16200, 32400, 64800};
    for (size_t i = 0; i < LDPC_COUNT(frames); i++) {
        const int64_t checks = frames[i] - k;
        if (largest < checks && largest >= checks / 4 * 3) {
            return checks;
        }
    }
    return (largest / GROUP + 1) * GROUP;
}

static bool copy_table(const ldpc_numbers *numbers, uint32_t first, uint32_t checks, uint32_t *lengths,
                       uint32_t *addresses)
{
    for (uint32_t line = first; line < numbers->line_count; line++) {
        lengths[line - first] = ldpc_line_length(numbers, line);
        for (uint32_t i = 0; i < ldpc_line_length(numbers, line); i++) {
            const int32_t address = ldpc_line_values(numbers, line)[i];
            if (address < 0 || (uint32_t)address >= checks) {
                return LDPC_LINE_FAIL(numbers, line, "the address %d is not between 0 and %u", address,
                                      checks - 1);
            }
            *addresses++ = (uint32_t)address;
        }
    }
    return true;
}

static bool read_addresses(const ldpc_numbers *numbers, const ldpc_read_settings *settings, ldpc_code *code)
{
    (void)settings;
    const uint32_t first = has_header(numbers);
    const uint32_t lines = numbers->line_count - first;
    const int64_t k = (int64_t)lines * GROUP;
    if (first > 0 && numbers->values[1] != k) {
        return LDPC_LINE_FAIL(numbers, UINT32_MAX,
                              "the header promises %d lines of addresses, but the file has %u",
                              numbers->values[1] / GROUP, lines);
    }
    /* With as many addresses as checks, the average check would have 360 bits. */
    if (first == 0 && numbers->count >= (uint32_t)ldpc_numbers_largest(numbers, 0)) {
        return LDPC_LINE_FAIL(numbers, 0,
                              "there are too many numbers, and too small ones, for an address table; the "
                              "setting format=rows reads lists of columns");
    }
    const int64_t checks =
        first > 0 ? numbers->values[0] - k : infer_checks(k, ldpc_numbers_largest(numbers, 0));
    if (!ldpc_numbers_check_size(numbers, 0, checks, k + checks)) {
        return false;
    }
    ldpc_arena arena = {.ctx = numbers->text->ctx};
    uint32_t *lengths = LDPC_NEW(&arena, uint32_t, lines);
    uint32_t *addresses = LDPC_NEW(&arena, uint32_t, numbers->count);
    if (!arena.failed && copy_table(numbers, first, (uint32_t)checks, lengths, addresses)) {
        code->matrix = ldpc_expand_addresses(
            arena.ctx, &(ldpc_address_table){(uint32_t)checks, lines, lengths, addresses});
    }
    ldpc_arena_free(&arena);
    if (code->matrix != NULL && first == 0) {
        LDPC_LINE_NOTE(numbers, 0,
                       "the table is taken to have N=%u and K=%u; a first line 'N K' would say so",
                       code->matrix->columns, (uint32_t)k);
    }
    return code->matrix != NULL;
}

const ldpc_format_handler ldpc_addresses_format = {.recognise = recognise_addresses, .read = read_addresses};
