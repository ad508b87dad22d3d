/* Rows of decimals on their way into an input. They are added many at a time, and with a second
 * thread while the next ones are parsed. Only rows that the library cannot refuse may enter, so an
 * error about a row is never late. */
#ifndef TSI_FORMATS_QUEUE_H
#define TSI_FORMATS_QUEUE_H

#include <pthread.h>
#include <topsweep.h>

/* All zero bytes but `input` and `threaded` make an empty one. While it holds rows, nothing else
 * may use the input, except to ask its kind. */
typedef struct fmt_queue {
    tsw_input *input;
    bool threaded;
    tsw_status status; /* the first failure */
    uint32_t rows;     /* that have entered since it was last emptied */
    uint32_t rows_before;

    struct fmt_batch {
        tsw_input *input;
        tsw_decimal *values;
        size_t count, columns;
        tsw_status status;
    } filling, adding;
    size_t room; /* of `filling` */
    pthread_t thread;
    bool is_adding;
} fmt_queue;

/* Can the library refuse such a row only for want of memory? */
static inline bool fmt_row_is_safe(tsw_kind kind, const tsw_decimal *row, size_t columns) {
    if (kind == TSW_POINTS || kind == TSW_SEGMENTS) {
        return true;
    }
    return kind == TSW_CIRCLES ? row[2].digits >= 0
                               : row[0].digits != 0 && columns <= TSW_MAX_DIMENSION;
}

/* The slow half of the next function. */
bool fmt_queue_make_room(fmt_queue *queue, size_t columns);

/* Where to write the next row, which then enters by fmt_queue_push; NULL after a failure. All rows
 * have the same number of columns. */
static inline tsw_decimal *fmt_queue_next(fmt_queue *queue, size_t columns) {
    return queue->filling.count + columns <= queue->room || fmt_queue_make_room(queue, columns)
               ? queue->filling.values + queue->filling.count
               : NULL;
}

static inline void fmt_queue_push(fmt_queue *queue) {
    queue->filling.count += queue->filling.columns;
    queue->rows++;
}

/* Those of the input, once all have been added. */
static inline uint32_t fmt_queue_rows(const fmt_queue *queue) {
    return queue->room > 0 ? queue->rows_before + queue->rows : tsw_input_rows(queue->input);
}

/* Adds all rows to the input, which may then be used again. */
tsw_status fmt_queue_empty(fmt_queue *queue);

/* Adds a row of text, through the queue if it can. A failure is that of tsw_input_add_str, or else
 * queue->status. */
tsw_status fmt_queue_add_text(fmt_queue *queue, const char *const *values, size_t columns);

/* Drops any rows that are left. */
void fmt_queue_clear(fmt_queue *queue);

#endif
