/* The calls of space.h with failing allocations, cancelled, misused, and past their limits. */
#include "tests/support/faults.h"
#include "tests/support/runner.h"

#include <topsweep.h>

/* Rows t, t^2, ... modulo a prime, which are nearly in general position. */
static tsw_input *input_of(tsw_kind kind, size_t rows, size_t columns) {
    tsw_input *input = NULL;
    EXPECT_OK(tsw_input_new(&input, kind));
    for (size_t t = 1; t <= rows; t++) {
        int64_t row[TSW_MAX_DIMENSION + 1];
        for (size_t k = 0, power = t; k < columns; k++, power = power * t % 1009) {
            row[k] = (int64_t)power - (k > 0 ? 500 : 0);
        }
        EXPECT_OK(tsw_input_add_i64(input, row, 1, columns));
    }
    return input;
}

typedef enum task {
    COUNT,
    SWEPT_SHARD,
    CENTRAL,
    SOLID,
    VERTICES,
    CELLS,
    DEPTHS,
    QUERIES,
    SECTION,
    TASKS
} task;

typedef struct job {
    task task;
    tsw_input *planes, *within, *central, *points, *one;
} job;

static tsw_status stream(const job *j, const tsw_options *options) {
    tsw_space_faces *faces = NULL;
    tsw_status status = (j->task == CELLS ? tsw_space_cells_new
                                          : tsw_space_vertices_new)(&faces, j->planes, options);
    char *text = NULL;
    const tsw_space_face *first = tsw_space_faces_next(faces);
    status = first != NULL ? tsw_space_face_point_str(&text, first, 0, TSW_ALL_DIGITS) : status;
    while (status == TSW_OK && tsw_space_faces_next(faces) != NULL) {
    }
    if (status == TSW_OK) {
        status = tsw_space_faces_status(faces);
    }
    tsw_free(text);
    tsw_space_faces_free(faces);
    return status;
}

static tsw_status run_with(void *context, tsw_options *options) {
    const job *j = context;
    tsw_counts *counts = NULL;
    char *shard = NULL;
    tsw_input *lines = NULL;
    uint64_t depths[8];
    uint32_t axis = 0;
    tsw_status status = TSW_OK;
    if (j->task == VERTICES || j->task == CELLS) {
        status = stream(j, options);
    } else if (j->task == SWEPT_SHARD) {
        EXPECT_OK(tsw_options_set_method(options, TSW_METHOD_SWEEP));
        status = tsw_space_shard(&shard, j->planes, NULL, options);
    } else if (j->task == DEPTHS || j->task == QUERIES) {
        status =
            tsw_space_depths(depths, j->points, j->task == QUERIES ? j->points : NULL, options);
    } else if (j->task == SECTION) {
        status = tsw_space_section(&lines, NULL, &axis, j->planes, j->one);
    } else {
        const tsw_input *input = j->task == SOLID     ? j->points
                                 : j->task == CENTRAL ? j->central
                                                      : j->planes;
        status = tsw_space_count(&counts, input, j->task == COUNT ? j->within : NULL, options);
    }
    tsw_counts_free(counts);
    tsw_input_free(lines);
    tsw_free(shard);
    return status;
}

static tsw_status run(void *context) {
    tsw_options *options = NULL;
    tsw_status status = tsw_options_new(&options);
    if (status == TSW_OK) {
        status = run_with(context, options);
    }
    tsw_options_free(options);
    return status;
}

START_TEST(allocations_fail_and_users_cancel) {
    job j = {COUNT,
             input_of(TSW_PLANES, 6, 4),
             input_of(TSW_PLANES, 4, 4),
             input_of(TSW_PLANES, 3, 4),
             input_of(TSW_SPACE_POINTS, 5, 3),
             input_of(TSW_PLANES, 1, 4)};
    for (j.task = COUNT; j.task < TASKS; j.task++) {
        fail_each_allocation(run, &j);
    }
    tsw_input_free(j.planes);
    j.planes = input_of(TSW_PLANES, 40, 4);
    for (j.task = COUNT; j.task < SECTION; j.task++) {
        cancel_each_report(run_with, &j);
    }
    tsw_input *const all[] = {j.planes, j.within, j.central, j.points, j.one};
    for (size_t i = 0; i < COUNT_OF(all); i++) {
        tsw_input_free(all[i]);
    }
}
END_TEST

