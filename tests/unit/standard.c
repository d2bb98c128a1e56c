#include <ldpc/encoder.h>
#include <ldpc/standard.h>

#include "base/memory.h"
#include "base/random.h"
#include "support/allocation.h"
#include "support/check.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* Every listed code has its size and rank. The fingerprints are of codes that matched the corpus. */
static void check_standard(ldpc_context *ctx, ldpc_standard standard, size_t count, uint64_t stored)
{
    const uint32_t redundant_rows = standard == LDPC_STANDARD_CCSDS_C2 ? 2 : 0;
    uint64_t fingerprint = 0;
    size_t index = 0;
    for (ldpc_standard_settings entry; ldpc_standard_entry(standard, index, &entry); index++) {
        ldpc_code code;
        CHECK(ldpc_standard_code(ctx, &entry, &code));
        ldpc_encoder *encoder = ldpc_encoder_create(ctx, code.matrix);
        CHECK(encoder != NULL);
        CHECK_EQUAL(ldpc_code_sent(&code), entry.length);
        CHECK_EQUAL(code.pattern.never, code.pattern.punctured);
        CHECK_EQUAL(ldpc_encoder_dimension(encoder), entry.k);
        CHECK_EQUAL(code.matrix->rows, code.matrix->columns - entry.k + redundant_rows);
        CHECK(redundant_rows > 0 || ldpc_encoder_information_columns(encoder)[entry.k - 1] == entry.k - 1);
        fingerprint = ldpc_hash(fingerprint, ldpc_code_fingerprint(&code));
        ldpc_encoder_destroy(encoder);
        ldpc_code_clear(&code);
    }
    CHECK_EQUAL(index, count);
    if (fingerprint != stored) {
        test_fail(__FILE__, __LINE__, "standard %d has the fingerprint 0x%016" PRIx64, (int)standard,
                  fingerprint);
    }
}

TEST(wifi)
{
    check_standard(ctx, LDPC_STANDARD_WIFI, 12, 0x908f1080df526e25);
}

TEST(wimax)
{
    check_standard(ctx, LDPC_STANDARD_WIMAX, 133, 0x351297f26b025b46);
}

TEST(ccsds_telecommand)
{
    check_standard(ctx, LDPC_STANDARD_CCSDS_TC, 3, 0x7617f69fcdad5b3c);
}

TEST(ccsds_c2)
{
    check_standard(ctx, LDPC_STANDARD_CCSDS_C2, 1, 0xe52627b70b89f45e);
}

TEST(ar4ja)
{
    test_needs_native_build();
    check_standard(ctx, LDPC_STANDARD_AR4JA, 9, 0x2edd71218d8a53e1);
}

TEST(dvb_s2)
{
    test_needs_native_build();
    check_standard(ctx, LDPC_STANDARD_DVB_S2, 21, 0x95d54fb478bf8f71);
    CHECK(strstr(test_notes(), "calls rate 1/4 has K 3240") != NULL);
}

TEST(nr)
{
    test_needs_native_build();
    check_standard(ctx, LDPC_STANDARD_NR, 102, 0x1c53505bb27e75a6);
}

TEST(nr_chooses_base_graph_and_lift_by_the_rules)
{
    /* K, length, block rows of the graph, Z: both sides of each threshold. */
    const uint32_t cases[][4] = {{1, 3, 42, 2},          {192, 400, 42, 32},     {193, 400, 42, 26},
                                 {292, 300, 42, 40},     {293, 300, 46, 14},     {560, 1200, 42, 72},
                                 {561, 1200, 42, 64},    {640, 1300, 42, 72},    {670, 1000, 42, 72},
                                 {671, 1000, 46, 32},    {3824, 8000, 42, 384},  {3825, 8000, 46, 176},
                                 {3840, 15360, 42, 384}, {3840, 15359, 46, 176}, {3841, 15364, 46, 176}};
    for (size_t i = 0; i < LDPC_COUNT(cases); i++) {
        const ldpc_standard_settings settings = {.k = cases[i][0], .length = cases[i][1]};
        ldpc_code code;
        CHECK(ldpc_standard_code(ctx, &settings, &code));
        const double with_repeats = settings.length + 2 * cases[i][3] - settings.k;
        CHECK_EQUAL(code.matrix->rows, fmax(cases[i][2] * cases[i][3], with_repeats));
        CHECK_EQUAL(ldpc_code_sent(&code), settings.length);
        CHECK((strstr(test_notes(), "would split") != NULL) == (settings.k == 3841));
        ldpc_code_clear(&code);
    }
}

TEST(nr_of_any_k_is_systematic_and_repeats_its_circular_buffer)
{
    for (uint32_t k = 1; k < 90; k += 1 + k / 4) {
        const ldpc_standard_settings settings = {.k = k, .length = 2000, .base_graph = 1 + k % 2};
        ldpc_code code;
        CHECK(ldpc_standard_code(ctx, &settings, &code));
        ldpc_encoder *encoder = ldpc_encoder_create(ctx, code.matrix);
        CHECK(encoder != NULL && ldpc_encoder_dimension(encoder) == k);
        CHECK_EQUAL(ldpc_encoder_information_columns(encoder)[k - 1], k - 1);
        uint64_t *words = calloc(ldpc_encoder_words(encoder), sizeof *words);
        CHECK(words != NULL);
        for (uint32_t i = 0; i < k; i++) {
            words[i] = ldpc_hash(k, i);
        }
        ldpc_encode_sliced(encoder, words);
        const uint32_t never = code.pattern.never;
        const uint32_t lift = never < 4 ? 2 : never / 2;
        const uint32_t buffer = k - never + (settings.base_graph == 1 ? 46 : 42) * lift;
        CHECK(memcmp(words + never, words + never + buffer, (2000 - buffer) * sizeof *words) == 0);
        CHECK(ldpc_code_select(ctx, &code, k) && !ldpc_code_select(ctx, &code, 2001));
        free(words);
        ldpc_encoder_destroy(encoder);
        ldpc_code_clear(&code);
    }
}

TEST(an_unknown_standard_is_an_error)
{
    ldpc_standard_settings settings = {.standard = (ldpc_standard)ldpc_standards.count};
    ldpc_code code;
    CHECK(!ldpc_standard_code(ctx, &settings, &code) && ctx->status == LDPC_ERROR_ARGUMENT);
    CHECK(!ldpc_standard_entry(settings.standard, 0, &settings));
}

static bool build(ldpc_context *ctx, const void *input)
{
    ldpc_code code;
    const bool ok = ldpc_standard_code(ctx, input, &code);
    ldpc_code_clear(&code);
    return ok;
}

TEST(allocation_failures)
{
    for (size_t i = 0; i < ldpc_standards.count; i++) {
        ldpc_standard_settings entry;
        CHECK(ldpc_standard_entry((ldpc_standard)ldpc_choice_at(&ldpc_standards, i)->value, 0, &entry));
        check_allocation_failures(build, &entry);
    }
}
