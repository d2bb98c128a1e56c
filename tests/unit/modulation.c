#include <ldpc/capacity.h>
#include <ldpc/simulate.h>

#include "channel/noise.h"
#include "support/check.h"
#include "support/matrices.h"

#include <complex.h>
#include <float.h>
#include <string.h>

enum { SYMBOLS = 21, MOST_BITS = 10, MOST_LANES = 16 };

/* TS 38.211, section 5.1, written out. */
static double complex plain_point(ldpc_modulation modulation, uint32_t label)
{
    static const int eighths[] = {0, 3, 7, 4, 1, 2, 6, 5};
    double s[MOST_BITS];
    for (int i = 0; i < MOST_BITS; i++) {
        s[i] = 1 - 2.0 * (label >> i & 1);
    }
    switch (modulation) {
    case LDPC_QPSK:
        return (s[0] + I * s[1]) / sqrt(2);
    case LDPC_8PSK:
        return cexp(I * M_PI * (2 * eighths[label] + 1) / 8);
    case LDPC_16QAM:
        return (s[0] * (2 - s[2]) + I * s[1] * (2 - s[3])) / sqrt(10);
    case LDPC_64QAM:
        return (s[0] * (4 - s[2] * (2 - s[4])) + I * s[1] * (4 - s[3] * (2 - s[5]))) / sqrt(42);
    case LDPC_1024QAM:
        return (s[0] * (16 - s[2] * (8 - s[4] * (4 - s[6] * (2 - s[8])))) +
                I * s[1] * (16 - s[3] * (8 - s[5] * (4 - s[7] * (2 - s[9]))))) /
               sqrt(682);
    default:
        return (s[0] * (8 - s[2] * (4 - s[4] * (2 - s[6]))) +
                I * s[1] * (8 - s[3] * (4 - s[5] * (2 - s[7])))) /
               sqrt(170);
    }
}

TEST(the_points_are_those_of_the_standard)
{
    for (ldpc_modulation modulation = LDPC_QPSK; modulation <= LDPC_1024QAM; modulation++) {
        for (uint32_t label = 0; label < 1U << ldpc_modulation_bits(modulation); label++) {
            double point[2];
            ldpc_modulation_point(modulation, label, point);
            CHECK_NEAR(cabs(point[0] + I * point[1] - plain_point(modulation, label)), 0, 1e-14);
        }
    }
}

/* Over all the points, for complex noise of variance 1. */
static void plain_llrs(ldpc_modulation modulation, double amplitude, double complex received, double *llrs)
{
    const uint32_t bits = ldpc_modulation_bits(modulation);
    double costs[1 << MOST_BITS];
    for (uint32_t label = 0; label < 1U << bits; label++) {
        const double complex error = received - amplitude * plain_point(modulation, label);
        costs[label] = creal(error) * creal(error) + cimag(error) * cimag(error);
    }
    for (uint32_t bit = 0; bit < bits; bit++) {
        double least[2] = {INFINITY, INFINITY};
        double sums[2] = {0, 0};
        for (uint32_t label = 0; label < 1U << bits; label++) {
            least[label >> bit & 1] = fmin(least[label >> bit & 1], costs[label]);
        }
        for (uint32_t label = 0; label < 1U << bits; label++) {
            const double excess = costs[label] - least[label >> bit & 1];
            sums[label >> bit & 1] += excess < 40 ? exp(-excess) : 0;
        }
        llrs[bit] = least[1] - least[0] + log(sums[0] / sums[1]);
    }
}

typedef struct {
    _Alignas(64) float llrs[SYMBOLS * MOST_BITS * MOST_LANES];
    uint32_t lanes;
} reception;

static void receive(ldpc_context *ctx, ldpc_kernel kernel, ldpc_channel channel, ldpc_modulation modulation,
                    const uint64_t *words, reception *r)
{
    uint32_t columns[SYMBOLS * MOST_BITS];
    for (uint32_t i = 0; i < SYMBOLS * MOST_BITS; i++) {
        columns[i] = i;
    }
    ldpc_noise noise;
    CHECK(ldpc_noise_init(ctx, &noise, &channel, (ldpc_symbols){modulation, SYMBOLS, columns, NULL}, kernel));
    const uint32_t count = SYMBOLS * ldpc_modulation_bits(modulation);
    ldpc_noise_apply(&noise, words, 0,
                     &(ldpc_llr_target){{LDPC_FLOAT, 1, FLT_MAX}, columns, count, r->llrs, count});
    r->lanes = ldpc_lanes_in(noise.kernel->vector_bytes, LDPC_FLOAT);
}

