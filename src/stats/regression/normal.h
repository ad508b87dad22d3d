/* The normal distribution and square roots, with results that are the same on every machine.
 *
 * The ranks of an interval and the outliers of a fit depend on a quantile z, which is irrational.
 * It is kept between two fractions, and those are brought closer until they give the same answer.
 */
#ifndef TSI_STATS_REGRESSION_NORMAL_H
#define TSI_STATS_REGRESSION_NORMAL_H

#include <topsweep/base.h>

/* The z for which a standard normal variable lies between -z and z with a given probability. */
typedef struct tsi_quantile {
    mpq_t tail;      /* 1 less that probability, which equals erfc(z / sqrt 2) */
    mpq_t bound[2];  /* below and above z / sqrt 2; their denominators are powers of two */
    mpq_t square[2]; /* below and above z^2 */
} tsi_quantile;

/* The probability lies strictly between 0 and 1. */
void tsi_quantile_init(tsi_quantile *z, mpq_srcptr probability);
void tsi_quantile_clear(tsi_quantile *z);

/* z times the root of `variance`, rounded down. The variance is from 0 to 2^100. */
uint64_t tsi_quantile_times_deviation(tsi_quantile *z, mpq_srcptr variance);

/* Is z^2 greater than `square`? */
bool tsi_quantile_exceeds(tsi_quantile *z, mpq_srcptr square);

/* value / z, rounded to 53 bits. The value is not negative. */
void tsi_divide_by_quantile(mpq_ptr quotient, mpq_srcptr value, tsi_quantile *z);

/* The root of a number that is not negative, rounded to 53 bits. The two may be one variable. */
void tsi_round_root(mpq_ptr root, mpq_srcptr square);

/* The probability that the square of a standard normal variable exceeds `square`, rounded to a
 * double. The two may be one variable. */
void tsi_normal_tail(mpq_ptr probability, mpq_srcptr square);

#endif
