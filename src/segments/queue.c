/* The heap and the calendar of the event queue.
 *
 * The buckets divide a window of x evenly, and the last one takes all that lies beyond. They are
 * opened from the left, which empties them into the heap. The window is chosen anew when the sweep
 * reaches its end, or after many insertions.
 */
#include "segments/queue.h"

#include "base/bits.h"
#include "base/memory.h"
#include "base/sort.h"

enum { BUCKETS_PER_EVENT = 2, SPARE_BUCKETS = 3, MEDIAN_SAMPLE = 15, CREDIT_PER_EVENT = 16 };

enum { SPARE_OVERLAPS = 64 };

static void empty_buckets(tsi_queue *queue) {
    for (uint32_t at = queue->buckets_start; at <= queue->buckets_start + queue->last; at++) {
        queue->link[at] = (tsi_ring){at, at};
    }
}

tsw_status tsi_queue_init(tsi_queue *queue, tsi_predicates *predicates, uint32_t slots) {
    const size_t links = (size_t)slots * (1 + BUCKETS_PER_EVENT) + 1 + SPARE_BUCKETS;
    *queue = (tsi_queue){.predicates = predicates,
                         .event = tsi_allocate((size_t)slots + 1, sizeof *queue->event),
                         .heap = tsi_allocate((size_t)slots + 1, sizeof *queue->heap),
                         .link = tsi_allocate(links, sizeof *queue->link),
                         .buckets_start = slots + 1,
                         .point = TSW_NONE,
                         .point_span = {INFINITY, INFINITY},
                         .last = 1,
                         .scale = 1};
    if (queue->event == NULL || queue->heap == NULL || queue->link == NULL) {
        return TSW_ERR_MEMORY;
    }
    empty_buckets(queue);
    return TSW_OK;
}

void tsi_queue_clear(tsi_queue *queue) {
    free(queue->event);
    free(queue->heap);
    free(queue->link);
    *queue = (tsi_queue){0};
}

/* --- The heap --- */

/* For two points whose spans overlap. */
TSI_OUT_OF_LINE int compare_closely(tsi_queue *queue, tsi_implicit_point a, tsi_implicit_point b) {
    const int sign = tsi_implicit_compare_axis(queue->predicates, a, b, 0);
    queue->overlaps += sign != 0;
    return sign != 0 ? sign : tsi_implicit_compare_at_x(queue->predicates, a, b);
}

TSI_INLINE bool is_before(tsi_queue *queue, const tsi_event *event, tsi_implicit_point location,
                          tsi_span span) {
    const int sign = tsi_filter_spans(event->span, span);
    if (TSI_RARELY(sign == TSI_UNSURE)) {
        return compare_closely(queue, event->location, location) < 0;
    }
    TSI_CHECK(sign == tsi_implicit_compare(queue->predicates, event->location, location));
    queue->predicates->decided[queue->zoomed > 0 ? TSW_STAGE_INTEGER : TSW_STAGE_FILTER]++;
    return sign < 0;
}

static bool precedes(tsi_queue *queue, uint32_t a, uint32_t b) {
    return is_before(queue, &queue->event[a], queue->event[b].location, queue->event[b].span);
}

static void place(tsi_queue *queue, uint32_t at, uint32_t slot) {
    queue->heap[at] = slot;
    queue->event[slot].place = at;
}

/* Fills a hole in the heap. */
static void settle(tsi_queue *queue, uint32_t at, uint32_t slot) {
    const uint32_t *heap = queue->heap;
    for (; at > 1 && precedes(queue, slot, heap[at / 2]); at /= 2) {
        place(queue, at, heap[at / 2]);
    }
    for (uint32_t child = 2 * at; child <= queue->heap_size; child = 2 * at) {
        child += child < queue->heap_size && precedes(queue, heap[child + 1], heap[child]);
        if (!precedes(queue, heap[child], slot)) {
            break;
        }
        place(queue, at, heap[child]);
        at = child;
    }
    place(queue, at, slot);
}