/*
 * The LLR of QPSK is 4 a (a s + n) for the amplitude a on one axis. So sending both signs over one stream
 * tells the fades and the noise, which every other modulation meets there too.
 */
static void check_llrs(ldpc_context *ctx, ldpc_kernel kernel, ldpc_channel_kind kind, double esn0_db)
{
    static reception of_zeros;
    static reception of_ones;
    static reception r;
    uint64_t words[SYMBOLS * MOST_BITS] = {0};
    receive(ctx, kernel, (ldpc_channel){kind, 10, 1, (uint64_t)(esn0_db + 100), 0}, LDPC_QPSK, words,
            &of_zeros);
    memset(words, 0xff, sizeof words);
    receive(ctx, kernel, (ldpc_channel){kind, 10, 1, (uint64_t)(esn0_db + 100), 0}, LDPC_QPSK, words,
            &of_ones);
    for (size_t i = 0; i < LDPC_COUNT(words); i++) {
        words[i] = (i + 1) * UINT64_C(0x9e3779b97f4a7c15) >> 23;
    }
    for (ldpc_modulation modulation = LDPC_QPSK; modulation <= LDPC_1024QAM; modulation++) {
        const uint32_t bits = ldpc_modulation_bits(modulation);
        receive(ctx, kernel, (ldpc_channel){kind, esn0_db, 1, (uint64_t)(esn0_db + 100), 0}, modulation,
                words, &r);
        for (uint32_t symbol = 0; symbol < SYMBOLS; symbol++) {
            const uint32_t lane = symbol % r.lanes;
            const float *zero = &of_zeros.llrs[2 * symbol * r.lanes + lane];
            const float *one = &of_ones.llrs[2 * symbol * r.lanes + lane];
            const double a = sqrt(((double)zero[0] - one[0]) / 8);
            const double complex noise =
                ((double)zero[0] + one[0] + I * ((double)zero[r.lanes] + one[r.lanes])) / (8 * a);
            const double amplitude = a * sqrt(2 * pow(10, (esn0_db - 10) / 10));
            uint32_t label = 0;
            for (uint32_t bit = 0; bit < bits; bit++) {
                label |= (uint32_t)(words[symbol * bits + bit] >> lane & 1) << bit;
            }
            double expected[MOST_BITS];
            plain_llrs(modulation, amplitude, amplitude * plain_point(modulation, label) + noise, expected);
            for (uint32_t bit = 0; bit < bits; bit++) {
                CHECK_NEAR(r.llrs[(symbol * bits + bit) * r.lanes + lane], expected[bit],
                           5e-5 + 1e-5 * fabs(expected[bit]));
            }
        }
    }
}

TEST(every_kernel_gives_the_llrs_of_a_plain_demapper)
{
    static const double points[] = {-20, 0, 8, 16, 22, 28, 40, 130};
    for (ldpc_kernel kernel = LDPC_KERNEL_PORTABLE; kernel <= LDPC_KERNEL_AVX512; kernel++) {
        for (size_t i = 0; ldpc_kernel_available(kernel) && i < LDPC_COUNT(points); i++) {
            check_llrs(ctx, kernel, LDPC_AWGN, points[i]);
            check_llrs(ctx, kernel, LDPC_RAYLEIGH, points[i]);
        }
    }
}

/* Q(sqrt(2 snr)), or its mean over the fades. */
static double tail(ldpc_channel_kind kind, double snr)
{
    return kind == LDPC_AWGN ? erfc(sqrt(snr)) / 2 : (1 - sqrt(snr / (1 + snr))) / 2;
}

