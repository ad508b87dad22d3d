/* Fits a line by least median of squares. Five rows lie on y = x / 2 + 1 and two are wild, which
 * would throw least squares far off. */
#include <stdio.h>
#include <topsweep.h>

int main(void) {
    const double rows[] = {0, 1, 1, 1.5, 2, 2, 3, 2.5, 4, 3, 5, 40, 6, -17};
    tsw_input *points = NULL;
    double slope = 0;
    double intercept = 0;
    double residual = 0;
    tsw_status status = tsw_input_new(&points, TSW_POINTS);
    if (status == TSW_OK) {
        status = tsw_input_add_d(points, rows, 7, 2);
    }

    /* h = 0 asks for the median of the residuals. */
    if (status == TSW_OK) {
        status = tsw_lms_d(&slope, &intercept, &residual, points, 0, NULL);
    }
    if (status == TSW_OK) {
        printf("y = %g x + %g, with a median residual of %g\n", slope, intercept, residual);
    } else {
        fprintf(stderr, "%s\n", tsw_status_message(status));
    }
    tsw_input_free(points);
    return status != TSW_OK;
}
