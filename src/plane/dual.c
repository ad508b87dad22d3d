#include "plane/dual.h"

tsw_status tsw_dual_sweep(tsw_sweep **sweep, const tsw_input *points, uint64_t bytes_a_row,
                          const tsw_options *options) {
    *sweep = NULL;
    if (points == NULL || points->kind != TSW_POINTS) {
        return TSW_ERR_ARGUMENT;
    }
    const tsw_options inner = tsw_options_inner(options);
    tsw_input *lines = NULL;
    tsw_status status = tsw_options_afford(options, points->rows * bytes_a_row + points->bits);
    if (status == TSW_OK) {
        status = tsw_input_dual(&lines, points);
    }
    if (status == TSW_OK) {
        status = tsw_sweep_new(sweep, lines, &inner);
    }
    tsw_input_free(lines);
    return status;
}