/* That the phase is off by more than this angle, to one side (Craig 1991). */
static double phase_tail(ldpc_channel_kind kind, double snr, double angle)
{
    enum { STEPS = 400 };
    double sum = 0;
    for (int i = 0; i < STEPS; i++) {
        const double x = snr * pow(sin(angle) / sin((M_PI - angle) * (i + 0.5) / STEPS), 2);
        sum += kind == LDPC_AWGN ? exp(-x) : 1 / (1 + x);
    }
    return sum * (M_PI - angle) / STEPS / (2 * M_PI);
}

/* Of the nearest point; for square constellations by Cho and Yoon (2002). */
static double closed_form_ber(ldpc_modulation modulation, ldpc_channel_kind kind, double snr)
{
    if (modulation == LDPC_8PSK) {
        return 2 * (phase_tail(kind, snr, M_PI / 8) + phase_tail(kind, snr, 3 * M_PI / 8)) / 3;
    }
    const int bits = (int)ldpc_modulation_bits(modulation) / 2;
    const int levels = 1 << bits;
    double sum = 0;
    for (int k = 1; k <= bits; k++) {
        for (int i = 0; i < levels - (levels >> k); i++) {
            const int scaled = i << (k - 1);
            const int weight = (1 << (k - 1)) - (2 * scaled + levels) / (2 * levels);
            sum += (scaled / levels % 2 != 0 ? -2 : 2) * weight *
                   tail(kind, (2 * i + 1) * (2 * i + 1) * 1.5 * snr / (levels * levels - 1));
        }
    }
    return sum / levels / bits;
}

/* The length is a multiple of no symbol. Bytes and floats take turns, as do the interleavers. */
TEST(uncoded_error_rates_have_their_closed_forms_in_every_kernel)
{
    enum { K = 1000, FRAMES = 256 };
    static const double awgn_esn0_db[] = {0, 6, 11, 13, 19, 25};
    ldpc_code code = {.matrix = random_matrix(ctx, 1, K + 1, 1, 1, 1)};
    ldpc_link link = {.code = &code};
    ldpc_encoder *encoder = ldpc_encoder_create(ctx, code.matrix);
    link.encoder = encoder;
    uint64_t seed = 0;
    for (ldpc_kernel kernel = LDPC_KERNEL_PORTABLE; kernel <= LDPC_KERNEL_AVX512; kernel++) {
        for (link.modulation = LDPC_QPSK; ldpc_kernel_available(kernel) && link.modulation <= LDPC_256QAM;
             link.modulation++) {
            for (ldpc_channel_kind kind = LDPC_AWGN; kind <= LDPC_RAYLEIGH; kind++) {
                const double esn0_db = awgn_esn0_db[link.modulation] + (kind == LDPC_RAYLEIGH ? 5 : 0);
                const ldpc_run run = {ldpc_channel_at(kind, esn0_db, ++seed), .max_frames = FRAMES};
                const ldpc_decoder_settings settings = {
                    LDPC_NORMALISED_MIN_SUM,
                    .precision = kind == LDPC_AWGN && seed % 4 == 1 ? LDPC_INT8 : LDPC_FLOAT,
                    .kernel = kernel};
                link.interleaver = (ldpc_interleaver)(seed % 3);
                ldpc_counts counts = {0};
                CHECK(ldpc_link_simulate(ctx, &link, &settings, &run, &counts));
                const double expected =
                    K * FRAMES * closed_form_ber(link.modulation, kind, pow(10, esn0_db / 10));
                /* The bits of a symbol share their fade, and so their errors. */
                CHECK_NEAR(counts.bit_errors, expected, (kind == LDPC_RAYLEIGH ? 5 : 4) * sqrt(expected));
            }
        }
    }
    ldpc_encoder_destroy(encoder);
    ldpc_code_clear(&code);
}

static void check_layout(ldpc_context *ctx, ldpc_interleaver interleaver, const uint32_t *expected)
{
    uint32_t order[] = {0, 11, 10, 2, 9, 8};
    const uint32_t lengths[] = {7, 11};
    ldpc_arena arena = {.ctx = ctx};
    ldpc_symbols symbols;
    CHECK(ldpc_symbols_build(&arena, &symbols, LDPC_8PSK, interleaver, &(ldpc_channel){.seed = 1}, 12,
                             &(ldpc_pattern){order, 6, 1, 1}, (ldpc_rounds){lengths, 2}));
    CHECK_EQUAL(symbols.count, 5);
    uint32_t met[2] = {0, 0};
    for (uint32_t i = 0; i < 15; i++) {
        CHECK(expected == NULL || symbols.columns[i] == expected[i]);
        met[i >= 9] += symbols.columns[i] != LDPC_FILLER ? 1U << symbols.columns[i] : 0;
    }
    CHECK_EQUAL(met[0], 0x1fa);
    CHECK_EQUAL(met[1], 0xe04);
    ldpc_arena_free(&arena);
}

