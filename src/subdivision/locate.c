/* A query of the locator. Points are compared from left to right, by x and then y, so a vertical
 * edge needs no case of its own. */
#include "base/search.h"
#include "subdivision/locator.h"

typedef struct answer {
    tsw_location location;
    uint32_t index;
} answer;

/* The last entry of the chain that does not start to the right of the query point. There is one,
 * since the chain parts two gaps that both exist at the query point's place. */
static const tsi_chain_edge *entry_at(bool *at_start, const tsw_locator *locator,
                                      tsi_predicates *predicates, tsi_query_point *query,
                                      uint32_t chain) {
    const uint32_t *item = tsi_lists_items(&locator->chains, chain);
    tsi_bisection search = tsi_bisection_of(0, tsi_lists_size(&locator->chains, chain));
    while (!*at_start && tsi_bisection_open(&search)) {
        const uint32_t from = locator->entry[item[search.middle]].from;
        const int order =
            from == TSW_NONE
                ? 1
                : tsi_query_compare(predicates, query, locator->dcel->vertex[from].location);
        *at_start = order == 0;
        tsi_bisection_step(&search, order >= 0);
    }
    return &locator->entry[item[search.low - 1]];
}

/* The search tests the entries on both sides of the gap in which it ends. Every vertex starts a
 * entry through it or just above it, so a query point on a vertex or an edge cannot be missed. */
static answer find(const tsw_locator *locator, tsi_predicates *predicates, tsi_query_point *query) {
    const tsw_dcel *dcel = locator->dcel;
    uint32_t face = dcel->bottom_face;
    uint32_t low = 0;
    uint32_t high = locator->gaps - 1;
    while (low < high) {
        bool at_start = false;
        const tsi_chain_edge *entry =
            entry_at(&at_start, locator, predicates, query, tsi_first_chain(low, high));
        if (at_start) {
            return (answer){TSW_AT_VERTEX, entry->from};
        }
        const uint32_t rightward = 2 * entry->edge;
        const int side = entry->edge == TSW_NONE
                             ? -1
                             : tsi_query_side(predicates, query, tsw_dcel_line(dcel, rightward));
        if (side == 0) {
            return (answer){TSW_ON_EDGE, entry->edge};
        }
        if (side > 0) {
            low = entry->high;
            face = dcel->half[rightward].face;
        } else {
            high = entry->low;
        }
    }
    return (answer){TSW_IN_FACE, face};
}

static tsw_status locate_numbers(answer *found, const tsw_locator *locator,
                                 const tsi_number xy[2]) {
    tsi_predicates predicates;
    TSI_TRY(tsi_predicates_init_brief(&predicates, &locator->dcel->prepared.coordinates));
    tsi_query_point query;
    tsi_query_init(&query);
    tsi_query_set(&query, &predicates, xy);
    *found = find(locator, &predicates, &query);
    tsi_query_clear(&query);
    tsi_predicates_clear(&predicates);
    return TSW_OK;
}

/* Reading the values as the rows of an input are read gives them the same checks and limits. */
static tsw_status locate(tsw_location *location, uint32_t *index, const tsw_locator *locator,
                         tsi_values values) {
    if (!location || !index || !locator || !values.array) {
        return TSW_ERR_ARGUMENT;
    }
    tsi_number xy[2];
    answer found;
    TSI_TRY(tsi_number_from_values(&xy[0], values, 0));
    tsw_status status = tsi_number_from_values(&xy[1], values, 1);
    if (status == TSW_OK) {
        status = locate_numbers(&found, locator, xy);
    }
    if (status == TSW_OK) {
        *location = found.location;
        *index = found.index;
    }
    tsi_number_clear(&xy[0]);
    tsi_number_clear(&xy[1]);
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
