/* The tests on a geometry. Each tries the filter, then machine integers, then GMP. */
#include "predicates/exact.h"
#include "predicates/polygon.h"
#include "predicates/small.h"

/* --- The integer stage. It also knows which points lie on a line because they define it. --- */

static int small_dot(const tsw_small *a, const tsw_small *b) {
    int sign = 0;
    return tsw_small_dot_sign(&sign, a, b) ? sign : TSW_UNSURE;
}

static int small_determinant(const tsw_small *a, const tsw_small *b, const tsw_small *c) {
    int sign = 0;
    return tsw_small_determinant_sign(&sign, a, b, c) ? sign : TSW_UNSURE;
}

/* The sign of a[i] b[j] - a[j] b[i]. */
static int small_minor(const tsw_small *a, const tsw_small *b, int i, int j) {
    return small_dot(&(tsw_small){{a->c[i], a->c[j], 0}}, &(tsw_small){{b->c[j], -b->c[i], 0}});
}

static bool small_site(tsw_small *point, const tsw_geometry *geometry, tsw_site site) {
    if (site.steep != TSW_NONE) {
        const tsw_small *line = geometry->small_line;
        return line != NULL && tsw_small_cross(point, &line[site.shallow], &line[site.steep]);
    }
    if (geometry->small_point != NULL) {
        *point = tsw_small_point(geometry, site.shallow);
    }
    return geometry->small_point != NULL;
}

static bool has_end(const tsw_geometry *geometry, uint32_t line, uint32_t point) {
    return geometry->ends[line][0] == point || geometry->ends[line][1] == point;
}

static int determinant_integer(const tsw_geometry *geometry, uint32_t a, uint32_t b, uint32_t c) {
    if (a == b || b == c || c == a) {
        return 0;
    }
    for (int k = 0; k < 2 && geometry->ends != NULL; k++) {
        const uint32_t end = geometry->ends[a][k];
        if (has_end(geometry, b, end) && has_end(geometry, c, end)) {
            return 0;
        }
    }
    const tsw_small *line = geometry->small_line;
    return line != NULL ? small_determinant(&line[a], &line[b], &line[c]) : TSW_UNSURE;
}

static int point_side_integer(const tsw_geometry *geometry, uint32_t point, uint32_t line) {
    if (has_end(geometry, line, point)) {
        return 0;
    }
    if (geometry->small_point == NULL) {
        return TSW_UNSURE;
    }
    const tsw_small small = tsw_small_point(geometry, point);
    return small_dot(&small, &geometry->small_line[line]);
}

static int turn_integer(const tsw_geometry *geometry, uint32_t p, uint32_t q, uint32_t r) {
    if (p == q || q == r || r == p) {
        return 0;
    }
    if (geometry->small_point == NULL) {
        return TSW_UNSURE;
    }
    const tsw_small small[3] = {tsw_small_point(geometry, p), tsw_small_point(geometry, q),
                                tsw_small_point(geometry, r)};
    return small_determinant(&small[0], &small[1], &small[2]);
}

static int axis_integer(const tsw_geometry *geometry, tsw_site a, tsw_site b, int axis) {
    if (a.shallow == b.shallow && a.steep == b.steep) {
        return 0;
    }
    tsw_small small[2];
    return small_site(&small[0], geometry, a) && small_site(&small[1], geometry, b)
               ? small_minor(&small[0], &small[1], axis, 2)
               : TSW_UNSURE;
}

/* --- The exact stage --- */

static int exact_determinant(tsw_judge *judge, const tsw_triple *a, const tsw_triple *b,
                             const tsw_triple *c) {
    tsw_triple_cross(&judge->factor[0], b, c);
    tsw_triple_dot(judge->value, a, &judge->factor[0]);
    return tsw_exact_sign(judge, 3);
}

/* --- The tests --- */

int tsw_slope_compare(tsw_judge *judge, uint32_t a, uint32_t b) {
    const tsw_geometry *geometry = judge->geometry;
    tsw_stage stage = TSW_STAGE_FILTER;
    int sign = tsw_filter_slopes(&geometry->line[a], &geometry->line[b]);
    if (sign == TSW_UNSURE && (a == b || geometry->small_line != NULL)) {
        stage = TSW_STAGE_INTEGER;
        sign = a == b ? 0 : small_minor(&geometry->small_line[b], &geometry->small_line[a], 0, 1);
    }
    if (tsw_settled(judge, stage, sign)) {
        return sign;
    }
    tsw_triple_minor(judge->value, tsw_exact_line(&judge->operand[0], judge, b),
                     tsw_exact_line(&judge->operand[1], judge, a), 0, 1);
    return tsw_confirm(sign, tsw_exact_sign(judge, 2));
}

