/* The coordinates of a site. */
#include "base/memory.h"
#include "predicates/exact.h"
#include "predicates/polygon.h"

/* The coordinate; for a polygon, a fraction that rounds as it does. */
static void get(mpq_ptr value, tsw_judge *judge, tsw_site site, int axis, uint32_t base,
                uint64_t places) {
    if (judge->cosines != NULL) {
        tsw_polygon_stand_in(value, judge, site, axis, base, places);
    } else if (site.steep == TSW_NONE) {
        tsw_number_get_q(value, &tsw_point_numbers(judge->geometry, site.shallow)[axis]);
    } else {
        const tsw_triple *shallow = tsw_exact_line(&judge->factor[0], judge, site.shallow);
        const tsw_triple *steep = tsw_exact_line(&judge->factor[1], judge, site.steep);
        tsw_triple_minor(mpq_numref(value), shallow, steep, axis + 1, (axis + 2) % 3);
        tsw_triple_minor(mpq_denref(value), shallow, steep, 0, 1);
        mpq_canonicalize(value);
    }
}

tsw_status tsw_site_point_q(mpq_ptr x, mpq_ptr y, tsw_judge *judge, tsw_site site) {
    if (x == NULL || y == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    if (judge->cosines != NULL) {
        return TSW_ERR_IRRATIONAL;
    }
    get(x, judge, site, 0, 0, 0);
    get(y, judge, site, 1, 0, 0);
    return TSW_OK;
}

tsw_status tsw_site_point_d(double xy[2], tsw_judge *judge, tsw_site site) {
    if (xy == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    if (judge->cosines == NULL) {
        const tsw_triple *point = tsw_exact_site(&judge->operand[0], judge, site);
        xy[0] = tsw_quotient_round(point->c[0], point->c[2]);
        xy[1] = tsw_quotient_round(point->c[1], point->c[2]);
        return TSW_OK;
    }
    mpq_ptr value = judge->coordinate[2];
    for (int axis = 0; axis < 2; axis++) {
        get(value, judge, site, axis, 2, DBL_MANT_DIG);
        xy[axis] = tsw_quotient_round(mpq_numref(value), mpq_denref(value));
    }
    return TSW_OK;
}

tsw_status tsw_site_point_fr(mpfr_ptr x, mpfr_ptr y, tsw_judge *judge, tsw_site site,
                             mpfr_rnd_t rounding) {
    if (x == NULL || y == NULL || rounding < MPFR_RNDN || rounding > MPFR_RNDF) {
        return TSW_ERR_ARGUMENT;
    }
    const mpfr_ptr output[2] = {x, y};
    for (int axis = 0; axis < 2; axis++) {
        get(judge->coordinate[2], judge, site, axis, 2, (uint64_t)mpfr_get_prec(output[axis]));
        mpfr_set_q(output[axis], judge->coordinate[2], rounding);
    }
    return TSW_OK;
}

tsw_status tsw_site_point_str(char **x, char **y, tsw_judge *judge, tsw_site site,
                              uint32_t digits) {
    char **const output[2] = {x, y};
    char *text[2] = {NULL, NULL};
    tsw_status status = x != NULL && y != NULL && judge != NULL && digits <= TSW_MAX_DIGITS
                            ? TSW_OK
                            : TSW_ERR_ARGUMENT;
    for (int axis = 0; axis < 2 && status == TSW_OK; axis++) {
        get(judge->coordinate[2], judge, site, axis, 10, digits);
        status = tsw_round_str(&text[axis], judge->coordinate[2], digits);
    }
    for (int axis = 0; axis < 2; axis++) {
        if (status != TSW_OK) {
            free(text[axis]);
        }
        if (output[axis] != NULL) {
            *output[axis] = status == TSW_OK ? text[axis] : NULL;
        }
    }
    return status;
}
