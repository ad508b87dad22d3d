/* Depths of single points, by sorting the rows around them; and the public entries for depth. */
#include "base/memory.h"
#include "stats/fan.h"
#include "stats/stats.h"
#include <string.h>

enum { REPORT_WORK = 1 << 14 }; /* points sorted between two reports */
enum { POINT_BYTES = 256 };

tsw_status tsw_check_growth(uint64_t *approved, uint64_t bytes, uint64_t limit) {
    if (bytes <= *approved) {
        return TSW_OK;
    }
    *approved = 2 * bytes;
    return limit != 0 && bytes > limit / 2 ? TSW_ERR_TOO_LARGE : tsw_memory_check(bytes, 0);
}

static tsw_status report(const tsw_options *options, const tsw_scene *scene, uint32_t done,
                         uint32_t total) {
    return done % (REPORT_WORK / scene->distinct + 1) == 0
               ? tsw_options_report(options, (double)done / total)
               : TSW_OK;
}

static tsw_status simplicial_of_rows(uint64_t *depths, const tsw_scene *scene, tsw_judge *judge,
                                     const tsw_options *options) {
    tsw_star star;
    tsw_status status = tsw_star_init(&star, scene, judge);
    for (uint32_t p = 0; p < scene->distinct && status == TSW_OK; p++) {
        const uint32_t here = tsw_lists_size(&scene->point_rows, p);
        tsw_sounding sounding = tsw_sounding_start(scene->rows, here);
        tsw_star_around(&star, p);
        for (const tsw_spoke *spoke; (spoke = tsw_star_next(&star)) != NULL;) {
            tsw_sounding_add(&sounding, tsw_split_of(spoke, scene));
        }
        for (uint32_t i = 0; i < here; i++) {
            depths[tsw_lists_items(&scene->point_rows, p)[i]] = sounding.simplicial;
        }
        status = report(options, scene, p, scene->distinct);
    }
    tsw_star_clear(&star);
    return status;
}

static tsw_status of_queries(uint64_t *depths, const tsw_scene *scene, tsw_judge *judge,
                             tsw_depth kind, const tsw_input *queries, const tsw_options *options) {
    tsw_fan fan;
    mpq_t x;
    mpq_t y;
    mpq_inits(x, y, NULL);
    tsw_status status = tsw_fan_init(&fan, scene, judge);
    for (uint32_t q = 0; q < queries->rows && status == TSW_OK; q++) {
        tsw_number_get_q(x, &tsw_input_row(queries, q)[0]);
        tsw_number_get_q(y, &tsw_input_row(queries, q)[1]);
        const tsw_sounding sounding = tsw_fan_sounding(&fan, x, y);
        depths[q] = kind == TSW_DEPTH_TUKEY ? sounding.tukey : sounding.simplicial;
        status = report(options, scene, q, queries->rows);
    }
    tsw_fan_clear(&fan);
    mpq_clears(x, y, NULL);
    return status;
}

static tsw_status by_sorting(uint64_t *depths, const tsw_input *points, tsw_depth kind,
                             const tsw_input *queries, const tsw_options *options) {
    const tsw_options inner = tsw_options_inner(options);
    tsw_scene scene = {0};
    tsw_judge judge = {0};
    tsw_status status = tsw_memory_check((uint64_t)points->rows * POINT_BYTES, inner.memory_limit);
    status = status == TSW_OK ? tsw_scene_of_points(&scene, points, &inner) : status;
    status = status == TSW_OK ? tsw_judge_init(&judge, &scene.geometry) : status;
    if (status == TSW_OK) {
        status = queries != NULL ? of_queries(depths, &scene, &judge, kind, queries, options)
                                 : simplicial_of_rows(depths, &scene, &judge, options);
    }
    tsw_judge_clear(&judge);
    tsw_scene_clear(&scene);
    return status;
}

static tsw_status check(const tsw_input *points, tsw_depth kind) {
    if (!tsw_are_points(points) || (kind != TSW_DEPTH_TUKEY && kind != TSW_DEPTH_SIMPLICIAL)) {
        return TSW_ERR_ARGUMENT;
    }
    return kind == TSW_DEPTH_SIMPLICIAL && points->rows > TSW_MAX_SIMPLICIAL_ROWS
               ? TSW_ERR_TOO_LARGE
               : TSW_OK;
}

tsw_status tsw_depths(uint64_t *depths, const tsw_input *points, tsw_depth kind,
                      const tsw_input *queries, const tsw_options *options) {
    const uint32_t count = tsw_input_rows(queries != NULL ? queries : points);
    if ((queries != NULL && !tsw_are_points(queries)) || (depths == NULL && count > 0)) {
        return TSW_ERR_ARGUMENT;
    }
    const tsw_status status = check(points, kind);
    if (status != TSW_OK || count == 0) {
        return status;
    }
    if (points->rows == 0) {
        memset(depths, 0, count * sizeof *depths);
        return TSW_OK;
    }
    return kind == TSW_DEPTH_TUKEY && queries == NULL
               ? tsw_tukey_depths(depths, points, options)
               : by_sorting(depths, points, kind, queries, options);
}

tsw_status tsw_median(uint64_t *depth, mpq_ptr x, mpq_ptr y, const tsw_input *points,
                      tsw_depth kind, const tsw_options *options) {
    const tsw_status status =
        depth == NULL || x == NULL || y == NULL || x == y ? TSW_ERR_ARGUMENT : check(points, kind);
    if (status != TSW_OK || points->rows == 0) {
        return status != TSW_OK ? status : TSW_ERR_UNDETERMINED;
    }
    return kind == TSW_DEPTH_TUKEY ? tsw_tukey_median(depth, x, y, points, options)
                                   : tsw_simplicial_median(depth, x, y, points, options);
}
