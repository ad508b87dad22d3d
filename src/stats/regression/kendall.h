/* Kendall's S and its variance, on which the test for a trend and the intervals of slopes rest. */
#ifndef TSI_STATS_REGRESSION_KENDALL_H
#define TSI_STATS_REGRESSION_KENDALL_H

#include "stats/regression/estimators.h"

/* Sets S, tau and p, and finds the ties in y. */
tsw_status tsi_kendall_test(tsw_fit *fit, tsi_ties *y_ties, const tsi_observations *rows,
                            tsi_fit_task *task, const tsw_options *options);

/* The variance of S by equation 2.6 of Sen (1968), which leaves out the terms that have ties in
 * both x and y, and so can be negative. */
void tsi_sen_variance(mpq_ptr variance, uint32_t rows, const tsi_ties *x_ties,
                      const tsi_ties *y_ties);

#endif
