#include "common/soft_input.h"

#include "base/memory.h"
#include "base/report.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A code with fewer checks than this accepts noise too often for a trial decoding to prove anything. */
enum { MIN_CHECKS = 24, ROUND_FRAMES = 8 };
/* A single trial must prove the offset of an accepted frame, so noise must pass far more rarely still. */
enum { MIN_CHECKS_FOR_BLANKS = 64 };
enum { OTHER_SIGN, OTHER_SCALE, OTHER_SIGN_AND_SCALE };

/* Within this factor of the estimate, a frame that decodes at the other scale was only lucky. */
#define SCALE_TOLERANCE 1.5

bool cli_llr_scale(ldpc_context *ctx, const cli_option *option, const char *text)
{
    cli_soft_input *soft = option->target;
    soft->auto_scale = strcmp(text + (text[0] == '-'), "auto") == 0;
    if (soft->auto_scale) {
        soft->scale = text[0] == '-' ? -1 : 1;
        return true;
    }
    char *end = NULL;
    soft->scale = strtod(text, &end);
    return (*end == '\0' && isfinite(soft->scale) && soft->scale != 0) ||
           LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "'%.40s' is not auto, -auto, or a number other than 0", text);
}

void cli_soft_input_expect(cli_soft_input *soft, uint32_t information_bits, uint32_t sent)
{
    soft->scale = soft->scale != 0 ? soft->scale : 1;
    soft->can_diagnose = sent >= information_bits + MIN_CHECKS;
    soft->can_examine_blanks = sent >= information_bits + MIN_CHECKS_FOR_BLANKS;
    cli_scale_estimator_init(&soft->estimator, information_bits, sent);
}

static void multiply(const float *values, uint32_t count, double factor, float *products)
{
    for (uint32_t i = 0; i < count; i++) {
        const double product = values[i] * factor;
        products[i] = (float)(fabs(product) <= FLT_MAX ? product : copysign(INFINITY, product));
    }
}

ldpc_read_result cli_soft_input_read(const cli_soft_input *soft, ldpc_context *ctx, ldpc_frame_reader *reader,
                                     float *llrs, uint32_t count)
{
    const ldpc_read_result result = ldpc_read_llrs_as(reader, soft->format, llrs, count);
    if (result == LDPC_READ_FAILED && ldpc_frame_reader_met_binary(reader)) {
        ldpc_set_error(ctx, ctx->status, "%.600s; raw values need --llr-format float32 or int8",
                       ctx->message);
    }
    if (result == LDPC_READ_FRAME && (soft->auto_scale || soft->scale != 1)) {
        const double estimate = soft->auto_scale ? cli_estimate_scale(&soft->estimator, llrs, count) : 1;
        multiply(llrs, count, soft->scale * estimate, llrs);
    }
    return result;
}

/* Whether the frame has a mean that its own bits do not explain, and decodes without it. Zeros stay. */
static bool decodes_centred(cli_soft_input *soft, const float *llrs, uint32_t count, float *trial,
                            cli_trial_decoder *decodes, void *user)
{
    double samples = 0;
    double sum = 0;
    double squares = 0;
    for (uint32_t i = 0; i < count; i++) {
        samples += llrs[i] != 0;
        sum += llrs[i];
        squares += (double)llrs[i] * llrs[i];
    }
    const double mean = sum / samples;
    const double variance = squares / samples - mean * mean;
    if (!(samples * mean * mean > 9 * variance && variance > 1e-9 * mean * mean)) {
        return false;
    }
    uint32_t negative = 0;
    for (uint32_t i = 0; i < count; i++) {
        trial[i] = llrs[i] != 0 ? (float)(llrs[i] - mean) : 0;
        negative += trial[i] < 0;
    }
    /* Clipped LLRs of a word of zeros have most of their values above the mean, and still give that word. */
    if (fabs(negative / samples - 0.5) > 0.15) {
        return false;
    }
    soft->offset = mean / sqrt(variance);
    multiply(trial, count, cli_estimate_scale(&soft->estimator, trial, count), trial);
    return decodes(user, trial);
}

static void note_offset(cli_soft_input *soft, const ldpc_context *ctx, const char *symptom)
{
    ldpc_note(ctx,
              "%s: the values seem to have an offset, of about %.1f times their standard deviation; subtract "
              "their mean",
              symptom, copysign(1, soft->scale) * soft->offset);
    soft->advised = true;
}

bool cli_soft_input_examine_blank(cli_soft_input *soft, ldpc_context *ctx, const float *llrs, uint32_t count,
                                  cli_trial_decoder *decodes, void *user)
{
    /* Tests often send only zeros, so just the frames 1, 2, 4, 8 and so on are examined. */
    const uint64_t before = soft->blank++;
    if (!soft->can_examine_blanks || soft->advised || (soft->blank & before) != 0) {
        return true;
    }
    float *trial = ldpc_allocate(ctx, count, sizeof *trial);
    if (trial == NULL) {
        return false;
    }
    if (decodes_centred(soft, llrs, count, trial, decodes, user)) {
        note_offset(soft, ctx, "warning: frames that came out as zeros hold another codeword");
    }
    ldpc_free(trial);
    return true;
}

