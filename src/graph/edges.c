#include "graph/edges.h"

#include "base/memory.h"
#include "graph/sides.h"

/* An edge's forms for the three stages, its lists, and its share of a sweep. */
enum { BYTES_AN_EDGE = 300 };

typedef struct edge_list {
    tsw_lists *points;
    size_t start_capacity, item_capacity;
    uint32_t count;
} edge_list;

static tsw_status add_edge(edge_list *edges, uint32_t first, const tsw_spoke *spoke) {
    tsw_lists *lists = edges->points;
    uint32_t *start =
        tsw_grow(lists->start, &edges->start_capacity, (size_t)edges->count + 2, sizeof *start);
    if (start == NULL) {
        return TSW_ERR_MEMORY;
    }
    lists->start = start;
    const uint32_t used = start[edges->count];
    uint32_t *item =
        tsw_grow(lists->item, &edges->item_capacity, (size_t)used + 1 + spoke->count, sizeof *item);
    if (item == NULL) {
        return TSW_ERR_MEMORY;
    }
    lists->item = item;
    item[used] = first;
    memcpy(&item[used + 1], spoke->point, spoke->count * sizeof *item);
    start[++edges->count] = used + 1 + spoke->count;
    return TSW_OK;
}

static tsw_status afford(const tsw_scene *scene, uint64_t edges, const tsw_options *options) {
    /* Each of an edge's three integers is at most as long as the numbers of two points. */
    const uint64_t digits = scene->input->bits / ((uint64_t)scene->input->rows + 1);
    return tsw_options_afford(options, edges * (BYTES_AN_EDGE + digits));
}

/* A line through two or more points becomes an edge at the first of them. */
static tsw_status find_edges(edge_list *edges, tsw_scene *scene, tsw_star *star,
                             const tsw_options *options) {
    const uint32_t points = scene->geometry.points;
    uint32_t fewest = points;
    tsw_status status = TSW_OK;
    for (uint32_t p = 0; p < points && status == TSW_OK; p++) {
        uint32_t spokes = 0;
        tsw_star_around(star, p);
        for (const tsw_spoke *spoke; status == TSW_OK && (spoke = tsw_star_next(star)); spokes++) {
            status = spoke->before == 0 ? add_edge(edges, p, spoke) : TSW_OK;
        }
        scene->first_line[p + 1] = edges->count;
        /* A few points tell roughly how many edges there will be, long before they are found. */
        fewest = spokes < fewest ? spokes : fewest;
        if (status == TSW_OK && p == 7) {
            status = afford(scene, (uint64_t)fewest * fewest / 2, options);
        }
        if (status == TSW_OK && p % 64 == 63) {
            status = tsw_options_report(options, 0);
        }
    }
    return status == TSW_OK ? afford(scene, edges->count, options) : status;
}

static tsw_status join_edges(tsw_scene *scene, uint32_t count) {
    uint32_t(*ends)[2] = tsw_allocate(count, sizeof *ends);
    if (ends == NULL) {
        return TSW_ERR_MEMORY;
    }
    const tsw_lists *points = &scene->line_points;
    for (uint32_t edge = 0; edge < count; edge++) {
        ends[edge][0] = points->item[points->start[edge]];
        ends[edge][1] = points->item[points->start[edge + 1] - 1];
    }
    return tsw_geometry_join(&scene->geometry, ends, count, true);
}

tsw_status tsw_scene_of_graph(tsw_scene *scene, const tsw_input *input,
                              const tsw_options *options) {
    tsw_status status = tsw_scene_of_points(scene, input, options);
    const uint32_t points = scene->geometry.points;
    if (status != TSW_OK || points > TSW_MAX_GRAPH_POINTS) {
        return status != TSW_OK ? status : TSW_ERR_TOO_LARGE;
    }
    scene->first_line = tsw_allocate((size_t)points + 1, sizeof *scene->first_line);
    tsw_judge judge;
    if (scene->first_line == NULL || tsw_lists_init(&scene->line_points, 0, 0) != TSW_OK ||
        tsw_judge_init(&judge, &scene->geometry) != TSW_OK) {
        return TSW_ERR_MEMORY;
    }
    edge_list edges = {.points = &scene->line_points};
    tsw_star star;
    status = tsw_star_init(&star, scene, &judge);
    if (status == TSW_OK) {
        status = find_edges(&edges, scene, &star, options);
    }
    tsw_star_clear(&star);
    tsw_judge_clear(&judge);
    return status == TSW_OK ? join_edges(scene, edges.count) : status;
}
