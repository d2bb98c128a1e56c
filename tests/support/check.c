#include "support/check.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static test_case *first_test;
static test_case **last_link = &first_test;
static const test_case *current;
static ldpc_context context;
static jmp_buf test_end;
static char notes[8192];

void test_register(test_case *test)
{
    *last_link = test;
    last_link = &test->next;
}

static void print_verdict(const char *verdict)
{
    const char *file = strrchr(current->file, '/') + 1;
    printf("%s %.*s: %s", verdict, (int)strcspn(file, "."), file, current->name);
}

void test_fail(const char *file, int line, const char *format, ...)
{
    print_verdict("FAIL");
    printf("\n    %s:%d: ", file, line);
    va_list arguments;
    va_start(arguments, format);
    vprintf(format, arguments);
    va_end(arguments);
    printf("\n    last error: %s\n", context.message);
    longjmp(test_end, 1);
}

void test_skip(const char *reason)
{
    print_verdict("skip");
    printf(": %s\n", reason);
    longjmp(test_end, 1);
}

static bool is_set(const char *value)
{
    return value != NULL && value[0] != '\0';
}

void test_needs_native_build(void)
{
    if (is_set(getenv("LDPC_INSTRUMENTED"))) {
        test_skip("the build is instrumented");
    }
}

const char *test_corpus_path(const char *directory, const char *file)
{
    static char path[4096];
    const char *corpus = getenv("LDPC_CORPUS");
    if (!is_set(corpus)) {
        test_skip("LDPC_CORPUS is not set");
    }
    snprintf(path, sizeof path, "%s/%s/%s", corpus, directory, file);
    return path;
}

const char *test_notes(void)
{
    return notes;
}

static void keep_note(void *user, const char *text)
{
    (void)user;
    const size_t used = strlen(notes);
    snprintf(notes + used, sizeof notes - used, "%s\n", text);
}

static void run_current(void)
{
    context = (ldpc_context){.note = keep_note};
    notes[0] = '\0';
    if (setjmp(test_end) == 0) {
        current->run(&context);
        print_verdict("ok");
        putchar('\n');
    }
    fflush(stdout);
}

/* An argument selects the tests that have it in their name. Weak, so that benchmarks can use the helpers. */
__attribute__((weak)) int main(int argc, char **argv)
{
    for (current = first_test; current != NULL; current = current->next) {
        if (argc < 2 || strstr(current->name, argv[1]) != NULL) {
            run_current();
        }
    }
    return 0;
}
