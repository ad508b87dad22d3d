/* Depths of single points, by sorting the rows around them; and the public entries for depth. */
#include "base/memory.h"
#include "stats/sounding.h"
#include "stats/stats.h"
#include <string.h>

enum { REPORT_WORK = 1 << 14 }; /* points sorted between two reports */
enum { POINT_BYTES = 64 };

static tsw_status report(const tsw_options *options, const tsw_scene *scene, uint32_t done,
                         uint32_t total) {
    return done % (REPORT_WORK / scene->distinct + 1) == 0
               ? tsw_options_report(options, (double)done / total)
               : TSW_OK;
}

/* The star stands around `point`, or around no point of the scene. */
static tsw_sounding sound(tsw_star *star, uint32_t point) {
    const tsw_scene *scene = star->scene;
    const uint32_t here = point != TSW_NONE ? tsw_lists_size(&scene->point_rows, point) : 0;
    tsw_sounding sounding = tsw_sounding_start(scene->rows, here);
    for (const tsw_spoke *spoke; (spoke = tsw_star_next(star)) != NULL;) {
        tsw_sounding_add(&sounding, tsw_split_of(spoke, scene));
    }
    return sounding;
}

static tsw_status simplicial_of_rows(uint64_t *depths, tsw_star *star, const tsw_options *options) {
    const tsw_scene *scene = star->scene;
    tsw_status status = TSW_OK;
    for (uint32_t p = 0; p < scene->distinct && status == TSW_OK; p++) {
        tsw_star_around(star, p);
        const tsw_sounding sounding = sound(star, p);
        for (uint32_t i = 0; i < sounding.here; i++) {
            depths[tsw_lists_items(&scene->point_rows, p)[i]] = sounding.simplicial;
        }
        status = report(options, scene, p, scene->distinct);
    }
    return status;
}

static tsw_status of_queries(uint64_t *depths, tsw_star *star, tsw_depth kind,
                             const tsw_input *queries, const tsw_options *options) {
    tsw_status status = TSW_OK;
    tsw_probe probe;
    mpq_t x;
    mpq_t y;
    mpq_inits(x, y, NULL);
    tsw_probe_init(&probe);
    for (uint32_t q = 0; q < queries->rows && status == TSW_OK; q++) {
        tsw_number_get_q(x, &tsw_input_row(queries, q)[0]);
        tsw_number_get_q(y, &tsw_input_row(queries, q)[1]);
        tsw_probe_set(&probe, star->judge, x, y);
        const tsw_sounding sounding = sound(star, tsw_star_around_probe(star, &probe));
        depths[q] = kind == TSW_DEPTH_TUKEY ? sounding.tukey : sounding.simplicial;
        status = report(options, star->scene, q, queries->rows);
    }
    tsw_probe_clear(&probe);
    mpq_clears(x, y, NULL);
    return status;
}

static tsw_status by_sorting(uint64_t *depths, const tsw_input *points, tsw_depth kind,
                             const tsw_input *queries, const tsw_options *options) {
    tsw_scene scene = {0};
    tsw_judge judge = {0};
    tsw_star star = {0};
    tsw_status status = tsw_options_afford(options, (uint64_t)points->rows * POINT_BYTES);
    status = status == TSW_OK ? tsw_scene_of_points(&scene, points, options) : status;
    status = status == TSW_OK ? tsw_judge_init(&judge, &scene.geometry) : status;
    status = status == TSW_OK ? tsw_star_init(&star, &scene, &judge) : status;
    if (status == TSW_OK) {
        status = queries != NULL ? of_queries(depths, &star, kind, queries, options)
                                 : simplicial_of_rows(depths, &star, options);
    }
    tsw_star_clear(&star);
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
