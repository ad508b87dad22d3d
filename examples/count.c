/* Counts the vertices and faces of an arrangement, without visiting them one by one.
 * The input is the complete graph on a 4 by 4 grid of points. */
#include <inttypes.h>
#include <stdio.h>
#include <topsweep.h>

int main(void) {
    tsw_input *points = NULL;
    tsw_options *options = NULL;
    tsw_counts *counts = NULL;

    /* Each step runs only if all before it succeeded, so there is one place to report a failure. */
    tsw_status status = tsw_input_new(&points, TSW_GRAPH);
    for (int64_t i = 0; i < 16 && status == TSW_OK; i++) {
        const int64_t point[2] = {i / 4, i % 4};
        status = tsw_input_add_i64(points, point, 1, 2);
    }
    if (status == TSW_OK) {
        status = tsw_options_new(&options);
    }
    if (status == TSW_OK) {
        status = tsw_options_set_threads(options, 0); /* all cores */
    }
    if (status == TSW_OK) {
        status = tsw_count(&counts, points, options);
    }

    if (status == TSW_OK) {
        printf("%" PRIu64 " vertices\n", tsw_counts_get(counts, TSW_COUNT_VERTICES));
        printf("%" PRIu64 " bounded faces\n", tsw_counts_get(counts, TSW_COUNT_BOUNDED_FACES));
    } else {
        fprintf(stderr, "%s\n", tsw_status_message(status));
    }
    tsw_counts_free(counts);
    tsw_options_free(options);
    tsw_input_free(points);
    return status != TSW_OK;
}
