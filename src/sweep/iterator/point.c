/* Has a predicate context compute the coordinates of an implicit point. */
#include "sweep/iterator/point.h"

static tsi_implicit_point location_of(uint64_t index) {
    return (tsi_implicit_point){tsi_index_high(index), tsi_index_low(index)};
}

static tsw_status get_q(const mpq_ptr *coordinates, void *predicates, uint64_t index) {
    return tsi_implicit_get_q(coordinates[0], coordinates[1], predicates, location_of(index));
}

static tsw_status get_d(double *coordinates, void *predicates, uint64_t index) {
    return tsi_implicit_get_d(coordinates, predicates, location_of(index));
}

static tsw_status get_near(const mpq_ptr *coordinates, void *owner, uint64_t index,
                           tsi_precision precision) {
    tsi_predicates *predicates = owner;
    for (int axis = 0; axis < 2; axis++) {
        predicates->arithmetic->coordinate(coordinates[axis], predicates, location_of(index), axis,
                                           precision.base, precision.places);
    }
    return TSW_OK;
}

tsi_point_source tsi_points_in_context(tsi_predicates *predicates) {
    static const tsi_point_type type = {get_q, get_d, get_near};
    return (tsi_point_source){&type, predicates, 2};
}

static tsw_status shared_q(const mpq_ptr *coordinates, void *owner, uint64_t index) {
    tsi_predicates predicates;
    tsw_status status =
        tsi_predicates_init_brief(&predicates, ((tsi_shared_rounding *)owner)->coordinates);
    if (status == TSW_OK) {
        status = get_q(coordinates, &predicates, index);
        tsi_predicates_clear(&predicates);
    }
    return status;
}

static tsw_status shared_d(double *coordinates, void *owner, uint64_t index) {
    return tsi_shared_get_d(coordinates, owner, location_of(index));
}

static tsw_status shared_near(const mpq_ptr *coordinates, void *owner, uint64_t index,
                              tsi_precision precision) {
    tsi_predicates predicates;
    tsw_status status =
        tsi_predicates_init_brief(&predicates, ((tsi_shared_rounding *)owner)->coordinates);
    if (status == TSW_OK) {
        status = get_near(coordinates, &predicates, index, precision);
        tsi_predicates_clear(&predicates);
    }
    return status;
}

tsi_point_source tsi_points_shared(tsi_shared_rounding *shared) {
    static const tsi_point_type type = {shared_q, shared_d, shared_near};
    return (tsi_point_source){&type, shared, 2};
}
