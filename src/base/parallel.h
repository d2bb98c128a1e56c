/* Shares numbered tasks among threads. */
#ifndef LDPC_BASE_PARALLEL_H
#define LDPC_BASE_PARALLEL_H

#include <ldpc/context.h>

/*
 * `worker` is below ldpc_thread_count, for scratch space. The task's context has one thread, and keeps the
 * callbacks for notes and progress only for worker 0, which is the calling thread.
 */
typedef bool ldpc_task(ldpc_context *ctx, void *shared, size_t index, uint32_t worker);

uint32_t ldpc_thread_count(const ldpc_context *ctx);

/*
 * Runs tasks 0 to count - 1. After a failure or a cancellation no more are started, and its error is
 * returned. Where the system grants fewer threads, those do all of the work.
 */
bool ldpc_parallel_for(ldpc_context *ctx, size_t count, ldpc_task *task, void *shared);

#endif
