/* --llr-format and --llr-scale: soft values as a receiver gives them, and advice where they fail to decode.
 */
#ifndef TOOLS_SOFT_INPUT_H
#define TOOLS_SOFT_INPUT_H

#include "common/cli.h"
#include "common/sample_scale.h"

#include <ldpc/frames.h>

/* Whether belief propagation accepts these LLRs, which are laid out as those of cli_soft_input_diagnose. */
typedef bool cli_trial_decoder(void *user, const float *llrs);

/* Start from zero. */
typedef struct {
    ldpc_llr_encoding format;
    double scale; /* 0 stands for 1 */
    bool auto_scale;
    cli_scale_estimator estimator;
    /* The diagnosis of failed frames. */
    bool can_diagnose;
    uint64_t accepted; /* the caller counts the frames that decode */
    uint64_t failures;
    uint64_t next_round; /* the failures before the next frames are examined */
    uint32_t examined;   /* in this round */
    uint32_t rescued[3]; /* by the other sign, by the estimated scale, and only by both */
    double estimated_scale;
    uint32_t rescued_by_centring;
    double offset;   /* of the last such frame, in standard deviations */
    uint64_t silent; /* failed frames that hold only zeros */
    uint64_t blank;  /* accepted frames whose bits are all 0 */
    bool can_examine_blanks;
    bool advised;
} cli_soft_input;

cli_parser cli_llr_scale; /* cli_soft_input */

/* clang-format off */
#define CLI_SOFT_INPUT_OPTIONS(soft) \
    CLI_CHOICE("--llr-format", &ldpc_llr_formats, &(soft)->format, "how the input is stored (default text)"), \
    {"--llr-scale", "F", cli_llr_scale, (soft), "the input times F is the LLR; 'auto' estimates F for BPSK"}
/* clang-format on */

/*
 * Call it before the first frame, and again when the rate changes. The information bits include any CRC, and
 * `sent` counts all the bits from which they are decoded, in all rounds so far.
 */
void cli_soft_input_expect(cli_soft_input *soft, uint32_t information_bits, uint32_t sent);

/* Reads `count` values, and scales them to LLRs. */
ldpc_read_result cli_soft_input_read(const cli_soft_input *soft, ldpc_context *ctx, ldpc_frame_reader *reader,
                                     float *llrs, uint32_t count);

/*
 * Takes the LLRs of each frame that failed; zeros may stand for bits that were not sent. A few frames are
 * decoded again with the other sign, the estimated scale or no offset, and a note says once if that helps.
 */
bool cli_soft_input_diagnose(cli_soft_input *soft, ldpc_context *ctx, const float *llrs, uint32_t count,
                             cli_trial_decoder *decodes, void *user);

/* Takes each accepted frame whose bits are all 0, which is what a large offset makes of any frame. */
bool cli_soft_input_examine_blank(cli_soft_input *soft, ldpc_context *ctx, const float *llrs, uint32_t count,
                                  cli_trial_decoder *decodes, void *user);

/* At the end of the input: gives that note from the frames examined so far, or else names what to check. */
void cli_soft_input_advise(cli_soft_input *soft, const ldpc_context *ctx);

#endif