TEST(each_round_is_interleaved_on_its_own_and_fills_whole_symbols)
{
    const uint32_t x = LDPC_FILLER;
    check_layout(ctx, LDPC_INTERLEAVER_NONE,
                 (const uint32_t[]){1, 3, 4, 5, 6, 7, 8, x, x, 2, 9, 10, 11, x, x});
    check_layout(ctx, LDPC_INTERLEAVER_BLOCK,
                 (const uint32_t[]){1, 5, 8, 3, 6, x, 4, 7, x, 2, 10, x, 9, 11, x});
    check_layout(ctx, LDPC_INTERLEAVER_RANDOM, NULL);
}

/* Both follow from the LLRs of the simulator, which shares no code with the integrals. */
TEST(capacity_and_dispersion_are_the_moments_of_the_information_density)
{
    enum { LENGTH = 2400, FRAMES = 32 };
    static uint8_t bits[FRAMES * LENGTH];
    static float llrs[FRAMES * LENGTH];
    for (uint64_t i = 0, state = 1; i < sizeof bits; i++) {
        state = state * UINT64_C(6364136223846793005) + 1;
        bits[i] = (uint8_t)(state >> 63);
    }
    for (ldpc_modulation modulation = LDPC_BPSK; modulation <= LDPC_1024QAM; modulation++) {
        const uint32_t each = ldpc_modulation_bits(modulation);
        const ldpc_channel channel = ldpc_channel_at(LDPC_AWGN, 2.5 * each - 3, 1);
        CHECK(ldpc_channel_send(ctx, &channel, modulation, LDPC_INTERLEAVER_NONE, LENGTH, 5, FRAMES, bits,
                                llrs));
        const double symbols = (double)sizeof bits / each;
        double mean = 0;
        double square = 0;
        for (size_t i = 0; i < sizeof bits;) {
            double density = each;
            for (const size_t end = i + each; i < end; i++) {
                density -= log2(1 + exp((bits[i] != 0 ? 1.0 : -1.0) * llrs[i]));
            }
            mean += density / symbols;
            square += density * density / symbols;
        }
        const double dispersion = ldpc_modulation_dispersion(modulation, channel.parameter);
        CHECK_NEAR(ldpc_modulation_capacity(modulation, channel.parameter), mean,
                   4 * sqrt(dispersion / symbols));
        CHECK_NEAR(dispersion / (square - mean * mean), 1, 0.08);
        CHECK_NEAR(ldpc_modulation_capacity(modulation, 100), each, 1e-9);
    }
    for (int esn0_db = -10; esn0_db < 20; esn0_db++) {
        CHECK_NEAR(ldpc_modulation_capacity(LDPC_QPSK, esn0_db),
                   2 * ldpc_awgn_capacity(esn0_db - 10 * log10(2)), 1e-5);
    }
    CHECK_NEAR(ldpc_modulation_approximate_ebn0(LDPC_QPSK, 128, 64, 1e-3),
               ldpc_modulation_approximate_ebn0(LDPC_BPSK, 128, 64, 1e-3), 1e-3);
    const double ebn0_db = ldpc_modulation_approximate_ebn0(LDPC_64QAM, 1000, 750, 1e-3);
    CHECK_NEAR(ldpc_modulation_approximate_fer(LDPC_64QAM, 1000, 750, ebn0_db + 10 * log10(750 / 167.0)),
               1e-3, 1e-7);
}

