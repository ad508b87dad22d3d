/* Each test is a filter and a formula for the ladder. */
#include "predicates/signs/plane.h"

#include "predicates/signs/ladder.h"

int tsi_slope_compare(tsi_predicates *predicates, uint32_t a, uint32_t b) {
    const tsi_approx *line = predicates->coordinates->line;
    return tsi_decide(predicates, tsi_filter_slopes(&line[a], &line[b]),
                      tsi_minor(tsi_line_operand(b), tsi_line_operand(a), 0, 1));
}

int tsi_parallels_compare(tsi_predicates *predicates, uint32_t a, uint32_t b, bool vertical) {
    return tsi_decide(
        predicates, TSI_UNSURE,
        tsi_minor(tsi_line_operand(a), tsi_line_operand(b), vertical ? 2 : 1, vertical ? 0 : 2));
}

TSI_INLINE tsi_test of_lines(uint32_t a, uint32_t b, uint32_t c) {
    return tsi_determinant(tsi_line_operand(a), tsi_line_operand(b), tsi_line_operand(c));
}

int tsi_lines_determinant(tsi_predicates *predicates, uint32_t a, uint32_t b, uint32_t c) {
    const tsi_approx *line = predicates->coordinates->line;
    const int sign = tsi_filter_determinant(&line[a], &line[b], &line[c]);
    return sign != TSI_UNSURE ? tsi_decide(predicates, sign, of_lines(a, b, c))
                              : tsi_lines_determinant_closely(predicates, a, b, c);
}

int tsi_lines_determinant_closely(tsi_predicates *predicates, uint32_t a, uint32_t b, uint32_t c) {
    const tsi_coordinates *coordinates = predicates->coordinates;
    const tsi_approx *line = coordinates->line;
    /* Where there are integer forms, they cost no more than a second filter. */
    const int sign = coordinates->rounded && coordinates->line64 == NULL
                         ? tsi_filter_determinant_relative(line[a].c, line[b].c, line[c].c)
                         : TSI_UNSURE;
    return tsi_decide(predicates, sign, of_lines(a, b, c));
}

int tsi_lines_determinant_exactly(tsi_predicates *predicates, uint32_t a, uint32_t b, uint32_t c) {
    const tsi_test test = of_lines(a, b, c);
    return tsi_exact_stage(predicates, &test);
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
    const uint32_t point = location.shallow;
    return tsi_decide(predicates,
                      tsi_filter_dot(&coordinates->point[point], &coordinates->line[line]),
                      tsi_dot(tsi_point_operand(point), tsi_line_operand(line)));
}

int tsi_points_turn(tsi_predicates *predicates, uint32_t p, uint32_t q, uint32_t r) {
    const tsi_approx *point = predicates->coordinates->point;
    return tsi_decide(
        predicates, tsi_filter_determinant(&point[p], &point[q], &point[r]),
        tsi_determinant(tsi_point_operand(p), tsi_point_operand(q), tsi_point_operand(r)));
}

TSI_INLINE tsi_operand crossing(tsi_implicit_point location) {
    return tsi_product_operand(tsi_line_operand(location.shallow),
                               tsi_line_operand(location.steep));
}

int tsi_crossings_turn(tsi_predicates *predicates, tsi_implicit_point a, tsi_implicit_point b,
                       tsi_implicit_point c) {
    return tsi_decide(predicates, TSI_UNSURE,
                      tsi_determinant(crossing(a), crossing(b), crossing(c)));
}

/* The approximate frame may be sheared, so only its x is filtered. */
int tsi_implicit_compare_axis(tsi_predicates *predicates, tsi_implicit_point a,
                              tsi_implicit_point b, int axis) {
    const tsi_coordinates *coordinates = predicates->coordinates;
    const int sign = axis == 0 ? tsi_filter_spans(tsi_implicit_span(coordinates, a),
                                                  tsi_implicit_span(coordinates, b))
                               : TSI_UNSURE;
    return tsi_decide(predicates, sign,
                      tsi_minor(tsi_implicit_operand(a), tsi_implicit_operand(b), axis, 2));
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
