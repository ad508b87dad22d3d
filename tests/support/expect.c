#include "tests/support/expect.h"

#include <stdarg.h>
#include <stdlib.h>

static _Thread_local void (*print_case)(FILE *stream, const void *subject);
static _Thread_local const void *current_case;

void test_describe(void (*print)(FILE *stream, const void *subject), const void *subject) {
    print_case = print;
    current_case = subject;
}

_Noreturn void test_fail(const char *file, int line, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)fprintf(stderr, "%s:%d: FAILED: ", file, line);
    (void)vfprintf(stderr, format, arguments);
    (void)fputc('\n', stderr);
    va_end(arguments);
    if (print_case != NULL) {
        print_case(stderr, current_case);
    }
    abort();
}

void *test_allocate(size_t count, size_t size) {
    void *block = calloc(count > 0 ? count : 1, size);
    EXPECT(block != NULL);
    return block;
}

void *test_extend(void *array, size_t count, size_t size) {
    const bool full = (count & (count - 1)) == 0;
    void *extended = full ? realloc(array, (count > 0 ? 2 * count : 1) * size) : array;
    EXPECT(extended != NULL);
    return extended;
}
