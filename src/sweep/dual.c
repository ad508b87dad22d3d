/* A row a, b of points is already the row of the line y = a x + b, so nothing is copied. */
#include "sweep/dual.h"

tsw_status tsi_prepare_dual(tsi_prepared_input *dual, const tsw_input *points,
                            uint64_t bytes_per_row, const tsw_options *options) {
    *dual = (tsi_prepared_input){0};
    if (points == NULL || points->kind != TSW_POINTS) {
        return TSW_ERR_ARGUMENT;
    }
    TSI_TRY(tsi_require_rational(points));
    tsw_status status = tsi_require_memory(options, points->rows * bytes_per_row + points->bits);
    if (status == TSW_OK) {
        status = tsi_prepare_lines(dual, points, options);
    }
    dual->kind = TSW_LINES;
    return status;
}
