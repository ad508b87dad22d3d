/* Sorts the points around the centre by slope: roughly in doubles first, then exactly. As the line
 * turns past a point, that point moves from the count of one side to that of the other. */
#include "graph/radial.h"

#include "base/memory.h"
#include "base/search.h"

tsw_status tsi_radial_init(tsi_radial_order *radial, const tsi_prepared_input *prepared,
                           tsi_predicates *predicates) {
    const uint32_t points = prepared->coordinates.points;
    *radial = (tsi_radial_order){.prepared = prepared,
                                 .predicates = predicates,
                                 .order = tsi_allocate(points, sizeof *radial->order)};
    return radial->order != NULL ? tsi_sorter_init(&radial->sorter, points) : TSW_ERR_MEMORY;
}

void tsi_radial_clear(tsi_radial_order *radial) {
    tsi_sorter_clear(&radial->sorter);
    free(radial->order);
    *radial = (tsi_radial_order){0};
}

/* The slope from the centre to q, less that to r. */
static int compare_slopes(void *context, uint32_t q, uint32_t r) {
    const tsi_radial_order *radial = context;
    const int turn = radial->query == NULL
                         ? tsi_points_turn(radial->predicates, radial->centre, r, q)
                         : tsi_query_turn(radial->predicates, radial->query, r, q);
    return (q < radial->centre) == (r < radial->centre) ? turn : -turn;
}

static void sort_around(tsi_radial_order *radial, uint32_t centre, tsi_query_point *query) {
    const tsi_coordinates *coordinates = &radial->prepared->coordinates;
    const double *from = query == NULL ? coordinates->point[centre].c : query->approx.c;
    const uint32_t skipped = query == NULL;
    const uint32_t others = coordinates->points - skipped;
    for (uint32_t i = 0; i < others; i++) {
        const uint32_t point = i < centre ? i : i + skipped;
        const double *to = coordinates->point[point].c;
        const double run = to[0] * from[2] - from[0] * to[2];
        const double rise = to[1] * from[2] - from[1] * to[2];
        const double steepness = tsi_steepness(run, rise);
        tsi_sorter_set(&radial->sorter, i, point, 3 + (point < centre ? -steepness : steepness));
    }
    radial->query = query;
    radial->centre = centre;
    radial->others = others;
    radial->passed = 0;
    tsi_sorter_run(&radial->sorter, radial->order, others, compare_slopes, radial);
    /* A line of the least slope has the earlier points below it, and the later ones above. */
    const uint32_t *first_row = radial->prepared->point_rows.start;
    radial->radial_line = (tsi_radial_line){
        .points = {centre, others - centre},
        .rows = {first_row[centre], first_row[coordinates->points] - first_row[centre + skipped]}};
}

void tsi_radial_around(tsi_radial_order *radial, uint32_t centre) {
    sort_around(radial, centre, NULL);
}

uint32_t tsi_radial_around_query(tsi_radial_order *radial, tsi_query_point *centre) {
    tsi_bisection search = tsi_bisection_of(0, radial->prepared->coordinates.points);
    while (tsi_bisection_open(&search)) {
        const int order =
            tsi_query_compare(radial->predicates, centre, tsi_explicit_point(search.middle));
        if (order == 0) {
            sort_around(radial, search.middle, NULL);
            return search.middle;
        }
        tsi_bisection_step(&search, order > 0);
    }
    sort_around(radial, search.low, centre);
    return TSW_NONE;
}

const tsi_radial_line *tsi_radial_next(tsi_radial_order *radial) {
    const tsi_lists *rows = &radial->prepared->point_rows;
    const uint32_t others = radial->others;
    tsi_radial_line *radial_line = &radial->radial_line;
    if (radial->passed == others) {
        return NULL;
    }
    /* The line turns left: its earlier points go above it, and its later ones below. */
    for (uint32_t i = 0; i < radial_line->count; i++) {
        radial_line->points[i < radial_line->before]++;
        radial_line->rows[i < radial_line->before] += tsi_lists_size(rows, radial_line->point[i]);
    }
    radial_line->point = &radial->order[radial->passed];
    radial_line->count = 0;
    radial_line->before = 0;
    do {
        const uint32_t point = radial_line->point[radial_line->count++];
        const bool later = point >= radial->centre;
        radial_line->before += !later;
        radial_line->points[later]--;
        radial_line->rows[later] -= tsi_lists_size(rows, point);
    } while (++radial->passed < others &&
             compare_slopes(radial, radial_line->point[0], radial->order[radial->passed]) == 0);
    return radial_line;
}
