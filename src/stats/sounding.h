/* Both depths of a point, from the lines that join it to the rows. */
#ifndef TSW_STATS_SOUNDING_H
#define TSW_STATS_SOUNDING_H

#include "graph/sides.h"

/* The rows as one such line divides them. Those at the point itself are left out. */
typedef struct tsw_split {
    uint32_t left, right; /* on the line */
    uint32_t below, above;
} tsw_split;

tsw_split tsw_split_of(const tsw_spoke *spoke, const tsw_scene *scene);

typedef struct tsw_sounding {
    uint64_t tukey, simplicial;
    uint32_t here; /* rows at the point */
} tsw_sounding;

/* The simplicial depth is right for up to TSW_MAX_SIMPLICIAL_ROWS. */
tsw_sounding tsw_sounding_start(uint32_t rows, uint32_t here);

/* Once for each line, in any order. */
void tsw_sounding_add(tsw_sounding *sounding, tsw_split split);

#endif