int tsw_lines_determinant(tsw_judge *judge, uint32_t a, uint32_t b, uint32_t c) {
    const tsw_geometry *geometry = judge->geometry;
    const tsw_approx *line = geometry->line;
    tsw_stage stage = TSW_STAGE_FILTER;
    int sign = tsw_filter_determinant(&line[a], &line[b], &line[c]);
    if (sign == TSW_UNSURE && geometry->rounded) {
        sign = tsw_filter_determinant_relative(line[a].c, line[b].c, line[c].c);
    }
    if (sign == TSW_UNSURE) {
        stage = TSW_STAGE_INTEGER;
        sign = determinant_integer(geometry, a, b, c);
    }
    if (tsw_settled(judge, stage, sign)) {
        return sign;
    }
    if (geometry->corners > 0) {
        return tsw_confirm(sign, tsw_polygon_determinant(judge, a, b, c));
    }
    return tsw_confirm(sign, exact_determinant(judge, tsw_exact_line(&judge->operand[0], judge, a),
                                               tsw_exact_line(&judge->operand[1], judge, b),
                                               tsw_exact_line(&judge->operand[2], judge, c)));
}

int tsw_crossings_compare(tsw_judge *judge, uint32_t l, uint32_t a, uint32_t b) {
    const int sign = tsw_lines_determinant(judge, l, a, b);
    return sign == 0 ? 0 : -sign * tsw_slope_compare(judge, a, l) * tsw_slope_compare(judge, b, l);
}

int tsw_site_side(tsw_judge *judge, tsw_site site, uint32_t line) {
    if (site.steep != TSW_NONE) {
        return tsw_lines_determinant(judge, line, site.shallow, site.steep);
    }
    const tsw_geometry *geometry = judge->geometry;
    tsw_stage stage = TSW_STAGE_FILTER;
    int sign = tsw_filter_dot(&geometry->point[site.shallow], &geometry->line[line]);
    if (sign == TSW_UNSURE) {
        stage = TSW_STAGE_INTEGER;
        sign = point_side_integer(geometry, site.shallow, line);
    }
    if (tsw_settled(judge, stage, sign)) {
        return sign;
    }
    tsw_triple_dot(judge->value, tsw_exact_point(&judge->operand[0], judge, site.shallow),
                   tsw_exact_line(&judge->operand[1], judge, line));
    return tsw_confirm(sign, tsw_exact_sign(judge, 2));
}

int tsw_points_turn(tsw_judge *judge, uint32_t p, uint32_t q, uint32_t r) {
    const tsw_geometry *geometry = judge->geometry;
    tsw_stage stage = TSW_STAGE_FILTER;
    int sign =
        tsw_filter_determinant(&geometry->point[p], &geometry->point[q], &geometry->point[r]);
    if (sign == TSW_UNSURE) {
        stage = TSW_STAGE_INTEGER;
        sign = turn_integer(geometry, p, q, r);
    }
    if (tsw_settled(judge, stage, sign)) {
        return sign;
    }
    return tsw_confirm(sign, exact_determinant(judge, tsw_exact_point(&judge->operand[0], judge, p),
                                               tsw_exact_point(&judge->operand[1], judge, q),
                                               tsw_exact_point(&judge->operand[2], judge, r)));
}

/* The approximate frame may be sheared, so only its x is filtered. */
int tsw_site_compare_axis(tsw_judge *judge, tsw_site a, tsw_site b, int axis) {
    const tsw_geometry *geometry = judge->geometry;
    tsw_stage stage = TSW_STAGE_FILTER;
    int sign = axis == 0 ? tsw_filter_spans(tsw_site_span(geometry, a), tsw_site_span(geometry, b))
                         : TSW_UNSURE;
    if (sign == TSW_UNSURE) {
        stage = TSW_STAGE_INTEGER;
        sign = axis_integer(geometry, a, b, axis);
    }
    if (tsw_settled(judge, stage, sign)) {
        return sign;
    }
    tsw_triple_minor(judge->value, tsw_exact_site(&judge->operand[0], judge, a),
                     tsw_exact_site(&judge->operand[1], judge, b), axis, 2);
    return tsw_confirm(sign, tsw_exact_sign(judge, tsw_site_degree(a) + tsw_site_degree(b)));
}

int tsw_site_compare(tsw_judge *judge, tsw_site a, tsw_site b) {
    if (a.steep == TSW_NONE && b.steep == TSW_NONE) {
        return (a.shallow > b.shallow) - (a.shallow < b.shallow);
    }
    const int sign = tsw_site_compare_axis(judge, a, b, 0);
    if (sign != 0) {
        return sign;
    }
    /* At equal x, the less steep line of a crossing, which is not vertical, tells them apart. */
    return b.steep != TSW_NONE ? tsw_site_side(judge, a, b.shallow)
                               : -tsw_site_side(judge, b, a.shallow);
}

void tsw_site_estimate(double xy[2], const tsw_geometry *geometry, tsw_site site) {
    double c[3];
    for (int k = 0; k < 3; k++) {
        if (site.steep == TSW_NONE) {
            c[k] = geometry->point[site.shallow].c[k];
        } else {
            const double *a = geometry->line[site.shallow].c;
            const double *b = geometry->line[site.steep].c;
            c[k] = a[(k + 1) % 3] * b[(k + 2) % 3] - a[(k + 2) % 3] * b[(k + 1) % 3];
        }
    }
    const double inverse = 1 / (c[2] > 0x1p-300 ? c[2] : 0x1p-300);
    xy[0] = c[0] * inverse;
    xy[1] = c[1] * inverse;
}
