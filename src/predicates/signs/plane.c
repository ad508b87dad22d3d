/* The tests on numbered lines and points. Each tries the filter, then the integer forms, then the
 * extended stage, then GMP.
 */
#include "predicates/signs/plane.h"

#include "predicates/filters/spans.h"
#include "predicates/forms/integers.h"

/* --- The integer stage. It also knows which points lie on a line because they define it. --- */

/* Entries `axis` and 2 of the point's triple, unless it has no integer form. */
static bool integer_quotient(tsi_int128 quotient[2], const tsi_coordinates *coordinates,
                             tsi_implicit_point location, int axis) {
    if (location.steep != TSW_NONE && coordinates->line64 != NULL) {
        const tsi_triple64 *shallow = &coordinates->line64[location.shallow];
        const tsi_triple64 *steep = &coordinates->line64[location.steep];
        quotient[0] = tsi_triple64_minor(shallow, steep, axis + 1, (axis + 2) % 3);
        quotient[1] = tsi_triple64_minor(shallow, steep, 0, 1);
        return true;
    }
    if (location.steep == TSW_NONE && coordinates->point32 != NULL) {
        quotient[0] = tsi_int128_of(0, (uint64_t)coordinates->point32[location.shallow][axis]);
        quotient[1] = tsi_int128_of(0, 1);
        return true;
    }
    return false;
}

static bool has_end(const tsi_coordinates *coordinates, uint32_t line, uint32_t point) {
    return coordinates->ends[line][0] == point || coordinates->ends[line][1] == point;
}

static int determinant_integer(const tsi_coordinates *coordinates, uint32_t a, uint32_t b,
                               uint32_t c) {
    if (a == b || b == c || c == a) {
        return 0;
    }
    for (int k = 0; k < 2 && coordinates->ends != NULL; k++) {
        const uint32_t end = coordinates->ends[a][k];
        if (has_end(coordinates, b, end) && has_end(coordinates, c, end)) {
            return 0;
        }
    }
    const tsi_triple64 *line = coordinates->line64;
    return line != NULL ? tsi_triple64_determinant_sign(&line[a], &line[b], &line[c]) : TSI_UNSURE;
}

static int point_side_integer(const tsi_coordinates *coordinates, uint32_t point, uint32_t line) {
    if (has_end(coordinates, line, point)) {
        return 0;
    }
    if (coordinates->point32 == NULL) {
        return TSI_UNSURE;
    }
    const tsi_triple64 integers = tsi_integers_point(coordinates, point);
    return tsi_triple64_dot_sign(&integers, &coordinates->line64[line]);
}

static int turn_integer(const tsi_coordinates *coordinates, uint32_t p, uint32_t q, uint32_t r) {
    if (p == q || q == r || r == p) {
        return 0;
    }
    if (coordinates->point32 == NULL) {
        return TSI_UNSURE;
    }
    const tsi_triple64 integers[3] = {tsi_integers_point(coordinates, p),
                                      tsi_integers_point(coordinates, q),
                                      tsi_integers_point(coordinates, r)};
    return tsi_triple64_determinant_sign(&integers[0], &integers[1], &integers[2]);
}

static int axis_integer(const tsi_coordinates *coordinates, tsi_implicit_point a,
                        tsi_implicit_point b, int axis) {
    if (a.shallow == b.shallow && a.steep == b.steep) {
        return 0;
    }
    tsi_int128 first[2];
    tsi_int128 second[2];
    return integer_quotient(first, coordinates, a, axis) &&
                   integer_quotient(second, coordinates, b, axis)
               ? tsi_int128_minor_sign(first[0], second[1], first[1], second[0])
               : TSI_UNSURE;
}

/* --- The exact stage --- */

static int exact_determinant(tsi_predicates *predicates, const tsi_triple *a, const tsi_triple *b,
                             const tsi_triple *c) {
    tsi_exact_determinant(predicates, a, b, c);
    return predicates->arithmetic->sign(predicates, 3);
}

/* --- The tests --- */

