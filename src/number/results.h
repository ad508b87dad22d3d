/* Turns a few exact results into doubles or text. Each public call with results of type mpq_t has
 * a _d and a _str form, and these make each form three lines:
 *
 *     tsi_results exact;
 *     tsi_results_init(&exact, 2);
 *     const tsw_status status = exact_call(exact.value[0], exact.value[1], input);
 *     return tsi_results_to_d((double *[]){x, y}, &exact, status);
 */
#ifndef TSI_NUMBER_RESULTS_H
#define TSI_NUMBER_RESULTS_H

#include "number/number.h"

enum { TSI_MOST_RESULTS = 8 };

typedef struct tsi_results {
    mpq_t value[TSI_MOST_RESULTS];
    uint32_t count;
} tsi_results;

void tsi_results_init(tsi_results *results, uint32_t count);
void tsi_results_clear(tsi_results *results);

/* Each clears the results, and returns `status` if that is a failure of the call that made them.
 * A NULL output is TSW_ERR_ARGUMENT. After any failure, every string is NULL. */
tsw_status tsi_results_to_d(double *const *outputs, tsi_results *results, tsw_status status);
tsw_status tsi_results_to_array(double *array, tsi_results *results, tsw_status status);
tsw_status tsi_results_to_str(char **const *outputs, tsi_results *results, uint32_t digits,
                              tsw_status status);

#endif
