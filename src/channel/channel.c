/* The table of channels, and what each makes of its parameter. */
#include "channel/noise.h"

#include "base/random.h"
#include "base/report.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The LLR of a bit that cannot be wrong. */
#define CERTAIN_LLR 100.0

typedef struct {
    ldpc_choice choice;
    bool takes_snr; /* or else a probability */
    bool erases;
    double (*mean_llr)(double parameter);
} channel_row;

static double gaussian_llr(double esn0_db)
{
    return 4 * pow(10, esn0_db / 10);
}

static double flipped_llr(double probability)
{
    return fmax(fmin(log(1 - probability) - log(probability), CERTAIN_LLR), -CERTAIN_LLR);
}

static double certain_llr(double probability)
{
    (void)probability;
    return CERTAIN_LLR;
}

static const channel_row channels[] = {
    {{LDPC_AWGN, "awgn", "Gaussian noise"}, true, false, gaussian_llr},
    {{LDPC_RAYLEIGH, "rayleigh", "Gaussian noise after fading that the receiver knows"},
     true,
     false,
     gaussian_llr},
    {{LDPC_BSC, "bsc", "flipped bits"}, false, false, flipped_llr},
    {{LDPC_BEC, "bec", "erased bits"}, false, true, certain_llr},
};

const ldpc_choices ldpc_channels = LDPC_CHOICES("channel", channels);

static const channel_row *find_row(ldpc_context *ctx, ldpc_channel_kind kind)
{
    return (const void *)ldpc_choice_find(ctx, &ldpc_channels, (int)kind);
}

bool ldpc_channel_takes_snr(ldpc_channel_kind kind)
{
    const channel_row *row = find_row(&(ldpc_context){0}, kind);
    return row != NULL && row->takes_snr;
}

bool ldpc_coherence_parse(ldpc_context *ctx, const char *text, uint32_t *coherence)
{
    if (strcmp(text, "frame") == 0) {
        *coherence = LDPC_COHERENCE_FRAME;
        return true;
    }
    char *end = NULL;
    const double symbols = strtod(text, &end);
    if (*end != '\0' || !(symbols >= 1 && symbols < LDPC_COHERENCE_FRAME) || symbols != floor(symbols)) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT,
                         "'%.40s' is neither 'frame' nor a number of symbols from 1 up", text);
    }
    *coherence = (uint32_t)symbols;
    return true;
}

ldpc_channel ldpc_channel_at(ldpc_channel_kind kind, double parameter, uint64_t seed)
{
    /* Rounding gives 2.3 the same stream however it was added up. */
    const uint64_t stream = fabs(parameter) < 1e6 ? (uint64_t)llround(parameter * 1e9) : 0;
    return (ldpc_channel){.kind = kind, .parameter = parameter, .seed = seed, .stream = stream};
}

double ldpc_esn0_from_ebn0(double ebn0_db, double rate)
{
    return ebn0_db + 10 * log10(rate);
}

double ldpc_ebn0_from_esn0(double esn0_db, double rate)
{
    return esn0_db - 10 * log10(rate);
}

bool ldpc_noise_init(ldpc_context *ctx, ldpc_noise *noise, const ldpc_channel *channel, ldpc_symbols symbols,
                     ldpc_kernel kernel)
{
    const channel_row *row = find_row(ctx, channel->kind);
    if (row == NULL) {
        return false;
    }
    const double parameter = channel->parameter;
    if (row->takes_snr && !(parameter >= -100 && parameter <= 200)) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "Es/N0 lies between -100 and 200 dB, not at %g",
                         parameter);
    }
    if (!row->takes_snr && !(parameter >= 0 && parameter <= 1)) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "a probability lies between 0 and 1, not at %g",
                         parameter);
    }
    if (!row->takes_snr && symbols.modulation != LDPC_BPSK) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "the channel %s carries bits, and takes no modulation",
                         row->choice.name);
    }
    if (channel->coherence > 1 && channel->kind != LDPC_RAYLEIGH) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "the channel %s does not fade, and takes no coherence",
                         row->choice.name);
    }
    *noise = (ldpc_noise){
        .kernel = LDPC_TABLE_FOR(kernel, ldpc_noise),
        .key = ldpc_hash(ldpc_hash(channel->seed, channel->stream), 1),
        .erases = row->erases,
        .transmission = {.kind = channel->kind,
                         .mean_llr = (float)row->mean_llr(parameter),
                         .symbols = symbols},
    };
    if (!row->takes_snr) {
        noise->transmission.threshold = (uint32_t)fmin(round(parameter * 0x1p32), UINT32_MAX);
    }
    return true;
}

void ldpc_noise_apply(ldpc_noise *noise, const uint64_t *words, uint64_t first_frame,
                      const ldpc_llr_target *target)
{
    const uint32_t width = ldpc_lanes_in(noise->kernel->vector_bytes, target->format.precision);
    ldpc_transmission *transmission = &noise->transmission;
    transmission->words = words;
    transmission->shift = first_frame % LDPC_BATCH_FRAMES;
    for (uint32_t lane = 0; lane < width; lane++) {
        ldpc_random random = ldpc_random_start(noise->key, first_frame + lane);
        for (uint32_t i = 0; i < 4; i += 2) {
            const uint64_t bits = ldpc_random_next(&random);
            transmission->generator[i][lane] = (uint32_t)bits;
            transmission->generator[i + 1][lane] = (uint32_t)(bits >> 32);
        }
    }
    noise->kernel->transmit(transmission, target);
}