static void push(tsi_queue *queue, uint32_t slot) {
    queue->link[slot] = (tsi_ring){slot, slot};
    if (++queue->heap_size == 1) {
        place(queue, 1, slot);
    } else {
        settle(queue, queue->heap_size, slot);
    }
}

void tsi_queue_pop(tsi_queue *queue, uint32_t slot) {
    const uint32_t at = queue->event[slot].place;
    queue->event[slot].place = 0;
    if (at < queue->heap_size--) {
        settle(queue, at, queue->heap[queue->heap_size + 1]);
    }
}

/* --- The calendar --- */

TSI_INLINE tsi_span span_of(const tsi_queue *queue, tsi_implicit_point location) {
    return TSI_RARELY(queue->zoomed > 0)
               ? tsi_extended_abscissa(queue->predicates, location, &queue->origin)
               : tsi_implicit_span(queue->predicates->coordinates, location);
}

static void set_point(tsi_queue *queue, uint32_t point) {
    queue->point = point;
    queue->point_span = point != TSW_NONE ? span_of(queue, tsi_explicit_point(point))
                                          : (tsi_span){INFINITY, INFINITY};
}

/* It never falls as x rises, which is all that the order depends on. */
static uint32_t bucket_of(const tsi_queue *queue, double x) {
    const int64_t position = (int64_t)tsi_double_bits((x - queue->start) * queue->scale);
    const int64_t last = (int64_t)tsi_double_bits(queue->last);
    /* Clamped as integers, which takes no branch. */
    const int64_t capped = position < last ? position : last;
    return (uint32_t)tsi_bits_double((uint64_t)(capped > 0 ? capped : 0));
}

/* Puts an event in its bucket, or in the heap if that bucket is open. One that is not `real` is
 * linked to itself instead, by a mask, which saves a branch. */
TSI_INLINE void file(tsi_queue *queue, uint32_t slot, bool real) {
    tsi_ring *link = queue->link;
    const uint32_t mask = 0U - real;
    const uint32_t bucket = bucket_of(queue, queue->event[slot].span.low);
    if ((bucket | ~mask) <= queue->opened) {
        push(queue, slot);
        return;
    }
    const uint32_t head = slot ^ ((slot ^ (queue->buckets_start + bucket)) & mask);
    link[slot].next = slot;
    const uint32_t next = link[head].next;
    link[slot] = (tsi_ring){head, next};
    link[next].previous = slot;
    link[head].next = slot;
    queue->event[slot].place = TSW_NONE & mask;
    queue->listed += real;
}

static double sample_median(const tsi_queue *queue, const uint32_t *slots, uint32_t count) {
    double sorted[MEDIAN_SAMPLE];
    for (uint32_t i = 0; i < MEDIAN_SAMPLE; i++) {
        const double low = queue->event[slots[(uint64_t)i * count / MEDIAN_SAMPLE]].span.low;
        tsi_insert_sorted(sorted, i, low);
    }
    return sorted[MEDIAN_SAMPLE / 2];
}

/* The window takes about the nearer half of the events. It never takes less than an eighth, so the
 * work of choosing it is paid for by those that leave the queue before it is chosen again. */
static void choose_window(tsi_queue *queue, const uint32_t *slots, uint32_t count) {
    const double median = sample_median(queue, slots, count);
    double least = INFINITY;
    double most = -INFINITY;
    uint32_t nearer = 0;
    for (uint32_t i = 0; i < count; i++) {
        const double low = queue->event[slots[i]].span.low;
        least = low < least && low > -INFINITY ? low : least;
        most = low > most ? low : most;
        nearer += low <= median;
    }
    queue->start = least < INFINITY ? least : 0;
    const double width = (nearer > count / 8 ? median : most) - queue->start;
    queue->scale = (double)count * BUCKETS_PER_EVENT / (width > 0x1p-300 ? width : 0x1p-300);
}

