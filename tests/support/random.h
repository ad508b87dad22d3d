/* A source of choices: a seed for tests, or a fuzzer's bytes. The same generators serve both.
 * Make one choice in each statement, as C leaves the order of arguments open. */
#ifndef TEST_RANDOM_H
#define TEST_RANDOM_H

#include <topsweep/base.h>

typedef struct test_random {
    bool seeded;
    uint64_t state;
    const uint8_t *bytes;
    size_t left;
} test_random;

test_random random_seeded(uint64_t seed);

/* Choices are read from the bytes, as few as each needs, and are 0 once those run out. */
test_random random_from_bytes(const uint8_t *bytes, size_t size);
bool random_exhausted(const test_random *random);

uint64_t random_bits(test_random *random, uint32_t bits);

/* From 0 to bound - 1; from low to high, both included. */
uint32_t random_below(test_random *random, uint32_t bound);
int32_t random_between(test_random *random, int32_t low, int32_t high);

/* True once in `times`, and never when exhausted. */
bool random_one_in(test_random *random, uint32_t times);

/* Of either sign, below 2^bits in magnitude. */
void random_integer(mpz_ptr value, test_random *random, uint32_t bits);

/* Any finite double, each exponent being as likely as another. */
double random_double(test_random *random);

#endif
