/* The _q, _d and _str forms of calls that take or give numbers other than a point's. Each calls the
 * exact form. A long call checks its outputs first, so that a wrong argument does not cost the
 * work.
 */
#include "number/number.h"
#include "number/results.h"
#include <topsweep/plane.h>
#include <topsweep/stats.h>

tsw_status tsw_lms_q(mpq_ptr slope, mpq_ptr intercept, mpq_ptr residual, const tsw_input *points,
                     uint32_t h, const tsw_options *options) {
    return tsw_lms(slope, intercept, residual, points, h, options);
}

tsw_status tsw_lms_d(double *slope, double *intercept, double *residual, const tsw_input *points,
                     uint32_t h, const tsw_options *options) {
    tsi_results exact;
    tsi_results_init(&exact, 3);
    const tsw_status status =
        slope != NULL && intercept != NULL && residual != NULL
            ? tsw_lms(exact.value[0], exact.value[1], exact.value[2], points, h, options)
            : TSW_ERR_ARGUMENT;
    return tsi_results_to_d((double *[]){slope, intercept, residual}, &exact, status);
}

tsw_status tsw_lms_str(char **slope, char **intercept, char **residual, const tsw_input *points,
                       uint32_t h, uint32_t digits, const tsw_options *options) {
    tsi_results exact;
    tsi_results_init(&exact, 3);
    const tsw_status status =
        slope != NULL && intercept != NULL && residual != NULL && tsi_digits_valid(digits)
            ? tsw_lms(exact.value[0], exact.value[1], exact.value[2], points, h, options)
            : TSW_ERR_ARGUMENT;
    return tsi_results_to_str((char **[]){slope, intercept, residual}, &exact, digits, status);
}

tsw_status tsw_median_q(uint64_t *depth, mpq_ptr x, mpq_ptr y, const tsw_input *points,
                        tsw_depth kind, const tsw_options *options) {
    return tsw_median(depth, x, y, points, kind, options);
}

tsw_status tsw_median_d(uint64_t *depth, double xy[2], const tsw_input *points, tsw_depth kind,
                        const tsw_options *options) {
    tsi_results exact;
    tsi_results_init(&exact, 2);
    const tsw_status status =
        xy != NULL ? tsw_median(depth, exact.value[0], exact.value[1], points, kind, options)
                   : TSW_ERR_ARGUMENT;
    return tsi_results_to_array(xy, &exact, status);
}

tsw_status tsw_median_str(uint64_t *depth, char **x, char **y, const tsw_input *points,
                          tsw_depth kind, uint32_t digits, const tsw_options *options) {
    tsi_results exact;
    tsi_results_init(&exact, 2);
    const tsw_status status =
        x != NULL && y != NULL && tsi_digits_valid(digits)
            ? tsw_median(depth, exact.value[0], exact.value[1], points, kind, options)
            : TSW_ERR_ARGUMENT;
    return tsi_results_to_str((char **[]){x, y}, &exact, digits, status);
}

/* Takes over a factor that has just been read, with the status of that. */
static tsw_status bagplot_of_number(tsw_bagplot **bagplot, const tsw_input *points,
                                    tsi_number *factor, tsw_status status,
                                    const tsw_options *options) {
    if (bagplot != NULL) {
        *bagplot = NULL;
    }
    mpq_t exact;
    mpq_init(exact);
    tsi_number_get_q(exact, factor);
    if (status == TSW_OK) {
        status = tsw_bagplot_new(bagplot, points, exact, options);
    }
    mpq_clear(exact);
    tsi_number_clear(factor);
    return status;
}

tsw_status tsw_bagplot_new_q(tsw_bagplot **bagplot, const tsw_input *points, mpq_srcptr factor,
                             const tsw_options *options) {
    return tsw_bagplot_new(bagplot, points, factor, options);
}

tsw_status tsw_bagplot_new_d(tsw_bagplot **bagplot, const tsw_input *points, double factor,
                             const tsw_options *options) {
    tsi_number number;
    const tsw_status status = tsi_number_from_d(&number, factor);
    return bagplot_of_number(bagplot, points, &number, status, options);
}

tsw_status tsw_bagplot_new_str(tsw_bagplot **bagplot, const tsw_input *points, const char *factor,
                               const tsw_options *options) {
    if (factor == NULL) {
        return tsw_bagplot_new(bagplot, points, NULL, options);
    }
    tsi_number number;
    const tsw_status status = tsi_number_from_str(&number, factor);
    return bagplot_of_number(bagplot, points, &number, status, options);
}

tsw_status tsw_piece_wedge_d(double abc[3], const tsw_piece *piece, uint32_t side) {
    tsi_results exact;
    tsi_results_init(&exact, 3);
    const tsw_status status =
        tsw_piece_wedge_q(exact.value[0], exact.value[1], exact.value[2], piece, side);
    return tsi_results_to_array(abc, &exact, status);
}

tsw_status tsw_piece_wedge_str(char **a, char **b, char **c, const tsw_piece *piece, uint32_t side,
                               uint32_t digits) {
    tsi_results exact;
    tsi_results_init(&exact, 3);
    const tsw_status status =
        tsw_piece_wedge_q(exact.value[0], exact.value[1], exact.value[2], piece, side);
    return tsi_results_to_str((char **[]){a, b, c}, &exact, digits, status);
}

tsw_status tsw_smallest_triangle_q(mpq_ptr area, uint32_t rows[3], const tsw_input *points,
                                   const tsw_options *options) {
    return tsw_smallest_triangle(area, rows, points, options);
}

tsw_status tsw_smallest_triangle_d(double *area, uint32_t rows[3], const tsw_input *points,
                                   const tsw_options *options) {
    tsi_results exact;
    tsi_results_init(&exact, 1);
    const tsw_status status = area != NULL
                                  ? tsw_smallest_triangle(exact.value[0], rows, points, options)
                                  : TSW_ERR_ARGUMENT;
    return tsi_results_to_d(&area, &exact, status);
}

tsw_status tsw_smallest_triangle_str(char **area, uint32_t rows[3], const tsw_input *points,
                                     uint32_t digits, const tsw_options *options) {
    tsi_results exact;
    tsi_results_init(&exact, 1);
    const tsw_status status = area != NULL && tsi_digits_valid(digits)
                                  ? tsw_smallest_triangle(exact.value[0], rows, points, options)
                                  : TSW_ERR_ARGUMENT;
    return tsi_results_to_str(&area, &exact, digits, status);
}
