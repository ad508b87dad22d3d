/* The guided topological sweep of Edelsbrunner and Souvaine, "Computing median-of-squares
 * regression lines and guided topological sweep".
 *
 * A plain topological sweep lets distant parts of the cut run far ahead of each other. Then the
 * line k ranks above a vertex in the cut need not be the one that is k ranks above it in the
 * plane. This sweep chooses among the ready vertices so that it always is, for one fixed distance
 * k.
 *
 * The "partners" of a vertex are the edges of the cut that lie k ranks from one of its own ranks.
 * The vertex is held back while a partner ends strictly left of it. No partner begins right of it
 * either, because the vertex at that beginning would have been held back in turn. So when a vertex
 * is passed, all its partners span its x. The leftmost vertex ahead is ready and is never held
 * back, so the sweep cannot stall.
 *
 * A vertex that is held back waits at the level of the partner that blocks it, and is looked at
 * again only when that edge has been replaced. That keeps the whole sweep within O(n^2).
 */
#ifndef TSI_SWEEP_GUIDED_H
#define TSI_SWEEP_GUIDED_H

#include "predicates/filters/spans.h"
#include "sweep/ranked.h"

typedef struct tsi_held_vertex {
    uint32_t high;   /* the vertex's highest level */
    uint32_t next;   /* the lowest level of another that waits at the same level, or 0 */
    uint32_t resume; /* the partners of lower ranks are known to reach it */
} tsi_held_vertex;

/* Bounds from the extended stage on the x at which a line meets its parent in a horizon tree. */
typedef struct tsi_close_end {
    tsi_span span;
    uint32_t parent; /* the final rank that it was measured for, plus 1; or 0 */
} tsi_close_end;

typedef struct tsi_guided_sweep {
    tsi_ranked *sweep;
    uint32_t distance; /* at most the number of rows */
    bool exact_keys;   /* on a small grid, where many vertices share an x, a key is x itself */
    double margin;     /* keys that differ by this much are in the true order */

    tsi_range *round; /* the vertices that may be passed now */
    uint32_t count;

    /* A "key" is a double that rises with the x of a crossing: see tsi_crossing_key. */
    double (*tree_end)[2]; /* level -> the key at which its line ends, by tsw_horizon */
    double *end;       /* level -> the less of those; it goes on for two levels beyond the cut */
    double *ends;      /* the block that holds `end` */
    uint32_t *waiting; /* level -> the lowest level of a vertex that waits there, or 0 */
    tsi_held_vertex *held; /* by a vertex's lowest level */
    uint32_t *candidate;   /* the lowest levels of the vertices to look at */
    uint32_t *finger[2];   /* with weights: level -> where its last partner below or above was */

    /* For ends whose keys are too close, as when many rows lie on one line up to rounding. */
    tsi_close_end (*close)[2]; /* by final rank and tsw_horizon; filled on demand */
    tsi_origin origin;         /* of those bounds */
    uint32_t patience;         /* how often they may yet fail before the origin moves */
} tsi_guided_sweep;

#define TSI_GUIDED_ROW_BYTES 112

/* A "round" is a batch of vertices that may all be passed. Both functions compute with infinities,
 * so call them with traps suspended (base/host.h).
 *
 * This finds the first round of a sweep that has just started. Clear it even after a failure. */
tsw_status tsi_guided_init(tsi_guided_sweep *guided, tsi_ranked *sweep, uint32_t distance);
void tsi_guided_clear(tsi_guided_sweep *guided);

/* Once each vertex of the round has been given to tsi_ranked_pass: finds the next round. An empty
 * round is the end. */
tsw_status tsi_guided_advance(tsi_guided_sweep *guided);

/* The level that holds `rank`, which is near the partners of `level` on one side: 0 below, 1 above.
 */
static inline uint32_t tsi_guided_find(tsi_guided_sweep *guided, uint32_t rank, uint32_t level,
                                       unsigned side) {
    if (!guided->sweep->weighted) {
        return rank + 1;
    }
    const uint32_t *below = guided->sweep->below;
    uint32_t found = guided->finger[side][level];
    if (found == 0) {
        found = tsi_ranked_level(guided->sweep, rank);
    }
    while (below[found] > rank) {
        found--;
    }
    while (below[found + 1] <= rank) {
        found++;
    }
    guided->finger[side][level] = found;
    return found;
}

#endif
