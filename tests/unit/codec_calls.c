/* What a codec asks of the C library. The linker wraps the functions that allocate, free or lock. */
#include "support/allocation.h"
#include "support/check.h"
#include "support/codec_trial.h"
#include "support/matrices.h"

#include "base/random.h"
#include "codec/codec.h"

#include <ldpc/standard.h>

#include <pthread.h>

static size_t wrapped_calls;

#define COUNTED(type, name, parameters, call)                                                                \
    type real_##name parameters __asm__("__real_" #name);                                                    \
    type wrap_##name parameters __asm__("__wrap_" #name);                                                    \
    type wrap_##name parameters                                                                              \
    {                                                                                                        \
        wrapped_calls++;                                                                                     \
        call;                                                                                                \
    }

/* clang-format off */
COUNTED(void *, malloc, (size_t size), return real_malloc(size))
COUNTED(void, free, (void *block), real_free(block))
COUNTED(void, qsort, (void *items, size_t count, size_t size, int (*order)(const void *, const void *)),
        real_qsort(items, count, size, order))
COUNTED(int, pthread_mutex_lock, (pthread_mutex_t *mutex), return real_pthread_mutex_lock(mutex))
COUNTED(int, pthread_create, (pthread_t *thread, const pthread_attr_t *how, void *(*run)(void *), void *data),
        return real_pthread_create(thread, how, run, data))
/* clang-format on */

enum { K = 70, LONGEST = 330 };

static size_t calls_so_far(void)
{
    return wrapped_calls + allocations_so_far();
}

/* The noise is strong enough that post-processing gets frames. Returns whether the frame was refused. */
static bool send_frame(ldpc_codec *codec, ldpc_random *random)
{
    uint8_t payload[(K + 7) / 8] = {(uint8_t)ldpc_random_next(random)};
    uint8_t bits[(LONGEST + 7) / 8];
    float llrs[LONGEST];
    int8_t counts[LONGEST];
    ldpc_codec_encode(codec, payload, bits);
    for (size_t i = 0; i < ldpc_codec_length(codec); i++) {
        counts[i] =
            (int8_t)((bits[i / 8] >> (7 - i % 8) & 1 ? -19 : -11) + (int)(ldpc_random_next(random) % 31));
        llrs[i] = (float)counts[i] / 4;
    }
    ldpc_codec_decode_int8(codec, counts, payload);
    return ldpc_codec_decode(codec, llrs, payload) < 0;
}

TEST(an_open_codec_neither_allocates_nor_locks_for_any_member)
{
    static const char *const settings[] = {
        "iterations=5",
        "crc=6 decoder=oms schedule=layered precision=int8 iterations=5",
        "crc=6 decoder=oms schedule=layered layer_order=best precision=int8 iterations=5 search=8 osd=1",
    };
    ldpc_code code;
    CHECK(ldpc_standard_code(ctx, &(ldpc_standard_settings){.k = K, .length = LONGEST}, &code));
    ldpc_random random = ldpc_random_start(1, 0);
    for (size_t i = 0; i < LDPC_COUNT(settings); i++) {
        const size_t unopened = calls_so_far();
        ldpc_codec *codec = open_codec(ctx, &code, settings[i]);
        const size_t opened = calls_so_far();
        uint32_t refused = 0;
        for (size_t length = K; length <= LONGEST; length++) {
            CHECK(ldpc_codec_set_length(codec, length));
            refused += length % 10 == 0 && send_frame(codec, &random);
        }
        CHECK(opened > unopened && refused > 0);
        CHECK_EQUAL(calls_so_far(), opened);
        ldpc_codec_close(codec);
    }
    ldpc_code_clear(&code);
}

/* Punctured at random, its members have stopping sets, and checks that make no layers. */
TEST(the_reserve_holds_every_member_of_an_awkward_family)
{
    static const char *const settings[] = {"iterations=5 search=8 osd=1",
                                           "decoder=oms schedule=layered precision=int8"};
    for (uint64_t seed = 0; seed < 8; seed++) {
        ldpc_code code = {.matrix = random_matrix(ctx, 50, 90, 1 + seed % 2, 3, seed)};
        uint32_t order[50];
        for (uint32_t i = 0; i < LDPC_COUNT(order); i++) {
            order[i] = (uint32_t)(seed + 37 * i) % 90;
        }
        CHECK(ldpc_code_set_pattern(ctx, &code, &(ldpc_pattern){order, LDPC_COUNT(order), 0, 0}));
        ldpc_codec *codec = open_codec(ctx, &code, settings[seed / 2 % 2]);
        for (size_t length = 40; length <= 90; length++) {
            CHECK(ldpc_codec_set_length(codec, length));
        }
        ldpc_codec_close(codec);
        ldpc_code_clear(&code);
    }
}

static bool open_and_close(ldpc_context *ctx, const void *link)
{
    const ldpc_decoder_settings settings = settings_from(ctx, "decoder=oms schedule=layered precision=int8");
    ldpc_codec *codec = ldpc_link_codec(ctx, link, &settings);
    ldpc_codec_close(codec);
    return codec != NULL;
}

TEST(opening_survives_any_failed_allocation)
{
    ldpc_code code;
    CHECK(ldpc_standard_code(ctx, &(ldpc_standard_settings){.k = 30, .length = 60}, &code));
    ldpc_encoder *encoder = ldpc_encoder_create(ctx, code.matrix);
    check_allocation_failures(open_and_close, &(ldpc_link){.code = &code, .encoder = encoder});
    ldpc_encoder_destroy(encoder);
    ldpc_code_clear(&code);
}