int tsi_slope_compare(tsi_predicates *predicates, uint32_t a, uint32_t b) {
    const tsi_coordinates *coordinates = predicates->coordinates;
    tsw_stage stage = TSW_STAGE_FILTER;
    int sign = tsi_filter_slopes(&coordinates->line[a], &coordinates->line[b]);
    if (sign == TSI_UNSURE && (a == b || coordinates->line64 != NULL)) {
        stage = TSW_STAGE_INTEGER;
        sign = a == b ? 0
                      : tsi_int128_sign(tsi_triple64_minor(&coordinates->line64[b],
                                                           &coordinates->line64[a], 0, 1));
    }
    if (sign == TSI_UNSURE) {
        stage = TSW_STAGE_INTEGER;
        sign = tsi_extended_slopes(predicates, a, b);
    }
    if (tsi_settled(predicates, stage, sign)) {
        return sign;
    }
    tsi_triple_minor(predicates->value, tsi_exact_line(&predicates->operand[0], predicates, b),
                     tsi_exact_line(&predicates->operand[1], predicates, a), 0, 1);
    return tsi_confirm(sign, predicates->arithmetic->sign(predicates, 2));
}

int tsi_lines_determinant(tsi_predicates *predicates, uint32_t a, uint32_t b, uint32_t c) {
    const tsi_approx *line = predicates->coordinates->line;
    const int sign = tsi_filter_determinant(&line[a], &line[b], &line[c]);
    if (sign == TSI_UNSURE) {
        return tsi_lines_determinant_closely(predicates, a, b, c);
    }
    return tsi_settled(predicates, TSW_STAGE_FILTER, sign)
               ? sign
               : tsi_confirm(sign, predicates->arithmetic->determinant(predicates, a, b, c));
}

int tsi_lines_determinant_closely(tsi_predicates *predicates, uint32_t a, uint32_t b, uint32_t c) {
    const tsi_coordinates *coordinates = predicates->coordinates;
    const tsi_approx *line = coordinates->line;
    tsw_stage stage = TSW_STAGE_FILTER;
    /* Where there are integer forms, they cost no more than a second filter. */
    int sign = coordinates->rounded && coordinates->line64 == NULL
                   ? tsi_filter_determinant_relative(line[a].c, line[b].c, line[c].c)
                   : TSI_UNSURE;
    if (sign == TSI_UNSURE) {
        stage = TSW_STAGE_INTEGER;
        sign = determinant_integer(coordinates, a, b, c);
        sign = sign != TSI_UNSURE ? sign
                                  : tsi_extended_side(predicates, (tsi_implicit_point){b, c}, a);
    }
    if (tsi_settled(predicates, stage, sign)) {
        return sign;
    }
    return tsi_confirm(sign, predicates->arithmetic->determinant(predicates, a, b, c));
}

int tsi_crossings_compare(tsi_predicates *predicates, uint32_t l, uint32_t a, uint32_t b) {
    const int sign = tsi_lines_determinant(predicates, l, a, b);
    return sign == 0
               ? 0
               : -sign * tsi_slope_compare(predicates, a, l) * tsi_slope_compare(predicates, b, l);
}

int tsi_implicit_side(tsi_predicates *predicates, tsi_implicit_point location, uint32_t line) {
    if (location.steep != TSW_NONE) {
        return tsi_lines_determinant(predicates, line, location.shallow, location.steep);
    }
    const tsi_coordinates *coordinates = predicates->coordinates;
    tsw_stage stage = TSW_STAGE_FILTER;
    int sign = tsi_filter_dot(&coordinates->point[location.shallow], &coordinates->line[line]);
    if (sign == TSI_UNSURE) {
        stage = TSW_STAGE_INTEGER;
        sign = point_side_integer(coordinates, location.shallow, line);
        sign = sign != TSI_UNSURE ? sign : tsi_extended_side(predicates, location, line);
    }
    if (tsi_settled(predicates, stage, sign)) {
        return sign;
    }
    tsi_triple_dot(predicates->value,
                   tsi_exact_point(&predicates->operand[0], predicates, location.shallow),
                   tsi_exact_line(&predicates->operand[1], predicates, line));
    return tsi_confirm(sign, predicates->arithmetic->sign(predicates, 2));
}

