/* The calls behind the fits, the depths, the medians, the contours and the bagplot. */
#include "values.h"

static tsw_depth depth_kind(const call *c) {
    return Rf_asLogical(call_argument(c, "simplicial")) == TRUE ? TSW_DEPTH_SIMPLICIAL
                                                                : TSW_DEPTH_TUKEY;
}

/* `values` has an entry for each tsw_fit_quantity, which is NULL if there is no such value. The
 * outliers count from 0. */
SEXP fit_body(call *c) {
    enum { QUANTITIES = TSW_FIT_REWEIGHTED_SCALE + 1 };
    const tsw_input *points = call_input(c, 0, "data", TSW_POINTS);
    const tsw_input *confidence = call_input(c, 1, "confidence", TSW_SPACE_POINTS);
    call_check(c, tsw_input_value_q(c->fraction[0], confidence, 0, 0));
    const tsw_estimator estimator = (tsw_estimator)Rf_asInteger(call_argument(c, "estimator"));
    const uint32_t h = (uint32_t)Rf_asInteger(call_argument(c, "h"));
    call_check(c, tsw_fit_new(&c->fit, points, estimator, c->fraction[0], h, c->options));

    SEXP result = PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"values", "outliers", "note", ""}));
    SEXP values = SET_VECTOR_ELT(result, 0, Rf_allocVector(VECSXP, QUANTITIES));
    for (int i = 0; i < QUANTITIES; i++) {
        if (tsw_fit_value_q(c->fraction[0], c->fit, (tsw_fit_quantity)i) == TSW_OK) {
            SET_VECTOR_ELT(values, i, fractions_value(c, 1));
        }
    }
    const uint32_t count = tsw_fit_outliers(NULL, 0, c->fit);
    SEXP outliers = SET_VECTOR_ELT(result, 1, Rf_allocVector(INTSXP, count));
    (void)tsw_fit_outliers((uint32_t *)INTEGER(outliers), count, c->fit);
    if (tsw_fit_note(c->fit) != NULL) {
        SET_VECTOR_ELT(result, 2, Rf_mkString(tsw_fit_note(c->fit)));
    }
    UNPROTECT(1);
    return result;
}

SEXP depths_body(call *c) {
    const bool planar = XLENGTH(call_argument(c, "data")) == 2;
    const tsw_kind kind = planar ? TSW_POINTS : TSW_SPACE_POINTS;
    const tsw_input *points = call_input(c, 0, "data", kind);
    const tsw_input *queries = call_input(c, 1, "at", kind);
    const uint32_t count = tsw_input_rows(queries != NULL ? queries : points);
    uint64_t *depths = counts_room(count);
    call_check(c, planar ? tsw_depths(depths, points, depth_kind(c), queries, c->options)
                         : tsw_space_depths(depths, points, queries, c->options));
    return counts_value(depths, count);
}

SEXP median_body(call *c) {
    const tsw_input *points = call_input(c, 0, "data", TSW_POINTS);
    uint64_t depth = 0;
    call_check(
        c, tsw_median(&depth, c->fraction[0], c->fraction[1], points, depth_kind(c), c->options));
    SEXP result = PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"point", "depth", ""}));
    SET_VECTOR_ELT(result, 0, fractions_value(c, 2));
    SET_VECTOR_ELT(result, 1, count_value(depth));
    UNPROTECT(1);
    return result;
}

SEXP contours_body(call *c) {
    const tsw_input *points = call_input(c, 0, "data", TSW_POINTS);
    SEXP asked = call_argument(c, "depths");
    call_check(c, tsw_contours_new(&c->contours, points,
                                   Rf_isNull(asked) ? NULL : (const uint32_t *)INTEGER(asked),
                                   (uint32_t)Rf_length(asked), c->options));
    SEXP regions = PROTECT(Rf_allocVector(VECSXP, tsw_contours_count(c->contours)));
    for (uint32_t i = 0; i < tsw_contours_count(c->contours); i++) {
        const uint32_t count = tsw_contours_corners(c->contours, i);
        SEXP corners = SET_VECTOR_ELT(regions, i, points_value(c, count));
        for (uint32_t k = 0; k < count; k++) {
            set_point(c, corners, k, tsw_contours_corner(c->contours, i, k));
        }
    }
    UNPROTECT(1);
    return regions;
}

static SEXP bagplot_part(call *c, tsw_bagplot_part part) {
    const uint32_t count = tsw_bagplot_corners(c->bagplot, part);
    SEXP corners = PROTECT(points_value(c, count));
    for (uint32_t k = 0; k < count; k++) {
        set_point(c, corners, k, tsw_bagplot_corner(c->bagplot, part, k));
    }
    UNPROTECT(1);
    return corners;
}

/* The outliers count from 0. */
SEXP bagplot_body(call *c) {
    const tsw_input *points = call_input(c, 0, "data", TSW_POINTS);
    call_check(
        c, tsw_input_value_q(c->fraction[0], call_input(c, 1, "factor", TSW_SPACE_POINTS), 0, 0));
    if (mpq_cmp_ui(c->fraction[0], 1, 1) < 0) {
        Rf_error("'factor' must be at least 1");
    }
    call_check(c, tsw_bagplot_new(&c->bagplot, points, c->fraction[0], c->options));
    SEXP result = PROTECT(Rf_mkNamed(
        VECSXP, (const char *[]){"median", "bag", "fence", "loop", "depth", "outliers", ""}));
    for (int part = TSW_BAGPLOT_MEDIAN; part <= TSW_BAGPLOT_LOOP; part++) {
        SET_VECTOR_ELT(result, part, bagplot_part(c, (tsw_bagplot_part)part));
    }
    SET_VECTOR_ELT(result, 4, count_value(tsw_bagplot_depth(c->bagplot)));
    const uint32_t count = tsw_bagplot_outliers(NULL, 0, c->bagplot);
    SEXP outliers = SET_VECTOR_ELT(result, 5, Rf_allocVector(INTSXP, count));
    (void)tsw_bagplot_outliers((uint32_t *)INTEGER(outliers), count, c->bagplot);
    UNPROTECT(1);
    return result;
}
