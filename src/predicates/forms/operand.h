/* The operands of tests. An operand is a homogeneous triple that gives, on demand, the form in
 * which each stage of a test computes.
 *
 * It is one "factor", or the cross product of two, such as the crossing of two lines. A factor is a
 * numbered line or point of the context's coordinates, or else a "loose" triple, which belongs to
 * no input. A function for a form returns false if the operand has no such form.
 */
#ifndef TSI_PREDICATES_FORMS_OPERAND_H
#define TSI_PREDICATES_FORMS_OPERAND_H

#include "predicates/forms/cache.h"
#include "predicates/forms/integers.h"
#include "predicates/stages/floating.h"

/* Three exact numbers, from which each form is made when it is needed; or else those forms that its
 * owner has ready, of which `word` or `exact` must be one. Numbers serve only where the context has
 * no coordinates. Where it has, ready forms are in the frames of the input's own. */
typedef struct tsi_loose {
    const tsi_number *number[3];
    const tsi_triple64 *word;
    const tsi_triple512 *wide;
    const tsi_triple *exact;
} tsi_loose;

typedef struct tsi_factor {
    enum { TSI_NO_FACTOR, TSI_LINE_FACTOR, TSI_POINT_FACTOR, TSI_LOOSE_FACTOR } kind;
    uint32_t index;
    const tsi_loose *loose;
} tsi_factor;

typedef struct tsi_operand {
    tsi_factor first, second;
} tsi_operand;

TSI_INLINE tsi_operand tsi_line_operand(uint32_t line) {
    return (tsi_operand){.first = {TSI_LINE_FACTOR, line, NULL}};
}

TSI_INLINE tsi_operand tsi_point_operand(uint32_t point) {
    return (tsi_operand){.first = {TSI_POINT_FACTOR, point, NULL}};
}

TSI_INLINE tsi_operand tsi_loose_operand(const tsi_loose *loose) {
    return (tsi_operand){.first = {TSI_LOOSE_FACTOR, 0, loose}};
}

/* Of two operands that are single factors. */
TSI_INLINE tsi_operand tsi_product_operand(tsi_operand a, tsi_operand b) {
    return (tsi_operand){a.first, b.first};
}

TSI_INLINE tsi_operand tsi_implicit_operand(tsi_implicit_point location) {
    return location.steep == TSW_NONE ? tsi_point_operand(location.shallow)
                                      : tsi_product_operand(tsi_line_operand(location.shallow),
                                                            tsi_line_operand(location.steep));
}

TSI_INLINE bool tsi_is_product(tsi_operand operand) {
    return operand.second.kind != TSI_NO_FACTOR;
}

/* --- 64-bit integers --- */

TSI_INLINE bool tsi_factor_word(tsi_triple64 *word, const tsi_predicates *predicates,
                                tsi_factor factor) {
    if (factor.kind == TSI_LOOSE_FACTOR) {
        if (factor.loose->word == NULL) {
            return factor.loose->number[0] != NULL &&
                   tsi_integers_of_numbers(word, factor.loose->number);
        }
        *word = *factor.loose->word;
        return true;
    }
    const tsi_coordinates *coordinates = predicates->coordinates;
    if (factor.kind == TSI_LINE_FACTOR ? coordinates->line64 == NULL
                                       : coordinates->point32 == NULL) {
        return false;
    }
    *word = factor.kind == TSI_LINE_FACTOR ? coordinates->line64[factor.index]
                                           : tsi_integers_point(coordinates, factor.index);
    return true;
}

TSI_INLINE bool tsi_operand_word(tsi_triple64 *word, const tsi_predicates *predicates,
                                 tsi_operand operand) {
    if (!tsi_is_product(operand)) {
        return tsi_factor_word(word, predicates, operand.first);
    }
    tsi_triple64 first;
    tsi_triple64 second;
    return tsi_factor_word(&first, predicates, operand.first) &&
           tsi_factor_word(&second, predicates, operand.second) &&
           tsi_triple64_cross(word, &first, &second);
}

