#include "base/report.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void ldpc_set_error(ldpc_context *ctx, ldpc_status status, const char *format, ...)
{
    /* A separate buffer lets the new message quote the old one. */
    char message[LDPC_MESSAGE_SIZE] = "";
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    memcpy(ctx->message, message, sizeof message);
    ctx->status = status;
}

void ldpc_note(const ldpc_context *ctx, const char *format, ...)
{
    if (ctx->note == NULL) {
        return;
    }
    char text[LDPC_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    ctx->note(ctx->user, text);
}

void ldpc_progress(const ldpc_context *ctx, const char *stage, double fraction_done)
{
    if (ctx->progress != NULL) {
        ctx->progress(ctx->user, stage, fraction_done);
    }
}

bool ldpc_may_continue(ldpc_context *ctx)
{
    return ctx->cancelled == NULL || !ctx->cancelled(ctx->user) ||
           LDPC_FAIL(ctx, LDPC_ERROR_CANCELLED, "the work was cancelled");
}
