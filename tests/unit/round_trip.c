/* Whatever is written reads back, in a format told from its content, as the same matrix, order and member. */
#include "base/memory.h"
#include "base/random.h"
#include "support/check.h"
#include "support/matrices.h"
#include "support/small_codes.h"

#include <ldpc/derive.h>
#include <ldpc/family.h>
#include <ldpc/format.h>
#include <ldpc/layers.h>
#include <ldpc/qc.h>
#include <ldpc/standard.h>

#include <stdlib.h>
#include <string.h>

enum { MOST_DENSE_CELLS = 50000 };

static const ldpc_design_record design = {"ldpc-peg -k 9 --pattern 'Z = 4 /* [ %{'",
                                          "--iterations 6 --crc 6"};

static bool is_same(const uint32_t *a, const uint32_t *b, uint32_t count)
{
    return count == 0 || memcmp(a, b, count * sizeof *a) == 0;
}

static bool is_same_code(const ldpc_code *a, const ldpc_code *b)
{
    const ldpc_matrix *m = a->matrix;
    const ldpc_pattern *p = &a->pattern;
    return m->rows == b->matrix->rows && m->columns == b->matrix->columns &&
           is_same(m->row_start, b->matrix->row_start, m->rows + 1) &&
           is_same(m->row_columns, b->matrix->row_columns, m->edges) && p->length == b->pattern.length &&
           p->punctured == b->pattern.punctured && p->never == b->pattern.never &&
           is_same(p->order, b->pattern.order, p->length);
}

/* Gives the size of the file. */
static size_t check_format(const ldpc_code *code, ldpc_write_settings settings)
{
    ldpc_context quiet = {.threads = 1};
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    CHECK(stream != NULL && ldpc_write_code(&quiet, stream, code, &settings));
    fclose(stream);
    stream = fmemopen(text, size, "r");
    ldpc_design_record record;
    ldpc_code again;
    if (!ldpc_read_code(&quiet, stream, "file", &(ldpc_read_settings){.design = &record}, &again) ||
        !is_same_code(code, &again)) {
        test_fail(__FILE__, __LINE__, "this does not read back (%s):\n%.600s", quiet.message, text);
    }
    CHECK(strcmp(record.flags, settings.design != NULL ? design.flags : "") == 0);
    CHECK(strcmp(record.command, settings.design != NULL ? design.command : "") == 0);
    ldpc_code_clear(&again);
    fclose(stream);
    free(text);
    return size;
}

static void check_formats(const ldpc_code *code, bool designed)
{
    const ldpc_design_record *record = designed ? &design : NULL;
    const uint64_t cells = (uint64_t)code->matrix->rows * code->matrix->columns;
    for (size_t i = 0; i < ldpc_output_formats.count; i++) {
        const ldpc_format format = (ldpc_format)ldpc_choice_at(&ldpc_output_formats, i)->value;
        if (format != LDPC_FORMAT_DENSE || cells <= MOST_DENSE_CELLS) {
            check_format(code, (ldpc_write_settings){.format = format, .design = record});
        }
    }
    check_format(code, (ldpc_write_settings){.unpadded = true, .design = record});
    check_format(code, (ldpc_write_settings){.rows_first = true, .design = record});
}

static void draw_pattern(ldpc_context *ctx, ldpc_random *random, ldpc_code *code)
{
    const uint32_t columns = code->matrix->columns;
    ldpc_pattern pattern = {ldpc_allocate(ctx, columns, sizeof(uint32_t)), 0, 0, 0};
    CHECK(pattern.order != NULL);
    for (uint32_t i = 0; i < columns; i++) {
        const uint32_t j = (uint32_t)ldpc_random_below(random, i + 1);
        pattern.order[i] = pattern.order[j];
        pattern.order[j] = i;
    }
    pattern.length = (uint32_t)ldpc_random_below(random, columns + 1);
    pattern.punctured = (uint32_t)ldpc_random_below(random, pattern.length + 1);
    pattern.never = (uint32_t)ldpc_random_below(random, pattern.punctured + 1);
    CHECK(ldpc_code_set_pattern(ctx, code, &pattern));
    ldpc_free(pattern.order);
}

enum { SHORTEN, ORDER_LAYERS, TRIM, SYSTEMATIC, STEPS };

static void derive(ldpc_context *ctx, ldpc_random *random, int step, ldpc_code *code)
{
    ldpc_encoder *encoder = ldpc_encoder_create(ctx, code->matrix);
    CHECK(encoder != NULL);
    const uint32_t k = ldpc_encoder_dimension(encoder);
    if (k > 0) {
        const uint32_t bits = (uint32_t)ldpc_random_below(random, (k + 2) / 3);
        ldpc_code derived;
        CHECK(step == SHORTEN        ? ldpc_code_shorten(ctx, code, encoder, bits, &derived)
              : step == ORDER_LAYERS ? ldpc_code_order_layers(ctx, code, encoder, &derived)
              : step == TRIM         ? ldpc_code_trim(ctx, code, encoder, &derived, NULL)
                                     : ldpc_code_systematic(ctx, code, encoder, &derived));
        ldpc_code_clear(code);
        *code = derived;
    }
    ldpc_encoder_destroy(encoder);
}

