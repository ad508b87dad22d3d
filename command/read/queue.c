/* There are two batches: the reader fills one, while a thread may be adding the other. */
#include "command/read/queue.h"

#include "command/read/decimal.h"

#include <stdlib.h>

/* Alone, a batch should stay in the first cache. For a thread it must be worth the start. */
enum { SMALL_BATCH = 1 << 10, LARGE_BATCH = 1 << 17 };

static void *add_batch(void *context) {
    struct fmt_batch *batch = context;
    batch->status = tsw_input_add_decimal(batch->input, batch->values,
                                          batch->count / batch->columns, batch->columns);
    return NULL;
}

static void finish_batch(fmt_queue *queue, struct fmt_batch *batch) {
    queue->status = queue->status == TSW_OK ? batch->status : queue->status;
    batch->count = 0;
}

static void wait_for_thread(fmt_queue *queue) {
    if (queue->is_adding) {
        pthread_join(queue->thread, NULL);
        queue->is_adding = false;
        finish_batch(queue, &queue->adding);
    }
}

static void hand_over(fmt_queue *queue, bool to_thread) {
    wait_for_thread(queue);
    if (queue->filling.count == 0 || queue->status != TSW_OK) {
        return;
    }
    const struct fmt_batch full = queue->filling;
    queue->filling.values = to_thread ? queue->adding.values : full.values;
    queue->filling.count = 0;
    struct fmt_batch here = full;
    if (to_thread) {
        queue->adding = full;
        queue->is_adding = pthread_create(&queue->thread, NULL, add_batch, &queue->adding) == 0;
    }
    if (!queue->is_adding) {
        add_batch(&here);
        finish_batch(queue, &here);
    }
}

bool fmt_queue_make_room(fmt_queue *queue, size_t columns) {
    const size_t most = queue->threaded ? LARGE_BATCH : SMALL_BATCH;
    if (queue->room == 0) {
        queue->rows_before = tsw_input_rows(queue->input);
        queue->rows = 0;
    }
    if (!queue->filling.values) {
        queue->filling = (struct fmt_batch){queue->input, malloc(most * sizeof(tsw_decimal)), 0,
                                            columns, TSW_OK};
        queue->adding.values = malloc(most * sizeof(tsw_decimal));
    }
    if (!queue->filling.values || !queue->adding.values) {
        queue->status = TSW_ERR_MEMORY;
    }
    hand_over(queue, queue->room > SMALL_BATCH);
    queue->room = queue->rows * columns >= LARGE_BATCH ? most : SMALL_BATCH;
    return queue->status == TSW_OK;
}

tsw_status fmt_queue_empty(fmt_queue *queue) {
    hand_over(queue, false);
    queue->room = 0;
    return queue->status;
}

tsw_status fmt_queue_add_text(fmt_queue *queue, const char *const *values, size_t columns) {
    tsw_decimal *row = fmt_queue_next(queue, columns);
    size_t plain = 0;
    while (row && plain < columns && fmt_is_decimal(&row[plain], values[plain])) {
        plain++;
    }
    if (row && plain == columns && fmt_row_is_safe(tsw_input_kind(queue->input), row, columns)) {
        fmt_queue_push(queue);
        return TSW_OK;
    }
    return fmt_queue_empty(queue) == TSW_OK ? tsw_input_add_str(queue->input, values, 1, columns)
                                            : queue->status;
}

void fmt_queue_clear(fmt_queue *queue) {
    wait_for_thread(queue);
    free(queue->filling.values);
    free(queue->adding.values);
    *queue = (fmt_queue){0};
}
