/* The verify build, for tests, rechecks every filtered answer and every step, and aborts on a
 * difference. In any other build these checks are compiled but never run. */
#ifndef TSW_BASE_VERIFY_H
#define TSW_BASE_VERIFY_H

#ifdef TSW_VERIFY
#undef NDEBUG
#include <assert.h>
#define TSW_VERIFYING 1
#define TSW_CHECK(condition) assert(condition)
#else
#define TSW_VERIFYING 0
#define TSW_CHECK(condition) ((void)(0 && (condition)))
#endif

#endif