/* Entries i and j alone. In 128 bits, those of a product always fit. */
TSI_INLINE bool tsi_operand_entries(tsi_int128 entry[2], const tsi_predicates *predicates,
                                    tsi_operand operand, int i, int j) {
    tsi_triple64 first;
    tsi_triple64 second;
    if (!tsi_factor_word(&first, predicates, operand.first)) {
        return false;
    }
    if (!tsi_is_product(operand)) {
        entry[0] = tsi_signed_product(first.c[i], 1);
        entry[1] = tsi_signed_product(first.c[j], 1);
        return true;
    }
    if (!tsi_factor_word(&second, predicates, operand.second)) {
        return false;
    }
    entry[0] = tsi_triple64_minor(&first, &second, (i + 1) % 3, (i + 2) % 3);
    entry[1] = tsi_triple64_minor(&first, &second, (j + 1) % 3, (j + 2) % 3);
    return true;
}

/* --- Fixed point. It is cut from the 512-bit form, and pays only where that is not made anew. Each
 * returns `scratch`, or a cached triple that lasts until the next call, or NULL. --- */

TSI_INLINE const tsi_fixed_triple *tsi_factor_fixed(tsi_fixed_triple *scratch,
                                                    tsi_predicates *predicates, tsi_factor factor) {
    if (factor.kind != TSI_LOOSE_FACTOR) {
        return tsi_cached_fixed(predicates, factor.kind == TSI_LINE_FACTOR
                                                ? factor.index
                                                : tsi_point_key(predicates, factor.index));
    }
    if (factor.loose->wide == NULL) {
        return NULL;
    }
    *scratch = tsi_triple512_get_fixed(factor.loose->wide);
    return scratch;
}

/* Makes such a result last. */
TSI_INLINE bool tsi_keep_fixed(tsi_fixed_triple *kept, const tsi_fixed_triple *found) {
    if (found != NULL) {
        *kept = *found;
    }
    return found != NULL;
}

TSI_INLINE const tsi_fixed_triple *
tsi_operand_fixed(tsi_fixed_triple *scratch, tsi_predicates *predicates, tsi_operand operand) {
    const tsi_fixed_triple *found = tsi_factor_fixed(scratch, predicates, operand.first);
    tsi_fixed_triple first;
    if (!tsi_is_product(operand) || !tsi_keep_fixed(&first, found)) {
        return found;
    }
    found = tsi_factor_fixed(scratch, predicates, operand.second);
    if (found == NULL) {
        return NULL;
    }
    *scratch = tsi_fixed_cross(&first, found);
    return scratch;
}

/* --- Doubles with exponents of their own, for a context whose frame is `spread`. --- */

TSI_INLINE bool tsi_factor_floating(tsi_floating_triple *floating,
                                    const tsi_coordinates *coordinates, tsi_factor factor) {
    tsi_scaled_double(*table)[3] =
        factor.kind == TSI_LINE_FACTOR ? coordinates->scaled_line : coordinates->scaled_point;
    const bool loose = factor.kind == TSI_LOOSE_FACTOR;
    if (loose ? factor.loose->exact == NULL : table == NULL) {
        return false;
    }
    bool moderate = true;
    for (int k = 0; k < 3; k++) {
        const tsi_scaled_double entry =
            loose ? tsi_integer_to_scaled(factor.loose->exact->c[k]) : table[factor.index][k];
        floating->c[k] = tsi_floating_of(entry);
        moderate = moderate && (!loose || entry.exponent < TSI_FLOATING_EXPONENTS);
    }
    return moderate;
}

TSI_INLINE bool tsi_operand_floating(tsi_floating_triple *floating,
                                     const tsi_coordinates *coordinates, tsi_operand operand) {
    if (!tsi_is_product(operand)) {
        return tsi_factor_floating(floating, coordinates, operand.first);
    }
    tsi_floating_triple first;
    tsi_floating_triple second;
    if (!tsi_factor_floating(&first, coordinates, operand.first) ||
        !tsi_factor_floating(&second, coordinates, operand.second)) {
        return false;
    }
    *floating = tsi_floating_cross(&first, &second);
    return true;
}

/* --- 512-bit integers. Loose operands need no context for this form. --- */

bool tsi_operand_wide(tsi_triple512 *wide, tsi_predicates *predicates, const tsi_operand *operand);

/* --- GMP's integers, which every operand has. Returns `scratch` or a stored triple. `scratch` is
 * any triple but the context's `factor` and `end`. --- */

const tsi_triple *tsi_operand_exact(tsi_triple *scratch, tsi_predicates *predicates,
                                    const tsi_operand *operand);

static inline const tsi_triple *tsi_exact_implicit(tsi_triple *scratch, tsi_predicates *predicates,
                                                   tsi_implicit_point location) {
    const tsi_operand operand = tsi_implicit_operand(location);
    return tsi_operand_exact(scratch, predicates, &operand);
}

#endif
