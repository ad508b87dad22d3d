/* Cutting the plane into slabs of about equal work. */
#ifndef TSW_SWEEP_BORDERS_H
#define TSW_SWEEP_BORDERS_H

#include "sweep/slab.h"

/* Takes two lines as if at random, by the number of the trial. Do they cross? If so, where. */
bool tsw_draw_crossing(tsw_site *site, tsw_judge *judge, uint64_t trial);

/* A sorted sample of the vertices, whose quantiles are the borders. It depends on the input and the
 * number of parts alone, and shards rely on that: see TSW_DIVISION in count/shard.c. */
typedef struct tsw_borders {
    tsw_site *site;
    uint32_t count, parts;
} tsw_borders;

/* Clear them even after a failure. */
tsw_status tsw_borders_init(tsw_borders *borders, tsw_judge *judge, uint32_t parts);
void tsw_borders_clear(tsw_borders *borders);

/* Slab `piece` of the `pieces` into which a part is cut. */
tsw_slab tsw_borders_slab(const tsw_borders *borders, uint32_t part, uint32_t piece,
                          uint32_t pieces);

/* How many of the sample are before a border. */
uint32_t tsw_borders_rank(const tsw_borders *borders, tsw_judge *judge, tsw_site border);

#endif
