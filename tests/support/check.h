/* The unit test harness: TEST(name) { ... } defines a test, and a CHECK that fails ends it. */
#ifndef TESTS_CHECK_H
#define TESTS_CHECK_H

#include <ldpc/context.h>

#include <math.h>

typedef struct test_case {
    const char *file;
    const char *name;
    void (*run)(ldpc_context *ctx);
    struct test_case *next;
} test_case;

void test_register(test_case *test);
_Noreturn void test_fail(const char *file, int line, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
_Noreturn void test_skip(const char *reason);

/* Skips a test that is too slow, or cannot run, under a sanitizer or an emulator. */
void test_needs_native_build(void);

/* The path of a file under LDPC_CORPUS, valid until the next call. Skips the test where there is no corpus.
 */
const char *test_corpus_path(const char *directory, const char *file);

/* The notes that the library has given during this test, one a line. */
const char *test_notes(void);

/* Each test gets a fresh context, ctx. */
#define TEST(name)                                                                                           \
    static void test_##name(ldpc_context *ctx);                                                              \
    __attribute__((constructor)) static void register_##name(void)                                           \
    {                                                                                                        \
        static test_case test = {__FILE__, #name, test_##name, NULL};                                        \
        test_register(&test);                                                                                \
    }                                                                                                        \
    static void test_##name(ldpc_context *ctx __attribute__((unused)))

#define CHECK(condition) ((condition) ? (void)0 : test_fail(__FILE__, __LINE__, "%s", #condition))

#define CHECK_NEAR(actual, expected, tolerance)                                                              \
    do {                                                                                                     \
        const double actual_ = (double)(actual);                                                             \
        const double expected_ = (double)(expected);                                                         \
        if (!(fabs(actual_ - expected_) <= (tolerance))) {                                                   \
            test_fail(__FILE__, __LINE__, "%s is %.17g, expected %.17g", #actual, actual_, expected_);       \
        }                                                                                                    \
    } while (0)

/* For whole numbers up to 2^53. */
#define CHECK_EQUAL(actual, expected) CHECK_NEAR(actual, expected, 0)

#endif
