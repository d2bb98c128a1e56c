#include "base/memory.h"

#include "base/report.h"

#include <stdlib.h>
#include <string.h>

/* AddressSanitizer guards only the ends of what calloc gave, which lie beyond the padding of an arena's
 * block. */
#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define HAS_ADDRESS_SANITIZER
#endif
#endif
#if defined(__SANITIZE_ADDRESS__) || defined(HAS_ADDRESS_SANITIZER)
#include <sanitizer/asan_interface.h>
#define FORBID(start, end) __asan_poison_memory_region(start, (size_t)((end) - (start)))
#else
#define FORBID(start, end) ((void)0)
#endif

enum { CACHE_LINE = 64 };

static void *out_of_memory(ldpc_context *ctx, size_t count, size_t size)
{
    ldpc_set_error(ctx, LDPC_ERROR_MEMORY, "out of memory: %.0f more bytes were needed",
                   (double)count * (double)size);
    return NULL;
}

static bool is_addressable(size_t count, size_t size)
{
    return count <= SIZE_MAX / 4 / size;
}

void *ldpc_allocate(ldpc_context *ctx, size_t count, size_t size)
{
    void *block = is_addressable(count, size) ? calloc(count > 0 ? count : 1, size) : NULL;
    return block != NULL ? block : out_of_memory(ctx, count, size);
}

void *ldpc_grow(ldpc_context *ctx, void *array, size_t *capacity, size_t needed, size_t size)
{
    if (array != NULL && needed <= *capacity) {
        return array;
    }
    const size_t roomy = *capacity + *capacity / 2 + 16;
    const size_t count = needed > roomy ? needed : roomy;
    void *grown = is_addressable(count, size) ? realloc(array, count * size) : NULL;
    if (grown == NULL) {
        return out_of_memory(ctx, count, size);
    }
    *capacity = count;
    return grown;
}

void ldpc_free(void *block)
{
    free(block);
}

/* A block starts with a link to the one before it, then padding up to the next cache line. */
static void *take_from_heap(ldpc_arena *arena, size_t bytes)
{
    void **block = calloc(bytes + CACHE_LINE, 1);
    if (block == NULL) {
        return NULL;
    }
    *block = arena->last_block;
    arena->last_block = block;
    char *items = (char *)block + (CACHE_LINE - (uintptr_t)block % CACHE_LINE);
    FORBID((char *)(block + 1), items);
    FORBID(items + bytes, (char *)block + bytes + CACHE_LINE);
    return items;
}

static void *take_block(ldpc_arena *arena, size_t bytes)
{
    ldpc_reserve *reserve = arena->ctx->reserve;
    if (reserve == NULL) {
        return take_from_heap(arena, bytes);
    }
    const size_t start = reserve->used;
    reserve->used += (bytes + CACHE_LINE - 1) / CACHE_LINE * CACHE_LINE;
    if (reserve->memory == NULL) {
        return take_from_heap(arena, bytes);
    }
    return reserve->used <= reserve->size ? memset(reserve->memory + start, 0, bytes) : NULL;
}

void *ldpc_arena_take(ldpc_arena *arena, size_t count, size_t size)
{
    if (arena->failed) {
        return NULL;
    }
    void *block = is_addressable(count, size) ? take_block(arena, count * size) : NULL;
    if (block == NULL) {
        arena->failed = true;
        return out_of_memory(arena->ctx, count, size);
    }
    arena->bytes += count * size;
    return block;
}

void ldpc_arena_free(ldpc_arena *arena)
{
    /* The arena itself may live in one of its blocks. */
    void **block = arena->last_block;
    *arena = (ldpc_arena){.ctx = arena->ctx};
    while (block != NULL) {
        void **previous = *block;
        free(block);
        block = previous;
    }
}
