/* Finds a predicate context for a point, and has it compute the coordinates. */
#include "sweep/iterator/point.h"

#include "number/results.h"

/* Gives the point a context if it has none. Clear `own`, which starts zeroed, afterwards. */
static tsw_status provide_context(tsi_point_reference *point, tsi_predicates *own) {
    if (point->status != TSW_OK || point->predicates != NULL) {
        return point->status;
    }
    point->predicates = own;
    return tsi_predicates_init_brief(own, point->coordinates);
}

tsw_status tsi_point_get_q(mpq_ptr x, mpq_ptr y, tsi_point_reference point) {
    tsi_predicates own = {0};
    tsw_status status = provide_context(&point, &own);
    if (status == TSW_OK) {
        status = tsi_implicit_get_q(x, y, point.predicates, point.location);
    }
    tsi_predicates_clear(&own);
    return status;
}

tsw_status tsi_point_get_d_slowly(double xy[2], tsi_point_reference point) {
    tsi_predicates own = {0};
    tsw_status status = provide_context(&point, &own);
    if (status == TSW_OK) {
        status = tsi_implicit_get_d(xy, point.predicates, point.location);
    }
    tsi_predicates_clear(&own);
    return status;
}

tsw_status tsi_point_get_fr(mpfr_ptr x, mpfr_ptr y, tsi_point_reference point,
                            mpfr_rnd_t rounding) {
    tsi_predicates own = {0};
    tsw_status status = provide_context(&point, &own);
    if (status == TSW_OK) {
        status = tsi_implicit_get_fr(x, y, point.predicates, point.location, rounding);
    }
    tsi_predicates_clear(&own);
    return status;
}

tsw_status tsi_point_get_str(char **x, char **y, tsi_point_reference point, uint32_t digits) {
    if (digits == TSW_ALL_DIGITS || point.status != TSW_OK) {
        tsi_results exact;
        tsi_results_init(&exact, 2);
        const tsw_status status = tsi_point_get_q(exact.value[0], exact.value[1], point);
        return tsi_results_to_str((char **[]){x, y}, &exact, digits, status);
    }
    tsi_predicates own = {0};
    const tsw_status status = provide_context(&point, &own);
    const tsw_status written = tsi_implicit_get_str(
        x, y, status == TSW_OK ? point.predicates : NULL, point.location, digits);
    tsi_predicates_clear(&own);
    return status == TSW_OK ? written : status;
}
