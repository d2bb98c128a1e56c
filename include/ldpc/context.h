/*
 * The context: how the library reports errors, notes and progress, how many threads it may use, and when
 * it should give up.
 *
 * A function that can fail takes a context first, and returns false or NULL after filling in status and
 * message. Start from a zeroed context, and use each from one thread at a time.
 */
#ifndef LDPC_CONTEXT_H
#define LDPC_CONTEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The second number rises with each release that adds something, and the third with one that only corrects.
 */
#define LDPC_VERSION "1.2.0"

/* clang-format off */
#ifdef __cplusplus
#define LDPC_BEGIN_DECLARATIONS extern "C" {
#define LDPC_END_DECLARATIONS }
#else
#define LDPC_BEGIN_DECLARATIONS
#define LDPC_END_DECLARATIONS
#endif
/* clang-format on */

typedef enum {
    LDPC_OK,
    LDPC_ERROR_MEMORY,   /* an allocation failed */
    LDPC_ERROR_DATA,     /* the input is malformed, or cannot give what was asked of it */
    LDPC_ERROR_ARGUMENT, /* a setting is wrong whatever the input */
    LDPC_ERROR_LIMIT,    /* the job is beyond a stated limit */
    LDPC_ERROR_IO,       /* a read or a write failed */
    LDPC_ERROR_CANCELLED /* the context's `cancelled` said so */
} ldpc_status;

enum { LDPC_MESSAGE_SIZE = 768, LDPC_MAX_THREADS = 1024 };

typedef struct {
    /* 0 uses every core. No result depends on it. */
    uint32_t threads;
    /* Either callback may be NULL. Both run on the thread that called the library. */
    void (*note)(void *user, const char *text);
    void (*progress)(void *user, const char *stage, double fraction_done);
    void *user;
    /* The last failure. */
    ldpc_status status;
    char message[LDPC_MESSAGE_SIZE];
    /*
     * Optional. Long calls ask it often, from any of their threads, and soon fail with LDPC_ERROR_CANCELLED
     * once it returns true. Reading an atomic flag is all that it should do.
     */
    bool (*cancelled)(void *user);
    struct ldpc_reserve *reserve; /* the library's own: leave it NULL */
} ldpc_context;

#endif
