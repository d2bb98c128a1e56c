/* Seeded codes that are small enough for brute force, with every awkward feature. */
#ifndef TESTS_SMALL_CODES_H
#define TESTS_SMALL_CODES_H

#include <ldpc/code.h>

/*
 * At most `most_columns` columns, and no fewer than about half as many rows. By turns the code is irregular
 * or quasi-cyclic with short orbits, and has a redundant row, columns of degree 0 and 1, or unsent columns.
 */
ldpc_code small_code(ldpc_context *ctx, uint32_t most_columns, uint64_t seed);

#endif
