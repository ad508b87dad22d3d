/* Each span is that of a quotient of two fixed-point values; but a height is one of
 * floating-point values where exponents lie far apart. */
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

/* The quotient of two magnitudes. Each end takes four roundings, which 5e covers. */
static tsi_span floating_quotient_span(tsi_floating a, tsi_floating b, int32_t shift) {
    enum { MOST_EXPONENT = 800 };
    const double error[2] = {tsi_floating_error(a), tsi_floating_error(b)};
    const int32_t exponent = a.exponent - b.exponent + shift;
    const int32_t kept = exponent > MOST_EXPONENT    ? MOST_EXPONENT
                         : exponent < -MOST_EXPONENT ? -MOST_EXPONENT
                                                     : exponent;
    tsi_span span = {0, INFINITY};
    if (exponent >= kept && fabs(a.value) > error[0]) {
        span.low = (fabs(a.value) - error[0]) / (fabs(b.value) + error[1]) * (1 - 5 * TSI_EPSILON);
    }
    if (exponent <= kept && fabs(b.value) > 2 * error[1]) {
        span.high = (fabs(a.value) + error[0]) / (fabs(b.value) - error[1]) * (1 + 5 * TSI_EPSILON);
    }
    return (tsi_span){span.low * tsi_power_of_two(kept), span.high * tsi_power_of_two(kept)};
}

static tsi_span floating_height(const tsi_coordinates *coordinates, tsi_implicit_point location,
                                uint32_t line) {
    tsi_floating_triple point;
    tsi_floating_triple floating;
    if (!tsi_operand_floating(&point, coordinates, tsi_implicit_operand(location)) ||
        !tsi_operand_floating(&floating, coordinates, tsi_line_operand(line))) {
        return (tsi_span){0, INFINITY};
    }
    return floating_quotient_span(tsi_floating_dot(&point, &floating),
                                  tsi_floating_product(point.c[2], floating.c[1]),
                                  -coordinates->scale[1]);
}

/* |A X + B Y + C W| / (W B) */
tsi_span tsi_extended_height(tsi_predicates *predicates, tsi_implicit_point location,
                             uint32_t line) {
    if (predicates->coordinates->frame.spread) {
        return floating_height(predicates->coordinates, location, line);
    }
    const tsi_fixed_triple point = fixed_point(predicates, location);
    const tsi_fixed_triple *fixed = tsi_cached_fixed(predicates, line);
    return tsi_fixed_quotient_span(tsi_int128_fold(tsi_fixed_dot(&point, fixed)),
                                   tsi_fixed_product(point.c[2], fixed->c[1]));
}
