/* Counting the cores is beyond POSIX: macOS and the BSDs hide it under _XOPEN_SOURCE, and glibc wants a
 * request. */
#undef _XOPEN_SOURCE
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier) */

#include "base/parallel.h"

#include "base/memory.h"
#include "base/report.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <unistd.h>

typedef struct {
    ldpc_task *task;
    void *shared;
    size_t count;
    atomic_size_t next;
} task_queue;

typedef struct {
    task_queue *queue;
    ldpc_context ctx;
    pthread_t thread;
    uint32_t number;
    bool failed;
} worker_state;

static long usable_cores(void)
{
#ifdef CPU_COUNT
    /* A cluster's scheduler often grants only some of a machine's cores. */
    cpu_set_t granted;
    if (sched_getaffinity(0, sizeof granted, &granted) == 0) {
        return CPU_COUNT(&granted);
    }
#endif
    return sysconf(_SC_NPROCESSORS_ONLN);
}

uint32_t ldpc_thread_count(const ldpc_context *ctx)
{
    const int64_t wanted = ctx->threads > 0 ? (int64_t)ctx->threads : usable_cores();
    if (wanted < 1) {
        return 1;
    }
    return wanted > LDPC_MAX_THREADS ? LDPC_MAX_THREADS : (uint32_t)wanted;
}

static void *work(void *argument)
{
    worker_state *worker = argument;
    task_queue *queue = worker->queue;
    for (size_t index; (index = atomic_fetch_add(&queue->next, 1)) < queue->count;) {
        if (!ldpc_may_continue(&worker->ctx) ||
            !queue->task(&worker->ctx, queue->shared, index, worker->number)) {
            worker->failed = true;
            atomic_store(&queue->next, queue->count);
        }
    }
    return NULL;
}

bool ldpc_parallel_for(ldpc_context *ctx, size_t count, ldpc_task *task, void *shared)
{
    const uint32_t threads = ldpc_thread_count(ctx);
    worker_state *workers = ldpc_allocate(ctx, threads, sizeof *workers);
    if (workers == NULL) {
        return false;
    }
    task_queue queue = {.task = task, .shared = shared, .count = count};
    workers[0] = (worker_state){.queue = &queue, .ctx = *ctx};
    workers[0].ctx.threads = 1;
    const ldpc_context silent = ldpc_quiet_context(ctx);
    uint32_t started = 1;
    for (; started < threads && started < count; started++) {
        workers[started] = (worker_state){.queue = &queue, .ctx = silent, .number = started};
        if (pthread_create(&workers[started].thread, NULL, work, &workers[started]) != 0) {
            break;
        }
    }
    work(&workers[0]);
    bool ok = true;
    for (uint32_t i = 0; i < started; i++) {
        if (i > 0) {
            pthread_join(workers[i].thread, NULL);
        }
        if (ok && workers[i].failed) {
            ok = LDPC_FAIL(ctx, workers[i].ctx.status, "%s", workers[i].ctx.message);
        }
    }
    ldpc_free(workers);
    return ok;
}