int tsi_points_turn(tsi_predicates *predicates, uint32_t p, uint32_t q, uint32_t r) {
    const tsi_coordinates *coordinates = predicates->coordinates;
    tsw_stage stage = TSW_STAGE_FILTER;
    int sign = tsi_filter_determinant(&coordinates->point[p], &coordinates->point[q],
                                      &coordinates->point[r]);
    if (sign == TSI_UNSURE) {
        stage = TSW_STAGE_INTEGER;
        sign = turn_integer(coordinates, p, q, r);
        sign = sign != TSI_UNSURE ? sign
                                  : tsi_extended_turn(predicates, tsi_explicit_point(p),
                                                      tsi_explicit_point(q), tsi_explicit_point(r));
    }
    if (tsi_settled(predicates, stage, sign)) {
        return sign;
    }
    return tsi_confirm(
        sign, exact_determinant(predicates, tsi_exact_point(&predicates->operand[0], predicates, p),
                                tsi_exact_point(&predicates->operand[1], predicates, q),
                                tsi_exact_point(&predicates->operand[2], predicates, r)));
}

/* The approximate frame may be sheared, so only its x is filtered. */
int tsi_implicit_compare_axis(tsi_predicates *predicates, tsi_implicit_point a,
                              tsi_implicit_point b, int axis) {
    const tsi_coordinates *coordinates = predicates->coordinates;
    tsw_stage stage = TSW_STAGE_FILTER;
    int sign = axis == 0 ? tsi_filter_spans(tsi_implicit_span(coordinates, a),
                                            tsi_implicit_span(coordinates, b))
                         : TSI_UNSURE;
    if (sign == TSI_UNSURE) {
        stage = TSW_STAGE_INTEGER;
        sign = axis_integer(coordinates, a, b, axis);
        sign = sign != TSI_UNSURE ? sign : tsi_extended_compare(predicates, a, b, axis);
    }
    if (tsi_settled(predicates, stage, sign)) {
        return sign;
    }
    tsi_triple_minor(predicates->value, tsi_exact_implicit(&predicates->operand[0], predicates, a),
                     tsi_exact_implicit(&predicates->operand[1], predicates, b), axis, 2);
    return tsi_confirm(sign, predicates->arithmetic->sign(predicates, tsi_implicit_degree(a) +
                                                                          tsi_implicit_degree(b)));
}

int tsi_implicit_compare(tsi_predicates *predicates, tsi_implicit_point a, tsi_implicit_point b) {
    if (a.steep == TSW_NONE && b.steep == TSW_NONE) {
        return (a.shallow > b.shallow) - (a.shallow < b.shallow);
    }
    const int sign = tsi_implicit_compare_axis(predicates, a, b, 0);
    return sign != 0 ? sign : tsi_implicit_compare_at_x(predicates, a, b);
}

/* The less steep line of a crossing, which is not vertical, tells them apart. */
int tsi_implicit_compare_at_x(tsi_predicates *predicates, tsi_implicit_point a,
                              tsi_implicit_point b) {
    return b.steep != TSW_NONE ? tsi_implicit_side(predicates, a, b.shallow)
                               : -tsi_implicit_side(predicates, b, a.shallow);
}

void tsi_implicit_estimate(double xy[2], const tsi_coordinates *coordinates,
                           tsi_implicit_point location) {
    double c[3];
    for (int k = 0; k < 3; k++) {
        if (location.steep == TSW_NONE) {
            c[k] = coordinates->point[location.shallow].c[k];
        } else {
            const double *a = coordinates->line[location.shallow].c;
            const double *b = coordinates->line[location.steep].c;
            c[k] = a[(k + 1) % 3] * b[(k + 2) % 3] - a[(k + 2) % 3] * b[(k + 1) % 3];
        }
    }
    const double inverse = 1 / (c[2] > TSI_TINY ? c[2] : TSI_TINY);
    xy[0] = c[0] * inverse;
    xy[1] = c[1] * inverse;
}
