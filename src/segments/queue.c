#include "segments/queue.h"

#include "base/memory.h"

enum { BUCKETS_AN_EVENT = 2, SPARE_BUCKETS = 3, MEDIAN_SAMPLE = 15, CREDIT_AN_EVENT = 16 };

tsw_status tsw_queue_init(tsw_queue *queue, tsw_judge *judge, uint32_t slots) {
    *queue = (tsw_queue){.judge = judge,
                         .event = tsw_allocate((size_t)slots + 1, sizeof *queue->event),
                         .heap = tsw_allocate((size_t)slots + 1, sizeof *queue->heap),
                         .first = tsw_allocate((size_t)slots * BUCKETS_AN_EVENT + SPARE_BUCKETS,
                                               sizeof *queue->first),
                         .last = 1,
                         .scale = 1};
    return queue->event != NULL && queue->heap != NULL && queue->first != NULL ? TSW_OK
                                                                               : TSW_ERR_MEMORY;
}

void tsw_queue_clear(tsw_queue *queue) {
    free(queue->event);
    free(queue->heap);
    free(queue->first);
    *queue = (tsw_queue){0};
}

/* --- The heap --- */

static bool precedes(const tsw_queue *queue, uint32_t a, uint32_t b) {
    const tsw_event *event = queue->event;
    return tsw_site_compare_within(queue->judge, event[a].site, event[a].span, event[b].site,
                                   event[b].span) < 0;
}

static void place(tsw_queue *queue, uint32_t at, uint32_t slot) {
    queue->heap[at] = slot;
    queue->event[slot].place = at;
}

/* Fills a hole in the heap. */
static void settle(tsw_queue *queue, uint32_t at, uint32_t slot) {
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

/* --- The calendar --- */

/* It never falls as x rises, which is all that the order depends on. */
static uint32_t bucket_of(const tsw_queue *queue, double x) {
    const double position = (x - queue->start) * queue->scale;
    if (position >= queue->last) {
        return queue->last;
    }
    return position > 0 ? (uint32_t)position : 0;
}

static void file(tsw_queue *queue, uint32_t slot) {
    tsw_event *event = &queue->event[slot];
    const uint32_t bucket = bucket_of(queue, event->span.low);
    if (bucket <= queue->opened) {
        settle(queue, ++queue->heap_size, slot);
        return;
    }
    event->place = TSW_NONE;
    event->bucket = bucket;
    event->previous = 0;
    event->next = queue->first[bucket];
    queue->event[event->next].previous = slot;
    queue->first[bucket] = slot;
    queue->listed++;
}

static double sample_median(const tsw_queue *queue, const uint32_t *slots, uint32_t count) {
    double sorted[MEDIAN_SAMPLE];
    for (uint32_t i = 0; i < MEDIAN_SAMPLE; i++) {
        const double low = queue->event[slots[(uint64_t)i * count / MEDIAN_SAMPLE]].span.low;
        uint32_t to = i;
        for (; to > 0 && sorted[to - 1] > low; to--) {
            sorted[to] = sorted[to - 1];
        }
        sorted[to] = low;
    }
    return sorted[MEDIAN_SAMPLE / 2];
}

/* The window takes about the nearer half of the events. It never takes less than an eighth, so the
 * work of choosing it is paid for by those that leave the queue before it is chosen again. */
static void choose_window(tsw_queue *queue, const uint32_t *slots, uint32_t count) {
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
    queue->scale = (double)count * BUCKETS_AN_EVENT / (width > 0x1p-300 ? width : 0x1p-300);
    queue->last = count * BUCKETS_AN_EVENT + SPARE_BUCKETS - 1;
}

/* Files anew all events but the first `kept` of the heap. */
static void refile(tsw_queue *queue, uint32_t kept) {
    uint32_t *slots = &queue->heap[kept + 1];
    uint32_t count = queue->heap_size - kept;
    for (uint32_t bucket = queue->opened + 1; bucket <= queue->last; bucket++) {
        for (uint32_t slot = queue->first[bucket]; slot != 0; slot = queue->event[slot].next) {
            slots[count++] = slot;
        }
        queue->first[bucket] = 0;
    }
    queue->heap_size = kept;
    queue->listed = 0;
    queue->opened = 0;
    queue->credit = CREDIT_AN_EVENT * ((int64_t)count + kept + 4);
    if (count > 0) {
        choose_window(queue, slots, count);
    }
    /* The heap grows into `slots`, but never past what has been read. */
    for (uint32_t i = 0; i < count; i++) {
        file(queue, slots[i]);
    }
}

static void open_next(tsw_queue *queue) {
    uint32_t *first = &queue->first[++queue->opened];
    for (uint32_t slot = *first; slot != 0; slot = queue->event[slot].next) {
        settle(queue, ++queue->heap_size, slot);
        queue->listed--;
    }
    *first = 0;
}

void tsw_queue_insert(tsw_queue *queue, uint32_t slot, tsw_site crossing) {
    queue->event[slot].site = crossing;
    queue->event[slot].span = tsw_site_span(queue->judge->geometry, crossing);
    queue->credit--;
    file(queue, slot);
}

void tsw_queue_remove(tsw_queue *queue, uint32_t slot) {
    tsw_event *event = &queue->event[slot];
    const uint32_t at = event->place;
    event->place = 0;
    if (at == TSW_NONE) {
        queue->event[event->next].previous = event->previous;
        *(event->previous != 0 ? &queue->event[event->previous].next
                               : &queue->first[event->bucket]) = event->next;
        queue->listed--;
    } else if (at != 0 && at < queue->heap_size--) {
        settle(queue, at, queue->heap[queue->heap_size + 1]);
    }
}

uint32_t tsw_queue_first(tsw_queue *queue, uint32_t point) {
    const tsw_site site = tsw_point_site(point);
    const tsw_span span = point != TSW_NONE ? tsw_site_span(queue->judge->geometry, site)
                                            : (tsw_span){INFINITY, INFINITY};
    if (queue->credit < 0) {
        refile(queue, 0);
    }
    /* Whatever may come before both the point and the heap's first must be in the heap. */
    while (queue->listed > 0) {
        const double first =
            queue->heap_size > 0 ? queue->event[queue->heap[1]].span.high : INFINITY;
        const uint32_t needed = bucket_of(queue, first < span.high ? first : span.high);
        if (needed <= queue->opened) {
            break;
        }
        while (queue->opened + 1 < needed && queue->first[queue->opened + 1] == 0) {
            queue->opened++;
        }
        if (queue->opened + 1 < queue->last) {
            open_next(queue);
        } else {
            refile(queue, queue->heap_size);
        }
    }
    if (queue->heap_size == 0) {
        return 0;
    }
    const tsw_event *first = &queue->event[queue->heap[1]];
    return point == TSW_NONE ||
                   tsw_site_compare_within(queue->judge, first->site, first->span, site, span) < 0
               ? queue->heap[1]
               : 0;
}
