/* Convex polygons with exact corners among the rows of a statistic. The corners are query points,
 * so tests on them are filtered. All functions take a predicate context of the prepared points. */
#ifndef TSI_STATS_POLYGON_H
#define TSI_STATS_POLYGON_H

#include "predicates/coordinates.h"

/* A list of points. It is "convex" if they run counter-clockwise from the leftmost, with no three
 * collinear; one or two points are a point or a segment. */
typedef struct tsi_polygon {
    tsi_query_point *corner;
    uint32_t corners, capacity;
} tsi_polygon;

/* An empty list with room for `capacity` corners. Clear it even after a failure. */
tsw_status tsi_polygon_init(tsi_polygon *polygon, uint32_t capacity);
void tsi_polygon_clear(tsi_polygon *polygon);

/* Appends a point with W > 0. */
void tsi_polygon_add(tsi_polygon *polygon, tsi_predicates *predicates, const tsi_triple *point);

/* Initialises `hull` to the convex hull of a list that is not empty. */
tsw_status tsi_polygon_hull(tsi_polygon *hull, tsi_predicates *predicates, const tsi_polygon *list);

/* Is a point of the input in a convex polygon or on its border? O(log corners). */
bool tsi_polygon_holds(const tsi_polygon *polygon, tsi_predicates *predicates, uint32_t point);

/* The last point of a convex polygon on the ray from `centre`, which it holds, through `target`.
 * The search starts at *edge and leaves its result there, so targets that turn counter-clockwise
 * take O(1) each. */
void tsi_polygon_exit(tsi_triple *exit, uint32_t *edge, const tsi_polygon *polygon,
                      tsi_predicates *predicates, tsi_query_point *centre, tsi_query_point *target);

#endif
