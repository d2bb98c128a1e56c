#include "base/sort.h"

typedef struct {
    char *items;
    size_t size;
    int (*compare)(const void *left, const void *right);
} heap;

static void swap_items(const heap *h, size_t a, size_t b)
{
    for (size_t i = 0; i < h->size; i++) {
        const char kept = h->items[a * h->size + i];
        h->items[a * h->size + i] = h->items[b * h->size + i];
        h->items[b * h->size + i] = kept;
    }
}

static bool is_before(const heap *h, size_t a, size_t b)
{
    return h->compare(h->items + a * h->size, h->items + b * h->size) < 0;
}

static void sift_down(const heap *h, size_t parent, size_t count)
{
    for (size_t child = 2 * parent + 1; child < count; parent = child, child = 2 * parent + 1) {
        child += child + 1 < count && is_before(h, child, child + 1);
        if (!is_before(h, parent, child)) {
            return;
        }
        swap_items(h, parent, child);
    }
}

void ldpc_sort(void *items, size_t count, size_t size, int (*compare)(const void *left, const void *right))
{
    const heap h = {items, size, compare};
    for (size_t parent = count / 2; parent-- > 0;) {
        sift_down(&h, parent, count);
    }
    for (size_t left = count; left-- > 1;) {
        swap_items(&h, 0, left);
        sift_down(&h, 0, left);
    }
}
