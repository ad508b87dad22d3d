/* The straight sweep: all vertices from left to right, for any kind of input, in O(n) memory.
 *
 * Vertical, overlapping, repeated and zero-length segments, T-junctions and any number of segments
 * through one point are taken as they are: see docs/segments.md.
 */
#ifndef TSW_SEGMENTS_STRAIGHT_H
#define TSW_SEGMENTS_STRAIGHT_H

#include "base/tree.h"
#include "input/scene.h"
#include "segments/bundles.h"
#include "segments/queue.h"
#include "segments/strip.h"
#include "sweep/slab.h"
#include "sweep/vertex.h"

typedef struct tsw_straight {
    const tsw_scene *scene;
    tsw_judge *judge;
    tsw_site limit;      /* the right border of the slab */
    uint32_t point, end; /* the next point, and the first that is past the slab */
    tsw_tree cut;
    uint32_t *line;  /* node of the cut -> bundle */
    tsw_queue queue; /* node -> its crossing with the next */
    tsw_strip strip; /* takes the queue's place while `by_strips` */
    bool by_strips;
    bool strip_begun; /* the choice is made for the crossings before the next point */
    tsw_bundles bundles;
    uint32_t *first_ending, *next_ending; /* lists of those that end at a point, each plus 1 */
    uint32_t *scratch;

    /* Of the last vertex: */
    uint32_t below;     /* the node below it, or 0 */
    uint32_t *interior; /* at a point: for each of its lines, the segments that go through it */
    uint32_t touching;  /* at a point: the segments that hold it */
} tsw_straight;

/* Clear it even after a failure. */
tsw_status tsw_straight_start(tsw_straight *sweep, const tsw_scene *scene, tsw_judge *judge,
                              tsw_slab slab);
void tsw_straight_clear(tsw_straight *sweep);

/* Passes the next vertex, unless the slab has no more. */
bool tsw_straight_advance(tsw_straight *sweep, tsw_vertex *vertex);

/* As tsw_vertex_overlap, for segments. */
static inline uint32_t tsw_straight_overlap(const tsw_straight *sweep, const tsw_vertex *vertex,
                                            uint32_t i) {
    return vertex->site.steep == TSW_NONE ? sweep->interior[i]
                                          : sweep->bundles.bundle[vertex->line[i]].size;
}

#endif
