/* Makes the library's allocations fail. */
#ifndef TESTS_ALLOCATION_H
#define TESTS_ALLOCATION_H

#include <ldpc/context.h>

/*
 * Runs a job again and again on one thread, failing its first allocation, then its second, and so on. Each
 * such run must end in LDPC_ERROR_MEMORY, and the undisturbed one must succeed. LeakSanitizer finds the
 * leaks.
 */
void check_allocation_failures(bool (*job)(ldpc_context *ctx, const void *input), const void *input);

/* The calls of calloc and realloc on this thread. */
size_t allocations_so_far(void);

#endif
