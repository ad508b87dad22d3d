/* The coordinates of a public point in each number type. Its source gives them as fractions, which
 * are rounded here. */
#include "number/point.h"

#include "number/results.h"

uint32_t tsw_point_dimension(tsw_point point) {
    const tsi_point_source *source = point.source;
    return source != NULL ? source->dimension : 0;
}

static tsw_status reason_of(tsw_point point) {
    return point.index != TSW_OK ? (tsw_status)point.index : TSW_ERR_ARGUMENT;
}

tsw_status tsw_point_q(const mpq_ptr *coordinates, tsw_point point) {
    const tsi_point_source *source = point.source;
    if (source == NULL) {
        return reason_of(point);
    }
    for (uint32_t axis = 0; axis < source->dimension; axis++) {
        if (coordinates == NULL || coordinates[axis] == NULL) {
            return TSW_ERR_ARGUMENT;
        }
    }
    return source->type->get_q(coordinates, source->owner, point.index);
}

/* Initialises `values` to fractions that round as the coordinates do, or with 0 places to the
 * coordinates themselves. */
static tsw_status evaluate(tsi_results *values, tsw_point point, tsi_precision precision) {
    const tsi_point_source *source = point.source;
    mpq_ptr outputs[TSI_MOST_RESULTS] = {NULL};
    tsi_results_init(values, tsw_point_dimension(point));
    for (uint32_t axis = 0; axis < values->count; axis++) {
        outputs[axis] = values->value[axis];
    }
    if (source == NULL || source->type->get_near == NULL || precision.places == 0) {
        return tsw_point_q(outputs, point);
    }
    return source->type->get_near(outputs, source->owner, point.index, precision);
}

tsw_status tsw_point_d(double *coordinates, tsw_point point) {
    const tsi_point_source *source = point.source;
    if (source != NULL && source->type->get_d != NULL && coordinates != NULL) {
        return source->type->get_d(coordinates, source->owner, point.index);
    }
    tsi_results values;
    const tsw_status status = evaluate(&values, point, (tsi_precision){2, 53});
    return tsi_results_to_array(coordinates, &values, status);
}

tsw_status tsw_point_fr(const mpfr_ptr *coordinates, tsw_point point, mpfr_rnd_t rounding) {
    if (point.source == NULL) {
        return reason_of(point);
    }
    if (coordinates == NULL || rounding < MPFR_RNDN || rounding > MPFR_RNDF) {
        return TSW_ERR_ARGUMENT;
    }
    const mpfr_flags_t flags = mpfr_flags_save();
    tsw_status status = TSW_OK;
    tsi_results values = {.count = 0};
    mpfr_prec_t places = 0;
    for (uint32_t axis = 0; axis < tsw_point_dimension(point) && status == TSW_OK; axis++) {
        if (coordinates[axis] == NULL) {
            status = TSW_ERR_ARGUMENT;
        } else if (mpfr_get_prec(coordinates[axis]) != places) {
            places = mpfr_get_prec(coordinates[axis]);
            tsi_results_clear(&values);
            status = evaluate(&values, point, (tsi_precision){2, (uint64_t)places});
        }
        if (status == TSW_OK) {
            mpfr_set_q(coordinates[axis], values.value[axis], rounding);
        }
    }
    tsi_results_clear(&values);
    mpfr_flags_restore(flags, MPFR_FLAGS_ALL);
    return status;
}

tsw_status tsw_point_str(char **coordinates, tsw_point point, uint32_t digits) {
    char **outputs[TSI_MOST_RESULTS] = {NULL};
    for (uint32_t axis = 0; coordinates != NULL && axis < tsw_point_dimension(point); axis++) {
        outputs[axis] = &coordinates[axis];
        coordinates[axis] = NULL;
    }
    if (point.source != NULL && !tsi_digits_valid(digits)) {
        return TSW_ERR_ARGUMENT;
    }
    tsi_results values;
    const tsw_status status =
        evaluate(&values, point, (tsi_precision){10, digits == TSW_ALL_DIGITS ? 0 : digits});
    return tsi_results_to_str(outputs, &values, digits, status);
}
