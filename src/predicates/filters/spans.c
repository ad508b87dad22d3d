/* Each span is that of a quotient of two fixed-point values. */
#include "predicates/filters/spans.h"

#include "predicates/forms/operand.h"

TSI_INLINE tsi_fixed_triple fixed_point(tsi_predicates *predicates, tsi_implicit_point location) {
    tsi_fixed_triple scratch;
    return *tsi_operand_fixed(&scratch, predicates, tsi_implicit_operand(location));
}

tsi_origin tsi_extended_origin(tsi_predicates *predicates, tsi_implicit_point location) {
    const tsi_fixed_triple point = fixed_point(predicates, location);
    if (point.c[2].high <= 0) {
        return (tsi_origin){{.c[2].high = INT64_C(1) << 62}};
    }
    /* Any triple with W > 0 will do, and is exact by definition. A larger one loses fewer bits. */
    const uint64_t x = (uint64_t)point.c[0].high;
    const uint32_t length = tsi_word_length((x ^ tsi_sign_mask(x)) | (uint64_t)point.c[2].high);
    tsi_origin origin = {point};
    for (int k = 0; k < 3 && length < 62; k += 2) {
        const tsi_int128 value = tsi_fixed_value(point.c[k]);
        origin.point.c[k] = tsi_fixed_of(tsi_int128_left(value, 62 - length));
    }
    return origin;
}

/* X / W - X' / W' is (X W' - W X') / W, divided by the constant W'. */
tsi_span tsi_extended_abscissa(tsi_predicates *predicates, tsi_implicit_point location,
                               const tsi_origin *origin) {
    const tsi_fixed_triple point = fixed_point(predicates, location);
    return tsi_fixed_quotient_span(tsi_fixed_minor(&point, &origin->point, 0, 2),
                                   tsi_fixed_value(point.c[2]));
}

/* |A X + B Y + C W| / (W B) */
tsi_span tsi_extended_height(tsi_predicates *predicates, tsi_implicit_point location,
                             uint32_t line) {
    const tsi_fixed_triple point = fixed_point(predicates, location);
    const tsi_fixed_triple *fixed = tsi_cached_fixed(predicates, line);
    return tsi_fixed_quotient_span(tsi_int128_fold(tsi_fixed_dot(&point, fixed)),
                                   tsi_fixed_product(point.c[2], fixed->c[1]));
}
