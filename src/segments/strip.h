/* Where crossings are dense, all those before the next point are found at once, and then sorted.
 *
 * That takes a look at every node of the cut, but spares the queue its work on crossings that are
 * entered and withdrawn, and no step waits for the one before. It is only a short cut: the sweep
 * returns to its queue if a strip is crowded, or has a crossing of more than two bundles.
 */
#ifndef TSW_SEGMENTS_STRIP_H
#define TSW_SEGMENTS_STRIP_H

#include "segments/column.h"

typedef struct tsw_swap {
    tsw_span span;
    tsw_site site;
    uint32_t node, bucket;
} tsw_swap;

typedef struct tsw_strip {
    tsw_span *ahead;   /* node -> its crossing with the next */
    uint32_t *pending; /* nodes whose crossing may be in the strip; then the buckets of the sort */
    tsw_swap *found;
    uint32_t *order; /* nodes to be noted again; then those found, from left to right */
    uint32_t room, count, passed;
    int64_t crossings; /* that the sweep has passed in any way, since tsw_strip_pays */
    int64_t credit;    /* what strips have saved of late, or would have */
} tsw_strip;

/* Clear it even after a failure. */
tsw_status tsw_strip_init(tsw_strip *strip, uint32_t lines);
void tsw_strip_clear(tsw_strip *strip);

/* Should the next crossings be found as a strip? To be asked once for each point. The strips that
 * it allows, and the changes to and from them, look at O(1) nodes for each crossing. */
bool tsw_strip_pays(tsw_strip *strip, int64_t nodes, bool in_use);

/* Every node that has been used must be noted or forgotten before a strip is filled, and again
 * whenever a point changes it or the next. */
void tsw_strip_note(tsw_strip *strip, const tsw_column *column, uint32_t node);

static inline void tsw_strip_forget(tsw_strip *strip, uint32_t node) {
    strip->ahead[node].low = INFINITY;
}

/* Lists the crossings before the point, and notes the column as it will be after them. Takes time
 * linear in the nodes used. Returns false, with an empty list, if it gives up. */
bool tsw_strip_fill(tsw_strip *strip, tsw_column *column, uint32_t point);

#endif