START_TEST(misuse_is_refused) {
    tsw_input *planes = input_of(TSW_PLANES, 5, 4);
    tsw_input *narrow = input_of(TSW_PLANES, 2, 3);
    tsw_input *points = input_of(TSW_SPACE_POINTS, 5, 3);
    tsw_input *empty = input_of(TSW_PLANES, 0, 0);
    tsw_input *lines = NULL;
    tsw_counts *counts = NULL;
    tsw_space_faces *faces = NULL;
    uint64_t depths[5];
    uint32_t axis = 0;
    double point[3];
    EXPECT_STATUS(tsw_space_count(NULL, planes, NULL, NULL), TSW_ERR_ARGUMENT);
    EXPECT_STATUS(tsw_space_shard(NULL, planes, NULL, NULL), TSW_ERR_ARGUMENT);
    EXPECT_STATUS(tsw_space_count(&counts, NULL, NULL, NULL), TSW_ERR_ARGUMENT);
    EXPECT_STATUS(tsw_space_count(&counts, planes, narrow, NULL), TSW_ERR_ARGUMENT);
    EXPECT_STATUS(tsw_space_count(&counts, points, planes, NULL), TSW_ERR_ARGUMENT);
    EXPECT_STATUS(tsw_space_count(&counts, empty, NULL, NULL), TSW_ERR_UNDETERMINED);
    EXPECT_STATUS(tsw_count(&counts, planes, NULL), TSW_ERR_ARGUMENT);
    EXPECT_STATUS(tsw_space_cells_new(&faces, points, NULL), TSW_ERR_ARGUMENT);
    EXPECT_STATUS(tsw_space_cells_new(NULL, planes, NULL), TSW_ERR_ARGUMENT);
    EXPECT_STATUS(tsw_space_vertices_new(&faces, empty, NULL), TSW_ERR_UNDETERMINED);
    EXPECT_STATUS(tsw_space_depths(depths, planes, NULL, NULL), TSW_ERR_ARGUMENT);
    EXPECT_STATUS(tsw_space_depths(NULL, points, NULL, NULL), TSW_ERR_ARGUMENT);
    EXPECT_STATUS(tsw_space_section(&lines, NULL, &axis, planes, planes), TSW_ERR_ARGUMENT);
    EXPECT_STATUS(tsw_input_add_d(planes, (const double[]){0, 0, 0, 1}, 1, 4), TSW_ERR_NOT_A_LINE);
    EXPECT_STATUS(tsw_input_add_d(empty, point, 1, 1), TSW_ERR_ARGUMENT);
    EXPECT_STATUS(tsw_space_face_point_d(point, NULL), TSW_ERR_ARGUMENT);
    EXPECT_STATUS(tsw_space_face_point_q(NULL, NULL, 0), TSW_ERR_ARGUMENT);
    EXPECT_STATUS(tsw_space_faces_status(NULL), TSW_ERR_ARGUMENT);
    EXPECT(counts == NULL && faces == NULL && lines == NULL && tsw_space_faces_next(NULL) == NULL);
    EXPECT(tsw_space_face_rows(NULL, 0, NULL) + tsw_space_face_signs(NULL, 0, NULL) +
               tsw_counts_faces(NULL, 0) ==
           0);
    tsw_input_free(planes);
    tsw_input_free(narrow);
    tsw_input_free(points);
    tsw_input_free(empty);
}
END_TEST

/* In general position, 1,000 hyperplanes in 8 dimensions have C(1000, 8) > 2^64 vertices. */
START_TEST(limits_are_named) {
    tsw_refusal refusal = {0};
    tsw_options *options = NULL;
    tsw_counts *counts = NULL;
    uint64_t depths[20];
    const double wide[TSW_MAX_DIMENSION + 2] = {1};
    tsw_input *planes = input_of(TSW_PLANES, 1000, 9);
    tsw_input *points = input_of(TSW_SPACE_POINTS, 20, 8);
    tsw_input *empty = input_of(TSW_PLANES, 0, 0);
    EXPECT_OK(tsw_options_new(&options));
    EXPECT_OK(tsw_options_set_refusal(options, &refusal));
    EXPECT_STATUS(tsw_space_count(&counts, planes, NULL, options), TSW_ERR_TOO_LARGE);
    EXPECT(refusal.limit == TSW_LIMIT_HYPERPLANES && refusal.needed == 1000 &&
           refusal.allowed < 1000);
    refusal = (tsw_refusal){0};
    EXPECT_STATUS(tsw_space_count(&counts, points, NULL, options), TSW_ERR_TOO_LARGE);
    EXPECT(refusal.limit == TSW_LIMIT_HYPERPLANES && refusal.needed > refusal.allowed);
    EXPECT_STATUS(tsw_space_depths(depths, points, NULL, options), TSW_ERR_TOO_LARGE);
    EXPECT(refusal.limit == TSW_LIMIT_DIMENSION && refusal.needed == 8 && refusal.allowed == 5);
    EXPECT_STATUS(tsw_input_add_d(empty, wide, 1, COUNT_OF(wide)), TSW_ERR_TOO_LARGE);
    EXPECT_EQ(tsw_input_error_limit(empty), TSW_LIMIT_DIMENSION);
    tsw_options_free(options);
    tsw_input_free(planes);
    tsw_input_free(points);
    tsw_input_free(empty);
}
END_TEST

TEST_MAIN("faults in space", allocations_fail_and_users_cancel, misuse_is_refused, limits_are_named)
