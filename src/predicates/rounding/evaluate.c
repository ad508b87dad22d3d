/* The context's arithmetic gives each coordinate as a fraction, which is then rounded once. For
 * doubles, quicker ways come first: split doubles, fixed point, and 512-bit integers. */
#include "predicates/rounding/evaluate.h"

#include "base/memory.h"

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
        tsi_point_get_d(xy, tsi_point_numbers(predicates->coordinates, location.shallow));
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

/* False also if a slot does not hold its line, or the location is no crossing. */
TSI_INLINE bool round_split(double xy[2], const tsi_split_slot *shallow,
                            const tsi_split_slot *steep, const tsi_split_units *units,
                            tsi_implicit_point location) {
    return shallow->tag == (uint64_t)location.shallow + 1 &&
           steep->tag == (uint64_t)location.steep + 1 && tsi_rounds_to_nearest(units->one) &&
           tsi_split_round_crossing(xy, &shallow->triple, &steep->triple, units->unit);
}

TSI_INLINE bool round_cached(double xy[2], tsi_predicates *predicates,
                             tsi_implicit_point location) {
    const tsi_cache *cache = &predicates->cache;
    const bool rounded =
        round_split(xy, tsi_split_slot_of(cache, location.shallow),
                    tsi_split_slot_of(cache, location.steep), &cache->units, location);
    TSI_CHECK(!rounded || agrees_with_exact(xy, predicates, location));
    return rounded;
}

/* In 512 bits. `axes` is a mask of those to be rounded. */
static bool round_wide(double xy[2], tsi_predicates *predicates, const tsi_operand *operand,
                       unsigned axes) {
    tsi_triple512 point;
    bool rounded = tsi_operand_wide(&point, predicates, operand);
    for (int axis = 0; axis < 2 && rounded; axis++) {
        const int32_t shift = predicates != NULL ? predicates->coordinates->scale[axis] : 0;
        rounded = (axes >> axis) % 2 == 0 || tsi_triple512_round(&xy[axis], &point, axis, shift);
    }
    return rounded;
}

static bool round_crossing(double xy[2], tsi_predicates *predicates, tsi_implicit_point location) {
    if (tsi_rounds_to_nearest(predicates->cache.units.one)) {
        const tsi_cache *cache = &predicates->cache;
        tsi_make_split(tsi_split_slot_of(cache, location.shallow), predicates, location.shallow);
        tsi_make_split(tsi_split_slot_of(cache, location.steep), predicates, location.steep);
        if (round_cached(xy, predicates, location)) {
            return true;
        }
    }
    const tsi_fixed_triple shallow = *tsi_cached_fixed(predicates, location.shallow);
    const unsigned unsure = tsi_fixed_round_crossing(
        xy, &shallow, tsi_cached_fixed(predicates, location.steep), predicates->coordinates->scale);
    const tsi_operand crossing = tsi_implicit_operand(location);
    return unsure == 0 || round_wide(xy, predicates, &crossing, unsure);
}

TSI_OUT_OF_LINE tsw_status round_slowly(double xy[2], tsi_predicates *predicates, uint32_t shallow,
                                        uint32_t steep) {
    const tsi_implicit_point location = {shallow, steep};
    if (xy == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    if (steep == TSW_NONE || !round_crossing(xy, predicates, location)) {
        round_exactly(xy, predicates, location);
    }
    TSI_CHECK(agrees_with_exact(xy, predicates, location));
    return TSW_OK;
}

tsw_status tsi_round_point(double xy[2], tsi_predicates *predicates, uint32_t shallow,
                           uint32_t steep) {
    return xy != NULL && round_cached(xy, predicates, (tsi_implicit_point){shallow, steep})
               ? TSW_OK
               : round_slowly(xy, predicates, shallow, steep);
}

/* --- Loose points --- */

void tsi_loose_init_exact(tsi_triple *exact, const tsi_operand *point) {
    tsi_predicates predicates;
    tsi_predicates_init_loose(&predicates);
    tsi_triple_init(exact);
    (void)tsi_operand_exact(exact, &predicates, point);
    if (mpz_sgn(exact->c[2]) < 0) {
        tsi_triple_negate(exact);
    }
    tsi_predicates_clear(&predicates);
}

void tsi_loose_get_d(double xy[2], const tsi_operand *point) {
    if (!round_wide(xy, NULL, point, 3)) {
        tsi_triple exact;
        tsi_loose_init_exact(&exact, point);
        tsi_triple_get_d(xy, &exact);
        tsi_triple_clear(&exact);
    }
}

/* --- Shared points --- */

tsw_status tsi_shared_rounding_init(tsi_shared_rounding *shared,
                                    const tsi_coordinates *coordinates) {
    *shared =
        (tsi_shared_rounding){coordinates, tsi_allocate(coordinates->lines, sizeof *shared->split),
                              tsi_split_units_of(coordinates)};
    return shared->split != NULL ? TSW_OK : TSW_ERR_MEMORY;
}

void tsi_shared_rounding_clear(tsi_shared_rounding *shared) {
    free(shared->split);
}

/* `rounded` says that xy has been rounded already, and is only to be verified. */
TSI_OUT_OF_LINE tsw_status round_in_new_context(double xy[2], const tsi_coordinates *coordinates,
                                                tsi_implicit_point location, bool rounded) {
    tsi_predicates predicates;
    tsw_status status = tsi_predicates_init_brief(&predicates, coordinates);
    if (status == TSW_OK) {
        TSI_CHECK(!rounded || agrees_with_exact(xy, &predicates, location));
        status = tsi_implicit_get_d(xy, &predicates, location);
        tsi_predicates_clear(&predicates);
    }
    return status;
}

tsw_status tsi_shared_get_d(double xy[2], const tsi_shared_rounding *shared,
                            tsi_implicit_point location) {
    const tsi_coordinates *coordinates = shared->coordinates;
    if (location.steep == TSW_NONE && coordinates->table != NULL) {
        tsi_point_get_d(xy, tsi_point_numbers(coordinates, location.shallow));
        return TSW_OK;
    }
    const bool rounded = location.steep != TSW_NONE &&
                         round_split(xy, &shared->split[location.shallow],
                                     &shared->split[location.steep], &shared->units, location);
    return rounded && !TSI_VERIFYING ? TSW_OK
                                     : round_in_new_context(xy, coordinates, location, rounded);
}