/* Counts the first remedy that works. `trial` has room for the frame. */
static void try_remedies(cli_soft_input *soft, const float *llrs, uint32_t count, float *trial,
                         cli_trial_decoder *decodes, void *user)
{
    const double estimate = soft->auto_scale ? 1 : cli_estimate_scale(&soft->estimator, llrs, count);
    const bool scale_is_off = estimate > SCALE_TOLERANCE || estimate < 1 / SCALE_TOLERANCE;
    const double factors[] = {
        [OTHER_SIGN] = -1, [OTHER_SCALE] = estimate, [OTHER_SIGN_AND_SCALE] = -estimate};
    for (size_t remedy = 0; remedy < (scale_is_off ? LDPC_COUNT(factors) : 1); remedy++) {
        multiply(llrs, count, factors[remedy], trial);
        if (decodes(user, trial)) {
            soft->rescued[remedy]++;
            soft->estimated_scale =
                remedy != OTHER_SIGN ? fabs(soft->scale) * estimate : soft->estimated_scale;
            return;
        }
    }
    soft->rescued_by_centring += decodes_centred(soft, llrs, count, trial, decodes, user);
}

static void note_remedy(const cli_soft_input *soft, const ldpc_context *ctx, bool other_sign,
                        bool other_scale)
{
    const double scale = other_sign ? -soft->scale : soft->scale;
    const char *automatic = scale < 0 ? "-auto" : "auto";
    if (other_scale) {
        ldpc_note(ctx, "frames that failed decode at another scale%s: use --llr-scale %s, or about %.2g",
                  other_sign ? " and with the other sign" : "", automatic,
                  copysign(soft->estimated_scale, scale));
        return;
    }
    char number[32];
    snprintf(number, sizeof number, "%g", scale);
    ldpc_note(ctx,
              "frames that failed decode with the other sign (a positive LLR means 0): use --llr-scale %s",
              soft->auto_scale ? automatic : number);
}

static void end_round(cli_soft_input *soft, const ldpc_context *ctx)
{
    uint32_t *rescued = soft->rescued;
    /* A wrong sign fails nearly every frame. Otherwise a weak code has only found some word near the
     * complement. */
    if (soft->accepted > soft->failures) {
        rescued[OTHER_SIGN] = rescued[OTHER_SIGN_AND_SCALE] = 0;
    }
    const uint32_t by_sign = rescued[OTHER_SIGN] + rescued[OTHER_SIGN_AND_SCALE];
    const uint32_t by_scale = rescued[OTHER_SCALE] + rescued[OTHER_SIGN_AND_SCALE];
    if (soft->examined > 0 && 4 * (by_sign + rescued[OTHER_SCALE]) >= soft->examined) {
        note_remedy(soft, ctx, by_sign > rescued[OTHER_SCALE], by_scale > 0);
        soft->advised = true;
    } else if (soft->examined > 0 && 4 * soft->rescued_by_centring >= soft->examined) {
        note_offset(soft, ctx, "frames that failed decode when centred");
    }
    soft->examined = soft->rescued_by_centring = 0;
    memset(soft->rescued, 0, sizeof soft->rescued);
}

bool cli_soft_input_diagnose(cli_soft_input *soft, ldpc_context *ctx, const float *llrs, uint32_t count,
                             cli_trial_decoder *decodes, void *user)
{
    uint32_t zeros = 0;
    while (zeros < count && llrs[zeros] == 0) {
        zeros++;
    }
    soft->silent += zeros == count;
    if (zeros == count || !soft->can_diagnose || soft->advised || soft->failures++ < soft->next_round) {
        return true;
    }
    float *trial = ldpc_allocate(ctx, count, sizeof *trial);
    if (trial == NULL) {
        return false;
    }
    /* The trial decoder may be stronger than the one that failed, which is no merit of a remedy. */
    if (!decodes(user, llrs)) {
        try_remedies(soft, llrs, count, trial, decodes, user);
    }
    ldpc_free(trial);
    if (++soft->examined == ROUND_FRAMES) {
        end_round(soft, ctx);
        /* A recording may start with noise. Ever rarer rounds find the signal, and cost next to nothing. */
        soft->next_round = 2 * soft->failures;
    }
    return true;
}

void cli_soft_input_advise(cli_soft_input *soft, const ldpc_context *ctx)
{
    end_round(soft, ctx);
    if (soft->silent > 0) {
        ldpc_note(ctx, "%" PRIu64 " of the failed frames hold only zeros, or values too small for a float",
                  soft->silent);
    }
    if (!soft->advised && soft->failures >= ROUND_FRAMES && soft->failures > 10 * soft->accepted) {
        ldpc_note(ctx,
                  "no other sign, scale or offset helps: if the SNR is high enough, check the code, the CRC "
                  "and where the first frame starts%s",
                  soft->format == LDPC_LLR_INT8      ? ", and that the values are single signed bytes"
                  : soft->format == LDPC_LLR_FLOAT32 ? ", and that the values are real floats of 4 bytes"
                                                     : "");
    }
}
