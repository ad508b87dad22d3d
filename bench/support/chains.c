#include "chains.h"

#include "data.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Room for item `count` and the next, in an array that doubles. */
static void *with_room(void *items, uint32_t count, size_t size) {
    return (count & (count - 1)) == 0 ? bench_need(realloc(items, (2 * (size_t)count + 2) * size))
                                      : items;
}

void bench_add_corner(bench_chains *map, double x, double y) {
    map->xy = with_room(map->xy, map->corners, 2 * sizeof *map->xy);
    map->xy[2 * (size_t)map->corners] = x;
    map->xy[2 * (size_t)map->corners++ + 1] = y;
}

void bench_end_chain(bench_chains *map) {
    map->start = with_room(map->start, map->chains, sizeof *map->start);
    map->start[0] = 0;
    map->start[++map->chains] = map->corners;
}

bench_chains bench_roads(void) {
    const bench_rows rows = bench_generate(&BENCH_DATA(BENCH_MAP, 500000));
    bench_chains map = {0};
    for (size_t i = 0; i < rows.count; i++) {
        const double *row = &rows.values[4 * i];
        bench_add_corner(&map, row[0], row[1]);
        if ((i + 1) % BENCH_MAP_CHAIN == 0) {
            bench_add_corner(&map, row[2], row[3]);
            bench_end_chain(&map);
        }
    }
    free(rows.values);
    return map;
}

/* The cell of one site among those around it. Sites are integers, so that the bisectors are exact
 * and neighbours get the same corners. */
static void add_cell(bench_chains *map, const double *sites, int side, int i, int j) {
    enum { REACH = 2 };
    const double *own = &sites[2 * (i * side + j)];
    tsw_input *bisectors;
    tsw_region *cell;
    bench_check(tsw_input_new(&bisectors, TSW_HALFPLANES));
    for (int u = i - REACH; u <= i + REACH; u++) {
        for (int v = j - REACH; v <= j + REACH; v++) {
            const double *other = &sites[2 * (u * side + v)];
            const double a = other[0] - own[0];
            const double b = other[1] - own[1];
            const double row[3] = {a, b, (a * (other[0] + own[0]) + b * (other[1] + own[1])) / 2};
            bench_check(tsw_input_add_d(bisectors, row, other != own, 3));
        }
    }
    bench_check(tsw_region_new(&cell, bisectors, NULL));
    for (uint32_t k = 0; k <= tsw_region_corners(cell); k++) {
        double xy[2];
        bench_check(tsw_region_corner_d(xy, cell, k % tsw_region_corners(cell)));
        bench_add_corner(map, xy[0], xy[1]);
    }
    bench_end_chain(map);
    tsw_region_free(cell);
    tsw_input_free(bisectors);
}

bench_chains bench_parcels(void) {
    enum { SIDE = 144, SPACING = 10000 };
    double *sites = bench_generate(&BENCH_DATA(BENCH_RANDOM_POINTS, SIDE * SIDE)).values;
    for (int k = 0; k < 2 * SIDE * SIDE; k++) {
        const int place = k % 2 == 0 ? k / 2 / SIDE : k / 2 % SIDE;
        sites[k] = floor(SPACING * (place + 0.95 * sites[k]));
    }
    bench_chains map = {0};
    for (int i = 2; i < SIDE - 2; i++) {
        for (int j = 2; j < SIDE - 2; j++) {
            add_cell(&map, sites, SIDE, i, j);
        }
    }
    free(sites);
    return map;
}

bench_chains bench_ring(void) {
    enum { SEGMENTS = 400000 };
    bench_chains map = {0};
    for (int i = 0; i <= SEGMENTS; i++) {
        const double angle = 2 * M_PI * (i % SEGMENTS) / SEGMENTS;
        const double radius = 1 + 0.2 * sin(17 * angle) + 0.01 * sin(1000 * angle);
        bench_add_corner(&map, radius * cos(angle), radius * sin(angle));
    }
    bench_end_chain(&map);
    return map;
}

/* A corner is an array of two numbers, and its chain ends if another bracket closes after it. */
void bench_read_chains(bench_chains *map, const char *name) {
    const char *folder = getenv("TOPSWEEP_REFERENCE");
    FILE *file = folder != NULL ? fopen(bench_label("%s/maps/%s", folder, name), "r") : NULL;
    char *text = NULL;
    size_t room = 0;
    if (file == NULL) {
        bench_absent();
    }
    while (getdelim(&text, &room, '[', file) > 0) {
        char *comma = NULL;
        char *rest = NULL;
        const double x = strtod(text, &comma);
        const double y = comma != text && *comma == ',' ? strtod(comma + 1, &rest) : 0;
        if (rest != NULL && *(rest += strspn(rest, " \n")) == ']') {
            bench_add_corner(map, x, y);
            if (rest[1 + strspn(rest + 1, " \n")] == ']') {
                bench_end_chain(map);
            }
        }
    }
    free(text);
    fclose(file);
}
