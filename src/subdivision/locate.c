/* A query of the locator. Points are compared from left to right, by x and then y, so a vertical
 * edge needs no case of its own.
 *
 * Each test is first tried on nearest doubles. Rounding never reverses two numbers, so an x that
 * differs there is in its true order. The exact point is made only when such a test fails.
 */
#include "base/search.h"
#include "subdivision/locator.h"

typedef struct answer {
    tsw_location location;
    uint32_t index;
} answer;

typedef struct query {
    const tsw_locator *locator;
    double xy[2];
    const tsi_number *numbers; /* NULL if the doubles are exact */
    bool opened;               /* the rest is set only then */
    tsw_status status;
    tsi_number own[2];
    tsi_predicates predicates;
    tsi_query_point point;
} query;

/* After a failure the tests give any sign, and the answer is void. */
static bool open_exact(query *q) {
    if (!q->opened) {
        q->opened = true;
        q->status =
            tsi_predicates_init_brief(&q->predicates, &q->locator->dcel->prepared.coordinates);
        tsi_query_init(&q->point);
        for (int axis = 0; axis < 2 && q->numbers == NULL; axis++) {
            (void)tsi_number_from_d(&q->own[axis], q->xy[axis]);
        }
        if (q->status == TSW_OK) {
            tsi_query_set(&q->point, &q->predicates, q->numbers != NULL ? q->numbers : q->own);
        }
    }
    return q->status == TSW_OK;
}

TSI_OUT_OF_LINE int compare_exactly(query *q, const tsi_chain_edge *entry) {
    return entry->from != TSW_NONE && open_exact(q)
               ? tsi_query_compare(&q->predicates, &q->point,
                                   q->locator->dcel->vertex[entry->from].location)
               : 1;
}

TSI_OUT_OF_LINE int side_exactly(query *q, uint32_t edge) {
    return open_exact(q) ? tsi_query_side(&q->predicates, &q->point,
                                          tsw_dcel_line(q->locator->dcel, 2 * edge))
                         : 0;
}

/* Positive if the point is left of a half-edge whose ends are finite; or TSI_UNSURE. */
TSI_INLINE int filter_side(const tsw_locator *locator, uint32_t half_edge, const double point[2]) {
    const tsi_half_edge *half = locator->dcel->half;
    return tsi_filter_rounded_turn(&locator->xy[2 * (size_t)half[half_edge].origin],
                                   &locator->xy[2 * (size_t)half[half_edge ^ 1].origin], point);
}

/* Positive if the query point is above the edge. */
TSI_INLINE int side_of(query *q, uint32_t edge) {
    const tsi_half_edge *half = &q->locator->dcel->half[2 * (size_t)edge];
    const int sign = half[0].origin != TSW_NONE && half[1].origin != TSW_NONE
                         ? filter_side(q->locator, 2 * edge, q->xy)
                         : TSI_UNSURE;
    TSI_CHECK(sign == TSI_UNSURE || sign == side_exactly(q, edge) || q->status != TSW_OK);
    return TSI_RARELY(sign == TSI_UNSURE) ? side_exactly(q, edge) : sign;
}

/* The last entry of the chain that does not start to the right of the query point. There is one,
 * since the chain parts two gaps that both exist at the query point's place. */
TSI_INLINE const tsi_chain_edge *entry_at(bool *at_start, query *q, uint32_t chain) {
    const tsw_locator *locator = q->locator;
    const uint32_t first = locator->first_entry[chain];
    const double *last = &locator->from_x[first];
    for (uint32_t left = locator->first_entry[chain + 1] - first; left > 1; left -= left / 2) {
        last = last[left / 2] <= q->xy[0] ? &last[left / 2] : last;
    }
    const uint32_t found = (uint32_t)(last - locator->from_x);
    if (!TSI_RARELY(*last == q->xy[0])) {
        return &locator->entry[found];
    }
    tsi_bisection search = tsi_bisection_of(first, found + 1);
    while (!*at_start && tsi_bisection_open(&search)) {
        const int order = locator->from_x[search.middle] < q->xy[0]
                              ? 1
                              : compare_exactly(q, &locator->entry[search.middle]);
        *at_start = order == 0;
        tsi_bisection_step(&search, order >= 0);
    }
    return &locator->entry[search.low - 1];
}

/* The search tests the entries on both sides of the gap in which it ends. Every vertex starts an
 * entry through it or just above it, so a query point on a vertex or an edge cannot be missed. */
static answer search_chains(query *q) {
    const tsw_dcel *dcel = q->locator->dcel;
    uint32_t face = dcel->bottom_face;
    uint32_t low = 0;
    uint32_t high = q->locator->gaps - 1;
    while (low < high && q->status == TSW_OK) {
        bool at_start = false;
        const tsi_chain_edge *entry = entry_at(&at_start, q, tsi_first_chain(low, high));
        if (at_start) {
            return (answer){TSW_AT_VERTEX, entry->from};
        }
        const int side = entry->edge == TSW_NONE ? -1 : side_of(q, entry->edge);
        if (side == 0) {
            return (answer){TSW_ON_EDGE, entry->edge};
        }
        if (side > 0) {
            low = entry->high;
            face = dcel->half[2 * (size_t)entry->edge].face;
        } else {
            high = entry->low;
        }
    }
    return (answer){TSW_IN_FACE, face};
}

