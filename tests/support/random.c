#include "tests/support/random.h"

#include <string.h>

test_random random_seeded(uint64_t seed) {
    return (test_random){.seeded = true, .state = seed};
}

test_random random_from_bytes(const uint8_t *bytes, size_t size) {
    return (test_random){.bytes = bytes, .left = size};
}

bool random_exhausted(const test_random *random) {
    return !random->seeded && random->left == 0;
}

/* SplitMix64, of Steele, Lea and Flood. */
static uint64_t next_word(test_random *random) {
    random->state += UINT64_C(0x9e3779b97f4a7c15);
    uint64_t word = random->state;
    word = (word ^ (word >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    word = (word ^ (word >> 27)) * UINT64_C(0x94d049bb133111eb);
    return word ^ (word >> 31);
}

uint64_t random_bits(test_random *random, uint32_t bits) {
    uint64_t word = random->seeded ? next_word(random) : 0;
    for (uint32_t shift = 0; shift < bits && shift < 64 && random->left > 0; shift += 8) {
        word |= (uint64_t)*random->bytes++ << shift;
        random->left--;
    }
    return bits < 64 ? word & ((UINT64_C(1) << bits) - 1) : word;
}

uint32_t random_below(test_random *random, uint32_t bound) {
    if (bound <= 1) {
        return 0;
    }
    uint32_t bits = random->seeded ? 64 : 8;
    while (bits < 32 && (bound - 1) >> bits != 0) {
        bits += 8;
    }
    return (uint32_t)(random_bits(random, bits) % bound);
}

int32_t random_between(test_random *random, int32_t low, int32_t high) {
    return (int32_t)((int64_t)low + random_below(random, (uint32_t)((int64_t)high - low + 1)));
}

bool random_one_in(test_random *random, uint32_t times) {
    return !random_exhausted(random) && random_below(random, times) == times - 1;
}

void random_integer(mpz_ptr value, test_random *random, uint32_t bits) {
    /* A long number is grown from a short choice, so that it costs a fuzzer few bytes. */
    test_random grown = random_seeded(bits > 64 ? random_bits(random, 16) : 0);
    test_random *source = bits > 64 ? &grown : random;
    mpz_set_ui(value, 0);
    for (uint32_t done = 0; done < bits; done += 32) {
        const uint32_t step = bits - done < 32 ? bits - done : 32;
        mpz_mul_2exp(value, value, step);
        mpz_add_ui(value, value, (unsigned long)random_bits(source, step));
    }
    if (random_one_in(source, 2)) {
        mpz_neg(value, value);
    }
}

double random_double(test_random *random) {
    uint64_t bits = random_bits(random, 64);
    if ((bits >> 52 & 0x7ff) == 0x7ff) {
        bits &= ~(UINT64_C(0x7ff) << 52);
    }
    double value = 0;
    memcpy(&value, &bits, sizeof value);
    return value;
}
