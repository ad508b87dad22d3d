/* The one sequence of stages, or "ladder", by which the sign of a determinant is decided.
 *
 * A caller tries a filter on its own doubles, and gives the result to tsi_decide with the test. If
 * the filter has abstained, these stages follow, each if all operands have its form (operand.h):
 *
 *   names              the operands are known to be dependent, as a line and its own end are
 *   64-bit integers    exact (triple64.h)
 *   floating point     only where exponents lie far apart: decides all but near ties (floating.h)
 *   fixed point        decides all but ties and the very nearest misses (fixed.h)
 *   512-bit integers   exact. After fixed point the value is known to be tiny, so its residue
 *                      modulo 2^512 is enough even for long operands (triple512.h)
 *   GMP                exact, or for a regular polygon precise enough (context.h)
 *
 * Names, words and fixed point are inline. A caller's formula and kinds of operand are constants,
 * so the compiler keeps only the code for those. The verify build confirms every sign by the last
 * stage.
 */
#ifndef TSI_PREDICATES_SIGNS_LADDER_H
#define TSI_PREDICATES_SIGNS_LADDER_H

#include "predicates/forms/operand.h"

struct tsi_test {
    enum { TSI_MINOR, TSI_DOT, TSI_DETERMINANT } formula;
    int i, j;
    tsi_operand a, b, c;
};

/* a[i] b[j] - a[j] b[i] */
TSI_INLINE tsi_test tsi_minor(tsi_operand a, tsi_operand b, int i, int j) {
    return (tsi_test){.formula = TSI_MINOR, .i = i, .j = j, .a = a, .b = b};
}

/* Of a point and a line, in that order. */
TSI_INLINE tsi_test tsi_dot(tsi_operand a, tsi_operand b) {
    return (tsi_test){.formula = TSI_DOT, .a = a, .b = b};
}

TSI_INLINE tsi_test tsi_determinant(tsi_operand a, tsi_operand b, tsi_operand c) {
    return (tsi_test){.formula = TSI_DETERMINANT, .a = a, .b = b, .c = c};
}

/* --- The stages. Each returns the sign, or TSI_UNSURE. --- */

TSI_INLINE bool tsi_same_factor(tsi_factor a, tsi_factor b) {
    return a.kind == b.kind && a.index == b.index && a.loose == b.loose;
}

TSI_INLINE bool tsi_same_operand(tsi_operand a, tsi_operand b) {
    return tsi_same_factor(a.first, b.first) && tsi_same_factor(a.second, b.second);
}

/* Is `of` made from the factor: a product of it and another, or a line with it as an end? If so,
 * their dot product is 0. */
TSI_INLINE bool tsi_is_made_from(const tsi_predicates *predicates, tsi_operand of,
                                 tsi_factor factor) {
    if (tsi_is_product(of)) {
        return tsi_same_factor(of.first, factor) || tsi_same_factor(of.second, factor);
    }
    if (of.first.kind != TSI_LINE_FACTOR || factor.kind != TSI_POINT_FACTOR ||
        predicates->coordinates->ends == NULL) {
        return false;
    }
    const uint32_t *ends = predicates->coordinates->ends[of.first.index];
    return ends[0] == factor.index || ends[1] == factor.index;
}

/* Are the three operands of a determinant made from one factor? */
TSI_INLINE bool tsi_share_a_factor(const tsi_predicates *predicates, tsi_test test) {
    tsi_operand parts = test.a;
    if (!tsi_is_product(parts)) {
        if (parts.first.kind != TSI_LINE_FACTOR || predicates->coordinates->ends == NULL) {
            return false;
        }
        const uint32_t *ends = predicates->coordinates->ends[parts.first.index];
        parts = tsi_product_operand(tsi_point_operand(ends[0]), tsi_point_operand(ends[1]));
    }
    return (tsi_is_made_from(predicates, test.b, parts.first) &&
            tsi_is_made_from(predicates, test.c, parts.first)) ||
           (tsi_is_made_from(predicates, test.b, parts.second) &&
            tsi_is_made_from(predicates, test.c, parts.second));
}

TSI_INLINE bool tsi_is_zero_by_names(const tsi_predicates *predicates, tsi_test test) {
    if (test.formula == TSI_DOT) {
        return !tsi_is_product(test.a) && tsi_is_made_from(predicates, test.b, test.a.first);
    }
    return tsi_same_operand(test.a, test.b) ||
           (test.formula == TSI_DETERMINANT &&
            (tsi_same_operand(test.b, test.c) || tsi_same_operand(test.c, test.a) ||
             tsi_share_a_factor(predicates, test)));
}

