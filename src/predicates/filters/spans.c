/* Each test is written twice, once for each arithmetic, from the same cross and dot products. That
 * is what lets the fixed-point bound limit the size of the exact value. */
#include "predicates/filters/spans.h"

#include "predicates/forms/cache.h"

TSI_INLINE tsi_fixed_triple fixed_point(tsi_predicates *predicates, tsi_implicit_point location) {
    if (location.steep == TSW_NONE) {
        return *tsi_cached_fixed(predicates, tsi_point_key(predicates, location.shallow));
    }
    const tsi_fixed_triple *shallow = tsi_cached_fixed(predicates, location.shallow);
    return tsi_fixed_cross(shallow, tsi_cached_fixed(predicates, location.steep));
}

static void exact_point(tsi_triple512 *point, tsi_predicates *predicates,
                        tsi_implicit_point location) {
    if (location.steep == TSW_NONE) {
        *point = *tsi_cached_exact(predicates, tsi_point_key(predicates, location.shallow));
    } else {
        const tsi_triple512 shallow = *tsi_cached_exact(predicates, location.shallow);
        tsi_triple512_cross(point, &shallow, tsi_cached_exact(predicates, location.steep));
    }
}

TSI_INLINE int finish(tsi_predicates *predicates, tsi_int128 value) {
    tsi_cache_release(predicates);
    return tsi_fixed_sign(value);
}

TSI_INLINE bool is_final(const tsi_predicates *predicates, int sign) {
    return sign != TSI_UNSURE || !predicates->arithmetic->rational;
}

int tsi_extended_slopes(tsi_predicates *predicates, uint32_t a, uint32_t b) {
    const tsi_fixed_triple *first = tsi_cached_fixed(predicates, b);
    const int sign =
        finish(predicates, tsi_fixed_minor(first, tsi_cached_fixed(predicates, a), 0, 1));
    if (is_final(predicates, sign)) {
        return sign;
    }
    const tsi_triple512 line = *tsi_cached_exact(predicates, b);
    return tsi_triple512_minor_sign(&line, tsi_cached_exact(predicates, a), 0, 1,
                                    TSI_FIXED_KNOWN_BITS);
}

TSI_OUT_OF_LINE int exact_side(tsi_predicates *predicates, tsi_implicit_point location,
                               uint32_t line) {
    tsi_triple512 point;
    exact_point(&point, predicates, location);
    return tsi_triple512_dot_sign(&point, tsi_cached_exact(predicates, line), TSI_FIXED_KNOWN_BITS);
}

int tsi_extended_side(tsi_predicates *predicates, tsi_implicit_point location, uint32_t line) {
    const tsi_fixed_triple *fixed = tsi_cached_fixed(predicates, line);
    const tsi_fixed_triple point = fixed_point(predicates, location);
    const int sign = finish(predicates, tsi_fixed_dot(&point, fixed));
    return is_final(predicates, sign) ? sign : exact_side(predicates, location, line);
}

int tsi_extended_compare(tsi_predicates *predicates, tsi_implicit_point a, tsi_implicit_point b,
                         int axis) {
    const tsi_fixed_triple fixed[2] = {fixed_point(predicates, a), fixed_point(predicates, b)};
    const int sign = finish(predicates, tsi_fixed_minor(&fixed[0], &fixed[1], axis, 2));
    if (is_final(predicates, sign)) {
        return sign;
    }
    tsi_triple512 exact[2];
    exact_point(&exact[0], predicates, a);
    exact_point(&exact[1], predicates, b);
    return tsi_triple512_minor_sign(&exact[0], &exact[1], axis, 2, TSI_FIXED_KNOWN_BITS);
}

int tsi_extended_turn(tsi_predicates *predicates, tsi_implicit_point a, tsi_implicit_point b,
                      tsi_implicit_point c) {
    const tsi_fixed_triple fixed[3] = {fixed_point(predicates, a), fixed_point(predicates, b),
                                       fixed_point(predicates, c)};
    const tsi_fixed_triple through = tsi_fixed_cross(&fixed[0], &fixed[1]);
    const int sign = finish(predicates, tsi_fixed_dot(&through, &fixed[2]));
    if (is_final(predicates, sign)) {
        return sign;
    }
    tsi_triple512 exact[3];
    exact_point(&exact[0], predicates, a);
    exact_point(&exact[1], predicates, b);
    tsi_triple512_cross(&exact[2], &exact[0], &exact[1]);
    exact_point(&exact[0], predicates, c);
    return tsi_triple512_dot_sign(&exact[2], &exact[0], TSI_FIXED_KNOWN_BITS);
}

/* --- Spans --- */

tsi_origin tsi_extended_origin(tsi_predicates *predicates, tsi_implicit_point location) {
    const tsi_fixed_triple point = fixed_point(predicates, location);
    tsi_cache_release(predicates);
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
    tsi_cache_release(predicates);
    return tsi_fixed_quotient_span(tsi_fixed_minor(&point, &origin->point, 0, 2),
                                   tsi_fixed_value(point.c[2]));
}

/* |A X + B Y + C W| / (W B) */
tsi_span tsi_extended_height(tsi_predicates *predicates, tsi_implicit_point location,
                             uint32_t line) {
    const tsi_fixed_triple *fixed = tsi_cached_fixed(predicates, line);
    const tsi_fixed_triple point = fixed_point(predicates, location);
    const tsi_span span = tsi_fixed_quotient_span(tsi_int128_fold(tsi_fixed_dot(&point, fixed)),
                                                  tsi_fixed_product(point.c[2], fixed->c[1]));
    tsi_cache_release(predicates);
    return span;
}

/* --- Coordinates --- */

/* `axes` is a mask of those to be rounded. */
TSI_OUT_OF_LINE bool round_exactly(double xy[2], tsi_predicates *predicates,
                                   tsi_implicit_point location, unsigned axes) {
    tsi_triple512 point;
    exact_point(&point, predicates, location);
    for (int axis = 0; axis < 2; axis++) {
        if ((axes >> axis) % 2 != 0 &&
            !tsi_triple512_round(&xy[axis], &point, axis, predicates->coordinates->scale[axis])) {
            return false;
        }
    }
    return true;
}

bool tsi_extended_round(double xy[2], tsi_predicates *predicates, tsi_implicit_point location) {
    const tsi_fixed_triple *shallow = tsi_cached_fixed(predicates, location.shallow);
    const unsigned unsure = tsi_fixed_round_crossing(
        xy, shallow, tsi_cached_fixed(predicates, location.steep), predicates->coordinates->scale);
    tsi_cache_release(predicates);
    return unsure == 0 || round_exactly(xy, predicates, location, unsure);
}
