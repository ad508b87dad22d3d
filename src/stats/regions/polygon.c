/* Points are located by bisection in the fan of triangles at the
 * first corner, and rays are shot by a walk around the border. */
#include "stats/regions/polygon.h"
#include "base/memory.h"
#include "base/search.h"
#include "base/sort.h"
#include "classics/hull.h"

tsw_status tsi_polygon_init(tsi_polygon *polygon, uint32_t capacity) {
    *polygon = (tsi_polygon){tsi_allocate(capacity, sizeof *polygon->corner), 0, capacity};
    return polygon->corner != NULL ? TSW_OK : TSW_ERR_MEMORY;
}

void tsi_polygon_clear(tsi_polygon *polygon) {
    for (uint32_t i = 0; i < polygon->corners; i++) {
        tsi_query_clear(&polygon->corner[i]);
    }
    free(polygon->corner);
    *polygon = (tsi_polygon){0};
}

void tsi_polygon_add(tsi_polygon *polygon, tsi_predicates *predicates, const tsi_triple *point) {
    TSI_CHECK(polygon->corners < polygon->capacity && mpz_sgn(point->c[2]) > 0);
    tsi_query_point *corner = &polygon->corner[polygon->corners++];
    tsi_query_init(corner);
    tsi_triple_set(&corner->exact, point);
    tsi_query_round(corner, predicates);
}

typedef struct point_list {
    tsi_predicates *predicates;
    tsi_query_point *point;
} point_list;

static int left_to_right(void *context, uint32_t earlier, uint32_t later) {
    const point_list *list = context;
    return tsi_queries_compare(list->predicates, &list->point[earlier], &list->point[later]);
}

static int turn(void *context, uint32_t p, uint32_t q, uint32_t r) {
    const point_list *list = context;
    return tsi_queries_turn(list->predicates, &list->point[p], &list->point[q], &list->point[r]);
}

tsw_status tsi_polygon_hull(tsi_polygon *hull, tsi_predicates *predicates,
                            const tsi_polygon *list) {
    *hull = (tsi_polygon){0};
    uint32_t *order = tsi_allocate(list->corners, 3 * sizeof *order);
    point_list points = {predicates, list->corner};
    if (order == NULL ||
        tsi_sort_indices(order, list->corners, NULL, left_to_right, &points) != TSW_OK) {
        free(order);
        return TSW_ERR_MEMORY;
    }
    uint32_t *chain = &order[list->corners];
    const uint32_t last = list->corners - 1;
    const bool all_equal = left_to_right(&points, order[0], order[last]) == 0;
    const uint32_t size = tsi_hull(chain, order, all_equal ? 1 : list->corners, turn, &points);
    const tsw_status status = tsi_polygon_init(hull, size);
    for (uint32_t i = 0; i < size && status == TSW_OK; i++) {
        tsi_polygon_add(hull, predicates, &list->corner[chain[i]].exact);
    }
    free(order);
    return status;
}

bool tsi_polygon_holds(const tsi_polygon *polygon, tsi_predicates *predicates, uint32_t point) {
    tsi_query_point *corner = polygon->corner;
    if (polygon->corners == 0) {
        return false;
    }
    const uint32_t last = polygon->corners - 1;
    if (last < 2) {
        return (last == 0 || tsi_queries_turn_to(predicates, corner, &corner[1], point) == 0) &&
               tsi_query_compare(predicates, corner, tsi_explicit_point(point)) <= 0 &&
               tsi_query_compare(predicates, &corner[last], tsi_explicit_point(point)) >= 0;
    }
    if (tsi_queries_turn_to(predicates, corner, &corner[1], point) < 0 ||
        tsi_queries_turn_to(predicates, corner, &corner[last], point) > 0) {
        return false;
    }
    tsi_bisection fan = tsi_bisection_of(2, last);
    while (tsi_bisection_open(&fan)) {
        tsi_bisection_step(&fan,
                           tsi_queries_turn_to(predicates, corner, &corner[fan.middle], point) > 0);
    }
    return tsi_queries_turn_to(predicates, &corner[fan.low - 1], &corner[fan.low], point) >= 0;
}

/* Where the line through a and b meets that through c and d. */
static void meet(tsi_triple *point, tsi_query_point *a, tsi_query_point *b, tsi_query_point *c,
                 tsi_query_point *d) {
    tsi_triple line[2];
    tsi_triple_init(&line[0]);
    tsi_triple_init(&line[1]);
    tsi_triple_cross(&line[0], &a->exact, &b->exact);
    tsi_triple_cross(&line[1], &c->exact, &d->exact);
    tsi_triple_meet(point, &line[0], &line[1]);
    tsi_triple_clear(&line[0]);
    tsi_triple_clear(&line[1]);
}

void tsi_polygon_exit(tsi_triple *exit, uint32_t *edge, const tsi_polygon *polygon,
                      tsi_predicates *predicates, tsi_query_point *centre,
                      tsi_query_point *target) {
    const uint32_t corners = polygon->corners;
    const int direction = tsi_queries_compare(predicates, target, centre);
    tsi_triple_set(exit, &centre->exact); /* unless the ray runs into the polygon */
    for (uint32_t step = 0; step < corners && direction != 0; step++) {
        const uint32_t i = (*edge + step) % corners;
        tsi_query_point *from = &polygon->corner[i];
        tsi_query_point *to = &polygon->corner[(i + 1) % corners];
        const int side = tsi_queries_turn(predicates, centre, from, target);
        if (side == 0 && tsi_queries_compare(predicates, from, centre) == direction) {
            tsi_triple_set(exit, &from->exact);
        } else if (side > 0 && tsi_queries_turn(predicates, centre, to, target) < 0 &&
                   tsi_queries_turn(predicates, centre, from, to) > 0) {
            meet(exit, centre, target, from, to);
        } else {
            continue;
        }
        *edge = i;
        return;
    }
}
