#include "segments/queue.h"

#include "base/bits.h"
#include "base/memory.h"

enum { BUCKETS_AN_EVENT = 2, SPARE_BUCKETS = 3, MEDIAN_SAMPLE = 15, CREDIT_AN_EVENT = 16 };

static void empty_buckets(tsw_queue *queue) {
    for (uint32_t at = queue->buckets_start; at <= queue->buckets_start + queue->last; at++) {
        queue->link[at] = (tsw_ring){at, at};
    }
}

tsw_status tsw_queue_init(tsw_queue *queue, tsw_judge *judge, uint32_t slots) {
    const size_t links = (size_t)slots * (1 + BUCKETS_AN_EVENT) + 1 + SPARE_BUCKETS;
    *queue = (tsw_queue){.judge = judge,
                         .event = tsw_allocate((size_t)slots + 1, sizeof *queue->event),
                         .heap = tsw_allocate((size_t)slots + 1, sizeof *queue->heap),
                         .link = tsw_allocate(links, sizeof *queue->link),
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

void tsw_queue_clear(tsw_queue *queue) {
    free(queue->event);
    free(queue->heap);
    free(queue->link);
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

static void push(tsw_queue *queue, uint32_t slot) {
    queue->link[slot] = (tsw_ring){slot, slot};
    if (++queue->heap_size == 1) {
        place(queue, 1, slot);
    } else {
        settle(queue, queue->heap_size, slot);
    }
}

void tsw_queue_pop(tsw_queue *queue, uint32_t slot) {
    const uint32_t at = queue->event[slot].place;
    queue->event[slot].place = 0;
    if (at < queue->heap_size--) {
        settle(queue, at, queue->heap[queue->heap_size + 1]);
    }
}

/* --- The calendar --- */

/* It never falls as x rises, which is all that the order depends on. */
static uint32_t bucket_of(const tsw_queue *queue, double x) {
    const int64_t position = (int64_t)tsw_double_bits((x - queue->start) * queue->scale);
    const int64_t last = (int64_t)tsw_double_bits(queue->last);
    /* Clamped as integers, which takes no branch. */
    const int64_t capped = position < last ? position : last;
    return (uint32_t)tsw_bits_double((uint64_t)(capped > 0 ? capped : 0));
}

TSW_INLINE void file(tsw_queue *queue, uint32_t slot, bool real) {
    tsw_ring *link = queue->link;
    const uint32_t mask = 0U - real;
    const uint32_t bucket = bucket_of(queue, queue->event[slot].span.low);
    if ((bucket | ~mask) <= queue->opened) {
        push(queue, slot);
        return;
    }
    const uint32_t head = slot ^ ((slot ^ (queue->buckets_start + bucket)) & mask);
    link[slot].next = slot;
    const uint32_t next = link[head].next;
    link[slot] = (tsw_ring){head, next};
    link[next].previous = slot;
    link[head].next = slot;
    queue->event[slot].place = TSW_NONE & mask;
    queue->listed += real;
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
}

/* Files anew all events but the first `kept` of the heap. */
TSW_OUT_OF_LINE void refile(tsw_queue *queue, uint32_t kept) {
    uint32_t *slots = &queue->heap[kept + 1];
    uint32_t count = queue->heap_size - kept;
    for (uint32_t bucket = queue->opened + 1; bucket <= queue->last; bucket++) {
        const uint32_t head = queue->buckets_start + bucket;
        for (uint32_t slot = queue->link[head].next; slot != head; slot = queue->link[slot].next) {
            slots[count++] = slot;
        }
    }
    queue->heap_size = kept;
    queue->listed = 0;
    queue->opened = 0;
    queue->credit = CREDIT_AN_EVENT * ((int64_t)count + kept + 4);
    queue->last = count * BUCKETS_AN_EVENT + SPARE_BUCKETS - 1;
    if (count > 0) {
        choose_window(queue, slots, count);
    }
    empty_buckets(queue);
    /* The heap grows into `slots`, but never past what has been read. */
    for (uint32_t i = 0; i < count; i++) {
        file(queue, slots[i], true);
    }
}

/* Opens buckets up to the first that holds an event, but none past `needed`. */
static void open_buckets(tsw_queue *queue, uint32_t needed) {
    const tsw_ring *link = queue->link;
    uint32_t head = queue->buckets_start + queue->opened + 1;
    while (head < queue->buckets_start + needed && link[head].next == head) {
        head++;
    }
    queue->opened = head - queue->buckets_start;
    if (queue->opened == queue->last) {
        queue->opened--;
        refile(queue, queue->heap_size);
        return;
    }
    for (uint32_t slot = link[head].next; slot != head; queue->listed--) {
        const uint32_t next = link[slot].next;
        push(queue, slot);
        slot = next;
    }
}

void tsw_queue_insert(tsw_queue *queue, uint32_t slot, tsw_site crossing, bool real) {
    queue->event[slot].site = crossing;
    queue->event[slot].span = tsw_site_span(queue->judge->geometry, crossing);
    queue->credit -= real;
    file(queue, slot, real);
}

uint32_t tsw_queue_first(tsw_queue *queue, uint32_t point) {
    const tsw_site site = tsw_point_site(point);
    if (point != queue->point) {
        queue->point = point;
        queue->point_span = point != TSW_NONE ? tsw_site_span(queue->judge->geometry, site)
                                              : (tsw_span){INFINITY, INFINITY};
    }
    const tsw_span span = queue->point_span;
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
        open_buckets(queue, needed);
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
