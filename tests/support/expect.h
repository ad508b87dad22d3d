/* Assertions that cost nothing when they hold, for tests and fuzz targets alike. Check's own write
 * to a file each time, which is too slow for inner loops. */
#ifndef TEST_EXPECT_H
#define TEST_EXPECT_H

#include <topsweep/base.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#define EXPECT(condition) ((condition) ? (void)0 : test_fail(__FILE__, __LINE__, "%s", #condition))
#define EXPECT_MSG(condition, ...)                                                                 \
    ((condition) ? (void)0 : test_fail(__FILE__, __LINE__, __VA_ARGS__))
#define EXPECT_EQ(actual, expected)                                                                \
    test_expect_equal((int64_t)(actual), (int64_t)(expected), #actual, __FILE__, __LINE__)
#define EXPECT_STATUS(call, expected) test_expect_status(call, expected, #call, __FILE__, __LINE__)
#define EXPECT_OK(call) EXPECT_STATUS(call, TSW_OK)

/* Prints the message and the case at hand, and aborts. */
__attribute__((format(printf, 3, 4))) _Noreturn void test_fail(const char *file, int line,
                                                               const char *format, ...);

/* Sets how a failure on this thread describes the case at hand. NULL: it does not. */
void test_describe(void (*print)(FILE *stream, const void *subject), const void *subject);

/* Zeroed and never NULL. Release with free. */
__attribute__((returns_nonnull)) void *test_allocate(size_t count, size_t size);

/* Returns `array`, which holds `count` items and began as NULL, with room for one more. */
__attribute__((returns_nonnull)) void *test_extend(void *array, size_t count, size_t size);

static inline void test_expect_equal(int64_t actual, int64_t expected, const char *text,
                                     const char *file, int line) {
    if (actual != expected) {
        test_fail(file, line, "%s is %lld, not %lld", text, (long long)actual, (long long)expected);
    }
}

static inline void test_expect_status(tsw_status actual, tsw_status expected, const char *text,
                                      const char *file, int line) {
    if (actual != expected) {
        test_fail(file, line, "%s gave \"%s\", not \"%s\"", text, tsw_status_message(actual),
                  tsw_status_message(expected));
    }
}

#endif