/* Files anew all events but the first `kept` of the heap; with new spans if `measure` is set. */
TSI_OUT_OF_LINE void refile(tsi_queue *queue, uint32_t kept, bool measure) {
    uint32_t *slots = &queue->heap[kept + 1];
    uint32_t count = queue->heap_size - kept;
    for (uint32_t bucket = queue->opened + 1; bucket <= queue->last; bucket++) {
        const uint32_t head = queue->buckets_start + bucket;
        for (uint32_t slot = queue->link[head].next; slot != head; slot = queue->link[slot].next) {
            slots[count++] = slot;
        }
    }
    for (uint32_t i = 0; measure && i < count; i++) {
        queue->event[slots[i]].span = span_of(queue, queue->event[slots[i]].location);
    }
    queue->heap_size = kept;
    queue->listed = 0;
    queue->opened = 0;
    queue->credit = CREDIT_PER_EVENT * ((int64_t)count + kept + 4);
    queue->last = count * BUCKETS_PER_EVENT + SPARE_BUCKETS - 1;
    if (count > 0) {
        choose_window(queue, slots, count);
    }
    empty_buckets(queue);
    /* The heap grows into `slots`, but never past what has been read. */
    for (uint32_t i = 0; i < count; i++) {
        file(queue, slots[i], true);
    }
}

/* New spans cost about as much as the comparisons that asked for them, one for each event. Each
 * zoom lasts longer than the one before, so little is lost by zooming out in vain. */
TSI_OUT_OF_LINE void renew(tsi_queue *queue, bool zoom) {
    const bool measure = zoom || queue->zoomed == 1;
    if (zoom) {
        queue->zoomed = ++queue->zooms;
        queue->origin =
            tsi_extended_origin(queue->predicates, queue->event[queue->heap[1]].location);
    } else if (queue->zoomed > 0) {
        queue->zoomed--;
    }
    set_point(queue, queue->point);
    refile(queue, 0, measure);
    queue->overlaps = 0;
}

/* Opens buckets up to the first that holds an event, but none past `needed`. */
static void open_buckets(tsi_queue *queue, uint32_t needed) {
    const tsi_ring *link = queue->link;
    uint32_t head = queue->buckets_start + queue->opened + 1;
    while (head < queue->buckets_start + needed && link[head].next == head) {
        head++;
    }
    queue->opened = head - queue->buckets_start;
    if (queue->opened == queue->last) {
        queue->opened--;
        refile(queue, queue->heap_size, false);
        return;
    }
    for (uint32_t slot = link[head].next; slot != head; queue->listed--) {
        const uint32_t next = link[slot].next;
        push(queue, slot);
        slot = next;
    }
}

void tsi_queue_insert(tsi_queue *queue, uint32_t slot, tsi_implicit_point crossing, bool real) {
    queue->event[slot].location = crossing;
    if (queue->zoomed == 0 || real) {
        queue->event[slot].span = span_of(queue, crossing);
    }
    queue->credit -= real;
    file(queue, slot, real);
}

uint32_t tsi_queue_first(tsi_queue *queue, uint32_t point) {
    if (point != queue->point) {
        set_point(queue, point);
    }
    const bool zoom =
        queue->overlaps > queue->heap_size + queue->listed + SPARE_OVERLAPS && queue->heap_size > 0;
    if (zoom || queue->credit < 0) {
        renew(queue, zoom);
    }
    const tsi_span span = queue->point_span;
    /* Whatever may come before both the point and the heap's first must be in the heap. */
    while (queue->listed > 0) {
        const double first =
            queue->heap_size > 0 ? queue->event[queue->heap[1]].span.high : INFINITY;
        const uint32_t needed = bucket_of(queue, first < span.high ? first : span.high);
        if (needed <= queue->opened) {
            break;
        }
        open_buckets(queue, needed);
    }
    if (queue->heap_size == 0) {
        return 0;
    }
    const tsi_event *first = &queue->event[queue->heap[1]];
    return point == TSW_NONE || is_before(queue, first, tsi_explicit_point(point), span)
               ? queue->heap[1]
               : 0;
}
