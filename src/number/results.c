/* Rounds each result with the public functions for one number, and cleans up after a failure. */
#include "number/results.h"

void tsi_results_init(tsi_results *results, uint32_t count) {
    results->count = count;
    for (uint32_t i = 0; i < count; i++) {
        mpq_init(results->value[i]);
    }
}

void tsi_results_clear(tsi_results *results) {
    for (; results->count > 0; results->count--) {
        mpq_clear(results->value[results->count - 1]);
    }
}

tsw_status tsi_results_to_d(double *const *outputs, tsi_results *results, tsw_status status) {
    for (uint32_t i = 0; i < results->count; i++) {
        if (status == TSW_OK) {
            status = tsw_round_d(outputs[i], results->value[i]);
        }
        mpq_clear(results->value[i]);
    }
    return status;
}

tsw_status tsi_results_to_array(double *array, tsi_results *results, tsw_status status) {
    double *outputs[TSI_MOST_RESULTS] = {NULL};
    for (uint32_t i = 0; array != NULL && i < results->count; i++) {
        outputs[i] = &array[i];
    }
    return tsi_results_to_d(outputs, results, status);
}

tsw_status tsi_results_to_str(char **const *outputs, tsi_results *results, uint32_t digits,
                              tsw_status status) {
    char *text[TSI_MOST_RESULTS] = {NULL};
    for (uint32_t i = 0; i < results->count; i++) {
        if (status == TSW_OK) {
            status = tsw_round_str(outputs[i] != NULL ? &text[i] : NULL, results->value[i], digits);
        }
        mpq_clear(results->value[i]);
    }
    for (uint32_t i = 0; i < results->count; i++) {
        if (status != TSW_OK) {
            tsw_free(text[i]);
        }
        if (outputs[i] != NULL) {
            *outputs[i] = status == TSW_OK ? text[i] : NULL;
        }
    }
    return status;
}
