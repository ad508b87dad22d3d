/* The direct count: each line, as a row, groups its crossings with the lines after it. The rows are
 * independent. Parts take them in turn, and threads take a part's rows in runs. */
#ifndef TSW_COUNT_ROWS_H
#define TSW_COUNT_ROWS_H

#include "base/options.h"
#include "count/groups.h"

typedef struct tsw_rows {
    uint32_t count;
    tsw_columns columns;

    /* Fills the grouper with a row. `memo` is the thread's own, and zeroed at first. */
    void (*fill)(tsw_grouper *grouper, uint32_t *memo, const void *context, uint32_t row);
    const void *context;
    size_t memo_size;
} tsw_rows;

tsw_status tsw_rows_count(tsw_tally *tally, const tsw_rows *rows, const tsw_options *options);

#endif
