/* Doubles by their bits, which no floating-point mode affects, and the mixing of bits. */
#ifndef TSW_BASE_BITS_H
#define TSW_BASE_BITS_H

#include <stdint.h>
#include <string.h>

#define TSW_SIGN_BIT (UINT64_C(1) << 63)
#define TSW_FRACTION_BITS ((UINT64_C(1) << 52) - 1)
#define TSW_GOLDEN_RATIO UINT64_C(0x9e3779b97f4a7c15)

/* For the few functions that are the body of a hot loop, or must stay out of it. */
#ifdef __GNUC__
#define TSW_INLINE static inline __attribute__((always_inline))
#define TSW_OUT_OF_LINE static __attribute__((noinline))
#define TSW_COLD static __attribute__((noinline, cold))
#define TSW_PREFETCH(address) __builtin_prefetch(address)
#define TSW_RARELY(condition) __builtin_expect((condition), 0)
#else
#define TSW_INLINE static inline
#define TSW_OUT_OF_LINE static
#define TSW_COLD static
#define TSW_PREFETCH(address) ((void)(address))
#define TSW_RARELY(condition) (condition)
#endif

TSW_INLINE uint64_t tsw_double_bits(double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

TSW_INLINE double tsw_bits_double(uint64_t bits) {
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

/* 2^exponent, for -1022 <= exponent <= 1023. */
static inline double tsw_power_of_two(int32_t exponent) {
    return tsw_bits_double((uint64_t)(exponent + 1023) << 52);
}

/* The finaliser of SplitMix64: a bijection in which each bit affects all others. */
static inline uint64_t tsw_mix(uint64_t value) {
    value = (value ^ (value >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    value = (value ^ (value >> 27)) * UINT64_C(0x94d049bb133111eb);
    return value ^ (value >> 31);
}

/* Extends a digest by one word. It detects accidents; it is not cryptographic. */
static inline uint64_t tsw_digest(uint64_t digest, uint64_t word) {
    return tsw_mix(digest + TSW_GOLDEN_RATIO) ^ tsw_mix(word);
}

static inline uint64_t tsw_choose_two(uint64_t count) {
    return count * (count - 1) / 2;
}

#endif