TEST(what_cannot_be_modulated_is_refused)
{
    const uint8_t bits[2] = {0};
    float llrs[2];
    const ldpc_channel noisy = {LDPC_AWGN, 0, .seed = 1};
    const ldpc_channel flipping = {LDPC_BSC, 0.1, .seed = 1};
    CHECK(!ldpc_channel_send(ctx, &flipping, LDPC_QPSK, LDPC_INTERLEAVER_NONE, 2, 0, 1, bits, llrs));
    CHECK(strstr(ctx->message, "takes no modulation") != NULL);
    CHECK(!ldpc_channel_send(ctx, &noisy, (ldpc_modulation)9, LDPC_INTERLEAVER_NONE, 2, 0, 1, bits, llrs));
    CHECK(!ldpc_channel_send(ctx, &noisy, LDPC_QPSK, (ldpc_interleaver)9, 2, 0, 1, bits, llrs));
    CHECK_EQUAL(ctx->status, LDPC_ERROR_ARGUMENT);
    CHECK(isnan(ldpc_modulation_capacity((ldpc_modulation)9, 0)));
}

/* The labels, anticlockwise from the real axis. The first bit is written first. */
TEST(the_8psk_of_dvb_s2_has_its_labels_and_its_weak_bit_first)
{
    static const char labels[][4] = {"001", "000", "100", "110", "010", "011", "111", "101"};
    enum { SENT = 4000 };
    static uint8_t bits[3 * SENT];
    static float llrs[3 * SENT];
    for (size_t i = 0; i < SENT; i++) {
        uint32_t label = 0;
        for (size_t bit = 0; bit < 3; bit++) {
            bits[3 * i + bit] = labels[i % 8][bit] == '1';
            label |= (uint32_t)bits[3 * i + bit] << bit;
        }
        double point[2];
        ldpc_modulation_point(LDPC_8PSK_DVB_S2, label, point);
        CHECK_NEAR(cabs(point[0] + I * point[1] - cexp(I * M_PI * (double)(i % 8) / 4)), 0, 1e-12);
    }
    const ldpc_channel channel = ldpc_channel_at(LDPC_AWGN, 8, 1);
    CHECK(ldpc_channel_send(ctx, &channel, LDPC_8PSK_DVB_S2, LDPC_INTERLEAVER_NONE, 3 * SENT, 0, 1, bits,
                            llrs));
    double errors[3] = {0};
    for (size_t i = 0; i < sizeof bits; i++) {
        errors[i % 3] += (llrs[i] < 0) != bits[i];
    }
    /* The first bit changes at four of the eight borders, and each other at two. */
    const double border = erfc(sqrt(pow(10, 0.8)) * sin(M_PI / 8)) / 2 * SENT;
    CHECK_NEAR(errors[0], border, 4 * sqrt(border));
    CHECK_NEAR(errors[1], border / 2, 4 * sqrt(border / 2));
    CHECK_NEAR(errors[2], border / 2, 4 * sqrt(border / 2));
    CHECK_NEAR(ldpc_modulation_capacity(LDPC_8PSK_DVB_S2, 6), ldpc_modulation_capacity(LDPC_8PSK, 6), 1e-4);
}

/* Section 5.4.2.2 of TS 38.212: bit i of symbol j is bit i E/Q + j of the frame. */
TEST(the_encoder_interleaves_on_request_and_says_when_it_does_not)
{
    ldpc_code code = {.matrix = matrix_from_rows(ctx, "1101100 1011010 0111001")};
    ldpc_encoder *encoder = ldpc_encoder_create(ctx, code.matrix);
    const ldpc_link link = {&code, encoder, {0}, LDPC_16QAM, LDPC_INTERLEAVER_BLOCK};
    CHECK_EQUAL(ldpc_link_symbol_bits(&link), 8);
    for (uint32_t m = 0; m < 16; m++) {
        const uint8_t message[] = {m & 1, m >> 1 & 1, m >> 2 & 1, m >> 3 & 1};
        uint8_t plain[8] = {0};
        uint8_t interleaved[8];
        CHECK(ldpc_link_encode_interleaved(ctx, &link, 1, 1, message, interleaved));
        CHECK((m > 0) == (strstr(test_notes(), "before the link's interleaver") != NULL));
        CHECK(ldpc_link_encode(ctx, &link, 1, message, plain));
        for (size_t at = 0; at < 8; at++) {
            CHECK(interleaved[at] == plain[at % 4 * 2 + at / 4]);
        }
    }
    ldpc_encoder_destroy(encoder);
    ldpc_code_clear(&code);
}
