#include "support/allocation.h"

#include "support/check.h"

/* The linker's --wrap option fixes these symbol names. */
void *real_calloc(size_t count, size_t size) __asm__("__real_calloc");
void *real_realloc(void *block, size_t size) __asm__("__real_realloc");
void *wrap_calloc(size_t count, size_t size) __asm__("__wrap_calloc");
void *wrap_realloc(void *block, size_t size) __asm__("__wrap_realloc");

/* The allocation that takes this from 1 to 0 fails. */
static size_t countdown;

static _Thread_local size_t allocations;

size_t allocations_so_far(void)
{
    return allocations;
}

static bool must_fail(void)
{
    allocations++;
    return countdown > 0 && --countdown == 0;
}

void *wrap_calloc(size_t count, size_t size)
{
    return must_fail() ? NULL : real_calloc(count, size);
}

void *wrap_realloc(void *block, size_t size)
{
    return must_fail() ? NULL : real_realloc(block, size);
}

void check_allocation_failures(bool (*job)(ldpc_context *ctx, const void *input), const void *input)
{
    for (size_t victim = 1;; victim++) {
        ldpc_context ctx = {.threads = 1};
        countdown = victim;
        const bool succeeded = job(&ctx, input);
        const bool undisturbed = countdown > 0;
        countdown = 0;
        if (undisturbed) {
            CHECK(succeeded && victim > 1);
            return;
        }
        if (succeeded || ctx.status != LDPC_ERROR_MEMORY) {
            test_fail(__FILE__, __LINE__, "failing allocation %zu gave \"%s\"", victim, ctx.message);
        }
    }
}
