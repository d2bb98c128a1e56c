/* Checked allocation. All of the library's memory comes from here, and a failure sets the context's error. */
#ifndef LDPC_BASE_MEMORY_H
#define LDPC_BASE_MEMORY_H

#include <ldpc/context.h>

/* Zeroed. A count of 0 gives a valid block. */
void *ldpc_allocate(ldpc_context *ctx, size_t count, size_t size);

/*
 * Makes room for `needed` items in an array that starts as NULL with capacity 0, and returns its new address.
 * New items are not zeroed. On failure it returns NULL, and the old array stays valid.
 */
void *ldpc_grow(ldpc_context *ctx, void *array, size_t *capacity, size_t needed, size_t size);

void ldpc_free(void *block);

/*
 * Blocks that are freed together. Start from {.ctx = ctx}, take what is needed, and test `failed` once: after
 * one failure every later request gives NULL too.
 */
typedef struct {
    ldpc_context *ctx;
    void *last_block;
    size_t bytes;
    bool failed;
} ldpc_arena;

/*
 * Where a context has a reserve, its arenas take their blocks from that, one after another, and never give
 * them back. A reserve without memory only measures what they would take.
 */
typedef struct ldpc_reserve {
    char *memory; /* aligned to a cache line */
    size_t size;
    size_t used;
} ldpc_reserve;

/* Zeroed, and aligned to a cache line. */
void *ldpc_arena_take(ldpc_arena *arena, size_t count, size_t size);
void ldpc_arena_free(ldpc_arena *arena);

#define LDPC_NEW(arena, type, count) ((type *)ldpc_arena_take(arena, count, sizeof(type)))
#define LDPC_COUNT(array) (sizeof(array) / sizeof((array)[0]))

#endif
