/* The crossing number of a complete graph: the sets of four points in strictly convex position.
 *
 * Take two points, with a others above their line, b below and c on it. Two more points lie on the
 * same side in C(a, 2) + C(b, 2) ways, and on opposite sides in a b ways. Over its six pairs, "same
 * less opposite" is 2 for a convex set of four, 0 for a triangle with a point inside or for four on
 * a line, and 1 where just three are on a line; c (a + b) counts each of the last three times. So
 * six times the crossing number is the sum, over all pairs, of 3 (same - opposite) - c (a + b).
 */
#include "count/methods.h"
#include "graph/sides.h"

/* 6 C(N, 4) must be below 2^64. */
enum { MOST_POINTS = 65536 };

static uint64_t share_of_line(const tsw_spoke *spoke) {
    const uint64_t a = spoke->points[0];
    const uint64_t b = spoke->points[1];
    return tsw_choose_two(spoke->count + 1) *
           (3 * (tsw_choose_two(a) + tsw_choose_two(b) - a * b) - (spoke->count - 1) * (a + b));
}

tsw_status tsw_count_quadrilaterals(uint64_t *count, const tsw_scene *scene, tsw_judge *judge,
                                    const tsw_options *options) {
    const uint32_t points = scene->geometry.points;
    if (points > MOST_POINTS) {
        return TSW_ERR_TOO_LARGE;
    }
    uint64_t sum = 0;
    tsw_star star;
    tsw_status status = tsw_star_init(&star, scene, judge);
    for (uint32_t p = 0; p < points && status == TSW_OK; p++) {
        tsw_star_around(&star, p);
        for (const tsw_spoke *spoke; (spoke = tsw_star_next(&star));) {
            sum += spoke->before == 0 ? share_of_line(spoke) : 0;
        }
        status = tsw_options_report(options, (double)p / points);
    }
    tsw_star_clear(&star);
    *count = sum / 6;
    return status;
}

tsw_status tsw_crossing_number(uint64_t *pairs, const tsw_input *graph,
                               const tsw_options *options) {
    if (pairs == NULL || graph == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    tsw_scene scene;
    tsw_judge judge = {0};
    tsw_status status = tsw_scene_of_points(&scene, graph, options);
    if (status == TSW_OK) {
        status = tsw_judge_init(&judge, &scene.geometry);
    }
    if (status == TSW_OK) {
        status = tsw_count_quadrilaterals(pairs, &scene, &judge, options);
    }
    tsw_judge_clear(&judge);
    tsw_scene_clear(&scene);
    return status;
}