/* A random member, then each step in turn or not. Clears the code. */
static void check_derived_codes(ldpc_context *ctx, uint64_t seed, ldpc_code *code)
{
    ldpc_random random = ldpc_random_start(seed, 1);
    ldpc_pattern *pattern = &code->pattern;
    pattern->punctured =
        pattern->never + (uint32_t)ldpc_random_below(&random, pattern->length - pattern->never + 1);
    check_formats(code, seed % 2 == 0);
    for (int step = 0; step < STEPS; step++) {
        if (ldpc_random_below(&random, 3) > 0) {
            derive(ctx, &random, step, code);
            check_formats(code, seed % 2 == 0);
        }
    }
    ldpc_code_clear(code);
}

TEST(tiny_tables_of_circulants)
{
    for (uint32_t seed = 0; seed < 4000; seed++) {
        ldpc_random random = ldpc_random_start(seed, 0);
        ldpc_qc qc = {.rows = 1 + seed % 4, .columns = 1 + seed / 4 % 5, .lift = 1 + seed / 20 % 5};
        for (uint32_t block = 0; block < qc.rows * qc.columns; block++) {
            const uint32_t shift = (uint32_t)ldpc_random_below(&random, qc.lift + 1);
            CHECK(shift == qc.lift || ldpc_qc_add(ctx, &qc, block / qc.columns, block % qc.columns, shift));
        }
        ldpc_code code = {.matrix = ldpc_qc_expand(ctx, &qc)};
        CHECK(code.matrix != NULL);
        if (ldpc_random_below(&random, 3) == 0) {
            draw_pattern(ctx, &random, &code);
        }
        check_formats(&code, seed % 7 == 0);
        ldpc_code_clear(&code);
        ldpc_qc_clear(&qc);
    }
}

TEST(small_codes_with_awkward_features)
{
    for (uint64_t seed = 0; seed < 300; seed++) {
        ldpc_code code = small_code(ctx, 24, seed);
        check_derived_codes(ctx, seed, &code);
    }
}

TEST(standard_codes)
{
    static const ldpc_standard_settings standards[] = {
        {.standard = LDPC_STANDARD_NR, .k = 21, .length = 60},
        {.standard = LDPC_STANDARD_NR, .k = 20, .length = 300},
        {.standard = LDPC_STANDARD_NR, .k = 100, .length = 333},
        {.standard = LDPC_STANDARD_NR, .k = 310, .length = 400},
        {.standard = LDPC_STANDARD_WIFI, .length = 648, .rate = {3, 4}},
        {.standard = LDPC_STANDARD_CCSDS_TC, .length = 128},
    };
    for (uint64_t seed = 0; seed < 4 * LDPC_COUNT(standards); seed++) {
        ldpc_code code;
        CHECK(ldpc_standard_code(ctx, &standards[seed % LDPC_COUNT(standards)], &code));
        check_derived_codes(ctx, seed, &code);
    }
}

TEST(a_designed_family)
{
    ldpc_family_settings settings = ldpc_family_defaults(45);
    settings.effort = 0;
    settings.highest_rate = (ldpc_rate){2, 3};
    settings.lowest_rate = (ldpc_rate){1, 3};
    settings.lift = 8;
    ldpc_code family = {0};
    CHECK(ldpc_design_family(ctx, &settings, &family));
    for (uint64_t seed = 0; seed < 20; seed++) {
        ldpc_matrix *transposed = ldpc_matrix_transpose(ctx, family.matrix);
        CHECK(transposed != NULL);
        ldpc_code copy = {.matrix = ldpc_matrix_transpose(ctx, transposed)};
        CHECK(copy.matrix != NULL && ldpc_code_set_pattern(ctx, &copy, &family.pattern));
        check_derived_codes(ctx, seed, &copy);
        ldpc_matrix_destroy(transposed);
    }
    ldpc_code_clear(&family);
}

TEST(dvb_s2_stays_a_small_table_when_shortened_and_punctured)
{
    ldpc_random random = ldpc_random_start(1, 0);
    const ldpc_standard_settings dvb = {.standard = LDPC_STANDARD_DVB_S2, .length = 16200, .rate = {2, 3}};
    const ldpc_write_settings qc = {.format = LDPC_FORMAT_QC};
    ldpc_code code;
    CHECK(ldpc_standard_code(ctx, &dvb, &code) && check_format(&code, qc) < 4000);
    derive(ctx, &random, SHORTEN, &code);
    CHECK(check_format(&code, qc) < 4000);
    draw_pattern(ctx, &random, &code);
    check_format(&code, qc);
    ldpc_code_clear(&code);
}

TEST(a_huge_table_of_zeros_is_refused_before_anything_is_written)
{
    ldpc_code code = {.matrix = random_matrix(ctx, 15000, 30000, 3, 3, 1)};
    const ldpc_format formats[] = {LDPC_FORMAT_QC, LDPC_FORMAT_DENSE};
    for (size_t i = 0; i < LDPC_COUNT(formats); i++) {
        FILE *stream = tmpfile();
        CHECK(stream != NULL &&
              !ldpc_write_code(ctx, stream, &code, &(ldpc_write_settings){.format = formats[i]}));
        CHECK(ctx->status == LDPC_ERROR_LIMIT && strstr(ctx->message, "alist or mtx") != NULL);
        CHECK_EQUAL(ftell(stream), 0);
        fclose(stream);
    }
    ldpc_code_clear(&code);
}