TSI_INLINE int tsi_word_stage(const tsi_predicates *predicates, tsi_test test) {
    if (test.formula == TSI_MINOR && (tsi_is_product(test.a) || tsi_is_product(test.b))) {
        tsi_int128 a[2];
        tsi_int128 b[2];
        return tsi_operand_entries(a, predicates, test.a, test.i, test.j) &&
                       tsi_operand_entries(b, predicates, test.b, test.i, test.j)
                   ? tsi_int128_minor_sign(a[0], b[1], a[1], b[0])
                   : TSI_UNSURE;
    }
    tsi_triple64 a;
    tsi_triple64 b;
    tsi_triple64 c;
    if (!tsi_operand_word(&a, predicates, test.a) || !tsi_operand_word(&b, predicates, test.b)) {
        return TSI_UNSURE;
    }
    if (test.formula != TSI_DETERMINANT) {
        return test.formula == TSI_DOT
                   ? tsi_triple64_dot_sign(&a, &b)
                   : tsi_int128_sign(tsi_triple64_minor(&a, &b, test.i, test.j));
    }
    return tsi_operand_word(&c, predicates, test.c) ? tsi_triple64_determinant_sign(&a, &b, &c)
                                                    : TSI_UNSURE;
}

/* If it has run and abstains, it sets *known to what tsi_triple512_dot_sign may assume. */
TSI_INLINE int tsi_fixed_stage(uint32_t *known, tsi_predicates *predicates, tsi_test test) {
    tsi_fixed_triple scratch;
    tsi_fixed_triple b;
    if (!tsi_keep_fixed(&b, tsi_operand_fixed(&scratch, predicates, test.b))) {
        return TSI_UNSURE;
    }
    if (test.formula == TSI_DETERMINANT) {
        const tsi_fixed_triple *c = tsi_operand_fixed(&scratch, predicates, test.c);
        if (c == NULL) {
            return TSI_UNSURE;
        }
        b = tsi_fixed_cross(&b, c);
    }
    const tsi_fixed_triple *a = tsi_operand_fixed(&scratch, predicates, test.a);
    if (a == NULL) {
        return TSI_UNSURE;
    }
    *known = TSI_FIXED_KNOWN_BITS;
    return tsi_fixed_sign(test.formula == TSI_MINOR ? tsi_fixed_minor(a, &b, test.i, test.j)
                                                    : tsi_fixed_dot(a, &b));
}

int tsi_floating_stage(const tsi_coordinates *coordinates, const tsi_test *test);
int tsi_wide_stage(tsi_predicates *predicates, const tsi_test *test, uint32_t known);

/* The last stage, which always decides. It counts nothing. */
int tsi_exact_stage(tsi_predicates *predicates, const tsi_test *test);

/* For an arithmetic: sets predicates->value to the test's formula of the exact forms. Returns how
 * many entries of lines or points are multiplied in each of its terms. */
uint32_t tsi_exact_value(tsi_predicates *predicates, const tsi_test *test);

/* --- The ladder --- */

/* All stages between the filter and GMP. These allocate nothing. */
TSI_INLINE int tsi_integer_stages(tsi_predicates *predicates, tsi_test test) {
    if (tsi_is_zero_by_names(predicates, test)) {
        return 0;
    }
    uint32_t known = 0;
    int sign = tsi_word_stage(predicates, test);
    if (sign == TSI_UNSURE && predicates != NULL && predicates->coordinates != NULL &&
        TSI_RARELY(predicates->coordinates->frame.spread)) {
        const tsi_test copy = test;
        sign = tsi_floating_stage(predicates->coordinates, &copy);
    }
    if (sign == TSI_UNSURE) {
        sign = tsi_fixed_stage(&known, predicates, test);
    }
    if (TSI_RARELY(sign == TSI_UNSURE)) {
        const tsi_test copy = test; /* so that `test` can stay in registers */
        sign = tsi_wide_stage(predicates, &copy, known);
    }
    return sign;
}

/* The sign of a test, given that of its filter. Counts the stage that decides. `predicates` may be
 * NULL if all operands are loose. */
TSI_INLINE int tsi_decide(tsi_predicates *predicates, int filtered, tsi_test test) {
    const int sign = filtered != TSI_UNSURE ? filtered : tsi_integer_stages(predicates, test);
    if (predicates != NULL) {
        predicates->decided[filtered != TSI_UNSURE ? TSW_STAGE_FILTER
                            : sign != TSI_UNSURE   ? TSW_STAGE_INTEGER
                                                   : TSW_STAGE_EXACT]++;
    }
    if (sign != TSI_UNSURE && !TSI_VERIFYING) {
        return sign;
    }
    const tsi_test copy = test;
    return tsi_confirm(sign, tsi_exact_stage(predicates, &copy));
}

#endif
