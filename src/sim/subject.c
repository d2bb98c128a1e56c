#include "sim/subject.h"

#include "base/report.h"

bool ldpc_check_subject(ldpc_context *ctx, const ldpc_code *code, const ldpc_encoder *encoder)
{
    if (!ldpc_encoder_fits(ctx, encoder, code->matrix)) {
        return false;
    }
    if (ldpc_encoder_dimension(encoder) == 0) {
        return LDPC_FAIL(ctx, LDPC_ERROR_DATA, "the code has K=0, so there is nothing to simulate%s",
                         code->matrix->rows > code->matrix->columns
                             ? "; if its rows are the bits, read it transposed"
                             : "");
    }
    return ldpc_code_sent(code) > 0 || LDPC_FAIL(ctx, LDPC_ERROR_DATA, "the pattern leaves no bit to send");
}
