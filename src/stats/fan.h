/* The depths of any rational point, which need not be in the scene as the centre of a tsw_star
 * must. O(N log N) time for a point, and O(N) memory. */
#ifndef TSW_STATS_FAN_H
#define TSW_STATS_FAN_H

#include "stats/sounding.h"

typedef struct tsw_fan {
    const tsw_scene *scene;
    tsw_judge *judge;
    tsw_sorter sorter;
    uint32_t *order;
    tsw_triple *exact; /* of each point, once a test has needed it; until then W is 0 */
    tsw_probe centre;
    uint32_t before; /* the points left of the centre */
} tsw_fan;

/* For a scene of points. Clear it even after a failure. */
tsw_status tsw_fan_init(tsw_fan *fan, const tsw_scene *scene, tsw_judge *judge);
void tsw_fan_clear(tsw_fan *fan);

tsw_sounding tsw_fan_sounding(tsw_fan *fan, mpq_srcptr x, mpq_srcptr y);

#endif
