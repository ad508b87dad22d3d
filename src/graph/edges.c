/* Finds the maximal edges by sorting the other points around each point, in O(N^2 log N) time. A
 * line through two or more points becomes an edge at the first of them. */
#include "graph/edges.h"

#include "base/memory.h"
#include "graph/radial.h"

/* An edge's forms for the three stages, its lists, and its share of a sweep. */
enum { BYTES_PER_EDGE = 300 };

typedef struct edge_list {
    tsi_lists *points;
    size_t start_capacity, item_capacity;
    uint32_t count;
} edge_list;

static tsw_status add_edge(edge_list *edges, uint32_t first, const tsi_radial_line *radial_line) {
    tsi_lists *lists = edges->points;
    uint32_t *start =
        tsi_grow(lists->start, &edges->start_capacity, (size_t)edges->count + 2, sizeof *start);
    if (start == NULL) {
        return TSW_ERR_MEMORY;
    }
    lists->start = start;
    const uint32_t used = start[edges->count];
    uint32_t *item = tsi_grow(lists->item, &edges->item_capacity,
                              (size_t)used + 1 + radial_line->count, sizeof *item);
    if (item == NULL) {
        return TSW_ERR_MEMORY;
    }
    lists->item = item;
    item[used] = first;
    memcpy(&item[used + 1], radial_line->point, radial_line->count * sizeof *item);
    start[++edges->count] = used + 1 + radial_line->count;
    return TSW_OK;
}

static tsw_status require_memory_for(const tsi_prepared_input *prepared, uint64_t edges,
                                     const tsw_options *options) {
    /* Each of an edge's three integers is at most as long as the numbers of two points. */
    const uint64_t digits = prepared->input->bits / ((uint64_t)prepared->input->rows + 1);
    return tsi_require_memory(options, edges * (BYTES_PER_EDGE + digits));
}

static tsw_status find_edges(edge_list *edges, tsi_prepared_input *prepared,
                             tsi_radial_order *radial, const tsw_options *options) {
    const uint32_t points = prepared->coordinates.points;
    uint32_t fewest = points;
    tsw_status status = TSW_OK;
    for (uint32_t p = 0; p < points && status == TSW_OK; p++) {
        uint32_t lines_here = 0;
        tsi_radial_around(radial, p);
        for (const tsi_radial_line *radial_line;
             status == TSW_OK && (radial_line = tsi_radial_next(radial)); lines_here++) {
            status = radial_line->before == 0 ? add_edge(edges, p, radial_line) : TSW_OK;
        }
        prepared->first_line[p + 1] = edges->count;
        /* A few points tell roughly how many edges there will be, long before they are found. */
        fewest = lines_here < fewest ? lines_here : fewest;
        if (status == TSW_OK && p == 7) {
            status = require_memory_for(prepared, (uint64_t)fewest * fewest / 2, options);
        }
        if (status == TSW_OK && p % 64 == 63) {
            status = tsi_options_report(options, 0);
        }
    }
    return status == TSW_OK ? require_memory_for(prepared, edges->count, options) : status;
}

static tsw_status join_edges(tsi_prepared_input *prepared, uint32_t count,
                             const tsw_options *options) {
    uint32_t(*ends)[2] = tsi_allocate(count, sizeof *ends);
    if (ends == NULL) {
        return TSW_ERR_MEMORY;
    }
    const tsi_lists *points = &prepared->line_points;
    for (uint32_t edge = 0; edge < count; edge++) {
        ends[edge][0] = points->item[points->start[edge]];
        ends[edge][1] = points->item[points->start[edge + 1] - 1];
    }
    return tsi_coordinates_join(&prepared->coordinates, ends, count, true, options);
}

tsw_status tsi_prepare_graph(tsi_prepared_input *prepared, const tsw_input *input,
                             const tsw_options *options) {
    tsw_status status = tsi_prepare_points(prepared, input, options);
    const uint32_t points = prepared->coordinates.points;
    if (status != TSW_OK || points > TSW_MAX_GRAPH_POINTS) {
        return status != TSW_OK
                   ? status
                   : tsi_refuse(options, TSW_LIMIT_POINTS, points, TSW_MAX_GRAPH_POINTS);
    }
    prepared->first_line = tsi_allocate((size_t)points + 1, sizeof *prepared->first_line);
    tsi_predicates predicates;
    if (prepared->first_line == NULL || tsi_lists_init(&prepared->line_points, 0, 0) != TSW_OK ||
        tsi_predicates_init(&predicates, &prepared->coordinates) != TSW_OK) {
        return TSW_ERR_MEMORY;
    }
    edge_list edges = {.points = &prepared->line_points};
    tsi_radial_order radial;
    status = tsi_radial_init(&radial, prepared, &predicates);
    if (status == TSW_OK) {
        status = find_edges(&edges, prepared, &radial, options);
    }
    tsi_radial_clear(&radial);
    tsi_predicates_clear(&predicates);
    return status == TSW_OK ? join_edges(prepared, edges.count, options) : status;
}
