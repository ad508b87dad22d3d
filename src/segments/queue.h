/* The event queue of the straight sweep: the crossings ahead of it, in exact order. It has a slot
 * for each entry of the status line, which holds that entry's crossing with the next, if any.
 *
 * It is a calendar queue (Brown, 1988) in front of a binary heap. A crossing is filed in a bucket
 * by a proven lower bound on its x, in constant time, and most are withdrawn from there again. Only
 * those that may come next move to the heap, where they are compared exactly. The buckets affect
 * the speed alone: an operation takes O(1) amortised time where the x are spread out, and O(log n)
 * at worst.
 */
#ifndef TSI_SEGMENTS_QUEUE_H
#define TSI_SEGMENTS_QUEUE_H

#include "predicates/coordinates.h"
#include "predicates/filters/spans.h"

typedef struct tsi_event {
    tsi_span span;
    tsi_implicit_point location;
    uint32_t place; /* in the heap, from 1; TSW_NONE in the calendar; 0 for an empty slot */
} tsi_event;

/* Each bucket is a ring through its own link and those of its slots. Other slots link to
 * themselves. */
typedef struct tsi_ring {
    uint32_t previous, next;
} tsi_ring;

typedef struct tsi_queue {
    tsi_predicates *predicates;
    tsi_event *event; /* by slot, from 1 */
    uint32_t *heap;   /* from 1 */
    uint32_t heap_size;
    tsi_ring *link; /* of the slots, then of the buckets */
    uint32_t buckets_start;
    uint32_t listed; /* events in buckets */
    uint32_t opened; /* buckets 0 to this have been emptied into the heap */
    uint32_t last;   /* the bucket of all that lie past the calendar's window */
    double start, scale;
    int64_t credit; /* insertions until the window is chosen anew */
    uint32_t point; /* the last that tsi_queue_first was given */
    tsi_span point_span;

    uint32_t
        overlaps;    /* comparisons, since the window was chosen, that better bounds could spare */
    uint32_t zoomed; /* for this many more windows; 0 if the bounds are the filter's */
    uint32_t zooms;  /* so far */
    tsi_origin origin;
} tsi_queue;

/* Clear it even after a failure. */
tsw_status tsi_queue_init(tsi_queue *queue, tsi_predicates *predicates, uint32_t slots);
void tsi_queue_clear(tsi_queue *queue);

/* Fills an empty slot, unless the crossing is not `real`: that is too hard to predict for the
 * caller to branch on it. */
void tsi_queue_insert(tsi_queue *queue, uint32_t slot, tsi_implicit_point crossing, bool real);

/* Empties a slot whose event is in the heap. */
void tsi_queue_pop(tsi_queue *queue, uint32_t slot);

/* Empties any slot. */
static inline void tsi_queue_remove(tsi_queue *queue, uint32_t slot) {
    const uint32_t place = queue->event[slot].place;
    const tsi_ring link = queue->link[slot];
    if (place - 1 < TSW_NONE - 1) {
        tsi_queue_pop(queue, slot);
        return;
    }
    queue->link[link.previous].next = link.next;
    queue->link[link.next].previous = link.previous;
    queue->link[slot] = (tsi_ring){slot, slot};
    queue->event[slot].place = 0;
    queue->listed -= place == TSW_NONE;
}

/* The slot of the first crossing, if that is strictly before `point`; otherwise 0. With TSW_NONE
 * for the point, 0 means that the queue is empty. */
uint32_t tsi_queue_first(tsi_queue *queue, uint32_t point);

#endif
