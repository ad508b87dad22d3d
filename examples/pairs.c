/* Lists the segments that meet. The third begins exactly on the first, at (0.1, 0.3), although
 * doubles would put it beside. */
#include <stdio.h>
#include <topsweep.h>

int main(void) {
    /* Rows x1 y1 x2 y2. Text means exactly what it says. */
    const char *const rows[4][4] = {{"0", "0", "1", "3"},
                                    {"0", "2", "1", "2"},
                                    {"0.1", "0.3", "1", "0"},
                                    {"0.9", "2", "5", "2"}};
    const char *const verbs[] = {
        [TSW_CROSS] = "cross", [TSW_TOUCH] = "touch", [TSW_OVERLAP] = "overlap"};
    tsw_input *segments = NULL;
    tsw_pairs *pairs = NULL;
    tsw_status status = tsw_input_new(&segments, TSW_SEGMENTS);
    for (size_t i = 0; i < 4 && status == TSW_OK; i++) {
        status = tsw_input_add_str(segments, rows[i], 1, 4);
    }
    if (status == TSW_OK) {
        status = tsw_pairs_new(&pairs, segments, NULL);
    }

    /* The order of the pairs is not promised. */
    for (const tsw_pair *pair; (pair = tsw_pairs_next(pairs)) != NULL;) {
        printf("%u and %u %s\n", (unsigned)tsw_pair_row(pair, 0), (unsigned)tsw_pair_row(pair, 1),
               verbs[tsw_pair_relation(pair)]);
    }
    if (status == TSW_OK) {
        status = tsw_pairs_status(pairs);
    }
    if (status != TSW_OK) {
        fprintf(stderr, "%s\n", tsw_status_message(status));
    }
    tsw_pairs_free(pairs);
    tsw_input_free(segments);
    return status != TSW_OK;
}
