#include "base/memory.h"
#include "support/check.h"

/* It is NULL unless the program has AddressSanitizer. */
/* NOLINTNEXTLINE(bugprone-reserved-identifier) */
__attribute__((weak)) int __asan_address_is_poisoned(const volatile void *address);

TEST(the_sanitizer_guards_both_ends_of_a_block)
{
    if (__asan_address_is_poisoned == NULL) {
        test_skip("the build has no AddressSanitizer");
    }
    ldpc_arena arena = {.ctx = ctx};
    for (size_t size = 1; size < 200; size++) {
        const char *block = LDPC_NEW(&arena, char, size);
        CHECK(block != NULL && !__asan_address_is_poisoned(block) &&
              !__asan_address_is_poisoned(block + size - 1));
        CHECK(__asan_address_is_poisoned(block - 1) && __asan_address_is_poisoned(block + size));
    }
    ldpc_arena_free(&arena);
}
