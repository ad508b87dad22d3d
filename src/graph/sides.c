#include "graph/sides.h"

#include "base/memory.h"

tsw_status tsw_star_init(tsw_star *star, const tsw_scene *scene, tsw_judge *judge) {
    const uint32_t points = scene->geometry.points;
    *star = (tsw_star){
        .scene = scene, .judge = judge, .order = tsw_allocate(points, sizeof *star->order)};
    return star->order != NULL ? tsw_sorter_init(&star->sorter, points) : TSW_ERR_MEMORY;
}

void tsw_star_clear(tsw_star *star) {
    tsw_sorter_clear(&star->sorter);
    free(star->order);
    *star = (tsw_star){0};
}

/* The slope from the centre to q, less that to r. */
static int compare_slopes(void *context, uint32_t q, uint32_t r) {
    const tsw_star *star = context;
    const int turn = star->probe == NULL ? tsw_points_turn(star->judge, star->centre, r, q)
                                         : tsw_probe_turn(star->judge, star->probe, r, q);
    return (q < star->centre) == (r < star->centre) ? turn : -turn;
}

static void sort_around(tsw_star *star, uint32_t centre, const tsw_probe *probe) {
    const tsw_geometry *geometry = &star->scene->geometry;
    const double *from = probe == NULL ? geometry->point[centre].c : probe->approx.c;
    const uint32_t skipped = probe == NULL;
    const uint32_t others = geometry->points - skipped;
    for (uint32_t i = 0; i < others; i++) {
        const uint32_t point = i < centre ? i : i + skipped;
        const double *to = geometry->point[point].c;
        const double run = to[0] * from[2] - from[0] * to[2];
        const double rise = to[1] * from[2] - from[1] * to[2];
        const double steepness = rise / (fabs(run) + fabs(rise) + 0x1p-700);
        tsw_sorter_set(&star->sorter, i, point, 3 + (point < centre ? -steepness : steepness));
    }
    star->probe = probe;
    star->centre = centre;
    star->others = others;
    star->passed = 0;
    tsw_sorter_run(&star->sorter, star->order, others, compare_slopes, star);
    /* A line of the least slope has the earlier points below it, and the later ones above. */
    const uint32_t *first_row = star->scene->point_rows.start;
    star->spoke = (tsw_spoke){
        .points = {centre, others - centre},
        .rows = {first_row[centre], first_row[geometry->points] - first_row[centre + skipped]}};
}

void tsw_star_around(tsw_star *star, uint32_t centre) {
    sort_around(star, centre, NULL);
}

uint32_t tsw_star_around_probe(tsw_star *star, const tsw_probe *centre) {
    uint32_t before = 0;
    for (uint32_t end = star->scene->geometry.points; before < end;) {
        const uint32_t middle = before + (end - before) / 2;
        const int order = tsw_probe_compare(star->judge, centre, tsw_point_site(middle));
        if (order == 0) {
            sort_around(star, middle, NULL);
            return middle;
        }
        before = order > 0 ? middle + 1 : before;
        end = order > 0 ? end : middle;
    }
    sort_around(star, before, centre);
    return TSW_NONE;
}

const tsw_spoke *tsw_star_next(tsw_star *star) {
    const tsw_lists *rows = &star->scene->point_rows;
    const uint32_t others = star->others;
    tsw_spoke *spoke = &star->spoke;
    if (star->passed == others) {
        return NULL;
    }
    /* The line turns left: its earlier points go above it, and its later ones below. */
    for (uint32_t i = 0; i < spoke->count; i++) {
        spoke->points[i < spoke->before]++;
        spoke->rows[i < spoke->before] += tsw_lists_size(rows, spoke->point[i]);
    }
    spoke->point = &star->order[star->passed];
    spoke->count = 0;
    spoke->before = 0;
    do {
        const uint32_t point = spoke->point[spoke->count++];
        const bool later = point >= star->centre;
        spoke->before += !later;
        spoke->points[later]--;
        spoke->rows[later] -= tsw_lists_size(rows, point);
    } while (++star->passed < others &&
             compare_slopes(star, spoke->point[0], star->order[star->passed]) == 0);
    return spoke;
}
