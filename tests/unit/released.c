/*
 * A program that knows only the first release. Its functions keep their types and its enumerations their
 * values, and what it computes stays the same. Add to this file, but never change it.
 */
#include <ldpc/ldpc.h>

#include "support/check.h"

/* The pointer makes the linker look for the function too. */
#define RELEASED(name, result, ...)                                                                          \
    _Static_assert(_Generic(&name, result(*)(__VA_ARGS__) : 1, default : 0),                                 \
                   #name); /* NOLINT(bugprone-macro-parentheses) */                                          \
    __attribute__((used)) static void (*const linked_##name)(void) = (void (*)(void))(name)

RELEASED(ldpc_awgn_capacity, double, double);
RELEASED(ldpc_awgn_capacity_esn0, double, double);
RELEASED(ldpc_awgn_dispersion, double, double);
RELEASED(ldpc_normal_approximation_fer, double, uint32_t, uint32_t, double);
RELEASED(ldpc_normal_approximation_ebn0, double, uint32_t, uint32_t, double);
RELEASED(ldpc_channel_at, ldpc_channel, ldpc_channel_kind, double, uint64_t);
RELEASED(ldpc_esn0_from_ebn0, double, double, double);
RELEASED(ldpc_ebn0_from_esn0, double, double, double);
RELEASED(ldpc_transmit, bool, ldpc_context *, const ldpc_matrix *, const ldpc_encoder *, const ldpc_channel *,
         uint64_t, size_t, uint8_t *, float *);
RELEASED(ldpc_code_clear, void, ldpc_code *);
RELEASED(ldpc_code_set_pattern, bool, ldpc_context *, ldpc_code *, const ldpc_pattern *);
RELEASED(ldpc_code_sent, uint32_t, const ldpc_code *);
RELEASED(ldpc_code_mark_sent, void, const ldpc_code *, bool *);
RELEASED(ldpc_code_select, bool, ldpc_context *, ldpc_code *, uint64_t);
RELEASED(ldpc_code_fingerprint, uint64_t, const ldpc_code *);
RELEASED(ldpc_code_recovery_steps, bool, ldpc_context *, const ldpc_code *, uint32_t *);
RELEASED(ldpc_rate_parse, bool, ldpc_context *, const char *, ldpc_rate *);
RELEASED(ldpc_rate_length, uint64_t, ldpc_rate, uint32_t);
RELEASED(ldpc_girth, bool, ldpc_context *, const ldpc_matrix *, uint32_t *);
RELEASED(ldpc_sent_graph, ldpc_matrix *, ldpc_context *, const ldpc_code *);
RELEASED(ldpc_count_cycles, bool, ldpc_context *, const ldpc_matrix *, uint32_t, ldpc_cycle_count *,
         ldpc_cycle_count *);
RELEASED(ldpc_ace_bins, size_t, const ldpc_matrix *, uint32_t);
RELEASED(ldpc_ace_histogram, bool, ldpc_context *, const ldpc_matrix *, uint32_t, uint64_t *);
RELEASED(ldpc_decoder_defaults, ldpc_decoder_settings, void);
RELEASED(ldpc_decoder_factor, double, const ldpc_decoder_settings *);
RELEASED(ldpc_kernel_available, bool, ldpc_kernel);
RELEASED(ldpc_kernel_name, const char *, ldpc_kernel);
RELEASED(ldpc_decoder_create, ldpc_decoder *, ldpc_context *, const ldpc_code *, const ldpc_encoder *,
         const ldpc_decoder_settings *);
RELEASED(ldpc_decoder_destroy, void, ldpc_decoder *);
RELEASED(ldpc_decode, void, ldpc_decoder *, size_t, const float *, uint8_t *, ldpc_outcome *);
RELEASED(ldpc_degrees_add, bool, ldpc_degrees *, uint32_t, double);
RELEASED(ldpc_degrees_weight, double, const ldpc_degrees *, uint32_t);
RELEASED(ldpc_degrees_parse, bool, ldpc_context *, const char *, ldpc_degrees *);
RELEASED(ldpc_degrees_normalise, void, const ldpc_context *, const char *, ldpc_degrees *);
RELEASED(ldpc_degrees_format, void, const ldpc_degrees *, char *);
RELEASED(ldpc_degrees_to_counts, ldpc_degrees, const ldpc_degrees *, uint32_t);
RELEASED(ldpc_density_threshold, bool, ldpc_context *, const ldpc_degrees *, const ldpc_degrees *,
         ldpc_threshold *);
RELEASED(ldpc_density_concentrated_rho, bool, ldpc_context *, const ldpc_degrees *, double, ldpc_degrees *);
RELEASED(ldpc_density_defaults, ldpc_density_settings, double);
RELEASED(ldpc_density_optimize, bool, ldpc_context *, const ldpc_density_settings *, ldpc_degrees *,
         ldpc_degrees *);
RELEASED(ldpc_member_matrix, ldpc_matrix *, ldpc_context *, const ldpc_code *);
RELEASED(ldpc_generator_matrix, ldpc_matrix *, ldpc_context *, const ldpc_code *, const ldpc_encoder *);
RELEASED(ldpc_encoder_create, ldpc_encoder *, ldpc_context *, const ldpc_matrix *);
RELEASED(ldpc_encoder_destroy, void, ldpc_encoder *);
RELEASED(ldpc_encoder_dimension, uint32_t, const ldpc_encoder *);
RELEASED(ldpc_encoder_information_columns, const uint32_t *, const ldpc_encoder *);
RELEASED(ldpc_encoder_words, size_t, const ldpc_encoder *);
RELEASED(ldpc_encode_sliced, void, const ldpc_encoder *, uint64_t *);
RELEASED(ldpc_encode, bool, ldpc_context *, const ldpc_encoder *, size_t, const uint8_t *, uint8_t *);
RELEASED(ldpc_extend_defaults, ldpc_extend_settings, void);
RELEASED(ldpc_extend, bool, ldpc_context *, ldpc_code *, uint32_t, uint64_t, const ldpc_extend_settings *);
RELEASED(ldpc_family_defaults, ldpc_family_settings, uint32_t);
RELEASED(ldpc_design_family, bool, ldpc_context *, const ldpc_family_settings *, ldpc_code *);
RELEASED(ldpc_read_code, bool, ldpc_context *, FILE *, const char *, const ldpc_read_settings *, ldpc_code *);
RELEASED(ldpc_read_pattern, bool, ldpc_context *, FILE *, const char *, ldpc_code *);
RELEASED(ldpc_write_code, bool, ldpc_context *, FILE *, const ldpc_code *, const ldpc_write_settings *);
RELEASED(ldpc_write_pattern, bool, ldpc_context *, FILE *, const ldpc_pattern *);
RELEASED(ldpc_simulate_harq, bool, ldpc_context *, const ldpc_code *, const ldpc_encoder *,
         const ldpc_decoder_settings *, const ldpc_run *, const uint32_t *, size_t, ldpc_harq_result *);
RELEASED(ldpc_binomial_interval, ldpc_interval, uint64_t, uint64_t);
RELEASED(ldpc_matrix_create, ldpc_matrix *, ldpc_context *, uint32_t, uint32_t, const ldpc_edge *, size_t);
RELEASED(ldpc_matrix_destroy, void, ldpc_matrix *);
RELEASED(ldpc_matrix_transpose, ldpc_matrix *, ldpc_context *, const ldpc_matrix *);
RELEASED(ldpc_matrix_list_edges, void, const ldpc_matrix *, ldpc_edge *);
RELEASED(ldpc_peg_defaults, ldpc_peg_settings, uint32_t, uint32_t);
RELEASED(ldpc_peg_set_lambda, void, const ldpc_context *, ldpc_peg_settings *, const ldpc_degrees *);
RELEASED(ldpc_peg, ldpc_matrix *, ldpc_context *, const ldpc_peg_settings *);
RELEASED(ldpc_puncture_defaults, ldpc_puncture_settings, void);
RELEASED(ldpc_puncture, bool, ldpc_context *, ldpc_code *, const ldpc_encoder *, uint32_t,
         const ldpc_puncture_settings *);
RELEASED(ldpc_counts_add, void, ldpc_counts *, const ldpc_counts *);
RELEASED(ldpc_simulate, bool, ldpc_context *, const ldpc_code *, const ldpc_encoder *,
         const ldpc_decoder_settings *, const ldpc_run *, ldpc_counts *);
RELEASED(ldpc_find_target, bool, ldpc_context *, const ldpc_code *, const ldpc_encoder *,
         const ldpc_decoder_settings *, const ldpc_run *, double, ldpc_target *);

_Static_assert(LDPC_AWGN == 0 && LDPC_RAYLEIGH == 1 && LDPC_BSC == 2 && LDPC_BEC == 3, "released values");
_Static_assert(LDPC_OK == 0 && LDPC_ERROR_MEMORY == 1 && LDPC_ERROR_DATA == 2 && LDPC_ERROR_ARGUMENT == 3 &&
                   LDPC_ERROR_LIMIT == 4 && LDPC_ERROR_IO == 5,
               "released values");
_Static_assert(LDPC_SUM_PRODUCT == 0 && LDPC_MIN_SUM == 1 && LDPC_NORMALISED_MIN_SUM == 2 &&
                   LDPC_OFFSET_MIN_SUM == 3,
               "released values");
_Static_assert(LDPC_FLOODING == 0 && LDPC_LAYERED == 1, "released values");
_Static_assert(LDPC_FLOAT == 0 && LDPC_INT8 == 1, "released values");
_Static_assert(LDPC_KERNEL_BEST == 0 && LDPC_KERNEL_PORTABLE == 1 && LDPC_KERNEL_AVX2 == 2 &&
                   LDPC_KERNEL_AVX512 == 3,
               "released values");
_Static_assert(LDPC_EXTEND_RAPTOR == 0 && LDPC_EXTEND_CC == 1 && LDPC_EXTEND_ACE == 2 &&
                   LDPC_EXTEND_PLAIN == 3 && LDPC_EXTEND_FAMILY == 4,
               "released values");
_Static_assert(LDPC_FORMAT_AUTO == 0 && LDPC_FORMAT_ALIST == 1 && LDPC_FORMAT_QC == 2 &&
                   LDPC_FORMAT_MTX == 3 && LDPC_FORMAT_DENSE == 4 && LDPC_FORMAT_PEG == 5 &&
                   LDPC_FORMAT_ROWS == 6 && LDPC_FORMAT_SHIFTS == 7,
               "released values");
_Static_assert(LDPC_PEG_ACE == 0 && LDPC_PEG_PLAIN == 1 && LDPC_PEG_E2RC == 2, "released values");
_Static_assert(LDPC_PUNCTURE_RECOVER == 0 && LDPC_PUNCTURE_CC == 1 && LDPC_PUNCTURE_ACE == 2 &&
                   LDPC_PUNCTURE_SIM == 3 && LDPC_PUNCTURE_RANDOM == 4 && LDPC_PUNCTURE_HA == 5 &&
                   LDPC_PUNCTURE_SPREAD == 6 && LDPC_PUNCTURE_E2RC == 7,
               "released values");

static ldpc_code build_family(ldpc_context *ctx)
{
    const ldpc_peg_settings peg = {.columns = 120, .rows = 60, .method = LDPC_PEG_ACE, .seed = 3};
    ldpc_code code = {.matrix = ldpc_peg(ctx, &peg)};
    CHECK(code.matrix != NULL);
    ldpc_encoder *encoder = ldpc_encoder_create(ctx, code.matrix);
    const ldpc_puncture_settings puncture = {.method = LDPC_PUNCTURE_RANDOM, .seed = 3};
    const ldpc_extend_settings extend = {.method = LDPC_EXTEND_RAPTOR, .seed = 3};
    CHECK(encoder != NULL && ldpc_puncture(ctx, &code, encoder, 20, &puncture));
    CHECK(ldpc_extend(ctx, &code, 60, 150, &extend) && ldpc_code_select(ctx, &code, 110));
    ldpc_encoder_destroy(encoder);
    return code;
}

/* Settings that are filled in by hand, without the defaults functions, mean what they did. */
TEST(a_family_is_built_simulated_and_decoded_as_before)
{
    enum { FRAMES = 128, K = 60, COLUMNS = 150 };
    ldpc_code code = build_family(ctx);
    ldpc_encoder *encoder = ldpc_encoder_create(ctx, code.matrix);
    const ldpc_decoder_settings settings = {
        .algorithm = LDPC_OFFSET_MIN_SUM, .schedule = LDPC_LAYERED, .iterations = 20};
    const ldpc_run run = {.channel = ldpc_channel_at(LDPC_AWGN, -1, 7), .max_frames = FRAMES};
    ldpc_counts counts = {0};
    CHECK(encoder != NULL && ldpc_simulate(ctx, &code, encoder, &settings, &run, &counts));
    CHECK_EQUAL(ldpc_code_fingerprint(&code) >> 32, 4192597073);
    CHECK_EQUAL(counts.frame_errors, 44);
    CHECK_EQUAL(counts.iterations, 1229);

    static uint8_t messages[FRAMES * K];
    static uint8_t decoded[FRAMES * K];
    static float llrs[FRAMES * COLUMNS];
    ldpc_outcome outcomes[FRAMES];
    ldpc_decoder *decoder = ldpc_decoder_create(ctx, &code, encoder, &settings);
    CHECK(decoder != NULL &&
          ldpc_transmit(ctx, code.matrix, encoder, &run.channel, 0, FRAMES, messages, llrs));
    ldpc_decode(decoder, FRAMES, llrs, decoded, outcomes);
    uint64_t bit_errors = 0;
    for (size_t i = 0; i < sizeof messages; i++) {
        bit_errors += messages[i] != decoded[i];
    }
    CHECK_EQUAL(bit_errors, counts.bit_errors);
    ldpc_decoder_destroy(decoder);
    ldpc_encoder_destroy(encoder);
    ldpc_code_clear(&code);
}
