/* Errors, notes and progress, sent through the context. */
#ifndef LDPC_BASE_REPORT_H
#define LDPC_BASE_REPORT_H

#include <ldpc/context.h>

#define LDPC_PRINTF(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

void ldpc_set_error(ldpc_context *ctx, ldpc_status status, const char *format, ...) LDPC_PRINTF(3);

/* Sets the error and gives false. As a macro it lets static analysis see that value. */
#define LDPC_FAIL(ctx, ...) (ldpc_set_error(ctx, __VA_ARGS__), false)

void ldpc_note(const ldpc_context *ctx, const char *format, ...) LDPC_PRINTF(2);
void ldpc_progress(const ldpc_context *ctx, const char *stage, double fraction_done);

/* For work on one thread that tells no notes or progress, and is cancelled along with this context. */
static inline ldpc_context ldpc_quiet_context(const ldpc_context *ctx)
{
    return (ldpc_context){.threads = 1, .user = ctx->user, .cancelled = ctx->cancelled};
}

/* For long loops: false, with the error set, once the caller has cancelled the work. */
bool ldpc_may_continue(ldpc_context *ctx);

#endif
