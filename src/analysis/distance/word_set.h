/*
 * The low-weight codewords found so far, as their sent columns, one for each orbit. Threads may add to it at
 * the same time: what it holds in the end does not depend on the order.
 */
#ifndef LDPC_ANALYSIS_DISTANCE_WORD_SET_H
#define LDPC_ANALYSIS_DISTANCE_WORD_SET_H

#include "base/memory.h"

#include <pthread.h>

typedef struct {
    uint64_t hash;
    uint64_t samples; /* a bit for each of the independent searches that found it */
    uint32_t weight;
    uint32_t orbit; /* the number of its distinct rotations */
    size_t start;   /* of its columns */
} ldpc_found_word;

typedef struct {
    uint32_t lift;
    uint32_t weights;      /* how many of the least are wanted */
    uint32_t limit;        /* the heaviest weight that is still wanted */
    uint32_t halvings;     /* when the set is full, it keeps only one in 2^halvings of that weight */
    uint32_t least_weight; /* UINT32_MAX at first */
    bool *seen;            /* for each weight */
    ldpc_found_word *words;
    size_t count, capacity;
    uint32_t *columns;
    size_t column_count, column_capacity;
    uint32_t *slots; /* a hash table of 1 + the index of a word */
    size_t slot_count;
    pthread_mutex_t lock;
} ldpc_word_set;

/* One thread's access to a set. */
typedef struct {
    ldpc_context *ctx;
    ldpc_word_set *set;
    /* Other threads may lower the set's limit at any time, so only a collector that is alone follows it. */
    uint32_t limit;
    bool is_alone;
    uint64_t samples;
    uint64_t work;
    uint32_t *word; /* the columns to offer, in any order, and scratch space: three times the limit */
} ldpc_collector;

/* The caller clears the set, also after a failure. */
bool ldpc_word_set_init(ldpc_context *ctx, ldpc_word_set *set, uint32_t lift, uint32_t weights,
                        uint32_t limit);
void ldpc_word_set_clear(ldpc_word_set *set);

bool ldpc_offer_word(ldpc_collector *collector, uint32_t weight);

bool ldpc_word_set_merge(ldpc_context *ctx, ldpc_word_set *set, const ldpc_word_set *other);

/* Drops the words that are no longer wanted. */
void ldpc_word_set_prune(ldpc_word_set *set);

#endif
