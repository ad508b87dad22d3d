/* The two long forms of an operand. Numbered factors take theirs from the context. */
#include "predicates/forms/operand.h"

static bool factor_wide(tsi_triple512 *wide, tsi_predicates *predicates, tsi_factor factor) {
    static const int32_t no_shift[3] = {0, 0, 0};
    if (factor.kind != TSI_LOOSE_FACTOR) {
        *wide = *tsi_cached_exact(predicates, factor.kind == TSI_LINE_FACTOR
                                                  ? factor.index
                                                  : tsi_point_key(predicates, factor.index));
        return true;
    }
    if (factor.loose->wide != NULL) {
        *wide = *factor.loose->wide;
        return true;
    }
    return factor.loose->number[0] != NULL &&
           tsi_triple512_set_numbers(wide, factor.loose->number, no_shift);
}

bool tsi_operand_wide(tsi_triple512 *wide, tsi_predicates *predicates, const tsi_operand *operand) {
    if (!tsi_is_product(*operand)) {
        return factor_wide(wide, predicates, operand->first);
    }
    tsi_triple512 first;
    tsi_triple512 second;
    if (!factor_wide(&first, predicates, operand->first) ||
        !factor_wide(&second, predicates, operand->second)) {
        return false;
    }
    tsi_triple512_cross(wide, &first, &second);
    return true;
}

static const tsi_triple *factor_exact(tsi_triple *scratch, tsi_predicates *predicates,
                                      tsi_factor factor) {
    if (factor.kind != TSI_LOOSE_FACTOR) {
        return factor.kind == TSI_LINE_FACTOR ? tsi_exact_line(scratch, predicates, factor.index)
                                              : tsi_exact_point(scratch, predicates, factor.index);
    }
    const tsi_loose *loose = factor.loose;
    if (loose->exact != NULL) {
        return loose->exact;
    }
    mpq_t *value = predicates->coordinate;
    for (int k = 0; k < 3; k++) {
        if (loose->word != NULL) {
            tsi_integer_set_i64(scratch->c[k], loose->word->c[k]);
        } else {
            tsi_number_get_q(value[k], loose->number[k]);
        }
    }
    if (loose->word == NULL) {
        tsi_triple_set_q(scratch, value[0], value[1], value[2]);
    }
    return scratch;
}

const tsi_triple *tsi_operand_exact(tsi_triple *scratch, tsi_predicates *predicates,
                                    const tsi_operand *operand) {
    if (!tsi_is_product(*operand)) {
        return factor_exact(scratch, predicates, operand->first);
    }
    tsi_triple_cross(scratch, factor_exact(&predicates->factor[0], predicates, operand->first),
                     factor_exact(&predicates->factor[1], predicates, operand->second));
    return scratch;
}
