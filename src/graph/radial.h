/* The radial order around a centre: the lines that join it to the points, from the least steep to
 * the steepest, each with the number of points on either side.
 *
 * Think of a line that turns half a circle about the centre. Depths and the crossing number need
 * only these counts. One centre takes O(N log N) time and O(N) memory.
 */
#ifndef TSI_GRAPH_RADIAL_H
#define TSI_GRAPH_RADIAL_H

#include "base/sort.h"
#include "input/prepared.h"

typedef struct tsi_radial_line {
    const uint32_t *point; /* the other points on the line, ascending */
    uint32_t count;
    uint32_t before;    /* how many of them are left of the centre */
    uint32_t points[2]; /* strictly below the line, and strictly above */
    uint32_t rows[2];   /* the same, with repeated points counted */
} tsi_radial_line;

typedef struct tsi_radial_order {
    const tsi_prepared_input *prepared;
    tsi_predicates *predicates;
    tsi_sorter sorter;
    uint32_t *order;
    tsi_query_point *query; /* the centre, if it is no point of the prepared input */
    uint32_t centre;        /* the points left of it: if it is a point, its number */
    uint32_t others, passed;
    tsi_radial_line radial_line;
} tsi_radial_order;

/* For a prepared input with points. Clear it even after a failure. */
tsw_status tsi_radial_init(tsi_radial_order *radial, const tsi_prepared_input *prepared,
                           tsi_predicates *predicates);
void tsi_radial_clear(tsi_radial_order *radial);

void tsi_radial_around(tsi_radial_order *radial, uint32_t centre);

/* Around any rational point, which must outlast the turn. Returns the point that it is, or
 * TSW_NONE.
 */
uint32_t tsi_radial_around_query(tsi_radial_order *radial, tsi_query_point *centre);

/* From the least steep; NULL at the end. */
const tsi_radial_line *tsi_radial_next(tsi_radial_order *radial);

#endif
