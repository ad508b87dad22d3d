/* The stages of ladder.h that are not inline. They form a determinant as fixed point does, as
 * a . (b x c). That is what lets the fixed-point bound limit the size of the 512-bit value. */
#include "predicates/signs/ladder.h"

int tsi_floating_stage(const tsi_coordinates *coordinates, const tsi_test *test) {
    tsi_floating_triple a;
    tsi_floating_triple b;
    tsi_floating_triple c;
    if (!tsi_operand_floating(&a, coordinates, test->a) ||
        !tsi_operand_floating(&b, coordinates, test->b)) {
        return TSI_UNSURE;
    }
    if (test->formula == TSI_DETERMINANT) {
        if (!tsi_operand_floating(&c, coordinates, test->c)) {
            return TSI_UNSURE;
        }
        b = tsi_floating_cross(&b, &c);
    }
    return tsi_floating_sign(test->formula == TSI_MINOR
                                 ? tsi_floating_minor(&a, &b, test->i, test->j)
                                 : tsi_floating_dot(&a, &b));
}

int tsi_wide_stage(tsi_predicates *predicates, const tsi_test *test, uint32_t known) {
    tsi_triple512 a;
    tsi_triple512 b;
    if ((predicates != NULL && !predicates->arithmetic->rational) ||
        !tsi_operand_wide(&a, predicates, &test->a) ||
        !tsi_operand_wide(&b, predicates, &test->b)) {
        return TSI_UNSURE;
    }
    if (test->formula != TSI_DETERMINANT) {
        return test->formula == TSI_DOT ? tsi_triple512_dot_sign(&a, &b, known)
                                        : tsi_triple512_minor_sign(&a, &b, test->i, test->j, known);
    }
    tsi_triple512 c;
    tsi_triple512 product;
    if (!tsi_operand_wide(&c, predicates, &test->c)) {
        return TSI_UNSURE;
    }
    tsi_triple512_cross(&product, &b, &c);
    return tsi_triple512_dot_sign(&a, &product, known);
}

static uint32_t degree_of(const tsi_operand *operand) {
    return (uint32_t)(operand->first.kind != TSI_NO_FACTOR) + tsi_is_product(*operand);
}

uint32_t tsi_exact_value(tsi_predicates *predicates, const tsi_test *test) {
    const tsi_triple *a = tsi_operand_exact(&predicates->operand[0], predicates, &test->a);
    const tsi_triple *b = tsi_operand_exact(&predicates->operand[1], predicates, &test->b);
    if (test->formula == TSI_DETERMINANT) {
        const tsi_triple *c = tsi_operand_exact(&predicates->operand[2], predicates, &test->c);
        tsi_triple_cross(&predicates->factor[0], b, c);
        b = &predicates->factor[0];
    }
    if (test->formula == TSI_MINOR) {
        tsi_triple_minor(predicates->value, a, b, test->i, test->j);
    } else {
        tsi_triple_dot(predicates->value, a, b);
    }
    return degree_of(&test->a) + degree_of(&test->b) + degree_of(&test->c);
}

int tsi_exact_stage(tsi_predicates *predicates, const tsi_test *test) {
    if (predicates != NULL) {
        return predicates->arithmetic->sign(predicates, test);
    }
    tsi_predicates own;
    tsi_predicates_init_loose(&own);
    const int sign = own.arithmetic->sign(&own, test);
    tsi_predicates_clear(&own);
    return sign;
}