static tsw_status search(answer *found, const tsw_locator *locator, const double xy[2],
                         const tsi_number *numbers) {
    query q; /* not zeroed, since it is large */
    q.locator = locator;
    memcpy(q.xy, xy, sizeof q.xy);
    q.numbers = numbers;
    q.opened = false;
    q.status = TSW_OK;
    *found = search_chains(&q);
    if (q.opened) {
        tsi_query_clear(&q.point);
        tsi_predicates_clear(&q.predicates);
    }
    return q.status;
}

/* A short cut among small faces. It goes around a face, and steps across each edge that has the
 * point on its other side. A boundary that has the point on the left of all its edges winds around
 * it. So the point is in that face, unless something lies inside the face. Returns TSW_NONE if it
 * fails. */
static uint32_t walk_from(const tsw_locator *locator, uint32_t edge, const double xy[2]) {
    enum { MOST_STEPS = 24 };
    const tsw_dcel *dcel = locator->dcel;
    uint32_t first = 2 * edge;
    uint32_t at = first;
    for (uint32_t step = 0; step < MOST_STEPS; step++) {
        const int side = filter_side(locator, at, xy);
        if (side == TSI_UNSURE) {
            break;
        }
        if (side < 0) {
            first = at ^= 1;
        }
        at = dcel->half[at].next;
        if (at == first) {
            const uint32_t face = dcel->half[at].face;
            return tsw_dcel_holes(dcel, face) + tsw_dcel_isolated_points(dcel, face) == 0
                       ? face
                       : TSW_NONE;
        }
    }
    return TSW_NONE;
}

static tsw_status find(tsw_location *location, uint32_t *index, const tsw_locator *locator,
                       const double xy[2], const tsi_number *numbers) {
    const uint32_t cell = tsi_grid_cell(&locator->grid, xy);
    atomic_uint *kept = cell < TSI_GRID_EDGE ? &locator->grid.face[cell] : NULL;
    const uint32_t hint = kept != NULL ? atomic_load_explicit(kept, memory_order_relaxed) : cell;
    const uint32_t known = hint >= TSI_GRID_EDGE && hint != TSW_NONE
                               ? walk_from(locator, hint - TSI_GRID_EDGE, xy)
                               : hint;
    answer found = {TSW_IN_FACE, known};
    if (known == TSW_NONE || TSI_VERIFYING) {
        TSI_TRY(search(&found, locator, xy, numbers));
        TSI_CHECK((kept == NULL && known == TSW_NONE) ||
                  (found.location == TSW_IN_FACE && (known == TSW_NONE || found.index == known)));
    }
    if (kept != NULL && hint >= TSI_GRID_EDGE) {
        atomic_store_explicit(kept, found.index, memory_order_relaxed);
    }
    *location = found.location;
    *index = found.index;
    return TSW_OK;
}

/* It reads only the bits, so that not even a signalling NaN raises an exception. */
static bool is_finite(double value) {
    return tsi_double_bits(value) << 1 < tsi_double_bits(INFINITY) << 1;
}

/* Reading the values as the rows of an input are read gives them the same checks and limits. */
static tsw_status locate(tsw_location *location, uint32_t *index, const tsw_locator *locator,
                         tsi_values values) {
    if (!location || !index || !locator || !values.array) {
        return TSW_ERR_ARGUMENT;
    }
    const double *given = values.array;
    if (values.type == TSI_VALUES_D && is_finite(given[0]) && is_finite(given[1])) {
        return find(location, index, locator, given, NULL);
    }
    tsi_number numbers[2];
    TSI_TRY(tsi_number_from_values(&numbers[0], values, 0));
    tsw_status status = tsi_number_from_values(&numbers[1], values, 1);
    if (status == TSW_OK) {
        double xy[2];
        tsi_point_get_d(xy, numbers);
        status = find(location, index, locator, xy, numbers);
    }
    tsi_number_clear(&numbers[0]);
    tsi_number_clear(&numbers[1]);
    return status;
}

tsw_status tsw_locate_q(tsw_location *location, uint32_t *index, const tsw_locator *locator,
                        mpq_srcptr x, mpq_srcptr y) {
    const mpq_srcptr xy[2] = {x, y};
    return locate(location, index, locator, (tsi_values){TSI_VALUES_Q, x && y ? xy : NULL});
}

tsw_status tsw_locate_d(tsw_location *location, uint32_t *index, const tsw_locator *locator,
                        const double xy[2]) {
    return locate(location, index, locator, (tsi_values){TSI_VALUES_D, xy});
}

tsw_status tsw_locate_str(tsw_location *location, uint32_t *index, const tsw_locator *locator,
                          const char *x, const char *y) {
    const char *const xy[2] = {x, y};
    return locate(location, index, locator, (tsi_values){TSI_VALUES_STR, x && y ? xy : NULL});
}
