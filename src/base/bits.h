/* Small helpers for all folders: hints to the compiler, doubles as their bits (which no
 * floating-point mode affects), and the mixing of bits for hashes and samples. */
#ifndef TSI_BASE_BITS_H
#define TSI_BASE_BITS_H

#include "base/verify.h"
#include <stdint.h>
#include <string.h>

#define TSI_SIGN_BIT (UINT64_C(1) << 63)
#define TSI_FRACTION_BITS ((UINT64_C(1) << 52) - 1)
#define TSI_GOLDEN_RATIO UINT64_C(0x9e3779b97f4a7c15)

/* For the few functions that are the body of a hot loop, or must stay out of it. */
#ifdef __GNUC__
#define TSI_INLINE static inline __attribute__((always_inline))
#define TSI_OUT_OF_LINE static __attribute__((noinline))
#define TSI_COLD static __attribute__((noinline, cold))
#define TSI_PREFETCH(address) __builtin_prefetch(address)
#define TSI_RARELY(condition) __builtin_expect((condition), 0)
#else
#define TSI_INLINE static inline
#define TSI_OUT_OF_LINE static
#define TSI_COLD static
#define TSI_PREFETCH(address) ((void)(address))
#define TSI_RARELY(condition) (condition)
#endif

TSI_INLINE uint64_t tsi_double_bits(double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

TSI_INLINE double tsi_bits_double(uint64_t bits) {
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

/* 2^exponent, for -1022 <= exponent <= 1023. */
static inline double tsi_power_of_two(int32_t exponent) {
    TSI_CHECK(exponent >= -1022 && exponent <= 1023);
    return tsi_bits_double((uint64_t)(exponent + 1023) << 52);
}

/* The finaliser of SplitMix64: a bijection in which each bit affects all others. */
static inline uint64_t tsi_mix(uint64_t value) {
    value = (value ^ (value >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    value = (value ^ (value >> 27)) * UINT64_C(0x94d049bb133111eb);
    return value ^ (value >> 31);
}

/* Extends a digest by one word. It detects accidents; it is not cryptographic. */
static inline uint64_t tsi_digest(uint64_t digest, uint64_t word) {
    return tsi_mix(digest + TSI_GOLDEN_RATIO) ^ tsi_mix(word);
}

static inline uint64_t tsi_choose_two(uint64_t count) {
    return count * (count - 1) / 2;
}

#endif
