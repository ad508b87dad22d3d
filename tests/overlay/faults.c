/* Every call on areas, cut short by each allocation and at each report of progress. */
#include "tests/support/faults.h"
#include "tests/overlay/sample.h"
#include "tests/support/runner.h"

typedef struct job {
    sample s;
    tsw_input *segments, *points;
    tsw_dcel *dcel;
    tsw_operation operation;
    tsw_rounding rounding;
} job;

static tsw_status overlay(void *context, tsw_options *options) {
    const job *j = context;
    tsw_features *features = NULL;
    const uint32_t groups[MOST_SHAPES] = {0};
    const tsw_status status =
        tsw_overlay(&features, j->operation, j->s.layer[0], j->s.layer[1],
                    j->operation == TSW_UNION ? groups : NULL, &j->rounding, options);
    EXPECT((features != NULL) == (status == TSW_OK));
    tsw_features_free(features);
    return status;
}

static tsw_status other_calls(void *context, tsw_options *options) {
    const job *j = context;
    tsw_features *features = NULL;
    tsw_faults *faults = NULL;
    tsw_index *index = NULL;
    tsw_inside *inside = NULL;
    tsw_status status = tsw_shapes_set_rings(j->s.layer[0], j->s.kinds, j->s.fill[0]);
    if (status == TSW_OK &&
        (status = tsw_dcel_polygons(&features, j->dcel, &j->rounding, options)) == TSW_OK &&
        (status = tsw_faults_new_valid(&faults, j->s.layer[0], options)) == TSW_OK &&
        (status = tsw_index_new(&index, j->s.layer[0], options)) == TSW_OK) {
        status = tsw_inside_new(&inside, index, j->points, options);
    }
    tsw_features_free(features);
    tsw_faults_free(faults);
    tsw_index_free(index);
    tsw_inside_free(inside);
    return status;
}

static tsw_status all_calls(void *context) {
    const tsw_status status = overlay(context, NULL);
    return status != TSW_OK ? status : other_calls(context, NULL);
}

static void job_init(job *j, sample_family family, test_random *random) {
    sample_init(&j->s, family, random);
    EXPECT_OK(tsw_input_new(&j->segments, TSW_SEGMENTS));
    EXPECT_OK(tsw_input_new(&j->points, TSW_POINTS));
    for (size_t i = 0; i < j->s.sides.count; i++) {
        const place *end = j->s.sides.side[i].end;
        const mpq_srcptr values[] = {end[0].c[0], end[0].c[1], end[1].c[0], end[1].c[1]};
        EXPECT_OK(tsw_input_add_q(j->segments, values, 1, 4));
        EXPECT_OK(tsw_input_add_q(j->points, values, 1, 2));
    }
    EXPECT_OK(tsw_dcel_new(&j->dcel, j->segments, NULL));
}

START_TEST(every_call_can_be_cut_short) {
    test_random random = random_seeded(1);
    for (uint32_t round = 0; round < test_size(4, 4 * TSW_EDGES, 8 * TSW_EDGES); round++) {
        job j = {.operation = (tsw_operation)(TSW_EDGES - round % TSW_EDGES),
                 .rounding = {round % 4 == 1 ? "0.5" : NULL, round % 4 == 2}};
        job_init(&j, round % 4 == 1 ? ON_FRACTIONS : NUDGED, &random);
        fail_each_allocation(all_calls, &j);
        cancel_each_report(overlay, &j);
        cancel_each_report(other_calls, &j);
        tsw_dcel_free(j.dcel);
        tsw_input_free(j.segments);
        tsw_input_free(j.points);
        sample_clear(&j.s);
    }
}
END_TEST

static tsw_status check_validity(void *context) {
    tsw_faults *faults = NULL;
    const tsw_status status = tsw_faults_new_valid(&faults, context, NULL);
    EXPECT(status != TSW_OK || tsw_fault_kind(faults, 0) == TSW_NESTED_SHELLS);
    tsw_faults_free(faults);
    return status;
}

START_TEST(the_check_of_nesting_can_be_cut_short) {
    static const double corners[] = {0, 0, 9, 0, 0, 9, 0, 0, 1, 1, 2, 1, 1, 2, 1, 1};
    tsw_input *input = NULL;
    tsw_shapes *shapes = NULL;
    EXPECT_OK(tsw_input_new(&input, TSW_POINTS));
    EXPECT_OK(tsw_input_add_d(input, corners, 8, 2));
    EXPECT_OK(tsw_shapes_new(&shapes, input, (uint32_t[]){0, 4, 8}, 2, (uint32_t[]){0, 2}, 1));
    fail_each_allocation(check_validity, shapes);
    tsw_shapes_free(shapes);
    tsw_input_free(input);
}
END_TEST

TEST_MAIN("faults of overlay", every_call_can_be_cut_short, the_check_of_nesting_can_be_cut_short)
