/* Failed allocations and cancelled calls. */
#include "tests/support/faults.h"
#include "tests/support/families.h"
#include "tests/support/runner.h"

#include <topsweep.h>

static tsw_status stream_edges(void *input, tsw_options *options) {
    tsw_edges *edges = NULL;
    tsw_status status = tsw_edges_new(&edges, input, options);
    if (status == TSW_OK) {
        while (tsw_edges_next(edges) != NULL) {
        }
        EXPECT(tsw_edges_next(edges) == NULL);
        status = tsw_edges_status(edges);
    }
    tsw_edges_free(edges);
    return status;
}

static tsw_status drain(tsw_faces *faces, tsw_status status) {
    if (status == TSW_OK) {
        while (tsw_faces_next(faces) != NULL) {
        }
        EXPECT(tsw_faces_next(faces) == NULL);
        status = tsw_faces_status(faces);
    }
    tsw_faces_free(faces);
    return status;
}

static tsw_status stream_faces(void *input, tsw_options *options) {
    tsw_faces *faces = NULL;
    const tsw_status status = tsw_faces_new(&faces, input, options);
    return drain(faces, status);
}

static tsw_status stream_unbounded(void *input, tsw_options *options) {
    tsw_faces *faces = NULL;
    const tsw_status status = tsw_faces_new_unbounded(&faces, input, options);
    return drain(faces, status);
}

static tsw_status build_and_locate(void *input, tsw_options *options) {
    uint64_t bytes = 0;
    tsw_dcel *dcel = NULL;
    tsw_locator *locator = NULL;
    tsw_location location = TSW_IN_FACE;
    uint32_t index = 0;
    char *text[2] = {NULL, NULL};
    tsw_status status = tsw_dcel_size(&bytes, &(bool){false}, input, options);
    if (status == TSW_OK) {
        status = tsw_dcel_new(&dcel, input, options);
    }
    if (status == TSW_OK) {
        status = tsw_locator_new(&locator, dcel, options);
    }
    if (status == TSW_OK) {
        status = tsw_locate_d(&location, &index, locator, (const double[]){0.5, 0});
    }
    if (status == TSW_OK) {
        status = tsw_dcel_point_str(&text[0], &text[1], dcel, 0, 9);
    }
    tsw_free(text[0]);
    tsw_free(text[1]);
    tsw_locator_free(locator);
    tsw_dcel_free(dcel);
    return status;
}

typedef struct job {
    tsw_status (*call)(void *input, tsw_options *options);
    tsw_input *input;
} job;

static tsw_status run_plainly(void *context) {
    const job *j = context;
    return j->call(j->input, NULL);
}

static void cut_short(tsw_input *input) {
    const job jobs[] = {{build_and_locate, input},
                        {stream_edges, input},
                        {stream_faces, input},
                        {stream_unbounded, input}};
    const tsw_kind kind = tsw_input_kind(input);
    const size_t count = kind == TSW_SEGMENTS ? 1 : kind == TSW_LINES ? 4 : 3;
    for (size_t i = 0; i < count; i++) {
        job j = jobs[i];
        fail_each_allocation(run_plainly, &j);
        cancel_each_report(j.call, input);
    }
    tsw_input_free(input);
}

/* Tangents of two parabolas make faces whose chains outgrow their gaps. */
START_TEST(lines) {
    test_rows rows;
    rows_init(&rows, TSW_LINES, 2);
    for (int32_t t = -8; t <= 8; t++) {
        ROWS_ADD(&rows, 2 * t, -t * t);
        ROWS_ADD(&rows, 2 * t, t * t + 200);
    }
    cut_short(rows_input(&rows));
    rows_clear(&rows);
}
END_TEST

START_TEST(graph) {
    test_rows rows;
    rows_grid(&rows, TSW_GRAPH, 4);
    cut_short(rows_input(&rows));
    rows_clear(&rows);
}
END_TEST

START_TEST(polygon) {
    tsw_input *input = NULL;
    EXPECT_OK(tsw_input_new_ngon(&input, 15));
    cut_short(input);
}
END_TEST

START_TEST(segments) {
    test_rows rows;
    rows_init(&rows, TSW_SEGMENTS, 4);
    rows_add_text(&rows, "0 0 9 0  9 0 0 9  0 9 0 0  1 1 2 2  3 1 3 1  -1 5 9 5  1 0 12 0");
    cut_short(rows_input(&rows));
    rows_clear(&rows);
}
END_TEST

TEST_MAIN("subdivision faults", lines, graph, polygon, segments)
