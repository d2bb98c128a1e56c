#include "common/llr_output.h"

#include "base/report.h"

#include <float.h>
#include <math.h>
#include <string.h>

/* Rounding adds noise of variance 1/12. With a root mean square below this it costs about 0.1 dB or more. */
#define LEAST_USEFUL_RMS 2.5

/* At least three digits that count, and four decimals in the usual range. printf would take ten times as
 * long. */
static char *write_decimal(char *at, float llr)
{
    const float size = fabsf(llr);
    if (llr == 0) {
        *at = '0';
        return at + 1;
    }
    if (!(size >= 0.01F && size < 999)) {
        return at + snprintf(at, CLI_LLR_BYTES, "%.5g", llr);
    }
    const uint32_t units = (uint32_t)(size * 1e4 + 0.5);
    const uint32_t whole = units / 10000;
    const uint32_t hundredths = units / 100 % 100;
    const uint32_t rest = units % 100;
    /* What is not wanted is overwritten, since signs and sizes are too random for a branch. */
    *at = '-';
    at += llr < 0;
    *at = (char)('0' + whole / 100);
    at += whole >= 100;
    *at = (char)('0' + whole / 10 % 10);
    at += whole >= 10;
    at[0] = (char)('0' + whole % 10);
    at[1] = '.';
    at[2] = (char)('0' + hundredths / 10);
    at[3] = (char)('0' + hundredths % 10);
    at[4] = (char)('0' + rest / 10);
    at[5] = (char)('0' + rest % 10);
    return at + 6;
}

static char *write_float32(char *at, float value)
{
    uint32_t word;
    memcpy(&word, &value, sizeof word);
    for (size_t i = 0; i < sizeof word; i++) {
        *at++ = (char)(word >> 8 * i & 0xff);
    }
    return at;
}

static char *write_int8(cli_llr_output *output, char *at, float value)
{
    const float clipped = fminf(fmaxf(value, -INT8_MAX), INT8_MAX);
    output->values++;
    output->clipped += clipped != value;
    output->squares += (double)value * value;
    *at = (char)lrintf(clipped);
    return at + 1;
}

static float value_of(float llr, double scale)
{
    return scale == 1 ? llr : (float)fmin(fmax(llr / scale, -FLT_MAX), FLT_MAX);
}

void cli_write_llrs(cli_llr_output *output, const float *llrs, uint32_t count, char *buffer)
{
    const ldpc_llr_encoding format = output->format;
    const double scale = output->scale;
    char *at = buffer;
    for (uint32_t i = 0; i < count; i++) {
        const float value = value_of(llrs[i], scale);
        if (format == LDPC_LLR_TEXT) {
            at = write_decimal(at, value);
            *at++ = i + 1 < count ? ' ' : '\n';
        } else {
            at = format == LDPC_LLR_FLOAT32 ? write_float32(at, value) : write_int8(output, at, value);
        }
    }
    fwrite(buffer, 1, (size_t)(at - buffer), stdout);
}

void cli_note_quantisation(const cli_llr_output *output, const ldpc_context *ctx)
{
    const double rms = output->squares > 0 ? sqrt(output->squares / (double)output->values) : INFINITY;
    /* An LLR above 20 is as good as certain, so clipping there loses nothing. */
    const bool clips = output->clipped > output->values / 10 && fabs(output->scale) * INT8_MAX < 20;
    if (rms < LEAST_USEFUL_RMS || clips) {
        ldpc_note(ctx, "the LLRs were too %s for bytes: give --llr-scale %g here and to the decoder",
                  clips ? "large" : "small",
                  copysign(exp2(round(log2(fabs(output->scale) * rms / 16))), output->scale));
    }
}
