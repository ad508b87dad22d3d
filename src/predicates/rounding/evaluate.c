/* The context's arithmetic gives each coordinate as a fraction, which is then rounded once. For
 * doubles, quicker ways come first: split doubles, fixed point, and 512-bit integers. */
#include "predicates/rounding/evaluate.h"

#include "predicates/filters/spans.h"
#include "predicates/forms/cache.h"

tsw_status tsi_implicit_get_q(mpq_ptr x, mpq_ptr y, tsi_predicates *predicates,
                              tsi_implicit_point location) {
    if (x == NULL || y == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    if (!predicates->arithmetic->rational) {
        return TSW_ERR_IRRATIONAL;
    }
    predicates->arithmetic->coordinate(x, predicates, location, 0, 0, 0);
    predicates->arithmetic->coordinate(y, predicates, location, 1, 0, 0);
    return TSW_OK;
}

TSI_OUT_OF_LINE void round_exactly(double xy[2], tsi_predicates *predicates,
                                   tsi_implicit_point location) {
    mpq_ptr value = predicates->coordinate[2];
    if (!predicates->arithmetic->rational) {
        for (int axis = 0; axis < 2; axis++) {
            predicates->arithmetic->coordinate(value, predicates, location, axis, 2, DBL_MANT_DIG);
            xy[axis] = tsi_quotient_round(mpq_numref(value), mpq_denref(value));
        }
    } else if (location.steep == TSW_NONE) {
        const tsi_number *numbers = tsi_point_numbers(predicates->coordinates, location.shallow);
        xy[0] = tsi_number_round(&numbers[0]);
        xy[1] = tsi_number_round(&numbers[1]);
    } else { /* without the cost of lowest terms */
        tsi_triple_get_d(xy, tsi_exact_implicit(&predicates->operand[0], predicates, location));
    }
}

static bool agrees_with_exact(const double xy[2], tsi_predicates *predicates,
                              tsi_implicit_point location) {
    double exact[2];
    round_exactly(exact, predicates, location);
    return tsi_double_bits(xy[0]) == tsi_double_bits(exact[0]) &&
           tsi_double_bits(xy[1]) == tsi_double_bits(exact[1]);
}

/* False also if a line is not in the cache, or the location is no crossing. */
TSI_INLINE bool round_split(double xy[2], tsi_predicates *predicates, tsi_implicit_point location) {
    const tsi_cache *cache = &predicates->cache;
    const tsi_split_slot *shallow = tsi_split_slot_of(cache, location.shallow);
    const tsi_split_slot *steep = tsi_split_slot_of(cache, location.steep);
    const bool rounded =
        shallow->tag == (uint64_t)location.shallow + 1 &&
        steep->tag == (uint64_t)location.steep + 1 && tsi_rounds_to_nearest(cache->one) &&
        tsi_split_round_crossing(xy, &shallow->triple, &steep->triple, cache->unit);
    TSI_CHECK(!rounded || agrees_with_exact(xy, predicates, location));
    return rounded;
}

TSI_OUT_OF_LINE tsw_status round_slowly(double xy[2], tsi_predicates *predicates, uint32_t shallow,
                                        uint32_t steep) {
    const tsi_implicit_point location = {shallow, steep};
    if (xy == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    if (steep != TSW_NONE && tsi_rounds_to_nearest(predicates->cache.one)) {
        tsi_cache_make_split(predicates, shallow);
        tsi_cache_make_split(predicates, steep);
        if (round_split(xy, predicates, location)) {
            return TSW_OK;
        }
    }
    if (steep == TSW_NONE || !tsi_extended_round(xy, predicates, location)) {
        round_exactly(xy, predicates, location);
    }
    TSI_CHECK(agrees_with_exact(xy, predicates, location));
    return TSW_OK;
}

tsw_status tsi_round_point(double xy[2], tsi_predicates *predicates, uint32_t shallow,
                           uint32_t steep) {
    return xy != NULL && round_split(xy, predicates, (tsi_implicit_point){shallow, steep})
               ? TSW_OK
               : round_slowly(xy, predicates, shallow, steep);
}
