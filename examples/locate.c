/* Builds the subdivision of a square with one diagonal, and finds where three points lie. */
#include <stdio.h>
#include <topsweep.h>

static tsw_status describe(const tsw_dcel *dcel, const tsw_locator *locator, double x, double y) {
    tsw_location location = TSW_IN_FACE;
    uint32_t index = 0;
    const tsw_status status = tsw_locate_d(&location, &index, locator, (const double[]){x, y});
    if (status != TSW_OK) {
        return status;
    }
    printf("(%g, %g) is ", x, y);
    if (location != TSW_IN_FACE) {
        puts(location == TSW_ON_EDGE ? "on an edge" : "at a vertex");
    } else if (!tsw_dcel_bounded(dcel, index)) {
        puts("outside");
    } else {
        /* Walk once around the face. */
        const uint32_t first = tsw_dcel_boundary(dcel, index);
        unsigned sides = 1;
        for (uint32_t h = tsw_dcel_next(dcel, first); h != first; h = tsw_dcel_next(dcel, h)) {
            sides++;
        }
        printf("in a face with %u sides\n", sides);
    }
    return TSW_OK;
}

int main(void) {
    const double rows[] = {0, 0, 4, 0, 4, 0, 4, 4, 4, 4, 0, 4, 0, 4, 0, 0, 0, 0, 4, 4};
    tsw_input *segments = NULL;
    tsw_dcel *dcel = NULL;
    tsw_locator *locator = NULL;
    tsw_status status = tsw_input_new(&segments, TSW_SEGMENTS);
    if (status == TSW_OK) {
        status = tsw_input_add_d(segments, rows, 5, 4);
    }
    if (status == TSW_OK) {
        status = tsw_dcel_new(&dcel, segments, NULL);
    }
    if (status == TSW_OK) {
        status = tsw_locator_new(&locator, dcel, NULL);
    }
    for (int x = 1; x <= 5 && status == TSW_OK; x += 2) {
        status = describe(dcel, locator, x, 1);
    }
    if (status != TSW_OK) {
        fprintf(stderr, "%s\n", tsw_status_message(status));
    }
    tsw_locator_free(locator);
    tsw_dcel_free(dcel);
    tsw_input_free(segments);
    return status != TSW_OK;
}
