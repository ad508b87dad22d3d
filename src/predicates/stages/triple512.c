/* Each product is given the bits that its operands' lengths call for, and no more. */
#include "predicates/stages/triple512.h"

#include "number/epsilon.h"

bool tsi_triple512_set_numbers(tsi_triple512 *triple, const tsi_number *const numbers[3],
                               const int32_t shift[3]) {
    /* The unit 2^two 5^five is the coarsest of which all three are multiples. */
    int32_t two = INT32_MAX;
    int32_t five = INT32_MAX;
    for (int k = 0; k < 3; k++) {
        const tsi_number *number = numbers[k];
        if (number->five == TSI_NUMBER_BIG) {
            return false;
        }
        if (number->mantissa != 0) {
            two = number->two + shift[k] < two ? number->two + shift[k] : two;
            five = number->five < five ? number->five : five;
        }
    }
    triple->bits = 1;
    triple->exact = true;
    for (int k = 0; k < 3; k++) {
        const tsi_number *number = numbers[k];
        const bool zero = number->mantissa == 0;
        const uint32_t bits = tsi_int512_set_parts(
            &triple->c[k], number->mantissa, zero ? 0 : (uint32_t)(number->two + shift[k] - two),
            zero ? 0 : (uint32_t)(number->five - five));
        triple->bits = bits > triple->bits ? bits : triple->bits;
    }
    return triple->bits <= TSI_INT512_BITS;
}

bool tsi_triple512_set_point(tsi_triple512 *triple, const tsi_number xy[2],
                             const int32_t shift[3]) {
    static const tsi_number one = {.mantissa = 1};
    return tsi_triple512_set_numbers(triple, (const tsi_number *const[]){&xy[0], &xy[1], &one},
                                     shift);
}

void tsi_triple512_set_triple(tsi_triple512 *triple, const tsi_triple *source,
                              const int32_t shift[3], mpz_ptr scratch) {
    /* Bits `lowest` to `highest` - 1 hold all entries, with their signs. */
    int64_t lowest = INT32_MAX;
    int64_t highest = INT32_MIN;
    for (int k = 0; k < 3; k++) {
        if (mpz_sgn(source->c[k]) != 0) {
            const int64_t low = (int64_t)mpz_scan1(source->c[k], 0) + shift[k];
            const int64_t high = (int64_t)mpz_sizeinbase(source->c[k], 2) + shift[k] + 1;
            lowest = low < lowest ? low : lowest;
            highest = high > highest ? high : highest;
        }
    }
    triple->exact = highest - lowest <= TSI_INT512_BITS;
    triple->bits = triple->exact ? (uint32_t)(highest - lowest) : TSI_INT512_BITS;
    for (int k = 0; k < 3; k++) {
        tsi_int512_set_z(&triple->c[k], source->c[k], shift[k] + (triple->bits - highest), scratch);
    }
}

tsi_fixed_triple tsi_triple512_get_fixed(const tsi_triple512 *triple) {
    const int32_t unit = (int32_t)triple->bits - TSI_FIXED_BITS;
    tsi_fixed_triple fixed;
    for (int k = 0; k < 3; k++) {
        fixed.c[k] = tsi_fixed_of(tsi_int128_of(tsi_int512_extract(&triple->c[k], unit + 64),
                                                tsi_int512_extract(&triple->c[k], unit)));
    }
    return fixed;
}

/* Do its entries have no more bits than it claims? */
static bool is_valid(const tsi_triple512 *triple) {
    return tsi_int512_length(triple->c, 3) <= triple->bits;
}

void tsi_triple512_cross(tsi_triple512 *product, const tsi_triple512 *a, const tsi_triple512 *b) {
    TSI_CHECK(is_valid(a) && is_valid(b));
    product->bits = a->bits + b->bits;
    product->exact = a->exact && b->exact;
    for (int k = 0; k < 3; k++) {
        const int i = (k + 1) % 3;
        const int j = (k + 2) % 3;
        tsi_int512_minor(&product->c[k], &a->c[i], &b->c[j], &a->c[j], &b->c[i], product->bits);
    }
}

/* The bits that hold a sum of products of entries with its sign, or 0 if it cannot be computed. */
static uint32_t bits_needed(const tsi_triple512 *a, const tsi_triple512 *b, uint32_t known) {
    TSI_CHECK(is_valid(a) && is_valid(b));
    const uint32_t bits = 1 + (a->bits + b->bits > known ? a->bits + b->bits - known : 0);
    return a->exact && b->exact && bits <= TSI_INT512_BITS ? bits : 0;
}

int tsi_triple512_dot_sign(const tsi_triple512 *a, const tsi_triple512 *b, uint32_t known) {
    const uint32_t bits = bits_needed(a, b, known);
    if (bits == 0) {
        return TSI_UNSURE;
    }
    tsi_int512 value;
    tsi_int512_dot(&value, a->c, b->c, bits);
    return tsi_int512_sign(&value);
}

int tsi_triple512_minor_sign(const tsi_triple512 *a, const tsi_triple512 *b, int i, int j,
                             uint32_t known) {
    const uint32_t bits = bits_needed(a, b, known);
    if (bits == 0) {
        return TSI_UNSURE;
    }
    tsi_int512 value;
    tsi_int512_minor(&value, &a->c[i], &b->c[j], &a->c[j], &b->c[i], bits);
    return tsi_int512_sign(&value);
}

bool tsi_triple512_round(double *rounded, const tsi_triple512 *point, int axis, int32_t shift) {
    return point->exact && point->bits < TSI_INT512_BITS &&
           tsi_int512_round_quotient(rounded, &point->c[axis], &point->c[2], shift);
}
