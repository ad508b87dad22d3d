/* A fit as the library sees it, and the estimators that fill one. */
#ifndef TSI_STATS_REGRESSION_ESTIMATORS_H
#define TSI_STATS_REGRESSION_ESTIMATORS_H

#include "input/input.h"
#include "stats/regression/normal.h"
#include "stats/regression/slope_order.h"
#include <topsweep/fit.h>

enum { TSI_QUANTITIES = TSW_FIT_REWEIGHTED_SCALE + 1 };

/* A set of quantities has a bit for each. */
static inline uint32_t tsi_quantity_bit(tsw_fit_quantity quantity) {
    return UINT32_C(1) << quantity;
}

struct tsw_fit {
    tsw_estimator estimator;
    uint32_t known; /* the quantities that have a value */
    mpq_t value[TSI_QUANTITIES];
    const char *note;
    uint32_t *outlier;
    uint32_t outliers;
};

/* Marks a quantity as known, and returns the place for its value. */
static inline mpq_ptr tsi_fit_set(tsw_fit *fit, tsw_fit_quantity quantity) {
    fit->known |= tsi_quantity_bit(quantity);
    return fit->value[quantity];
}

/* A p-value takes longer than the rest of a small fit, and many series share theirs. */
typedef struct tsi_known_p {
    uint64_t square[2]; /* the numerator and the denominator of z^2; 0 in an unused entry */
    double p;
} tsi_known_p;

enum { TSI_KNOWN_PS = 1 << 12 };

/* What is to be fitted. One thread may use it for many series. */
typedef struct tsi_fit_task {
    uint32_t wanted;      /* the quantities; others may be left out */
    uint32_t h;           /* as for tsw_lms */
    tsi_quantile z;       /* of the confidence */
    tsi_known_p *known_p; /* a hash table, or NULL */
} tsi_fit_task;

/* Each fills a fit that has no values yet. The rows have a slope. */
tsw_status tsi_fit_theil_sen(tsw_fit *fit, const tsi_observations *rows, tsi_fit_task *task,
                             const tsw_options *options);
tsw_status tsi_fit_repeated_median(tsw_fit *fit, const tsi_observations *rows,
                                   const tsw_options *options);
tsw_status tsi_fit_passing_bablok(tsw_fit *fit, const tsi_observations *rows, tsi_fit_task *task,
                                  const tsw_options *options);

/* The same for at least one row; TSW_ERR_UNDETERMINED if there is no slope. */
tsw_status tsi_fit_lms(tsw_fit *fit, const tsw_input *points, uint32_t h,
                       const tsw_options *options);

#endif
